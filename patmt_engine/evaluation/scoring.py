"""Scores a project's translations against references."""

import statistics
import time
from collections.abc import Iterable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from functools import partial

from patmt_engine.errors import DoubtfulPairError, PatmtError, TooLongError
from patmt_engine.evaluation.scratch import scratch_copy
from patmt_engine.progress import Progress, silent
from patmt_engine.project.batches import runner
from patmt_engine.project.project import Project
from patmt_engine.project.with_drafts import EngineDrafts
from patmt_engine.records import TextPair
from patmt_engine.results import Candidate, Language, Mode
from patmt_engine.store.validation import text_problem
from patmt_engine.text.normalise import check_direction


@dataclass(frozen=True)
class Evaluation:
    """BLEU and chrF run from 0 to 100, and are of the sentences that got an output."""

    bleu: float
    chrf: float
    coverage: float
    """The share of sentences that got an output."""
    ms_p50: float
    ms_p95: float
    outputs: tuple[str, ...]
    """For each pair; empty where the mode found nothing."""
    warnings: tuple[str, ...] = ()
    """Why the engine gave no draft for some sentences, which patmt then translated alone."""


def evaluate(
    project: Project,
    pairs: Iterable[tuple[str, str]],
    *,
    to: Language = "en",
    mode: Mode = "best",
    learn: bool = False,
    progress: Progress = silent,
    engine: str | None = None,
) -> Evaluation:
    """Translate one side of each (Japanese, English) pair and compare it with the other.

    With `learn`, each pair is confirmed once it is scored, in a copy of the project.
    """
    from patmt_engine.tuning.metrics import corpus_scores

    directed = directed_pairs(pairs, to)
    drafts = EngineDrafts(project, engine, to, mode)
    given = drafts.of_all([source for source, _ in directed], progress)
    with scratch_copy(project, progress) if learn else nullcontext(project) as used:
        used.prepare(progress)
        # Loading is no part of the timing. The mark keeps this from being the first answer.
        first_candidate(used, directed[0][0] + "!", to, mode)
        with runner(used, directed, parallel=not learn) as run:
            timed = run(partial(_translate, to, mode, learn, given), "Translating", progress)
    outputs, times = zip(*timed, strict=True)
    covered = [place for place, output in enumerate(outputs) if output]
    bleu, chrf = corpus_scores([outputs[n] for n in covered], [directed[n][1] for n in covered], to)
    slow = sorted(times)[int(0.95 * (len(times) - 1) + 0.5)]
    return Evaluation(
        bleu,
        chrf,
        len(covered) / len(outputs),
        statistics.median(times),
        slow,
        outputs,
        drafts.warnings,
    )


def directed_pairs(pairs: Iterable[tuple[str, str]], to: Language) -> list[TextPair]:
    check_direction(to)
    directed = [(ja, en) if to == "en" else (en, ja) for ja, en in pairs]
    if not directed:
        raise PatmtError("There are no sentence pairs to work with.")
    return directed


def first_candidate(
    project: Project, source: str, to: Language, mode: Mode, draft: str = ""
) -> Candidate | None:
    """A text over the limit counts as not covered, and does not end the evaluation."""
    try:
        return next(iter(project.translate(source, to=to, mode=mode, draft=draft).candidates), None)
    except TooLongError:
        return None


def _translate(
    to: Language,
    mode: Mode,
    learn: bool,
    drafts: Mapping[str, str],
    project: Project,
    pair: TextPair,
) -> tuple[str, float]:
    draft = drafts.get(pair[0], "")
    started = time.perf_counter()
    candidate = first_candidate(project, pair[0], to, mode, draft)
    milliseconds = 1000 * (time.perf_counter() - started)
    if learn and not text_problem(*pair):
        # A reference is no edit of the output. Other modes need it so that their rules are judged.
        shown = None if mode == "best" and not draft else candidate
        with suppress(DoubtfulPairError, TooLongError):
            project.learn(*(pair if to == "en" else pair[::-1]), to=to, shown=shown)
    return candidate.text if candidate else "", milliseconds
