"""The one ranker: a weighted sum of features orders the hypotheses of all generators."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from patmt_engine.decoder.confidence import Calibration
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar.features import FEATURES, STORED
from patmt_engine.kernels import Array
from patmt_engine.results import Confidence, Feature


class Ranker(NamedTuple):
    weights: Weights
    calibration: Calibration | None = None
    """Without it, candidates have no confidence."""

    def score(self, hypothesis: Hypothesis) -> float:
        return float(hypothesis.values @ self.weights.final)

    def rank(self, hypotheses: Iterable[Hypothesis]) -> list[Hypothesis]:
        """The best first."""
        scored = sorted(((self.score(each), each) for each in hypotheses), key=lambda s: -s[0])
        leader = next((score for score, each in scored if not each.values[STORED]), 0.0)
        return [each._replace(behind=leader - score) for score, each in scored]

    def combinations(
        self, options: Sequence[Sequence[Hypothesis]]
    ) -> Iterator[tuple[Hypothesis, ...]]:
        """A hypothesis from each ranked list, by falling total score."""
        scores = [list(map(self.score, hypotheses)) for hypotheses in options]
        queue: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
        while queue:
            # `steps` names, in order, each list once for every rank that it has gone down.
            loss, steps = heapq.heappop(queue)
            yield tuple(hypotheses[steps.count(n)] for n, hypotheses in enumerate(options))
            for number in range(steps[-1] if steps else 0, len(options)):
                rank = steps.count(number)
                if rank + 1 < len(scores[number]):
                    extra = scores[number][rank] - scores[number][rank + 1]
                    heapq.heappush(queue, (loss + extra, (*steps, number)))

    def features(self, values: Array) -> dict[str, Feature]:
        """Those that have a weight, as a candidate shows them."""
        columns = zip(FEATURES, values.tolist(), self.weights.final.tolist(), strict=True)
        return {f.name: Feature(v, weight, f.label, f.group) for f, v, weight in columns if weight}

    def confidence(self, hypothesis: Hypothesis) -> Confidence | None:
        return self.calibration.level(hypothesis) if self.calibration else None
