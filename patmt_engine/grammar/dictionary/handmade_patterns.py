"""Places patterns that are written as text, such as `X1をお願いします`, in a sentence."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.entries import entry_provenance, entry_values
from patmt_engine.grammar.dictionary.lookup import Hit
from patmt_engine.grammar.rule_candidates import RuleCandidate, Wording, Wordings
from patmt_engine.grammar.rules import MAX_VARIABLES, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold
from patmt_engine.text.variables import split_pattern

_PLACEMENTS = 20
_PATTERNS_PER_SPAN = 30


class Placement(NamedTuple):
    literals: int
    leading: bool
    trailing: bool


def squeezed(text: str) -> str:
    """Text as it is compared when spaces may be a tokenizer's."""
    return "".join(fold(text).split())


def pattern_parts(text: str) -> list[str | int]:
    return [part for part in split_pattern(text) if isinstance(part, int) or part.strip()]


def placements(sentence: Sentence, parts: Sequence[str | int]) -> list[Placement]:
    """Literals match whole tokens, and each variable needs at least one."""
    variables = [isinstance(part, int) for part in parts]
    if all(variables) or sum(variables) > MAX_VARIABLES or (True, True) in pairwise(variables):
        return []
    keys = [squeezed(key) for key in sentence.keys]
    literals = [squeezed(part) for part in parts if isinstance(part, str)]
    masks = _place(keys[: len(keys) - variables[-1]], literals, int(variables[0]))
    return [Placement(mask, variables[0], variables[-1]) for mask in islice(masks, _PLACEMENTS)]


def _place(keys: list[str], literals: list[str], earliest: int) -> Iterator[int]:
    if not literals:
        yield 0
        return
    for start in range(earliest, len(keys)):
        rest, end = literals[0], start
        while rest and end < len(keys) and rest.startswith(keys[end]):
            rest, end = rest[len(keys[end]) :], end + 1
        if not rest:
            for later in _place(keys, literals[1:], end + 1):
                yield span_mask(start, end) | later


def pattern_offers(
    sentence: Sentence, hits: Iterable[Sequence[Hit]], wordings: Wordings
) -> Iterator[RuleCandidate]:
    """A pattern is found under its longest literal; here the rest of it must match too."""
    patterns = {
        hit.entry.id: hit
        for found in hits
        for hit in islice((hit for hit in found if hit.entry.is_pattern), _PATTERNS_PER_SPAN)
    }
    for hit in patterns.values():
        sides = pattern_parts(hit.entry.japanese), pattern_parts(hit.entry.english)
        source, target = sides if sentence.language == "ja" else sides[::-1]
        variables = [part for part in source if isinstance(part, int)]
        if sorted(variables) != sorted(part for part in target if isinstance(part, int)):
            continue
        for literals, leading, trailing in placements(sentence, source):
            parts: list[Wording | int] = []
            for part in target:
                parts += (
                    [variables.index(part)] if isinstance(part, int) else _words(part, wordings)
                )
            values = entry_values(sentence, hit)
            values[features.ENFORCED] = literals.bit_count() * hit.entry.enforced
            yield RuleCandidate(
                literals, tuple(parts), entry_provenance(hit.entry), values, leading, trailing
            )


def _words(text: str, wordings: Wordings) -> list[Wording]:
    """Token by token, so that punctuation and clitics attach to the fillers beside them."""
    tokens = analyse(text, wordings.language)
    return [wordings.of(text[start:end], verbatim=False) for _, start, end in tokens]
