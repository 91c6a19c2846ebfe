"""The path of a text through the engine, from top to bottom.

text -> segments -> placeables -> constraints -> generators -> one ranker -> rendering
"""

from collections.abc import Sequence
from itertools import islice

from patmt_engine.decoder.generator import ConfirmedGenerator, Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.extraction.retrieval import Shard
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.pauses import pause
from patmt_engine.progress import Progress
from patmt_engine.results import Candidate, Mode, Translation
from patmt_engine.translate.modes import PATTERNS_ALONE, Method, methods
from patmt_engine.translate.rendering import TextHypothesis, render
from patmt_engine.translate.segments import segments

_SPARE_CANDIDATES = 3
"""Different words can make the same text, as `a` and `an` do."""
_REFILLABLE_SEGMENTS = 40
"""A longer text does not keep its charts, so its fillers have no alternatives."""


class Translator:
    """Translates in one direction."""

    def __init__(self, context: TranslationContext, ranker: Ranker) -> None:
        self.context, self.ranker, self.methods = context, ranker, methods(context)
        self._recent: dict[tuple[str, Method, int], list[Hypothesis]] = {}
        """The last text's segments: while it is being edited, most of them stay the same."""

    def refresh(self, shards: Sequence[Shard], ranker: Ranker) -> None:
        self.context.refresh(shards)
        self.ranker, self._recent = ranker, {}

    def translate(
        self, text: str, mode: Mode, count: int, progress: Progress, *, parse: bool = True
    ) -> Translation:
        method = self.methods[mode] if parse else PATTERNS_ALONE
        ranker, wanted = method.ranker or self.ranker, count + _SPARE_CANDIDATES * (count > 1)
        parts = segments(text, self.context, any_length=True, longest=method.longest)
        options = self._each_segment([part.sentence for part in parts], method, wanted, progress)
        if not (options and options[-1]):
            failed = _nothing_found(mode, method, parts[len(options) - 1].sentence) if parts else ""
            return Translation(text, self.context.to, (), failed)
        candidates: dict[str, Candidate] = {}
        for chosen in islice(ranker.combinations(options), wanted):
            pause()
            candidate = render(TextHypothesis(text, parts, chosen, ranker))
            candidates.setdefault(candidate.text, candidate)
            if len(candidates) == count:
                break
        return Translation(text, self.context.to, tuple(candidates.values()))

    def hypotheses(self, sentence: Sentence, method: Method, count: int) -> list[Hypothesis]:
        """For one segment, the best first."""
        task = Task(
            Constraints.resolve(self.context, sentence), method.ranker or self.ranker, count
        )
        # Only a confirmed sentence is left whole when it is too long for the mode.
        generators = (
            method.generators if len(sentence) <= method.longest else [ConfirmedGenerator()]
        )
        for generator in generators:
            generator.start(task)
        found: list[Hypothesis] = []
        for generator in generators:
            found = task.ranker.rank([*found, *generator.generate(task, found)])
            if count == 1 and found and found[0].values[features.CONFIRMED]:
                break
        return found[:count]

    def _each_segment(
        self, sentences: list[Sentence], method: Method, count: int, progress: Progress
    ) -> list[list[Hypothesis]]:
        """Stops after the first sentence for which the mode finds nothing."""
        keys = [(sentence.text, method, count) for sentence in sentences]
        known = self._recent = {key: self._recent[key] for key in keys if key in self._recent}
        options: list[list[Hypothesis]] = []
        for key, sentence in zip(keys, sentences, strict=True):
            if key not in known:
                if options:
                    progress("Translating", len(options) / len(keys))
                known[key] = self.hypotheses(sentence, method, count)
                if len(keys) > _REFILLABLE_SEGMENTS:
                    known[key] = [hypothesis._replace(refill=None) for hypothesis in known[key]]
            options.append(known[key])
            if not known[key]:
                break
        return options


def _nothing_found(mode: Mode, method: Method, sentence: Sentence) -> str:
    shown = sentence.text if len(sentence.text) <= 40 else sentence.text[:40] + "…"
    lacks = method.lacks.format(sentence=shown)
    return f"The mode {mode} {lacks}. The mode best always gives a translation."
