"""Readers and writers of dictionaries and translation memories."""
