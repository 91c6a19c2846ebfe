"""The built-in patterns and words for one sentence."""

from collections.abc import Iterator

from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.constructions.counts import count_offers
from patmt_engine.grammar.constructions.derived_words import derived_offers
from patmt_engine.grammar.constructions.english_clauses import EnglishClauses
from patmt_engine.grammar.constructions.english_phrases import (
    ending_offers,
    label_offers,
    phrase_offers,
)
from patmt_engine.grammar.dictionary.formal_words import FORMAL, Topic, formal_offers
from patmt_engine.grammar.rule_candidates import RuleCandidate


def built_in_offers(constraints: Constraints, locked: int, topic: Topic) -> Iterator[RuleCandidate]:
    context, sentence, hits, *_ = constraints
    senses, wordings = context.senses, context.wordings

    yield from formal_offers(sentence, hits, context.inflector, topic, locked)
    if sentence.language == "ja":
        yield from count_offers(constraints, locked)
        return
    yield from derived_offers(sentence, hits, senses, wordings, topic)
    if context.is_led_by_starter:
        yield from label_offers(sentence, senses, wordings)
    if topic.formality >= FORMAL:
        yield from EnglishClauses(sentence, senses, wordings, topic).offers()
        yield from phrase_offers(sentence, senses, wordings, topic)
        yield from ending_offers(sentence, wordings)
