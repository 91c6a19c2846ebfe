"""Text that was tokenised for Moses, back as people write it."""

import re
from functools import cache
from typing import Any

from patmt_engine.results import Language

_JAPANESE_SPACE = re.compile(r"(?<![A-Za-z0-9]) | (?![A-Za-z0-9])")


def detokenised(text: str, language: Language) -> str:
    if language == "ja":
        # Moses would leave a space on both sides of each number and Latin word.
        return _JAPANESE_SPACE.sub("", _moses().unescape_xml(text))
    # Moses cuts "don't" before the apostrophe, and the Penn Treebank before the n.
    return str(_moses().detokenize(text.split(" "))).replace(" n't", "n't")


@cache
def _moses() -> Any:
    from sacremoses import MosesDetokenizer  # It takes a quarter of a second.

    return MosesDetokenizer("en")
