"""Japanese tokens: UniDic's short units, with whole numbers and verbatim text kept together."""

import re

import jaconv

from patmt_engine.text import characters, mecab
from patmt_engine.text.characters import ALNUM, LETTER, MARK_MASK, NOUN_MASK, key_of
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.memo import Memo
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.numerals import japanese_value
from patmt_engine.text.tokens import Pos, Token, Word

_LATIN = rf"(?:[A-Za-z]\.){{2,}}|[{LETTER}](?:[-_.'’&/]?[{ALNUM}])*+(?:\+\+|#)?"
# 1、500円 and 35、000円 are single numbers, but 50、100 is a list.
_COMMA_DIGITS = "(?:[1-9]|[1-9][0-9]{1,2}(?=、0))(?:、[0-9]{3}(?![0-9])){1,4}"
_SET_ASIDE = re.compile(
    rf"(?=[+(.{ALNUM}])(?:(?P<latin>{characters.URL}|{characters.DIGIT_CODE}|{_LATIN})"
    rf"|(?P<digits>{_COMMA_DIGITS}|{characters.DIGITS}))|(?P<emoji>{characters.EMOJI}|{MARK_MASK})"
    f"|(?P<placeable>{NOUN_MASK})"
)
# MeCab sees these in place of what is set aside, so that it can neither split nor join it.
_STAND_INS: dict[str | None, str] = {
    "latin": " X ",
    "digits": " 7 ",
    "emoji": " ★ ",
    "placeable": " X ",
}
_STAND_IN_SURFACES = frozenset(stand_in.strip() for stand_in in _STAND_INS.values())
# Newspapers write 1.5 as 1・5, but without a unit that may be a list or a date.
_DECIMAL_WITH_DOT = re.compile(
    "(?<![・十百千0-9〇一二三四五六七八九])(?:[0-9]{1,9}・[0-9]{1,9}"
    "|[〇一二三四五六七八九]{1,9}・[〇一二三四五六七八九]{1,9})"
    "(?= ?(?:[%倍度万億兆秒円割a-z°℃]|時間|メートル|キロ|センチ|ミリ|グラム|トン"
    "|リットル|ポイント|パーセント|ドル|ヘクタール|平方))"
)
_AS_DECIMAL = str.maketrans("〇一二三四五六七八九・", "0123456789.")
# MeCab would read the 千石 of 5千石 as a name, and leave the number at 5.
_SCALE_OF_DIGITS = re.compile("(?<= 7 )[千百万](?=[石戸騎両貫坪町里畳俵])")
_KATAKANA = re.compile("[ァ-ヺ][ァ-ー]+")
_VAGUE = re.compile("[何数幾]")
_MINUTES_FOLLOW = re.compile("分(?:間|後|前|ほど|[くぐ]らい|遅|おき|ごと|以[内上]|かか|の[一-九])")
_LONGEST_NUMBER = 24

_CATEGORIES = {
    "名詞": Pos.NOUN,
    "代名詞": Pos.PRONOUN,
    "動詞": Pos.VERB,
    "形容詞": Pos.ADJECTIVE,
    "形状詞": Pos.ADJECTIVE,
    "副詞": Pos.ADVERB,
    "助詞": Pos.PARTICLE,
    "助動詞": Pos.AUXILIARY,
    "連体詞": Pos.DETERMINER,
    "接頭辞": Pos.AFFIX,
    "接尾辞": Pos.AFFIX,
    "補助記号": Pos.PUNCTUATION,
}
_SUBCATEGORIES = {"固有名詞": Pos.NAME, "数詞": Pos.NUMBER, "助動詞語幹": Pos.AUXILIARY}
_CONTENT = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.NUMBER)


def tokenise(text: str) -> list[Token]:
    """The tokens of text that `characters.simplify` has prepared."""
    if "・" in text:
        text = _DECIMAL_WITH_DOT.sub(lambda number: number[0].translate(_AS_DECIMAL), text)
    set_aside: list[re.Match[str]] = []

    def stand_in(match: re.Match[str]) -> str:
        set_aside.append(match)
        return _STAND_INS[match.lastgroup]

    lines = mecab.tag(_SCALE_OF_DIGITS.sub(r"\g<0> ", _SET_ASIDE.sub(stand_in, text)))
    set_aside.reverse()
    tokens = []
    end = 0
    has_numbers = False
    new_token, number = tuple.__new__, Pos.NUMBER  # a third of the time goes on these otherwise
    for line in lines:
        surface, word = _TAGGED_WORDS[line]
        if surface in _STAND_IN_SURFACES:
            match = set_aside.pop()
            start, end = match.span()
            word = _NUMBERS[match[0]] if match.lastgroup == "digits" else _VERBATIM[match[0]]
        else:
            start = text.find(surface, end)
            end = start + len(surface)
        if word.pos is number:
            has_numbers = True
        tokens.append(new_token(Token, (word, start, end)))
    return _join_numbers(text, tokens) if has_numbers else tokens


