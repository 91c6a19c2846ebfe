"""Builds small documents of every format."""

import html
import io
import zipfile
from dataclasses import replace

from patmt_engine.documents.files import export_document, read_document

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
NAMESPACES = (
    f'{W} xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:v="urn:schemas-microsoft-com:vml"'
)
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_ROOTS = {"header": "hdr", "footer": "ftr"}


def run(text, properties=""):
    formatting = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{formatting}<w:t xml:space="preserve">{html.escape(text)}</w:t></w:r>'


def paragraph(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def field(instruction, result):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{result}{end}"


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def docx(body, prolog="", **parts):
    """`parts` gives the content of `header`, `footer`, `footnotes` or `styles`."""

    def relations(targets):
        lines = (
            f'<Relationship Id="{kind}" Type="{_OFFICE}/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(lines)}</Relationships>'

    types = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{_WORD_TYPE}.{kind}+xml"/>'
        for name, kind in {"document": "document.main", **{name: name for name in parts}}.items()
    )
    members = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relations({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relations({name: f"{name}.xml" for name in parts}),
        "word/document.xml": f"{prolog}<w:document {NAMESPACES}>"
        f"<w:body>{body}</w:body></w:document>",
    }
    for name, content in parts.items():
        root = _ROOTS.get(name, name)
        members[f"word/{name}.xml"] = f"<w:{root} {NAMESPACES}>{content}</w:{root}>"
    return zipped(members)


def member(data, name="word/document.xml"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return archive.read(name).decode()


def xliff1(units, attributes=""):
    return (
        '<?xml version="1.0"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" '
        f'xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0">\n<file original="a" {attributes}>'
        f"<body>\n{units}\n</body></file>\n</xliff>\n"
    )


def xliff2(units, attributes=""):
    return (
        f'<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" {attributes}>\n'
        f'<file id="f">\n{units}\n</file>\n</xliff>\n'
    )


def _trados_unit(number, text):
    return (
        f'<trans-unit id="{number}"><source>{text}</source>'
        f'<seg-source><mrk mtype="seg" mid="{number}">{text}</mrk></seg-source>'
        f'<target><mrk mtype="seg" mid="{number}"/></target>'
        f'<sdl:seg-defs><sdl:seg id="{number}"/></sdl:seg-defs></trans-unit>'
    )


def _bold(text, opening, closing, escape=html.escape):
    """Square brackets mark bold text."""
    return escape(text).replace("[", opening).replace("]", closing)


def _word_paragraph(text):
    parts = text.replace("]", "[").split("[")
    return paragraph(*(run(part, "<w:b/>" * (n % 2)) for n, part in enumerate(parts)))


def _each(texts, write):
    return "\n".join(write(number, text) for number, text in enumerate(texts, 1))


BUILDERS = {
    "a.txt": lambda texts: _each(texts, lambda _, text: _bold(text, "", "", str) + "\n"),
    "a.md": lambda texts: _each(texts, lambda _, text: _bold(text, "**", "**", str) + "\n"),
    "a.docx": lambda texts: docx("".join(map(_word_paragraph, texts))),
    "a.srt": lambda texts: _each(
        texts,
        lambda n, text: f"{n}\n00:00:01,000 --> 00:00:02,500\n{_bold(text, '<b>', '</b>', str)}\n",
    ),
    "a.xlf": lambda texts: xliff1(
        _each(
            texts,
            lambda n, text: (
                f'<trans-unit id="{n}"><source>{_bold(text, G, "</g>")}</source></trans-unit>'
            ),
        )
    ),
    "a.sdlxliff": lambda texts: xliff1(
        _each(texts, lambda n, text: _trados_unit(n, _bold(text, G, "</g>")))
    ),
    "b.xliff": lambda texts: xliff2(
        _each(
            texts,
            lambda n, text: (
                f'<unit id="{n}"><segment><source>{_bold(text, PC, "</pc>")}</source>'
                "</segment></unit>"
            ),
        )
    ),
    "a.po": lambda texts: (
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=CHARSET\\n"\n\n'
        + _each(texts, lambda _, text: f'msgid "{_bold(text, "<b>", "</b>", str)}"\nmsgstr ""\n')
    ),
}
G, PC = '<g id="1">', '<pc id="1">'


def build(name: str, texts: list[str]) -> bytes:
    """A file with a paragraph, cue or message for each text."""
    content = BUILDERS[name](texts)
    return content if isinstance(content, bytes) else content.encode()


def read(name, content):
    return read_document(name, content if isinstance(content, bytes) else content.encode())


def sources(name, content):
    return [segment.source for segment in read(name, content).segments]


def export(document, targets, state="confirmed"):
    """Export with a target for each segment. None leaves one as it was read."""
    segments = [
        segment if target is None else replace(segment, target=target, state=state)
        for segment, target in zip(document.segments, targets, strict=True)
    ]
    return export_document(document.name, document.data, segments, document.to)


def translated(name, content, targets, state="confirmed"):
    return export(read(name, content), targets, state).data.decode()
