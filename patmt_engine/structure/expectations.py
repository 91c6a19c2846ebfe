"""How good a translation is likely to be, by patterns and by structure, as chrF from 0 to 1."""

import re

from patmt_engine.decoding.confidence import Calibration, evidence
from patmt_engine.decoding.hypotheses import Hypothesis
from patmt_engine.decoding.weights import vector_of
from patmt_engine.patterns import features
from patmt_engine.structure.lengths import LONG
from patmt_engine.structure.source import Source

_NEAR_COPY = 0.6
"""If one example gives so much of the sentence, no tree does better."""
# Chosen on dev. Structure gains with length and formality, and does badly on conversation.
_AT_LONG, _PER_TOKEN, _HIGHEST = 0.30, 0.025, 0.60
_FORMAL_GAIN, _CONVERSATION_LOSS = 0.1, 0.2
_FORMAL_SHARE = 0.42
_KANJI_OR_KATAKANA = re.compile("[一-龥ァ-ー]")
_WITH_NUMERALS = 0.75
"""Patterns part reference numerals from their nouns."""


def by_patterns(hypothesis: Hypothesis, calibration: Calibration) -> float:
    values = vector_of({name: line.value for name, line in hypothesis.features.items()})
    length = len(hypothesis.sentence)
    largest = max(node.literals.bit_count() for node in hypothesis.root.walk())
    copied = max(largest, values[features.NEAR_CONFIRMED])
    if values[features.STORED] or values[features.CONFIRMED] or copied >= _NEAR_COPY * length:
        return 1.0
    return min(float(evidence(values, length) @ calibration.coefficients), 1.0)


def by_structure(source: Source) -> float:
    if source.is_conversational:
        return _by_length(source) - _CONVERSATION_LOSS
    return _WITH_NUMERALS if source.numerals else _by_length(source)


def _by_length(source: Source) -> float:
    text = source.sentence.text
    is_formal = len(_KANJI_OR_KATAKANA.findall(text)) >= _FORMAL_SHARE * len(text)
    gain = _PER_TOKEN * (len(source.words) - LONG) + _FORMAL_GAIN * is_formal
    return min(_AT_LONG + gain, _HIGHEST)
