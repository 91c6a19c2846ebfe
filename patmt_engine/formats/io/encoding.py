"""Works out how the bytes of a text file stand for characters.

charset-normalizer is not used: it misreads files of a few rows, even with its choice narrowed.
"""

import codecs
import re

from patmt_engine.errors import PatmtError
from patmt_engine.text.normalise import has_japanese

UNDECODED = "\udcff"
"""Stands for bytes that the encoding does not allow. No valid text holds a lone surrogate."""
MARK_ERRORS = "patmt-mark"
codecs.register_error(MARK_ERRORS, lambda error: (UNDECODED, getattr(error, "end", 0)))

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BINARY = re.compile("[\0-\x08\x0e-\x19]")
# Files that claim these encodings freely use their supersets' characters, such as ①.
_SUPERSETS = {"shift_jis": "cp932", "euc_jp": "euc_jis_2004", "ascii": "utf-8"}
_ALIASES = {"windows-31j": "cp932", "x-sjis": "cp932", "x-euc-jp": "euc-jp"}
_DECLARATION = re.compile(
    rb"""(?:^\s*<\?xml[^>]*encoding=|-\*- *coding: *|(?:"Content-Type:.*|<meta [^>]*)charset=)"""
    rb"""["']?([\w-]+)"""
)
_UNLIKELY_JAPANESE = re.compile(
    "[\x80-\x9f\u0100-\u036f\uac00-\ud7af\ue000-\uf8ff]"
    "|[｡､･｢｣]|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]|(?<![ｦ-ﾟ])[ｦ-ｰﾝ]"
    "|(?<![ｦ-ﾟ])[ｦ-ﾟ](?![ｦ-ﾟ])"
    "|(?<=[a-z])[一-鿿](?![ぁ-鿿])"
)
_UNLIKELY_WESTERN = re.compile("[^\0-\x7f‘’“”–—…£€°à-ü]|[^\0-\x7f]{2}")
_KANJI = re.compile("[\u3400-\u9fff]")


def codec_for(encoding: str) -> str:
    """The Python codec that reads files said to be in `encoding`."""
    try:
        name = codecs.lookup(_ALIASES.get(encoding.lower(), encoding)).name
        b"\0\0\0\0".decode(name, MARK_ERRORS)
    except (LookupError, ValueError) as error:
        raise PatmtError(
            f"There is no encoding called {encoding!r}. "
            "Usual ones are utf-8, utf-16, cp932 and euc-jp."
        ) from error
    return _SUPERSETS.get(name, name)


def decode_start(data: bytes, encoding: str) -> str:
    """Decode bytes that may stop in the middle of a character."""
    return codecs.getincrementaldecoder(codec_for(encoding))(MARK_ERRORS).decode(data)


def byte_order_mark(data: bytes) -> tuple[bytes, str]:
    """The mark that the data starts with, and the encoding of what follows. Empty if none."""
    return next((each for each in _MARKS.items() if data.startswith(each[0])), (b"", ""))


def is_binary(text: str) -> bool:
    """Whether decoding gave more control characters than a text file would have."""
    return len(_BINARY.findall(text)) > 3 + len(text) / 50


def from_first_beyond_ascii(data: bytes) -> bytes:
    """The part that tells the encoding, with a little before it. Empty if all is ASCII."""
    match = None if data.isascii() else re.search(rb"[\x80-\xff]", data)
    return data[max(0, match.start() - 8) :] if match else b""


def likely_encodings(head: bytes, evidence: bytes) -> list[str]:
    """The encodings that fit best: more than one if the file is ambiguous.

    `evidence` is the first stretch of the file that is not plain ASCII.
    """
    if marked := byte_order_mark(head)[1]:
        return [marked.removesuffix("-le").removesuffix("-be")]
    if wide := _unmarked_utf16(head):
        return [wide]
    if evidence.isascii():
        return ["iso-2022-jp" if b"\x1b$B" in head else "utf-8"]
    text = decode_start(evidence, "utf-8")
    if text.count(UNDECODED) * 10 <= len(text) - len(text.encode("ascii", "ignore")):
        return ["euc-jp" if _is_utf8_by_chance(text, evidence) else "utf-8"]
    declared = _declared(head)
    if declared and UNDECODED not in decode_start(evidence, declared):
        return [declared]
    return _legacy_encodings(evidence[:16384])


def _is_utf8_by_chance(text: str, evidence: bytes) -> bool:
    """The EUC-JP for 猫 is also the UTF-8 for ǭ. Only a very short file can be like that."""
    if len(evidence) > 100 or not re.search("[\u0180-\u036f]", text) or has_japanese(text):
        return False
    return _oddness(decode_start(evidence, "euc-jp")) == 0


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) < max(2, len(head) / 100):
        return None
    encoding = "utf-16-le" if odd > even else "utf-16-be"
    text = decode_start(head, encoding)
    fits = "\0" not in text and UNDECODED not in text and ("\n" in text or b"\n" not in head)
    return encoding if fits else None


def _declared(head: bytes) -> str | None:
    match = _DECLARATION.search(head[:2048])
    if match is None:
        return None
    try:
        codec = codec_for(match[1].decode())
    except PatmtError:
        return None
    return None if codec.startswith("utf") else match[1].decode().lower()


def _legacy_encodings(evidence: bytes) -> list[str]:
    """Each of these encodings accepts much of the others' text, so compare the results."""
    oddness = {name: _oddness(decode_start(evidence, name)) for name in ("cp932", "euc-jp")}
    least = min(oddness.values())
    western = len(_UNLIKELY_WESTERN.findall(decode_start(evidence, "cp1252")))
    if western < least and western * 10 <= sum(byte > 0x7F for byte in evidence):
        return ["cp1252"]
    best = [name for name, value in oddness.items() if value == least]
    # Chinese and Korean Windows can save Japanese too, in code pages that look like EUC-JP.
    rivals = ("gbk", "cp949") if least > 1 else ()
    return best + [name for name in rivals if _oddness(decode_start(evidence, name)) < least / 2]


def _oddness(text: str) -> float:
    # JIS X 0208 puts its everyday kanji first, so the lead byte tells the rare ones.
    rare = sum(
        not 0x88 <= kanji.encode("cp932", "replace")[0] <= 0x98 for kanji in _KANJI.findall(text)
    )
    return 10 * text.count(UNDECODED) + len(_UNLIKELY_JAPANESE.findall(text)) + 0.4 * rare
