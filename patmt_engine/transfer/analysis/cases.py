"""Works out what the particles leave unsaid: transitivity, the case of は, the classes of nouns."""

import re

from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import class_endings, word_class
from patmt_engine.transfer.tree import Branch

TIMES = frozenset(["deictic", "clock", "date", "period", "duration"])

_NOUN_CLASSES = ("period", "place", "surface", "point", "path", "cause", "agent", "person")
_VERB_CLASSES = (
    *("saying", "requesting", "referring", "moving", "existing", "stative", "creating"),
    *("humble", "honorific", "thinking", "quantifying", "ongoing", "personal"),
)
_QUANTITY_FACTS = {
    "time": "clock",
    "date": "date",
    "day of the month": "date",
    "month": "period",
    "year": "period",
    "decade": "period",
    "duration": "duration",
    "age": "deictic",
    "ordinal": "adjectival",
}
_DURATION = re.compile(r"(?:秒|分|時間|日|週|[かヶカヵケ箇]月|年)間?$")
_LONG_TIMES = (
    "長期間",
    "長時間",
    "長年",
    "短時間",
    "一日",
    "半年",
    "数日",
    "数年",
    "数分",
    "数時間",
)
_INTRANSITIVE_ENDING = re.compile("[かがさたなまらわばれ]る$")
_CALENDAR_WORDS = ("today", "tomorrow", "yesterday", "this ", "next ", "last ")
_PERSONAL = ("i", "we", "you", "he", "she", "they", "it")
_FEWEST_PARTICLES = 4


def describe(branch: Branch, source: SourceSentence, usage: Usage) -> None:
    """Fills in the facts that need only the branch itself and its children."""
    chunk = branch.chunk
    if chunk.kind == "noun":
        branch.facts |= _noun_facts(branch, source)
    if chunk.kind == "verb" or (chunk.kind == "adjective" and branch.units):
        spellings = source.spellings(*branch.units[-1].span, verb=True)
        branch.facts |= {
            name for name in _VERB_CLASSES if not word_class(name).isdisjoint(spellings)
        }
    if chunk.kind == "verb":
        branch.transitive = _is_transitive(branch, source, usage)
    branch.transitive |= "making" in branch.ending
    if branch.inner and chunk.is_quotation and chunk.particle == "と":
        for each in branch.inner.walk():
            each.facts.add("spoken")
    if chunk.nominaliser:
        branch.facts.add("nominal")
    if chunk.comma:
        branch.facts.add("comma")
    if chunk.text in word_class("question_words") and not chunk.is_everyone:
        branch.facts.add("indefinite" if "も" in chunk.focus else "question")
    subject = branch.with_case("が", "は")
    if subject and subject.chunk.text.endswith(class_endings("measure")):
        branch.facts.discard("quantifying")
    if chunk.ending:
        _resolve_topics(branch)


def _noun_facts(branch: Branch, source: SourceSentence) -> set[str]:
    chunk = branch.chunk
    if chunk.is_quotation:
        return {"quote"}
    key, last = source.key(*chunk.core), source.words[chunk.core[1] - 1]
    facts = _quantity_facts(branch, source)
    if not facts:
        facts = {name for name in _NOUN_CLASSES if key.endswith(class_endings(name))}
    tests = {
        "deictic": key in word_class("deictic")
        or (key.startswith(("今月", "来月", "先月")) and not facts),
        "duration": key in _LONG_TIMES,
        "pronoun": branch.english.lower() in _PERSONAL,
        "agent": branch.english.lower() in _PERSONAL[:-2],
        "event": last.conjugation == "サ変可能",
        "name": last.pos == Pos.NAME or source.words[chunk.core[0]].pos == Pos.NAME,
        "place": last.pos == Pos.NAME,
        "calendar": branch.english.startswith(_CALENDAR_WORDS),
        "claim": key == "請求項",
        "numeral": chunk.numeral is not None,
        "adjectival": branch.units[-1].kind == "adjective",
    }
    facts |= {name for name, holds in tests.items() if holds}
    return facts - {"period"} if facts & {"deictic", "duration"} else facts


