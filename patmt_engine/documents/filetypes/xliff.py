"""XLIFF 1.2, SDLXLIFF and XLIFF 2.0. Only the targets and states that changed are written."""

import re
from collections.abc import Mapping
from itertools import groupby, pairwise
from xml.parsers import expat

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.textual import Edit, TextualFile, spliced
from patmt_engine.documents.filetypes.xliff_comments import Comments, without_comment_marks
from patmt_engine.documents.filetypes.xliff_inline import (
    has_exception,
    margins,
    markup_of,
    tagged_content,
)
from patmt_engine.documents.filetypes.xliff_review import set_locks, set_status, target_state
from patmt_engine.documents.filetypes.xml_editor import XmlEditor
from patmt_engine.documents.segmenting import has_words, respaced
from patmt_engine.documents.tags import spelled_out, tagged
from patmt_engine.formats.io.xml_reading import ENTITIES_REFUSED, without_controls
from patmt_engine.formats.io.xml_spans import XmlNode, xml_tree
from patmt_engine.formats.memories.xliff_states import Status
from patmt_engine.formats.memories.xliff_units import Slot, sentence_marks, slots
from patmt_engine.results import Language

_DECLARED_ENCODING = re.compile(r"""\A(\s*<\?xml[^>]*encoding=["'])([^"']+)""")
_WARNINGS = {
    Status.REJECTED: "A reviser rejected this translation.",
    Status.SUGGESTED: "The file's translation is an unchecked match or a machine's.",
}


