"""Turns the part-of-speech tags of other tools into patmt's."""

from functools import lru_cache

from patmt_engine.records import PARTS_OF_SPEECH
from patmt_engine.text.normalise import fold

_LABELS = {
    "noun": "n|名|名詞|普通名詞",
    "name": "propernoun|proper noun|固有名詞|人名|地名",
    "pronoun": "pron|代|代名|代名詞",
    "verb": "v|vt|vi|動|動詞|他動|自動|句動|句他動|句自動|他動詞|自動詞",
    "suru noun": "サ変名詞",
    "adjective": "adj|prenominal|形|形容詞|形容動詞|連体詞",
    "adverb": "adv|副|副詞",
    "expression": "phrase|sentence|idiom|句|慣用句|連語",
    "particle": "助詞",
    "auxiliary": "助動|助動詞",
    "prefix": "接頭|接頭辞",
    "suffix": "接尾|接尾辞",
    "counter": "助数詞",
    "number": "numeral|数詞",
    "conjunction": "conj|接続|接続詞",
    "interjection": "間|間投|間投詞|感動詞",
}
_BY_LABEL = {label: pos for pos in PARTS_OF_SPEECH for label in (pos, *_LABELS[pos].split("|"))}
_BY_EDRDG_TAG = {
    **dict.fromkeys(("n", "n-adv", "n-t"), "noun"),
    **dict.fromkeys(("aux", "aux-v", "aux-adj", "cop", "cop-da"), "auxiliary"),
    **dict.fromkeys(("n-pr", "surname", "given", "place", "person", "company"), "name"),
    **dict.fromkeys(("pref", "n-pref"), "prefix"),
    **dict.fromkeys(("suf", "n-suf"), "suffix"),
    **dict.fromkeys(("adv", "adv-to"), "adverb"),
    **dict.fromkeys(("vk", "vn", "vr", "vz", "v-unspec", "vs-c", "vs-i", "vs-s"), "verb"),
    "vs": "suru noun",
    "pn": "pronoun",
    "exp": "expression",
    "prt": "particle",
    "ctr": "counter",
    "num": "number",
    "conj": "conjunction",
    "int": "interjection",
}


@lru_cache(maxsize=256)
def from_label(label: str) -> str:
    """The part of speech that a glossary's label names, or "" if it is not a known one."""
    return _BY_LABEL.get(fold(label).rstrip("."), "")


def from_edrdg_tag(tag: str) -> str:
    if tag == "adj" or tag.startswith("adj-"):
        return "adjective"
    if tag[:1] == "v" and tag[1:2].isdigit():
        return "verb"
    return _BY_EDRDG_TAG.get(tag, "")


@lru_cache(maxsize=4096)
def may_be_verb(tags: tuple[str, ...]) -> bool:
    """Whether a gloss of such a sense that starts with "to" is an infinitive."""
    found = {from_edrdg_tag(tag) for tag in tags} - {""}
    return not found or not found.isdisjoint(("verb", "suru noun", "auxiliary", "suffix"))


@lru_cache(maxsize=4096)
def from_edrdg_tags(tags: tuple[str, ...]) -> str:
    """The main part of speech among the tags of a JMdict, EDICT or Yomitan sense."""
    found = [pos for tag in tags if (pos := from_edrdg_tag(tag))]
    if not found:
        return "verb" if "vt" in tags or "vi" in tags else ""
    if found[0] == "noun" and "suru noun" in found:
        return "suru noun"
    # An expression that ends in a verb or an adjective inflects like one.
    if found[0] == "expression" and "cop" in tags:
        return "auxiliary"
    if found[0] == "expression" and "verb" in found:
        return "verb"
    if found[0] == "expression" and ("adj-i" in tags or "adj-ix" in tags):
        return "adjective"
    return found[0]
