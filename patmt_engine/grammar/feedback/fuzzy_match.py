"""Offers the pattern of a confirmed sentence that differs from the input in a few words."""

from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.extraction.sentence_patterns import Slot, with_variables
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import Rules, gaps_of, places_of, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.results import Span
from patmt_engine.text.tokens import Pos, Word

_SIMILAR = 0.3
"""A confirmed example that is less like the input has no more say than any other."""
_TRIED = 5
_SHARED = 0.55
"""Both sentences must have at least this share of their words in common."""
_VARIABLES = 3
_PART = 0.3
"""What a word of a mere part of a confirmed sentence is worth, against one of its whole pattern."""
_AGREEMENT = 1.25
_WELL_KNOWN = 20
_PREDICATES = (Pos.VERB, Pos.ADJECTIVE)
_NOUNS = (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.AFFIX, Pos.VERBATIM, Pos.PLACEABLE, Pos.NUMBER)


class _Pattern(NamedTuple):
    example: ExamplePair
    slots: list[Slot]
    literals: int
    shared: int
    """How many words the example has in common with the input."""


def favour_confirmed(
    context: TranslationContext, examples: RetrievedExamples, rules: Rules
) -> None:
    """A rule from a confirmed sentence gains with its size and with that sentence's likeness."""
    ids, similarity = examples.rows["id"], examples.rows["similarity"]
    confirmed = np.isin(ids, list(context.standing(ids.tolist()))) & (similarity > _SIMILAR)
    if confirmed.any():
        likeness = np.concatenate(([0], similarity**2 * confirmed))[rules.table["examples"]]
        words = np.maximum(np.bitwise_count(rules.table["literals"]).astype(np.float32) - 2, 0)
        rules.table["values"][:, features.NEAR_CONFIRMED] += _PART * likeness.max(axis=1) * words


def favour_agreement(
    context: TranslationContext, sentence: Sentence, offers: list[RuleCandidate], rules: Rules
) -> None:
    """The rest of such a pattern agrees with its old filler, so the new one should be like it."""
    (the,) = context.wordings.of("the").forms
    article = context.target.table["tag"][the]
    table, forms, tags = rules.table, rules.symbols["form"], context.target.table["tag"]
    for offer in (offer for offer in offers if offer.tags):
        for slot, wanted in zip(gaps_of(offer.literals, len(sentence)), offer.tags, strict=True):
            is_phrase = ~(table["leading"] | table["trailing"])
            rows = np.flatnonzero((table["literals"] == span_mask(*slot)) & is_phrase)
            first = table["start"][rows]
            last = first + table["length"][rows] - 1
            begins = (tags[forms[first]] == article) == (wanted[0] == article)
            ends = tags[forms[last]] == wanted[1]
            if not ends.any():  # The old filler's class may have been misjudged.
                words = (context.target.form(form).word for form in forms[last].tolist())
                ends = np.array([word.key == word.lemma for word in words], bool)
            fits = begins * (1 + ends)
            table["values"][rows, features.NEAR_CONFIRMED] += _AGREEMENT * fits


def similar_offers(
    context: TranslationContext, sentence: Sentence, examples: RetrievedExamples, locked: int
) -> list[RuleCandidate]:
    """From the sentence with the most words in common, and among those the newest."""
    near = examples.rows["id"][examples.rows["similarity"] > _SIMILAR].tolist()
    standing = context.standing(near)
    found = []
    for row in [row for row, example_id in enumerate(near) if example_id in standing][:_TRIED]:
        example = ExamplePair(examples, row)
        if pattern := _pattern(context, sentence, example, locked):
            found.append((pattern.literals.bit_count(), standing[example.id], pattern))
    return _offers(context, sentence, max(found, key=lambda each: each[:2])[2]) if found else []


def _pattern(
    context: TranslationContext, sentence: Sentence, example: ExamplePair, locked: int
) -> _Pattern | None:
    own, words = example.source["word"].tolist(), sentence.forms["word"].tolist()
    locked |= sum(1 << place for place in sentence.placeables)
    shared = sum(block.size for block in SequenceMatcher(None, own, words).get_matching_blocks())
    if not _SHARED * max(len(own), len(words)) <= shared < max(len(own), len(words)):
        return None
    for place in places_of(locked):
        words[place] = -1
    changes = [
        each for each in SequenceMatcher(None, own, words).get_opcodes() if each[0] != "equal"
    ]
    slots = []
    for change, start, end, first, last in changes:
        if change != "replace" or not example.spans[start, end]["tight"]:
            return None
        replaced = [context.source.form(form).word for form in example.source["form"][start:end]]
        if not can_replace(sentence.words[first:last], replaced):
            return None
        span = example.spans[start, end].item()[:2]
        is_word = sentence.to == "ja" and not replaced[-1].numeral  # A number leaves its counter.
        slots.append(Slot((first, last), _whole_word(context, example, span) if is_word else span))
    literals = span_mask(0, len(words)) - sum(span_mask(*slot.in_input) for slot in slots)
    if not literals or len(slots) > _VARIABLES or _fillers_govern(sentence, literals):
        return None
    if any(a[1] > b[0] for a, b in pairwise(sorted(slot.in_target for slot in slots))):
        return None
    return _Pattern(example, slots, literals, shared)