class Xliff(TextualFile):
    holds_controls = False
    holds_review = True

    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._check_xml()
        self._root = xml_tree(self.text, lambda cause, at: self.error(cause, self.place(at)))
        if self._root.name != "xliff":
            raise self.error(f"this is not XLIFF: its root element is <{self._root.name}>.")
        first = self._root.child("file") or self._root
        self.declare_languages(
            self._root.get("srcLang") or first.get("source-language"),
            self._root.get("trgLang") or first.get("target-language"),
        )
        self._comments, self._editor = Comments(self._root), XmlEditor()
        self._slots = list(filter(_is_shown, slots(self._root)))
        self._inlines = [Inline[str]() for _ in self._slots]
        self.units = list(map(self._unit, self._slots, self._inlines))

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        self._declare_language(to)
        for _, together in groupby(range(len(self._slots)), lambda n: self._slots[n].unit):
            units = list(together)
            if any(unit in targets for unit in units):
                for _, group in groupby(units, lambda n: self._slots[n].holder):
                    self._write_holder(list(group), targets, to)
                self._write_locks(units, targets)
        self._comments.write(self._editor)
        edits = self._editor.edits()
        text = spliced(self.text, edits)
        is_unknown = self.data.isascii() and self.encoding == "utf-8"
        return self.encoded(self.declaring_utf8(text) if is_unknown else text)

    def declaring_utf8(self, text: str) -> str:
        return _DECLARED_ENCODING.sub(
            lambda match: match[0] if match[2].lower() == "utf-8" else match[1] + "UTF-8", text
        )

    def _check_xml(self) -> None:
        def refuse_declarations(name: str, system: object, public: object, own: int) -> None:
            if own:
                raise self.error(ENTITIES_REFUSED)

        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = refuse_declarations
        body = self.text.lstrip()
        try:
            parser.Parse(without_controls(body), True)
        except expat.ExpatError as error:
            line = error.lineno + self.text.count("\n", 0, len(self.text) - len(body))
            cause = f"the XML is damaged or cut short ({expat.ErrorString(error.code)})."
            raise self.error(cause, f"line {line}") from error

    def _unit(self, slot: Slot, inline: Inline[str]) -> TextUnit:
        source, status = tagged_content(inline, slot.source, slot), slot.status
        target = tagged_content(inline, slot.target, slot) if slot.target else ""
        # Many tools start a target as a copy of its source.
        is_copy = target == source and status in (Status.UNTRANSLATED, Status.UNSTATED)
        if is_copy or not (slot.target and slot.target.text().strip()):
            target, status = "", Status.UNTRANSLATED
        return TextUnit(
            source,
            "\n".join(filter(None, (_WARNINGS.get(status), self._comments.note(slot)))),
            target,
            confirmed=status >= Status.CONFIRMED,
            is_sentence=slot.is_sentence,
            comment=self._comments.comment(slot),
            locked=slot.is_locked or not (slot.translate or has_exception(slot.source)),
            reviewed=status is Status.REVIEWED,
            tag_names=inline.names,
            is_doubtful=status in _WARNINGS,
        )

    def _declare_language(self, to: Language) -> None:
        if self._root.get("version").startswith("2"):
            if not self._root.get("trgLang"):
                self._editor.set(self._root, {"trgLang": to})
        else:
            for file in self._root.all("file"):
                if not file.get("target-language"):
                    self._editor.set(file, {"target-language": to})

    def _write_holder(self, units: list[int], targets: Mapping[int, Target], to: Language) -> None:
        """The segments that share a target element."""
        rewritten, statuses = {}, {}
        for unit in filter(targets.__contains__, units):
            slot, old, new = self._slots[unit], self.units[unit], targets[unit]
            is_edited = _is_edited(new, old)
            if new.comment != old.comment:
                self._comments.change(slot, new.comment)
            if is_edited or (slot.trados_segment and new.comment != old.comment):
                rewritten[unit] = new
            if is_edited or (new.confirmed, new.reviewed) != (old.confirmed, old.reviewed):
                statuses[unit] = _status(new)
                set_status(self._editor, self._root, slot, statuses[unit])
        first, state = self._slots[units[0]], {}
        if statuses:
            least = self._least(units, statuses)
            state = target_state(self._editor, first, least)
            if (
                Status.REVIEWED in statuses.values()
                and least < Status.REVIEWED
                and not first.trados_segment
            ):
                self.warn("XLIFF 1.2 marks only whole units as reviewed, so some reviews are lost.")
        if not rewritten:
            content = None
        elif first.source.name == "mrk":
            content = self._marked_content(first.holder, rewritten, to)
        else:
            content = self._content(units[0], rewritten[units[0]], to)
        self._write_target(first.holder, content, state)

    def _least(self, units: list[int], changed: Mapping[int, Status]) -> Status:
        """A target with some of its sentences translated is a draft."""
        kept = (unit for unit in units if unit not in changed and has_words(self.units[unit].text))
        statuses = [
            self._slots[n].status if self.units[n].target else Status.UNTRANSLATED for n in kept
        ]
        statuses += changed.values()
        least = min(statuses) or min(max(statuses), Status.DRAFT)
        return Status.DRAFT if least in (Status.REJECTED, Status.UNSTATED) else least

    def _write_locks(self, units: list[int], targets: Mapping[int, Target]) -> None:
        locks = [(self._slots[n], (targets.get(n) or self.units[n]).locked) for n in units]
        is_changed = locks != [(self._slots[n], self.units[n].locked) for n in units]
        if is_changed and not set_locks(self._editor, locks):
            self.warn("XLIFF 1.2 locks only whole units, so some segments are no longer locked.")

    def _content(self, unit: int, target: Target, to: Language) -> str:
        slot, markup = self._slots[unit], ""
        if slot.target and not _is_edited(target, self.units[unit]):
            markup = without_comment_marks(slot.target)  # Its tracked changes stay.
        elif target.parts:
            before, after = margins(slot.source)
            if slot.touches_next:
                after = respaced(tagged(target.parts), after, "A", to)
            markup = before + markup_of(target.parts, self._inlines[unit], self.newline) + after
        return self._comments.anchored(slot, markup)

    def _marked_content(self, holder: XmlNode, changed: Mapping[int, Target], to: Language) -> str:
        """The target's sentence marks, which are the source's if it has none yet."""
        target = holder.child("target")
        is_new = not (target and any(sentence_marks(target)))
        model = (holder.child("seg-source") if is_new else target) or holder
        marks = list(sentence_marks(model))
        pending = {self._slots[unit].source.get("mid"): unit for unit in changed}
        edits: list[Edit] = []
        for mark, following in pairwise([*marks, None]):
            assert mark is not None
            unit = pending.pop(mark.get("mid"), None)
            if unit is None:
                edits += [((mark.start, mark.end), mark.with_content(""))] * is_new
                continue
            content = self._content(unit, changed[unit], to)
            edits.append(((mark.start, mark.end), mark.with_content(content)))
            gap = self.text[mark.end : following.start] if following else "\n"
            if following and content and not gap.strip(" ") and content == content.rstrip():
                spaced = respaced(tagged(changed[unit].parts), gap, "A", to)
                edits.append(((mark.end, following.start), spaced))
        added = (
            self._slots[unit].source.with_content(self._content(unit, changed[unit], to))
            for unit in pending.values()
        )
        return spliced(self.text, edits, model.inner) + "".join(added)

    def _write_target(self, holder: XmlNode, content: str | None, state: Mapping[str, str]) -> None:
        """Without `content`, the target stays as it is written."""
        if target := holder.child("target"):
            if state:
                self._editor.set(target, state)
            if content is not None:
                self._editor.fill(target, content)
        elif content is not None:
            source = holder.child("seg-source") or holder.child("source") or holder
            lead = self.text[holder.inner[0] : source.start]
            indent, name = lead[len(lead.rstrip()) :], source.prefix + "target"
            attributes = {**state, "xml:space": source.get("space")}
            opening = "".join(f' {key}="{value}"' for key, value in attributes.items() if value)
            self._editor.insert(source.end, f"{indent}<{name}{opening}>{content}</{name}>")


def _is_shown(slot: Slot) -> bool:
    """What is not to be translated is context only if someone has translated it or locked it."""
    if slot.translate or slot.is_locked or has_exception(slot.source):
        return True
    return slot.target is not None and slot.target.text().strip() not in ("", slot.source.text())


def _is_edited(new: Target, old: TextUnit) -> bool:
    return spelled_out(tagged(new.parts)) != spelled_out(old.target)


def _status(target: Target) -> Status:
    if not target.parts:
        return Status.UNTRANSLATED
    if target.confirmed:
        return Status.REVIEWED if target.reviewed else Status.CONFIRMED
    return Status.SUGGESTED if target.is_doubtful else Status.DRAFT
