"""Reads the part of speech that a user typed."""

import re

from patmt_engine.text.normalise import fold

_LABELS = (
    ("suru noun", r"suru|サ変|する|^vs\b"),
    (
        "other",
        "auxiliary|助動?詞|particle|expression|phrase$|fix|counter|number|junction|jection",
    ),
    ("name", "name|proper|固有|人名|地名"),
    ("pronoun", r"^pron|代名"),
    ("adverb", r"^adv|^副"),
    ("adjective", r"^adj|adjective|^a\.?$|^形"),
    ("verb", r"verb|^v[it15]?\b|^[自他]?動"),
    ("noun", r"noun|^n\b|名"),
)


def word_class(pos: str) -> str:
    """One of the names in `_LABELS`, or empty if `pos` does not tell."""
    label = fold(pos).strip().removesuffix(" phrase")
    return next((name for name, pattern in _LABELS if re.search(pattern, label)), "")
