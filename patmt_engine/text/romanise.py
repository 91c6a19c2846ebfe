"""Hepburn romanisation as names are usually written: no macrons, no apostrophes."""

import re
from collections.abc import Sequence

import jaconv

from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.tokens import Pos, Token, Word

_ROWS = {
    "": "あいうえお",
    "k": "かきくけこ",
    "g": "がぎぐげご",
    "s": "さしすせそ",
    "z": "ざじずぜぞ",
    "t": "たちつてと",
    "d": "だぢづでど",
    "n": "なにぬねの",
    "h": "はひふへほ",
    "b": "ばびぶべぼ",
    "p": "ぱぴぷぺぽ",
    "m": "まみむめも",
    "r": "らりるれろ",
}
_SYLLABLES = {
    kana: consonant + vowel
    for consonant, row in _ROWS.items()
    for kana, vowel in zip(row, "aiueo", strict=True)
} | {
    "し": "shi",
    "じ": "ji",
    "ち": "chi",
    "ぢ": "ji",
    "つ": "tsu",
    "づ": "zu",
    "ふ": "fu",
    "や": "ya",
    "ゆ": "yu",
    "よ": "yo",
    "わ": "wa",
    "ゐ": "i",
    "ゑ": "e",
    "を": "o",
    "ん": "n",
    "ゔ": "vu",
    "ゕ": "ka",
    "ゖ": "ga",
    "ー": "",
}
_SMALL_KANA = dict(zip("ぁぃぅぇぉゃゅょゎ", [*"aiueo", "ya", "yu", "yo", "wa"], strict=True))
_SYLLABLE = re.compile(f"(っ*)(.?)([{''.join(_SMALL_KANA)}]?)")
_HIRAGANA = "".join(map(chr, range(ord("ぁ"), ord("ゖ") + 1)))
_KANA = re.compile("[ぁ-ゖー]+")
# The う of these starts a syllable of its own: Inoue, Matsuura, Horinouchi.
_OWN_U = {"上": "うえ", "植": "うえ", "内": "うち", "浦": "うら", "海": "うみ", "牛": "うし"}
_PARTICLES = {"は": "wa", "へ": "e"}


def romanise(text: str, tokens: Sequence[Token]) -> str:
    """Those tokens of `text` in Latin letters. A word with no known reading stays as it is."""
    romanised = ""
    for word, start, end in tokens:
        kana = reading_of(word)
        if word.key == "・":
            continue
        if not kana or not has_japanese(word.key):
            romanised += " " + text[start:end]
        elif word.pos is Pos.PARTICLE:
            romanised += " " + _PARTICLES.get(kana, _spell(kana))
        elif romanised and word.pos in (Pos.AFFIX, Pos.AUXILIARY):
            romanised += ("-" if word.pos is Pos.AFFIX else "") + _spell_word(word, kana)
        else:
            romanised += " " + _spell_word(word, kana).capitalize()
    return romanised.strip()


def reading_of(word: Word) -> str:
    """The word in hiragana, as inflected; empty if unknown."""
    written: str = jaconv.kata2hira(word.key)
    if _KANA.fullmatch(written):
        return written
    reading = word.reading.removesuffix(_kana_ending(word.lemma)) + _kana_ending(word.key)
    return reading if word.reading and _KANA.fullmatch(reading) else ""


def _kana_ending(spelling: str) -> str:
    return spelling[len(spelling.rstrip(_HIRAGANA)) :]


def _spell_word(word: Word, kana: str) -> str:
    if word.pos is Pos.VERB and kana.endswith("う") and word.key == word.lemma:
        return spell(kana[:-1], word.key) + "u"
    return spell(kana, word.key)


def spell(kana: str, written: str) -> str:
    """The hiragana in which `written` is read, in small letters."""
    for kanji, reading in _OWN_U.items():
        if kanji in written[1:] and reading in kana:
            before, _, after = kana.rpartition(reading)
            return _spell(before) + _spell(reading + after)
    return _spell(kana)


def _spell(kana: str) -> str:
    letters = "".join(_syllable(*parts) for parts in _SYLLABLE.findall(kana))
    return re.sub("(?<=o)[ou]|(?<=u)u", "", letters)


def _syllable(stop: str, kana: str, small: str) -> str:
    sound = _SYLLABLES.get(kana) or _SMALL_KANA.get(kana, "")
    if small:
        glide = _SMALL_KANA[small]
        consonant = {"う": "w", "い": "y", "く": "kw", "ぐ": "gw"}.get(kana, sound[:-1])
        sound = consonant + (glide[-1] if consonant in ("sh", "ch", "j") else glide)
    if stop and sound[:1] not in "aiueo":
        return ("t" if sound.startswith("ch") else sound[0]) + sound
    return sound
