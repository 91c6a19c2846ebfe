"""Fits the ranker to each large memory, on the pairs that its models were not trained on."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar import features
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.models.manifest import unfitted
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.access import live_model, store_of
from patmt_engine.project.batches import Runner, runner, with_translator
from patmt_engine.project.model_folder import ModelFolder
from patmt_engine.project.project import Project
from patmt_engine.records import TextPair
from patmt_engine.results import Language
from patmt_engine.transfer.analysis.parser import PARSER
from patmt_engine.translate.rankers import ranker_of
from patmt_engine.tuning.finalists import Finalists, duel_of, finalists_of
from patmt_engine.tuning.fitting import (
    Decode,
    NothingToTuneError,
    calibrated,
    fit,
    generalises,
    merged,
    with_tree_bar,
)

_STEP = "Fitting the ranking to your memories"
_FEWEST_PAIRS = 100
_ROUNDS = 2
_DUELS = 160
NOTHING_HIDDEN = np.zeros(0, np.int64)


def decoder(run: Runner, to: Language, step: str, hidden: Array = NOTHING_HIDDEN) -> Decode:
    def decode(weights: Weights, progress: Progress) -> list[Finalists | None]:
        job = partial(with_translator, to, partial(finalists_of, weights, hidden))
        return run(job, step, progress)

    return decode


def fit_rankers(project: Project, progress: Progress) -> None:
    """The new model is in use meanwhile, with the shipped weights."""
    store = store_of(project)
    with live_model(project, progress) as live:
        due = [entry.file.name for entry in unfitted(live.entries)]
        components = [live.model.components[name] for name in due]
        priors = [
            {to: live.translator(to).rankers.shipped(c) for to in LANGUAGES} for c in components
        ]
    for number, (name, component) in enumerate(zip(due, components, strict=True)):
        project.prepare(part_of(progress, number / len(due), number / len(due)))
        hidden, rankings = np.array(component.corpus.ids[component.trained :]), dict[str, Any]()
        held = store.examples(hidden.tolist())
        for half, to in enumerate(LANGUAGES):
            start = (number + half / 2) / len(due)
            share = part_of(progress, start, start + 0.5 / len(due))
            pairs = [(each.japanese, each.english)[:: 1 if to == "en" else -1] for each in held]
            prior = ranker_of(priors[number][to])
            rankings[to] = _fitted(project, [(a, b) for a, b in pairs], to, prior, hidden, share)
        ModelFolder(store, project.folder).keep_rankings(name, rankings)


def _fitted(
    project: Project,
    pairs: Sequence[TextPair],
    to: Language,
    prior: Ranker,
    hidden: Array,
    progress: Progress,
) -> dict[str, Any] | None:
    if len(pairs) < _FEWEST_PAIRS or not prior.calibration:
        return None
    with runner(project, pairs) as run:
        try:
            fits = fit(
                decoder(run, to, _STEP, hidden), prior.weights, _ROUNDS, part_of(progress, 0, 0.8)
            )
        except NothingToTuneError:
            return None
    lists, best = merged([each.finalists for each in fits]), max(fits, key=lambda each: each.bleu)
    if len(lists) < _FEWEST_PAIRS:
        return None
    weights, _, found = best if generalises(lists, prior.weights) else fits[0]
    calibration = calibrated(
        found, [pair[1] for pair in pairs], weights, prior.calibration.coefficients
    )
    if to == "en":
        # The patterns' scores have moved with the weights, and the tree's must move as far.
        firsts = [each.values[0] / each.tokens for each in found if each]
        weights.final[features.TREE_WORDS] += np.mean(firsts, 0) @ (
            weights.final - prior.weights.final
        )
        if PARSER.installed:
            PARSER.start()
            PARSER.wait(part_of(progress, 0.8, 0.8))  # Not under the engine's lock.
        with runner(project, pairs[:: len(pairs) // _DUELS + 1], parallel=False) as run:
            job = partial(with_translator, to, partial(duel_of, weights, hidden))
            duels = run(job, _STEP, part_of(progress, 0.8, 1))
        weights = with_tree_bar(weights, [each for each in duels if each])
    return {**weights.to_json(), "confidence": calibration.to_json()}
