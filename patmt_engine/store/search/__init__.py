"""Substring search over entries and examples."""
