"""The sentences of a stored paragraph. They are worked out on need, and have ids of their own."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

from patmt_engine.store.rows import Example, ExampleText
from patmt_engine.text.sentence_alignment import align_sentences

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FIRST_SENTENCE_ID = 10**12
"""Sentence 2 of example 345 has the id 1,000,000,345,002. Trained models hold such ids."""
_PER_EXAMPLE = 1000

Ids = TypeVar("Ids", int, "NDArray[np.int64]")


def example_of(ids: Ids) -> Ids:
    """The stored example behind the id of an example or sentence. Or of each in an array."""
    holders = (ids - FIRST_SENTENCE_ID) // _PER_EXAMPLE
    return ids + (ids >= FIRST_SENTENCE_ID) * (holders - ids)


def sentences_of(example: ExampleText) -> list[ExampleText]:
    """The aligned sentences of a paragraph. Any other example comes back as it is."""
    example_id, japanese, english = example
    pairs = align_sentences(japanese, english)
    if not 1 < len(pairs) < _PER_EXAMPLE:
        return [example]
    first = FIRST_SENTENCE_ID + example_id * _PER_EXAMPLE + 1
    return [(first + place, *pair) for place, pair in enumerate(pairs)]


def in_id_order(examples: Iterable[ExampleText]) -> Iterator[ExampleText]:
    """The sentences of examples that come in id order. Those of paragraphs are the last."""
    parts: list[ExampleText] = []
    for example in examples:
        sentences = sentences_of(example)
        if len(sentences) == 1:
            yield example
        else:
            parts += sentences
    yield from parts


def part_of(example: Example, wanted: int) -> Example | None:
    """The example itself, or its sentence with that id, if it still has one."""
    if wanted == example.id:
        return example
    for sentence_id, japanese, english in sentences_of(example[:3]):
        if sentence_id == wanted:
            return example._replace(id=sentence_id, japanese=japanese, english=english)
    return None
