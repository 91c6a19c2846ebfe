"""Prints what each group of features is worth, on the candidates that `default_weights` kept.

    python -m benchmarks.features FOLDER

A group's weights are set to zero, and the others fitted again to one half of each set's sentences
and scored on the other, both ways round. The full list is fitted in the same way. The search is not
run again, so a group that the search uses is worth more than is shown.
"""

from pathlib import Path

import click
import numpy as np

from benchmarks.default_weights import SETS, stacked
from patmt_engine.decoder.weights import Weights, shipped_profile
from patmt_engine.grammar.features import FEATURES
from patmt_engine.kernels import Array
from patmt_engine.tuning.fitting import FINAL_FEATURES
from patmt_engine.tuning.metrics import bleu_of
from patmt_engine.tuning.optimiser import Pool, optimise

_SENTENCES = 2_500
GROUPS = {
    "language model": ("language_model", "familiarity"),
    "class model": ("class_model",),
    "word network": ("_choice",),
    "collocations": ("collocation",),
    "precedents": ("precedent",),
    "word frequencies": ("rarer", "general_use"),
    "loanwords": ("same_sound",),
    "similar sentences": ("similarity", "near_frequency"),
    "neighbouring words": ("context",),
    "filler fit": ("misfit",),
    "wholeness": ("wholeness", "reliability"),
    "order": ("order",),
    "word probabilities": ("words_forward", "words_backward"),
    "unlinked small words": ("unlinked",),
    "persons and style": ("pronouns", "persons", "polite", "commas", "digits", "compounds"),
}


def halves(path: Path) -> tuple[Pool, Pool]:
    with np.load(path) as stored:
        values, statistics, starts = (stored[field] for field in Pool._fields)
    starts = starts[: _SENTENCES + 1]
    values, statistics, middle = values[: starts[-1]], statistics[: starts[-1]], len(starts) // 2
    cut = starts[middle]
    first = Pool(values[:cut], statistics[:cut], starts[: middle + 1])
    return first, Pool(values[cut:], statistics[cut:], starts[middle:] - cut)


def cross_validated(sets: list[tuple[Pool, Pool]], shipped: Array, kept: Array) -> Array:
    start = shipped * kept
    fitted = [
        optimise([s[n] for s in sets], start, start, np.tile(FINAL_FEATURES, 2) & kept)
        for n in (0, 1)
    ]
    return np.array([bleu_of(a.chosen(fitted[1]) + b.chosen(fitted[0])) for a, b in sets])


@click.command()
@click.argument("root", type=click.Path(exists=True, path_type=Path))
@click.option("--to", "directions", multiple=True, default=("en", "ja"))
def main(root: Path, directions: tuple[str, ...]) -> None:
    for to in directions:
        for profile, listed in SETS.items():
            names = (
                f"{to} {project} on {name}.npz".replace(":", "") for project, name, _ in listed
            )
            paths = [root / name for name in names if (root / name).exists()]
            ends = (f"{to}-{each}" for each in (profile, profile.replace("starter", "general")))
            weights = stacked(*(Weights.from_json(shipped_profile(each)) for each in ends)).final
            sets = list(map(halves, paths))
            full = cross_validated(sets, weights, np.ones(len(weights), bool))
            click.echo(f"\n{', '.join(path.stem for path in paths)}\n{'all':<30}{full.round(2)}")
            for name, parts in GROUPS.items():
                kept = np.tile([not any(p in each.name for p in parts) for each in FEATURES], 2)
                click.echo(f"{name:<30}{(full - cross_validated(sets, weights, kept)).round(2)}")


if __name__ == "__main__":
    main()
