"""Which solver each mode has."""

from collections.abc import Mapping

from patmt_engine.decoder.paper.generator import PaperGenerator
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.generator import InductiveGenerator
from patmt_engine.results import Mode
from patmt_engine.transfer.lengths import LONGEST
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.solvers import CombinedSolver, StructureSolver
from patmt_engine.translate.pipeline import Method


def _paper(mode: Mode, fillers: str) -> Method:
    return Method(
        lambda translator: PaperGenerator(translator.context, mode),
        f"has no sentence pattern for “{{sentence}}” that {fillers} can fill",
    )


PATTERNS_ALONE = Method(lambda translator: translator.best)

_METHODS: Mapping[Mode, Method] = {
    "best": PATTERNS_ALONE,
    "handmade": _paper("handmade", "dictionary pairs"),
    "automatic": _paper("automatic", "pairs from the examples"),
    "hybrid": _paper("hybrid", "dictionary pairs"),
    "inductive": Method(
        lambda translator: InductiveGenerator(translator.context),
        "has no sentence rule for “{sentence}” that partial rules can fill",
    ),
}


def methods(context: TranslationContext) -> Mapping[Mode, Method]:
    """Only Japanese is parsed."""
    if context.language != "ja":
        return _METHODS
    usage = Usage(context)

    def parsing(solver: type[StructureSolver]) -> Method:
        return Method(lambda translator: solver(context, translator.best, usage), longest=LONGEST)

    return {**_METHODS, "best": parsing(CombinedSolver), "structure": parsing(StructureSolver)}
