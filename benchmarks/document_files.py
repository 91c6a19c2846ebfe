"""Reading speed of each format of document, false alarms of the checks, and placing of tags.

    python -m benchmarks.document_files [--project DIR] [--split dev|test]

Without a project, only the speed is measured. The project is copied first.
"""

import random
import re
import shutil
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

import click

from benchmarks.corpus import Pairs, splits
from patmt_engine import Language, Project
from patmt_engine.documents.checks import check_segment
from patmt_engine.documents.files import export_document, read_document
from patmt_engine.documents.segment_draft import draft_target
from patmt_engine.documents.tags import escape, plain_text
from patmt_engine.project.access import store_of
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos, other_language
from tests.documents.samples import BUILDERS, build

_SEGMENTS = 5000
_TAGGED_SENTENCES = 200


def speed() -> None:
    """Every third sentence has a bold phrase."""
    texts = [
        f"第{n}会議室の[予約]は明日の午後までです。"
        if n % 3 == 0
        else f"{n}番の資料を見てください。"
        for n in range(_SEGMENTS)
    ]
    for name in BUILDERS:
        data = build(name, texts)
        start = time.process_time()
        document = read_document(name, data)
        middle = time.process_time()
        segments = [replace(each, target=each.source) for each in document.segments]
        export_document(name, data, segments, document.to)
        click.echo(
            f"{name:11} {len(segments):,} segments: read {middle - start:.2f} s, "
            f"export {time.process_time() - middle:.2f} s of CPU"
        )


def false_alarms(project: Project, pairs: Pairs, to: Language) -> None:
    found = [check_segment(project, escape(source), escape(target), to) for source, target in pairs]
    counts = Counter(finding.check for findings in found for finding in findings)
    click.echo(f"into {to}: {sum(map(bool, found))} of {len(pairs)} pairs flagged, {dict(counts)}")
    changed = [
        (source, re.sub(r"\d+", lambda number: str(int(number[0]) + 7), target, count=1))
        for source, target in pairs
        if re.search(r"\d", target)
    ]
    caught = sum(
        any(finding.check == "number" for finding in check_segment(project, *pair, to))
        for pair in changed
    )
    click.echo(f"  a changed number was found in {caught} of {len(changed)}")


def placing(project: Project, pairs: Pairs, to: Language) -> None:
    """Tag one noun. Where a dictionary's translation of it is in the output, the tags should be."""
    chance, language, right, total = random.Random(0), other_language(to), 0, 0
    for source, _ in pairs[:_TAGGED_SENTENCES]:
        nouns = [token for token in analyse(source, language) if token.word.pos is Pos.NOUN]
        if not nouns:
            continue
        word, start, end = chance.choice(nouns)
        target = draft_target(
            project, f"{source[:start]}‹1›{source[start:end]}‹/1›{source[end:]}", to
        )
        entries = (match.entry for match in store_of(project).lookup({word.lemma}, language))
        glosses = {entry.english.lower() if to == "en" else entry.japanese for entry in entries}
        if present := [each for each in glosses if each in plain_text(target).lower()]:
            inside = target.partition("‹1›")[2].partition("‹/1›")[0].lower()
            right, total = right + any(each in inside for each in present), total + 1
    click.echo(f"  tags enclose the noun's dictionary translation in {right} of {total}")


@click.command()
@click.option("--project", "folder", type=click.Path(exists=True, path_type=Path))
@click.option("--split", type=click.Choice(["dev", "test"]), default="test")
def main(folder: Path | None, split: str) -> None:
    speed()
    if folder is None:
        return
    pairs = getattr(splits(), split)
    with (
        tempfile.TemporaryDirectory() as scratch,
        Project.open(shutil.copytree(folder, Path(scratch, "project"))) as project,
    ):
        to: Language
        for to in ("en", "ja"):
            directed = [pair if to == "en" else pair[::-1] for pair in pairs]
            false_alarms(project, directed, to)
            placing(project, directed, to)


if __name__ == "__main__":
    main()
