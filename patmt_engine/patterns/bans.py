"""Keeps out the rules that say what the user has banned."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from patmt_engine.patterns.handmade import Placement, pattern_parts, placements, squeezed
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.text.variables import is_pattern


class _Ban(NamedTuple):
    placement: Placement
    target: str
    is_pattern: bool


class Bans:
    """The bans that touch one sentence."""

    def __init__(self, sentence: Sentence, bans: Sequence[tuple[str, str]]) -> None:
        self._bans: list[_Ban] = []
        for japanese, english in bans:
            source, target = (
                (japanese, english) if sentence.language == "ja" else (english, japanese)
            )
            patterned = is_pattern(japanese, english)
            parts = pattern_parts(source) if patterned else [source]
            if not all(isinstance(p, int) or squeezed(p) in sentence.squeezed for p in parts):
                continue
            numbers = [part for part in parts if isinstance(part, int)]
            wanted = "".join(
                squeezed(part) if isinstance(part, str) else variable_mark(numbers.index(part))
                for part in (pattern_parts(target) if patterned else [target])
                if isinstance(part, str) or part in numbers
            )
            self._bans += [_Ban(found, wanted, patterned) for found in placements(sentence, parts)]

    def __bool__(self) -> bool:
        return bool(self._bans)

    def forbid(self, placement: Placement, target: Callable[[], list[str]]) -> bool:
        """A banned pair is also kept out of the longer rules that contain both of its sides.

        `target` gives the rule's folded words, with `variable_mark` for its variables.
        """
        for ban in self._bans:
            if ban.is_pattern:
                if ban.placement == placement and ban.target == "".join(target()):
                    return True
            elif not ban.placement.literals & ~placement.literals:
                if has_run(target(), ban.target):
                    return True
        return False


def variable_mark(number: int) -> str:
    """Folded text has no capitals, so this cannot be a literal."""
    return f"X{number}"


def has_run(words: list[str], wanted: str) -> bool:
    for start in range(len(words)):
        run = ""
        for word in words[start:]:
            run += word
            if run == wanted:
                return True
            if not wanted.startswith(run):
                break
    return False
