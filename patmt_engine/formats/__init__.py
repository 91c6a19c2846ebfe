"""Readers and writers of dictionaries and translation memories."""

from patmt_engine.formats.reading import group_files, preview, read
from patmt_engine.formats.registry import FORMATS
from patmt_engine.formats.writing import write

__all__ = ["FORMATS", "group_files", "preview", "read", "write"]
