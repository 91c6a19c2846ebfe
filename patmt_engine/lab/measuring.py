"""Scores runs, and tests the difference between two, with sacreBLEU."""

from collections.abc import Sequence
from typing import Any

from sacrebleu.metrics.base import Metric
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.significance import PairedTest

from patmt_engine.lab.runs import MOST_VARIABLES, Band, Run, Significance, common_places
from patmt_engine.results import Language, Mode
from patmt_engine.tuning.metrics import corpus_scores, scored_tokens

_RESAMPLES = 1000
_JAPANESE_TOKENS = "on UniDic tokens after NFKC"


def scored_run(
    name: str,
    mode: Mode,
    to: Language,
    pairs: Sequence[tuple[str, str]],
    found: Sequence[tuple[str, int]],
) -> Run:
    """`pairs` are sources and references; `found` are outputs and their numbers of variables."""
    (sources, references), (outputs, variables) = zip(*pairs, strict=True), zip(*found, strict=True)

    def scores(places: list[int]) -> tuple[float, float]:
        return corpus_scores([outputs[n] for n in places], [references[n] for n in places], to)

    covered = [place for place, output in enumerate(outputs) if output]
    bands = tuple(
        Band(count, len(places), *scores(places))
        for count in range(MOST_VARIABLES + 1)
        if (places := [n for n in covered if min(variables[n], MOST_VARIABLES) == count])
    )
    metrics = _metrics(references[:1], to).values()
    signature = _signature([metric.get_signature() for metric in metrics], to)
    texts = sources, references, outputs
    return Run(name, mode, to, *texts, variables, *scores(covered), bands, signature)


def significance(first: Run, second: Run) -> Significance:
    places, to = common_places(first, second), first.to
    own, other, references = (
        [texts[place] for place in places]
        for texts in (first.outputs, second.outputs, first.references)
    )
    systems: Any = [("first", _prepared(own, to)), ("second", _prepared(other, to))]
    signatures, table = PairedTest(systems, _metrics(references, to), None, "bs", _RESAMPLES)()
    results: list[Any] = [table[name] for name in signatures]
    bleu, chrf = ((a.score, b.score) for a, b in results)
    # sacreBLEU counts no resample as more extreme than a difference of nothing, and so finds it
    # significant.
    bleu_p, chrf_p = (1.0 if a.score == b.score else float(b.p_value) for a, b in results)
    identical = sum(a == b for a, b in zip(own, other, strict=True))
    signature = _signature(list(signatures.values()), to)
    return Significance(len(places), identical, bleu, chrf, bleu_p, chrf_p, signature)


def _metrics(references: Sequence[str], to: Language) -> dict[str, Metric]:
    """Set up to give the figures of `corpus_scores`."""
    given, tokenizer = [_prepared(references, to)], "13a" if to == "en" else "none"
    return {
        "bleu": BLEU(lowercase=True, tokenize=tokenizer, force=True, references=given),
        "chrf": CHRF(lowercase=True, references=given),
    }


def _prepared(texts: Sequence[str], to: Language) -> list[str]:
    return [text if to == "en" else " ".join(scored_tokens(text, to)) for text in texts]


def _signature(signatures: Sequence[object], to: Language) -> str:
    both = f"BLEU {signatures[0]}; chrF2 {signatures[1]}"
    return both if to == "en" else f"{both}; {_JAPANESE_TOKENS}"
