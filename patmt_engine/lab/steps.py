"""The paper's steps for one example, from the word dictionary to the phrase-based patterns."""

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.lab.listings import ExtractedPair, Listing, PatternPair, WordPair
from patmt_engine.lab.templates import Combination, Slot, Worked, combinations
from patmt_engine.progress import Progress

MOST_PATTERNS = 2_048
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
    made = list(islice(combinations(slots), MOST_PATTERNS + 1))
    if len(made) > MOST_PATTERNS:
        cut = f"{cut} Cut to the {MOST_PATTERNS:,} combinations with the fewest variables.".strip()
    rows = dict.fromkeys(map(example.pattern, made[:MOST_PATTERNS]))
    ordered = sorted(rows, key=lambda row: (row.variables, -row.score))
    return Listing(PatternPair._fields, tuple(ordered), cut)


def extracted_pairs(
    example: Worked, slots: Iterable[Slot], others: Sequence[Worked], cut: str, progress: Progress
) -> Listing[ExtractedPair]:
    """What the example's word-based patterns take from other examples."""
    found: dict[tuple[str, str], tuple[float, set[int], Combination]] = {}
    seen: set[tuple[int, Slot]] = set()
    for combination in islice(combinations(slots), MOST_PATTERNS):
        progress("Extracting phrase pairs", None)
        if len(seen) >= _MOST_MATCHES:
            cut = f"{cut} Stopped after {len(seen):,} matches, fewest variables first.".strip()
            break
        symbols = example.symbols(combination)
        for other in others:
            for slot in other.extracted(symbols):
                if (other.id, slot) not in seen:
                    seen.add((other.id, slot))
                    texts = other.texts(slot)
                    if texts not in found:
                        found[texts] = other.pair_score(slot), set(), combination
                    found[texts][1].add(other.id)
            if len(seen) >= _MOST_MATCHES:
                break
    names = {each: " = ".join(example.pattern(each)[:2]) for each in {v[2] for v in found.values()}}
    rows = [
        ExtractedPair(*texts, score, len(ids), names[combination])
        for texts, (score, ids, combination) in found.items()
    ]
    return Listing(ExtractedPair._fields, tuple(sorted(rows, key=lambda row: -row.score)), cut)


def phrase_patterns(
    example: Worked, others: Sequence[Worked], links: WordLinks, cut: str, progress: Progress
) -> Listing[PatternPair]:
    """Its variables are the pairs that any word-based pattern extracts from this example."""
    slots: set[Slot] = set()
    for other in (example, *others):
        progress("Making phrase-based patterns", None)
        own = links.in_example(other)
        if _could_match(other, own, example):
            for combination in islice(combinations(own), MOST_PATTERNS):
                slots.update(example.extracted(other.symbols(combination)))
    best = sorted(slots, key=lambda slot: (-example.pair_score(slot) / _size(slot), slot))
    if len(best) > _MOST_PHRASE_VARIABLES:
        cut = (
            f"Made from the best {_MOST_PHRASE_VARIABLES} of the {len(best):,} phrase pairs "
            f"found in this example, by score per word. {cut}"
        ).strip()
    return patterns(example, best[:_MOST_PHRASE_VARIABLES], cut)


def _could_match(source: Worked, slots: Iterable[Slot], example: Worked) -> bool:
    """Whether every word that the example lacks can become a variable."""
    return all(
        word in example.sides[side].words or any(slot[side][0] == place for slot in slots)
        for side in (0, 1)
        for place, word in enumerate(source.sides[side].words)
    )


def _size(slot: Slot) -> int:
    return sum(end - start for start, end in slot)
