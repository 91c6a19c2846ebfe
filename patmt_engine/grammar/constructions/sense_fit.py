"""Marks the rules that give an English noun an unfitting sense, if no example has that noun.

Of such a word the other features know nothing. For known words, this measured no better.
"""

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.formal_words import Topic
from patmt_engine.grammar.rules import Rules, has_any
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext

_LEAST_SHARE, _STRENGTH = 0.55, 30.0
_FORMAL_ENOUGH = 0.7


def mark_side_meanings(
    context: TranslationContext, sentence: Sentence, rules: Rules, topic: Topic
) -> None:
    """Only rules for one content word are judged: in a longer one it may be part of an idiom."""
    table, values = rules.table, rules.table["values"]
    stems = context.target.table["stem"][rules.symbols["form"].clip(0)]
    content = sum(1 << place for place, word in enumerate(sentence.words) if word.content)
    is_judged = (values[:, features.PRIORITY] <= 0) & (values[:, features.CLAUSES] == 0)
    for unit in sentence.outline.units:
        if sentence.word_class(unit.start) != "noun" or sentence.counts[unit.start]:
            continue
        senses = context.senses.of(unit.lemma, "noun")
        weights = [sense.weight(topic) for sense in senses]
        least = _LEAST_SHARE * max(weights, default=0)
        fitting = (s.japanese for s, weight in zip(senses, weights, strict=True) if weight >= least)
        if forms := [form for each in fitting for form in context.wordings.of(each).forms[:1]]:
            wanted = context.target.table["stem"][forms]
            lacks = ~has_any(rules, (stems[:, None] == wanted).any(axis=1))
            marked = lacks & is_judged & (table["literals"] & content == 1 << unit.start)
            formality = min(topic.formality, _FORMAL_ENOUGH)
            values[marked, features.SIDE_MEANING] += _STRENGTH * formality**2
