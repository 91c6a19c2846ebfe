"""The words that the user corrected, where a sentence has them again."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.bans import has_run
from patmt_engine.grammar.dictionary.enforced_terms import inside_word
from patmt_engine.grammar.dictionary.entries import hit_offers
from patmt_engine.grammar.dictionary.handmade_patterns import squeezed
from patmt_engine.grammar.dictionary.lookup import Hit, Hits, can_inflect, probes
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Span
from patmt_engine.store import Entry
from patmt_engine.store.repositories.bans import BanList
from patmt_engine.store.repositories.feedback_queries import Recalled
from patmt_engine.store.rule_rows import filed_as
from patmt_engine.text.counting import is_plural
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.tokens import Pos

LONGEST_WORD = 5
"""In tokens."""
BEFORE_NOUN = ("a", "an", "the", "my", "your", "his", "her", "its", "our", "their", "'s")
_WORDS_PER_SENTENCE = 300
_RARE = 5
"""A word that training saw less often is known mainly from the correction that brought it in."""
_PLURAL_DOUBT = 0.3
_NOMINAL = ("noun", "name", "suru noun")


class LearnedWord(NamedTuple):
    hit: Hit
    """The word as an entry of no dictionary."""
    recalled: Recalled
    binding: bool
    """It outranks statistics. A word corrected only in the other direction may not."""

    @property
    def mask(self) -> int:
        return span_mask(self.hit.start, self.hit.end)

    @property
    def provenance(self) -> Provenance:
        entry = self.hit.entry
        return Provenance(
            "learned",
            examples=self.recalled.examples,
            entry=(entry.japanese, entry.english),
            note="from a correction",
            **self.recalled.counts._asdict(),
        )


def chosen_words(
    sentence: Sentence, words: Sequence[LearnedWord], hits: Hits, taken: int = 0
) -> list[LearnedWord]:
    """Those that a translation should use. They overlap neither each other nor what is `taken`."""
    chosen = []
    for word in words:
        if word.binding and not word.mask & taken and not inside_word(sentence, word.hit, hits):
            chosen.append(word)
            taken |= word.mask
    return chosen


def all_words(context: TranslationContext, sentence: Sentence) -> list[LearnedWord]:
    """Every wording that was ever taught: for the longest span first, then the newest."""
    if not context.feedback:
        return []
    places: dict[str, dict[Span, str]] = {}
    for key, start, end, loose, inflection in probes(sentence):
        if end - start <= LONGEST_WORD and not loose:
            places.setdefault(filed_as(key), {}).setdefault((start, end), inflection)
    words, bans = [], BanList(context.bans)
    for found in context.feedback.rules(places, sentence.language, ["word"], _WORDS_PER_SENTENCE):
        ja, en = ("".join(map(str, side)) for side in found.rule.sides("ja"))
        entry = Entry(0, ja, en, found.rule.pos, "", "", 0, True, False, "", False, 0)
        spans = places.get(filed_as(ja if sentence.language == "ja" else en), {})
        for (start, end), inflection in spans.items():
            hit = Hit(start, end, entry, inflection=inflection)
            if (ja, en) not in bans and _fits(sentence, hit):
                rare = min(sentence.counts[start:end]) < _RARE
                words.append(LearnedWord(hit, found, rare or found.corrected_at > 0))
    return sorted(words, key=lambda w: (w.hit.start - w.hit.end, -w.recalled.taught_at))


def word_offers(
    context: TranslationContext, sentence: Sentence, word: LearnedWord
) -> Iterator[RuleCandidate]:
    """In each inflection."""
    values = {features.LEARNED if word.binding else features.ENTRIES: 1.0}
    several = sentence.language == "ja" and is_plural(sentence.words, word.hit.start, word.hit.end)
    for offer in hit_offers(sentence, word.hit, context.inflector, values, word.provenance):
        if word.hit.entry.pos != "noun" or features.UNEXPECTED_FORM not in offer.values:
            yield offer
        elif not several:
            # Japanese seldom marks a plural, so the pattern around the noun should decide.
            yield offer._replace(values={**values, features.UNEXPECTED_FORM: _PLURAL_DOUBT})


def spellings(context: TranslationContext, sentence: Sentence, hit: Hit) -> set[str]:
    """Every form of an entry's target, as `says` wants them."""
    offers = hit_offers(sentence, hit, context.inflector, {})
    return {
        squeezed(part.text) for o in offers for part in o.target[-1:] if not isinstance(part, int)
    }


def unasked_plurals(sentence: Sentence, words: Sequence[LearnedWord]) -> set[str]:
    """The plural heads of the learned nouns that the Japanese does not count."""
    plurals = set()
    for start, end, entry, *_ in (word.hit for word in words):
        if entry.pos == "noun" and not is_plural(sentence.words, start, end):
            forms = (form.lower().split() for form, _ in english_forms(entry.english, "noun"))
            plurals |= {part for form in forms for part in form} - {*entry.english.lower().split()}
    return plurals


def says(context: TranslationContext, forms: Sequence[int], wanted: set[str]) -> bool:
    """Whether a rule's target has one of these spellings, on whole words."""
    words = ["X" if form < 0 else squeezed(context.target.form(form).word.key) for form in forms]
    return any(has_run(words, spelling) for spelling in wanted)


def _fits(sentence: Sentence, hit: Hit) -> bool:
    """The noun `book` is not the verb of `to book`, nor the noun 帰り a form of the verb 帰る."""
    nominal, before = hit.entry.pos in _NOMINAL, sentence.words[max(hit.start - 1, 0)]
    if sentence.language == "ja":
        last = sentence.words[hit.end - 1].pos
        return last not in (Pos.PARTICLE, Pos.AUXILIARY) and not (nominal and last == Pos.VERB)
    if hit.entry.pos == "verb" and before.pos == Pos.DETERMINER:
        return False
    after_subject = hit.start > 0 and before.key in ("i", "we", "they", "he", "she")
    return can_inflect(hit.entry, hit.inflection) and not (
        hit.entry.pos == "noun" and after_subject
    )
