"""How well paragraphs are cut into pairs of sentences.

    python -m benchmarks.sentence_alignment PAIRS.tsv...

The rows of each file must be sentences, in the order of their documents. They are run together
into paragraphs of two to five, so the right cuts are known.
"""

import random
import sys
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from patmt_engine.text.sentence_alignment import align_sentences

Pair = tuple[str, str]

_ONE_ENGLISH, _ONE_JAPANESE = 0.14, 0.05
"""How often two rows become one sentence on that side, as in a translated manual."""


def paragraphs(rows: list[Pair], chance: random.Random) -> Iterator[list[Pair]]:
    while len(rows) > 10:
        yield [_next_pair(rows, chance.random()) for _ in range(chance.randint(2, 5))]


def _next_pair(rows: list[Pair], roll: float) -> Pair:
    japanese, english = rows.pop(0)
    if roll >= _ONE_ENGLISH + _ONE_JAPANESE:
        return japanese, english
    more = rows.pop(0)
    if roll < _ONE_ENGLISH:
        return japanese + more[0], f"{english[:-1]}, {more[1]}"
    return f"{japanese[:-1]}、{more[0]}", f"{english} {more[1]}"


def cuts(pairs: Sequence[Pair]) -> set[tuple[int, ...]]:
    """As the numbers of characters before them, without spaces."""
    sides = (accumulate(len("".join(pair[n].split())) for pair in pairs[:-1]) for n in (0, 1))
    return set(zip(*sides, strict=True))


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        lines = (line.split("\t") for line in path.read_text("utf-8").splitlines())
        rows = [(ja, en) for ja, en, *_ in lines if ja[-1] in "。？！" and en[-1] in ".?!"]
        right = made = wanted = 0
        for pairs in paragraphs(rows, random.Random(0)):
            japanese, english = zip(*pairs, strict=True)
            found = cuts(align_sentences("".join(japanese), " ".join(english)))
            right += len(found & cuts(pairs))
            made, wanted = made + len(found), wanted + len(pairs) - 1
        print(
            f"{path.name}: {right / made:.1%} of cuts right, {right / wanted:.1%} of {wanted} found"
        )


if __name__ == "__main__":
    main()
