"""Japanese conjugation, in the stems and form names of UniDic."""

from functools import lru_cache

from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection.labels import word_class

Forms = list[tuple[str, str]]

_PLAIN = "終止形-一般"
_CONTINUATIVE = "連用形-一般"
_GEMINATE, _NASAL, _I_STEM = "連用形-促音便", "連用形-撥音便", "連用形-イ音便"
_FORM_NAMES = ("未然形-一般", _CONTINUATIVE, "仮定形-一般", "命令形", "意志推量形")
# For each last kana of a five-grade verb: its a, i, e and o grades, and its stem before た.
_FIVE_GRADES = {
    "う": ("わいえお", ("っ", _GEMINATE)),
    "く": ("かきけこ", ("い", _I_STEM)),
    "ぐ": ("がぎげご", ("い", _I_STEM)),
    "す": ("さしせそ", ("し", _CONTINUATIVE)),
    "つ": ("たちてと", ("っ", _GEMINATE)),
    "ぬ": ("なにねの", ("ん", _NASAL)),
    "ぶ": ("ばびべぼ", ("ん", _NASAL)),
    "む": ("まみめも", ("ん", _NASAL)),
    "る": ("らりれろ", ("っ", _GEMINATE)),
}
_ADJECTIVE = [
    ("く", _CONTINUATIVE),
    ("かっ", _GEMINATE),
    ("けれ", "仮定形-一般"),
    ("", "語幹-一般"),
]
_COPULA = [("で", _CONTINUATIVE), ("だっ", _GEMINATE), ("に", "連用形-ニ"), ("なら", "仮定形-一般")]
_HONORIFIC = ("下さる", "くださる", "なさる", "いらっしゃる", "おっしゃる", "仰る", "ござる")


def japanese_forms(phrase: str, pos: str) -> Forms:
    """Each conjugated stem of a phrase with the name of its form, the plain form first.

    A phrase that does not conjugate has one form, with an empty name. A noun given as a verb or
    as a `suru noun` is conjugated with する, and comes last by itself.
    """
    return list(_forms(phrase, word_class(pos)))


def japanese_past(phrase: str) -> str:
    """The plain past: 書いた, 読んだ, 高かった, 勉強した. Anything else stays as it is."""
    tokens = analyse(phrase, "ja")
    is_suru_noun = bool(tokens) and tokens[-1].word.conjugation == "サ変可能"
    stems = {name: stem for stem, name in _forms(phrase, "suru noun" if is_suru_noun else "")}
    for name in (_GEMINATE, _NASAL, "連用形-ウ音便", _I_STEM, _CONTINUATIVE):
        if name in stems:
            return stems[name] + ("だ" if phrase.endswith(("ぐ", "ぬ", "ぶ", "む")) else "た")
    return phrase


@lru_cache(maxsize=20_000)
def _forms(phrase: str, kind: str) -> tuple[tuple[str, str], ...]:
    conjugation = _conjugation(phrase, kind)
    if conjugation:
        attributive = phrase[:-1] + "な" if conjugation == "助動詞-ダ" else phrase
        return ((phrase, _PLAIN), (attributive, "連体形-一般"), *_stems(phrase, conjugation))
    if phrase and kind in ("verb", "suru noun"):
        return (*_forms(phrase + "する", "verb"), (phrase, ""))
    return ((phrase, ""),)


def _conjugation(phrase: str, kind: str) -> str:
    """UniDic's conjugation type of the last word, if that is in its plain form."""
    tokens = analyse(phrase, "ja")
    if not tokens or kind in ("noun", "name", "pronoun", "adverb"):
        return ""
    last = tokens[-1].word
    if last.form and phrase.endswith(last.lemma):
        if last.conjugation in ("形容詞", "助動詞-ナイ", "助動詞-タイ") and phrase.endswith("い"):
            return "形容詞"
        if last.conjugation == "助動詞-レル":
            return "下一段"
        if last.conjugation == "助動詞-ダ" or last.conjugation.startswith(
            ("五段", "上一段", "下一段", "サ行変格", "カ行変格")
        ):
            return last.conjugation
    return _guess_conjugation(phrase, kind, is_known=bool(last.reading and len(last.key) > 1))


def _guess_conjugation(phrase: str, kind: str, *, is_known: bool) -> str:
    if kind in ("verb", "suru noun") and phrase.endswith("する"):
        return "サ行変格"
    if kind == "verb" and phrase[-1] in _FIVE_GRADES:
        is_one_grade = phrase[-1] == "る" and phrase[-2:-1] in tuple(
            "いきぎじちびみえけげせてでねべめれ"
        )
        return "下一段" if is_one_grade else "五段"
    return "形容詞" if kind == "adjective" and phrase.endswith("い") and not is_known else ""


def _stems(phrase: str, conjugation: str) -> Forms:
    stem = phrase[:-1]
    if conjugation == "形容詞":
        is_good = phrase.endswith("いい") and not phrase.endswith(("かわいい", "可愛いい"))
        endings, stem = _ADJECTIVE, phrase[:-2] + "よ" if is_good else stem
    elif conjugation == "助動詞-ダ":
        endings = _COPULA
    elif conjugation == "サ行変格" and phrase.endswith("ずる"):
        endings, stem = _named("じ", "じ", "ずれ", "じろ", "じよう"), phrase[:-2]
    elif conjugation == "サ行変格" and phrase.endswith("する"):
        passive = [("さ", "未然形-サ"), ("せ", "未然形-セ")]
        endings, stem = _named("し", "し", "すれ", "しろ", "しよう") + passive, phrase[:-2]
    elif conjugation == "カ行変格" and phrase.endswith("くる"):
        endings, stem = _named("こ", "き", "くれ", "こい", "こよう"), phrase[:-2]
    elif conjugation.startswith("五段") and phrase[-1] in _FIVE_GRADES:
        endings = _five_grade_endings(phrase)
    else:
        command = "い" if conjugation == "カ行変格" else "" if phrase == "くれる" else "ろ"
        endings = _named("", "", "れ", command, "よう")
    return list(dict.fromkeys((stem + ending, name) for ending, name in endings))


def _five_grade_endings(phrase: str) -> Forms:
    (a, i, e, o), before_past = tuple(_FIVE_GRADES[phrase[-1]][0]), _FIVE_GRADES[phrase[-1]][1]
    if (
        phrase.endswith(("行く", "逝く", "ていく", "でいく", "にいく", "くいく"))
        or phrase == "いく"
    ):
        before_past = ("っ", _GEMINATE)
    elif phrase.endswith(("問う", "請う", "乞う")):
        before_past = ("う", "連用形-ウ音便")
    if phrase.endswith(_HONORIFIC):
        return [*_named(a, i, e, "い", o + "う"), before_past, ("い", _I_STEM)]
    return [*_named(a, i, e, e, o + "う"), before_past]


def _named(*endings: str) -> Forms:
    return list(zip(endings, _FORM_NAMES, strict=True))
