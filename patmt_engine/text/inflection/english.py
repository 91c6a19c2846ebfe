"""English inflection, from the lexicon where it has the word and by rule where not."""

import re
from functools import lru_cache

from patmt_engine.text import lexicon
from patmt_engine.text.english_words import describe, guessed_bases, listed_bases
from patmt_engine.text.grammar import word_list, word_map
from patmt_engine.text.inflection.labels import word_class
from patmt_engine.text.tokens import Pos

Forms = list[tuple[str, str]]

_VERB_TAGS = ("VBD", "VBN", "VBG", "VBZ")
_BE = [
    *(("am", "VBP"), ("are", "VBP"), ("is", "VBZ"), ("was", "VBD"), ("were", "VBD")),
    *(("been", "VBN"), ("being", "VBG")),
]
_PRONOUN_CASES = {
    "i": ("me", "my"),
    "you": ("you", "your"),
    "he": ("him", "his"),
    "she": ("her", "her"),
    "it": ("it", "its"),
    "we": ("us", "our"),
    "they": ("them", "their"),
    "who": ("whom", "whose"),
}
_WORD = re.compile(r"[A-Za-zÀ-ÖØ-öø-ɏ]+(?:-[A-Za-zÀ-ÖØ-öø-ɏ]+)*")
_AFTER_NOUN_HEAD = re.compile(r" (?:of|in|for|on|to|with|from|at|by|that|who|which) |-in-| \(")
_DOUBLES_LAST_LETTER = re.compile("(?:[^aeiou]*|.*qu)[aeiou][bdgklmnprt]")


def english_forms(gloss: str, pos: str) -> Forms:
    """The forms of a phrase with their Penn tags, the base first. Only its head is inflected.

    `pos` is free text; if it names no part of speech, that is guessed from the phrase.
    """
    return list(_forms(gloss, pos))


@lru_cache(maxsize=20_000)
def english_bases(key: str) -> Forms:
    """Each lemma and tag that a word can have: by the lexicon, or else by its ending."""
    if auxiliary := word_map("en", "auxiliaries").get(key):
        lemma, _, tag = auxiliary.partition("/")
        return [(lemma, tag)]
    return listed_bases(key) or guessed_bases(key)


@lru_cache(maxsize=20_000)
def _forms(gloss: str, pos: str) -> tuple[tuple[str, str], ...]:
    forms: Forms = []
    for kind in _classes(gloss, word_class(pos)):
        if kind == "noun":
            forms += _noun_forms(gloss)
        elif kind == "verb":
            forms += _verb_forms(gloss.removeprefix("to "))
        elif kind == "adjective":
            forms += _adjective_forms(gloss)
        elif kind == "pronoun":
            cases = _PRONOUN_CASES.get(gloss.lower(), ())
            forms += zip((gloss, *cases), ("PRP", "PRP", "PRP$"), strict=False)
        else:
            forms.append((gloss, {"name": "NNP", "adverb": "RB"}.get(kind, "")))
    return tuple(dict.fromkeys(forms))


def _classes(gloss: str, stated: str) -> list[str]:
    if stated and stated != "suru noun":
        return [stated]
    words = gloss.split()
    if not words or not _WORD.fullmatch(words[0]) or gloss[-1] in ".?!":
        return ["other"]
    first = describe(words[0])
    tags = {tag for _, tag in english_bases(first.key)}
    if len(words) > 1:
        is_infinitive = first.key == "to" and "verb" in lexicon.inflections(words[1])
        has_object = describe(words[1]).pos in (Pos.PARTICLE, Pos.DETERMINER, Pos.PRONOUN)
        is_verb = "VB" in tags and words[1] != "of" and (first.form == "VB" or has_object)
        if is_infinitive or is_verb:
            return (
                ["verb"] if is_infinitive or has_object or first.key == "be" else ["verb", "noun"]
            )
        is_clause = first.pos in (Pos.PARTICLE, Pos.PRONOUN, Pos.AUXILIARY, Pos.OTHER)
        return ["other" if is_clause else "noun"]
    usual = {"VB": "verb", "JJ": "adjective", "RB": "adverb", "NNP": "name", "PRP": "pronoun"}
    classes = [usual.get(first.form, "noun" if first.form.startswith("NN") else "other")]
    if first.pos is Pos.NAME and gloss[1:] != gloss[1:].lower():
        classes = ["noun"]  # API, WebWidget
    classes += ["noun"] if "NN" in tags else []
    return classes + (["verb"] if "VB" in tags or (stated and not listed_bases(first.key)) else [])


