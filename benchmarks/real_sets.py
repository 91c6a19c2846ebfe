"""The sets of real text. `docs/performance.md` says where each comes from."""

import gzip
from pathlib import Path

from benchmarks.corpus import Pairs, splits
from patmt_engine import Language

BOTH: tuple[Language, ...] = ("en", "ja")
DIRECTIONS: dict[str, tuple[Language, ...]] = {
    **dict.fromkeys(("everyday", "manual", "kyoto", "lectures", "business"), BOTH),
    "general-ja-en": ("en",),
    "general-en-ja": ("ja",),
}
SPLITS = ("dev", "test", "first-half", "second-half")


def read_set(corpora: Path, name: str, split: str) -> Pairs:
    """The halves are those of dev, for the sets that have no test."""
    if split.endswith("-half"):
        dev = read_set(corpora, name, "dev")
        return dev[: len(dev) // 2] if split == "first-half" else dev[len(dev) // 2 :]
    if name == "everyday":
        return dict(splits()._asdict())[split]  # type: ignore[no-any-return]
    path = corpora / f"{name}.{split}.tsv"
    data = path.read_bytes() if path.exists() else gzip.decompress(Path(f"{path}.gz").read_bytes())
    rows = (line.split("\t") for line in data.decode().split("\n") if line)
    return [(row[0], row[1]) for row in rows]


def spread(pairs: Pairs, count: int | None) -> Pairs:
    """So many at equal intervals, since neighbours are from one document."""
    if count is None or count >= len(pairs):
        return pairs
    return [pairs[number * len(pairs) // count] for number in range(count)]
