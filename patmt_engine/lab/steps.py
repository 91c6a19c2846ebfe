"""The paper's steps for one example, from the word dictionary to the phrase-based patterns."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import TypeVar

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.lab.listings import ExtractedPair, Listing, PatternPair, WordPair
from patmt_engine.lab.templates import Combination, Slot, Worked, combinations
from patmt_engine.progress import Progress

K = TypeVar("K")
V = TypeVar("V")

_MOST_PATTERNS = 2_048
_MOST_MATCHES = 20_000
_MOST_PHRASE_VARIABLES = 14


class WordLinks:
    """Finds the word dictionary's pairs in examples."""

    def __init__(self, pairs: Array, threshold: float) -> None:
        likely = pairs[pairs["product"] >= threshold]
        self._keys = likely["japanese"].astype(np.int64) << 32 | likely["english"]
        self._pairs = likely

    def in_example(self, example: Worked) -> dict[Slot, WordPair]:
        """Punctuation stays a literal."""
        if not len(self._keys):
            return {}
        japanese, english = (side.forms for side in example.sides)
        keys = japanese["word"].astype(np.int64)[:, None] << 32 | english["word"]
        rows = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
        found = (self._keys[rows] == keys) & ~japanese["mark"][:, None] & ~english["mark"]
        return {
            slot: WordPair(*example.texts(slot), *self._pairs[rows[ja, en]].item()[2:])
            for ja, en in np.argwhere(found).tolist()
            for slot in [((ja, ja + 1), (en, en + 1))]
        }


def patterns(example: Worked, slots: Iterable[Slot], cut: str = "") -> Listing[PatternPair]:
    made = list(islice(combinations(slots), _MOST_PATTERNS + 1))
    if len(made) > _MOST_PATTERNS:
        cut = remarks(cut, f"Cut to the {_MOST_PATTERNS:,} with the fewest variables.")
    rows = dict.fromkeys(map(example.pattern, made[:_MOST_PATTERNS]))
    ordered = sorted(rows, key=lambda row: (row.variables, -row.score))
    return Listing(PatternPair._fields, tuple(ordered), cut)


def extracted_pairs(
    example: Worked, slots: Collection[Slot], others: Sequence[Worked], cut: str, progress: Progress
) -> Listing[ExtractedPair]:
    """What the example's word-based patterns take from other examples."""
    others = [other for other in others if _could_match(example, slots, other)]

    def matches() -> Iterator[tuple[tuple[Worked, Slot], Combination]]:
        for combination in islice(combinations(slots), _MOST_PATTERNS):
            progress("Extracting phrase pairs", None)
            symbols = example.symbols(combination)
            for other in others:
                yield from (((other, slot), combination) for slot in other.extracted(symbols))

    found, stop = _first_of(matches())
    names = {each: " = ".join(example.pattern(each)[:2]) for each in set(found.values())}
    places: dict[tuple[str, str], list[tuple[Worked, Slot]]] = defaultdict(list)
    for other, slot in found:
        places[other.texts(slot)].append((other, slot))
    rows = [
        ExtractedPair(*texts, other.pair_score(slot), len(dict(own)), names[found[other, slot]])
        for texts, own in places.items()
        for other, slot in own[:1]
    ]
    rows.sort(key=lambda row: -row.score)
    return Listing(ExtractedPair._fields, tuple(rows), remarks(cut, stop))


def phrase_patterns(
    example: Worked, others: Sequence[Worked], links: WordLinks, cut: str, progress: Progress
) -> Listing[PatternPair]:
    """Its variables are the pairs that any word-based pattern extracts from this example."""

    def matches() -> Iterator[tuple[Slot, None]]:
        for other in (example, *others):
            progress("Making phrase-based patterns", None)
            if _could_match(other, own := links.in_example(other), example):
                for combination in islice(combinations(own), _MOST_PATTERNS):
                    yield from zip(example.extracted(other.symbols(combination)), repeat(None))

    slots, stop = _first_of(matches())
    best = sorted(slots, key=lambda slot: (-example.pair_score(slot) / _size(slot), slot))
    chosen, cut = best[:_MOST_PHRASE_VARIABLES], remarks(cut, stop)
    if len(chosen) < len(best):
        choice = (
            f"Made from the best {len(chosen)} of {len(best):,} phrase pairs, by score per word."
        )
        cut = remarks(cut, choice)
    return patterns(example, chosen, cut)


def _first_of(matches: Iterable[tuple[K, V]]) -> tuple[dict[K, V], str]:
    """The first value of each key, up to the bound; and a remark if that was reached."""
    found: dict[K, V] = {}
    for key, value in matches:
        if len(found) == _MOST_MATCHES:
            return found, f"Stopped after {_MOST_MATCHES:,} matches."
        found.setdefault(key, value)
    return found, ""


def remarks(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _could_match(source: Worked, slots: Collection[Slot], example: Worked) -> bool:
    """Whether every word of `source` that the example lacks can become a variable."""
    return all(
        word in example.sides[side].words or any(slot[side][0] == place for slot in slots)
        for side in (0, 1)
        for place, word in enumerate(source.sides[side].words)
    )


def _size(slot: Slot) -> int:
    return sum(end - start for start, end in slot)
