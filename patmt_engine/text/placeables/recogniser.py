"""Finds the placeables of a text, alike in either language."""

import re
from collections.abc import Callable
from functools import cache

from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.grammar import word_list
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables import syntax
from patmt_engine.text.placeables.access_keys import access_mark
from patmt_engine.text.placeables.icu import message_syntax
from patmt_engine.text.placeables.kinds import CLOSER_OF, Kind, Placeable

_TELLTALE = re.compile(syntax.TELLTALE)
_KINDS = {
    "literal": Kind.CODE,
    "kbd": Kind.KEYS,
    "code_element": Kind.CODE,
    "autolink": Kind.ADDRESS,
    "line_break": Kind.BREAK,
    "image": Kind.TAG,
    "note": Kind.NOTE,
    "citation": Kind.REFERENCE,
    "rooted_path": Kind.PATH,
    "arguments": Kind.ARGUMENT,
    "option": Kind.CODE,
    "no_break": Kind.NOTE,
    "sign": Kind.SIGN,
    "block": Kind.BLOCK,
    "bracketed_formula": Kind.FORMULA,
    "address": Kind.ADDRESS,
    "keys": Kind.KEYS,
    "path": Kind.PATH,
    "signed_measure": Kind.MEASURE,
    "measure": Kind.MEASURE,
    "power": Kind.FORMULA,
    "raised": Kind.NOTE,
    "hexadecimal": Kind.CODE,
    "formula": Kind.FORMULA,
    "setting": Kind.FORMULA,
    "call": Kind.FUNCTION,
    "identifier": Kind.NAME,
    "percent": Kind.ARGUMENT,
}
_ROLES = {
    **dict.fromkeys(["func", "meth", "function", "method"], Kind.FUNCTION),
    **dict.fromkeys(["class", "exc", "mod", "type", "struct"], Kind.TYPE),
    **dict.fromkeys(["ref", "term", "doc", "numref", "any", "download"], Kind.REFERENCE),
    **dict.fromkeys(["pep", "rfc", "issue", "manpage"], Kind.REFERENCE),
    **dict.fromkeys(["file", "source"], Kind.PATH),
    "kbd": Kind.KEYS,
    "math": Kind.FORMULA,
}
_WORDY_ROLES = ("dfn", "guilabel", "menuselection", "emphasis", "strong")
_TITLED = re.compile(r"([^<]*[^<\s])\s*+(<[^<>]++>`_{0,2})")
_PARAMETER = re.compile(r"\*((?:\\\*){0,2}[A-Za-z_α-ω][A-Za-z0-9_.-]{0,60}+(?:\(\))?)\*(?!\*)")
_TAG_NAME = re.compile(r"</?([^\s/>]+)")
_GRAMMAR_LISTS = (
    "subject_pronouns",
    "object_pronouns",
    "possessive_pronouns",
    "other_pronouns",
    "determiners",
    "prepositions",
    "conjunctions",
    "modals",
    "light_adverbs",
    "stressed",
)
_QUOTABLE = (Kind.ARGUMENT, Kind.PATH, Kind.NAME, Kind.FUNCTION, Kind.ADDRESS, Kind.FORMULA)
_CLOSING_ENTITIES = {"&quot;": "&quot;", "&ldquo;": "&rdquo;", "&laquo;": "&raquo;", "&lt;": "&gt;"}
_DEEPEST = 8


def find_placeables(text: str) -> list[Placeable]:
    """In order, and never overlapping. Opening and closing ones nest properly."""
    if not _TELLTALE.search(text):
        return []
    if "_" in text and (mark := access_mark(text)) is not None:
        text = f"{text[:mark]}&{text[mark + 1 :]}"  # `E_xit` is no identifier.
    found: list[Placeable] = []
    done = 0
    for piece in message_syntax(text) if "{" in text else ():
        found += [*_Scan(text, done, piece.start).placeables(), piece]
        done = piece.end
    return found + _Scan(text, done, len(text)).placeables()


def masked(text: str, mask: Callable[[Kind, str], str] = lambda kind, written: "") -> str:
    """The text with each placeable as its mask, padded with spaces so that nothing moves."""
    parts = []
    done = 0
    for kind, start, end in find_placeables(text):
        parts += [text[done:start], mask(kind, text[start:end]).ljust(end - start)]
        done = end
    return "".join(parts) + text[done:]


