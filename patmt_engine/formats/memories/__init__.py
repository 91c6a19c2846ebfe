"""Formats of sentence pairs."""
