"""Finds the subject of an English clause: named, shared, implied, or promoted from the object."""

from typing import NamedTuple

from patmt_engine.transfer.chunks import Ending
from patmt_engine.transfer.generation.context import Context, Setting, Subject
from patmt_engine.transfer.generation.verb_groups import Agreement
from patmt_engine.transfer.generation.voices import IMPERATIVE, likely_agent, stated_agent
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch

_IT = Subject("it", "singular", "implied")
_READER = Subject("you", "plural", "imperative")


class Actor(NamedTuple):
    subject: Subject | None
    passive: bool
    noun: Branch | None = None
    pronoun: str = ""
    shared: bool = False
    """It was said before, and is not said again."""

    def restated(self) -> "Actor":
        """After another clause has come between, a shared subject needs its pronoun."""
        if not (self.shared and self.subject) or self.subject.kind == "imperative":
            return self
        return self._replace(pronoun=self.subject.pronoun, shared=False)


def find_actor(
    context: Context, branch: Branch, ending: Ending, setting: Setting, carried: Subject | None
) -> Actor:
    """`carried` is the subject of the clause that is joined to this one."""
    noun, patient = branch.with_role(SUBJECT), branch.with_role(OBJECT)
    passive = setting.passive or _is_passive(context, branch)
    if noun:
        affected = _lacks_object(branch) and "agent" not in noun.facts and _is_possible(ending)
        return _named(context, noun, passive or (affected and not setting.has_object))
    if patient and passive and not setting.outside:
        return _promoted(context, patient)
    if setting.form or (setting.outside and carried is setting.outside):
        return Actor(setting.outside, passive, shared=True)
    agent = IMPERATIVE if "imperative" in ending else stated_agent(branch, context.register)
    joined = [child for child in branch.children if child.is_joined]
    if carried and joined and _can_share(context, branch, carried, agent):
        passive |= carried.kind == "promoted" or _is_affected(branch, carried)
        shared = "shares" in joined[-1].traits or carried.kind == "imperative"
        return Actor(carried, passive, pronoun="" if shared else carried.pronoun, shared=shared)
    known = setting.known
    if known and known.kind == "imperative" and agent == IMPERATIVE and setting.inherited:
        return Actor(known, False, shared=True)
    if known and known.kind == "topic" and not agent and not context.register.polite:
        return Actor(known, passive, pronoun=known.pronoun)
    return _unnamed(context, branch, setting, agent, passive)


def _unnamed(
    context: Context, branch: Branch, setting: Setting, agent: str, passive: bool
) -> Actor:
    if "formula" in branch.word_traits:
        return Actor(_READER, False)
    if "impersonal" in branch.word_traits:
        return Actor(_IT, False, pronoun="it")
    agent = agent or likely_agent(branch, context.register)
    if agent == IMPERATIVE:
        return Actor(_READER, False)
    if agent and not passive:
        agreement: Agreement = "first" if agent == "I" else "plural"
        return Actor(Subject(agent, agreement, "implied"), False, pronoun=agent)
    patient = branch.with_role(OBJECT)
    if patient and branch.transitive and not branch.english.startswith("be "):
        return _promoted(context, patient)
    return Actor(_IT, passive or (branch.transitive and not setting.has_object), pronoun="it")


def _named(context: Context, noun: Branch, passive: bool) -> Actor:
    pronoun, agreement = context.nouns.pronoun(noun), context.nouns.agreement(noun)
    subject = Subject(pronoun, agreement, "topic" if noun.chunk.is_topic else "named")
    return Actor(subject, passive, noun)


def _promoted(context: Context, patient: Branch) -> Actor:
    patient.relation = SUBJECT
    subject = Subject(context.nouns.pronoun(patient), context.nouns.agreement(patient), "promoted")
    return Actor(subject, True, patient)


def _is_passive(context: Context, branch: Branch) -> bool:
    """With an object, or on a verb that has no passive, られる honours the subject."""
    if "passive" not in branch.ending or not branch.transitive:
        return False
    is_named = branch.with_role(SUBJECT) is not None or context.register.polite
    return not (branch.with_case("を") and is_named)


def _lacks_object(branch: Branch) -> bool:
    complements = (c.relation == OBJECT or "complement" in c.traits for c in branch.children)
    return branch.transitive and not any(complements) and not branch.with_case("を")


def _is_possible(ending: Ending) -> bool:
    return any(layer.english in ("can V", "may V") for layer in ending.layers)


def _is_affected(branch: Branch, carried: Subject) -> bool:
    """In 写真が保存され、閲覧できる the pictures can be viewed."""
    is_thing = carried.kind != "implied" and carried.pronoun in ("it", "they")
    return is_thing and _lacks_object(branch) and _is_possible(branch.ending)


def _can_share(context: Context, branch: Branch, carried: Subject, agent: str) -> bool:
    if agent and agent != IMPERATIVE:
        return carried.pronoun == agent and carried.kind != "imperative"
    agent = agent or (likely_agent(branch, context.register) if carried.kind != "topic" else "")
    if carried.kind == "imperative" or agent == IMPERATIVE:
        return carried.kind == "imperative" and agent == IMPERATIVE
    if agent and not _is_affected(branch, carried):
        return carried.pronoun == agent
    if carried.kind == "promoted":
        return branch.transitive and not branch.with_role(OBJECT)
    if carried.kind == "named" and (patient := branch.with_role(OBJECT)):
        return not patient.chunk.is_topic and any("shares" in c.traits for c in branch.children)
    return carried != _IT
