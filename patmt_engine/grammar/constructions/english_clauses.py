"""A pattern for each English clause: `if X1 saves X2` becomes `X1 が X2 を 保存する場合`."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.constructions.predicates import Marking, predicate
from patmt_engine.grammar.constructions.senses import Sense, Senses
from patmt_engine.grammar.dictionary.entries import PRIORITY_UNIT
from patmt_engine.grammar.dictionary.formal_words import Topic
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Wording, Wordings
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.english_syntax.outline import Clause
from patmt_engine.text.english_syntax.relations import relation
from patmt_engine.text.english_syntax.tagging import Tag, Unit
from patmt_engine.text.english_syntax.verb_groups import VerbGroup

BY_GRAMMAR = Provenance("rule", note="by the sentence's structure")
_SENSES, _FRAMES, _LEAST_SHARE = 3, 2, 0.2
_UNSAID_SUBJECTS = ("i", "we", "you", "it", "there")
_TAKE_GA = ("ある", "いる", "できる", "分かる", "わかる", "見える", "聞こえる", "要る", "だ", "い")
_PARTICLES = ("up", "down", "out", "off", "on", "in", "back", "away", "over")
_MISFIT, _WITH_ITS_NOUN = 0.15, 0.5


class _Choice(NamedTuple):
    sense: Sense
    weight: float
    taken: tuple[Unit, ...] = ()
    """The words after the verb that belong to it: the `off` of `turn off`."""
    particle: str = ""
    """Follows the complements."""


class EnglishClauses:
    def __init__(
        self, sentence: Sentence, senses: Senses, wordings: Wordings, topic: Topic
    ) -> None:
        self._sentence, self._senses, self._wordings = sentence, senses, wordings
        self._topic = topic

    def offers(self) -> Iterator[RuleCandidate]:
        for clause in self._sentence.outline.clauses:
            adverbs = [self._adverb(unit) for unit in clause.group.adverbs]
            choices = sorted(self._choices(clause), key=lambda each: -each.weight)[:_SENSES]
            if None in adverbs or clause.group.head.lemma == "let":
                continue
            said = "".join(filter(None, adverbs))
            for choice, (rank, frame) in product(choices, enumerate(_frames(clause)[:_FRAMES])):
                if (share := choice.weight / choices[0].weight) >= _LEAST_SHARE:
                    doubt = math.log(1 + rank) - math.log(share)
                    yield from self._rules(clause, choice, said, frame, doubt)

    def _adverb(self, unit: Unit) -> str | None:
        senses = self._senses.of(unit.key, "adverb")
        return max(senses, key=lambda s: s.weight(self._topic)).japanese if senses else None

    def _choices(self, clause: Clause) -> Iterator[_Choice]:
        head, rest = clause.group.head, clause.rest
        if head.lemma == "be":
            yield from _being(clause)
        elif head.tag is Tag.ADJECTIVE:
            for sense in self._senses.of(head.lemma, "adjective"):
                yield _Choice(sense, sense.weight(self._topic))
        else:
            yield from self._verbs(clause, ())
            if rest and (rest[0].tag in (Tag.ADVERB, Tag.PREPOSITION) or rest[0].key in _PARTICLES):
                yield from self._verbs(clause, (rest[0],))
            if head.lemma == "have" and clause.complement == "object":
                yield _Choice(Sense("ある", BY_GRAMMAR), 0.7, particle="が")

    def _verbs(self, clause: Clause, taken: tuple[Unit, ...]) -> Iterator[_Choice]:
        group, rest = clause.group, clause.rest[len(taken) :]
        has_object = clause.complement == "object" and not taken
        has_object |= bool(taken and rest) and rest[0].tag not in (Tag.PREPOSITION, Tag.ADVERB)
        needs_object = has_object or group.passive
        nouns = self._nouns(rest if has_object else clause.subject)
        english = " ".join([group.head.lemma, *(unit.key for unit in taken)])
        senses = self._senses.of(english, "verb")
        is_idiom = any(sense.dependents & nouns for sense in senses)
        for sense in senses:
            weight = sense.weight(self._topic) + _WITH_ITS_NOUN * bool(sense.dependents & nouns)
            particle = _object_particle(sense)
            is_intransitive = bool(sense.usage and "vi" in sense.usage.traits)
            if needs_object and is_intransitive and (group.passive or particle == "を" or is_idiom):
                weight *= _MISFIT
            if taken:
                weight *= 8 if taken[0].key in _PARTICLES[:4] else 2
            if weight:
                after = particle if has_object else _after_clause(clause) if not taken else ""
                yield _Choice(sense, weight, taken, after)

    def _nouns(self, units: Sequence[Unit]) -> set[str]:
        nouns = [unit for unit in units[:4] if unit.tag in (Tag.NOUN, Tag.PLURAL)]
        return {sense.japanese for unit in nouns for sense in self._senses.of(unit.lemma, "noun")}

    def _rules(
        self, clause: Clause, choice: _Choice, adverbs: str, frame: str, doubt: float
    ) -> Iterator[RuleCandidate]:
        rest, subject = clause.rest[len(choice.taken) :], clause.subject
        literals = _mask([*clause.group.units, *choice.taken, *clause.link])
        literals |= _mask([clause.opener] if clause.opener else [])
        marking = _marking(clause)
        if choice.sense.japanese.endswith(("持つ", "知る", "住む")) and not marking.commands:
            marking = marking._replace(continuous=not marking.helpers and clause.group.is_finite)
        marker = "は" if clause.role == "main" else "が"
        if marking.passive and marking.helpers[-1:] == ("can",):
            marking, marker = marking._replace(passive=False), marker.replace("が", "を")
        ending = adverbs + predicate(choice.sense.japanese, marking, frame)
        is_heading = self._sentence.is_term and literals & 1 and not clause.group.is_finite
        if is_heading and clause.role == "noun":
            choice, ending = _as_heading(choice, adverbs)
        elif is_heading:
            ending = ending.removesuffix("を")
        is_open = clause.link or (clause.role == "conjunction" and clause.follows)
        said = self._words(choice.particle * bool(rest) + ending + "、" * bool(is_open))
        values = {
            features.CONSTRUCTIONS: 1,
            features.CONSTRUCTION_WORDS: self._topic.formality * len(said[0].forms),
            features.LATE_SENSE: doubt,
            features.FORMAL_FIT: self._topic.formality,
            features.PRIORITY: choice.sense.priority / PRIORITY_UNIT,
            features.CLAUSES: self._topic.formality * (_stakes(clause, marking) + 2 * is_heading),
        }
        may_go = len(subject) == 1 and subject[0].key in _UNSAID_SUBJECTS
        for is_said in [False] * may_go + [True] * (not may_go or subject[0].key in ("i", "we")):
            own = literals if is_said else literals | _mask(subject)
            has_subject = is_said and bool(subject)
            opens = not has_subject or bool(own & span_mask(0, subject[0].start))
            has_host = clause.follows and opens and not clause.continues
            target: list[Wording | int] = []
            if has_subject:
                target += int(has_host), *self._words(marker)
            target += [has_host + has_subject] * bool(rest)
            target += [*said, *[0] * has_host]
            leading, trailing = has_host or not opens, bool(rest) and not clause.link
            trailing &= bool(rest) and not own >> rest[0].start
            gaps = (own & ~(own << 1)).bit_count() - 1
            # In `Is the pump ready`, nothing would stand between two variables.
            if leading + gaps + trailing == has_host + has_subject + bool(rest):
                provenance = choice.sense.provenance
                yield RuleCandidate(own, tuple(target), provenance, values, leading, trailing)

    def _words(self, text: str) -> list[Wording]:
        words = self._wordings.of(text.removesuffix("、"), verbatim=False)
        return [words, self._wordings.of("、", verbatim=False)] if text.endswith("、") else [words]


def _as_heading(choice: _Choice, adverbs: str) -> tuple[_Choice, str]:
    """`Replacing the battery` is 電池の交換."""
    noun = choice.sense.japanese.removesuffix("する")
    if adverbs or noun == choice.sense.japanese or choice.particle != "を":
        return choice, adverbs + choice.sense.japanese
    return choice._replace(particle="の"), noun


def _stakes(clause: Clause, marking: Marking) -> int:
    """How much of what examples tend to lose the clause has."""
    return (clause.role in ("conjunction", "gerund")) + marking.commands + marking.negative


def _mask(units: Sequence[Unit]) -> int:
    return sum(span_mask(unit.start, unit.end) for unit in units)


def _being(clause: Clause) -> Iterator[_Choice]:
    if clause.subject and clause.subject[0].key == "there":
        yield _Choice(Sense("ある", BY_GRAMMAR), 1, particle="が")
        yield _Choice(Sense("いる", BY_GRAMMAR), 0.4, particle="が")
    elif clause.rest:
        if clause.rest[0].tag is Tag.PREPOSITION:
            yield _Choice(Sense("ある", BY_GRAMMAR), 1)
        yield _Choice(Sense("だ", BY_GRAMMAR), 1)


def _object_particle(sense: Sense) -> str:
    frame = sense.usage.frame if sense.usage else {}
    named = sorted(particle for particle, english in frame.items() if "object" in english)
    return named[-1] if named else "が" if sense.japanese in _TAKE_GA else "を"


def _after_clause(clause: Clause) -> str:
    """A clause with no conjunction of its own is quoted."""
    is_bare = clause.complement == "clause" and clause.rest[0].tag not in (
        Tag.CONJUNCTION,
        Tag.RELATIVE,
        Tag.TO,
    )
    return "と" if is_bare or clause.complement == "quotation" else ""


def _marking(clause: Clause) -> Marking:
    group, first = clause.group, clause
    while first.continues and not first.subject:
        first = first.continues
    shared: VerbGroup = first.group if group.form is first.group.head.tag else group
    commands = clause.role == "main" and not first.subject and shared.may_command
    is_story = group.past and not any(unit.key in _UNSAID_SUBJECTS[:4] for unit in first.subject)
    is_reduced = group.form is Tag.PARTICIPLE and shared is group
    return Marking(
        tuple(group.helpers or shared.helpers)[
            _requests(clause) and group.units[0].key != "would" :
        ],
        group.negative or (shared is not group and shared.negative),
        group.past or is_reduced or (group.perfect and not (group.negative or group.progressive)),
        group.passive,
        group.progressive or (group.perfect and group.negative),
        commands,
        clause.role == "main" and not is_story,
    )


def _requests(clause: Clause) -> bool:
    is_to_you = [unit.key for unit in clause.subject] == ["you"]
    is_offer = clause.group.head.lemma in ("like", "be", "mind") or "like" in clause.group.helpers
    return clause.group.may_request and is_to_you and not is_offer


def _frames(clause: Clause) -> Sequence[str]:
    """How the predicate ends."""
    if clause.link:
        found = relation(clause.link[-1].key, "link")
        return found.to_verb if found else ("Vi", "Vte")
    first = clause
    while first.continues:
        first = first.continues
    opener = first.opener.key if first.opener else ""
    if _requests(clause):
        return ["Vteいただけますか"]
    if clause.role == "main":
        return ["Sか" if clause.group.form is Tag.INVERTED else "S"]
    if clause.role == "infinitive":
        opener = next((unit.key for unit in first.group.units if unit.tag is Tag.TO), "to")
    found = relation(opener, clause.role) or relation(opener, "conjunction")
    if clause.role == "relative" or not found:
        return {"noun": ["Vこと"], "participle": ["Vte"]}.get(clause.role, ["V"])
    if clause.role == "infinitive" and opener == "to":
        if first.governor:
            return ["Vこと"] if first.governor == "be" else ["Vことを", "Vように"]
        return [found.to_verb[0], *found.to_noun] if first.after_noun else found.to_verb
    return (
        [found.to_verb[0], *found.to_noun] if first.after_noun and found.to_noun else found.to_verb
    )
