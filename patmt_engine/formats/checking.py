"""The checks that every pair passes, whichever format it came from."""

import re
from collections.abc import Iterable, Iterator

from patmt_engine.formats.base import Item
from patmt_engine.formats.io import limits
from patmt_engine.records import Kind, Pair, PhrasePair, Record, SentencePair, Skipped
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables.access_keys import without_access_key
from patmt_engine.text.variables import is_pattern, pattern_problem

_SURROGATE = re.compile("[\ud800-\udfff]")
_OTHER_SCRIPT = re.compile("[\u0400-\u0e7f\uac00-\ud7af]{2}")
_LATIN = re.compile("[A-Za-zＡ-Ｚａ-ｚ]")
_ACCESS_KEY = re.compile(" ?[(（]([&_])([A-Z0-9])[)）]")


def checked(items: Iterable[Item], kind: Kind) -> Iterator[Record]:
    """Pairs of the wanted kind that are fit to store, and a `Skipped` for all else."""
    wanted = PhrasePair if kind == "phrases" else SentencePair
    for place, found in items:
        if not isinstance(found, str):
            if type(found) is not wanted:
                found = wanted(found.japanese, found.english, note=found.note)
            texts = found[:5] + found[5] if type(found) is PhrasePair else found[:4]
            text, english = "".join(texts), found[1]
            # Nearly every pair of a large file passes here, without a call or a search.
            if (
                "ぁ" <= found[0] < "\ua000"
                and english >= "!"
                and english.isascii()
                and "X" not in english
                and "_" not in found[0]
                and "&" not in found[0]
                and len(text) <= limits.FIELD_CHARACTERS
                and text.isprintable()
            ):
                yield found
                continue
            found = _text_fault(texts) or _check(found)
        if isinstance(found, str):
            yield Skipped(f"line {place}" if isinstance(place, int) else place, found)
        else:
            yield found


def _check(pair: Pair) -> Pair | str:
    japanese, english = pair[0], pair[1]
    if not japanese.strip() or (_OTHER_SCRIPT.match(japanese) and not has_japanese(japanese)):
        return "no Japanese"
    if not english.strip():
        return "no English"
    if not english.isascii() and has_japanese(english):
        if not has_japanese(japanese):
            pair = pair._replace(japanese=english, english=japanese)
        elif not _LATIN.search(english):
            return "no English"
    pair = _without_keys(pair)
    if ("X" in english or "Ｘ" in english) and isinstance(pair, PhrasePair):
        return _as_pattern(pair)
    return pair


def _without_keys(pair: Pair) -> Pair:
    """The Japanese names the key outright, which leaves no doubt about the English mark."""
    key = _ACCESS_KEY.search(pair.japanese)
    if key and not re.search(r"\w" + re.escape(key[0]), pair.english):  # Not a call: f(_T)
        japanese = pair.japanese.replace(key[0], "", 1).strip()
        mark = re.compile(f"(?<!{key[1]}){key[1]}(?={key[2]})", re.IGNORECASE)
        english, count = mark.subn("", pair.english, count=1)
        english = english if count else without_access_key(english)
        return pair._replace(japanese=japanese, english=english) if japanese else pair
    return pair


def _text_fault(texts: tuple[str, ...]) -> str:
    for text in filter(None, texts):
        if len(text) > limits.FIELD_CHARACTERS:
            return f"a field is longer than the limit of {limits.FIELD_CHARACTERS:,} characters"
        if "\0" in text:
            return "holds a NUL character"
        if _SURROGATE.search(text):
            return "holds bytes that are not valid in the file's encoding"
    return ""


def _as_pattern(pair: PhrasePair) -> PhrasePair | str:
    if pair.is_pattern or not is_pattern(pair.japanese, pair.english):
        return pair
    return pattern_problem(pair.japanese, pair.english) or pair._replace(is_pattern=True)
