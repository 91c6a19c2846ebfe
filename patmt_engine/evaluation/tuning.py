"""Fits a project's weights to the user's own sentences."""

from collections.abc import Iterable
from dataclasses import dataclass

from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import live_model, store_of
from patmt_engine.project.batches import runner
from patmt_engine.project.project import Project
from patmt_engine.results import Language

_ROUNDS = 3


@dataclass(frozen=True)
class Tuning:
    """BLEU on the pairs that were tuned on. The weights changed only if it rose."""

    bleu_before: float
    bleu_after: float
    pairs_used: int
    pairs_among_examples: int
    """The language model knows these by heart, so they make it look better than it is."""


def tune(
    project: Project,
    pairs: Iterable[tuple[str, str]],
    *,
    to: Language = "en",
    progress: Progress = silent,
) -> Tuning:
    """Tune the mode `best` on (Japanese, English) pairs, as one step of the history."""
    from patmt_engine.decoder.weights import setting_name
    from patmt_engine.project.ranker_fitting import decoder
    from patmt_engine.tuning.fitting import fit

    directed = directed_pairs(pairs, to)
    project.prepare(progress)
    with live_model(project, progress) as live:
        current = (
            live.translator(to).focused("\n".join(pair[0] for pair in directed[:40])).ranker.weights
        )
    with runner(project, directed) as run:
        fits = fit(decoder(run, to, "Tuning"), current, _ROUNDS, progress)
    best = max(fits, key=lambda each: each.bleu)
    if best is not fits[0]:
        store_of(project).set_setting(setting_name(to), best.weights.to_json(), "Tune the weights")
    used = [each for each in best.finalists if each]
    return Tuning(fits[0].bleu, best.bleu, len(used), sum(each.was_stored for each in used))
