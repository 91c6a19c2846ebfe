"""Whole documents, translated segment by segment."""
