"""Files of text, which keep their encoding, byte order mark and line ends."""

import re
from collections.abc import Iterable

from patmt_engine.documents.filetypes.base import File
from patmt_engine.formats.io.encoding import (
    byte_order_mark,
    codec_for,
    from_first_beyond_ascii,
    is_binary,
    likely_encodings,
)
from patmt_engine.results import Span

_SAMPLE_BYTES = 2**16
_LINE = re.compile(r"(?=.)([^\r\n]*)(?:\r\n?|\n)?", re.DOTALL)
NEWLINE = re.compile(r"\r\n?|\n")

Edit = tuple[Span, str]


def spliced(text: str, edits: Iterable[Edit], within: Span | None = None) -> str:
    parts = []
    done, stop = within or (0, len(text))
    for (start, end), replacement in sorted(edits, key=lambda edit: edit[0]):
        parts += [text[done:start], replacement]
        done = end
    return "".join(parts) + text[done:stop]


class TextualFile(File):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self.mark, marked = byte_order_mark(data)
        self.encoding = marked or self._detected_encoding()
        self.text = self._decoded()
        first_end = NEWLINE.search(self.text)
        self.newline = first_end[0] if first_end else "\n"

    def lines(self) -> list[Span]:
        """Where each line is, without its end."""
        return [match.span(1) for match in _LINE.finditer(self.text)]

    def place(self, offset: int) -> str:
        return f"line {len(NEWLINE.findall(self.text, 0, offset)) + 1}"

    def edited(self, edits: Iterable[Edit]) -> bytes:
        """The file's bytes with some spans of its text replaced."""
        return self.encoded(spliced(self.text, edits))

    def encoded(self, text: str) -> bytes:
        unfit = sorted(c for c in set(text) - set(self.text) if not self._can_hold(c))
        if not unfit:
            return self.mark + text.encode(self.encoding)
        self.warn(f"{self.charset} cannot hold “{unfit[0]}”, so the file is now UTF-8.")
        return self.declaring_utf8(text).encode()

    @property
    def charset(self) -> str:
        """The encoding's usual name."""
        return "EUC-JP" if self.encoding == "euc_jis_2004" else self.encoding.upper()

    def declaring_utf8(self, text: str) -> str:
        """For formats that name their own encoding."""
        return text

    def _can_hold(self, character: str) -> bool:
        """EUC-JP is read as its superset, but other programs know only the characters of both."""
        try:
            return character.encode(self.encoding) == character.encode(self.charset)
        except UnicodeEncodeError:
            return False

    def _detected_encoding(self) -> str:
        evidence = from_first_beyond_ascii(self.data)
        best, *rivals = likely_encodings(self.data[:_SAMPLE_BYTES], evidence[:_SAMPLE_BYTES])
        if rivals:
            self.warn(
                f"The text was read as {best}, but could be {' or '.join(rivals)}. "
                "If it looks wrong, save the file as UTF-8."
            )
        return codec_for(best)

    def _decoded(self) -> str:
        body = self.data[len(self.mark) :]
        if is_binary(body[:_SAMPLE_BYTES].decode(self.encoding, "replace")):
            raise self.error("this is not a text file, nor any other document that patmt reads.")
        try:
            return body.decode(self.encoding)
        except UnicodeDecodeError as error:
            line = body[: error.start].decode(self.encoding, "replace").count("\n") + 1
            raise self.error(
                f"the text is damaged or cut short: it is not valid {self.encoding}.",
                f"line {line}",
            ) from error