def _quantity_facts(branch: Branch, source: SourceSentence) -> set[str]:
    """Of a chunk that is a quantity, apart from affixes."""
    words = [unit for unit in branch.units if not unit.wraps]
    spans = [unit.span for unit in words[-1:] if unit.span in source.quantities]
    if not spans:
        has_unit = len(words) > 1 and words[-2].span in source.quantities
        return {"count"} if has_unit and "fixed" in words[-1].chosen.traits else set()
    note = source.quantities[spans[0]].note
    if note == "measurement":
        return {"count"}
    if note in ("amount", "range") and _DURATION.search(source.key(*spans[0])):
        return {"duration", "count"}
    return {_QUANTITY_FACTS.get(note, "count")}


def _is_transitive(branch: Branch, source: SourceSentence, usage: Usage) -> bool:
    unit = branch.units[-1]
    if "causative" in branch.ending:
        return True
    listed = next((s for s in unit.senses if s.provenance.origin == "rule" or s.frame), None)
    if branch.with_case("を") and "を" not in (listed.frame if listed else ()):
        return True
    if any("vi" in sense.traits for sense in unit.senses):
        return "passive" in branch.ending and "personal" not in branch.facts
    if branch.with_case("を") or "passive" in branch.ending or listed:
        return True
    particles = usage.particles_before([word.key for word in source.words[slice(*unit.span)]])
    if particles["を"] + particles["が"] + particles["に"] >= _FEWEST_PARTICLES:
        return 3 * particles["を"] > particles["が"] + particles["に"]
    lemma = source.lemma(*unit.span)
    return not unit.chosen.english.startswith("be ") and not _INTRANSITIVE_ENDING.search(lemma)


def _resolve_topics(predicate: Branch) -> None:
    """は hides が or を, or else marks a setting. The nearest topic is resolved first."""
    for child in reversed(predicate.children):
        if child.chunk.particle == "の" and child.chunk.host == "noun" and not _is_noun(predicate):
            child.case = "が"
        defined = child.chunk.particle == "と" and "は" in child.chunk.focus
        if defined and _is_noun(predicate) and not predicate.with_case("が", "は"):
            child.case = "が"
        is_measured = (
            _is_noun(predicate) and "count" in predicate.facts and "deictic" not in child.facts
        )
        is_time = (child.facts & TIMES and not is_measured) or child.chunk.amount == "times"
        if not child.chunk.is_topic or is_time:
            continue
        ending = predicate.ending
        orders = "imperative" in ending or (
            "imperative" in predicate.top.ending and _shares_mood(predicate)
        )
        wants_object = predicate.transitive and not predicate.with_case("を")
        wants_object &= "passive" not in ending and not _has_complement(predicate)
        wants_object &= not (child.chunk.numeral and ending.layers)
        if wants_object and (
            child.facts.isdisjoint(("agent", "name")) or (orders and "person" not in child.facts)
        ):
            child.case = "を"
        elif orders:
            continue
        elif not (subject := predicate.with_case("が")):
            child.case = "が"
        elif not subject.chunk.nominaliser and not subject.chunk.is_topic:
            child.facts.add("owner")


def _shares_mood(clause: Branch) -> bool:
    links = [clause, *clause.ancestors()]
    return all(each.chunk.may_be("shares") for each in links[: links.index(clause.top)])


def _is_noun(branch: Branch) -> bool:
    return branch.chunk.kind == "noun"


def _has_complement(predicate: Branch) -> bool:
    return any(
        child.chunk.is_quoted
        or (child.chunk.is_quotation and child.case == "と")
        or (child.case in ("よう", "ように") and "requesting" in predicate.facts)
        for child in predicate.children
    )
