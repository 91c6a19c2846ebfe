"""XLIFF 1.2, SDLXLIFF and XLIFF 2.0. Only the targets and states that changed are written."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise
from xml.parsers import expat

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.textual import Edit, TextualFile, spliced
from patmt_engine.documents.filetypes.xliff_inline import margins, markup_of, tagged_content
from patmt_engine.documents.segmenting import respaced
from patmt_engine.documents.tags import tagged
from patmt_engine.formats.io.xml_reading import ENTITIES_REFUSED, without_controls
from patmt_engine.formats.io.xml_spans import XmlNode, xml_tree
from patmt_engine.formats.memories.xliff_units import Slot, sentence_marks, slots
from patmt_engine.results import Language

_DECLARED_ENCODING = re.compile(r"""\A(\s*<\?xml[^>]*encoding=["'])([^"']+)""")
# By whether a translation is empty, a draft or confirmed.
_STATES_1 = ("needs-translation", "needs-review-translation", "translated")
_STATES_2 = ("initial", "initial", "translated")
_TRADOS_STATES = ("", "Draft", "Translated")


class Xliff(TextualFile):
    holds_controls = False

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
        self._slots = [each for each in slots(self._root) if each.translate and not each.locked]
        self._inlines = [Inline[str]() for _ in self._slots]
        self.units = list(map(_unit, self._slots, self._inlines))

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        edits = list(self._language_edits(to))
        for holder, group in groupby(range(len(self._slots)), lambda n: self._slots[n].holder):
            units = list(group)
            if changed := {unit: targets[unit] for unit in units if unit in targets}:
                level = min(self._level(unit, targets) for unit in units)
                level = max(level, any(target.parts for target in changed.values()))
                edits += self._holder_edits(holder, changed, level, to)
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

    def _level(self, unit: int, targets: Mapping[int, Target]) -> int:
        if unit in targets:
            return bool(targets[unit].parts) + targets[unit].confirmed
        return 1 + self.units[unit].confirmed if self.units[unit].target else 0

    def _language_edits(self, to: Language) -> Iterator[Edit]:
        if self._root.get("version").startswith("2"):
            if not self._root.get("trgLang"):
                yield _retagged(self._root, {"trgLang": to})
        else:
            files = (file for file in self._root.all("file") if not file.get("target-language"))
            yield from (_retagged(file, {"target-language": to}) for file in files)

    def _holder_edits(
        self, holder: XmlNode, changed: Mapping[int, Target], level: int, to: Language
    ) -> Iterator[Edit]:
        first = self._slots[next(iter(changed))]
        state = {}
        if holder.name == "segment":
            yield _retagged(holder, {"state": _STATES_2[level], "subState": ""})
        elif first.status is None:
            state = {"state": _STATES_1[level], "state-qualifier": ""}
        if holder.get("approved") == "yes":
            yield _retagged(holder, {"approved": "no"})
        for unit, target in changed.items():
            if status := self._slots[unit].status:
                conf = _TRADOS_STATES[bool(target.parts) + target.confirmed]
                origin = "interactive" if target.confirmed else "mt"
                yield _retagged(status, {"conf": conf, "origin": origin, "percent": ""})
        if first.source.name == "mrk":
            content = self._marked_content(holder, changed, to)
        else:
            content = self._content(*next(iter(changed.items())), to)
        yield self._target_edit(holder, content, state)

    def _content(self, unit: int, target: Target, to: Language) -> str:
        if not target.parts:
            return ""
        slot = self._slots[unit]
        before, after = margins(slot.source)
        if slot.touches_next:
            after = respaced(tagged(target.parts), after, "A", to)
        return before + markup_of(target.parts, self._inlines[unit], self.newline) + after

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

    def _target_edit(self, holder: XmlNode, content: str, state: Mapping[str, str]) -> Edit:
        if target := holder.child("target"):
            return (target.start, target.end), target.with_content(content, state)
        source = holder.child("seg-source") or holder.child("source") or holder
        lead = self.text[holder.inner[0] : source.start]
        indent = lead[len(lead.rstrip()) :]
        name = source.qualified_name.removesuffix(source.name) + "target"
        attributes = {**state, "xml:space": source.get("space")}
        opening = "".join(f' {key}="{value}"' for key, value in attributes.items() if value)
        return (source.end, source.end), f"{indent}<{name}{opening}>{content}</{name}>"


def _unit(slot: Slot, inline: Inline[str]) -> TextUnit:
    source = tagged_content(inline, slot.source, slot.data)
    has_target = slot.target is not None and slot.target.text().strip()
    target = tagged_content(inline, slot.target, slot.data) if slot.target and has_target else ""
    # Many tools start a target as a copy of its source.
    is_copy = target == source and slot.state in (
        "",
        "new",
        "needs-translation",
        "initial",
        "Unspecified",
    )
    confirmed = slot.is_done or not slot.state
    return TextUnit(source, slot.note, "" if is_copy else target, confirmed, slot.is_sentence)


def _retagged(node: XmlNode, attributes: Mapping[str, str]) -> Edit:
    return (node.start, node.inner[0]), node.tag_with(attributes)
