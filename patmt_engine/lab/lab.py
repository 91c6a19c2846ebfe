"""The public face of the lab."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from patmt_engine.lab import copies, evaluating, judging, weighing
from patmt_engine.lab.evaluating import Seen
from patmt_engine.lab.explanation import Difference, Explanation, differences
from patmt_engine.lab.judging import Judging, JudgingKind
from patmt_engine.lab.listings import Listing, PatternPair, Steps, WordPair
from patmt_engine.lab.runs import Run, Significance, export_runs
from patmt_engine.lab.trials import Trial
from patmt_engine.lab.weighing import Weight
from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import store_of
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.project.project import Project
from patmt_engine.records import ImportOptions, Skipped
from patmt_engine.results import Candidate, Language, Mode


class Lab:
    """Experiments on an open project. Pairs are (Japanese, English), in either direction."""

    def __init__(self, project: Project) -> None:
        self._project = project

    def explain(
        self, source: str, target: str, *, to: Language | None = None, progress: Progress = silent
    ) -> Explanation:
        """How the mode `best` could build `target` and how that ranks, or which pairs it lacks."""
        from patmt_engine.lab.explaining import explain

        return explain(self._project, source, target, to, progress)

    def try_pairs(
        self,
        source: str,
        pairs: Iterable[tuple[str, str]],
        *,
        to: Language | None = None,
        progress: Progress = silent,
    ) -> Trial:
        """What your own dictionary would do to `source`, and to examples, if it had these pairs."""
        from patmt_engine.lab.trying import try_pairs

        return try_pairs(self._project, source, list(pairs), to, progress)

    @staticmethod
    def differences(first: Candidate, second: Candidate) -> tuple[Difference, ...]:
        """The lines on which two scores differ, the largest difference first."""
        return differences(first, second)

    def weights(self, to: Language, candidates: Sequence[Candidate] = ()) -> list[Weight]:
        """Those of the mode `best`; first the ones that do most to set `candidates` apart."""
        return weighing.weights(self._project, to, candidates)

    @staticmethod
    def rerank(candidates: Iterable[Candidate], weights: Mapping[str, float]) -> list[Candidate]:
        """The candidates under some other weights, best first. Nothing is saved."""
        return weighing.rerank(candidates, weights)

    def save_weights(self, to: Language, weights: Mapping[str, float]) -> None:
        """Change the weights that are named, as one step of the history."""
        weighing.save(self._project, to, weights)

    def reset_weights(self, to: Language) -> None:
        """Go back to the weights that ship with patmt, as one step of the history."""
        weighing.reset(self._project, to)

    def words(
        self, text: str = "", *, limit: int | None = 1000, progress: Progress = silent
    ) -> Listing[WordPair]:
        """The word dictionary's pairs that hold `text` on either side, whole words first."""
        from patmt_engine.lab.browsing import word_dictionary

        return word_dictionary(self._project, text, limit, progress)

    def steps(self, example: int, *, threshold: float = 0.01, progress: Progress = silent) -> Steps:
        """The paper's steps for the example with this id.

        Two words can become a variable if the product of their probabilities reaches `threshold`.
        """
        from patmt_engine.lab.browsing import example_steps

        return example_steps(self._project, example, threshold, progress)

    def patterns(self, word: str, *, progress: Progress = silent) -> Listing[PatternPair]:
        """The examples' patterns that keep a word or phrase, the commonest first."""
        from patmt_engine.lab.browsing import patterns_with

        return patterns_with(self._project, word, progress)

    @staticmethod
    def read_pairs(
        paths: Iterable[PathLike] | PathLike,
        options: ImportOptions | None = None,
        *,
        progress: Progress = silent,
    ) -> tuple[list[tuple[str, str]], list[Skipped]]:
        """The pairs in any files that could be imported, and the parts that gave none."""
        several = [paths] if isinstance(paths, str | os.PathLike) else paths
        options = replace(options or ImportOptions(), kind="examples")
        return evaluating.read_pairs([absolute(path) for path in several], options, progress)

    def among_examples(
        self, pairs: Iterable[tuple[str, str]], *, progress: Progress = silent
    ) -> dict[int, list[int]]:
        """By the place of each pair that shares a side with examples, the ids of those."""
        return evaluating.among_examples(self._project, list(pairs), progress)

    def hold_out(self, folder: PathLike, *, progress: Progress = silent) -> int:
        """Make a copy that is trained without the pairs it gets as `dev.tsv` and `test.tsv`.

        Returns the number of test pairs.
        """
        return copies.hold_out(self._project, absolute(folder), progress)

    def evaluate(
        self,
        pairs: Iterable[tuple[str, str]],
        modes: Sequence[Mode] | Mode = ("best",),
        *,
        to: Language = "en",
        dictionaries: Collection[str] | None = None,
        seen: Seen = "keep",
        progress: Progress = silent,
    ) -> list[Run]:
        """A run for each mode, with just `dictionaries` on if given. The project is not changed."""
        modes = list(dict.fromkeys([modes] if isinstance(modes, str) else modes))
        names = [dictionaries] if isinstance(dictionaries, str) else dictionaries
        return evaluating.evaluate(self._project, pairs, modes, to, names, seen, progress)

    @staticmethod
    def significance(first: Run, second: Run) -> Significance:
        """Paired bootstrap resampling, on the sentences that both runs translated."""
        from patmt_engine.lab.measuring import significance

        return significance(first, second)

    @staticmethod
    def export_runs(path: PathLike, runs: Sequence[Run]) -> None:
        """As TSV: every sentence with each run's output, an empty row, and the runs' figures."""
        export_runs(path, runs)

    def start_judging(
        self,
        kind: JudgingKind,
        first: Run,
        second: Run | None = None,
        *,
        name: str = "",
        seed: int | None = None,
    ) -> Judging:
        """Store shuffled questions on the sentences that both runs translated."""
        return judging.start(store_of(self._project).database, kind, first, second, name, seed)

    def judgings(self) -> list[Judging]:
        """The newest first."""
        return judging.stored(store_of(self._project).database)