def _offers(
    context: TranslationContext, sentence: Sentence, pattern: _Pattern
) -> list[RuleCandidate]:
    """The pattern, and the same without any `a` before a variable, which a plural cannot have."""
    example, slots, literals, shared = pattern
    forms, tags = example.target["form"].tolist(), example.target["tag"].tolist()

    def offer(own: list[Slot]) -> RuleCandidate:
        target = context.wordings.target(with_variables(forms, tuple(own)))
        return RuleCandidate(
            literals,
            target,
            Provenance("learned", examples=(example.id,), note="from a similar confirmed sentence"),
            # The models know nothing of a new wording, and charge for each of its words.
            {features.NEAR_CONFIRMED: shared + len(target) + 2},
            not literals & 1,
            literals.bit_length() < len(sentence),
        )

    def with_article(slot: Slot) -> Slot:
        start, end = slot.in_target
        is_free = start > 0 and all(other.in_target[1] != start for other in slots)
        has_one = is_free and context.target.form(forms[start - 1]).word.key in ("a", "an")
        return Slot(slot.in_input, (start - has_one, end))

    edges = tuple((tags[start], tags[end - 1]) for _, (start, end) in slots)
    wider = list(map(with_article, slots))
    return [offer(slots)._replace(tags=edges), *([offer(wider)] if wider != slots else [])]


def _fillers_govern(sentence: Sentence, literals: int) -> bool:
    """Whether the rest is too empty to be translated apart from them, as `I'm` or `I have a`."""
    kept = [sentence.words[n] for n in places_of(literals)]
    if any(word.content and word.pos != Pos.NAME for word in kept):
        return False
    heads = [end - 1 for _, end in gaps_of(literals, len(sentence))]
    if any(sentence.words[n].pos in _PREDICATES for n in heads):
        return True
    # What one has decides between いる, ある and 持つ, and the examples know which.
    verbs = [word.lemma for word in kept if word.pos in (Pos.VERB, Pos.AUXILIARY)]
    return verbs[-1:] == ["have"] and sentence.counts[heads[-1]] > _WELL_KNOWN


def _whole_word(context: TranslationContext, example: ExamplePair, span: Span) -> Span:
    """With the parts of a compound that the alignment left out, as the 私 of 私たち."""

    def is_loose(place: int) -> bool:
        token = example.target[place]
        return token["low"] == UNLINKED and context.target.form(token["form"]).word.pos in _NOUNS

    start, end = span
    while start > 0 and is_loose(start - 1):
        start -= 1
    while end < len(example.target) and is_loose(end):
        end += 1
    return start, end


def can_replace(new: list[Word], old: list[Word]) -> bool:
    """A noun phrase for a noun phrase, or a word for one of its class."""
    if any(word.negative or word.pos == Pos.PUNCTUATION for word in (*new, *old)):
        return False
    if {new[-1].pos, old[-1].pos} == {Pos.NOUN, Pos.PRONOUN}:
        return False  # An article would stay before the pronoun.
    is_loanword = "ァ" <= new[-1].key[0] <= "ヺ"  # The analyser can only guess at a new one.
    if (new[-1].pos in _NOUNS or is_loanword) and old[-1].pos in _NOUNS:
        return not (_opens_clause(new) or _opens_clause(old))
    both_main = len(new) == len(old) == 1 and new[0].content and old[0].content
    if both_main and old[0].form.startswith("VB") and new[0].form.startswith("VB"):
        return new[0].form == old[0].form  # The rest of the pattern has the old one's tense.
    return both_main and (new[0].pos == old[0].pos or new[0].key.isascii())


def _opens_clause(words: list[Word]) -> bool:
    """`at home` and `play soccer` end in a noun, and are no noun phrases."""
    return words[0].key.isascii() and words[0].pos in (Pos.VERB, Pos.AUXILIARY, Pos.PARTICLE)
