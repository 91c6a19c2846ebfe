"""Revising and counting documents, and looking up their words."""

from patmt_engine.documents.counting import BANDS, Analysis, Count, analyse_files, count_text
from patmt_engine.documents.matches import GOOD_MATCH
from patmt_engine.documents.model import Setting
from patmt_engine.documents.terms import Term, look_up
from patmt_engine.project.revising import revise
from patmt_engine.store.repositories.documents import Prefill, SegmentOrigin

__all__ = [
    "BANDS",
    "GOOD_MATCH",
    "Analysis",
    "Count",
    "Prefill",
    "SegmentOrigin",
    "Setting",
    "Term",
    "analyse_files",
    "count_text",
    "look_up",
    "revise",
]
