"""Offers for what translation must not alter: numbers, Latin text in Japanese, codes, addresses."""

import unicodedata
from collections.abc import Container, Iterator
from itertools import groupby
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Wordings, target_forms
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.text.quantities import find_quantities
from patmt_engine.text.tokens import Pos

_APART = 6.0
"""Half a pair on its own may end up on the wrong side of the other, so it is a last resort."""


class Fixed(NamedTuple):
    offers: list[RuleCandidate]
    locked: bool
    """Nothing else may translate these tokens."""


def placeable_offers(sentence: Sentence, wordings: Wordings) -> Iterator[RuleCandidate]:
    """Markup round words is copied in pairs, as brackets are."""
    paired = {place for pair in sentence.brackets if pair[1] > pair[0] + 1 for place in pair}
    for place, word in sentence.placeables.items():
        values = {features.UNTRANSLATED: _APART} if place in paired else {features.BY_RULE: 1.0}
        yield RuleCandidate(1 << place, (wordings.copied(word),), Provenance("copied"), values)


def keeps_placeables(sentence: Sentence, rule: RuleCandidate, target: Vocabulary) -> bool:
    """Whether it has the very placeables of its source, and no other."""
    own = [word.lemma for place, word in sentence.placeables.items() if rule.literals >> place & 1]
    words = (target.form(form).word for form in target_forms(rule.target) if form >= 0)
    return sorted(own) == sorted(word.lemma for word in words if word.pos == Pos.PLACEABLE)


def quantity_offers(sentence: Sentence, wordings: Wordings) -> Iterator[Fixed]:
    """The longest first."""
    quantities = find_quantities(sentence.text, sentence.tokens, sentence.language)
    for quantity in sorted(quantities, key=lambda found: found.start - found.end):
        literals, provenance = (
            span_mask(quantity.start, quantity.end),
            Provenance("rule", note=quantity.note),
        )
        offers = [
            RuleCandidate(
                literals,
                (wordings.of(rendering),),
                provenance,
                {features.BY_RULE: 1, features.LATE_SENSE: float(rank > 0)},
            )
            for rank, rendering in enumerate(quantity.renderings)
        ]
        yield Fixed(offers, quantity.locked)


def verbatim_offers(
    sentence: Sentence, wordings: Wordings, taken: int, entries: Container[tuple[int, int]]
) -> Iterator[Fixed]:
    """Each run of such tokens is copied whole, unless it begins or ends a word such as Tシャツ."""
    copied = [
        _is_copied(sentence, place) and not taken >> place & 1 for place in range(len(sentence))
    ]
    for is_copied, run in groupby(range(len(sentence)), copied.__getitem__):
        if not is_copied:
            continue
        places = list(run)
        start, end = places[0], places[-1] + 1
        text = sentence.written(start, end)
        if sentence.to == "en":
            text = _narrow(text)
        offer = RuleCandidate(
            span_mask(start, end), (wordings.of(text),), Provenance("copied"), {features.BY_RULE: 1}
        )
        in_word = (start - 1, end) in entries or (start, end + 1) in entries
        yield Fixed([offer], sentence.language == "en" or not in_word)


def _is_copied(sentence: Sentence, place: int) -> bool:
    """ASCII between two Latin words belongs with them, as does a version number after one."""
    words, tokens = sentence.words, sentence.tokens
    if words[place].pos == Pos.VERBATIM:
        return True
    if words[place].key in ("#", "@"):  # As in a hashtag, which no example should translate.
        return any(
            words[n].pos in (Pos.VERBATIM, Pos.PLACEABLE)
            and tokens[max(n, place)].start == tokens[min(n, place)].end
            for n in (place - 1, place + 1)
            if 0 <= n < len(words)
        )
    if sentence.language == "en" or place == 0 or not sentence.written(place, place + 1).isascii():
        return False
    if not (words[place - 1].key.isascii() and _is_copied(sentence, place - 1)):
        return False
    following = next(
        (word for word in words[place:] if not word.key.isascii() or word.pos == Pos.VERBATIM), None
    )
    if following is None:
        return True
    spaced = tokens[place].start > tokens[place - 1].end
    return following.pos == Pos.VERBATIM or (spaced and following.pos == Pos.PARTICLE)


def _narrow(text: str) -> str:
    """English has no use for full-width letters."""
    return "".join(
        unicodedata.normalize("NFKC", c) if "！" <= c <= "～" or c == "　" else c for c in text
    )
