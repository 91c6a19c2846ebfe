"""Brackets that only say again what stands before them: a reading, an initialism, the same year."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

import jaconv

from patmt_engine.results import Span
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.quantities.units import ERAS
from patmt_engine.text.romanise import reading_of
from patmt_engine.text.tokens import Pos, Token, Word

_READING = re.compile("[ぁ-ゖー・ 　]{2,}|[ァ-ー 　]{2,}")
_KANJI = re.compile("[一-龥々]")
_INITIALS = re.compile(r"[A-Z][A-Za-z&.]{0,6}[A-Z][0-9s.]?")
_IN_HOSTS = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.NUMBER, Pos.ADJECTIVE, Pos.VERB, Pos.ADVERB)
_LONGEST_HOST, _LONGEST_ERA = 8, 64
_SOUNDS_ALIKE, _NAME_SOUNDS_ALIKE, _LOAN_SOUNDS_ALIKE = 0.5, 0.2, 0.8


def repetitions(text: str, tokens: Sequence[Token]) -> Iterator[Span]:
    """The spans of Japanese tokens that English has no use for."""
    words = [token.word for token in tokens]
    for opening, closing in bracket_pairs(words):
        if words[opening].key != "(" or not opening or closing == opening + 1:
            continue
        comma = next((n for n in range(opening, closing) if words[n].key in "、,"), closing)
        kana = re.split("[/／]", text[tokens[opening].end : tokens[comma].start])[0].strip()
        if read_span(tokens[:opening], kana) is not None:
            yield (opening, closing + 1) if comma >= closing - 1 else (opening + 1, comma + 1)
        else:
            yield from _same_year(words, opening, closing)


def read_span(tokens: Sequence[Token], kana: str) -> int | None:
    """Where the words begin that end these tokens and are read so."""
    if not _READING.fullmatch(kana):
        return None
    sound, best = re.sub("[・ 　]", "", jaconv.kata2hira(kana)), (0.0, 0)
    for start in reversed(range(max(len(tokens) - _LONGEST_HOST, 0), len(tokens))):
        host = [token.word for token in tokens[start:]]
        if host[0].pos not in _IN_HOSTS and host[0].key != "の":
            break
        written = "".join(word.key for word in host)
        if len(written) <= len(sound) <= 4 * len(written) + 1 and not written.isascii():
            likeness = SequenceMatcher(None, "".join(map(reading_of, host)), sound).ratio()
            is_rare = any(w.pos == Pos.NAME or not w.reading or len(w.key) == 1 for w in host)
            least = _NAME_SOUNDS_ALIKE if is_rare else _SOUNDS_ALIKE
            if not _KANJI.search(written) or "ァ" <= kana[0] <= "ヺ":
                least = _LOAN_SOUNDS_ALIKE
            if likeness >= least and host[0].key != "の":
                best = max(best, (likeness, start))
    return best[1] if best[0] else None


def _same_year(words: Sequence[Word], opening: int, closing: int) -> Iterator[Span]:
    """The year of the era goes, and the Western one stays."""
    inside, before = (opening + 1, closing), _year_before(words, opening)
    if before is None:
        return
    outer, inner = words[slice(*before)], words[slice(*inside)]
    if (year := _western_year(outer)) and _is_era_year(inner, year):
        yield opening, closing + 1
    elif (year := _western_year(inner)) and _is_era_year(outer, year):
        yield from ((before[0], opening + 1), (closing, closing + 1))


def _year_before(words: Sequence[Word], end: int) -> Span | None:
    start = end - (words[end - 1].key in ("年", "年度")) - 1
    if start < 0 or words[start].value is None:
        return None
    has_era = start and (words[start].value or 0) <= _LONGEST_ERA
    return start - bool(has_era), end


def _western_year(words: Sequence[Word]) -> float | None:
    words = [word for word in words if word.key not in ("西暦", "年", "年度")]
    return words[0].value if len(words) == 1 and 600 <= (words[0].value or 0) <= 2200 else None


def _is_era_year(words: Sequence[Word], year: float) -> bool:
    """Of the old eras, which no table has, the form must do."""
    written = "".join(word.key for word in words)
    found = re.fullmatch("([一-龥]{2,4}?)(?:元|[0-9一二三四五六七八九十]{1,3})(?:年度?)?", written)
    if not found:
        return False
    number = next((word.value for word in reversed(words) if word.value), 1)
    if found[1] in ERAS:
        return ERAS[found[1]] + number == year
    return year <= min(ERAS.values()) + 1 and words[0].pos == Pos.NAME


def initialisms(text: str, tokens: Sequence[Token], pairs: Sequence[Span]) -> Iterator[int]:
    """The places of those alone in brackets or just before them: 世界保健機関（WHO）."""
    for opening, closing in pairs:
        if opening and tokens[opening].word.key == "(":
            for place in (opening - 1, *[opening + 1] * (closing == opening + 2)):
                if _INITIALS.fullmatch(jaconv.z2h(text[slice(*tokens[place][1:])], ascii=True)):
                    yield place