def _noun_forms(phrase: str) -> Forms:
    modifier = _AFTER_NOUN_HEAD.search(phrase)
    end = modifier.start() if modifier else len(phrase)
    start = max(phrase.rfind(" ", 0, end), phrase.rfind("-", 0, end)) + 1
    head, key = phrase[start:end], phrase[start:end].lower()
    is_determined = phrase.startswith(("a ", "an ", "this ", "that ", "one "))
    if not _WORD.fullmatch(head) or key in word_list("en", "uncountable") or is_determined:
        return [(phrase, "NN")]
    nouns = [tag for _, tag in listed_bases(key) if tag.startswith("NN")]
    if nouns[:1] == ["NNS"]:
        return [(phrase, "NNS")]
    plural = head + "s" if head.isupper() else _in_case_of(head, _plural(key))
    return [(phrase, "NN"), (phrase[:start] + plural + phrase[end:], "NNS")]


def _plural(noun: str) -> str:
    if noun in word_map("en", "irregular_plurals"):
        return word_map("en", "irregular_plurals")[noun]
    listed = lexicon.inflections(noun).get("noun", [[]])[0]
    return next((plural for plural in listed if plural != noun), noun) if listed else _add_s(noun)


def _add_s(word: str) -> str:
    if re.search("[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")


def _verb_forms(phrase: str) -> Forms:
    words = phrase.split(" ")
    index = int(len(words) > 1 and words[0].endswith("ly") and describe(words[0]).form == "RB")
    head = words[index]
    if not _WORD.fullmatch(head) or head.lower() in word_list("en", "uninflected_verbs"):
        return [(phrase, "VB")]
    tags = [tag for _, tag in listed_bases(head.lower()) if tag.startswith("VB")]
    if tags and "VB" not in tags:  # `turning off` is inflected already.
        return [(phrase, tag) for tag in tags]
    return [(phrase, "VB")] + [
        (" ".join([*words[:index], _in_case_of(head, form), *words[index + 1 :]]), tag)
        for form, tag in _conjugate(head.lower())
    ]


def _conjugate(verb: str) -> Forms:
    if verb == "be":
        return _BE
    listed = lexicon.inflections(verb).get("verb")
    if listed is None and "-" in verb:
        prefix, _, last = verb.rpartition("-")
        return [(f"{prefix}-{form}", tag) for form, tag in _conjugate(last)]
    past, participle, gerund, third_person = listed or ([], [], [], [])
    regular_past, regular_gerund = _regular_verb(verb)
    if participle and participle[0] in past:
        participle = []  # listed only as a variant of the past, like "smelt"
    past = past[:1] or [regular_past]
    participle = participle[:1] or past
    if usual := word_map("en", "usual_pasts").get(verb):
        past, participle = (spellings.split("|") for spellings in usual.split("/"))
    spellings = (
        past,
        participle,
        gerund[:1] or [regular_gerund],
        third_person[:1] or [_add_s(verb)],
    )
    return [(form, tag) for tag, forms in zip(_VERB_TAGS, spellings, strict=True) for form in forms]


def _regular_verb(verb: str) -> tuple[str, str]:
    if verb.endswith("e"):
        return verb + "d", (verb if verb.endswith(("ee", "oe", "ye")) else verb[:-1]) + "ing"
    if re.search("[^aeiou]y$", verb):
        return verb[:-1] + "ied", verb + "ing"
    stem = verb + verb[-1] if _DOUBLES_LAST_LETTER.fullmatch(verb) else verb
    return stem + "ed", stem + "ing"


def _adjective_forms(phrase: str) -> Forms:
    if not _WORD.fullmatch(phrase) or not phrase.islower():
        return [(phrase, "JJ")]
    comparative, superlative = lexicon.inflections(phrase).get("adj", [[], []])
    return [
        (phrase, "JJ"),
        (comparative[0] if comparative else "more " + phrase, "JJR"),
        (superlative[0] if superlative else "most " + phrase, "JJS"),
    ]


def _in_case_of(base: str, form: str) -> str:
    """`form`, with the capitals that `base` has in the letters they share."""
    shared = 0
    while shared < min(len(base), len(form)) and base[shared].lower() == form[shared]:
        shared += 1
    return base[:shared] + form[shared:]
