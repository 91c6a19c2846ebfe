"""Long sentences: the patterns alone, `best` and `structure`, in a project made of train.

python -m benchmarks.structure --project DIR [--split dev] [--outputs FILE]
"""

import re
import statistics
import time
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks.corpus import Pairs, build, project_folder, splits, written_rows
from benchmarks.ribes import ribes
from patmt_engine import Candidate, Derivation, Project, silent
from patmt_engine.evaluation.metrics import corpus_scores, scored_tokens
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse

System = Callable[[str], Candidate]
_TIMED_LENGTHS = range(55, 66)


class Written(NamedTuple):
    japanese: str
    english: str
    style: str
    numerals: str


def written_sentences(split: str) -> list[Written]:
    return [Written(*row) for row in written_rows(split)]


def longest_tenth(pairs: Pairs) -> Pairs:
    return sorted(pairs, key=lambda pair: -len(analyse(pair[0], "ja")))[: len(pairs) // 10]


def by_patterns(project: Project, text: str) -> Candidate:
    """What `best` gives with no tree."""
    with live_model(project) as live:
        return live.translate(text, "en", "best", 1, silent, unparsed=True).candidates[0]


def systems(project: Project) -> dict[str, System]:
    return {
        "patterns alone": lambda text: by_patterns(project, text),
        "best": lambda text: project.translate(text).candidates[0],
        "structure": lambda text: project.translate(text, mode="structure").candidates[0],
    }


def scores(outputs: list[str], references: list[str]) -> str:
    bleu, chrf = corpus_scores(outputs, references, "en")
    order = statistics.mean(
        ribes(*(scored_tokens(text, "en") for text in pair))
        for pair in zip(outputs, references, strict=True)
    )
    return f"BLEU {bleu:4.1f}  chrF {chrf:4.1f}  RIBES {order:.3f}"


def numerals_in_place(sentence: Written, candidate: Candidate) -> Iterator[bool]:
    """Whether each numeral stands right after the English that was made of its noun's end."""
    done = 0
    for noun, _, numeral in (item.partition("=") for item in sentence.numerals.split(";") if item):
        listed = (
            rf"{re.escape(noun)}(?:[^ぁ-ん]{{1,12}}?(?:、|及び|および|～))*?{re.escape(numeral)}"
        )
        match = re.compile(listed).search(sentence.japanese, done)
        if not match:
            raise click.ClickException(f"{noun}{numeral} is not in {sentence.japanese}")
        done = match.start()
        made = _smallest_at(candidate.derivation, match.start() + len(noun) - 1)
        narrow = re.escape(unicodedata.normalize("NFKC", numeral))
        follows = rf" (?:\w*\d\w*(?:,| and| to) )*{narrow}\b"
        is_next = re.compile(follows).match(candidate.text, made.target_span[1])
        # CPU41 is one token, so its numeral is inside what was made of it.
        is_inside = made.source_span[1] >= match.end() and re.search(
            rf"[A-Z] ?{narrow}$", made.target
        )
        yield bool(is_next or is_inside)


def _smallest_at(derivation: Derivation, place: int) -> Derivation:
    for filler in derivation.variables.values():
        if filler.source_span[0] <= place < filler.source_span[1]:
            return _smallest_at(filler, place)
    return derivation


def report_written(project: Project, sentences: list[Written]) -> dict[str, list[str]]:
    click.echo(f"{len(sentences)} model-written sentences")
    outputs = {}
    for name, system in systems(project).items():
        candidates, times = [], []
        for sentence in sentences:
            started = time.perf_counter()
            candidates.append(system(sentence.japanese))
            if len(analyse(sentence.japanese, "ja")) in _TIMED_LENGTHS:
                times.append(1000 * (time.perf_counter() - started))
        outputs[name] = [candidate.text for candidate in candidates]
        placed = [
            ok
            for pair in zip(sentences, candidates, strict=True)
            for ok in numerals_in_place(*pair)
        ]
        click.echo(
            f"  {name:<15} {scores(outputs[name], [each.english for each in sentences])}  "
            f"numerals {sum(placed)}/{len(placed)}  "
            f"55 to 65 tokens: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms"
        )
    return outputs


def report_acceptability(outputs: dict[str, list[str]]) -> None:
    """A translation that has changed since it was graded has no grade."""
    grades = {(int(line), text): grade for line, grade, text in written_rows("acceptability")}
    click.echo("acceptability, model-labelled")
    for name, texts in outputs.items():
        counts = Counter(grades.get(each, "not graded") for each in enumerate(texts, 1))
        click.echo(f"  {name:<15} " + ", ".join(f"{g} {counts[g]}" for g in sorted(counts)))


def report_pairs(project: Project, pairs: Pairs, label: str) -> None:
    click.echo(f"{len(pairs)} {label}")
    for name, system in systems(project).items():
        outputs = [system(japanese).text for japanese, _ in pairs]
        click.echo(f"  {name:<15} {scores(outputs, [english for _, english in pairs])}")


@click.command()
@click.option("--project", "kept", type=click.Path(path_type=Path))
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option("--outputs", type=click.Path(path_type=Path), help="Write the translations here.")
def main(kept: Path | None, split: str, outputs: Path | None) -> None:
    data, sentences = splits(), written_sentences(split)
    with project_folder(kept) as folder:
        if not Project.exists(folder):
            build(folder, data.train)
        with Project.open(folder) as project:
            project.translate("これは本です。", mode="structure")  # Loads the parser.
            texts = report_written(project, sentences)
            if split == "test":
                report_acceptability(texts)
            longest = longest_tenth(data.dev if split == "dev" else data.test)
            report_pairs(project, longest, "longest of the split")
            short = [(japanese, english) for japanese, english in written_rows("short")]
            report_pairs(project, short, "short formal sentences, used in development")
    if outputs:
        rows = zip((each.japanese for each in sentences), *texts.values(), strict=True)
        outputs.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")


if __name__ == "__main__":
    main()
