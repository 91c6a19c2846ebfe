"""Writes noun phrases and compounds, and wraps a phrase in its relation."""

import unicodedata
from collections.abc import Sequence

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.rule_candidates import Provenance, Wording
from patmt_engine.text.inflection import english_bases, english_forms
from patmt_engine.transfer.generation.context import Context
from patmt_engine.transfer.generation.parts import Part, filled, first_word, node, word
from patmt_engine.transfer.tables import word_class, word_values
from patmt_engine.transfer.tree import OBJECT, OWNER, SUBJECT, Branch, LexicalUnit

_COMPOUND = Provenance("rule", note="a compound, composed of its parts")
_NUMERAL = Provenance("copied", note="a reference numeral")
_FOCUS = {
    **dict.fromkeys(("だけ", "のみ", "しか"), "only X"),
    **dict.fromkeys(("さえ", "すら"), "even X"),
    **dict.fromkeys(("など", "等"), "X , etc."),
    **dict.fromkeys(("ほど", "くらい", "ぐらい"), "about X"),
    "ずつ": "X at a time",
}
_NUMERAL_LINKS = {"~": "to", "-": "to", "又は": "or", "または": "or"}
_UNSAID_COUNTERS = ("people", "person", "cases", "copies", "companies")
_CALENDAR = ("date", "day of the month", "time", "month")


def noun_phrase(
    context: Context, branch: Branch, children: Sequence[Branch], *, article: bool = True
) -> list[Part]:
    children = [child for child in children if not _starts_range(child)]
    joined = [child for child in children if "joins" in child.traits]
    before = [child for child in children if _precedes(child) and child not in joined]
    after = [child for child in children if child not in (*joined, *before)]
    core: list[Part] = [
        *(context.dependent(child) for child in sorted(before, key=_is_descriptive)),
        *content_words(context, branch, _noun_form(context, branch)),
        *_labels(context, branch),
    ]
    modifies = "before" in branch.traits and branch.relation == "X"
    if article and not modifies and first_word(core).lower() not in word_class("determiners"):
        core.insert(0, context.nouns.article(branch))
    following = map(context.dependent, sorted(after, key=_distance))
    parts = [*map(context.dependent, joined), *core, *following]
    for mark in sorted(branch.chunk.focus & _FOCUS.keys()):
        parts = filled(_FOCUS[mark], parts)
    return parts


def content_words(context: Context, branch: Branch, head_form: str | None = None) -> list[Part]:
    """The chunk's own words. `head_form` replaces the one that inflects."""
    words: list[Node] = []
    quantities = context.source.quantities
    for unit in branch.units:
        if unit.wraps and words:
            # The 以上 of 重さ5kg以上 applies to the amount alone.
            is_counted = (words[-1].start, words[-1].end) in quantities or words[-1].fillers
            first = len(words) - 1 if is_counted else 0
            parts, start = (
                filled(unit.chosen.english, words[first:]),
                min(w.start for w in words[first:]),
            )
            words[first:] = [node(start, unit.span[1], parts, _COMPOUND)]
        elif unit.kind == "count":
            words.insert(0, word(unit, _without_counter(unit)))
        elif unit.chosen.english and not unit.wraps:
            words.append(word(unit, head_form if unit is branch.head else _singular(unit)))
    if len(words) > 1 and first_word(words) == "per":
        words.append(words.pop(0))
    if len(words) == 2 and branch.units[0].chosen.english == "most" and branch.head:
        return _superlative(branch, branch.head) or list(words)
    dated = quantities.get(branch.units[-1].span) if branch.units else None
    if len(words) == 2 and dated and dated.note in _CALENDAR:
        is_day = (words[0].start, words[0].end) in quantities and dated.note == "time"
        return [words[1], "on" if is_day else "" if dated.note == "time" else "of", words[0]]
    return list(words)


def _singular(unit: LexicalUnit) -> str | None:
    """A noun that modifies another is singular: `store terminal`."""
    english = unit.chosen.english
    if (
        unit.kind != "noun"
        or "listed" not in unit.chosen.traits
        or english in word_class("plural_modifiers")
    ):
        return None
    bases = english_bases(english)[:1]
    return next((base for base, tag in bases if tag == "NNS" and english.endswith("s")), None)


def _superlative(branch: Branch, adjective: LexicalUnit) -> list[Part]:
    forms = (
        english_forms(adjective.chosen.english, "adjective")
        if adjective.kind == "adjective"
        else []
    )
    return [
        node(*branch.chunk.core, [word(adjective, form)], _COMPOUND)
        for form, tag in forms
        if tag == "JJS"
    ]


def verb_words(context: Context, branch: Branch, inflected: str) -> list[Part]:
    """The other words of a compound verb follow it: 自動調整する is `adjust automatically`."""
    *others, verb = content_words(context, branch, inflected) or [inflected]
    return [verb, *others]


def comparative(adjective: Branch) -> str | None:
    """Its comparative, if it is compared with something."""
    is_compared = any(child.relation == "than X" for child in adjective.children)
    if not is_compared and (adjective.chunk.particle != "ほど" or adjective.ending.is_negated):
        return None
    forms = english_forms(adjective.english, "adjective")
    return next((form for form, tag in forms if tag == "JJR"), None)


def quantifier(context: Context, adjective: Branch, noun: Branch) -> str | None:
    """The English for 多い or 少ない before their subject, unless the user has their own."""
    if "quantifying" not in adjective.facts or "own" in adjective.word_traits:
        return None
    choices = ("many", "a lot of") if adjective.chunk.text.startswith("多") else ("few", "little")
    return choices[context.nouns.agreement(noun) != "plural"]


