"""What an evaluation gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.lab.listings import write_table
from patmt_engine.project.folders import PathLike
from patmt_engine.results import Language, Mode

MOST_VARIABLES = 8
"""Outputs with more are counted with those that have so many."""


class Band(NamedTuple):
    """The outputs that were built with so many variables."""

    variables: int
    sentences: int
    bleu: float
    chrf: float


@dataclass(frozen=True)
class Run:
    """One mode's translations of a set of pairs. BLEU and chrF are of those that got an output."""

    name: str
    mode: Mode
    to: Language
    sources: tuple[str, ...]
    references: tuple[str, ...]
    outputs: tuple[str, ...]
    """Empty where the mode found nothing."""
    variables: tuple[int, ...]
    bleu: float
    chrf: float
    by_variables: tuple[Band, ...]
    signature: str
    """sacreBLEU's, for both scores."""

    @property
    def coverage(self) -> float:
        return sum(map(bool, self.outputs)) / len(self.outputs)


@dataclass(frozen=True)
class Significance:
    """Two runs on the sentences that both translated, under paired bootstrap resampling."""

    sentences: int
    identical: int
    bleu: tuple[float, float]
    chrf: tuple[float, float]
    bleu_p: float
    chrf_p: float
    signature: str


def common_places(first: Run, second: Run) -> list[int]:
    """Of the sentences that both runs translated. There must be some."""
    _check_same_pairs([first, second])
    both = enumerate(zip(first.outputs, second.outputs, strict=True))
    if not (places := [place for place, outputs in both if all(outputs)]):
        systems = first.name if first is second else f"both {first.name} and {second.name}"
        raise PatmtError(f"No sentence was translated by {systems}.")
    return places


def export_runs(path: PathLike, runs: Sequence[Run]) -> None:
    _check_same_pairs(runs)
    titles = [title for run in runs for title in (run.name, f"variables in {run.name}")]
    columns = [column for run in runs for column in (run.outputs, run.variables)]
    write_table(
        path,
        [
            ("source", "reference", *titles),
            *zip(runs[0].sources, runs[0].references, *columns, strict=True),
            (),
            ("system", "coverage", "bleu", "chrf", "signature"),
            *((run.name, run.coverage, run.bleu, run.chrf, run.signature) for run in runs),
            (),
            ("system", *Band._fields),
            *((run.name, *band) for run in runs for band in run.by_variables),
        ],
    )


def _check_same_pairs(runs: Sequence[Run]) -> None:
    if not runs:
        raise PatmtError("There is no run.")
    for run in runs[1:]:
        if (run.sources, run.references) != (runs[0].sources, runs[0].references):
            raise PatmtError(f"{runs[0].name} and {run.name} were not run on the same sentences.")
