"""Patterns for English prepositions, labels and final marks."""

import math
from collections.abc import Iterator

from patmt_engine.grammar import features
from patmt_engine.grammar.constructions.english_clauses import BY_GRAMMAR
from patmt_engine.grammar.constructions.senses import Senses
from patmt_engine.grammar.dictionary.formal_words import Topic
from patmt_engine.grammar.rule_candidates import RuleCandidate, Target, Wordings
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.english_syntax.outline import Phrase
from patmt_engine.text.english_syntax.relations import relation
from patmt_engine.text.english_syntax.tagging import Tag

_SOFTWARE = Topic(1, {"manuals": 1})


def phrase_offers(
    sentence: Sentence, senses: Senses, wordings: Wordings, topic: Topic
) -> Iterator[RuleCandidate]:
    """`X1 because of X2` becomes `X2 により X1`."""
    for phrase in sentence.outline.phrases:
        literals = span_mask(phrase.preposition.start, phrase.preposition.end)
        if phrase.is_amount and (amount := relation(phrase.preposition.key, "amount")):
            before, after = amount.to_verb[0].split("X")
            word = wordings.of(before + after, verbatim=False)
            values = {features.CONSTRUCTIONS: 1.0, features.FORMAL_FIT: topic.formality}
            order: Target = (word, 0) if before else (0, word)
            yield RuleCandidate(literals, order, BY_GRAMMAR, values, False, True)
            continue
        for particle, doubt in _particles(phrase, senses, topic).items():
            said = wordings.of(particle, verbatim=False)
            values = {
                features.CONSTRUCTIONS: 1,
                features.CONSTRUCTION_WORDS: topic.formality * len(said.forms),
                features.FORMAL_FIT: topic.formality,
                features.LATE_SENSE: doubt,
            }

            target = (1, said, 0) if phrase.follows else (0, said)
            yield RuleCandidate(literals, target, BY_GRAMMAR, values, phrase.follows, True)


def _particles(phrase: Phrase, senses: Senses, topic: Topic) -> dict[str, float]:
    key = phrase.preposition.key
    if not (found := relation(key, "preposition")):
        return {}
    if key == "for" and phrase.is_duration:
        return {"間": 0.0}
    to_verb = () if phrase.follows and not phrase.verb else found.to_verb
    to_noun = found.to_noun if phrase.follows and phrase.after_noun else ()
    doubts = {each: math.log1p(rank + bool(to_verb)) for rank, each in enumerate(to_noun)}
    doubts |= {
        each: math.log1p(rank)
        for rank, each in enumerate(to_verb or () if doubts else found.to_verb)
    }
    if phrase.verb and (verbs := senses.of(phrase.verb.head.lemma, "verb")):
        usage = max(verbs, key=lambda sense: sense.weight(topic)).usage
        frame = usage.frame if usage else {}
        if governed := [particle for particle in sorted(frame) if f"{key} X" in frame[particle]]:
            return {each: doubt + 1 for each, doubt in doubts.items()} | {governed[-1]: 0.0}
    return doubts


def label_offers(sentence: Sentence, senses: Senses, wordings: Wordings) -> Iterator[RuleCandidate]:
    """The `Save` of `Click Save` is 「保存」."""
    for start, end in sentence.outline.labels:
        word = sentence.words[start]
        found = [each for each in senses.of(word.lemma, "verb") if each.japanese.endswith("する")]
        found = [each for each in found if each.listed] or senses.of(word.lemma, "noun")
        found = sorted(found, key=lambda sense: -sense._replace(attested=0).weight(_SOFTWARE))
        for sense in found[:1]:
            texts = "「", sense.japanese.removesuffix("する"), "」"
            target = tuple(wordings.of(text, verbatim=False) for text in texts)
            values = {
                features.CLAUSES: 3,
                features.VOCABULARY: 1,
            }
            yield RuleCandidate(span_mask(start, end), target, sense.provenance, values)


def ending_offers(sentence: Sentence, wordings: Wordings) -> Iterator[RuleCandidate]:
    """The clause's pattern has ended the sentence, and nothing must be added to it."""
    last = len(sentence) - 1
    if sentence.outline.clauses and last and sentence.words[last].key in (".", "?"):
        values = {features.CONSTRUCTIONS: 1, features.CONSTRUCTION_WORDS: 1}
        stop = wordings.of("。", verbatim=False)
        if (
            sentence.words[last].key == "."
            or sentence.outline.clauses[-1].group.form is Tag.INVERTED
        ):
            yield RuleCandidate(1 << last, (0, stop), BY_GRAMMAR, values, True)
