"""The weights of the mode `best`, as the lab's sliders see them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import pstdev

from patmt_engine.errors import PatmtError
from patmt_engine.project.access import live_model, store_of
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language, search_state
from patmt_engine.text.normalise import check_direction

_LARGEST = 1000.0
_NEXT_TO_NOTHING = 1e-9
"""Stands for zero: candidates leave out a line that has no weight, so it could not be raised."""


@dataclass(frozen=True)
class Weight:
    name: str
    label: str
    value: float
    shipped: float
    influence: float
    """How far the line sets the given candidates apart: the spread of what it contributes."""


def weights(project: Project, to: Language, candidates: Sequence[Candidate]) -> list[Weight]:
    from patmt_engine.grammar.features import FEATURES

    check_direction(to)
    with live_model(project) as live:
        translator = live.translator(to)
        if candidates and (text := search_state(candidates[0])):  # The weights depend on the text.
            translator = translator.focused(text.source)
        current = translator.ranker.weights.final.tolist()
        defaults = translator.rankers.fitted(translator.context.mixture).weights.final.tolist()
    found = []
    for line, value, shipped in zip(FEATURES, current, defaults, strict=True):
        values = [
            each.features[line.name].value for each in candidates if line.name in each.features
        ]
        influence = pstdev(values or [0]) * max(abs(value), abs(shipped))
        found.append(Weight(line.name, line.label, value, shipped, influence))
    return sorted((each for each in found if each.shipped), key=lambda weight: -weight.influence)


def rerank(candidates: Iterable[Candidate], changes: Mapping[str, float]) -> list[Candidate]:
    changed = [_reweighted(each, changes) for each in candidates]
    return sorted(changed, key=lambda candidate: -candidate.score)


def _reweighted(candidate: Candidate, changes: Mapping[str, float]) -> Candidate:
    lines = {
        name: replace(line, weight=changes[name]) if name in changes else line
        for name, line in candidate.features.items()
    }
    return replace(candidate, features=lines)


def save(project: Project, to: Language, changes: Mapping[str, float]) -> None:
    """The search's weights move by as much, or it would prune what the new ranking prefers."""
    from patmt_engine.decoder.weights import setting_name
    from patmt_engine.grammar.features import FEATURES

    check_direction(to)
    _check(changes, {line.name for line in FEATURES})
    with live_model(project) as live:
        current = live.translator(to).ranker.weights
    stored = store_of(project).setting(setting_name(to)) or {"search": {}, "final": {}}
    # Only the changed lines are pinned: the others go on following the text and the memories.
    for line, search, final in zip(FEATURES, *(each.tolist() for each in current), strict=True):
        if line.name in changes:
            stored["final"][line.name] = wanted = float(changes[line.name]) or _NEXT_TO_NOTHING
            stored["search"][line.name] = search + line.in_search * (wanted - final)
    store_of(project).set_setting(setting_name(to), stored, "Change the weights")


def reset(project: Project, to: Language) -> None:
    from patmt_engine.decoder.weights import setting_name

    check_direction(to)
    store_of(project).set_setting(setting_name(to), None, "Reset the weights")


def _check(changes: Mapping[str, float], names: set[str]) -> None:
    for name, value in changes.items():
        if name not in names:
            raise PatmtError(f"The score has no line {name}.")
        if math.isnan(value) or abs(value) > _LARGEST:
            raise PatmtError(f"The weight of {name} must be within ±{_LARGEST:,.0f}, not {value}.")
