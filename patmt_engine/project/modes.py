"""Which solver each mode has."""

from collections.abc import Mapping

from patmt_engine.decoding.paper import PaperSolver
from patmt_engine.decoding.translator import Method
from patmt_engine.learning.inductive import InductiveSolver
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.results import Mode
from patmt_engine.structure.choosing.usage import Usage
from patmt_engine.structure.lengths import LONGEST
from patmt_engine.structure.solvers import CombinedSolver, StructureSolver


def _paper(mode: Mode, fillers: str) -> Method:
    return Method(
        lambda translator: PaperSolver(translator.knowledge, mode),
        f"has no sentence pattern for “{{sentence}}” that {fillers} can fill",
    )


PATTERNS_ALONE = Method(lambda translator: translator.best)

_METHODS: Mapping[Mode, Method] = {
    "best": PATTERNS_ALONE,
    "handmade": _paper("handmade", "dictionary pairs"),
    "automatic": _paper("automatic", "pairs from the examples"),
    "hybrid": _paper("hybrid", "dictionary pairs"),
    "inductive": Method(
        lambda translator: InductiveSolver(translator.knowledge),
        "has no sentence rule for “{sentence}” that partial rules can fill",
    ),
}


def methods(knowledge: Knowledge) -> Mapping[Mode, Method]:
    """Only Japanese is parsed."""
    if knowledge.language != "ja":
        return _METHODS
    usage = Usage(knowledge)

    def parsing(solver: type[StructureSolver]) -> Method:
        return Method(lambda translator: solver(knowledge, translator.best, usage), longest=LONGEST)

    return {**_METHODS, "best": parsing(CombinedSolver), "structure": parsing(StructureSolver)}
