"""The generator that makes a pattern of a draft, and fills it with the user's words."""

from collections.abc import Sequence
from functools import partial

from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.drafts.checks import draft_flags
from patmt_engine.drafts.mends import Mend, pattern_of
from patmt_engine.drafts.repair import Repair
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.extraction.retrieval import SampleSize

_NEAREST = SampleSize(nearest=8, per_phrase=0)
_CLOSE = 0.7


class DraftGenerator(Generator):
    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        if not task.draft:
            return []
        repair, constraints = Repair(task), task.constraints
        source, unmet = constraints.sentence, repair.unmet
        doubts = tuple(draft_flags(repair.aligned, constraints.hits)) if repair.aligned else ()
        values = {
            features.DRAFT_WORDS: len(source),
            features.DRAFT_UNRIVALLED: len(source) * (not _has_close_match(constraints)),
            features.DRAFT_DOUBTS: len(doubts),
            features.ENFORCED: sum(h.end - h.start for h in constraints.terms if h not in unmet),
            features.LEARNED: sum(word.hit not in unmet for word in constraints.words),
        }

        def with_mends(mends: Sequence[Mend]) -> Hypothesis:
            flags = (*repair.flags, *doubts)
            root = pattern_of(source, task.draft, mends)
            return Hypothesis(source, root, features.vector(values), flags, partial(undone, mends))

        def undone(mends: Sequence[Mend], start: int, end: int) -> list[Hypothesis]:
            """The other filler of a variable is the draft's own wording."""
            others = [mend for mend in mends if mend.source != (start, end)]
            return [with_mends(others)] if len(others) < len(mends) else []

        return [with_mends(repair.mends)]


def _has_close_match(constraints: Constraints) -> bool:
    context = constraints.context
    if all(memory.is_starter or not memory.size for memory in context.memories.values()):
        return False
    rows = context.retrieve(constraints.sentence, _NEAREST).rows
    close = rows["memory"][rows["similarity"] >= _CLOSE].tolist()
    return any(not context.memories[memory].is_starter for memory in close)
