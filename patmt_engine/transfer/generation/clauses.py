"""Lays out one clause: what comes first, the subject, the verb, and what follows it."""

from dataclasses import replace

from patmt_engine.text.inflection import english_bases
from patmt_engine.transfer.analysis.cases import TIMES
from patmt_engine.transfer.chunks import Ending
from patmt_engine.transfer.generation.context import Context, Said, Setting, Subject
from patmt_engine.transfer.generation.ordering import in_order
from patmt_engine.transfer.generation.parts import Part, branch_node, filled, first_word
from patmt_engine.transfer.generation.phrases import (
    comparative,
    content_words,
    noun_phrase,
    quantifier,
    verb_words,
)
from patmt_engine.transfer.generation.subjects import Actor, find_actor
from patmt_engine.transfer.generation.tenses import aspect, tense
from patmt_engine.transfer.generation.verb_groups import Form, Shape, verb_group
from patmt_engine.transfer.tables import word_class, word_values
from patmt_engine.transfer.tree import OBJECT, OWNER, SUBJECT, Branch

_INHERITED = frozenset(["past", "imperative", "please", "polite"])
_LONG_CLAUSE, _LONG_PHRASE, _SHORT_ADVERB = 12, 6, 4
_NEVER_FIRST = ("so ", "to V", "for Ving")


