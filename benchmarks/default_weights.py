"""Tunes the weights and the confidence that ship in `resources/weights`, and rewrites those files.

    python -m benchmarks.default_weights [--scratch DIR] [--only en-large ...]

Dev alone is too small for some fifty weights. So they are fitted to pairs taken out of train, with
a project that has not seen those: 12,000 for large projects, and 4,000 for small ones, whose
weights are then tuned on dev. Confidence is fitted on dev.
"""

import json
import random
from pathlib import Path

import click
import numpy as np

from benchmarks.corpus import Pairs, build, in_buckets, project_folder, splits, without
from patmt_engine import Language, Project, resource_path
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.decoder.confidence import Calibration, evidence
from patmt_engine.decoder.weights import Weights, shipped_profile
from patmt_engine.evaluation.batches import runner
from patmt_engine.evaluation.fitting import Fit, fit
from patmt_engine.evaluation.metrics import sentence_chrf
from patmt_engine.evaluation.scoring import directed_pairs

_HELD_BUCKETS = {"large": range(10, 22), "small": range(10, 14)}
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
@click.option("--rounds", default=1, show_default=True, help="On the pairs held out of train.")
def main(scratch: Path | None, only: tuple[str, ...], rounds: int) -> None:
    train, dev, _ = splits()
    held = {size: in_buckets(train, buckets) for size, buckets in _HELD_BUCKETS.items()}
    small = random.Random(0).sample(without(train, held["small"]), _SMALL_PROJECT)
    corpora = {"large": train, "held": without(train, held["large"]), "small": small}
    with project_folder(scratch) as root:
        for name in only or PROFILES:
            to: Language = "en" if name.startswith("en") else "ja"
            size = name.partition("-")[2]
            first = "held" if size == "large" else size
            for corpus in (first, size):
                if not Project.exists(root / corpus):
                    build(root / corpus, corpora[corpus])
            weights = Weights.from_json(shipped_profile(name))
            if rounds:
                weights = fitted(root / first, held[size], to, weights, rounds).weights
            result = fitted(root / size, dev, to, weights, int(size == "small"))
            profile = {
                **result.weights.to_json(),
                "confidence": calibrated(result, dev, to).to_json(),
            }
            resource_path(f"weights/{name}.json").write_text(json.dumps(profile, indent=1) + "\n")


if __name__ == "__main__":
    main()
