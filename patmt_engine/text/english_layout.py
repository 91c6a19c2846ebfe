"""English spacing, capitals, contractions and quotes."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import Enum, auto

from patmt_engine.text.articles import indefinite_article
from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.grammar import word_list
from patmt_engine.text.placeables.kinds import CLOSER_OF, CLOSERS, MARKS, Kind


class _Role(Enum):
    WORD = auto()
    OPENS = auto()
    """No space after it."""
    CLOSES = auto()
    """No space before it."""
    LINKS = auto()
    """No space on either side."""


_FROM_JAPANESE = {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)} | {
    **dict.fromkeys("。｡", "."),
    **dict.fromkeys("、､", ","),
    **dict.fromkeys("・･", ""),
    **dict.fromkeys("【〔", "["),
    **dict.fromkeys("】〕", "]"),
    "〜": "~",
    "…": "...",
    "￥": "¥",
}
_IN_FIGURES = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5E)}
    | {"△": "-", "▲": "-", "〜": "–", "～": "–", "℃": "°C", "℉": "°F"}
)
"""Only Japanese writes a measure or a formula so."""
_ROLES = {
    **dict.fromkeys("([{$¥€£#¿¡", _Role.OPENS),
    **dict.fromkeys([*".,!?:;)]}%°℃℉", "...", "..", "...."], _Role.CLOSES),
    **dict.fromkeys("/—", _Role.LINKS),
}
_JAPANESE_QUOTES = {
    **dict.fromkeys("「『｢〈《〝", _Role.OPENS),
    **dict.fromkeys("」』｣〉》〟", _Role.CLOSES),
}
_DOUBLE_QUOTES = frozenset('"“”')
_SINGLE_QUOTES = frozenset("'‘’")
_DASHES = frozenset("-–~")
_SENTENCE_ENDS = frozenset(".!?")
_SUBJECTS = ("i", "you", "we", "they", "he", "she", "it", "who", "that", "there", "what")
# Each clitic's full word, and the words that it can lean on. `'s` leans on almost anything.
_CLITICS = {
    "m": ("am", ("i",)),
    "re": ("are", ("you", "we", "they", "who", "what", "there")),
    "ve": ("have", ("i", "you", "we", "they", "who", "could", "should", "would", "must", "might")),
    "ll": ("will", (*_SUBJECTS, "this")),
    "d": ("would", (*_SUBJECTS, "how", "where", "why")),
}
_SPOKEN = re.compile(r"(?::[\w:]+:`)?[\W_]*+([^\W_]+)")
_FIRST_WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*(?=[ ,!?]|\.?$)")


def lay_out(
    pieces: Sequence[str],
    verbatim: Collection[int],
    placeables: Mapping[int, str],
    *,
    sentence: bool,
) -> list[tuple[str, str]]:
    """For each piece, the space before it and its spelling."""
    respelled = [
        _spelled(piece, placeables.get(index, ""), is_verbatim=index in verbatim)
        for index, piece in enumerate(pieces)
    ]
    shown = [index for index, piece in enumerate(respelled) if piece]
    line = _Line(
        [respelled[index] for index in shown],
        [index in verbatim for index in shown],
        [placeables.get(index, "") for index in shown],
    )
    line.fit_pieces()
    line.capitalise(sentence)
    laid_out = [("", "")] * len(pieces)
    tight = True
    for index, word, role in zip(shown, line.words, line.roles, strict=True):
        laid_out[index] = ("" if tight or role in (_Role.CLOSES, _Role.LINKS) else " ", word)
        tight = role in (_Role.OPENS, _Role.LINKS)
    return laid_out


def _spelled(piece: str, kind: str, *, is_verbatim: bool) -> str:
    if kind in (Kind.MEASURE, Kind.FORMULA) and "`" not in piece:
        return piece.translate(_IN_FIGURES)
    return piece if is_verbatim or kind else _FROM_JAPANESE.get(piece, piece)


def _role(word: str, kind: str) -> _Role:
    """`kind` is that of a placeable, or empty."""
    if not kind:
        return _ROLES.get(word, _Role.WORD)
    if kind == Kind.BREAK:
        return _Role.LINKS
    if kind in CLOSER_OF:
        return _Role.OPENS
    # reStructuredText wants a space before a link's target and before a note's number.
    stands_apart = word.endswith("]_") or (kind == Kind.LINK_END and word.startswith("<"))
    closes = kind in CLOSERS or kind in (Kind.NOTE, Kind.BLOCK) or word in ("°C", "°F")
    return _Role.CLOSES if closes and not stands_apart else _Role.WORD


class _Line:
    def __init__(self, words: list[str], verbatim: list[bool], kinds: list[str]) -> None:
        self.words = words
        self.roles = [_role(word, kind) for word, kind in zip(words, kinds, strict=True)]
        self._kinds = kinds
        self._verbatim = verbatim
        self._double_quote = ""
        self._single_quote_is_open = False

    def fit_pieces(self) -> None:
        """Give each piece the spelling and role that its neighbours call for."""
        for index, word in enumerate(self.words):
            if self._verbatim[index] or self._kinds[index]:
                continue
            if word in ("a", "an"):
                self._fit_article(index)
            elif word == "i" or word.startswith(("i'", "i’")):
                self.words[index] = "I" + word[1:]
            elif not word[0].isalnum():
                self._fit_mark(index, word)

    def capitalise(self, sentence: bool) -> None:
        due = sentence
        for index, word in enumerate(self.words):
            if self._kinds[index]:
                due = due and self._kinds[index] in MARKS
            elif self.roles[index] is _Role.WORD and word[:1].isalnum():
                if due and word[0].islower():
                    self._capitalise_word(index)
                due = False
            elif word in _SENTENCE_ENDS:
                due = not self._speaker_follows(index)
            elif word in _DOUBLE_QUOTES and self.roles[index] is _Role.OPENS:
                due = due or self._starts_quoted_sentence(index)

    def _at(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def _fit_article(self, index: int) -> None:
        for place, word in enumerate(self.words[index + 1 : index + 4], index + 1):
            if self._kinds[place] in CLOSER_OF:
                continue
            if self._kinds[place] and (spoken := _SPOKEN.search(word)):
                word = spoken[1]
            if word[0].isalnum():
                self.words[index] = indefinite_article(word)
            if word not in _DOUBLE_QUOTES and word not in _JAPANESE_QUOTES and word not in "'‘($":
                return

    def _fit_mark(self, index: int, mark: str) -> None:
        before, after = self._at(index - 1), self._at(index + 1)
        if mark in _DOUBLE_QUOTES or mark in _JAPANESE_QUOTES:
            self._fit_double_quote(index, mark)
        elif mark in _SINGLE_QUOTES:
            self._fit_single_quote(index)
        elif mark[0] in "'’" and (mark[1:] == "s" or mark[1:] in _CLITICS):
            self._fit_clitic(index, mark[1:])
        elif mark == "." and before.endswith("."):
            self.words[index] = ""  # an abbreviation's full stop also ends the sentence
        elif mark in _DASHES and after[:1].isdigit():
            self.roles[index] = _Role.LINKS if before[-1:].isdigit() else _Role.OPENS
        elif mark == ":" and before.isdigit() and after.isdigit():
            self.roles[index] = _Role.LINKS
        elif mark[0] == "-" and mark[1:2].isalpha():
            self.roles[index] = _Role.CLOSES  # 10 -year-old

    def _fit_double_quote(self, index: int, mark: str) -> None:
        closes = bool(self._double_quote) or 0 < index == len(self.words) - 1
        role = _JAPANESE_QUOTES.get(mark, _Role.CLOSES if closes else _Role.OPENS)
        curly = (self._double_quote or mark) in "“”"
        self.words[index] = ("“" if role is _Role.OPENS else "”") if curly else '"'
        self.roles[index] = role
        self._double_quote = self.words[index] if role is _Role.OPENS else ""

    def _fit_single_quote(self, index: int) -> None:
        before = self._at(index - 1)
        follows_plural = before.endswith("s") and before not in ("is", "was", "as", "'s", "says")
        is_closed_later = not _SINGLE_QUOTES.isdisjoint(self.words[index + 1 : index + 40])
        opens = not self._single_quote_is_open and (
            self.words[index] == "‘" or index == 0 or (is_closed_later and not follows_plural)
        )
        self._single_quote_is_open = opens
        self.roles[index] = _Role.OPENS if opens else _Role.CLOSES

    def _fit_clitic(self, index: int, clitic: str) -> None:
        host = self._at(index - 1).lower()
        if clitic == "s":
            full_word = "is"
            fits = host not in ("i", "you", "we", "they") and self._can_take_s(index - 1)
        else:
            full_word, hosts = _CLITICS[clitic]
            fits = host in hosts
        if fits:
            self.roles[index] = _Role.CLOSES
        else:
            self.words[index] = full_word

    def _can_take_s(self, index: int) -> bool:
        host = self._at(index)
        is_word = (
            host[-1:].isalnum()
            or (bool(host) and bool(self._kinds[index]))
            or (host.endswith(".") and host[0].isalpha())
        )
        return is_word and self.roles[index] is _Role.WORD

    def _capitalise_word(self, index: int) -> None:
        word = self.words[index]
        first = _FIRST_WORD.match(word)
        if first is None or not first[0].islower():
            return  # iPhone, www.example.com
        stem = re.sub(r"(?:n['’]t|['’]\w+)$", "", first[0])
        if not self._verbatim[index] or is_common_word(stem) or stem in ("ca", "wo"):
            self.words[index] = word[0].upper() + word[1:]

    def _speaker_follows(self, index: int) -> bool:
        """Whether the sentence goes on after this mark, as in `"Why?" he asked.`"""
        if self.words[index] == "." or self._at(index + 1) not in _DOUBLE_QUOTES:
            return False
        following = self.words[index + 2 : index + 5]
        return self.roles[index + 1] is _Role.CLOSES and (
            self._at(index + 2) in ("and", "is", "was", "means", "to", "in")
            or any(word in word_list("en", "speech_verbs") for word in following)
        )

    def _starts_quoted_sentence(self, index: int) -> bool:
        before = self._at(index - 1)
        if before in _DOUBLE_QUOTES:
            return True
        if before in (",", ":"):
            # In `"Well," he said, "we can go."` the second part continues the first.
            earlier = self.words[max(index - 6, 0) : index]
            return not any(
                word in _DOUBLE_QUOTES and earlier[position - 1] == ","
                for position, word in enumerate(earlier)
                if position
            )
        for position in range(index + 1, min(index + 60, len(self.words))):
            if self.words[position] in _DOUBLE_QUOTES:
                is_sentence = self.words[position - 1] in _SENTENCE_ENDS
                return is_sentence and before in word_list("en", "speech_verbs")
        return False