def in_relation(context: Context, branch: Branch, parts: list[Part]) -> list[Part]:
    relation = "of X" if branch.relation == OWNER else branch.relation
    if relation in (SUBJECT, OBJECT, ""):
        return parts
    if relation == "X's":
        return parts if "pronoun" in branch.facts else [*parts, "'s"]
    if relation == "X and" and not _is_last_conjunct(branch):
        return [*parts, ","]
    is_adverb = "deictic" in branch.facts or (
        first_word(parts) in word_class("places_as_adverbs") and not branch.children
    )
    is_adverb |= first_word(parts) in ("in", "on", "at")
    if is_adverb and relation in ("in X", "on X", "at X", "as for X"):
        relation = "X"
    start = [child for child in branch.children if _starts_range(child)]
    if start and relation != "X":
        relation = "to X"
    return [*map(context.dependent, start), *filled(relation, parts)]


def is_attributive(branch: Branch) -> bool:
    """Whether an adjective or a verb can stand before its noun."""
    chunk, ending = branch.chunk, branch.ending
    if not (chunk.ending and chunk.is_adnominal and branch.relation == "that S"):
        return False
    if ending.is_negated or ending.layers or ending.traits & {"becoming", "making", "you", "we"}:
        return False
    if chunk.kind == "verb":
        done = ending.traits & {"past", "continuous"} and "existing" not in branch.facts
        by_person = branch.parent is not None and "agent" in branch.parent.facts
        short = " " not in branch.english.removeprefix("be ")
        return bool(done) and short and not branch.children and not by_person
    return chunk.kind == "adjective" and all(map(_grades, branch.children))


def _grades(child: Branch) -> bool:
    chunk = child.chunk
    paired = chunk.kind == "adjective" and child.is_joined and not child.children
    return chunk.kind == "adverb" or chunk.manner or paired


def _starts_range(child: Branch) -> bool:
    """Whether `in_relation` writes it, before its parent."""
    parent = child.parent
    if child.case != "から" or child.chunk.before_noun or not (parent and parent.parent):
        return False
    is_phrase = parent.chunk.kind == "noun" and not parent.chunk.ending
    return is_phrase and parent.relation not in (SUBJECT, OBJECT, "", "X's", "X and")


def _is_last_conjunct(branch: Branch) -> bool:
    parent = branch.parent
    if parent is None or ("joins" in parent.traits and parent.chunk.host == "noun"):
        return False
    return [child for child in parent.children if "joins" in child.traits][-1:] == [branch]


def _precedes(child: Branch) -> bool:
    is_adverb = child.chunk.kind == "adverb" or child.chunk.manner
    # 前年比8% is `8% from a year earlier`.
    if is_adverb and child.english.startswith("from "):
        return False
    return "before" in child.traits or is_adverb or is_attributive(child)


def _is_descriptive(child: Branch) -> bool:
    """Determiners and numbers come before adjectives."""
    is_determiner = child.chunk.kind in ("determiner", "adverb") or child.relation == "X's"
    return not (is_determiner or "count" in child.facts)


def _distance(child: Branch) -> tuple[bool, int]:
    """A clause follows the phrases; otherwise the order is the mirror of the Japanese."""
    return child.chunk.host == "clause", -child.start


def _noun_form(context: Context, branch: Branch) -> str | None:
    head = branch.head
    if not head:
        return None
    cases = word_values("pronouns").get(head.chosen.english.lower())
    if cases and branch.parent and branch.relation != SUBJECT and not branch.chunk.ending:
        return cases.split("/")[branch.relation == "X's"]
    is_denied = branch.parent is not None and not branch.parent.relation.startswith("without")
    if "indefinite" in branch.facts and branch.relation == SUBJECT and is_denied:
        return head.chosen.english.replace("anyone", "no one").replace("anything", "nothing")
    if "count" in branch.facts and "before" in branch.traits:
        return _without_counter(head)
    return context.nouns.form(branch, head)


def _without_counter(unit: LexicalUnit) -> str:
    """Before a noun, 3人の is just the number."""
    number, _, counter = unit.chosen.english.rpartition(" ")
    if counter in word_class("partitives"):
        return f"{number} {counter} of"
    return number if counter in _UNSAID_COUNTERS else unit.chosen.english


def _labels(context: Context, branch: Branch) -> list[Part]:
    chunk, written = branch.chunk, context.source.sentence.written
    parts: list[Part] = []
    if chunk.numeral:
        parts.append(Node(*chunk.numeral, _numerals(context, *chunk.numeral), _NUMERAL))
    if chunk.brackets:
        opening, end = chunk.brackets
        inner = [context.sentence(branch.inner)] if branch.inner else []
        parts += [written(opening, opening + 1), *inner, written(end - 1, end)]
    return parts


def _numerals(context: Context, start: int, end: int) -> tuple[Wording, ...]:
    """Numerals and the links between them take turns."""
    pieces = []
    for place in range(start, end):
        text = unicodedata.normalize("NFKC", context.source.sentence.written(place, place + 1))
        if (place - start) % 2:
            usual = "and" if place == end - 2 else ","
            pieces.append(Wording(_NUMERAL_LINKS.get(context.source.words[place].key, usual), ()))
        else:
            pieces.append(Wording(text, (), True))
    return tuple(pieces)
