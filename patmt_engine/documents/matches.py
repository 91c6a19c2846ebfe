"""The examples nearest to a sentence, scored as translation memories score them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Span
from patmt_engine.store.rows import Example
from patmt_engine.text.normalise import fold, has_japanese
from patmt_engine.text.tokens import Token, other_language

GOOD_MATCH = 75
"""From this percentage up, a match saves work."""
_LEAST_SHOWN, _MOST_SHOWN = 40, 5
_COMPARED = 5
"""So many of each memory's sentences, the nearest in spelling, are compared word by word."""
_SPELLING_LEEWAY = 8
"""A sentence seldom rates this much higher by its words than by its spelling."""
_LONGEST_WORDS = 400
_GRAMMAR_WEIGHT = 0.4
"""What a particle, an article or a mark counts for, beside a word with content."""


@dataclass(frozen=True)
class ExampleMatch:
    """An example that is like a sentence."""

    example: Example
    source: str
    target: str
    percent: int
    """100 only for the very same text."""
    differences: tuple[tuple[Span, Span], ...]
    """Each part of `source` that differs, with what the sentence has there. One may be empty."""


def nearest_examples(project: Project, text: str, to: Language) -> list[ExampleMatch]:
    return Matcher(project, to, starter=True).nearest(text)


class Matcher:
    """Searches the memories that are switched on now."""

    def __init__(
        self,
        project: Project,
        to: Language,
        *,
        starter: bool,
        progress: Progress = silent,
        wait: bool = True,
    ) -> None:
        from patmt_engine.documents.memory_index import indexes_of

        self._store, self._language = store_of(project), other_language(to)
        memories = [
            each
            for each in self._store.memories()
            if each.enabled and each.size and (starter or not each.is_starter)
        ]
        self._priorities = {each.name: (not each.is_starter, each.priority) for each in memories}
        self._indexes = indexes_of(self._store, memories, self._language, progress, wait=wait)
        self.is_complete = len(self._indexes) == len(memories)

    def nearest(self, text: str) -> list[ExampleMatch]:
        """The few that are worth showing."""
        return self.matches(text, _LEAST_SHOWN)[:_MOST_SHOWN]

    def best(self, text: str, least: int) -> ExampleMatch | None:
        return next(iter(self.matches(text, 100) or self.matches(text, least)), None)

    def matches(self, text: str, least: int) -> list[ExampleMatch]:
        """The best first. Among equals, the newest confirmed, the higher priority, the newest."""
        count, likeness = _COMPARED * (least < 100), least - _SPELLING_LEEWAY
        ids = list({id for each in self._indexes for id in each.nearest(text, count, likeness)})
        if not ids:
            return []
        matches = [m for m in self._rated(self._store.examples(ids), text) if m.percent >= least]
        is_tied = sum(match.percent == 100 for match in matches) > 1
        confirmed = self._store.feedback.confirmed(text, self._language) if is_tied else []
        recency = {each.id: len(confirmed) - place for place, each in enumerate(confirmed)}

        def merit(match: ExampleMatch) -> tuple[object, ...]:
            id, memory = match.example.id, match.example.memory
            return match.percent, recency.get(id, 0), self._priorities.get(memory, ()), id

        unique = {(m.source, m.target): m for m in sorted(matches, key=merit)}
        return sorted(unique.values(), key=merit, reverse=True)

    def exactly_stored(self, texts: Iterable[str]) -> set[str]:
        """Those that have a match of 100%. Far quicker than asking for each."""
        wanted = list(texts)
        alike = {text for each in self._indexes for text in each.spelled_alike(wanted)}
        return {text for text in alike if self.matches(text, 100)}

    def _rated(self, examples: list[Example], text: str) -> Iterator[ExampleMatch]:
        from patmt_engine.text.analysis import analyse

        language = self._language
        tokens: list[Token] | None = None
        for example in examples:
            source, target = (example.japanese, example.english)[:: 1 if language == "ja" else -1]
            if _is_same(source, text):
                yield ExampleMatch(example, source, target, 100, ())
            elif 0 < len(tokens := tokens or analyse(text, language)) <= _LONGEST_WORDS:
                share, differences = compare(source, analyse(source, language), text, tokens)
                yield ExampleMatch(example, source, target, min(int(100 * share), 99), differences)


def _is_same(stored: str, text: str) -> bool:
    """A segment shows no line breaks, and in Japanese no space stands in for them."""
    if len(stored.splitlines()) > 1 and has_japanese(stored):
        return "".join(stored.split()) == "".join(text.split())
    return stored.split() == text.split()


def compare(
    source: str, theirs: list[Token], text: str, ours: list[Token]
) -> tuple[float, tuple[tuple[Span, Span], ...]]:
    """One less the weighted share of words to change, and where those are."""
    old, new = (
        [fold(whole[start:end]) for _, start, end in tokens]
        for whole, tokens in ((source, theirs), (text, ours))
    )
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    changed, same, differences = 0.0, 0.0, []
    for kind, first, last, start, end in steps:
        weight = max(_weight(theirs[first:last]), _weight(ours[start:end]))
        if kind == "equal":
            same += weight
        else:
            changed += weight
            differences.append((_span(source, theirs, first, last), _span(text, ours, start, end)))
    return same / (same + changed), tuple(differences)


def _weight(tokens: list[Token]) -> float:
    return sum(1 if token.word.content else _GRAMMAR_WEIGHT for token in tokens)


def _span(text: str, tokens: list[Token], first: int, last: int) -> Span:
    start = tokens[first].start if first < len(tokens) else len(text)
    return start, tokens[last - 1].end if last > first else start