@cache
def _pattern() -> re.Pattern[str]:
    after_a_sign, at_a_word = (
        "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items())
        for patterns in (syntax.AFTER_A_SIGN, syntax.AT_A_WORD)
    )
    # Passing over plain words at once saves nine tenths of the time.
    plain_word = r"[A-Za-z][a-z]++(?:[,.]? [A-Za-z]|[、-ヿ一-鿿])"
    return re.compile(
        rf"(?=[{syntax.SIGNS}])(?:{after_a_sign})"
        rf"|(?=[A-Za-z0-9_α-ωΑ-Ω０-９√]){syntax.WORD_START}(?!{plain_word})(?:{at_a_word})"
        r"|(?P<underscores_end>_(?<=[^\s_]_)_?+(?![A-Za-z0-9_]))"
    )


@cache
def _grammar_words() -> frozenset[str]:
    return frozenset().union(*(word_list("en", name) for name in _GRAMMAR_LISTS))


class _Scan:
    """One pass over a stretch of text, inside which markup must pair."""

    def __init__(self, text: str, start: int, end: int, depth: int = 0) -> None:
        self._text, self._start, self._end, self._depth = text, start, end, depth
        self._found: list[Placeable | None] = []
        self._opened: list[tuple[str, int, Placeable]] = []
        """What would close each, its place in `_found`, and what it is once closed."""

    def placeables(self) -> list[Placeable]:
        place, search = self._start, _pattern().search
        while match := search(self._text, place, self._end):
            place = self._take(match)
        return [placeable for placeable in self._found if placeable]

    def _take(self, match: re.Match[str]) -> int:
        """Gives the place from which the search goes on."""
        name, (start, end) = match.lastgroup or "", match.span()
        if name == "identifier" and (end := self._before_closing_underscores(match)) < match.end():
            if "_" in self._text[start:end]:
                self._add(Kind.NAME, start, end)
        elif _KINDS.get(name) in _QUOTABLE and self._is_quoted(start, end):
            self._add(_KINDS[name], start - 1, end := end + 1)
        elif name in _KINDS:
            self._add(_KINDS[name], start, end)
        elif name in ("role", "backquoted"):
            self._take_interpreted(match)
        elif name == "link":
            self._enclose(Kind.LINK, start, *match.span("link_text"), match.end("link_text"), end)
        elif name == "html":
            self._take_tag(match[0], start, end)
        elif name == "entity_pair":
            self._take_entity(match[0], start, end)
        elif name == "slashed":
            if not _is_path(match[0]):
                return self._take_first_step(start, end)
            self._add(Kind.PATH, start, end)
        else:
            return self._take_emphasis(match[0], start, end)
        return end

    def _add(self, kind: Kind, start: int, end: int) -> None:
        self._found.append(Placeable(kind, start, end))

    def _is_quoted(self, start: int, end: int) -> bool:
        """Single quotes round code are part of it, and would not be kept in pairs otherwise."""
        last = next((found for found in self._found[-1:] if found), None)
        has_room = (last.end if last else self._start) < start and end < self._end
        return has_room and self._text[start - 1] == self._text[end] == "'"

    def _before_closing_underscores(self, match: re.Match[str]) -> int:
        mark = self._opened[-1][0] if self._opened else ""
        closes = mark.startswith("_") and match[0].endswith(mark)
        return match.end() - len(mark) * closes

    def _take_first_step(self, start: int, end: int) -> int:
        """Of alternatives such as `get()/set()`, each may be a placeable of its own."""
        slash = self._text.index("/", start, end)
        if whole := _with_slashes().match(self._text, start, self._end):
            return self._take(whole)
        self._found += _Scan(self._text, start, slash, self._depth).placeables()
        return slash + 1

    def _take_interpreted(self, match: re.Match[str]) -> None:
        """Text in backquotes, with a role before it or a link's underscore after it."""
        start, end = match.span()
        inside = self._text.index("`", start) + 1
        role = self._text[start : inside - 1].strip(":").rpartition(":")[2].lower()
        kind = Kind.REFERENCE if match[0].endswith("_") else _ROLES.get(role, Kind.CODE)
        titled = _TITLED.fullmatch(self._text, inside, end)
        if role in _WORDY_ROLES:
            self._enclose(Kind.EMPHASIS, start, inside, end - 1, end - 1, end)
        elif titled and (kind is Kind.REFERENCE or (role and has_japanese(titled[1]))):
            self._enclose(Kind.LINK, start, inside, titled.end(1), titled.start(2), end)
        else:
            self._add(kind, start, end)

    def _enclose(
        self, kind: Kind, start: int, first: int, last: int, closer: int, end: int
    ) -> None:
        """Markup round the words from `first` to `last`."""
        self._add(kind, start, first)
        if self._depth < _DEEPEST:
            self._found += _Scan(self._text, first, last, self._depth + 1).placeables()
        self._add(CLOSER_OF[kind], closer, end)

    def _take_tag(self, tag: str, start: int, end: int) -> None:
        name = "<" + _TAG_NAME.findall(tag)[0].lower()
        if tag.startswith("</") and self._close(name, start, end):
            return
        if not tag.startswith("</") and not tag.endswith("/>"):
            self._open(name, Placeable(Kind.ELEMENT, start, end))
        self._add(Kind.TAG, start, end)

    def _take_entity(self, entity: str, start: int, end: int) -> None:
        """Quotes and angle brackets pair when written as entities too."""
        if not self._close(entity, start, end):
            if entity in _CLOSING_ENTITIES:
                self._open(_CLOSING_ENTITIES[entity], Placeable(Kind.ELEMENT, start, end))
            self._add(Kind.SIGN, start, end)

    def _take_emphasis(self, mark: str, start: int, end: int) -> int:
        before, after = self._text[start - 1 : start] or " ", self._text[end : end + 1] or " "
        follows_word = before.isascii() and before.isalnum()
        precedes_word = after.isascii() and after.isalnum()
        if not before.isspace() and not (follows_word and precedes_word and len(mark) == 1):
            if self._close(mark, start, end):
                return end
            inner = self._opened[-1][0] if self._opened else mark
            if mark == "***" and inner in ("*", "**"):
                self._close(inner, start, start + len(inner))
                return start + len(inner)
        if follows_word or after.isspace() or len(mark) > 3:
            return end
        parameter = _PARAMETER.match(self._text, start, self._end)
        if parameter and not _is_stressed(parameter[1]):
            self._add(Kind.FUNCTION if "(" in parameter[1] else Kind.NAME, *parameter.span())
            return parameter.end()
        self._open(mark, Placeable(Kind.EMPHASIS, start, end))
        self._found.append(None)
        return end

    def _open(self, closer: str, opening: Placeable) -> None:
        self._opened.append((closer, len(self._found), opening))

    def _close(self, closer: str, start: int, end: int) -> bool:
        """What was opened inside the pair and not closed stays as it is."""
        for depth in reversed(range(max(len(self._opened) - _DEEPEST, 0), len(self._opened))):
            awaited, place, opening = self._opened[depth]
            if awaited == closer:
                del self._opened[depth:]
                self._found[place] = opening
                self._add(CLOSER_OF[opening.kind], start, end)
                return True
        return False


@cache
def _with_slashes() -> re.Pattern[str]:
    names = ("formula", "measure")
    return re.compile("|".join(f"(?P<{name}>{syntax.AT_A_WORD[name]})" for name in names))


def _is_stressed(word: str) -> bool:
    """One word between asterisks names a parameter, unless it is of the kind that is stressed."""
    is_adverb = len(word) > 5 and word.isalpha() and word.endswith("ly") and word != "family"
    return len(word) > 1 and (is_adverb or word.lower() in _grammar_words())


def _is_path(slashed: str) -> bool:
    """Else it lists alternatives (`he/she/they`, `Red/Green`), or is a date or a unit."""
    steps = slashed.split("/")
    words = [step for step in steps if step.isalpha()]
    if not re.search("[A-Za-z]{2}", slashed) or any(word in _grammar_words() for word in words):
        return False
    if not steps[-1]:
        return len(steps) > 2 or steps[0].islower()
    if len(steps) == 2:
        is_folder = steps[0].isalpha() and len(steps[0]) > 2 and not is_common_word(steps[0])
        return is_folder and slashed.islower() and len(steps[1]) > 2
    return steps[0][0].islower() and max(map(len, steps)) > 3
