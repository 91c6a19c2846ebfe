"""Offers each name whole, and marks the rules that would change one or guess a title."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import jaconv
import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.loanwords import GUESSED, guess_loanword
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import Rules, has_any, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.text.asides import initialisms, read_span
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.names import Name, find_names
from patmt_engine.text.romanise import spell
from patmt_engine.text.tokens import Pos, Word

_ROMANISED = Provenance("rule", note="romanised from its reading")
_FROM_BRACKETS = Provenance("rule", note="romanised from the reading in brackets")
_TITLES = ("Mr.", "Mr", "Mrs.", "Mrs", "Ms.", "Ms")
_BRACKETED = re.compile(r"\s*[(（]\s*([^)）、,，/／]+)")
_KANJI = re.compile("[一-龥々]")
_WELL_KNOWN, _RARE = 25, 10
_LONGEST = 6


class SpelledName(NamedTuple):
    name: Name
    english: str
    provenance: Provenance
    is_sure: bool
    """The text or a dictionary gives the reading of the whole."""


def spelled_names(constraints: Constraints) -> list[SpelledName]:
    """None of them touches what the user has decided."""
    context, sentence, hits, *_ = constraints
    if sentence.language == "en":
        return []
    names = {(n.start, n.end): (n, _ROMANISED) for n in find_names(sentence.tokens) if n.parts}
    for name, provenance in (
        *_guessed(constraints, names),
        *_listed(constraints),
        *_read(constraints, names),
    ):
        names[name.start, name.end] = name, provenance
    own = [hit for found in hits.values() for hit in found[:1] if hit.entry.priority > 0]
    decided = [*own, *constraints.terms, *(word.hit for word in constraints.taught)]
    sure = [name for name, provenance in names.values() if provenance != _ROMANISED]
    return [
        SpelledName(name, name.written(context.name_order), provenance, provenance != _ROMANISED)
        for name, provenance in names.values()
        if not any(hit.start < name.end and name.start < hit.end for hit in decided)
        and (name in sure or not any(n.start < name.end and name.start < n.end for n in sure))
    ]


def _guessed(
    constraints: Constraints, found: Iterable[tuple[int, int]]
) -> Iterator[tuple[Name, Provenance]]:
    """The tokenizer takes any unknown word in katakana for a name."""
    context, sentence, hits, *_ = constraints
    for start, end in found:
        key = sentence.key(start, end)
        is_new = end == start + 1 and not sentence.counts[start] and (start, end) not in hits
        if (
            is_new
            and not context.glossary.names(key)
            and (guess := guess_loanword(key, context.glossary))
        ):
            yield Name(start, end, (guess,)), GUESSED


def _listed(constraints: Constraints) -> Iterator[tuple[Name, Provenance]]:
    """A word that the tokenizer can read keeps that reading: a dictionary lists all possible."""
    context, sentence, hits, *_ = constraints
    glossary, words, covered = context.glossary, sentence.words, 0
    for start in range(len(words)):
        for end in range(min(start + _LONGEST, len(words)), max(start, covered), -1):
            if (
                not (entries := glossary.names(sentence.key(start, end)))
                or start < covered
                or (start, end) in hits
            ):
                continue
            run = words[start:end]
            is_odd = any(w.pos == Pos.NAME or not w.reading for w in run) or all(
                len(w.key) == 1 and _KANJI.match(w.key) and w.value is None for w in run
            )
            is_read = len(run) == 1 and (bool(run[0].reading) and _KANJI.match(run[0].key))
            if is_odd and not is_read and (len(run) > 1 or sentence.counts[start] < _RARE):
                parts = tuple(entries[0].english.split())
                is_full = "person" in entries[0].note and len(parts) == 2
                is_full &= bool(_KANJI.match(run[0].key))
                yield (
                    _framed(Name(start, end, parts, is_full), run[-1]),
                    entry_provenance(entries[0]),
                )
                covered = end


def _framed(name: Name, last: Word) -> Name:
    """Renshoji is Rensho-ji Temple."""
    frame = word_map("ja", "kinds_of_place").get(last.key, "").replace("_", " ")
    if frame and len(name.parts) == 1 and name.end - name.start > 1:
        ending = frame[2:].split()[0] if frame.startswith("X-") else spell(last.reading, last.key)
        if ending and name.parts[0][2:].endswith(ending):
            return name._replace(parts=(name.parts[0].removesuffix(ending),), frame=frame)
    return name


def _read(
    constraints: Constraints, found: dict[tuple[int, int], tuple[Name, Provenance]]
) -> Iterator[tuple[Name, Provenance]]:
    """A reading in brackets spells a name, or a word that no dictionary has."""
    _, sentence, hits, *_ = constraints
    for first, _ in sentence.omitted:
        after = _BRACKETED.match(sentence.text, first - (sentence.text[first] not in "(（"))
        end = sum(token.end <= after.start() for token in sentence.tokens) if after else 0
        if not after or (start := read_span(sentence.tokens[:end], after[1].strip())) is None:
            continue
        known = found.get((start, end), (None,))[0]
        is_name = any(word.pos == Pos.NAME for word in sentence.words[start:end])
        is_word = (start, end) in hits or (end == start + 1 and sentence.counts[start] >= _RARE)
        if is_word and not is_name:
            continue
        kana, written = jaconv.kata2hira(after[1].strip()), sentence.key(start, end)
        parts = _parts(re.split("[・ 　]+", kana), sentence, start, bool(known and known.is_full))
        spelled = tuple(spell(part, written).capitalize() for part in parts)
        is_full = len(parts) == 2 and (is_name or bool(known))
        yield _framed(Name(start, end, spelled, is_full), sentence.words[end - 1]), _FROM_BRACKETS


def _parts(parts: list[str], sentence: Sentence, start: int, is_full: bool) -> list[str]:
    family = sentence.words[start].reading
    if is_full and len(parts) == 1 and parts[0].startswith(family) and parts[0] != family:
        return [family, parts[0].removeprefix(family)]
    return parts


def name_offers(constraints: Constraints, names: Sequence[SpelledName]) -> Iterator[RuleCandidate]:
    context, sentence, *_ = constraints
    for name, english, provenance, is_sure in names:
        size, is_known = name.end - name.start, sentence.counts[name.start] >= _WELL_KNOWN
        values = {features.NAMES: 1.0, features.NAME_WORDS: size - 1 + 2.0 * is_sure}
        literals = span_mask(name.start, name.end)
        # The `no` of Minamoto no Yoritomo denies nothing.
        wording = context.wordings.of(english.replace(" no ", " "))._replace(text=english)
        if size > 1 or not is_known:
            yield RuleCandidate(literals, (wording,), provenance, values)
        if _has_honorific(sentence, name):
            values = {**values, features.NAME_WORDS: size}
            yield RuleCandidate(literals | 1 << name.end, (wording,), provenance, values)
    if sentence.language == "en":
        yield from _english_names(constraints)


def _has_honorific(sentence: Sentence, name: Name) -> bool:
    return any(w.key in word_list("ja", "honorifics") for w in sentence.words[name.end :][:1])


def _english_names(constraints: Constraints) -> Iterator[RuleCandidate]:
    """In katakana if a dictionary has the whole or each part; else copied."""
    context, sentence, *_ = constraints
    for is_name, run in groupby(range(len(sentence)), lambda n: sentence.words[n].pos == Pos.NAME):
        places = list(run)
        start, end = places[0], places[-1] + 1
        if not is_name or min(sentence.counts[start:end]) >= _RARE:
            continue
        whole = context.glossary.names(sentence.key(start, end))[:1]
        each = [context.glossary.names(sentence.key(n, n + 1))[:1] for n in places]
        entries = whole or [found[0] for found in each if found] * all(each)
        literals, size = span_mask(start, end), end - start
        if entries and (
            (size > 1 and whole) or not any(_KANJI.search(e.japanese) for e in entries)
        ):
            wording = context.wordings.of("・".join(entry.japanese for entry in entries))
            values = {features.NAMES: 1.0, features.NAME_WORDS: size + 1.0}
            yield RuleCandidate(literals, (wording,), entry_provenance(entries[0]), values)
        elif size > 1:
            wording = context.wordings.of(sentence.written(start, end))
            values = {features.NAMES: 1.0, features.NAME_WORDS: size - 1.0}
            yield RuleCandidate(literals, (wording,), Provenance("copied"), values)


def mark_misnamed(
    constraints: Constraints,
    names: Sequence[SpelledName],
    rules: Rules,
    examples: RetrievedExamples,
) -> None:
    """The user's own examples may spell a name as they like, but not cut it in two."""
    context, sentence, *_ = constraints
    table = rules.table
    literals, marks = table["literals"], table["values"][:, features.MISNAMED]
    words = context.target.table["word"][rules.symbols["form"].clip(0)]

    def says(*keys: str) -> Array:
        forms = [number for key in keys for number in context.wordings.of(key).forms[:1]]
        return has_any(rules, np.isin(words, context.target.table["word"][forms]))

    for place in initialisms(sentence.text, sentence.tokens, sentence.brackets):
        has_it = literals >> place & 1 != 0
        marks += has_it != says(jaconv.z2h(sentence.written(place, place + 1), ascii=True))
    if not names:
        return
    supplied = [each.id for each in context.memories.values() if each.is_starter]
    is_users = np.append(False, ~np.isin(examples.rows["memory"], supplied))[table["examples"]]
    is_users = is_users.any(axis=1) | (table["values"][:, features.PRIORITY] > 0)
    is_ours = table["values"][:, features.NAME_WORDS] > 0
    named = 0
    for name, english, _, is_sure in names:
        mask = span_mask(name.start, name.end)
        named |= mask
        touches, whole = literals & mask != 0, literals & mask == mask
        is_rare = min(sentence.counts[name.start : name.end]) < _RARE
        is_pieces = all(len(word.key) == 1 for word in sentence.words[name.start : name.end])
        is_addressed = _has_honorific(sentence, name) and bool(
            _KANJI.match(sentence.keys[name.start])
        )
        if name.is_full or is_sure or is_addressed or (name.frame == "X" and is_pieces and is_rare):
            keeps = is_users & (whole | (name.is_full and not is_sure and not is_rare))
            if name.is_full and context.has_name_order:
                keeps &= whole & _comes_first(rules, words, constraints, english)
            marks += (
                touches & ~keeps & ~(is_ours & whole) & (table["values"][:, _TAUGHT] <= 0).all(1)
            )
    marks += 2 * (says(*_TITLES) & ~(is_users & (literals & named != 0)))


_TAUGHT = [features.ENFORCED, features.LEARNED, features.PRIORITY]


def _comes_first(rules: Rules, words: Array, constraints: Constraints, english: str) -> Array:
    """Whether a rule has the name's two parts in this order."""
    context = constraints.context
    first, *_, last = context.target.table["word"][list(context.wordings.of(english).forms)]
    totals = np.append(0, np.cumsum((words == first) & (np.roll(words, -1) == last)))
    starts = rules.table["start"]
    return np.asarray(totals[starts + rules.table["length"] - 1] > totals[starts])
