"""Keeps a count that stands after its noun with that noun: 望遠鏡を三台 is `three telescopes`."""

from collections.abc import Iterator
from decimal import Decimal

from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.constructions.english_clauses import BY_GRAMMAR
from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.dictionary.formal_words import LISTED
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Target
from patmt_engine.grammar.rules import Rules, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.models.corpus.vocabulary import stem_of
from patmt_engine.text.counting import Count
from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.grammar import word_list
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.quantities.spelling import english_numbers
from patmt_engine.text.quantities.units import units_by_spelling
from patmt_engine.text.tokens import Pos

_NOUNS = 3


def count_offers(constraints: Constraints, locked: int) -> Iterator[RuleCandidate]:
    context, sentence, *_ = constraints
    for count in sentence.counted:
        own = span_mask(count.noun_end, count.end)
        nouns = list(dict(_nouns(constraints, count)).items())[:_NOUNS]
        has_modifiers = count.phrase < count.noun
        for rank, (noun, provenance) in enumerate(nouns):
            measure = _measure(sentence, count, noun)
            plural = next((form for form, tag in english_forms(noun, "noun") if tag == "NNS"), noun)
            is_mass = noun in word_list("en", "uncountable") or count.measure == "杯"
            is_one = count.value == 1 and not measure
            said = context.wordings.of(noun if is_one or is_mass else plural)
            for number in _numbers(sentence, count):
                words = [context.wordings.of(w, verbatim=False) for w in (number + measure).split()]
                target: Target = (*words, 0, said) if has_modifiers else (*words, said)
                literals = own | span_mask(count.noun, count.noun_end)
                yield from _rules(sentence, count, literals, target, provenance, rank)
        taught = sum(word.mask for word in constraints.words)
        if nouns and not (locked | taught) & span_mask(count.noun, count.noun_end):
            continue
        # The other rules must translate the noun: it is unknown, or the user's term.
        number = _numbers(sentence, count)[0] + _measure(sentence, count, "")
        words = [context.wordings.of(word, verbatim=False) for word in number.split()]
        yield from _rules(sentence, count, own, (*words, 0), BY_GRAMMAR, 0)


def _rules(
    sentence: Sentence, count: Count, literals: int, target: Target, origin: Provenance, doubt: int
) -> Iterator[RuleCandidate]:
    """A rule that takes in the particle may also put the noun after what follows it."""
    values = {features.CONSTRUCTIONS: 1, features.LATE_SENSE: doubt, features.BY_RULE: 1}

    leading = 0 in target
    yield RuleCandidate(literals, target, origin, values, leading)
    if count.start > count.noun_end and count.end < len(sentence):
        yield RuleCandidate(literals, (int(leading), *target), origin, values, leading, True)


def _numbers(sentence: Sentence, count: Count) -> list[str]:
    in_digits = sentence.words[count.start].key[0].isdigit()
    numbers = english_numbers(Decimal(int(count.value)), in_digits=in_digits)
    return [*numbers[:1], "a"] if count.value == 1 else numbers[:2]


def _measure(sentence: Sentence, count: Count, noun: str) -> str:
    if not count.measure and noun not in word_list("en", "uncountable") | {"paper", "wine", "beer"}:
        return ""
    units = units_by_spelling("ja").get(sentence.words[count.end - 1].key, [])
    names = [(unit.singular if count.value == 1 else unit.plural)[0] for unit in units]
    return f" {next(filter(None, names), 'piece' if count.value == 1 else 'pieces')} of"


def _nouns(constraints: Constraints, count: Count) -> Iterator[tuple[str, Provenance]]:
    """The user's first, then by the examples, the vocabulary and the dictionaries."""
    context, sentence, *_ = constraints
    key = sentence.key(count.noun, count.noun_end)
    entries = [m.entry for m in context.glossary.matches([key])[key] if not m.entry.is_pattern]
    if own := [entry for entry in entries if entry.priority > 0]:
        yield from ((entry.english, entry_provenance(entry)) for entry in own)
        return
    stem = context.source.stem_for(stem_of(sentence.words[count.noun]))
    if stem is not None and count.noun_end == count.noun + 1:
        partners, total = context.model.partners(stem, "ja")
        for word, times in partners[:3]:
            if word.pos == Pos.NOUN and times > total / 5:
                note = f"from the word dictionary's {key} = {word.lemma}"
                yield word.lemma, Provenance("rule", times / total, note=note)
    if listed := vocabulary()["noun"].get(key):
        yield listed.english[0], LISTED
    yield from ((e.english, entry_provenance(e)) for e in entries[:2] if e.pos.endswith("noun"))


def mark_lost_counts(sentence: Sentence, rules: Rules) -> None:
    """Those rules lose that have the number, but nothing to tie it to its noun."""
    literals, values = rules.table["literals"], rules.table["values"]
    for count in sentence.counted:
        has_number, has_noun = (literals >> n & 1 != 0 for n in (count.start, count.noun_end - 1))
        values[:, features.COUNTS] += (
            has_number & ~has_noun & (values[:, features.CONSTRUCTIONS] == 0)
        )
