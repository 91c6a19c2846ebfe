"""Alternates between translating a set of pairs and optimising the weights on what was found."""

from functools import partial
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.chart_decoder import search_whole
from patmt_engine.decoder.weights import Weights
from patmt_engine.errors import PatmtError
from patmt_engine.evaluation.batches import Pair, Runner
from patmt_engine.evaluation.metrics import Reference, bleu_of
from patmt_engine.evaluation.optimiser import Pool, optimise
from patmt_engine.grammar.features import FEATURES
from patmt_engine.kernels import Array
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Language
from patmt_engine.translate.segments import segments

_POOLED = 40
FINAL_LINES = np.array([line.tuned for line in FEATURES])
SEARCH_LINES = np.array([line.tuned and line.in_search for line in FEATURES])


class Finalists(NamedTuple):
    """What the search found for one sentence, a row for each candidate."""

    texts: list[str]
    values: Array
    statistics: Array
    tokens: int
    was_stored: bool


class Fit(NamedTuple):
    weights: Weights
    bleu: float
    finalists: list[Finalists | None]


def finalists_of(to: Language, weights: Weights, project: Project, pair: Pair) -> Finalists | None:
    """None for a text of several sentences. An example of the sentence itself is left out."""
    with live_model(project) as live:
        translator = live.translator(to)
        parts = segments(pair[0], translator.context)
        if len(parts) != 1:
            return None
        sentence = parts[0].sentence
        with translator.context.forgetting(sentence) as was_stored:
            solution = search_whole(translator.context, sentence, weights)
        _, measured = solution.finalists(_POOLED)
        texts = solution.rough_texts(measured)
    reference = Reference(pair[1], to)
    statistics = np.array([reference.statistics(text) for text in texts], np.int16)
    return Finalists(
        texts, measured.values.astype(np.float32), statistics, len(sentence), was_stored
    )


def fit(run: Runner, to: Language, prior: Weights, rounds: int, progress: Progress) -> list[Fit]:
    """How the prior does, then the weights of each round."""
    fits: list[Fit] = []
    seen: dict[int, dict[str, tuple[Array, Array]]] = {}
    weights = prior
    for done in range(rounds + 1):
        share = part_of(progress, done / (rounds + 1), (done + 1) / (rounds + 1))
        found = run(partial(finalists_of, to, weights), "Tuning", share)
        usable = {number: each for number, each in enumerate(found) if each}
        if not usable:
            raise PatmtError("Tuning needs pairs whose source is a single sentence.")
        best = [each.statistics[(each.values @ weights.final).argmax()] for each in usable.values()]
        fits.append(Fit(weights, float(bleu_of(np.sum(best, axis=0))), found))
        if done < rounds:
            for number, each in usable.items():
                rows = zip(each.values, each.statistics, strict=True)
                seen.setdefault(number, {}).update(zip(each.texts, rows, strict=True))
            weights = _optimised(seen, weights, prior)
    return fits


def _optimised(
    seen: dict[int, dict[str, tuple[Array, Array]]], weights: Weights, prior: Weights
) -> Weights:
    columns = (zip(*rows.values(), strict=True) for rows in seen.values())
    pool = Pool.of([(np.array(values), np.array(statistics)) for values, statistics in columns])
    search = optimise(pool, weights.search, prior.search, SEARCH_LINES)
    final = optimise(pool, weights.final, prior.final, FINAL_LINES)
    # New search weights reach candidates that the pool has not seen, so they go only part way.
    return Weights(0.3 * weights.search + 0.7 * search, final)
