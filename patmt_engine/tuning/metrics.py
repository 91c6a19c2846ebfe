"""BLEU and chrF by sacreBLEU: lower-cased, English by 13a, Japanese on UniDic tokens after NFKC."""

import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.tokenizers.tokenizer_13a import Tokenizer13a

from patmt_engine.kernels import Array
from patmt_engine.results import Language
from patmt_engine.text.mecab import tag

ORDERS = 4
_TOKENIZER = Tokenizer13a()  # type: ignore[no-untyped-call]


def scored_tokens(text: str, language: Language) -> list[str]:
    if language == "en":
        return str(_TOKENIZER(text.lower())).split()
    plain = "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFKC", text))
    return " ".join(line.partition("\t")[0] for line in tag(plain)).lower().split()


def corpus_scores(
    outputs: Sequence[str], references: Sequence[str], language: Language
) -> tuple[float, float]:
    """BLEU and chrF, from 0 to 100."""
    if not outputs:
        return 0.0, 0.0
    tokenised = [[" ".join(scored_tokens(t, language)) for t in s] for s in (outputs, references)]
    bleu = BLEU(tokenize="none", force=True).corpus_score(tokenised[0], [tokenised[1]])
    if language == "ja":
        outputs, references = tokenised
    return bleu.score, CHRF(lowercase=True).corpus_score(outputs, [references]).score


def sentence_chrf(output: str, reference: str) -> float:
    """From 0 to 1."""
    texts = [unicodedata.normalize("NFKC", text) for text in (output, reference)]
    return float(CHRF(lowercase=True).sentence_score(texts[0], texts[1:]).score) / 100


class Reference:
    """Counts what BLEU needs of many outputs for one sentence."""

    def __init__(self, text: str, language: Language) -> None:
        self._language = language
        tokens = scored_tokens(text, language)
        self._length, self._ngrams = len(tokens), _ngrams(tokens)

    def statistics(self, output: str) -> list[int]:
        """Matches by order, n-grams by order, and the reference's length."""
        tokens, matches = scored_tokens(output, self._language), [0] * ORDERS
        for ngram, count in _ngrams(tokens).items():
            if ngram in self._ngrams:
                matches[len(ngram) - 1] += min(count, self._ngrams[ngram])
        return [*matches, *(max(len(tokens) - order, 0) for order in range(ORDERS)), self._length]


def _ngrams(tokens: list[str]) -> Counter[tuple[str, ...]]:
    return Counter(
        tuple(tokens[start : start + order])
        for order in range(1, ORDERS + 1)
        for start in range(len(tokens) - order + 1)
    )


def bleu_of(totals: Array) -> Array:
    """From sums of `Reference.statistics`, along the last axis."""
    precisions = (totals[..., :ORDERS] + 1e-3) / (totals[..., ORDERS : 2 * ORDERS] + 1e-3)
    brevity = np.minimum(0, 1 - totals[..., -1] / np.maximum(totals[..., ORDERS], 1))
    scores: Array = 100 * np.exp(np.log(precisions).mean(axis=-1) + brevity)
    return scores
