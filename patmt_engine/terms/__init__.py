"""Bilingual expressions, extracted from the examples."""
