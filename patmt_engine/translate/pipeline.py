"""The path of a text through the engine, from top to bottom.

text -> segments -> placeables -> constraints -> generators -> one ranker -> rendering
"""

from collections.abc import Hashable, Sequence
from copy import copy
from itertools import islice

from patmt_engine.decoder.generator import Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.nbest import RANKED_AGAIN
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.extraction.retrieval import Shard
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.pauses import pause
from patmt_engine.progress import Progress
from patmt_engine.results import Candidate, Mode, Translation
from patmt_engine.translate.drafted_segments import with_draft
from patmt_engine.translate.modes import FOR_ANY_LENGTH, LONGEST, Method, methods
from patmt_engine.translate.rankers import Rankers
from patmt_engine.translate.rendering import TextHypothesis, render
from patmt_engine.translate.segments import SourceSegment, segments
from patmt_engine.translate.variants import without_variants

_SPARE_CANDIDATES = 3
"""Different words can make the same text, as `a` and `an` do."""
_FEWEST_CANDIDATES = 5
"""Variants of one wording are listed only to make up this many."""
_REFILLABLE_SEGMENTS = 40
"""A longer text does not keep its charts, so its fillers have no alternatives."""
_UNBEATABLE = [features.STORED, features.DRAFT_UNRIVALLED]


class Translator:
    """Translates in one direction."""

    def __init__(self, context: TranslationContext, rankers: Rankers) -> None:
        self.context, self.rankers, self.methods = context, rankers, methods(context.language)
        self._recent: dict[Hashable, list[Hypothesis]] = {}
        """The last text's segments: while it is being edited, most of them stay the same."""

    def refresh(self, shards: Sequence[Shard], rankers: Rankers) -> None:
        self.context.refresh(shards)
        self.rankers = rankers
        self._recent.clear()

    @property
    def ranker(self) -> Ranker:
        return self.rankers(self.context.mixture)

    def focused(self, text: str) -> "Translator":
        """With the memories mixed as they are for this text."""
        focused = copy(self)
        parts = segments(text, self.context, any_length=True, longest=LONGEST)
        focused.context = self.context.focused([part.sentence for part in parts])
        return focused

    def translate(
        self,
        text: str,
        mode: Mode,
        count: int,
        progress: Progress,
        document: str = "",
        draft: str = "",
        *,
        variants: bool = False,
    ) -> Translation:
        """It is provisional if a generator lacked the parser.

        With `variants`, the mode `best` also lists those that differ only in an article or so.
        """
        method, wanted = self.methods[mode], count + _SPARE_CANDIDATES * (count > 1)
        parts = segments(text, self.context, any_length=True, longest=method.longest)
        if parts and draft.strip():
            parts = with_draft(text, parts, draft, self.context)
        sentences = [part.sentence for part in parts]
        context = self.context.focused(sentences, document)
        ranker = method.ranker or self.rankers(context.mixture)
        is_sifted = mode == "best" and count > 1
        searched = RANKED_AGAIN if is_sifted else wanted
        options, provisional = self._each_segment(context, parts, method, searched, progress)
        if not (options and options[-1]):
            failed = _nothing_found(mode, method, sentences[len(options) - 1]) if parts else ""
            return Translation(text, context.to, (), failed)
        style = context.style._replace(register="") if method.ranker else context.style
        if is_sifted and not variants:
            fewest = _FEWEST_CANDIDATES // len(options)
            options = [without_variants(each, context.target, fewest) for each in options]
        candidates: dict[str, Candidate] = {}
        for chosen in islice(ranker.combinations(options), wanted):
            pause()
            candidate = render(TextHypothesis(text, parts, chosen, ranker, style))
            candidates.setdefault(candidate.text, candidate)
            if len(candidates) == count:
                break
        return Translation(text, context.to, tuple(candidates.values()), "", provisional)

    def task(
        self, context: TranslationContext, sentence: Sentence, method: Method, count: int
    ) -> Task:
        ranker = method.ranker or self.rankers(context.mixture)
        return Task(Constraints.resolve(context, sentence), ranker, count)

    def _each_segment(
        self,
        context: TranslationContext,
        parts: list[SourceSegment],
        method: Method,
        count: int,
        progress: Progress,
    ) -> tuple[list[list[Hypothesis]], bool]:
        """Stops after the first sentence for which the mode finds nothing."""
        keys = [(p.sentence.text, p.draft, method, count, context.mixture.key) for p in parts]
        for stale in self._recent.keys() - set(keys):
            del self._recent[stale]
        options, provisional = list[list[Hypothesis]](), False
        for key, part in zip(keys, parts, strict=True):
            found = self._recent.get(key)
            if found is None:
                if options:
                    progress("Translating", len(options) / len(keys))
                task = self.task(context, part.sentence, method, count)
                task.draft = part.draft
                found = hypotheses(task, method)
                if len(keys) > _REFILLABLE_SEGMENTS:
                    found = [hypothesis._replace(refill=None) for hypothesis in found]
                provisional |= task.lacked_parser
                if not task.lacked_parser:
                    self._recent[key] = found
            options.append(found)
            if not found:
                break
        return options, provisional


def hypotheses(task: Task, method: Method) -> list[Hypothesis]:
    """For one segment, the best first."""
    # Only the memory or a draft leaves a sentence whole when it is too long for the mode.
    fits = len(task.constraints.sentence) <= method.longest
    found: list[Hypothesis] = []
    for generator in method.generators if fits else FOR_ANY_LENGTH:
        found = task.ranker.rank([*found, *generator.generate(task, found)])
        if len(found) >= task.count and found[task.count - 1].values[_UNBEATABLE].any():
            break
    return found[: task.count]


def _nothing_found(mode: Mode, method: Method, sentence: Sentence) -> str:
    shown = sentence.text if len(sentence.text) <= 40 else sentence.text[:40] + "…"
    lacks = method.lacks.format(sentence=shown)
    return f"The mode {mode} {lacks}. The mode best always gives a translation."
