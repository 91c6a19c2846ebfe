"""Patterns and phrase pairs, made on demand for one input."""
