"""Compares, on dev, the ways in which `best` could use a sentence's structure.

python -m benchmarks.structure_uses --project DIR
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import click

from benchmarks.corpus import Pairs, splits
from benchmarks.structure import by_patterns, longest_tenth, scores, written_sentences
from patmt_engine import Project, TreeNode, silent
from patmt_engine.decoding import best
from patmt_engine.kernels import Array
from patmt_engine.patterns.sentence import Sentence

_CROSSING_PENALTY = -1.5


def _tree(project: Project, text: str) -> list[TreeNode]:
    return project.tree(project.translate(text, mode="structure").candidates[0])


def _subtrees(tree: list[TreeNode]) -> list[tuple[int, int]]:
    starts = {node.id: node.id for node in tree}
    for node in tree:
        if node.head is not None:
            starts[node.head] = min(starts[node.head], starts[node.id])
    return [(starts[node.id], node.source_span[1]) for node in tree]


@contextmanager
def _crossings_penalised(text: str, subtrees: list[tuple[int, int]]) -> Iterator[None]:
    def penalise(sentence: Sentence, wholeness: Array) -> None:
        offset = text.find(sentence.text)
        for first in range(len(sentence)):
            for end in range(first + 1, len(sentence) + 1):
                left, right = (offset + place for place in sentence.span(first, end))
                crosses = any(left < start < right < stop - 1 for start, stop in subtrees)
                wholeness[first, end] += _CROSSING_PENALTY * crosses

    with patch.object(best, "_keep_compounds_together", penalise):
        yield


def constrained(project: Project, text: str) -> str:
    """A span is less likely to fill a variable if it ends inside a subtree that it enters."""
    with _crossings_penalised(text, _subtrees(_tree(project, text))):
        with project._engine.live(silent) as live:
            live.translator("en")._solved = {}
        return by_patterns(project, text).text


def by_clauses(project: Project, text: str) -> str:
    """The patterns translate each clause that ends in a comma, and the clauses keep their order."""
    ends = [
        node.source_span[1]
        for node in _tree(project, text)
        if text[node.source_span[1] - 1] == "、" and {"S", "V", "Ving"} & set(node.relation.split())
    ]
    clauses = (text[start:end] for start, end in zip([0, *ends], [*ends, None], strict=True))
    return " ".join(by_patterns(project, clause).text for clause in clauses if clause)


def report(project: Project, title: str, pairs: Pairs) -> None:
    ways: dict[str, Callable[[Project, str], str]] = {
        "patterns alone": lambda project, text: by_patterns(project, text).text,
        "soft constraint": constrained,
        "clause by clause": by_clauses,
        "extra candidates": lambda project, text: project.translate(text).text,
    }
    click.echo(title)
    for name, way in ways.items():
        outputs = [way(project, japanese) for japanese, _ in pairs]
        click.echo(f"  {name:<17} {scores(outputs, [english for _, english in pairs])}")


@click.command()
@click.option("--project", "folder", type=click.Path(path_type=Path), required=True)
def main(folder: Path) -> None:
    with Project.open(folder) as project:
        report(project, "50 model-written sentences", [row[:2] for row in written_sentences("dev")])
        report(project, "the longest tenth of dev", longest_tenth(splits().dev))


if __name__ == "__main__":
    main()
