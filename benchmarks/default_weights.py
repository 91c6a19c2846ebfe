"""Tunes the weights and the confidence that ship in `resources/weights`, and rewrites those files.

    python -m benchmarks.default_weights [--scratch DIR] [--only en-large ...]

Dev alone is too small for some fifty weights. So they are first fitted to 4,000 pairs taken out of
train, with a project that has not seen those, and then tuned on dev, starting from there.
"""

import json
import random
from pathlib import Path

import click
import numpy as np

from benchmarks.corpus import Pairs, build, in_buckets, project_folder, splits, without
from patmt_engine import Language, Project, resource_path
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.decoding.confidence import Calibration, evidence
from patmt_engine.decoding.weights import Weights, shipped_profile
from patmt_engine.evaluation.batches import runner
from patmt_engine.evaluation.fitting import Fit, fit
from patmt_engine.evaluation.metrics import sentence_chrf
from patmt_engine.evaluation.scoring import directed_pairs

_HELD_BUCKETS = range(10, 14)
_SMALL_PROJECT = 3_000
_CALIBRATED_RANKS = 5
_RIDGE = 2.0
PROFILES = [f"{to}-{size}" for size in ("large", "small") for to in ("en", "ja")]


def fitted(folder: Path, pairs: Pairs, to: Language, prior: Weights, rounds: int) -> Fit:
    with Project.open(folder) as project, progress_bar() as progress:
        project.prepare(progress)
        with runner(project, directed_pairs(pairs, to)) as run:
            fits = fit(run, to, prior, rounds, progress)
    click.echo(f"{folder.name}, into {to}: BLEU {', '.join(f'{each.bleu:.2f}' for each in fits)}")
    return max(fits, key=lambda each: each.bleu)


def calibrated(result: Fit, pairs: Pairs, to: Language) -> Calibration:
    """Ridge regression of the first few candidates' chrF."""
    rows, scores = [], []
    for found, (_, reference) in zip(result.finalists, directed_pairs(pairs, to), strict=True):
        if found is None:
            continue
        for rank in np.argsort(-found.values @ result.weights.final)[:_CALIBRATED_RANKS]:
            rows.append(evidence(found.values[rank], found.tokens))
            scores.append(sentence_chrf(found.texts[rank], reference))
    matrix = np.array(rows)
    ridge = _RIDGE * np.eye(matrix.shape[1])
    return Calibration(np.linalg.solve(matrix.T @ matrix + ridge, matrix.T @ scores))


@click.command()
@click.option("--scratch", type=click.Path(path_type=Path), help="Keep and reuse the projects.")
@click.option("--only", type=click.Choice(PROFILES), multiple=True)
@click.option("--rounds", default=2, show_default=True, help="On the pairs held out of train.")
def main(scratch: Path | None, only: tuple[str, ...], rounds: int) -> None:
    train, dev, _ = splits()
    held = in_buckets(train, _HELD_BUCKETS)
    rest = without(train, held)
    corpora = {"large": train, "held": rest, "small": random.Random(0).sample(rest, _SMALL_PROJECT)}
    with project_folder(scratch) as root:
        for name in only or PROFILES:
            to: Language = "en" if name.startswith("en") else "ja"
            first, second = ("held", "large") if name.endswith("large") else ("small", "small")
            for corpus in (first, second):
                if not Project.exists(root / corpus):
                    build(root / corpus, corpora[corpus])
            weights = Weights.from_json(shipped_profile(name))
            if rounds:
                weights = fitted(root / first, held, to, weights, rounds).weights
            result = fitted(root / second, dev, to, weights, 1)
            profile = {
                **result.weights.to_json(),
                "confidence": calibrated(result, dev, to).to_json(),
            }
            resource_path(f"weights/{name}.json").write_text(json.dumps(profile, indent=1) + "\n")


if __name__ == "__main__":
    main()
