"""Measures learning from corrections.

    python -m benchmarks.learning [PART...] [--project DIR] [--develop]

`--project` names a project made of the train split, which is only copied. `--develop` uses dev
and another stretch of train, so that nothing is fitted to what is reported.
"""

import argparse
import random
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from benchmarks import corpus, learning_stream
from benchmarks.corpus import Pairs
from benchmarks.learning_cases import Correction, as_edit, noun_cases
from patmt_engine import Language, Project, evaluate, silent
from patmt_engine.errors import DoubtfulPairError
from patmt_engine.evaluation.scratch import scratch_copy
from patmt_engine.learning.findings import Findings
from patmt_engine.learning.study import induced_rules, record
from patmt_engine.project.access import live_model, store_of

_PARTS = ("nouns", "unrelated", "stream", "speed")
_TIMED = 100
_WARM_UP = 30
_OPENINGS = [("実は、", "Actually, "), ("でも、", "But "), ("たぶん、", "Perhaps ")]


@contextmanager
def _copy(folder: Path) -> Iterator[Project]:
    with Project.open(folder) as original, scratch_copy(original, silent) as copy:
        copy.prepare()
        yield copy


def nouns(folder: Path, held: Pairs, others: Pairs) -> None:
    """Each case is undone, so that no case helps or hinders another."""
    with _copy(folder) as project:
        cases = noun_cases(project, held, others)
        for to in ("en", "ja"):
            corrections = [c.into_english if to == "en" else c.into_japanese for c in cases]
            edits = list(filter(None, (as_edit(project, each, to) for each in corrections)))
            for style, group in (
                ("in patmt's output", edits),
                ("in a free translation", corrections),
            ):
                carried = sum(_carries_over(project, each, to) for each in group)
                print(
                    f"a noun corrected {style} carries over, into {to}: {carried} of {len(group)}"
                )


def _carries_over(project: Project, correction: Correction, to: Language) -> bool:
    project.learn(*correction.pair, to=to)
    carried = correction.word in project.translate(correction.other).text.lower()
    project.history.undo()
    return carried


def unrelated(folder: Path, learned: Pairs, held: Pairs) -> None:
    directions: tuple[Language, ...] = ("en", "ja")
    with _copy(folder) as project:
        before = [evaluate(project, held, to=to).bleu for to in directions]
        taken = _learn_all(project, corpus.without(learned, held))
        for to, bleu in zip(directions, before, strict=True):
            after = evaluate(project, held, to=to).bleu
            print(f"BLEU into {to} after {len(taken):,} unrelated pairs: {bleu:.2f} to {after:.2f}")
        newest = [dict(taken), {english: japanese for japanese, english in taken}]
        exact = [
            project.translate(source, to=to).text == target
            for to, pairs in zip(directions, newest, strict=True)
            for source, target in pairs.items()
        ]
        print(f"confirmed sentences that come back exactly: {sum(exact):,} of {len(exact):,}")


def speed(folder: Path, held: Pairs, train: Pairs, confirmations: int) -> None:
    with _copy(folder) as project:
        for pair in held[-_WARM_UP:]:
            project.learn(*pair, force=True)
        _time(project, held[:_TIMED], "at first")
        fill(project, random.Random(0).sample(train, confirmations))
        _time(project, held[_TIMED : 2 * _TIMED], f"after {confirmations:,} confirmations")
        started = time.perf_counter()
        with Project.open(project.folder) as again:
            again.translate(held[0][0])
        print(f"opening again and translating: {time.perf_counter() - started:.1f} s")


def fill(project: Project, train: Pairs) -> None:
    """Confirms train pairs with a new opening, so that the model lacks them.

    To save time, only one in ten is compared with a translation. The others give just their rules.
    """
    for number, (japanese, english) in enumerate(train):
        ja, en = _OPENINGS[number % len(_OPENINGS)]
        pair = ja + japanese, en + english
        if number % 10 == 0:
            project.learn(*pair, to="en", force=True)
            continue
        with live_model(project) as live:
            rules = induced_rules(live.translator("en").context, store_of(project).feedback, *pair)
        record(store_of(project), Findings(*pair, rules=rules))


def _time(project: Project, pairs: Pairs, when: str) -> None:
    """From the call of `learn` until the sentence has been translated again."""
    for label, pairs_timed in (("in the window", pairs[::2]), ("with no candidate", pairs[1::2])):
        times = []
        for japanese, english in pairs_timed:
            shown = project.translate(japanese).candidates[0] if label == "in the window" else None
            started, used = time.perf_counter(), time.process_time()
            project.learn(japanese, english, shown=shown, force=True)
            project.translate(japanese)
            times.append((time.perf_counter() - started, time.process_time() - used))
        wall, processor = ([1000 * each for each in kind] for kind in zip(*times, strict=True))
        slow = statistics.quantiles(wall, n=20)[-1]
        print(
            f"confirm until in use {when}, {label}: median {statistics.median(wall):.0f} ms, "
            f"95% {slow:.0f} ms; processor time {statistics.median(processor):.0f} ms"
        )


def _learn_all(project: Project, pairs: Pairs, to: Language | None = None) -> Pairs:
    taken = []
    for pair in pairs:
        with suppress(DoubtfulPairError):
            project.learn(*pair, to=to)
            taken.append(pair)
    return taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(_PARTS))
    parser.add_argument("--project", type=Path)
    parser.add_argument("--develop", action="store_true")
    parser.add_argument("--confirmations", type=int, default=10_000)
    options = parser.parse_args()
    parts, (train, dev, test) = options.parts or _PARTS, corpus.splits()
    if unknown := set(parts) - set(_PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    held, learned = (dev[500:], dev[:500]) if options.develop else (test, dev[:1000])
    if "stream" in parts:
        with tempfile.TemporaryDirectory() as scratch:
            learning_stream.run(Path(scratch, "project"), train, develop=options.develop)
    if set(parts) == {"stream"}:
        return
    with corpus.project_folder(options.project) as folder:
        if not Project.exists(folder):
            corpus.build(folder, train)
        if "nouns" in parts:
            nouns(folder, dev if options.develop else test, train)
        if "unrelated" in parts:
            unrelated(folder, learned, held)
        if "speed" in parts:
            speed(folder, held, train, options.confirmations)


if __name__ == "__main__":
    main()
