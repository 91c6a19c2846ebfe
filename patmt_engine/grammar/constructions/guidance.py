"""Lets the outline of an English sentence guide all rules: where to cut, and what to turn round."""

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.rules import Rules, has_any
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.models.boundary_model import IN_ORDER, SWAPPED
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.text.negation import is_negated
from patmt_engine.text.tokens import Pos

# Chosen on the dev sets. The first two are in log probability.
_CROSSING, _DISORDER = 2.0, 5.0
_WHOLE, _GROUP, _MOST = 0.5, 0.5, 2
_DISCOUNT = 0.6
_LEAST_TRUST = 0.15
_LOST_NEGATION = 6


def guide_spans(sentence: Sentence, trust: float, wholeness: Array, orders: Array) -> None:
    """Lowers the log probabilities of the spans and orders that go against the outline."""
    outline = sentence.outline
    trust = max(trust, _LEAST_TRUST) if sentence.language == "en" else 1.0
    crossings = np.zeros(wholeness.shape)
    for start, end in set(outline.constituents):
        crossings[:start, start + 1 : end] += 1
        crossings[start + 1 : end, end + 1 :] += 1
        wholeness[start, end] *= 1 - trust * _WHOLE
    for start, end in outline.groups:
        crossings[start + 1 : end] += _GROUP
        crossings[:, start + 1 : end] += _GROUP
    wholeness -= trust * _CROSSING * np.minimum(crossings, _MOST)
    for places, wrong in ((outline.swaps, IN_ORDER), (outline.sequences - outline.swaps, SWAPPED)):
        orders[list(places), :, 0, wrong] -= trust * _DISORDER
        orders[:, list(places), 1, wrong] -= trust * _DISORDER


def discount_choice(values: Array, formality: float) -> None:
    """The word network holds it against a formal word that its examples never use it."""
    built_in = values[:, features.VOCABULARY] + values[:, features.CONSTRUCTIONS] > 0
    values[built_in, features.LOCAL_CHOICE] *= 1 - _DISCOUNT * formality


def stress_negation(sentence: Sentence, rules: Rules) -> None:
    """A rule may drop the ない of an idiom, but hardly one that the sentence means."""
    if is_negated(sentence.words, sentence.language):
        negatives = sum(1 << place for place, word in enumerate(sentence.words) if word.negative)
        has_one = rules.table["literals"] & negatives != 0
        rules.table["values"][has_one, features.SPLIT_NEGATION] *= _LOST_NEGATION


def mark_unasked_plurals(sentence: Sentence, rules: Rules, target: Vocabulary) -> None:
    """A word on its own is looked up, and wanted in its dictionary form."""
    if len(sentence) == 1 and sentence.to == "en":
        forms = rules.symbols["form"].tolist()
        plurals = np.array([form >= 0 and target.form(form).word.form == "NNS" for form in forms])
        rules.table["values"][:, features.UNEXPECTED_FORM] += 2 * has_any(rules, plurals)


def mark_wrong_classes(sentence: Sentence, rules: Rules, target: Vocabulary) -> None:
    """Counts the verbs that a rule gives no predicate, and the nouns that it makes verbs."""
    classes = [sentence.word_class(place) for place in range(len(sentence))]
    verbs, nouns = (
        sum(1 << place for place, own in enumerate(classes) if own == kind)
        for kind in ("verb", "noun")
    )
    table, forms = rules.table, rules.symbols["form"]
    pos = np.where(forms >= 0, target.parts_of_speech[target.table["tag"][forms]], Pos.OTHER)

    def has(*kinds: Pos) -> Array:
        return has_any(rules, np.isin(pos, kinds))

    literals = table["literals"]
    lost = (literals & verbs != 0) & ~has(Pos.VERB, Pos.ADJECTIVE, Pos.AUXILIARY)
    gained = (literals & nouns != 0) & (literals & verbs == 0) & ~has(Pos.NOUN, Pos.NAME)
    table["values"][:, features.WRONG_CLASS] = lost | (gained & has(Pos.VERB))
