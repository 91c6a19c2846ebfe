"""The patmt translation engine. These names are its public API."""

from patmt_engine.documents.confirmations import Confirmation
from patmt_engine.documents.drafting import Suggestions
from patmt_engine.documents.library import Documents
from patmt_engine.documents.matches import ExampleMatch
from patmt_engine.documents.model import Finding, Segment
from patmt_engine.documents.one_step import DocumentReport, translate_document
from patmt_engine.documents.searching import Search
from patmt_engine.documents.tagged_text import TaggedText
from patmt_engine.documents.workfile import Workfile
from patmt_engine.errors import CancelledError, DoubtfulPairError, PatmtError
from patmt_engine.evaluation.scoring import Evaluation, evaluate
from patmt_engine.evaluation.tuning import Tuning, tune
from patmt_engine.lab.evaluating import Seen
from patmt_engine.lab.explanation import Difference, Explanation, MissingPair
from patmt_engine.lab.judging import Judging, JudgingKind, Question, Tally
from patmt_engine.lab.lab import Lab
from patmt_engine.lab.listings import Listing, Steps
from patmt_engine.lab.runs import MOST_VARIABLES, Band, Run, Significance
from patmt_engine.lab.weighing import Weight
from patmt_engine.learning.lesson import Lesson
from patmt_engine.pauses import on_pause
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
from patmt_engine.store.repositories.documents import DocumentSummary, SegmentStatus, StoredSegment
from patmt_engine.store.rows import Dictionary, Entry, Example, Order, PairCheck
from patmt_engine.store.rule_rows import LearnedRule, RuleKind
from patmt_engine.terms.completion import Completer
from patmt_engine.terms.records import Completion, Expression, Occurrence
from patmt_engine.text.normalise import has_japanese
from patmt_engine.transfer.nodes import TreeNode, TreeWord

__version__ = "0.2.0"

__all__ = [
    "MODES",
    "MOST_VARIABLES",
    "PARTS_OF_SPEECH",
    "Alignment",
    "Alternative",
    "Band",
    "CancelledError",
    "Candidate",
    "Completer",
    "Completion",
    "ConcordanceHit",
    "Confidence",
    "Confirmation",
    "Derivation",
    "Dictionary",
    "Difference",
    "DocumentReport",
    "DocumentSummary",
    "Documents",
    "DoubtfulPairError",
    "Entry",
    "Evaluation",
    "Example",
    "ExampleMatch",
    "Explanation",
    "ExportSummary",
    "Expression",
    "Feature",
    "FeatureGroup",
    "Finding",
    "Flag",
    "ImportOptions",
    "ImportSummary",
    "Judging",
    "JudgingKind",
    "Kind",
    "Lab",
    "Language",
    "LearnedRule",
    "Lesson",
    "Listing",
    "MissingPair",
    "Mode",
    "Occurrence",
    "Order",
    "Origin",
    "PairCheck",
    "PatmtError",
    "PhrasePair",
    "Preview",
    "Progress",
    "Project",
    "Question",
    "RuleKind",
    "Run",
    "Search",
    "Seen",
    "Segment",
    "SegmentStatus",
    "SentencePair",
    "Significance",
    "Skipped",
    "SkippedRow",
    "Span",
    "Steps",
    "StoredSegment",
    "Suggestions",
    "TaggedText",
    "Tally",
    "Translation",
    "TreeNode",
    "TreeWord",
    "Tuning",
    "Weight",
    "Workfile",
    "default_project_folder",
    "evaluate",
    "has_japanese",
    "on_pause",
    "part_of",
    "resource_path",
    "silent",
    "translate_document",
    "tune",
]
