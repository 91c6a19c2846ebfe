"""Whether Japanese says that there are several of a noun, which English must then mark."""

from collections.abc import Sequence

from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.tokens import Pos, Word

_COUNTERS = frozenset("つ個匹頭羽人名台冊本枚軒件通隻")
"""They count the thing itself, and no measure of it as 杯 does."""
_CASES = ("を", "が", "は", "も")


def is_plural(words: Sequence[Word], start: int, end: int) -> bool:
    """For the noun at this span: 犬たち, 二匹の犬 and 犬を二匹."""
    before, after = words[:start], words[end:]
    if after and after[0].key in PLURAL_SUFFIXES:
        return True
    if before and before[-1].key == "の":
        return _counts_several(before[-3:-1]) or _counts_several(before[-2:-1])
    if not after or after[0].key not in _CASES:
        return False
    sizes = (n for n in (1, 2) if _counts_several(after[1 : 1 + n]))
    return any(_ends_quantity(after[1 + n :]) for n in sizes)


def _counts_several(words: Sequence[Word]) -> bool:
    """二人 is one word, and 二匹 is two."""
    if not words or (words[0].value or 0) < 2:
        return False
    return words[-1].key in _COUNTERS if words[1:] else words[0].key[-1] in _COUNTERS


def _ends_quantity(rest: Sequence[Word]) -> bool:
    """In 犬は二匹の猫 and 犬を二人で, the number belongs to something else."""
    return not rest or rest[0].pos not in (Pos.PARTICLE, Pos.AFFIX)
