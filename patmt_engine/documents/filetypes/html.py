"""Web pages: their text and the attributes that people read. All other bytes stay as they are."""

import html
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.html_tokens import Token, html_tokens
from patmt_engine.documents.filetypes.inline import Inline, name_of, raised
from patmt_engine.documents.filetypes.textual import Edit, TextualFile, spliced
from patmt_engine.documents.filetypes.wrapping import joint
from patmt_engine.documents.segmenting import has_words
from patmt_engine.documents.tags import LINE_BREAK, Piece, escape
from patmt_engine.formats.io.xml_reading import language_of
from patmt_engine.results import Language, Span

_CODE = {"code", "kbd", "samp", "tt", "var", "math"}
_PHRASING = (
    "a abbr acronym b bdi bdo big br cite data del dfn em font i img input ins mark nobr q rb rp "
    "rt ruby s small span strike strong sub sup svg time u wbr"
)
_INLINE = _CODE | set(_PHRASING.split())
_UNTRANSLATED = _CODE | {"pre", "rp", "rt", "script", "style", "svg", "textarea", "xmp"}
_DROPPED = ("ruby", "rb", "rp", "rt", "wbr")
_KINDS = dict.fromkeys(("title", "h1", "h2", "h3", "h4", "h5", "h6"), "heading")
_KINDS |= {"td": "cell", "th": "cell", "li": "list item"}
_KINDS |= {"caption": "caption", "figcaption": "caption"}
_READ_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "label")
_READ_META = re.compile(r"(?:og:|twitter:)?(?:description|title)|keywords")
_SPACE = re.compile(r"[ \t\r\n\f]+")
_TEMPLATE = re.compile(r"(\{\{[^{}]*\}\}|\{%[^{}]*%\})")
_CHARSET = re.compile(r"""(?i)(<meta\b[^>]*charset *= *["']?|\A<\?xml[^>]*encoding=["'])[\w-]+""")


class _Piece(NamedTuple):
    """A token, or a whole element that is not translated."""

    token: Token
    span: Span
    label: str = ""
    is_whole: bool = False


class _Place(NamedTuple):
    span: Span
    inline: Inline[Span]
    is_attribute: bool


