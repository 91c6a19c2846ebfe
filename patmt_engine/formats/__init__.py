"""Readers and writers of dictionaries and translation memories."""

from patmt_engine.formats.batches import group_files, previews
from patmt_engine.formats.reading import preview, read
from patmt_engine.formats.registry import FORMATS
from patmt_engine.formats.writing import write

__all__ = ["FORMATS", "group_files", "preview", "previews", "read", "write"]
