"""How far a segment has come, as XLIFF 1.2, XLIFF 2, Trados, memoQ and Phrase each record it."""

import re
from enum import IntEnum
from typing import Literal

from patmt_engine.formats.io.xml_spans import XmlNode

Dialect = Literal["1.2", "2", "Trados", "memoQ", "Phrase"]


class Status(IntEnum):
    UNTRANSLATED = 0
    REJECTED = 1
    SUGGESTED = 2
    """A fuzzy match or a machine's draft that nobody has touched."""
    UNSTATED = 3
    DRAFT = 4
    CONFIRMED = 5
    REVIEWED = 6


_NAMES = {
    Status.UNTRANSLATED: "new needs-translation",
    Status.REJECTED: "RejectedTranslation RejectedSignOff Rejected",
    Status.SUGGESTED: "MachineTranslated AssembledFromFragments",
    Status.UNSTATED: "initial Unspecified NotStarted",
    Status.CONFIRMED: "translated Translated ManuallyConfirmed",
    Status.REVIEWED: "reviewed signed-off final ApprovedTranslation ApprovedSignOff "
    "Reviewer1Confirmed Proofread",
}
_BY_NAME = {name: status for status, names in _NAMES.items() for name in names.split()}
_SUGGESTION = re.compile(r"fuzzy|id-match|\bn?mt\b|machine|automatic-translation|auto-translation")
_FROM_A_MEMORY = ("tm", "auto-propagated", "auto-aligned")


def dialect_of(holder: XmlNode, trados_segment: XmlNode | None) -> Dialect:
    """Of a `trans-unit` or a `segment`. Each tool leaves its attribute on every one."""
    if holder.name == "segment":
        return "2"
    if trados_segment:
        return "Trados"
    if holder.get("status"):
        return "memoQ"
    return "Phrase" if holder.get("confirmed") else "1.2"


def status_of(holder: XmlNode, trados_segment: XmlNode | None) -> Status:
    dialect = dialect_of(holder, trados_segment)
    if trados_segment:
        get = trados_segment.get
        is_fuzzy = get("origin") in _FROM_A_MEMORY and _number(get("percent") or "100") < 100
        return _qualified(get("conf"), "fuzzy" if is_fuzzy else get("origin"))
    if dialect == "memoQ":
        is_fuzzy = holder.get("status") == "PreTranslated" and _number(holder.get("percent")) < 100
        return _qualified(holder.get("status"), "fuzzy" * is_fuzzy)
    if dialect == "Phrase":
        return _of_phrase(holder)
    if dialect == "2":
        return _qualified(holder.get("state"), holder.get("subState"))
    target = holder.child("target") or holder
    status = _qualified(target.get("state"), target.get("state-qualifier"))
    is_approved = holder.get("approved") == "yes" and status in (Status.UNSTATED, Status.CONFIRMED)
    return Status.REVIEWED if is_approved else status


def _qualified(state: str, origin: str) -> Status:
    """Where a translation came from no longer matters once it is confirmed."""
    unlisted = Status.REJECTED if "reject" in state else Status.DRAFT
    status = _BY_NAME.get(state, unlisted) if state else Status.UNSTATED
    if "reject" in origin:
        return Status.REJECTED
    is_open = status in (Status.UNSTATED, Status.DRAFT)
    return Status.SUGGESTED if is_open and _SUGGESTION.search(origin.lower()) else status


def _of_phrase(unit: XmlNode) -> Status:
    """`confirmed` is the step of the workflow at which it was, and the first is translation."""
    if step := _number(unit.get("confirmed")):
        return Status.REVIEWED if step > 1 else Status.CONFIRMED
    if unit.get("level-edited") == "true":
        return Status.DRAFT
    origin = unit.get("trans-origin")
    return _qualified("", "fuzzy" if origin == "tm" and _number(unit.get("score")) < 1 else origin)


def _number(text: str) -> float:
    return float(text) if re.fullmatch(r"[0-9]{1,9}(?:\.[0-9]*)?", text) else 0
