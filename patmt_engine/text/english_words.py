"""What can be told of an English word without its context."""

import re

from patmt_engine.text import lexicon
from patmt_engine.text.characters import key_of
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.numerals import CARDINALS, MONTH_NUMBERS, ORDINALS, english_value
from patmt_engine.text.tokens import Pos, Word

_CLOSED_CLASSES = (
    ("subject_pronouns", Pos.PRONOUN, "PRP"),
    ("object_pronouns", Pos.PRONOUN, "PRP"),
    ("possessive_pronouns", Pos.PRONOUN, "PRP$"),
    ("other_pronouns", Pos.PRONOUN, "PRP"),
    ("determiners", Pos.DETERMINER, "DT"),
    ("prepositions", Pos.PARTICLE, "IN"),
    ("conjunctions", Pos.PARTICLE, "CC"),
    ("modals", Pos.AUXILIARY, "MD"),
    ("light_adverbs", Pos.ADVERB, "RB"),
    ("interjections", Pos.OTHER, "UH"),
    ("titles", Pos.AFFIX, ""),
)
_POS_OF_TAG = {"NN": Pos.NOUN, "VB": Pos.VERB, "JJ": Pos.ADJECTIVE, "RB": Pos.ADVERB}
_TAG_OF_CATEGORY = {"adj": "JJ", "noun": "NN", "verb": "VB", "adv": "RB"}
_PREFERENCES = {"verb": "mainly_verbs", "noun": "mainly_nouns", "adv": "mainly_adverbs"}
_DIGITS_WITH_ENDING = re.compile(r"([0-9][0-9,.]*)(st|nd|rd|th|s)")
_AMERICAN = {"is": "iz", "ys": "yz", "our": "or", "tre": "ter"}
_BRITISH = re.compile("(?<=...)(?:[iy]s(?=e|ing|ation|able)|our|tre(?=s?$))")
_ENDING_TAGS = (
    (re.compile(r"..ly$"), "RB"),
    (re.compile(r"..(?:ous|ful|less|able|ible|ive|ish|ical)$|-.*ed$|-old$"), "JJ"),
)


def describe(spelling: str) -> Word:
    """The most usual reading of a word or number."""
    key = key_of(spelling)
    return _number(key) or _closed_class(key) or _open_class(spelling, key)


def american(key: str) -> str:
    """How a word would be spelled if its spelling is British. Most such guesses are no word."""
    return _BRITISH.sub(lambda found: _AMERICAN[found[0]], key)


def whole_number(key: str) -> Word | None:
    """The word for a cardinal number, which may be written as several words."""
    value = english_value(key)
    if value is None:
        return None
    stated = value >= 2 or not key[0].isalpha()
    return Word(key, key, Pos.NUMBER, "CD", content=stated, value=float(value), numeral=stated)


def is_common_word(key: str) -> bool:
    """Whether `key` is an ordinary word, written in lower case in the middle of a sentence."""
    if key == "i" or key in word_list("en", "names") or key in word_list("en", "titles"):
        return False
    if _number(key) or _closed_class(key) or lexicon.lemmas(key):
        return True
    if "-" in key:
        return is_common_word(key.lstrip("-").partition("-")[0])
    return key in word_list("en", "other_common_words")


def listed_bases(key: str) -> list[tuple[str, str]]:
    """Each lemma and Penn tag that the lexicon allows for a word, the most usual first."""
    ranked = [
        (_rank(key, lemma, category), lemma, tag)
        for category, lemmas in lexicon.lemmas(key).items()
        if category in _TAG_OF_CATEGORY
        for lemma in lemmas
        for tag in _tags(key, lemma, category)
    ]
    ranked.sort(key=lambda item: item[0])
    irregular = word_map("en", "irregular_plurals").items()
    plurals = [(singular, "NNS") for singular, plural in irregular if plural == key != singular]
    return list(dict.fromkeys([*plurals, *((lemma, tag) for _, lemma, tag in ranked)]))


def guessed_bases(key: str) -> list[tuple[str, str]]:
    """The lemmas and tags that a regular ending suggests; none if the word has no such ending."""
    if len(key) < 4 or not key[-3:].isalpha():
        return []
    if key.endswith("s") and not key.endswith(("ss", "us", "is")):
        stems = [key[:-1]]
        if key.endswith("ies"):
            stems.insert(0, key[:-3] + "y")
        elif key.endswith(("sses", "xes", "zes", "ches", "shes")):
            stems.insert(0, key[:-2])
        elif key.endswith(("ses", "oes")):
            stems.append(key[:-2])
        return [(stem, tag) for stem in stems for tag in ("NNS", "VBZ")]
    for ending, tags in (("ed", ("VBD", "VBN")), ("ing", ("VBG",))):
        stem = key.removesuffix(ending)
        if stem != key and len(stem) > 2:
            return [(base, tag) for base in _verb_stems(stem, ending) for tag in tags]
    return []


