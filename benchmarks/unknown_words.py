"""Measures the handling of English words that training never saw.

    python -m benchmarks.unknown_words PROJECT

PROJECT is one that `benchmarks.quality --project` built. The copy classifier is cross-validated on
the corpus's rare words, as test has too few that should be copied. An unknown word of test counts
as resolved if the first candidate does not mark it unknown; that does not mean it is right.
"""

from collections import Counter
from pathlib import Path

import click

from benchmarks.corpus import Pairs, splits
from patmt_engine import Derivation, Project, Span
from patmt_engine.models.copy_classifier import RareWords, is_copied, rare_words, train_spelling
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse

_FOLDS = 10


def report_classifier(words: RareWords) -> None:
    right = [0, 0]
    for fold in range(_FOLDS):
        known = ([w for n, w in enumerate(side) if n % _FOLDS != fold] for side in words[:2])
        spelling = train_spelling(RareWords(next(known), next(known), words.wide))
        right[0] += sum(is_copied(spelling, word) for word in words.copied[fold::_FOLDS])
        right[1] += sum(not is_copied(spelling, word) for word in words.translated[fold::_FOLDS])
    for name, count, side in zip(("copy", "translate"), right, words[:2], strict=True):
        click.echo(f"words to {name}: {count / len(side):.0%} of {len(side):,} judged right")


def how_translated(node: Derivation, span: Span) -> str:
    parts = [
        how_translated(filler, span)
        for filler in node.variables.values()
        if filler.source_span[0] < span[1] and span[0] < filler.source_span[1]
    ]
    if node.unknown or "unresolved" in parts:
        return "unresolved"
    return parts[0] if parts else node.origin


def report_resolved(project: Project, pairs: Pairs, label: str) -> None:
    with live_model(project) as live:
        count = live.model.vocabularies["en"].count
    ways = Counter[str]()
    for _, english in pairs:
        tokens = [
            t for t in analyse(english, "en") if t.word.key[0].isalpha() and not count(t.word.key)
        ]
        if tokens:
            derivation = project.translate(english, to="ja").candidates[0].derivation
            ways.update(how_translated(derivation, (t.start, t.end)) for t in tokens)
    share = 1 - ways["unresolved"] / ways.total()
    click.echo(f"{label}: {share:.0%} of {ways.total()} unknown words resolved {dict(ways)}")


@click.command()
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
def main(folder: Path) -> None:
    test = splits().test
    with Project.open(folder) as project:
        with live_model(project) as live:
            model = live.model
        report_classifier(
            rare_words(next(iter(model.components.values())).corpus, *model.vocabularies.values())
        )
        report_resolved(project, test, "with JMdict")
        project.dictionaries.change("JMdict", enabled=False)
        try:
            report_resolved(project, test, "without a dictionary, as in the paper")
        finally:
            project.history.undo()


if __name__ == "__main__":
    main()