class Clause:
    def __init__(self, context: Context, branch: Branch, setting: Setting) -> None:
        self._context, self._branch, self._setting = context, branch, setting
        self._ending = setting.inherited or branch.ending
        is_noun = branch.chunk.kind == "noun"
        self._modifiers = [c for c in branch.children if is_noun and c.is_in_noun_phrase]
        self._joined = [child for child in branch.children if child.is_joined]
        self._rest = [c for c in branch.children if c not in (*self._modifiers, *self._joined)]
        self._asked = branch.question_word if branch.chunk.asks else None
        causee = branch.with_case("に") if "causative" in branch.ending else None
        self._causee = causee if causee and "person" in causee.facts else None
        if self._causee:
            self._causee.relation = "X"

    def say(self) -> Said:
        earlier, carried = self._earlier_clauses()
        actor = find_actor(self._context, self._branch, self._ending, self._setting, carried)
        fronts = self._take([child for child in self._rest if self._is_front(child, actor)])
        if earlier and any(
            each.chunk.ending and each.start > earlier[-1][0].start for each in fronts
        ):
            actor = actor.restated()
        opening: dict[int, list[Part]] = {}
        for child, parts in earlier:
            long = not actor.shared or child.size > _LONG_CLAUSE
            template = "S and" if _shares_negation(child, self._ending) else child.relation
            template = "S , and" if template == "S and" and long else template
            opening[child.start] = [
                branch_node(self._context.source, child, filled(template, parts))
            ]
        for child in fronts:
            made = self._context.dependent(child, actor.subject or self._setting.known)
            flows_on = child.english.endswith(("but", "that", "and")) or not first_word([made])
            opening[child.start] = [made] if flows_on else [made, ","]
        first = [part for start in sorted(opening) for part in opening[start]]
        return Said(first + self._core(actor), actor.subject)

    def _take(self, children: list[Branch]) -> list[Branch]:
        self._rest = [child for child in self._rest if child not in children]
        return children

    def _earlier_clauses(self) -> tuple[list[tuple[Branch, list[Part]]], Subject | None]:
        setting, carried, written = self._setting, self._setting.outside, []
        for child in self._joined:
            inner = setting._replace(
                known=carried or setting.known,
                inherited=self._passed_on(child),
                has_object=False,
            )
            parts, carried = self._context.clause(child, inner)
            written.append((child, parts))
        return written, carried

    def _passed_on(self, child: Branch) -> Ending | None:
        """A clause in the continuative takes its tense and mood from this one."""
        if "shares" not in child.traits:
            return None
        ending = self._ending
        traits = ending.traits & _INHERITED - ({"past"} if "continuous" in child.ending else set())
        if {"favour", "question"} <= ending.traits:
            traits |= {"imperative", "please"}
        own = replace(child.ending, traits=child.ending.traits | traits)
        if child.chunk.particle != "たり":
            return own
        # What follows the last たり applies to each.
        negative = own.negative or ending.negative
        return replace(own, negative=negative, layers=own.layers + ending.layers[-1:])

    def _is_front(self, child: Branch, actor: Actor) -> bool:
        if child.relation in (SUBJECT, OBJECT, OWNER) or child in (self._asked, self._causee):
            return False
        if child.chunk.kind == "connective":
            return True
        if self._setting.form or self._setting.outside or child.relation.startswith(_NEVER_FIRST):
            return False
        top = self._branch.top
        if top.parent and top.chunk.host == "clause" and "front" in top.traits:
            return False  # Its own conjunction comes first.
        if "front" in child.traits:
            patient = self._branch.with_role(OBJECT)
            return child.chunk.comma or not (patient and patient.start < child.start)
        leads = child is self._branch.children[0] or bool(
            actor.noun and child.start < actor.noun.start
        )
        leads |= bool(child.facts & TIMES) and "saying" not in self._branch.facts
        set_off = child.chunk.comma or "は" in child.chunk.focus
        is_setting = child.facts & TIMES or child.size > _LONG_PHRASE or "は" in child.chunk.focus
        governed = "complement" in child.traits or child.case in ("に", "と", "を", "へ")
        return bool(leads and set_off and is_setting and (not governed or child.facts & TIMES))

    def _core(self, actor: Actor) -> list[Part]:
        shape, verb = self._shape(actor), self._verb()
        lead, delayed = self._subject_words(actor, shape)
        if lead == ["there"]:
            verb = "be"
        group = verb_group(verb, shape)
        auxiliaries: list[Part] = list(group.auxiliaries)
        if lead == ["there"] and auxiliaries[-1:] == ["not"]:
            auxiliaries[-1] = "no"
        if shape.question and auxiliaries and (not self._asked or self._asked is not actor.noun):
            lead.insert(0, auxiliaries.pop(0))
        if self._asked in self._rest and self._asked:
            lead.insert(0, self._context.dependent(self._take([self._asked])[0]))
        is_added = (
            actor.noun
            and "も" in actor.noun.chunk.focus
            and actor.noun.chunk.text not in word_class("question_words")
        )
        if is_added and not self._ending.is_negated:
            auxiliaries.append("also")
        early = [self._context.dependent(c) for c in self._take([*filter(_is_early, self._rest)])]
        adverbs = self._ending.adverbs
        if self._branch.chunk.kind == "adjective":
            adverbs = tuple(each.replace("V too much", "too V") for each in adverbs)
        before = [each.removesuffix(" V") for each in adverbs if each.endswith("V")]
        after = [each.removeprefix("V ") for each in adverbs if each.startswith("V")]
        if "no longer" in before and len(auxiliaries) > 1:
            auxiliaries.insert(1, before.pop(before.index("no longer")))
        predicate = self._predicate(group.verb, there="there" in lead)
        following = self._following(actor)
        tail = delayed + following if "there" in lead else following + delayed
        return [*lead, self._setting.link, *auxiliaries, *before, *early, *predicate, *tail, *after]

    def _subject_words(self, actor: Actor, shape: Shape) -> tuple[list[Part], list[Part]]:
        """What stands before the verb, and the real subject if that is only `there` or `it`."""
        noun, context = actor.noun, self._context
        if noun is None:
            pleads = shape.form == "imperative" and "please" in self._ending and not actor.shared
            return ["please" if pleads else actor.pronoun], []
        self._take([noun])
        exists = self._is_existential(noun, shape)
        counted = "quantifying" in self._branch.facts
        words: list[Part] = [
            context.dependent(noun, article=not (exists and (shape.negative or counted)))
        ]
        words += map(context.dependent, self._take([c for c in self._rest if c.relation == OWNER]))
        if exists:
            return ["there"], words
        return (["it"], words) if noun.is_extraposed else (words, [])

    def _is_existential(self, noun: Branch, shape: Shape) -> bool:
        branch = self._branch
        if "quantifying" in branch.facts:
            return "becoming" not in self._ending and not branch.with_case("より", "よりも")
        located = noun.chunk.is_topic and self._rest and not shape.negative
        is_plain = branch.english in ("be", "exist") or branch.chunk.kind == "adjective"
        return "existing" in branch.facts and is_plain and not located

    def _following(self, actor: Actor) -> list[Part]:
        context, branch = self._context, self._branch
        ordered = in_order(self._rest, context.evidence)
        words: list[Part] = [context.dependent(child, actor.subject) for child in ordered]
        words.insert(0, self._unsaid_object(actor))
        if "making" in self._ending:
            place = 1 + (branch.with_role(OBJECT) is not None)
            words[place:place] = content_words(context, branch)
        return words

    def _unsaid_object(self, actor: Actor) -> str:
        """蓋を開けて洗う is `open the lid and wash it`, and ご連絡ください `contact us`."""
        branch, subject = self._branch, actor.subject
        is_named = any(c.relation == OBJECT or "complement" in c.traits for c in self._rest)
        if is_named or actor.passive or self._setting.has_object or not subject:
            return ""
        if branch.english in word_class("taking_no_object"):
            return ""
        if branch.english in word_class("addressing") and subject.pronoun in ("we", "you"):
            return "you" if subject.pronoun == "we" else "us"
        earlier = any(child.with_role(OBJECT) for child in self._joined if "shares" in child.traits)
        governs = branch.head is not None and "を" in branch.head.chosen.frame
        lacks = branch.transitive and not (branch.with_case("を") or self._asked or governs)
        completed = any(
            c.relation in ("X", "to V") and c.chunk.kind != "adverb" for c in self._rest
        )
        is_plain = " " not in branch.english and not completed
        return "it" if lacks and is_plain and (earlier or subject.pronoun == "you") else ""

    def _shape(self, actor: Actor) -> Shape:
        ending, branch, subject = self._ending, self._branch, actor.subject
        form: Form = self._setting.form or tense(branch, ending)
        if subject and subject.kind == "imperative":
            form = "imperative"
        absent = "existing" in branch.facts and branch.chunk.kind == "adjective"
        absent |= "denied" in branch.word_traits
        negative, layers = ending.negative ^ absent, ending.layers
        nothing = actor.noun is not None and "indefinite" in actor.noun.facts
        if nothing or any("しか" in child.chunk.focus for child in branch.children):
            negative, layers = False, tuple(each._replace(negative=False) for each in layers)
        question = branch.chunk.asks and not branch.parent and not actor.shared
        if question and "favour" in ending:
            form, layers = "past", tuple(each._replace(negative=False) for each in layers[:1])
        return Shape(
            form,
            subject.agreement if subject else "singular",
            layers,
            "" if self._setting.form else aspect(branch, ending, passive=actor.passive),
            actor.passive and form != "VBN",
            negative,
            question,
        )

    def _verb(self) -> str:
        branch, ending = self._branch, self._ending
        if branch.chunk.kind != "verb":
            return "become" if "becoming" in ending else "make" if "making" in ending else "be"
        if self._causee:
            return "let" if ending.is_negated else "have"
        verb = branch.english or "do"
        if verb == "become" and "continuous" in ending and "own" not in branch.word_traits:
            return "be"
        if "causative" in ending and verb.startswith("be "):
            bases = english_bases(verb.split()[1])
            return next((base for base, tag in bases if tag == "VBN"), "keep " + verb[3:])
        if "causative" in ending and "own" not in branch.word_traits:
            return word_values("causatives").get(verb, verb)
        return verb.removeprefix("be ") if self._setting.form == "VBN" else verb

    def _predicate(self, verb: str, *, there: bool) -> list[Part]:
        context, branch = self._context, self._branch
        if self._causee and branch.chunk.kind == "verb":
            causee = map(context.dependent, self._take([self._causee]))
            return [verb, *causee, *verb_words(context, branch, branch.english)]
        if branch.chunk.kind == "verb":
            words = verb_words(context, branch, verb)
            return words if verb and not there else words[1:]  # `be` is among the auxiliaries.
        if branch.chunk.kind == "noun":
            return [verb, *noun_phrase(context, branch, self._modifiers)]
        if "making" in self._ending or "existing" in branch.facts:
            return [verb]
        noun = branch.with_role(SUBJECT)
        counted = quantifier(context, branch, noun) if there and noun else None
        return [verb, *content_words(context, branch, counted or comparative(branch))]


def _is_early(child: Branch) -> bool:
    """Whether an adverb stands before the verb."""
    if child.chunk.kind != "adverb" and not child.chunk.manner:
        return False
    adverb = child.english
    of_adjective = child.parent is not None and child.parent.chunk.kind == "adjective"
    short = child.size < _SHORT_ADVERB and " " not in adverb
    return adverb in word_class("early_adverbs") or (
        short and (of_adjective or adverb[-2:] == "ly")
    )


def _shares_negation(child: Branch, later: Ending) -> bool:
    """曲げたり引いたりしない forbids both."""
    return child.chunk.particle == "たり" and later.is_negated
