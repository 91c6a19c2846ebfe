"""`patmt explain`."""

from collections.abc import Iterator
from pathlib import Path

import click

from patmt_engine.cli.options import json_option, to_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_translating, project_option
from patmt_engine.cli.streams import print_json, printable, utf8_text
from patmt_engine.lab.explanation import Explanation
from patmt_engine.lab.lab import Lab
from patmt_engine.lab.trials import Trial
from patmt_engine.results import Derivation, Language

_LINES_SHOWN = 5


@click.command()
@click.argument("source", type=utf8_text)
@click.argument("target", type=utf8_text)
@to_option
@json_option
@project_option
def explain(
    source: str, target: str, to: Language | None, as_json: bool, folder: Path | None
) -> None:
    """Tell how TARGET could be built from SOURCE and how it ranks, or what is missing."""
    with open_for_translating(folder) as project, progress_bar() as progress:
        explanation = Lab(project).explain(source, target, to=to, progress=progress)
        pairs = [(pair.japanese, pair.english) for pair in explanation.missing]
        can_try = pairs and not (as_json or any(project.phrases.check(*p).problem for p in pairs))
        trial = Lab(project).try_pairs(source, pairs, to=to, progress=progress) if can_try else None
    if as_json:
        print_json(explanation.to_json())
    else:
        click.echo("\n".join(map(printable, _lines(explanation, trial))))


def _lines(explanation: Explanation, trial: Trial | None) -> Iterator[str]:
    winner, candidate = explanation.winner, explanation.candidate
    yield _verdict(explanation)
    for pair in explanation.missing:
        yield f"  {pair.japanese} = {pair.english}" + (f"  ({pair.note})" if pair.note else "")
    if trial:
        yield f"Once added, the first candidate will be: {trial.first}"
        samples = (reach.sample for reach in trial.reaches if reach.sample)
        yield from (f"Another sentence would change: {' → '.join(each)}" for each in samples)
    if explanation.pruned:
        yield f"The search dropped: {' → '.join(explanation.pruned)}"
    if candidate:
        yield from ("", f"{candidate.text}  (score {candidate.score:.2f})")
        yield from _tree(candidate.derivation, "", "  ")
    if candidate is not winner:
        yield from ("", f"First is: {winner.text}  (score {winner.score:.2f})")
    for title, sign in (("Lost on:", -1), ("Gained on:", 1)):
        if lines := [line for line in explanation.differences if line.gain * sign > 0]:
            yield from ("", title)
            yield from (f"  {line.gain:+7.2f}  {line.label}" for line in lines[:_LINES_SHOWN])


def _verdict(explanation: Explanation) -> str:
    if explanation.outcome == "missing":
        pairs = "this pair is" if len(explanation.missing) == 1 else "these pairs are"
        return f"It cannot be built, because {pairs} missing:"
    if explanation.variant_of:
        return f"It is a small variant of candidate {explanation.variant_of}, so it is not listed."
    if explanation.outcome == "outranked" and explanation.pruned:
        return f"It is candidate {explanation.rank}. A derivation that would have won was pruned."
    if explanation.outcome != "pruned":
        return f"It is candidate {explanation.rank}."
    if explanation.rank:
        return f"It can be built and would be candidate {explanation.rank}, but it was pruned."
    return "It can be built, but it scores below every candidate and was pruned."


def _tree(derivation: Derivation, name: str, indent: str) -> Iterator[str]:
    origin = derivation.dictionary or derivation.origin
    yield f"{indent}{name}{derivation.source} → {derivation.target}  [{origin}]"
    for variable, filler in derivation.variables.items():
        yield from _tree(filler, f"{variable}: ", indent + "  ")
