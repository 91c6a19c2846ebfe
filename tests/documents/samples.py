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
_MARKUP = "http://schemas.openxmlformats.org"
_TYPE = "application/vnd.openxmlformats-officedocument"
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


def package(main, parts, links):
    """An Office file. `parts` has each one's type and content, and `links` whom it refers to."""

    def kind(part):
        return "officeDocument" if part == main else parts[part][0].rpartition(".")[2]

    def relations(targets):
        lines = (
            f'<Relationship Id="r{number}" Type="{_OFFICE}/{kind(part)}" Target="/{part}"/>'
            for number, part in enumerate(targets)
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(lines)}</Relationships>'

    types = "".join(
        f'<Override PartName="/{name}" ContentType="{_TYPE}.{type}+xml"/>'
        for name, (type, _) in parts.items()
    )
    members = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relations([main]),
    }
    for part, targets in links.items():
        members["{}/_rels/{}.rels".format(*part.rsplit("/", 1))] = relations(targets)
    return zipped(members | {name: content for name, (_, content) in parts.items()})


def docx(body, prolog="", **others):
    """`others` gives the content of parts such as `header`, `footnotes` or `styles`."""
    main = f"{prolog}<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"
    parts = {"word/document.xml": ("wordprocessingml.document.main", main)}
    for name, content in others.items():
        root = _ROOTS.get(name, name)
        markup = f"<w:{root} {NAMESPACES}>{content}</w:{root}>"
        parts[f"word/{name}.xml"] = f"wordprocessingml.{name}", markup
    return package("word/document.xml", parts, {"word/document.xml": list(parts)[1:]})


def xlsx(strings):
    """A column of shared strings."""
    own = f'xmlns="{_MARKUP}/spreadsheetml/2006/main" xmlns:r="{_OFFICE}"'
    rows = _each(strings, lambda n, _: f'<row r="{n}"><c r="A{n}" t="s"><v>{n - 1}</v></c></row>')
    sheets = '<sheets><sheet name="Sheet1" sheetId="1" r:id="r0"/></sheets>'
    contents = {
        "workbook": ("sheet.main", f"<workbook {own}>{sheets}</workbook>"),
        "sheet": ("worksheet", f"<worksheet {own}><sheetData>{rows}</sheetData></worksheet>"),
        "sharedStrings": (
            "sharedStrings",
            f"<sst {own}>{_each(strings, '<si>{1}</si>'.format)}</sst>",
        ),
    }
    parts = {f"xl/{k}.xml": (f"spreadsheetml.{type}", xml) for k, (type, xml) in contents.items()}
    return package("xl/workbook.xml", parts, {"xl/workbook.xml": list(parts)[1:]})


def shape(*paragraphs, placeholder=""):
    kind = f'<p:ph type="{placeholder}"/>' if placeholder else ""
    text = "".join(f"<a:p>{each}</a:p>" for each in paragraphs)
    return f"<p:sp><p:nvSpPr><p:nvPr>{kind}</p:nvPr></p:nvSpPr><p:txBody>{text}</p:txBody></p:sp>"


def slide_run(text, attributes=""):
    return f"<a:r><a:rPr {attributes}/><a:t>{html.escape(text)}</a:t></a:r>"


def pptx(*slides, **attached):
    """`attached` gives further parts of the first slide by their type, such as `notesSlide`."""
    own = (
        f'xmlns:p="{_MARKUP}/presentationml/2006/main" xmlns:a="{_MARKUP}/drawingml/2006/main" '
        f'xmlns:r="{_OFFICE}"'
    )
    # The files' names are not in the slides' order, as after slides have been moved.
    names = [f"ppt/slides/slide{len(slides) - number}.xml" for number in range(len(slides))]
    ids = "".join(f'<p:sldId id="{256 + n}" r:id="r{n}"/>' for n in range(len(slides)))
    main = f"<p:presentation {own}><p:sldIdLst>{ids}</p:sldIdLst></p:presentation>"
    parts = {"ppt/presentation.xml": ("presentationml.presentation.main", main)}
    others = {f"ppt/{kind}.xml": (kind, content) for kind, content in attached.items()}
    own_slides = {name: ("slide", each) for name, each in zip(names, slides, strict=True)}
    for name, (kind, content) in (own_slides | others).items():
        parts[name] = f"presentationml.{kind}", f"<p:sld {own}>{content}</p:sld>"
    links = {"ppt/presentation.xml": names, names[0]: list(others)}
    return package("ppt/presentation.xml", parts, links)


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


def _runs(text, write):
    parts = text.replace("]", "[").split("[")
    return "".join(write(part, number % 2) for number, part in enumerate(parts))


def _word_paragraph(text):
    return paragraph(_runs(text, lambda part, bold: run(part, "<w:b/>" * bold)))


def _cell(text):
    return _runs(text, lambda t, bold: f"<r>{'<rPr><b/></rPr>' * bold}<t>{html.escape(t)}</t></r>")


def _slide_paragraph(text):
    return _runs(text, lambda part, bold: slide_run(part, 'b="1"' * bold))


def _each(texts, write):
    return "\n".join(write(number, text) for number, text in enumerate(texts, 1))


BUILDERS = {
    "a.txt": lambda texts: _each(texts, lambda _, text: _bold(text, "", "", str) + "\n"),
    "a.md": lambda texts: _each(texts, lambda _, text: _bold(text, "**", "**", str) + "\n"),
    "a.docx": lambda texts: docx("".join(map(_word_paragraph, texts))),
    "a.xlsx": lambda texts: xlsx(list(map(_cell, texts))),
    "a.pptx": lambda texts: pptx(shape(*map(_slide_paragraph, texts))),
    "a.html": lambda texts: (
        '<!DOCTYPE html>\n<meta charset="CHARSET">\n'
        + _each(texts, lambda _, text: f"<p>{_bold(text, '<b>', '</b>')}</p>\n")
    ),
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
        segment if target is None else replace(segment, target=target, state=state, reviewed=False)
        for segment, target in zip(document.segments, targets, strict=True)
    ]
    return export_document(document.name, document.data, segments, document.to)


def translated(name, content, targets, state="confirmed"):
    return export(read(name, content), targets, state).data.decode()
