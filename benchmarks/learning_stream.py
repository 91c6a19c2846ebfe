"""An empty project translates and then learns 2,000 pairs, one by one.

The last 1,000 are scored. The rival is a translation memory that gets the same pairs, and answers
with the translation of the nearest one by the better of two usual measures.
"""

import random
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from math import log, sqrt
from pathlib import Path

from benchmarks.corpus import Pairs
from patmt_engine import Project
from patmt_engine.errors import DoubtfulPairError
from patmt_engine.inductive.generator import InductiveGenerator
from patmt_engine.progress import silent
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse
from patmt_engine.tuning.metrics import corpus_scores

_LENGTH = 2_000
_VARIANTS = {
    "inductive": (True, True),
    "inductive, stored rules only, with extraction rules": (True, False),
    "inductive, stored rules only, without extraction rules": (False, False),
}


def run(folder: Path, train: Pairs, *, develop: bool) -> None:
    stream = random.Random(0).sample(train, 2 * _LENGTH)[develop * _LENGTH :][:_LENGTH]
    outputs = _learn(folder, stream)
    for name, units in (("words", _words), ("character pairs", _character_pairs)):
        outputs[f"nearest example by {name}"] = _nearest(stream, [units(ja) for ja, _ in stream])
    references = [english for _, english in stream[_LENGTH // 2 :]]
    for name, texts in outputs.items():
        covered = [place for place, text in enumerate(texts) if text]
        _, whole = corpus_scores(texts, references, "en")
        _, own = corpus_scores([texts[n] for n in covered], [references[n] for n in covered], "en")
        print(f"{name}: chrF {whole:.1f}; {own:.1f} on the {len(covered):,} with an output")


def _learn(folder: Path, stream: Pairs) -> dict[str, list[str]]:
    outputs = defaultdict(list)
    with Project.create(folder) as project:
        for number, (japanese, english) in enumerate(stream):
            shown = project.translate(japanese, to="en").candidates[0]
            if number >= _LENGTH // 2:
                outputs["best"].append(shown.text)
                for name, switches in _VARIANTS.items():
                    outputs[name].append(_inductive(project, japanese, *switches))
            with suppress(DoubtfulPairError):
                project.learn(japanese, english, to="en", shown=shown)
        kinds = Counter(rule.kind for rule in project.learned.search(limit=10**6))
        print("rules learned:", ", ".join(f"{count:,} {kind}" for kind, count in kinds.items()))
    return outputs


def _inductive(project: Project, text: str, extraction: bool, on_demand: bool) -> str:
    with live_model(project) as live:
        translator = live.translator("en")
        generators = [InductiveGenerator(extraction, on_demand)]
        translator.methods["inductive"] = replace(
            translator.methods["inductive"], generators=generators
        )
        return translator.translate(text, "inductive", 1, silent).text


def _words(text: str) -> set[str]:
    return {token.word.lemma for token in analyse(text, "ja")}


def _character_pairs(text: str) -> set[str]:
    return {text[place : place + size] for size in (1, 2) for place in range(len(text))}


def _nearest(stream: Pairs, units: list[set[str]]) -> list[str]:
    """By overlap weighted by rarity, among the earlier pairs."""
    holders: dict[str, list[int]] = defaultdict(list)
    outputs = []
    for number, own in enumerate(units):
        if number >= _LENGTH // 2:
            overlap: dict[int, float] = defaultdict(float)
            for unit in sorted(own):
                rarity = log(number / (len(holders[unit]) + 1))
                for other in holders[unit]:
                    overlap[other] += rarity
            best = max(overlap, key=lambda n: overlap[n] / sqrt(len(units[n])), default=0)
            outputs.append(stream[best][1])
        for unit in own:
            holders[unit].append(number)
    return outputs
