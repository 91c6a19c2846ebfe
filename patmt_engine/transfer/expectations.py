"""How good a translation is likely to be, by patterns and by structure, as chrF from 0 to 1."""

import re

from patmt_engine.decoder.confidence import Calibration, evidence
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar import features
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.transfer.analysis.numerals import has_digits
from patmt_engine.transfer.formality import formality
from patmt_engine.transfer.lengths import LONG
from patmt_engine.transfer.source import SourceSentence

_NEAR_COPY = 0.6
"""If one example gives so much of the sentence, no tree does better."""
# Chosen on dev and on pairs held out of train.
# Structure gains with length and formality, and does badly on conversation.
_AT_LONG, _PER_TOKEN, _HIGHEST = 0.30, 0.025, 0.60
_FORMAL_GAIN, _CONVERSATION_LOSS = 0.1, 0.2
_INFORMAL = 0.1
_FORMAL_SHARE = 0.42
_KANJI_OR_KATAKANA = re.compile("[一-龥ァ-ー]")
_WITH_NUMERALS = 0.75
"""Patterns part reference numerals from their nouns."""


def by_patterns(
    context: TranslationContext, hypothesis: Hypothesis, calibration: Calibration
) -> float:
    values = hypothesis.values
    length = len(hypothesis.sentence)
    if values[features.STORED] or values[features.CONFIRMED]:
        return 1.0
    largest = max(hypothesis.root.walk(), key=lambda node: node.literals.bit_count())
    copied = largest.literals.bit_count() if length >= LONG or _is_own(context, largest) else 0
    if max(copied, values[features.NEAR_CONFIRMED]) >= _NEAR_COPY * length:
        return 1.0
    return min(float(evidence(values, length) @ calibration.coefficients), 1.0)


def by_structure(context: TranslationContext, source: SourceSentence) -> float:
    if source.is_conversational:
        return _by_style(context, source) - _CONVERSATION_LOSS
    is_labelled = has_digits(source.sentence, source.numerals)
    return _WITH_NUMERALS if is_labelled else _by_style(context, source)


def _is_own(context: TranslationContext, node: Node) -> bool:
    """Much of a short sentence is soon copied, so that counts only from the user's own data."""
    provenance = node.provenance
    is_handmade = provenance.origin == "dictionary" and bool(node.fillers)
    return is_handmade or bool(context.store.own_examples(provenance.examples))


def _by_style(context: TranslationContext, source: SourceSentence) -> float:
    by_terms = _INFORMAL + formality(context, source.sentence)
    if len(source.words) < LONG:
        return by_terms
    text = source.sentence.text
    is_formal = len(_KANJI_OR_KATAKANA.findall(text)) >= _FORMAL_SHARE * len(text)
    gain = _PER_TOKEN * (len(source.words) - LONG) + _FORMAL_GAIN * is_formal
    return max(min(_AT_LONG + gain, _HIGHEST), by_terms)