def _tagged_word(line: str) -> tuple[str, Word]:
    morpheme = mecab.read_line(line)
    key = key_of(morpheme.surface)
    pos = _part_of_speech(morpheme)
    standard = morpheme.lexeme.partition("-")[0] or key
    lemma = key_of(morpheme.base) or key
    reading = jaconv.kata2hira(morpheme.base_kana or (key if _KATAKANA.fullmatch(key) else ""))
    value = japanese_value(key) if pos is Pos.NUMBER else None
    if value is None and pos is Pos.NUMBER:
        value = japanese_value(standard)
    implied = word_map("ja", "implied_values").get(standard) if value is None else value
    is_light = standard in word_list("ja", "light") or lemma in word_list("ja", "light_in_kana")
    return morpheme.surface, Word(
        key,
        lemma,
        pos,
        form=morpheme.form,
        conjugation="サ変可能" if morpheme.detail.startswith("サ変") else morpheme.conjugation,
        standard=standard,
        reading=reading,
        content=(pos in _CONTENT and not is_light) or pos is Pos.VERBATIM,
        negative=standard in word_list("ja", "negative") and pos is not Pos.NAME,
        value=None if implied is None else float(implied),
    )


def _part_of_speech(morpheme: mecab.Morpheme) -> Pos:
    surface = morpheme.surface
    if not any(character.isalnum() for character in surface):
        return Pos.PUNCTUATION
    if morpheme.subcategory == "固有名詞" and not surface.strip("一二三四五六七八九十百千万"):
        return Pos.NUMBER  # with nothing after it, 千 is taken for a name
    if not morpheme.lexeme and not has_japanese(key_of(surface)) and surface.strip("ー"):
        return Pos.VERBATIM  # another script, or a sign such as ½
    if not morpheme.lexeme and has_japanese(surface):
        return Pos.NAME if _KATAKANA.fullmatch(surface) else Pos.NOUN
    return _SUBCATEGORIES.get(morpheme.subcategory) or _CATEGORIES.get(morpheme.category, Pos.OTHER)


def _number_word(spelling: str) -> Word:
    value = japanese_value(spelling)
    word = Word(spelling, spelling, Pos.NUMBER, standard=spelling, content=True)
    if value is None:
        return word
    # A bare 万 or 億 is a figure of speech, as in 万が一.
    stated = any(map(str.isdigit, spelling)) or (value >= 2 and spelling not in "万億兆")
    return word._replace(value=float(value), numeral=stated)


def _verbatim_word(spelling: str) -> Word:
    key = key_of(spelling)
    return Word(key, key, Pos.VERBATIM, standard=key, content=True)


_TAGGED_WORDS = Memo(_tagged_word)
_NUMBERS = Memo(_number_word, limit=10_000)
_VERBATIM = Memo(_verbatim_word, limit=10_000)


def _join_numbers(text: str, tokens: list[Token]) -> list[Token]:
    """Make one token of each whole number, and mark those that state their value."""
    joined = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if token.word.pos is Pos.NUMBER:
            last = _last_of_number(text, tokens, index)
            start, end = token.start, tokens[last].end
            word = _NUMBERS[text[start:end]]
            if word.numeral and _is_figurative(text, start, end):
                word = word._replace(numeral=False)
            if word.numeral or token.word.numeral or last > index:
                token = Token(word, start, end)
            index = last
        joined.append(token)
        index += 1
    return joined


def _last_of_number(text: str, tokens: list[Token], first: int) -> int:
    start = tokens[first].start
    last = first
    for index in range(first + 1, min(first + _LONGEST_NUMBER, len(tokens))):
        token = tokens[index]
        if token.word.pos is not Pos.NUMBER or token.start != tokens[index - 1].end:
            break
        spelling = text[start : token.end]
        is_vague = _VAGUE.search(spelling) and not any(map(str.isdigit, spelling))
        if is_vague or _NUMBERS[spelling].value is not None:
            last = index
    return last


def _is_figurative(text: str, start: int, end: int) -> bool:
    """Whether a number is part of an idiom (二度と, 十分) or of a rough range (二、三)."""
    spelling = text[start:end]
    if spelling == "十" and text.startswith("分", end):
        return not (text.endswith("時", 0, start) or _MINUTES_FOLLOW.match(text, end))
    return any(
        text.endswith(before, 0, start) and text.startswith(after, end)
        for before, after in _IDIOM_CONTEXTS[spelling]
    )


def _idiom_contexts(spelling: str) -> list[tuple[str, str]]:
    """What stands before and after a number in each idiom that holds it."""
    return [
        (idiom[: match.start()], idiom[match.end() :])
        for idiom in word_list("ja", "number_idioms")
        if spelling in idiom
        for match in re.finditer(re.escape(spelling), idiom)
    ]


_IDIOM_CONTEXTS = Memo(_idiom_contexts, limit=10_000)
