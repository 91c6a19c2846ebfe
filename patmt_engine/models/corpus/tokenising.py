"""Turns the examples' text into numbered words."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.vocabulary import END_FORM, Form, Vocabulary
from patmt_engine.progress import Progress
from patmt_engine.results import Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.english import is_common_word
from patmt_engine.text.headings import is_heading
from patmt_engine.text.tokens import Pos
from patmt_engine.workers import results, worker_processes

Example = tuple[int, str, str]
"""Its id, Japanese and English."""

LANGUAGES: tuple[Language, Language] = ("ja", "en")
_STEP = "Analysing the examples"
_BATCH = 8_000
_OPENERS = frozenset('.?!"(:')
_Occurrence = tuple[Form, bool]
"""A form, and whether its capital may be due to its opening a sentence, or to a heading."""


class Batch(NamedTuple):
    """Examples whose words are numbered by their place in `occurrences`, from 1."""

    ids: list[int]
    occurrences: dict[Language, list[_Occurrence]]
    numbers: dict[Language, Array]


class TokenisedCorpus(NamedTuple):
    ids: Array
    vocabularies: dict[Language, Vocabulary]
    forms: dict[Language, Array]
    """All sentences end to end, each closed by `END_FORM`."""


def read_batch(examples: Sequence[Example]) -> Batch:
    """Analyse examples, leaving out those that are empty or too long to align."""
    ids = []
    seen: dict[Language, dict[_Occurrence, int]] = {"ja": {}, "en": {}}
    numbers: dict[Language, list[int]] = {"ja": [], "en": []}
    for example_id, *texts in examples:
        sides = [analyse(text, language) for text, language in zip(texts, LANGUAGES, strict=True)]
        if not all(0 < len(tokens) <= MAX_WORDS for tokens in sides):
            continue
        ids.append(example_id)
        for language, text, tokens in zip(LANGUAGES, texts, sides, strict=True):
            known, opens = seen[language], language == "en"
            is_titled = opens and is_heading(text, tokens)
            for word, start, end in tokens:
                occurrence = ((text[start:end], word), opens)
                numbers[language].append(known.setdefault(occurrence, len(known) + 1))  # type: ignore[arg-type]
                opens = is_titled or (language == "en" and word.key in _OPENERS)
            numbers[language].append(END_FORM)
    return Batch(
        ids,
        {name: [(Form(*form), opens) for form, opens in seen[name]] for name in LANGUAGES},
        {name: np.array(numbers[name], np.int32) for name in LANGUAGES},
    )


def read_corpus(
    examples: Sequence[Example], vocabularies: dict[Language, Vocabulary], progress: Progress
) -> TokenisedCorpus:
    """Its vocabularies extend the given ones."""
    ids: list[int] = []
    seen: dict[Language, dict[_Occurrence, int]] = {"ja": {}, "en": {}}
    parts: dict[Language, list[Array]] = {name: [np.zeros(0, np.int32)] for name in LANGUAGES}
    progress(_STEP, 0)
    for batch in _batches(examples, lambda: progress(_STEP, len(ids) / len(examples))):
        ids.extend(batch.ids)
        for language, known in seen.items():
            numbers = [known.setdefault(o, len(known) + 1) for o in batch.occurrences[language]]
            parts[language].append(
                np.array([END_FORM, *numbers], np.int32)[batch.numbers[language]]
            )
    reading = TokenisedCorpus(np.array(ids, np.int64), {}, {})
    for language, known in seen.items():
        text = np.concatenate(parts[language])
        times = np.bincount(text, minlength=len(known) + 1)[1:].tolist()
        forms = _in_usual_case(list(known), times)
        reading.vocabularies[language], renumbered = vocabularies[language].extended(forms, times)
        reading.forms[language] = np.insert(renumbered, 0, END_FORM)[text]
    return reading


def without_opening_capital(form: Form) -> Form:
    """How a word that opens a sentence would be written inside one, judged by the word alone."""
    written, word = form
    if word.pos == Pos.PLACEABLE:
        return form
    plain = written[1:] == written[1:].lower() and word.key != "i" and is_common_word(word.key)
    return Form(written.lower(), word) if plain else form


def _batches(examples: Sequence[Example], report: Callable[[], None]) -> Iterator[Batch]:
    if len(examples) <= 2 * _BATCH:
        for start in range(0, len(examples), _BATCH // 10):
            report()
            yield read_batch(examples[start : start + _BATCH // 10])
    else:
        batches = [examples[start : start + _BATCH] for start in range(0, len(examples), _BATCH)]
        with worker_processes() as workers:
            yield from results((workers.submit(read_batch, each) for each in batches), report)


def _in_usual_case(occurrences: list[_Occurrence], times: list[int]) -> list[Form]:
    """Respell each word that opens a sentence as the corpus mostly writes it elsewhere."""
    ranked = sorted(zip(occurrences, times, strict=True), key=lambda counted: counted[1])
    usual = {form.word.key: form.written for (form, opens), _ in ranked if not opens}

    def respelled(form: Form) -> Form:
        if form.word.pos == Pos.PLACEABLE:
            return form
        lowered = without_opening_capital(form)
        return lowered._replace(written=usual.get(form.word.key, lowered.written))

    return [respelled(form) if opens else form for form, opens in occurrences]
