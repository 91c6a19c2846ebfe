"""Which words may begin and end an expression.

The paper names IPADIC's and TreeTagger's tags. UniDic says only that a word *can* be dependent,
and the English analysis sees no context, so here the neighbours decide.
"""

from collections.abc import Sequence

from patmt_engine.text import mecab
from patmt_engine.text.characters import simplify
from patmt_engine.text.grammar import word_list
from patmt_engine.text.tokens import Pos, Token, Word


def listed(words: str) -> frozenset[str]:
    return frozenset(words.split())


OPENS, CLOSES, INSIDE, IN_COMPOUND = 1, 2, 4, 8
"""The bits of a word's edges: where in an expression it may stand. A word that belongs with the
next one may be a term by itself, but ends no longer one."""

ARTICLES = frozenset(("a", "an", "the"))
_VERB_PARTICLES = frozenset(("up", "down", "out", "off"))
_QUESTION_WORDS = frozenset(("what", "where", "who", "which", "how", "when", "why", "whom"))
_SUBJECTS = listed("i he she we they")
_JOINING_MARKS = frozenset("・-/")
_NOTHING = Word("", "", Pos.PUNCTUATION)

# Japanese words are given as UniDic's lexemes.
_ALWAYS_DEPENDENT = listed(
    "居る 有る 為る 成る 無い 仕舞う 呉れる 下さる 致す 為さる 御座る 事 筈 積もり 侭 為 様"
)
_DEPENDENT_AFTER_TE = listed("行く 来る 見る 置く 上げる 遣る 貰う 頂く 欲しい 良い")
_FORMAL_NOUNS = listed("物 者 訳 所 方 時 内 中 上 間 度 際 通り 位 限り 後 前")
_CONJUNCTIVE_NOUNS = frozenset(("対", "兼"))
_CLOSING_PARTICLES = listed("に で へ から まで と の より")
_FINISHED_FORMS = ("終止形", "連体形", "命令形", "意志推量形", "連用形-ニ")
_PREDICATES = (Pos.VERB, Pos.ADJECTIVE)
_NO_WORDS = (Pos.PUNCTUATION, Pos.PLACEABLE)
_PREFIX, _SUFFIX, _CONJUNCTION = "接頭辞", "接尾辞", "接続詞"


def english_edges(text: str, tokens: Sequence[Token]) -> list[int]:
    words = [_NOTHING, *(token.word for token in tokens), _NOTHING]
    return [_english(*three) for three in zip(words, words[1:], words[2:], strict=False)]


def japanese_edges(text: str, tokens: Sequence[Token]) -> list[int]:
    words = [_NOTHING, *(token.word for token in tokens), _NOTHING]
    kinds = ["", *_categories(text, tokens), ""]
    edges = []
    for at, word in enumerate(words[1:-1], 1):
        if word.pos in _NO_WORDS:
            edges.append(INSIDE * (word.key in _JOINING_MARKS))
            continue
        before, kind = words[at - 1], kinds[at]
        follows_prefix = kinds[at - 1] == _PREFIX and before.standard != "御"
        opens = not (kind == _SUFFIX or follows_prefix or _is_dependent(before, word))
        inside_word = kind in (_PREFIX, _CONJUNCTION) or kinds[at + 1] == _SUFFIX
        closes = not inside_word and _can_close(before, word, words[at + 1])
        in_compound = word.pos is Pos.NOUN and words[at + 1].pos is Pos.NOUN
        edges.append(INSIDE + OPENS * opens + CLOSES * closes + IN_COMPOUND * in_compound)
    return edges


def _english(before: Word, word: Word, after: Word) -> int:
    key, pos = word.key, word.pos
    if pos in _NO_WORDS:
        return INSIDE * (key in _JOINING_MARKS)
    if word.content:
        modifies = pos in (Pos.ADJECTIVE, Pos.NUMBER) and after.pos is Pos.NOUN
        return INSIDE + OPENS * (key[0] != "-") + CLOSES + IN_COMPOUND * modifies
    is_possessive = word.form == "PRP$"
    is_object = key in word_list("en", "object_pronouns")
    is_infinitive = pos is Pos.AUXILIARY and before.form == "MD" and after.form != "DT"
    is_conjunction = word.form == "CC" or (key == "that" and after.key in ARTICLES)
    opens = not (is_possessive or is_object or is_infinitive or is_conjunction or key[0] == "'")
    if pos is Pos.PARTICLE:
        closes = key in _VERB_PARTICLES and before.pos is Pos.VERB and after.key != "of"
    else:
        needs_more = is_possessive or key in ARTICLES or key in _QUESTION_WORDS
        closes = not needs_more and pos not in (Pos.AUXILIARY, Pos.AFFIX)
    awaits_verb = key in _SUBJECTS and before.form != "CC"
    return INSIDE + OPENS * opens + CLOSES * closes + IN_COMPOUND * awaits_verb


def _is_dependent(before: Word, word: Word) -> bool:
    pos, lexeme = word.pos, word.standard
    if pos is Pos.PARTICLE or pos is Pos.AUXILIARY or lexeme in _ALWAYS_DEPENDENT:
        return True
    if pos in _PREDICATES:
        if before.pos is Pos.VERB and before.form.startswith("連用形"):
            return True
        if before.standard == "て":
            return lexeme in _DEPENDENT_AFTER_TE
        is_quoting = lexeme == "言う" and before.key == "と"
        return is_quoting or (lexeme == "出来る" and before.pos is Pos.NOUN)
    if before.pos is Pos.NUMBER:  # A counter, which IPADIC calls a suffix.
        return True
    is_modified = bool(before.form) or before.key == "の" or before.pos is Pos.DETERMINER
    return is_modified and lexeme in _FORMAL_NOUNS


def _can_close(before: Word, word: Word, after: Word) -> bool:
    pos = word.pos
    if pos is Pos.DETERMINER or pos is Pos.ADVERB or word.key in _CONJUNCTIVE_NOUNS:
        return False
    if pos is Pos.PARTICLE:
        return word.key in _CLOSING_PARTICLES and not before.form
    if not word.form or word.form.startswith(_FINISHED_FORMS):
        return True
    # A stem such as 書い is no word, but an adjective in く may stand as an adverb.
    return pos is Pos.ADJECTIVE and word.key.endswith("く") and after.content


def _categories(text: str, tokens: Sequence[Token]) -> list[str]:
    """UniDic's category of each affix and each odd word, which tokens do not tell apart."""
    unclear = [token.word.pos is Pos.AFFIX or token.word.pos is Pos.OTHER for token in tokens]
    if not any(unclear):
        return [""] * len(tokens)
    plain, offsets = simplify(text)
    by_start, end = {}, 0
    for line in mecab.tag(plain):
        surface, _, features = line.partition("\t")
        start = plain.find(surface, end)
        end = start + len(surface)
        by_start[offsets[start] if offsets else start] = features.partition(",")[0]
    categories = []
    for token, is_unclear in zip(tokens, unclear, strict=True):
        category = by_start.get(token.start, "") if is_unclear else ""
        # Numbers are tagged in another way here, so a counter may have become a noun.
        is_suffix = token.word.pos is Pos.AFFIX and category != _PREFIX
        categories.append(_SUFFIX if is_suffix else category)
    return categories
