"""English words of one class made from another: a dictionary glosses 検出する as a noun."""

import re

from patmt_engine.text import lexicon
from patmt_engine.text.frequencies import UNLISTED, zipf
from patmt_engine.transfer.tables import word_values

_VERB_ENDINGS = (
    ("ication", "y"),
    ("ation", "ate"),
    ("ation", "e"),
    ("ation", ""),
    ("ssion", "t"),
    ("ption", "be"),
    ("uction", "uce"),
    ("ition", "e"),
    ("ion", ""),
    ("ion", "e"),
    ("sion", "de"),
    ("sion", "d"),
    ("sion", "t"),
    ("ement", "e"),
    ("ment", ""),
    *((ending, stem) for ending in ("ance", "ence", "al", "ure", "age") for stem in ("e", "")),
    ("ery", "er"),
    ("y", "e"),
)
_ADVERB_ENDINGS = (
    (r"(?<=[^aeiou])y$", "ily"),
    (r"(?<=[^aeiou])le$", "ly"),
    ("ic$", "ically"),
    ("ll$", "lly"),
)
_COMMON = 4.5
_OWN_ADVERBS = {
    "good": "well",
    "fast": "fast",
    "early": "early",
    "hard": "hard",
    "long": "for a long time",
    "late": "late",
    "many": "often",
    "large": "greatly",
    "big": "greatly",
    "the same": "in the same way",
}


def verb_of(gloss: str) -> str:
    """The verb for a noun or gerund, or an empty string."""
    first, space, rest = gloss.partition(" ")
    if first.endswith("ing") and (bases := lexicon.lemmas(first).get("verb")):
        return bases[0] + space + rest
    *modifiers, noun = gloss.split(" ")
    verb = _verb_of_word(noun)
    if verb and len(modifiers) == 1 and "adj" in lexicon.lemmas(modifiers[0]):
        return f"{adverb_of(modifiers[0])} {verb}"
    return "" if modifiers else verb


def adverb_of(adjective: str) -> str:
    if adjective in _OWN_ADVERBS:
        return _OWN_ADVERBS[adjective]
    if adjective.endswith(("ly", "wide", "ward")):
        return adjective
    if " " in adjective or "-" in adjective:
        return f"in a {adjective} way"
    made = (re.sub(*each, adjective) for each in _ADVERB_ENDINGS if re.search(each[0], adjective))
    adverb = next(made, adjective + "ly")
    # A common adjective whose adverb nobody uses has none.
    return adjective if zipf(adverb) == UNLISTED and zipf(adjective) > _COMMON else adverb


def _verb_of_word(noun: str) -> str:
    if listed := word_values("verbs_of_nouns").get(noun):
        return listed
    stems = (noun.removesuffix(end) + stem for end, stem in _VERB_ENDINGS if noun.endswith(end))
    derived = next((stem for stem in stems if len(stem) > 3 and _is_verb(stem)), "")
    if noun.endswith(("ization", "ification")) and not derived:
        return noun.replace("ization", "ize").replace("ification", "ify")
    if derived and (noun.endswith(("ion", "ment")) or not _is_verb(noun)):
        return derived
    return next(iter(lexicon.lemmas(noun).get("verb", ())), "")


def _is_verb(word: str) -> bool:
    return word in lexicon.lemmas(word).get("verb", ())
