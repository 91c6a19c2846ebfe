"""English tokens, with contractions, abbreviations and whole numbers kept together."""

import re

from patmt_engine.text import characters
from patmt_engine.text.abbreviations import ABBREVIATION
from patmt_engine.text.characters import ALNUM, LETTER, NOUN_MASK, key_of
from patmt_engine.text.english_words import describe, is_common_word, whole_number
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Pos, Token, Word

__all__ = ["is_common_word", "tokenise"]

_END = f"(?![{ALNUM}])"
_CLITIC = f"['’ʼ](?i:s|m|re|ve|ll|d){_END}"
_VERBATIM = "|".join(
    (
        characters.URL,  # in full-width letters; any other is a placeable
        characters.DIGIT_CODE,
        rf"(?![ap]m-)[{LETTER}]++(?:-[{LETTER}]++){{0,3}}(?:-?[0-9]|_)(?:[-_./]?[{ALNUM}])*+",
        r"[A-Z](?:\+\+|#)",
        characters.EMOJI,
    )
)
_WORD = rf"[{LETTER}]++(?:(?:[-‐&]|(?!{_CLITIC})['’ʼ])[{LETTER}]++)*+"
_TOKEN = re.compile(
    # The first branch only saves time: it takes nine words in ten.
    r"(?! )(?:[A-Za-z]++(?![^ ,?!])|[,?!]"
    rf"|(?P<verbatim>{_VERBATIM})|{ABBREVIATION}|{_WORD}|(?<=[{ALNUM}.{NOUN_MASK}]){_CLITIC}"
    rf"|{characters.DIGITS}(?:(?:st|nd|rd|th|s){_END})?|(?<=[0-9])-{_WORD}"
    rf"|[^\W{ALNUM}_]+|\.{{2,}}|-{{2,}}|.)"
)
_PUNCTUATION_KEYS = {"“": '"', "”": '"', "„": '"'}
_CAPITALS = re.compile("[A-Z][A-Z]")
_SHOUTED = re.compile("[A-Z]+ [A-Z]{4}")
_SHOUTED_BEFORE = re.compile(r"(?:\b(?:DO|IS|TO|OF|FOR|LET|GET|SEE)|[A-Z]{4}) \Z")
_LETTER_A = re.compile(r"(?<=[a-z] )A(?![\w'’&-]|\.\w| [A-Z0-9])")
"""The `A` of `Company A`, but not of the title `Once In A While`."""
_LABEL_A = Word("A", "A", Pos.VERBATIM, content=True)
_LONGEST_NUMBER = 16


def tokenise(text: str) -> list[Token]:
    """The tokens of text that `characters.simplify` has prepared."""
    tokens = []
    numbers = 0
    new_token, number = tuple.__new__, Pos.NUMBER  # a third of the time goes on these otherwise
    for match in _TOKEN.finditer(text):
        word = _VERBATIM_WORDS[match[0]] if match.lastindex else _WORDS[match[0]]
        if word.pos is number:
            numbers += 1
        tokens.append(new_token(Token, (word, match.start(), match.end())))
    if _CAPITALS.search(text):
        tokens = [_as_acronym(text, token) for token in tokens]
    if labels := {match.start() for match in _LETTER_A.finditer(text)}:
        tokens = [
            token._replace(word=_LABEL_A) if token.start in labels else token for token in tokens
        ]
    return _join_numbers(tokens) if numbers > 1 else tokens


def _as_acronym(text: str, token: Token) -> Token:
    """`US` among small letters is not `us`. Next to other capitals it may well be."""
    word, start, end = token
    if word.key not in word_list("en", "acronyms") or not text[start:end].isupper():
        return token
    if (
        text.isupper()
        or _SHOUTED.match(text, start)
        or _SHOUTED_BEFORE.search(text, max(start - 9, 0), start)
    ):
        return token
    key = word_map("en", "dotted_acronyms").get(word.key) or word.key.upper()
    return Token(Word(key, word.key, Pos.NAME, "NNP", content=True), start, end)


def _word(spelling: str) -> Word:
    if any(character.isalnum() for character in spelling):
        return describe(spelling)
    key = _PUNCTUATION_KEYS.get(spelling) or key_of(spelling)
    return Word(key, key, Pos.PUNCTUATION)


def _verbatim_word(spelling: str) -> Word:
    key = key_of(spelling)
    return Word(key, key, Pos.VERBATIM, content=True)


_WORDS = Memo(_word)
_VERBATIM_WORDS = Memo(_verbatim_word, limit=10_000)


def _join_numbers(tokens: list[Token]) -> list[Token]:
    joined = []
    index = 0
    while index < len(tokens):
        token, index = _whole_number(tokens, index)
        joined.append(token)
    return joined


def _whole_number(tokens: list[Token], first: int) -> tuple[Token, int]:
    """The longest number that starts at `first`, or just that token; and the index after it."""
    found = [(tokens[first], first + 1)]
    if tokens[first].word.form != "CD":
        return found[0]
    key = tokens[first].word.key
    for index in range(first + 1, min(first + _LONGEST_NUMBER, len(tokens))):
        following = tokens[index].word
        if following.form != "CD" and following.key != "and":
            break
        key += " " + following.key
        if word := whole_number(key):
            found.append((Token(word, tokens[first].start, tokens[index].end), index + 1))
        elif following.key != "and":
            # In "two hundred and three hundred", "three" starts the second number.
            if len(found) > 1 and following.key in key.split()[:-1] and " and " in key:
                found.pop()
            break
    return found[-1]
