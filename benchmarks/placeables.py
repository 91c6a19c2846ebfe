"""Measures whether code, markup and numbers come through a translation.

    python -m benchmarks.placeables spans CORPORA PROJECT [--split test] [--sentences N]
    python -m benchmarks.placeables numbers CORPORA PROJECT [SET...] [--split test] [--sentences N]
    python -m benchmarks.placeables findings PROJECT FILE...
    python -m benchmarks.placeables growth

Of a test set it prints only counts.
"""

import random
import re
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import click

from benchmarks.number_reader import changed_numbers
from benchmarks.real_sets import BOTH, DIRECTIONS, SPLITS, read_set, spread
from patmt_engine import Project
from patmt_engine.documents.files import open_document
from patmt_engine.documents.proofreading import all_findings
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.progress import silent
from patmt_engine.text.placeables import find_placeables

_CODE_SPAN = re.compile(r"``.+?``|:[\w:]+:`[^`<]+`")
_FRAGMENTS = [
    *"`*_%{}<>[]()/\\:.-+=$&|~@# \"'a1A,²あ",
    *("``", ":a:`", "<a ", "<b>", "</b>", "](", "http://", "{a,plural,x{", "C:\\", "Ctrl+", "a/"),
    *("www.", "<a x=", "**", "1.", "a.", "a_"),
]
_PATH = click.Path(exists=True, path_type=Path)


@click.group()
def main() -> None:
    pass


def _on_a_set(command: Callable[..., None]) -> Callable[..., None]:
    for decorator in (
        click.option("--sentences", type=int, help="So many of each set, at equal intervals."),
        click.option("--split", type=click.Choice(SPLITS), default="dev", show_default=True),
        click.argument("folder", type=_PATH),
        click.argument("corpora", type=_PATH),
    ):
        command = decorator(command)
    return command


@main.command()
@_on_a_set
def spans(corpora: Path, folder: Path, split: str, sentences: int | None) -> None:
    """The manual's literals and roles that its human translation also keeps."""
    rows = [
        (pair, wanted)
        for pair in spread(read_set(corpora, "manual", split), sentences)
        if (wanted := [span for span in _CODE_SPAN.findall(pair[1]) if span in pair[0]])
    ]
    with Project.open(folder) as project:
        for to in BOTH:
            counts = Counter[str]()
            for (japanese, english), wanted in rows:
                source = japanese if to == "en" else english
                best = project.translate(source, to=to).candidates[0]
                lost = [span for span in wanted if span not in best.text]
                is_flagged = any(flag.kind == "placeable" for flag in best.flags)
                counts.update(all=len(wanted), lost=len(lost), silent=len(lost) * (not is_flagged))
                counts.update(flagged=is_flagged)
                if split != "test" and (lost or is_flagged):
                    click.echo(f"  {lost} {'flagged' * is_flagged}\n    {source}\n    {best.text}")
            kept = counts["all"] - counts["lost"]
            click.echo(
                f"into {to}: {kept:,} of {counts['all']:,} kept ({kept / counts['all']:.2%}), "
                f"{counts['silent']} lost with no flag; "
                f"{counts['flagged']} of {len(rows):,} sentences flagged"
            )


@main.command()
@_on_a_set
@click.argument("names", type=click.Choice(list(DIRECTIONS)), nargs=-1)
def numbers(
    corpora: Path, folder: Path, split: str, sentences: int | None, names: tuple[str, ...]
) -> None:
    """Of the sentences with a digit, those in which a value changes."""
    with Project.open(folder) as project:
        for name, to in [(each, to) for each in names for to in DIRECTIONS[each]]:
            pairs = directed_pairs(read_set(corpora, name, split), to)
            pairs = spread([pair for pair in pairs if re.search(r"\d", pair[0])], sentences)
            counts = Counter[str]()
            for source, _ in pairs:
                best = project.translate(source, to=to).candidates[0]
                changed = changed_numbers(source, best.text)
                is_flagged = any(flag.kind in ("number", "placeable") for flag in best.flags)
                is_silent = bool(changed) and not is_flagged
                counts.update(changed=bool(changed), silent=is_silent, flagged=is_flagged)
                if split != "test" and (changed or is_flagged):
                    verdict = "flagged" if is_flagged else "SILENT"
                    click.echo(f"  {changed} {verdict}\n    {source}\n    {best.text}")
            click.echo(
                f"{name} into {to}: {len(pairs):,} sentences, {counts['changed']} with a changed "
                f"number, {counts['silent']} of them with no flag; {counts['flagged']} flagged"
            )


@main.command()
@click.argument("folder", type=_PATH)
@click.argument("files", type=_PATH, nargs=-1, required=True)
def findings(folder: Path, files: tuple[Path, ...]) -> None:
    """What the checks say of human translations. Only reading tells which findings are false."""
    segments = total = 0
    with Project.open(folder) as project:
        for path in files:
            document = open_document(path)
            pairs = [(each.source, each.target) for each in document.segments if each.target]
            found = all_findings(project, pairs, pairs, document.to, silent)
            segments, total = segments + len(pairs), total + len(found)
            click.echo(f"{path.name}: {len(found)} in {len(pairs)} segments")
            for finding in found:
                click.echo(f"  {finding.check}: {finding.message}")
    click.echo(f"{total} findings in {segments} segments: {100 * total / segments:.1f} in 100")


@main.command()
def growth() -> None:
    """The recogniser's time on repeated fragments, the slowest of them at growing lengths."""

    def seconds(unit: str, length: int) -> float:
        text, started = unit * (length // len(unit)), time.process_time()
        find_placeables(text)
        return time.process_time() - started

    chance = random.Random(0)
    units = {"".join(chance.choices(_FRAGMENTS, k=chance.randint(1, 4))) for _ in range(2000)}
    seconds("*a", 10)
    for unit in sorted(sorted(units), key=lambda unit: -seconds(unit, 4000))[:8]:
        times = (f"{1e6 * seconds(unit, n) / n:.1f}" for n in (4000, 40_000, 400_000))
        click.echo(f"{unit!r:<24} µs a character at 4, 40 and 400 thousand: {', '.join(times)}")


if __name__ == "__main__":
    main()
