"""Writes the states and locks of segments as the tool that made the file expects them."""

from patmt_engine.documents.filetypes.xml_editor import XmlEditor
from patmt_engine.formats.io.xml_spans import XmlNode
from patmt_engine.formats.memories.xliff_states import Dialect, Status
from patmt_engine.formats.memories.xliff_units import LOCKED, Slot

_WRITTEN = (Status.UNTRANSLATED, Status.SUGGESTED, Status.DRAFT, Status.CONFIRMED, Status.REVIEWED)
_NAMES: dict[Dialect, str] = {
    "1.2": "needs-translation needs-review-translation needs-review-translation translated "
    "signed-off",
    "2": "initial initial initial translated reviewed",
    "Trados": " Draft Draft Translated ApprovedTranslation",
    "memoQ": "NotStarted MachineTranslated PartiallyEdited ManuallyConfirmed Reviewer1Confirmed",
}


def set_status(editor: XmlEditor, root: XmlNode, slot: Slot, status: Status) -> None:
    """In the attributes of a tool or of XLIFF 2. Those of a 1.2 target are `target_state`."""
    holder, is_suggested = slot.holder, status is Status.SUGGESTED
    if slot.trados_segment:
        origin = "mt" if is_suggested else "interactive"
        stale = dict.fromkeys(("percent", "origin-system", "text-match", "struct-match"), "")
        editor.set(
            slot.trados_segment, {"conf": _name("Trados", status), "origin": origin, **stale}
        )
    elif slot.dialect == "memoQ":
        prefix = holder.prefix_of("status")
        editor.set(holder, {f"{prefix}status": _name("memoQ", status), f"{prefix}percent": ""})
    elif slot.dialect == "Phrase":
        # Phrase shows a segment as confirmed only at the step that the file was exported for.
        step = (root.get("level") or "1") if status >= Status.CONFIRMED else "0"
        prefix = holder.prefix_of("confirmed")
        editor.set(holder, {f"{prefix}confirmed": step if step.isdecimal() else "1"})
        editor.set(holder, {f"{prefix}level-edited": "false" if is_suggested else "true"})
        editor.set(holder, {f"{prefix}trans-origin": "mt"} if is_suggested else {})
    elif slot.dialect == "2":
        sub_state = LOCKED if slot.is_locked else "patmt:mt" * is_suggested
        editor.set(holder, {"state": _name("2", status), "subState": sub_state})


def target_state(editor: XmlEditor, slot: Slot, status: Status) -> dict[str, str]:
    """The attributes for a target whose least advanced segment has `status`."""
    if slot.holder.get("approved"):
        editor.set(slot.holder, {"approved": "yes" if status is Status.REVIEWED else "no"})
    target = slot.holder.child("target")
    if slot.dialect == "2" or (slot.dialect != "1.2" and not (target and target.get("state"))):
        return {}
    qualifier = "mt-suggestion" * (status is Status.SUGGESTED)
    return {"state": _name("1.2", status), "state-qualifier": qualifier}


def set_locks(editor: XmlEditor, locks: list[tuple[Slot, bool]]) -> bool:
    """Given every segment of a unit. False if the file cannot lock just some of them."""
    first, is_whole = locks[0][0], all(locked for _, locked in locks)
    for slot, locked in locks:
        if slot.trados_segment:
            editor.set(slot.trados_segment, {"locked": "true" * locked})
        elif slot.dialect == "memoQ":
            editor.set(slot.unit, {f"{slot.unit.prefix_of('status')}locked": "locked" * is_whole})
        elif slot.dialect == "Phrase":
            name = f"{slot.unit.prefix_of('confirmed')}locked"
            editor.set(slot.unit, {name: "true" if is_whole else "false"})
        elif slot.dialect == "2" and locked and not is_whole:
            editor.default(slot.holder, "state", "initial")
            editor.set(slot.holder, {"subState": LOCKED})
        elif slot.is_locked:
            editor.set(slot.holder, {"subState": "", "locked": ""})
    if is_whole and first.dialect in ("1.2", "2", "memoQ"):
        editor.set(first.unit, {"translate": "no"})
    elif not is_whole and not first.translate:
        editor.set(first.unit, {"translate": "yes"})
    return is_whole or first.dialect in ("2", "Trados") or not any(locked for _, locked in locks)


def _name(dialect: Dialect, status: Status) -> str:
    return _NAMES[dialect].split(" ")[_WRITTEN.index(status)]
