"""A mode is a choice of generators and of a ranking."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from patmt_engine.decoder.chart_decoder import ChartDecoder
from patmt_engine.decoder.generator import Generator
from patmt_engine.decoder.matches import ConfirmedGenerator, ExactMatchGenerator, LongMatchGenerator
from patmt_engine.decoder.paper.generator import PAPER_WEIGHTS, PaperGenerator
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights
from patmt_engine.drafts.generator import DraftGenerator
from patmt_engine.grammar import features
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.inductive.generator import INDUCTIVE_WEIGHTS, InductiveGenerator
from patmt_engine.results import Language, Mode
from patmt_engine.transfer.generator import RivalTreeGenerator, TreeGenerator

LONGEST = 200
"""A longer sentence is hardly one, and is cut into pieces."""


@dataclass(frozen=True, eq=False)
class Method:
    generators: Sequence[Generator]
    ranker: Ranker | None = None
    """None for the project's own."""
    longest: int = LONGEST
    """The generators take sentences of so many tokens whole."""
    lacks: str = "has no translation for “{sentence}”"
    """Follows the mode's name where it finds nothing."""


FOR_ANY_LENGTH = (ConfirmedGenerator(), ExactMatchGenerator(), DraftGenerator())
_BY_PATTERNS = (*FOR_ANY_LENGTH, LongMatchGenerator(), ChartDecoder())


def methods(source: Language) -> dict[Mode, Method]:
    found: dict[Mode, Method] = {
        "best": Method(_BY_PATTERNS),
        "handmade": _paper("handmade", "dictionary pairs"),
        "automatic": _paper("automatic", "pairs from the examples"),
        "hybrid": _paper("hybrid", "dictionary pairs"),
        "inductive": Method(
            (ConfirmedGenerator(), InductiveGenerator()),
            _fixed(INDUCTIVE_WEIGHTS),
            MAX_TOKENS,
            "has no sentence rule for “{sentence}” that partial rules can fill",
        ),
    }
    if source == "ja":
        found["best"] = Method((*_BY_PATTERNS, RivalTreeGenerator()))
        found["structure"] = Method((ConfirmedGenerator(), TreeGenerator()))
    return found


def _paper(mode: Mode, fillers: str) -> Method:
    lacks = f"has no sentence pattern for “{{sentence}}” that {fillers} can fill"
    return Method((PaperGenerator(mode),), _fixed(PAPER_WEIGHTS), MAX_TOKENS, lacks)


def _fixed(weights: Mapping[int, float]) -> Ranker:
    return Ranker(Weights(features.vector({}), features.vector(weights)))
