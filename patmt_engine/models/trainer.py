"""Runs the stages of training in order."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.aligner import Words, train_aligner
from patmt_engine.models.alignment.dictionary_evidence import learned_stem_pairs, stem_pairs
from patmt_engine.models.alignment.word_dictionary import count_word_pairs
from patmt_engine.models.boundary_model import train_boundary_model
from patmt_engine.models.copy_classifier import rare_words, train_spelling
from patmt_engine.models.corpus.suffix_array import Corpus, build_text
from patmt_engine.models.corpus.tokenising import LANGUAGES, Example, read_corpus
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.models.lm import kneser_ney
from patmt_engine.models.lm.language_model import MAX_ORDER, LanguageModel
from patmt_engine.models.model import LanguageParts, Model
from patmt_engine.models.neural.network_training import NetworkSide, NetworkTrainer
from patmt_engine.models.neural.word_network import WordNetwork
from patmt_engine.progress import Progress, part_of
from patmt_engine.results import Language
from patmt_engine.text.tokens import other_language

_PAPER_ORDER = 3


def train(
    examples: Sequence[Example],
    dictionary: Iterable[tuple[str, str]],
    progress: Progress,
    learned: Iterable[tuple[str, str]] = (),
) -> Model:
    """Both directions at once. Dictionary pairs and learned words guide the alignment."""
    ids, vocabularies, forms = read_corpus(examples, part_of(progress, 0, 0.2))
    progress("Reading the dictionaries", 0.2)
    evidence = stem_pairs(dictionary, vocabularies["ja"], vocabularies["en"])
    taught = learned_stem_pairs(learned, vocabularies["ja"], vocabularies["en"])
    evidence = np.concatenate((evidence, taught))
    japanese, english = (Words(forms[name], vocabularies[name].table) for name in LANGUAGES)
    aligner, links = train_aligner(japanese, english, evidence, part_of(progress, 0.25, 0.5))
    progress("Indexing the examples", 0.5)
    corpus = _build_corpus(ids, japanese, english, links)
    words = [corpus.text(language).tokens["word"] for language in LANGUAGES]
    word_dictionary = count_word_pairs(words[0], words[1], links)
    progress("Building the language models", 0.55)
    with ThreadPoolExecutor(len(LANGUAGES)) as threads:
        language_models = list(threads.map(_language_models, (japanese, english)))
        texts = [corpus.japanese, corpus.english]
        tables = [japanese.table, english.table]
        wholeness = list(threads.map(train_boundary_model, texts, texts[::-1], tables))
    spelling = train_spelling(rare_words(corpus, vocabularies["ja"], vocabularies["en"]))
    networks = _train_networks(corpus, vocabularies, part_of(progress, 0.62, 1))
    parts = [
        LanguageParts(
            vocabularies[language], *language_models[index], networks[index], wholeness[index]
        )
        for index, language in enumerate(LANGUAGES)
    ]
    return Model(corpus, aligner, word_dictionary, spelling, *parts)


def _build_corpus(ids: Array, japanese: Words, english: Words, links: Array) -> Corpus:
    ja, en, strength = links["japanese"], links["english"], links["strength"]
    with ThreadPoolExecutor(len(LANGUAGES)) as threads:
        first = threads.submit(build_text, *japanese, ja, en, strength, english.forms)
        second = threads.submit(build_text, *english, en, ja, strength, japanese.forms)
    return Corpus(np.asarray(ids, np.int64), first.result(), second.result())


def _language_models(words: Words) -> tuple[LanguageModel, LanguageModel, LanguageModel]:
    return (
        kneser_ney.estimate(words.table["for_language_model"][words.forms], MAX_ORDER),
        kneser_ney.estimate(words.table["for_classes"][words.forms], MAX_ORDER),
        kneser_ney.estimate(words.table["word"][words.forms], _PAPER_ORDER),
    )


def _train_networks(
    corpus: Corpus, vocabularies: dict[Language, Vocabulary], progress: Progress
) -> list[WordNetwork]:
    """Into Japanese, then into English."""
    sides = {
        name: NetworkSide(corpus.text(name), vocabulary.table, len(vocabulary.counts))
        for name, vocabulary in vocabularies.items()
    }
    trainers = [
        NetworkTrainer(sides[other_language(to)], sides[to], to == "en") for to in LANGUAGES
    ]
    steps = [trainer.steps() for trainer in trainers]
    with ThreadPoolExecutor(len(trainers)) as threads:
        done: float | None = 0
        while done is not None:
            progress("Learning word choice", done)
            done, _ = threads.map(lambda remaining: next(remaining, None), steps)
    return [trainer.network for trainer in trainers]
