"""What a confirmation reports, and the pairs that are not taken at their word."""

from dataclasses import dataclass

from patmt_engine.errors import DoubtfulPairError
from patmt_engine.store.repositories.editing import counted
from patmt_engine.store.rows import Example
from patmt_engine.store.rule_rows import LearnedRule
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.text.normalise import has_japanese, lookup_key

_NAMED_RULES = 2


@dataclass(frozen=True)
class Lesson:
    """What one confirmation taught."""

    example: Example
    rules: tuple[LearnedRule, ...] = ()
    """The corrected words, then the other rules that are new."""
    conflicts: tuple[tuple[str, str], ...] = ()
    """The Japanese and English of each enforced term that the pair does not use."""
    in_use: bool = True
    """False if its memory is switched off."""
    confirmation: int = 0
    """What identifies it, should it have to be revised."""

    @property
    def summary(self) -> str:
        """One line for the translator."""
        named = [rule for rule in self.rules if rule.kind == "word"][:_NAMED_RULES]
        parts = ["the sentence", *(f"{rule.japanese} = {rule.english}" for rule in named)]
        if others := len(self.rules) - len(named):
            parts.append(counted(others, "more rule" if named else "rule"))
        listed = f"{', '.join(parts[:-1])} and {parts[-1]}" if parts[1:] else parts[0]
        line = f"Learned {listed.removesuffix('.')}."
        if self.conflicts:
            line += " It does not use the enforced term {} = {}.".format(*self.conflicts[0])
        if not self.in_use:
            line += " Its memory is switched off, so it does not count yet."
        return " ".join(line.split())


def check_pair(japanese: str, english: str, *, force: bool) -> None:
    refuse(text_problem(japanese, english))
    if not force and (doubt := _doubt(japanese, english)):
        raise DoubtfulPairError(doubt)


def _doubt(japanese: str, english: str) -> str:
    if lookup_key(japanese, "ja") == lookup_key(english, "ja"):
        return "The translation is the same as its source."
    if _japanese_share(english) > max(_japanese_share(japanese), 0.5) or (
        has_japanese(english) and not has_japanese(japanese)
    ):
        return "The Japanese and the English seem to be swapped."
    if _japanese_share(english) > 0.5:
        return "The English side is written in Japanese."
    if not has_japanese(japanese) and any(letter.isalpha() for letter in japanese):
        return "The Japanese side has no kana or kanji."
    return ""


def _japanese_share(text: str) -> float:
    letters = [letter for letter in text if letter.isalpha()]
    return sum(map(has_japanese, letters)) / max(len(letters), 1)
