"""Text that was tokenised for Moses, back as people write it."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from patmt_engine.formats.base import Item, mostly
from patmt_engine.results import Language

_JAPANESE_SPACE = re.compile(r"(?<![A-Za-z0-9]) | (?![A-Za-z0-9])")
_LOOSE_JAPANESE = re.compile(r"[^\0-\x7f] (?:[はがをにのでとも] [^\0-\x7f]|[。、])")
_LOOSE_ENGLISH = re.compile(r" [.,](?: |$)| &(?:apos|quot);| @-@ | [?!]$")
_SMALL_CAPITAL = re.compile(r"^[a-z](?![a-z]*[A-Z_(])(?=[^ ]* .*[.?!]\"?$)|(?<![^ ])i(?=[ '])")


def restored(items: Iterator[Item], sample: Sequence[tuple[str, str]]) -> Iterator[Item]:
    """The items of a corpus, detokenised if most of its first pairs show that it was tokenised."""
    japanese = mostly(_LOOSE_JAPANESE.search, [pair[0] for pair in sample])
    if not japanese and not mostly(_LOOSE_ENGLISH.search, [pair[1] for pair in sample]):
        return items
    return (_restored(item, japanese) for item in items)


def _restored(item: Item, with_japanese: bool) -> Item:
    place, pair = item
    if isinstance(pair, str):
        return item
    # Such a corpus is mostly lower-cased or truecased too.
    english = _SMALL_CAPITAL.sub(lambda match: match[0].upper(), detokenised(pair.english, "en"))
    japanese = detokenised(pair.japanese, "ja") if with_japanese else pair.japanese
    return place, pair._replace(japanese=japanese, english=english)


def detokenised(text: str, language: Language) -> str:
    text = text.replace("@@ ", "")  # Words that were cut into subwords.
    if language == "ja":
        # Moses would leave a space on both sides of each number and Latin word.
        return _JAPANESE_SPACE.sub("", _moses().unescape_xml(text))
    # Moses cuts "don't" before the apostrophe, and the Penn Treebank before the n.
    return str(_moses().detokenize(text.split(" "))).replace(" n't", "n't")


@cache
def _moses() -> Any:
    from sacremoses import MosesDetokenizer  # It takes a quarter of a second.

    return MosesDetokenizer("en")
