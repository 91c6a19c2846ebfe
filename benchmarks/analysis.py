"""Times `patmt analyse` for 5,000 segments against 100,000 pairs, and checks its shortlists.

    python -m benchmarks.analysis PAIRS.tsv [--to en|ja] [--checked N]

The first 100,000 pairs are the memory. A third of the segments are later sentences, a third are the
memory's with some words changed, and a third are the memory's own.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click
import psutil
from rapidfuzz import fuzz, process

from patmt_engine import Language, Project
from patmt_engine.documents.matches import Matcher, compare
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import other_language

_PAIRS, _SEGMENTS = 100_000, 5000
_THOROUGH = 100
"""The reference compares so many sentences word by word, chosen from the whole memory."""


def segments_for(sources: list[str], language: Language) -> list[str]:
    chance = random.Random(0)

    def changed(text: str) -> str:
        other = chance.choice(sources)
        words = [other[start:end] for _, start, end in analyse(other, language)]
        tokens = analyse(text, language)
        chosen = chance.sample(tokens, round(chance.uniform(0.05, 0.4) * len(tokens)))
        for _, start, end in sorted(chosen, key=lambda token: -token.start):
            text = text[:start] + chance.choice(words) + text[end:]
        return text

    third = _SEGMENTS // 3
    known = chance.sample(sources[:_PAIRS], _SEGMENTS - third)
    segments = [
        *chance.sample(sources[_PAIRS:], third),
        *map(changed, known[:third]),
        *known[third:],
    ]
    chance.shuffle(segments)
    return segments


def time_the_command(project: Path, document: Path, to: Language) -> None:
    command = ["analyse", str(document), "--json", "--to", to, "-p", str(project)]
    before, start = psutil.Process().cpu_times(), time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "patmt_engine.cli", *command], capture_output=True, check=True
    )
    seconds, after = time.perf_counter() - start, psutil.Process().cpu_times()
    used = after.children_user + after.children_system - before.children_user
    counted = json.loads(done.stdout)
    click.echo(
        f"{counted['segments']:,} segments: {seconds:.1f} s by the clock, "
        f"{used - before.children_system:.1f} s of processor time, "
        f"{len(done.stderr.splitlines())} lines of progress"
    )
    click.echo({band: count["segments"] for band, count in counted["bands"].items()})


def check_shortlists(project: Project, memory: list[str], texts: list[str], to: Language) -> None:
    language, matcher = other_language(to), Matcher(project, to, starter=False)
    rates = []
    for text in texts:
        tokens = analyse(text, language)
        nearest = process.extract(text, memory, scorer=fuzz.ratio, limit=_THOROUGH)
        shares = (compare(each, analyse(each, language), text, tokens)[0] for each, *_ in nearest)
        found = max((each.percent for each in matcher.matches(text, 50)), default=0)
        rates.append((min(int(100 * max(shares)), 99), found))
    for least, most in ((75, 100), (50, 74)):
        due = [found >= best for best, found in rates if least <= best <= most]
        click.echo(f"best matches of {least} to {most}% that were found: {sum(due)} of {len(due)}")


@click.command()
@click.argument("pairs", type=click.Path(exists=True, path_type=Path))
@click.option("--to", type=click.Choice(["en", "ja"]), default="en")
@click.option("--checked", default=300, help="Segments to compare with the whole memory.")
def main(pairs: Path, to: Language, checked: int) -> None:
    lines = pairs.read_text("utf-8").split("\n")[:-1]
    sources = [line.split("\t")[to == "ja"] for line in lines]
    segments = segments_for(sources, other_language(to))
    with tempfile.TemporaryDirectory() as name, Project.create(Path(name) / "p") as project:
        memory, document = Path(name) / "memory.tsv", Path(name) / "document.txt"
        memory.write_text("\n".join(lines[:_PAIRS]), "utf-8")
        document.write_text("\n\n".join(segments), "utf-8")
        project.import_files(memory)
        time_the_command(project.folder, document, to)
        if checked:
            check_shortlists(project, sources[:_PAIRS], segments[:checked], to)


if __name__ == "__main__":
    main()
