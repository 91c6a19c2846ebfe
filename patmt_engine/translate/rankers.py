"""Which weights rank a text: the user's own, those fitted to its memory, or shipped ones."""

from collections.abc import Mapping
from typing import Any

from patmt_engine.decoder.confidence import Calibration
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights, setting_name, shipped_profile
from patmt_engine.grammar.features import RARE_WORDS
from patmt_engine.models.mixture import Mixture
from patmt_engine.models.model import LARGE_PROJECT, Component, Model
from patmt_engine.results import Language
from patmt_engine.store import Store

Profile = Mapping[str, Any]


class Rankers:
    """For one direction, as of one revision."""

    def __init__(
        self, model: Model, fitted: Mapping[Component, Profile], store: Store, to: Language
    ) -> None:
        self._size, self._fitted, self._to = model.size, fitted, to
        self._own: Profile | None = store.setting(setting_name(to))
        self._starters = {memory.id for memory in store.memories() if memory.is_starter}
        self._known: dict[tuple[Component, float], Ranker] = {}

    def __call__(self, mixture: Mixture) -> Ranker:
        if (key := (mixture.lead, mixture.unfamiliarity)) not in self._known:
            ranker = self.fitted(mixture)
            if self._own:
                ranker = ranker._replace(weights=ranker.weights.overridden(self._own))
            if not self._size:
                # With no language model every word is rare, and saying nothing would score best.
                ranker.weights.search[RARE_WORDS] = ranker.weights.final[RARE_WORDS] = 0
            self._known[key] = ranker
        return self._known[key]

    def fitted(self, mixture: Mixture) -> Ranker:
        """Without what the user has tuned or set by hand."""
        ranker = ranker_of(self._fitted.get(mixture.lead) or self.shipped(mixture.lead))
        if not mixture.unfamiliarity:
            return ranker
        general = Weights.from_json(shipped_profile(f"{self._to}-general"))
        return ranker._replace(weights=ranker.weights.towards(general, mixture.unfamiliarity))

    def shipped(self, lead: Component) -> Profile:
        if self._size < LARGE_PROJECT:
            return shipped_profile(f"{self._to}-small")
        is_starter = self._starters.issuperset(lead.memories)
        return shipped_profile(f"{self._to}-{'starter' if is_starter else 'memory'}")


def ranker_of(profile: Profile) -> Ranker:
    return Ranker(Weights.from_json(profile), Calibration.from_json(profile["confidence"]))
