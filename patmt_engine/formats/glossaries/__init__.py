"""Formats of phrase pairs."""
