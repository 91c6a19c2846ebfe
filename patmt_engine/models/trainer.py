"""Runs the stages that train one component, for both directions at once."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.aligner import Aligner, Words, train_aligner
from patmt_engine.models.alignment.cognates import cognate_pairs
from patmt_engine.models.alignment.dictionary_evidence import learned_stem_pairs, stem_pairs
from patmt_engine.models.alignment.word_dictionary import WordDictionary, count_word_pairs
from patmt_engine.models.boundary_model import train_boundary_model
from patmt_engine.models.copy_classifier import rare_words, train_spelling
from patmt_engine.models.corpus.suffix_array import (
    Corpus,
    Text,
    build_text,
    first_sentences,
    sentence_starts,
)
from patmt_engine.models.corpus.tokenising import LANGUAGES, Example, read_corpus
from patmt_engine.models.corpus.vocabulary import END_FORM, FIRST_WORD, Vocabulary
from patmt_engine.models.corpus.word_classes import classified, ranks_of
from patmt_engine.models.lm import kneser_ney
from patmt_engine.models.lm.interpolation import modelled_words
from patmt_engine.models.lm.language_model import END, MAX_ORDER, LanguageModel
from patmt_engine.models.model import Component, LanguageParts
from patmt_engine.models.neural.network_training import NetworkSide, NetworkTrainer
from patmt_engine.models.neural.word_network import WordNetwork
from patmt_engine.progress import Progress, part_of
from patmt_engine.results import Language
from patmt_engine.text.japanese_style import learn_style
from patmt_engine.text.register import usual_register

Vocabularies = dict[Language, Vocabulary]

_PAPER_ORDER = _COLLOCATION_ORDER = 3
_STYLE_SAMPLE = 1_000


class TrainingData(NamedTuple):
    examples: Sequence[Example]
    held_out: Sequence[Example]
    """These are aligned and indexed like the others, but no model learns from them."""
    memories: Mapping[int, int]
    """The memory of each example."""


class Evidence(NamedTuple):
    """What guides the alignment."""

    dictionary: Iterable[tuple[str, str]] = ()
    learned: Iterable[tuple[str, str]] = ()
    teacher: Aligner | None = None


class _Side(NamedTuple):
    """One language of the sentences that the models learn from."""

    counts: Array
    ranks: Array
    table: Array
    forms: Array


def train_component(
    data: TrainingData, evidence: Evidence, vocabularies: Vocabularies, progress: Progress
) -> tuple[Component, Vocabularies]:
    """With the vocabularies, extended by its words."""
    examples = [*data.examples, *data.held_out]
    ids, vocabularies, forms = read_corpus(examples, vocabularies, part_of(progress, 0, 0.2))
    trained = int(np.count_nonzero(~np.isin(ids, [each[0] for each in data.held_out])))
    sides = [_side(forms[name], vocabularies[name], trained) for name in LANGUAGES]
    words = [Words(forms[name], side.table) for name, side in zip(LANGUAGES, sides, strict=True)]
    progress("Reading the dictionaries", 0.2)
    listed = _listed_pairs(evidence, words, vocabularies)
    aligning = part_of(progress, 0.25, 0.5)
    aligner, links = train_aligner(words[0], words[1], listed, evidence.teacher, aligning)
    progress("Indexing the examples", 0.5)
    memories = np.array([data.memories[each] for each in ids.tolist()], np.int32)
    corpus = Corpus(ids, memories, *_indexed(words[0], words[1], links))
    texts = [first_sentences(corpus.text(name), trained) for name in LANGUAGES]
    links = links[links["japanese"] < len(texts[0].tokens)]
    dictionary = count_word_pairs(texts[0].tokens["word"], texts[1].tokens["word"], links)
    progress("Building the language models", 0.55)
    with ThreadPoolExecutor(len(LANGUAGES)) as threads:
        models = list(threads.map(_language_models, sides))
        tables = [side.table for side in sides]
        boundaries = list(threads.map(train_boundary_model, texts, texts[::-1], tables))
    spelling = train_spelling(rare_words(corpus, vocabularies["ja"], vocabularies["en"]))
    sample = [each[1] for each in examples[:: len(examples) // _STYLE_SAMPLE + 1]]
    style = learn_style(sample)._replace(register=usual_register(sample))
    networks = _train_networks(texts, sides, part_of(progress, 0.62, 1))
    stems = _pair_stems(dictionary, vocabularies)
    parts = [
        LanguageParts(side.counts, side.ranks, stems[n], *models[n], networks[n], boundaries[n])
        for n, side in enumerate(sides)
    ]
    owners = sorted(set(data.memories.values()))
    component = Component(owners, corpus, trained, aligner, dictionary, spelling, style, *parts)
    return component, vocabularies


def _side(forms: Array, vocabulary: Vocabulary, trained: int) -> _Side:
    used = forms[: sentence_starts(forms)[trained]]
    counts = np.bincount(vocabulary.table["word"][used], minlength=len(vocabulary.counts))
    counts[END] = 0
    vocabulary.use_counts([counts])
    ranks = ranks_of(counts)
    return _Side(counts.astype(np.int32), ranks, classified(vocabulary.table, ranks), used)


def _listed_pairs(evidence: Evidence, words: Sequence[Words], vocabularies: Vocabularies) -> Array:
    both = vocabularies["ja"], vocabularies["en"]
    return np.concatenate(
        (
            stem_pairs(evidence.dictionary, *both),
            learned_stem_pairs(evidence.learned, *both),
            cognate_pairs([side.forms for side in words], both, by_sound=True),
        )
    )


def _indexed(japanese: Words, english: Words, links: Array) -> tuple[Text, Text]:
    ja, en, strength = links["japanese"], links["english"], links["strength"]
    with ThreadPoolExecutor(len(LANGUAGES)) as threads:
        first = threads.submit(build_text, *japanese, ja, en, strength, english.forms)
        second = threads.submit(build_text, *english, en, ja, strength, japanese.forms)
    return first.result(), second.result()


def _pair_stems(dictionary: WordDictionary, vocabularies: Vocabularies) -> list[Array]:
    return [
        vocabularies[name].table["stem"][vocabularies[name].usual_forms[dictionary.pairs[side]]]
        for name, side in zip(LANGUAGES, ("japanese", "english"), strict=True)
    ]


def _language_models(
    side: _Side,
) -> tuple[LanguageModel, LanguageModel, LanguageModel, LanguageModel]:
    content = side.forms[side.table["content"][side.forms] | (side.forms == END_FORM)]
    return (
        kneser_ney.estimate(modelled_words(side.table, side.ranks)[side.forms], MAX_ORDER),
        kneser_ney.estimate(side.table["for_classes"][side.forms], MAX_ORDER),
        kneser_ney.estimate(side.table["word"][side.forms], _PAPER_ORDER),
        kneser_ney.estimate(side.table["stem"][content] + END, _COLLOCATION_ORDER),
    )


def _train_networks(texts: list[Text], sides: list[_Side], progress: Progress) -> list[WordNetwork]:
    """Into Japanese, then into English."""
    japanese, english = (
        NetworkSide(text, side.table, max(int(side.ranks.max()) + 1, FIRST_WORD))
        for text, side in zip(texts, sides, strict=True)
    )
    trainers = [NetworkTrainer(english, japanese, False), NetworkTrainer(japanese, english, True)]
    steps = [trainer.steps() for trainer in trainers]
    with ThreadPoolExecutor(len(trainers)) as threads:
        done: list[float | None] = [0]
        while running := [share for share in done if share is not None]:
            progress("Learning word choice", min(running))
            done = list(threads.map(lambda remaining: next(remaining, None), steps))
    return [trainer.network for trainer in trainers]
