"""SubRip subtitles. A cue is a unit; its number and times are never touched."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.inline import Inline, add_html_tag
from patmt_engine.documents.filetypes.textual import NEWLINE, TextualFile
from patmt_engine.documents.filetypes.wrapping import ends_sentence, joint, unbreakable_runs, width
from patmt_engine.documents.tags import LINE_BREAK
from patmt_engine.results import Language, Span
from patmt_engine.text.placeables.syntax import HTML_TAG

_TIME = r"\d+:\d+(?::\d+)?(?:[,.:]\d+)?"
TIMING = re.compile(rf"\s*({_TIME})\s*-{{1,2}}>\s*({_TIME})")
_STYLE = re.compile(rf"({HTML_TAG}|\{{\\[^{{}}]*\}})")
_BREAK = re.compile(r"[ \t]*(\\[Nn])[ \t]*")
# A dash before a digit is a minus sign, unless the cue's other lines have dashes too.
_DASH = r"[-‐–—―－](?![-–—―]){}[ \u3000]*"
_DASHES = [
    re.compile(rf"((?:^|(?<=[.?!。？！] )|(?<=[。？！])){_DASH.format(unless)})")
    for unless in (r"(?!\d)", "")
]
_SPEAKER = re.compile(r"[-–—－♪（(\[]|[A-Z]+:")
_LINE_COLUMNS = {"en": 42, "ja": 32}
_PAUSES = ",.;:!?、。！？"
_PARTICLES = "はがをにでともへてら"


class Subtitles(TextualFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._cues: list[tuple[Span, Inline[str]]] = []
        for times, lines in self._read_cues():
            inline = _inline([self.text[slice(*line)].strip() for line in lines])
            self.units.append(TextUnit(inline.numbered(), times, tag_names=inline.names))
            self._cues.append(((lines[0][0], lines[-1][1]), inline))

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        edits = []
        for unit, target in targets.items():
            span, inline = self._cues[unit]
            text = "".join(p if isinstance(p, str) else inline.codes[p.key] for p in target.parts)
            # A blank line would end the cue.
            lines = [line.strip() for line in NEWLINE.split(text) if line.strip()]
            is_broken = lines[1:] or _BREAK.search(text)
            edits.append((span, self.newline.join(lines if is_broken else _fitted(lines[0], to))))
        return self.edited(edits)

    def _read_cues(self) -> Iterator[tuple[str, list[Span]]]:
        filled = [span for span in self.lines() if self.text[slice(*span)].strip()]
        lines = [self.text[slice(*span)] for span in filled]
        timings = {n: match for n, line in enumerate(lines) if (match := TIMING.match(line))}
        for index, line in enumerate(lines):
            if index not in timings and re.match(r"\s*\d+:\d.*-->|\s*\d\d:\d\d:\d\d,\d", line):
                raise self.error("the cue's times are damaged.", self.place(filled[index][0]))
        if lines and not timings:
            raise self.error("there is no cue: no line has times such as 00:00:01,000 --> ….")
        for first, following in zip(timings, [*list(timings)[1:], len(lines)], strict=False):
            last = following - (following < len(lines) and lines[following - 1].strip().isdigit())
            if cue := filled[first + 1 : last]:
                yield f"{timings[first][1]} → {timings[first][2]}", cue


def _inline(lines: list[str]) -> Inline[str]:
    inline, previous = Inline[str](), None
    parts = [part for line in lines for part in ("\n", *_BREAK.split(line))]
    texts = [_STYLE.sub("", line) for line in parts[1::2]]
    dashes = _DASHES[len(texts) > 1 and all(map(_DASHES[1].match, texts))]
    for line_break, line, words in zip(parts[::2], parts[1::2], texts, strict=True):
        if previous is not None:
            is_meant = ends_sentence(previous) or _SPEAKER.match(words) or dashes.match(words)
            if is_meant or line_break != "\n":
                inline.single(line_break, LINE_BREAK)
            else:
                inline.text(joint(previous, words))
        _add_line(inline, line, dashes)
        previous = words
    return inline


def _add_line(inline: Inline[str], line: str, dashes: re.Pattern[str]) -> None:
    is_start = True
    for index, part in enumerate(_STYLE.split(line)):
        if index % 2 and part.startswith("<"):
            add_html_tag(inline, part)
        elif index % 2:
            inline.single(part)
        elif is_start:
            for number, piece in enumerate(dashes.split(part)):
                (inline.single if number % 2 else inline.text)(piece)
            is_start = not part
        else:
            inline.text(part)


def _fitted(line: str, to: Language) -> list[str]:
    """A line that is too long to read becomes two of about the same length."""
    masked = _STYLE.sub(lambda style: "\0" * len(style[0]), line)
    total = width(masked.replace("\0", ""))
    cuts = list(accumulate(map(len, unbreakable_runs(masked))))[:-1]
    cuts = [cut for cut in cuts if masked[:cut].strip("\0 ") and masked[cut:].strip("\0 ")]
    if total <= _LINE_COLUMNS[to] or not cuts:
        return [line]

    def cost(cut: int) -> float:
        first = masked[:cut].replace("\0", "").rstrip()
        ends_phrase = first[-1] in _PARTICLES and not "ぁ" <= masked[cut] <= "ん"
        return abs(width(first) - total / 2) - 9 * (first[-1] in _PAUSES) - 6 * ends_phrase

    cut = min(cuts, key=cost)
    return [line[:cut].rstrip(), line[cut:]]
