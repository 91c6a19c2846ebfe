"""Divides the memories among the components of a model."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.store import Store
from patmt_engine.store.rows import ExampleText, Memory

OWN_COMPONENT = 2_000
"""Smaller memories say too little alone, and share a component while they are switched on."""
_CHARACTERS = 6_000_000
"""Of Japanese. A larger memory is trained in parts, which bounds the memory that training takes."""
FEWEST_TO_FIT = 10_000
_BLOCKS, _BLOCK = 16, 40
"""Held-out pairs come in runs, as the sentences of a new document do."""


class Part(NamedTuple):
    """What one component is made from."""

    memories: Sequence[Memory]
    examples: list[ExampleText]
    owners: dict[int, int]
    """The memory of each example."""

    @property
    def fingerprint(self) -> str:
        digest = hashlib.sha256()
        for number, japanese, english in self.examples:
            line = f"{self.owners[number]}\0{number}\0{japanese}\0{english}\0"
            digest.update(line.encode(errors="surrogatepass"))
        return digest.hexdigest()

    def split(self) -> tuple[list[ExampleText], list[ExampleText]]:
        """The examples to learn from, and those to fit the ranker on."""
        size = len(self.examples)
        if size < FEWEST_TO_FIT or all(memory.is_starter for memory in self.memories):
            return self.examples, []
        starts = [(2 * block + 1) * size // (2 * _BLOCKS) for block in range(_BLOCKS)]
        held = {start + place for start in starts for place in range(_BLOCK)}
        kept = [each for place, each in enumerate(self.examples) if place not in held]
        return kept, [self.examples[place] for place in sorted(held)]


def groups(memories: Sequence[Memory]) -> list[list[Memory]]:
    """The starter examples first, since they help to align the rest; the small memories last."""
    large = [each for each in memories if each.size >= OWN_COMPONENT]
    large.sort(key=lambda each: (not each.is_starter, each.id))
    small = [each for each in memories if each.enabled and 0 < each.size < OWN_COMPONENT]
    return [*([each] for each in large), sorted(small)]


def parts(store: Store, group: Sequence[Memory]) -> Iterator[Part]:
    """At least one. The last may be a little larger than the others, and never much smaller."""
    rows = [(memory.id, example) for memory in group for example in store.sentences(memory.id)]
    left, size, start = sum(len(example[1]) for _, example in rows), 0, 0
    for end, (_, example) in enumerate(rows, 1):
        size, left = size + len(example[1]), left - len(example[1])
        if size >= _CHARACTERS and left > _CHARACTERS // 4:
            yield _part(group, rows[start:end])
            size, start = 0, end
    yield _part(group, rows[start:])


def _part(group: Sequence[Memory], rows: list[tuple[int, ExampleText]]) -> Part:
    return Part(group, [each for _, each in rows], {each[0]: memory for memory, each in rows})
