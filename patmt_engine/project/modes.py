"""Which solver each mode has."""

from collections.abc import Mapping

from patmt_engine.decoding.paper import PaperSolver
from patmt_engine.decoding.translator import Method
from patmt_engine.learning.inductive import InductiveSolver
from patmt_engine.results import Mode


def _paper(mode: Mode, fillers: str) -> Method:
    return Method(
        lambda translator: PaperSolver(translator.knowledge, mode),
        f"has no sentence pattern for “{{sentence}}” that {fillers} can fill",
    )


METHODS: Mapping[Mode, Method] = {
    "best": Method(lambda translator: translator.best),
    "handmade": _paper("handmade", "dictionary pairs"),
    "automatic": _paper("automatic", "pairs from the examples"),
    "hybrid": _paper("hybrid", "dictionary pairs"),
    "inductive": Method(
        lambda translator: InductiveSolver(translator.knowledge),
        "has no sentence rule for “{sentence}” that partial rules can fill",
    ),
}
