"""Times the file readers alone, without the store.

python benchmarks/reading.py            # made-up TSV and Eijiro files of 1.4 million pairs
python benchmarks/reading.py FILE...    # your own files, such as JMdict
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from patmt_engine import formats

PAIRS = 1_400_000


def tsv_lines() -> Iterator[str]:
    for number in range(PAIRS):
        note = "\t機械" if number % 4 == 0 else ""
        yield f"排水弁{number}号\tdrain valve {number}{note}\n"


def eijiro_lines() -> Iterator[str]:
    for number in range(PAIRS // 5):
        yield f"■drain valve {number} : 排水弁{number}号\n"
        yield f"■key {number} {{名-1}} : 〔玄関の〕鍵｛かぎ｝、合鍵◆注記■・Lock it. : 閉めて。\n"
        yield f"■ladder {number} : 《建築》はしご{number}号\n"
        yield f"■lend ~ lid {number} {{句動}} : ～にふた{number}号を貸す\n"


def measure(path: Path) -> None:
    wall, processor = time.perf_counter(), time.process_time()
    count = sum(1 for _ in formats.read(path))
    print(
        f"{path.name}: {count:,} records in {time.perf_counter() - wall:.1f} s, "
        f"{time.process_time() - processor:.1f} s of processor time"
    )


def main() -> None:
    for name in sys.argv[1:]:
        measure(Path(name))
    if sys.argv[1:]:
        return
    with tempfile.TemporaryDirectory() as folder:
        for name, lines, encoding in (
            ("pairs.tsv", tsv_lines(), "utf-8"),
            ("eijiro.txt", eijiro_lines(), "cp932"),
        ):
            path = Path(folder, name)
            with path.open("w", encoding=encoding) as stream:
                stream.writelines(lines)
            measure(path)


if __name__ == "__main__":
    main()
