"""The tense and aspect of an English clause."""

from patmt_engine.transfer.chunks import Ending
from patmt_engine.transfer.generation.verb_groups import Form
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import Branch

_LATER = ("next", "tomorrow", "in the future", "at a later date")
_TIMELESS_LINKS = ("if", "when", "even", "only", "after", "before", "until")


def tense(branch: Branch, ending: Ending) -> Form:
    top = branch.top
    is_narrative = top.chunk.particle.startswith("ところ")
    if top.relation.startswith(_TIMELESS_LINKS) and top.chunk.host == "clause" and not is_narrative:
        main = next(each for each in top.ancestors() if not each.parent or _has_own_tense(each))
        # Japanese marks order here, not time: 押した後、離す is `after you press it, release it`.
        return "past" if "past" in main.ending and not main.ending.layers else "present"
    is_quality = (
        branch.chunk.is_adnominal and branch.chunk.kind == "verb" and "stative" in branch.facts
    )
    if "past" in ending and not is_quality:
        return "past"
    return "future" if _is_future(branch, ending) else "present"


def aspect(branch: Branch, ending: Ending, *, passive: bool) -> str:
    if branch.chunk.kind != "verb" or "imperative" in ending:
        return "perfect" if "perfect" in ending and "becoming" in ending else ""
    for stated in ("progressive", "perfect"):
        if stated in ending:
            return stated
    is_state = branch.facts & {"stative", "existing"} or branch.english.startswith("be ")
    if "continuous" not in ending or passive or is_state or ending.layers:
        return ""
    if "ongoing" in branch.facts:
        return "progressive"
    if ending.negative or not branch.transitive:
        return "perfect"
    describes_machine = any(each.chunk.numeral for each in branch.walk())
    return "" if describes_machine else "progressive"


def _has_own_tense(branch: Branch) -> bool:
    return branch.chunk.ending is not None and not branch.traits & {"shares", "front"}


def _is_future(branch: Branch, ending: Ending) -> bool:
    lasting = ending.traits & {"continuous", "perfect"} or branch.facts & {"stative", "existing"}
    top = branch.top
    if branch.chunk.kind != "verb" or lasting or (top.parent and "complement" not in top.traits):
        return False
    times = (
        each
        for child in branch.children
        if child.chunk.kind == "noun" and not child.chunk.ending
        for each in child.walk()
    )
    promises = "we" in ending and branch.english.split(" ")[0] not in word_class("speech_acts")
    return (
        promises or _is_announced(branch) or any(each.english.startswith(_LATER) for each in times)
    )


def _is_announced(branch: Branch) -> bool:
    """What a company or a government does, in the plain present, it is going to do."""
    root = [branch, *branch.ancestors()][-1]
    subject = branch.top.subject or root.subject
    is_body = subject is not None and "agent" in subject.facts and "person" not in subject.facts
    is_plain = "polite" not in root.ending and not any(each.chunk.numeral for each in root.walk())
    is_deed = branch.transitive and not branch.facts & {"saying", "thinking"}
    return is_body and is_plain and is_deed