def _verb_stems(stem: str, ending: str) -> list[str]:
    if stem.endswith("i") and ending == "ed":
        return [stem[:-1] + "y"]
    if stem[-1] == stem[-2]:
        return [stem, stem[:-1]] if stem[-1] in "flsz" else [stem[:-1], stem]
    if re.search("(?:[cuv]|i[sz]|at|[bcdfgkptz]l)$", stem):
        return [stem + "e", stem]
    return [stem, stem + "e"]


def _tags(key: str, lemma: str, category: str) -> list[str]:
    base_tag = _TAG_OF_CATEGORY[category]
    if category == "verb":
        if key.endswith("ing") and key != lemma:
            return ["VBG"]
        if key.endswith("s") and key != lemma:
            return ["VBZ"]
        past, participle = lexicon.inflections(lemma).get("verb", [[], []])[:2]
        forms = {"VB": [lemma], "VBD": past, "VBN": participle + (past if _is_weak(past) else [])}
        forms["VBN"] = forms["VBN"] or past
        return [tag for tag, spellings in forms.items() if key in spellings] or ["VBD"]
    if key == lemma:
        return [base_tag]
    return [base_tag + ("S" if category == "noun" or key.endswith("st") else "R")]


def _is_weak(past: list[str]) -> bool:
    return all(spelling.endswith(("ed", "t")) for spelling in past) and len(past) > 1


def _rank(key: str, lemma: str, category: str) -> int:
    preferred = word_list("en", _PREFERENCES[category]) if category in _PREFERENCES else ()
    if key == lemma and key in preferred:
        return 0
    if category == "verb" and key != lemma and not key.endswith("s"):
        return 3 if key in word_list("en", "participial_adjectives") else 1
    if lemma in preferred:
        return 1
    if category == "noun":
        return 4 if key != lemma else 5
    return {"adj": 2, "verb": 6, "adv": 7}[category]


def _number(key: str) -> Word | None:
    if key in CARDINALS or key.lstrip(".")[:1].isdigit():
        if match := _DIGITS_WITH_ENDING.fullmatch(key):
            number = whole_number(match[1])
            return number and number._replace(key=key, form="NNS" if match[2] == "s" else "JJ")
        return whole_number(key)
    if key in ORDINALS:
        return Word(key, key, Pos.ADJECTIVE, "JJ", content=True, value=float(ORDINALS[key]))
    return None


def _closed_class(key: str) -> Word | None:
    negative = key in word_list("en", "negative") or key.endswith("n't")
    if verb := word_map("en", "auxiliaries").get(key):
        lemma, _, tag = verb.partition("/")
        return Word(key, lemma, Pos.AUXILIARY, tag, negative=negative)
    for name, pos, tag in _CLOSED_CLASSES:
        if key in word_list("en", name):
            lemma = word_map("en", "closed_class_lemmas").get(key, key)
            return Word(key, lemma, pos, tag, negative=negative, value=_implied_value(key))
    return None


def _open_class(spelling: str, key: str) -> Word:
    value = _implied_value(key)
    if has_japanese(key) or (not key[-1].isalpha() and not key.endswith(".")):
        return Word(key, key, Pos.VERBATIM, content=True)
    if spelling != spelling.lower() and not is_common_word(key):
        return Word(key, key, Pos.NAME, "NNP", content=True, value=value)
    lemma, tag = _usual_base(key)
    is_content = lemma not in word_list("en", "light")
    return Word(key, lemma, _POS_OF_TAG[tag[:2]], tag, content=is_content, value=value)


def _usual_base(key: str) -> tuple[str, str]:
    if listed := listed_bases(key):
        return listed[0]
    for ending, tag in _ENDING_TAGS:
        if ending.search(key):
            return key, tag
    return (guessed_bases(key) or [(key, "NN")])[0]


def _implied_value(key: str) -> float | None:
    first = key.partition("-")[0]
    compound = "-".join(key.split("-")[:2])
    implied = word_map("en", "implied_values").get(first) or MONTH_NUMBERS.get(key)
    value = implied or CARDINALS.get(compound) or ORDINALS.get(first) or CARDINALS.get(first)
    return None if value is None else float(value)
