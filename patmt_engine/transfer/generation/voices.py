"""Who acts when the Japanese names no subject. The politeness of the sentence tells."""

from typing import NamedTuple

from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import Branch

IMPERATIVE = "imperative"

_ADVICE = ("can V", "must V", "need to V", "should V", "need only to V")
_CONDITIONS = ("if", "when", "even", "only")


class Register(NamedTuple):
    polite: bool
    correspondence: bool
    """The writer speaks for their own side."""
    personal: bool
    """It is conversation, where an unnamed subject is the speaker."""

    @classmethod
    def of(cls, root: Branch, source: SourceSentence) -> "Register":
        branches = list(root.walk())
        traits = {trait for branch in branches for trait in branch.ending.traits}
        polite = bool(root.ending.traits & {"polite", "imperative", "we", "you"})
        humble = traits & {"we", "favour"} or any("humble" in each.facts for each in branches)
        own = humble or any(word.key in word_class("correspondence") for word in source.words)
        return cls(polite, polite and bool(own), source.is_conversational and not own)

    @property
    def writer(self) -> str:
        return "we" if self.correspondence else "I"


def stated_agent(branch: Branch, register: Register) -> str:
    """The person that the predicate's own form points to."""
    ending = branch.ending
    requested = branch.chunk.particle.startswith(("のうえ", "の上")) and register.polite
    if "you" in ending or "honorific" in branch.facts or requested:
        return "you"
    if "speaker" in ending or "speaker" in branch.word_traits:
        if register.personal:
            return "I"
        if not register.polite and (branch.parent or branch.subject):
            return "they" if "complement" in branch.top.traits else ""
        instructs = register.polite and not register.correspondence and branch.top.parent
        return "you" if instructs and "complement" not in branch.top.traits else register.writer
    if "passive" in ending:
        return "you" if register.correspondence and not branch.transitive else ""
    return "we" if "we" in ending or "humble" in branch.facts else ""


def likely_agent(branch: Branch, register: Register) -> str:
    """A pronoun, `IMPERATIVE`, or an empty string where the passive or `it` must serve."""
    ending = branch.ending
    is_action = branch.chunk.kind == "verb" or "making" in ending
    if not is_action or "passive" in ending or "existing" in branch.facts:
        return ""
    if "spoken" in branch.facts and branch.transitive and not branch.top.parent:
        return "we"
    if register.personal:
        return "you" if "question" in ending else "I"
    return _agent_in_polite_writing(branch, register) if register.polite else ""


def _agent_in_polite_writing(branch: Branch, register: Register) -> str:
    ending, top = branch.ending, branch.top
    if not (branch.transitive or branch.with_case("を") or "personal" in branch.facts):
        return "we" if register.correspondence and not top.parent else ""
    if register.correspondence:
        is_condition = top.relation.startswith(_CONDITIONS) and "past" not in top.ending
        return "you" if is_condition or top.chunk.particle.startswith(("場合", "際")) else "we"
    if top.parent and "complement" not in top.traits:
        return "you"
    if ending.layers:
        advises = "past" not in ending and any(each.english in _ADVICE for each in ending.layers)
        return "you" if advises or "personal" in branch.facts else ""
    if "thinking" in branch.facts or ending.traits & {"past", "continuous", "perfect"}:
        return register.writer
    following = [branch, *branch.ancestors()][-1].ending
    if "question" in ending or (branch.parent and following.layers):
        return "you"
    describes = "passive" in following or (
        "shares" not in branch.traits and branch.relation.endswith("so")
    )
    return "" if branch.parent and describes else IMPERATIVE
