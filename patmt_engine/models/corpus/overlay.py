"""Aligns and indexes examples with a trained model, so that they count without training."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, concatenate
from patmt_engine.models.alignment.aligner import Words, align
from patmt_engine.models.alignment.cognates import cognate_pairs
from patmt_engine.models.alignment.dictionary_evidence import (
    learned_stem_pairs,
    stem_pairs,
)
from patmt_engine.models.alignment.identical_words import equal_places, with_equals
from patmt_engine.models.alignment.roles import stem_roles
from patmt_engine.models.corpus.suffix_array import INDEX_DEPTH, Corpus, Text, build_text
from patmt_engine.models.corpus.tokenising import (
    LANGUAGES,
    Example,
    read_batch,
    without_opening_capital,
)
from patmt_engine.models.corpus.vocabulary import END_FORM, Form, Vocabulary
from patmt_engine.models.corpus.word_classes import classified
from patmt_engine.models.hashing import pair_hashes
from patmt_engine.models.model import Model
from patmt_engine.text.tokens import Pos

LookUp = Callable[[set[str]], Iterable[tuple[str, str]]]
"""Gives the dictionaries' Japanese and English for some Japanese words."""

_FEW_EXAMPLES = 5


class Aligned(NamedTuple):
    ids: Array
    japanese: Words
    english: Words
    links: Array


def read_examples(model: Model, examples: Sequence[Example]) -> tuple[Array, Words, Words]:
    """The ids of those that can be aligned, and their Japanese and English words."""
    batch = read_batch(examples)
    sides = []
    for language in LANGUAGES:
        vocabulary = model.vocabularies[language]
        numbers = [
            vocabulary.number(_in_usual_case(form, vocabulary) if opens else form)
            for form, opens in batch.occurrences[language]
        ]
        forms = np.array([END_FORM, *numbers], np.int32)[batch.numbers[language]]
        sides.append(Words(forms, vocabulary.table))
    return np.array(batch.ids, np.int64), sides[0], sides[1]


def align_examples(
    model: Model,
    examples: Sequence[Example],
    look_up: LookUp,
    learned: Iterable[tuple[str, str]] = (),
) -> Aligned:
    """`learned` are pairs of words that confirmations showed to be in these examples."""
    ids, *sides = read_examples(model, examples)
    japanese, english = model.vocabularies["ja"], model.vocabularies["en"]
    words = [japanese.form(form).word for form in set(sides[0].forms.tolist()) - {END_FORM}]
    rare = {w.lemma for w in words if w.content and japanese.count(w.key) < _FEW_EXAMPLES}
    entries = list(look_up(rare)) if rare else []
    evidence = stem_pairs(entries, japanese, english)
    taught = learned_stem_pairs(learned, japanese, english)
    equals = equal_places([side.forms for side in sides], (japanese, english), dict(entries))
    same = pair_hashes(
        *(table["stem"][forms[equals[:, n]]] for n, (forms, table) in enumerate(sides))
    )
    alike = cognate_pairs([side.forms for side in sides], (japanese, english), by_sound=False)
    evidence = np.concatenate((evidence, taught, same, alike))
    roles = [stem_roles(sides[0].forms, japanese), stem_roles(sides[1].forms, english)]
    components = list(model.components.values())
    own = [
        _own_table(s, components[0].parts(n).ranks) for s, n in zip(sides, LANGUAGES, strict=True)
    ]
    links = align([each.aligner for each in components], own[0], own[1], evidence, roles)
    return Aligned(ids, sides[0], sides[1], with_equals(links, equals))


def _own_table(words: Words, ranks: Array) -> Words:
    """With a classified table of just their forms."""
    used, forms = np.unique(np.insert(words.forms, 0, END_FORM), return_inverse=True)
    return Words(forms[1:].astype(np.int32), classified(words.table.take(used), ranks))


def _in_usual_case(form: Form, vocabulary: Vocabulary) -> Form:
    usual = vocabulary.usual_form(form.word.key)
    if usual and form.word.pos != Pos.PLACEABLE and usual.written.lower() == form.written.lower():
        return form._replace(written=usual.written)
    return without_opening_capital(form)


class Overlay:
    """A corpus that grows. New examples are merged into its index, which is never sorted again."""

    def __init__(self) -> None:
        self.corpus: Corpus | None = None
        """None while it has no example in use."""
        self.withdrawn = np.zeros(0, bool)
        self._indexes: list[_Index] = []

    def ids(self) -> Array:
        return self.corpus.ids[~self.withdrawn] if self.corpus else np.zeros(0, np.int64)

    def add(self, aligned: Aligned, memories: Array) -> None:
        ids, japanese, english, links = aligned
        if not len(ids):
            return
        ja, en, strength = links["japanese"], links["english"], links["strength"]
        new = [
            _indexed(build_text(*japanese, ja, en, strength, english.forms)),
            _indexed(build_text(*english, en, ja, strength, japanese.forms)),
        ]
        self.withdrawn = np.concatenate((self.withdrawn, np.zeros(len(ids), bool)))
        if self.corpus:
            ids = np.concatenate((self.corpus.ids, ids))
            memories = np.concatenate((self.corpus.memories, memories))
            new = [_merged(*both) for both in zip(self._indexes, new, strict=True)]
        self._set(ids, memories, new)

    def withdraw(self, ids: Array) -> None:
        if not self.corpus or not (gone := np.isin(self.corpus.ids, ids)).any():
            return
        self.withdrawn = self.withdrawn | gone
        if self.withdrawn.all():
            self.corpus, self.withdrawn, self._indexes = None, np.zeros(0, bool), []
        else:
            self._set(*self.corpus[:2], [_without(index, gone) for index in self._indexes])

    def _set(self, ids: Array, memories: Array, indexes: list["_Index"]) -> None:
        self.corpus, self._indexes = (
            Corpus(ids, memories, indexes[0].text, indexes[1].text),
            indexes,
        )


class _Index(NamedTuple):
    text: Text
    keys: Array
    """For each suffix, its first words as bytes that sort as the words do."""


def _indexed(text: Text) -> _Index:
    padded = np.concatenate((text.tokens["word"], np.zeros(INDEX_DEPTH, np.int32)))
    words = padded[text.suffixes[:, None] + np.arange(INDEX_DEPTH)].astype(">u4")
    keys = words.view(f"S{4 * INDEX_DEPTH}").ravel()
    order = np.argsort(keys, kind="stable")
    return _selected(_Index(text, keys), order)


def _selected(index: _Index, which: Array) -> _Index:
    tokens, starts, suffixes, sentences = index.text
    return _Index(Text(tokens, starts, suffixes[which], sentences[which]), index.keys[which])


def _without(index: _Index, gone: Array) -> _Index:
    return _selected(index, ~gone[index.text.suffix_sentences])


def _merged(first: _Index, second: _Index) -> _Index:
    old, new = first.text, second.text
    places = np.searchsorted(first.keys, second.keys)
    text = Text(
        concatenate(old.tokens, new.tokens),
        np.concatenate((old.starts, new.starts[1:] + len(old.tokens))),
        np.insert(old.suffixes, places, new.suffixes + len(old.tokens)),
        np.insert(old.suffix_sentences, places, new.suffix_sentences + len(old.starts) - 1),
    )
    return _Index(text, np.insert(first.keys, places, second.keys))