class WebPage(TextualFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._tokens = list(html_tokens(self.text))
        self._places: list[_Place] = []
        kind = ""
        for is_inline, together in groupby(self._with_keys_joined(self._pieces()), _is_inline):
            pieces = list(together)
            for run in self._apart(pieces) if is_inline else ():
                self._add_run(run, kind)
            for token in (piece.token for piece in pieces):
                self._add_attributes(token)
                if token.name in _KINDS or token.name in ("ul", "ol", "table"):
                    kind = _KINDS.get(token.name, "") if token.kind == "start" else ""

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        chosen = sorted((self._places[unit].span, unit) for unit in targets)
        inner = [
            (span, f'"{_escaped("".join(map(str, targets[unit].parts)), quote=True)}"')
            for span, unit in chosen
            if self._places[unit].is_attribute
        ]
        runs = [
            (span, self._markup(targets[unit].parts, self._places[unit].inline, inner))
            for span, unit in chosen
            if not self._places[unit].is_attribute
        ]
        covered = {edit for span, _ in runs for edit in _within(inner, span)}
        edits = [*runs, *(set(inner) - covered), *self._language_edits(to)]
        text = spliced(self.text, edits)
        # A page in ASCII names any encoding or none, and either would now be wrong.
        is_unknown = self.data.isascii() and self.encoding == "utf-8" and not text.isascii()
        return self.encoded(self.declaring_utf8(text) if is_unknown else text)

    def declaring_utf8(self, text: str) -> str:
        if re.search(r"<meta\b[^>]*charset", text := _CHARSET.sub(r"\1UTF-8", text), re.I):
            return text
        # A fragment gets none, as the page that takes it in declares the encoding.
        head = re.search(r"<head\b[^>]*>", text, re.I) or re.search(r"<html\b[^>]*>", text, re.I)
        return spliced(text, [((head.end(),) * 2, '<meta charset="UTF-8"/>')] if head else [])

    def _pieces(self) -> Iterator[_Piece]:
        tokens, ends, index = self._tokens, _ends(self._tokens), 0
        while index < len(tokens):
            token, last = tokens[index], ends.get(index, index)
            is_number = token.name in ("sup", "sub") and last == index + 2
            inside = tokens[index + 1 : last + 1] if is_number or _is_whole(token) else []
            text = "".join(self._text_of(each) for each in inside if each.kind == "text")
            label = raised(text, {"sup": "superscript", "sub": "subscript"}.get(token.name, ""))
            if label or _is_whole(token):
                shown = "" if token.name == "svg" else label or text
                yield _Piece(token, (token.span[0], tokens[last].span[1]), shown, is_whole=True)
                index = last
            else:
                yield _Piece(token, token.span)
            index += 1

    def _with_keys_joined(self, pieces: Iterator[_Piece]) -> list[_Piece]:
        """`<kbd>Ctrl</kbd>+<kbd>C</kbd>` stays together and in order."""
        joined: list[_Piece] = []
        for piece in pieces:
            joined.append(piece)
            if [(p.token.name, p.is_whole) for p in joined[-3::2]] == [("kbd", True)] * 2:
                first, sign = joined[-3], self._text_of(joined[-2].token)
                if sign.strip() in ("+", "＋"):
                    span, label = (first.span[0], piece.span[1]), first.label + sign + piece.label
                    joined[-3:] = [first._replace(span=span, label=label)]
        return joined

    def _apart(self, pieces: list[_Piece]) -> Iterator[list[_Piece]]:
        """Links with no words between them are a menu, and no sentence."""
        runs, in_link = [list[_Piece]()], False
        for piece in pieces:
            if piece.token.name == "a":
                in_link = piece.token.kind == "start"
                runs += [[]] if in_link else []
            elif piece.token.kind == "text" and not in_link and self._has_words(piece.token):
                yield pieces
                return
            runs[-1].append(piece)
            runs += [[]] if piece.token[:2] == ("end", "a") else []
        yield from runs

    def _add_run(self, pieces: list[_Piece], kind: str) -> None:
        inline = Inline[Span]()
        for is_text, together in groupby(pieces, _is_text):
            if is_text:
                self._add_text(inline, [p.token for p in together if p.token.kind == "text"])
            for piece in () if is_text else together:
                self._add_code(inline, piece)
        if has_words(text := inline.numbered()):
            whole = self.text[pieces[0].span[0] : pieces[-1].span[1]]
            start = pieces[-1].span[1] - len(whole.lstrip(" \t\r\n\f"))
            span = start, start + len(whole.strip(" \t\r\n\f"))
            self.units.append(TextUnit(text.strip(" "), kind=kind, tag_names=inline.names))
            self._places.append(_Place(span, inline, is_attribute=False))

    def _add_text(self, inline: Inline[Span], tokens: list[Token]) -> None:
        for token in tokens:
            place = token.span[0]
            for index, part in enumerate(_TEMPLATE.split(self.text[slice(*token.span)])):
                if index % 2:
                    inline.single((place, place + len(part)), part * part.startswith("{{"))
                else:
                    inline.text(_collapsed(part))
                place += len(part)

    def _add_code(self, inline: Inline[Span], piece: _Piece) -> None:
        token, name = piece.token, name_of(self.text[slice(*piece.token.span)])
        if token.kind == "start" and not piece.is_whole:
            inline.open(piece.span, token.name, name=name)
        elif token.kind == "end":
            inline.close(piece.span, token.name)
        else:
            inline.single(piece.span, LINE_BREAK if token.name == "br" else piece.label, name=name)

    def _add_attributes(self, token: Token) -> None:
        if not token.attributes or _is_marked(token):
            return
        get, wanted = token.get, set(_READ_ATTRIBUTES)
        if token.name == "meta" and _READ_META.fullmatch(get("name") or get("property")):
            wanted.add("content")
        if token.name == "input" and get("type").lower() in ("submit", "button", "reset"):
            wanted.add("value")
        for name, (value, span) in token.attributes.items():
            if name in wanted and has_words(text := escape(_SPACE.sub(" ", value).strip())):
                self.units.append(TextUnit(text, f"<{token.name} {name}>"))
                self._places.append(_Place(span, Inline(), is_attribute=True))

    def _markup(self, parts: Sequence[Piece], inline: Inline[Span], inner: list[Edit]) -> str:
        return "".join(
            _escaped(part).replace("\n", "<br/>")
            if isinstance(part, str)
            else spliced(self.text, _within(inner, span := inline.codes[part.key]), span)
            for part in parts
        )

    def _language_edits(self, to: Language) -> Iterator[Edit]:
        """Browsers choose fonts and hyphenation by the page's language."""
        for token in (each for each in self._tokens if each.name in ("html", "body")):
            for name, (value, span) in token.attributes.items():
                if name in ("lang", "xml:lang") and language_of(value) != to:
                    yield span, f'"{to}"'

    def _has_words(self, token: Token) -> bool:
        return re.search(r"[\w。、]", self._text_of(token)) is not None

    def _text_of(self, token: Token) -> str:
        return html.unescape(self.text[slice(*token.span)])


def _ends(tokens: list[Token]) -> dict[int, int]:
    """For each start tag, the index of its element's last token, where that can be told."""
    ends, opened = {}, dict[str, list[int]]()
    for index, token in enumerate(tokens):
        if token.kind == "start":
            opened.setdefault(token.name, []).append(index)
        elif token.kind == "end" and opened.get(token.name):
            ends[opened[token.name].pop()] = index
    for name, starts in opened.items():
        for start in starts:
            # An end tag may be left out: before the next of its kind, or at its parent's end.
            if _is_whole(tokens[start]):
                ends[start] = _last_before(tokens, start, _DROPPED if name in _DROPPED else (name,))
    return ends


def _last_before(tokens: list[Token], start: int, stops: tuple[str, ...]) -> int:
    for index in range(start + 1, len(tokens)):
        if tokens[index].name in stops or tokens[index].name not in ("", *_INLINE):
            return index - 1
    return len(tokens) - 1


def _is_marked(token: Token) -> bool:
    """As not to be translated. On the whole page that is meant for the browser's translator."""
    is_marked = token.get("translate") == "no" or "notranslate" in token.get("class").split()
    return is_marked and token.name not in ("html", "body")


def _is_whole(token: Token) -> bool:
    """Whether nothing inside its element is translated."""
    return token.kind != "end" and (token.name in _UNTRANSLATED or _is_marked(token))


def _is_inline(piece: _Piece) -> bool:
    return piece.token.name in _INLINE or not piece.token.name


def _is_text(piece: _Piece) -> bool:
    """Furigana and the tags around it are dropped from a translation."""
    return piece.token.kind == "text" or piece.token.name in _DROPPED


def _collapsed(markup: str) -> str:
    def space(match: re.Match[str]) -> str:
        start, end = match.span()
        before, after = markup[max(start - 1, 0) : start], markup[end : end + 1]
        return joint(before, after) if "\n" in match[0] else " "

    return html.unescape(_SPACE.sub(space, markup))


def _within(edits: list[Edit], span: Span) -> list[Edit]:
    first, last = (bisect_left(edits, place, key=lambda edit: edit[0][0]) for place in span)
    return edits[first:last]


def _escaped(text: str, *, quote: bool = False) -> str:
    text = html.escape(text, quote=False).replace("\xa0", "&#160;")
    return text.replace('"', "&quot;") if quote else text
