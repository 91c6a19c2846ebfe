"""The sizes past which input is refused."""

from patmt_engine.errors import PatmtError

FILE_BYTES = 4 * 2**30
"""Of a file, once unpacked."""
WHOLE_BYTES = 256 * 2**20
"""Of anything that has to be held in memory: a JSON bank, a workbook's strings."""
PACKING_RATIO = 200
"""How many times its packed size a file may unpack to, once past `SMALL_BYTES`."""
SMALL_BYTES = 32 * 2**20
LINE_CHARACTERS = 1_000_000
FIELD_CHARACTERS = 100_000
CELL_LINES = 200
COLUMNS = 256
NESTING = 100
TOO_DEEP = f"tags are nested more deeply than the limit of {NESTING}."
CONCEPT_PAIRS = 10_000
"""Of the pairs that the synonyms of one term-base entry multiply out to."""


def check_size(name: str, unpacked: int, packed: int, limit: int = FILE_BYTES) -> None:
    if unpacked > limit:
        raise PatmtError(f"{name} is larger than the limit of {limit // 2**20:,} MB.")
    if unpacked > max(SMALL_BYTES, packed * PACKING_RATIO):
        raise PatmtError(
            f"{name} unpacks to more than {PACKING_RATIO} times its size, which is the limit."
        )
