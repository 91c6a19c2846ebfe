"""Repairs and checks the neural drafts of the two general sets.

    python -m benchmarks.drafts CORPORA PROJECT [terms] [checks] [learning] [--half first]
        [--to ja] [--sentences N] [--repairs FILE]

PROJECT has the starter data, and is left as it was.
"""

import random
import statistics
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

import click

from benchmarks.draft_cases import DAMAGES, Case, glossary_of, has_term, read_cases
from benchmarks.real_sets import BOTH
from patmt_engine import Candidate, DoubtfulPairError, Language, Project
from patmt_engine.documents.term_check import enforced_in
from patmt_engine.evaluation.scratch import scratch_copy
from patmt_engine.progress import silent
from patmt_engine.tuning.metrics import corpus_scores, scored_tokens


def repaired(project: Project, case: Case, to: Language) -> Candidate:
    return project.translate(case.source, to=to, draft=case.draft).candidates[0]


def terms(project: Project, cases: Sequence[Case], to: Language, log: TextIO | None) -> None:
    glossary = glossary_of(project, cases, to)
    pairs = [pair if to == "en" else pair[::-1] for pair in glossary.items()]
    project.phrases.add_many(pairs, "Terms")
    project.dictionaries.change("Terms", enforced=True)
    counts, times, broken, outputs = Counter[str](), [], [], []
    for case in cases:
        started = time.process_time()
        found = repaired(project, case, to)
        times.append(1000 * (time.process_time() - started))
        wanted = set(enforced_in(project, case.source, to))
        missing = [term for term in wanted if not has_term(case.draft, term, to)]
        flags = " ".join(flag.message for flag in found.flags)
        if not missing:
            counts["sound"] += 1
            counts["unchanged"] += found.text == case.draft.strip()
        else:
            broken.append(case)
            outputs.append(found.text)
            left = [term for term in missing if not has_term(found.text, term, to)]
            counts.update(
                missing=len(missing), left=len(left), flagged=sum(t in flags for t in left)
            )
        if log and (missing or found.text != case.draft.strip()):
            log.write(f"{case.source}\t{', '.join(missing)}\t{case.draft}\t{found.text}\n")
    drafts = [case.draft for case in broken]
    before, after = (
        [Counter(scored_tokens(text, to)) for text in own] for own in (drafts, outputs)
    )
    kept = sum((a & b).total() for a, b in zip(before, after, strict=True))
    click.echo(
        f"  {len(glossary)} terms, missing {counts['missing']} times in {len(broken)} drafts: "
        f"{1 - counts['left'] / counts['missing']:.1%} present after repair, "
        f"{counts['flagged']} of the other {counts['left']} flagged\n"
        f"  {_change(broken, outputs, to)}; "
        f"{kept / sum(each.total() for each in before):.1%} of their words stay\n"
        f"  {counts['unchanged']} of {counts['sound']} other drafts are unchanged; "
        f"median {statistics.median(times):.0f} ms of processor time"
    )
    project.dictionaries.delete("Terms")


def checks(project: Project, cases: Sequence[Case], to: Language) -> None:
    untouched = [{flag.kind for flag in repaired(project, case, to).flags} for case in cases]
    kinds = Counter(kind for own in untouched for kind in own)
    click.echo(f"  untouched: {sum(map(bool, untouched)) / len(cases):.1%} flagged, {dict(kinds)}")
    for name, (damage, kind) in DAMAGES.items():
        chance = random.Random(0)
        damaged = [c._replace(draft=d) for c in cases if (d := damage(c.draft, to, chance))]
        found = [{flag.kind for flag in repaired(project, case, to).flags} for case in damaged]
        click.echo(
            f"  without a {name}: {sum(map(bool, found)) / len(found):.1%} of {len(found)} "
            f"flagged, {sum(kind in own for own in found) / len(found):.1%} as {kind}"
        )


def learning(project: Project, cases: Sequence[Case], to: Language, log: TextIO | None) -> None:
    outputs = []
    for case in cases:
        outputs.append((shown := repaired(project, case, to)).text)
        if log and shown.text != case.draft.strip():
            log.write(f"{case.source}\t{case.reference}\t{case.draft}\t{shown.text}\n")
        with suppress(DoubtfulPairError):
            project.learn(*(case[:2] if to == "en" else case[1::-1]), to=to, shown=shown)
    changed = sum(text != case.draft.strip() for text, case in zip(outputs, cases, strict=True))
    click.echo(f"  confirming in order: {changed} drafts changed; {_change(cases, outputs, to)}")


def _change(cases: Sequence[Case], outputs: Sequence[str], to: Language) -> str:
    references = [case.reference for case in cases]
    raw = corpus_scores([case.draft for case in cases], references, to)
    new = corpus_scores(outputs, references, to)
    return f"BLEU {raw[0]:.1f} to {new[0]:.1f}, chrF {raw[1]:.2f} to {new[1]:.2f}"


@click.command()
@click.argument("corpora", type=click.Path(exists=True, path_type=Path))
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
@click.argument("trials", type=click.Choice(["terms", "checks", "learning"]), nargs=-1)
@click.option("--half", type=click.Choice(["first", "second"]), default="second")
@click.option("--to", "only", type=click.Choice(BOTH))
@click.option("--sentences", type=int, help="Only the first so many.")
@click.option("--repairs", type=click.File("w", "utf-8"), help="Write each repair here, to read.")
def main(
    corpora: Path,
    folder: Path,
    trials: tuple[str, ...],
    half: str,
    only: Language | None,
    sentences: int | None,
    repairs: TextIO | None,
) -> None:
    for to in [only] if only else BOTH:
        cases = read_cases(corpora, to, half)[:sentences]
        click.echo(f"Into {to}, {half} half: {len(cases):,} drafts")
        with Project.open(folder) as original, scratch_copy(original, silent) as project:
            if "terms" in trials or not trials:
                terms(project, cases, to, repairs)
            if "checks" in trials or not trials:
                checks(project, cases, to)
            if "learning" in trials or not trials:
                learning(project, cases, to, repairs)


if __name__ == "__main__":
    main()
