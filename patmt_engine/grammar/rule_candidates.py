"""Rules that do not come from examples: every other source of rules makes offers."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.rules import ANY_TAG, RULE, SYMBOL, Rules
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import Form, Vocabulary
from patmt_engine.results import Language, Origin
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos, Word

_CACHED_WORDINGS = 50_000
_POS_OF_TAG = {"NN": Pos.NOUN, "VB": Pos.VERB, "JJ": Pos.ADJECTIVE, "RB": Pos.ADVERB}


class Provenance(NamedTuple):
    """Where a rule came from. The fields are those of `Derivation`."""

    origin: Origin
    probability: float | None = None
    examples: tuple[int, ...] = ()
    dictionary: str | None = None
    entry: tuple[str, str] | None = None
    note: str = ""
    unknown: bool = False
    confirmed: int = 0
    corrected: int = 0


class Wording(NamedTuple):
    """A run of target text."""

    text: str
    forms: tuple[int, ...]
    verbatim: bool = False
    """Detokenising must leave it as it is."""
    placeable: str = ""
    """Its type, if it is one."""


Target = tuple[Wording | int, ...]
"""Wordings, and variables numbered from 0 in source order."""


class RuleCandidate(NamedTuple):
    literals: int
    target: Target
    provenance: Provenance
    values: Mapping[int, float]
    leading: bool = False
    trailing: bool = False
    tags: tuple[tuple[int, int], ...] = ()
    """For each variable, the tags with which its filler should begin and end; else any will do."""


class Wordings:
    """Analyses target text for the models, and remembers the results."""

    def __init__(self, vocabulary: Vocabulary, language: Language) -> None:
        self.vocabulary = vocabulary
        self.language = language
        self._known: dict[tuple[str, str, str], tuple[int, ...]] = {}

    def of(self, text: str, *, verbatim: bool = True, base: str = "", tag: str = "") -> Wording:
        """`tag` is the English inflection that made `text` from `base`, if it is known."""
        if (text, base, tag) not in self._known:
            if len(self._known) > _CACHED_WORDINGS:
                self._known.clear()
            words = [token.word for token in analyse(text, self.language)[:MAX_WORDS]]
            if tag[:2] in _POS_OF_TAG and words:
                _retag(words, [token.word for token in analyse(base, "en")], tag)
            forms = tuple(self.vocabulary.number(Form(word.key, word)) for word in words)
            self._known[text, base, tag] = forms
        return Wording(text, self._known[text, base, tag], verbatim)

    def written(self, forms: Sequence[int]) -> tuple[Wording, ...]:
        """Words of an example, as it spells them."""
        return tuple(map(self._written, forms))

    def copied(self, word: Word) -> Wording:
        """A placeable of the source. Out of its sentence, it might not be recognised again."""
        return self._written(self.vocabulary.number(Form(word.lemma, word)))

    def _written(self, number: int) -> Wording:
        written, word = self.vocabulary.form(number)
        if word.pos == Pos.PLACEABLE:
            return Wording(word.lemma, (number,), True, word.key)
        return Wording(written, (number,))

    def target(self, forms: Sequence[int]) -> Target:
        """The reverse of `target_forms`."""
        return tuple(-1 - form if form < 0 else self._written(form) for form in forms)


def _retag(words: list[Word], base: list[Word], tag: str) -> None:
    """Analysis sees no context, and no lexicon has a made-up word: say what the head is."""
    offset = len(words) - len(base)
    if offset < 0:
        return
    changed = [place for place, word in enumerate(base) if word.key != words[place + offset].key]
    head = changed[0] if changed else 0 if tag.startswith("VB") else len(base) - 1
    word = words[head + offset]
    if word.content and word.pos not in (Pos.NAME, Pos.NUMBER, Pos.VERBATIM, Pos.PLACEABLE):
        words[head + offset] = word._replace(
            lemma=base[head].lemma, pos=_POS_OF_TAG[tag[:2]], form=tag
        )


def target_forms(target: Target) -> list[int]:
    """The target as `SYMBOL` numbers it."""
    forms: list[int] = []
    for part in target:
        forms += (-1 - part,) if isinstance(part, int) else part.forms
    return forms


def offered_rules(offers: Sequence[RuleCandidate]) -> Rules:
    table = np.zeros(len(offers), RULE)
    values = table["values"]
    forms: list[int] = []
    starts = []
    for row, offer in enumerate(offers):
        starts.append(len(forms))
        forms += target_forms(offer.target)
        for feature, value in offer.values.items():
            values[row, feature] = value
    for field in ("literals", "leading", "trailing"):
        table[field] = [getattr(offer, field) for offer in offers]
    table["offer"] = np.arange(len(offers))
    table["first_tags"] = table["last_tags"] = ANY_TAG
    for row, offer in enumerate(offers):
        for variable, (first, last) in enumerate(offer.tags):
            table["first_tags"][row, variable] = 1 << first
            table["last_tags"][row, variable] = 1 << last
    table["start"], table["length"] = starts, np.diff([*starts, len(forms)])
    symbols = np.zeros(len(forms), SYMBOL)
    symbols["form"], symbols["anchor"] = forms, UNLINKED
    return Rules(table, symbols)
