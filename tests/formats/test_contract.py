"""What every registered format must do. A new format fails here until it has a sample."""

import bz2
import gzip
import lzma
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from patmt_engine import formats
from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.records import PhrasePair, SentencePair, Skipped
from tests.formats.support import (
    EXAMPLES,
    PHRASES,
    pairs,
    quick,
    records,
    sample,
    sides,
    zipped,
)

TEXT_FORMATS = [name for name in formats.FORMATS if name not in ("xlsx", "mo")]
SAVED_AS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16le": lambda text: f"\ufeff{text}".encode("utf-16-le"),
    "utf-16be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "cp932 with crlf": lambda text: text.replace("\n", "\r\n").encode("cp932"),
    "euc-jp": lambda text: text.encode("euc-jp"),
    "iso-2022-jp": lambda text: text.encode("iso-2022-jp"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "blank lines at the end": lambda text: f"{text}\n\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
    "zip": lambda text: zipped({"data": text, "__MACOSX/._data": "", "_about.txt": ""}),
}


class Case:
    def __init__(self, format_name, save):
        self.format = format_name
        self.name, self.content, self.kind = sample(format_name)
        self.expected = PHRASES if self.kind == "phrases" else EXAMPLES
        self._save = save
        if format_name == "aligned":
            save("examples.en", "".join(f"{english}\n" for _, english in EXAMPLES))

    def file(self, content=None):
        return self._save(self.name, self.content if content is None else content)


@pytest.fixture(params=formats.FORMATS)
def case(request, save):
    return Case(request.param, save)


@pytest.fixture(params=TEXT_FORMATS)
def text_case(request, save):
    return Case(request.param, save)


def test_format_and_kind_are_detected(case):
    preview = formats.preview(case.file())
    assert (preview.problem, preview.format, preview.options.kind) == ("", case.format, case.kind)
    assert [pair[:2] for pair in preview.pairs] == case.expected


def test_the_options_of_a_preview_read_what_it_showed(case):
    preview = formats.preview(case.file())
    assert list(formats.read(preview.path, preview.options)) == records(preview.path)
    assert list(preview.pairs) == pairs(preview.path)


@pytest.mark.parametrize(("kind", "record"), [("examples", SentencePair), ("phrases", PhrasePair)])
def test_either_kind_can_be_asked_for(case, kind, record):
    assert [type(pair) for pair in pairs(case.file(), kind=kind)] == [record] * 3


def test_any_way_of_saving_gives_the_same_records(text_case):
    clean = records(text_case.file())
    for way, encode in SAVED_AS.items():
        assert records(text_case.file(encode(text_case.content.decode()))) == clean, way


def test_an_empty_file_is_refused_by_name(case):
    for options in ({}, {"format": case.format}):
        with pytest.raises(PatmtError, match=case.name):
            records(case.file(b""), **options)


def test_a_download_cut_short_is_refused(case):
    with pytest.raises(PatmtError, match="damaged or cut short"):
        records(case.file(gzip.compress(case.content)[:-30]))


def test_reading_can_be_cancelled(case):
    def cancel(step, done):
        raise CancelledError

    with pytest.raises(CancelledError):
        list(formats.read(case.file(), progress=cancel))


def test_the_manual_names_it(case):
    manual = Path(__file__).parents[2] / "docs" / "formats.md"
    assert f"`{case.format}`" in manual.read_text("utf-8")


@quick(15)
@given(
    japanese=st.text("鍵表ポｶｷﾞか\u3099𠮷①髙Ａー", min_size=1, max_size=8),
    english=st.text("abcZé’", min_size=1, max_size=8),
)
def test_text_comes_in_as_written(text_case, japanese, english):
    text = text_case.content.decode().replace("弁", f"弁{japanese}")
    expected = [(ja.replace("弁", f"弁{japanese}"), en) for ja, en in text_case.expected]
    if text_case.format != "aligned":
        text = text.replace("valve", f"valve{english}")
        expected = [(ja, en.replace("valve", f"valve{english}")) for ja, en in expected]
    assert sides(text_case.file(text.encode())) == expected


FRAGMENTS = [
    *(mark.encode() for mark in "\0\t\n\r\"'\\<>&;,/|(){}[]#~～■…"),
    *(b"\xff", b"\\ud800", b"&#0;", b"X1", b"9" * 30, b"null", b" ||| ", b"<!--", b"nan"),
]
EDITS = st.tuples(
    st.floats(0, 1), st.integers(0, 40), st.sampled_from(FRAGMENTS) | st.binary(max_size=3)
)


@quick(50)
@given(edits=st.lists(EDITS, min_size=1, max_size=5), named=st.booleans())
def test_a_mangled_file_gives_sound_records_or_a_message(case, edits, named):
    data = case.content
    for where, length, fragment in edits:
        start = int(where * len(data))
        data = data[:start] + fragment + data[start + (length if length > 30 else length % 2) :]
    with suppress(PatmtError):
        for record in formats.read(case.file(data), formats.preview(case.file(data)).options):
            assert record[0].strip().encode()
            assert record[1].strip().encode()
    with suppress(PatmtError):
        found = records(case.file(data), format=case.format if named else None)
        assert not all(isinstance(record, Skipped) for record in found)
