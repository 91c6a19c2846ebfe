"""Which weights rank a text: the user's own, those fitted to its memory, or shipped ones."""

from collections.abc import Mapping
from typing import Any

from patmt_engine.decoder.confidence import Calibration
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights, setting_name, shipped_profile
from patmt_engine.grammar.features import RARE_WORDS
from patmt_engine.models.mixture import Mixture
from patmt_engine.models.model import Component, Model
from patmt_engine.results import Language
from patmt_engine.store import Store

LARGE_PROJECT = 25_000
"""With fewer examples than these the models say little, and the weights must allow for that."""

Profile = Mapping[str, Any]


class Rankers:
    """For one direction, as of one revision."""

    def __init__(
        self, model: Model, fitted: Mapping[Component, Profile], store: Store, to: Language
    ) -> None:
        self._size, self._fitted, self._to = model.size, fitted, to
        self._own: Profile | None = store.setting(setting_name(to))
        self._starters = {memory.id for memory in store.memories() if memory.is_starter}
        self._known: dict[Component, Ranker] = {}

    def __call__(self, mixture: Mixture) -> Ranker:
        if mixture.lead not in self._known:
            ranker = self.fitted(mixture)
            if self._own:
                ranker = ranker._replace(weights=ranker.weights.overridden(self._own))
            if not self._size:
                # With no language model every word is rare, and saying nothing would score best.
                ranker.weights.search[RARE_WORDS] = ranker.weights.final[RARE_WORDS] = 0
            self._known[mixture.lead] = ranker
        return self._known[mixture.lead]

    def fitted(self, mixture: Mixture) -> Ranker:
        """Without what the user has tuned or set by hand."""
        return ranker_of(self._fitted.get(mixture.lead) or self.shipped(mixture.lead))

    def shipped(self, lead: Component) -> Profile:
        if self._size < LARGE_PROJECT:
            return shipped_profile(f"{self._to}-small")
        is_starter = self._starters.issuperset(lead.memories)
        return shipped_profile(f"{self._to}-{'starter' if is_starter else 'memory'}")


def ranker_of(profile: Profile) -> Ranker:
    return Ranker(Weights.from_json(profile), Calibration.from_json(profile["confidence"]))
