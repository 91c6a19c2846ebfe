"""Words of grammar, and what stands for them in the other language. Model-written.

Japanese words are given as UniDic's lexemes. A general dictionary is no help with these: between
its senses and homophones, a particle means nearly anything.
"""

from patmt_engine.terms.edges import ARTICLES, listed
from patmt_engine.text.tokens import Pos, Word

COUNTERPARTS = {
    "に": "to, in, at, on, for, into",
    "で": "in, at, by, on, with",
    "へ": "to, for, into",
    "から": "from, since, out of",
    "まで": "to, until, till, as far as",
    "より": "than",
    "と": "and, with",
    "や": "and, or",
    "か": "or",
    "だけ": "only, just",
    "たい": "want to, would like to, 'd like to",
    "べし": "should, ought to",
    "せる": "make, let",
    "させる": "make, let",
    "ながら": "while",
    "下さる": "please",
    "有る": "there",
    "居る": "there",
    "出来る": "can, could, can't, cannot, couldn't, able to",
    "私": "i, me, my, we, us, our",
    "僕": "i, me, my, we, us, our",
    "我々": "we, us, our",
    "貴方": "you, your",
    "君": "you, your",
    "彼": "he, him, his",
    "彼女": "she, her",
    "此の": "this, these",
    "此れ": "this",
    "其の": "the, that, those",
    "其れ": "that, it",
    "彼の": "that, those",
}

_SILENT = listed(
    "は が を の に で へ て た だ です ます "
    "為る 居る 有る れる られる 仕舞う ない ず 無い 御 達 ・"
)
_COUNTERS = frozenset("つ人個冊匹台枚本")
_PLAIN_PREPOSITIONS = listed("of in on at to for by with into")


def is_grammatical(word: Word) -> bool:
    """Whether a Japanese word is not to be looked up by itself."""
    is_function_word = word.pos in (Pos.PARTICLE, Pos.AUXILIARY) or word.key == "こと"
    return is_function_word or word.standard in _SILENT


def is_silent_in_english(word: Word, before: Word) -> bool:
    return word.standard in _SILENT or (before.pos is Pos.NUMBER and word.standard in _COUNTERS)


def is_silent_in_japanese(word: Word) -> bool:
    if word.pos is Pos.AUXILIARY:
        return word.form != "MD"
    return word.key in ARTICLES or word.key in _PLAIN_PREPOSITIONS or word.key in ("not", "-")
