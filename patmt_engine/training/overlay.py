"""Aligns and indexes a few examples with a trained model, so that they count without training."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.training.alignment import Words, align
from patmt_engine.training.corpus import Corpus
from patmt_engine.training.dictionary_evidence import stem_pairs
from patmt_engine.training.model import Model
from patmt_engine.training.reading import LANGUAGES, Example, read_batch, without_opening_capital
from patmt_engine.training.trainer import build_corpus
from patmt_engine.training.vocabulary import END_FORM, Form, Vocabulary

LookUp = Callable[[set[str]], Iterable[tuple[str, str]]]
"""Gives the dictionaries' Japanese and English for some Japanese words."""

_FEW_EXAMPLES = 5


class Aligned(NamedTuple):
    ids: Array
    japanese: Words
    english: Words
    links: Array


def align_examples(model: Model, examples: Sequence[Example], look_up: LookUp) -> Aligned:
    batch = read_batch(examples)
    sides = []
    for language in LANGUAGES:
        vocabulary = model.parts(language).vocabulary
        numbers = [
            vocabulary.number(_in_usual_case(form, vocabulary) if opens else form)
            for form, opens in batch.occurrences[language]
        ]
        forms = np.array([END_FORM, *numbers], np.int32)[batch.numbers[language]]
        sides.append(Words(forms, vocabulary.table))
    japanese, english = model.japanese.vocabulary, model.english.vocabulary
    words = [form.word for form, _ in batch.occurrences["ja"] if form.word.content]
    rare = {word.lemma for word in words if japanese.count(word.key) < _FEW_EXAMPLES}
    evidence = stem_pairs(look_up(rare) if rare else (), japanese, english)
    links = align(model.aligner, sides[0], sides[1], evidence)
    return Aligned(np.array(batch.ids, np.int64), sides[0], sides[1], links)


def overlay_corpus(model: Model, examples: Sequence[Example], look_up: LookUp) -> Corpus:
    return build_corpus(*align_examples(model, examples, look_up))


def _in_usual_case(form: Form, vocabulary: Vocabulary) -> Form:
    usual = vocabulary.usual_form(form.word.key)
    return form._replace(written=usual.written) if usual else without_opening_capital(form)
