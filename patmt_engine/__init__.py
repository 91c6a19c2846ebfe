"""The patmt translation engine. These names are its public API."""

from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.evaluation.scoring import Evaluation, evaluate
from patmt_engine.evaluation.tuning import Tuning, tune
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.project.concordance import ConcordanceHit
from patmt_engine.project.folders import default_project_folder
from patmt_engine.project.project import Project
from patmt_engine.project.summaries import ExportSummary, ImportSummary, SkippedRow
from patmt_engine.records import (
    PARTS_OF_SPEECH,
    ImportOptions,
    Kind,
    PhrasePair,
    Preview,
    SentencePair,
    Skipped,
)
from patmt_engine.resources import resource_path
from patmt_engine.results import (
    MODES,
    Alignment,
    Alternative,
    Candidate,
    Confidence,
    Derivation,
    Feature,
    FeatureGroup,
    Flag,
    Language,
    Mode,
    Origin,
    Span,
    Translation,
)
from patmt_engine.store.rows import Dictionary, Entry, Example, Order, PairCheck
from patmt_engine.structure.nodes import TreeNode, TreeWord
from patmt_engine.text.normalise import has_japanese

__version__ = "0.1.0"

__all__ = [
    "MODES",
    "PARTS_OF_SPEECH",
    "Alignment",
    "Alternative",
    "CancelledError",
    "Candidate",
    "ConcordanceHit",
    "Confidence",
    "Derivation",
    "Dictionary",
    "Entry",
    "Evaluation",
    "Example",
    "ExportSummary",
    "Feature",
    "FeatureGroup",
    "Flag",
    "ImportOptions",
    "ImportSummary",
    "Kind",
    "Language",
    "Mode",
    "Order",
    "Origin",
    "PairCheck",
    "PatmtError",
    "PhrasePair",
    "Preview",
    "Progress",
    "Project",
    "SentencePair",
    "Skipped",
    "SkippedRow",
    "Span",
    "Translation",
    "TreeNode",
    "TreeWord",
    "Tuning",
    "default_project_folder",
    "evaluate",
    "has_japanese",
    "part_of",
    "resource_path",
    "silent",
    "tune",
]
