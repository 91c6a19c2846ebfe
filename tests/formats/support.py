"""The same three pairs in every format, and short ways to look at what a reader gives."""

import io
import struct
import zipfile
from itertools import accumulate
from pathlib import Path

import openpyxl
from hypothesis import HealthCheck, Phase, settings

from patmt_engine import formats
from patmt_engine.records import ImportOptions, Skipped

FILES = Path(__file__).with_name("files")
PHRASES = [
    ("合鍵", "spare key"),
    ("排水弁", "drain valve"),
    ("表計算ソフト", "spreadsheet program"),
]
EXAMPLES = [
    ("合鍵をなくしました。", "I lost the spare key."),
    ("「弁を開けて」と彼は言った。", '"Open the valve," he said.'),
    ("この表は研究開発部のものです。", "This table is the R&D team's."),
]
TEXT_SAMPLES = {
    "aligned": ("examples.ja", "examples"),
    "csv": ("phrases.csv", "phrases"),
    "edict": ("edict.txt", "phrases"),
    "eijiro": ("eijiro.txt", "phrases"),
    "jmdict": ("jmdict.xml", "phrases"),
    "jmnedict": ("jmnedict.xml", "phrases"),
    "moses": ("moses.txt", "phrases"),
    "omegat": ("omegat.txt", "phrases"),
    "pdic": ("pdic.txt", "phrases"),
    "po": ("examples.po", "examples"),
    "tanaka": ("tanaka.utf", "examples"),
    "tatoeba": ("tatoeba.tsv", "examples"),
    "tbx": ("phrases.tbx", "phrases"),
    "tmx": ("examples.tmx", "examples"),
    "tsv": ("examples.tsv", "examples"),
    "utx": ("phrases.utx", "phrases"),
    "xliff": ("examples.xlf", "examples"),
    "yomitan": ("term_bank_1.json", "phrases"),
}


def quick(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def sample(format_name):
    """The file name, content and kind of a format's sample."""
    if format_name == "xlsx":
        return "phrases.xlsx", workbook(Terms=PHRASES), "phrases"
    if format_name == "mo":
        return "examples.mo", compiled({english: ja for ja, english in EXAMPLES}), "examples"
    name, kind = TEXT_SAMPLES[format_name]
    return name, (FILES / name).read_text("utf-8").encode(), kind


def compiled(messages, order="<", encoding="utf-8"):
    """A gettext .mo file."""
    messages = {"": f"Content-Type: text/plain; charset={encoding}\n", **messages}
    strings = [text.encode(encoding) for text in (*messages, *messages.values())]
    starts = accumulate((len(each) + 1 for each in strings), initial=28 + 8 * len(strings))
    places = (n for each, start in zip(strings, starts, strict=False) for n in (len(each), start))
    numbers = (0x950412DE, 0, len(messages), 28, 28 + 8 * len(messages), 0, 0, *places)
    return struct.pack(f"{order}{len(numbers)}I", *numbers) + b"\0".join(strings) + b"\0"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def records(path, **options):
    return list(formats.read(path, ImportOptions(**options)))


def pairs(path, **options):
    return [record for record in records(path, **options) if not isinstance(record, Skipped)]


def sides(path, **options):
    return [pair[:2] for pair in pairs(path, **options)]


def skipped(path, **options):
    return [tuple(record) for record in records(path, **options) if isinstance(record, Skipped)]
