"""Fits the ranker's weights and the confidence to reference translations."""
