"""The examples nearest to a sentence, scored as translation memories score them."""

from dataclasses import dataclass
from difflib import SequenceMatcher

from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Span
from patmt_engine.store.rows import Example
from patmt_engine.text.tokens import Token, other_language

_SHORTLIST = 24
_MOST = 5
_LEAST_PERCENT = 40
_LONGEST_WORDS = 200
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
    """The best first, and the newest among equals."""
    from patmt_engine.grammar.extraction.retrieval import SampleSize
    from patmt_engine.grammar.sentence import Sentence
    from patmt_engine.text.analysis import analyse

    language = other_language(to)
    tokens = analyse(text, language)
    if not 0 < len(tokens) <= _LONGEST_WORDS:
        return []
    with live_model(project) as live:
        context = live.translator(to).context
        sentence = Sentence.of(text, tokens, language, context.source)
        ids = context.retrieve(sentence, SampleSize(_SHORTLIST, 0)).rows["id"].tolist()
    matches = []
    for example in project.examples.get(ids):
        source, target = (example.japanese, example.english)[:: 1 if to == "en" else -1]
        share, differences = _compare(source, analyse(source, language), text, tokens)
        percent = 100 if source == text.strip() else min(int(100 * share), 99)
        matches.append(ExampleMatch(example, source, target, percent, differences))
    matches.sort(key=lambda match: (-match.percent, -match.example.id))
    return [match for match in matches if match.percent >= _LEAST_PERCENT][:_MOST]


def _compare(
    source: str, theirs: list[Token], text: str, ours: list[Token]
) -> tuple[float, tuple[tuple[Span, Span], ...]]:
    """One less the weighted share of words to change, and where those are."""
    old, new = ([token.word.key for token in side] for side in (theirs, ours))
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
