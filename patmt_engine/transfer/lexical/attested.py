"""The translations that the aligned examples give a word, with their counts."""

from collections.abc import Iterator

from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.results import Span
from patmt_engine.text import lexicon
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.lexical.derivation import adverb_of
from patmt_engine.transfer.lexical.evidence import Evidence, PhraseEvidence
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import Sense

_UNCONFIRMED = 0.5
"""For an aligned word that no dictionary gives."""
_FEWEST_LINKS, _SMALLEST_SHARE = 3, 0.15
_FEWEST_OWN = 2
_LONGEST_PHRASE = 3
_CATEGORIES = {"noun": "noun", "verb": "verb", "adjective": "adj", "adverb": "adv"}
_MODIFYING = (Pos.NOUN, Pos.NAME, Pos.ADJECTIVE)


class Attested:
    def __init__(self, source: SourceSentence, usage: Usage, evidence: Evidence) -> None:
        self._source, self._usage, self._evidence = source, usage, evidence

    def senses(self, span: Span, kind: str, known: dict[str, Sense]) -> list[Sense]:
        """`known` are the dictionaries' senses. Any other needs more evidence."""
        counts: dict[str, float] = {}
        for english, phrase in self._phrases(span, kind):
            counts[english] = counts.get(english, 0) + phrase.support
        if span[1] - span[0] == 1:
            for english, count in self._word_counts(self._source.words[span[0]], kind).items():
                counts[english] = max(counts.get(english, 0), count)
        counts = _credited_to_glosses(counts, known)
        total, senses = sum(counts.values()), []
        for english, count in counts.items():
            confirmed = english.lower() in known
            if confirmed or (count >= _FEWEST_LINKS and count >= _SMALLEST_SHARE * total):
                cited = self._evidence.citations(span, english.split()[-1 if kind == "noun" else 0])
                provenance = Provenance("example", examples=cited)
                weight = count * (1 if confirmed else _UNCONFIRMED)
                senses.append(Sense(english, weight, provenance))
            elif not known and count >= 0.5 * total:
                senses.append(Sense(english, count, Provenance("example")))
        return senses

    def own_senses(self, span: Span, kind: str) -> list[Sense]:
        """What the user's own examples say more than once, with their number."""
        cited: dict[str, list[int]] = {}
        for english, phrase in self._phrases(span, kind):
            cited.setdefault(english, []).extend(phrase.own_examples)
        return [
            Sense(english, len(ids), Provenance("example", examples=tuple(dict.fromkeys(ids))))
            for english, ids in cited.items()
            if len(set(ids)) >= _FEWEST_OWN
        ]

    def _word_counts(self, word: Word, kind: str) -> dict[str, float]:
        counts: dict[str, float] = {}
        for partner, count in self._usage.translations(word):
            if english := self._lemma(partner, kind):
                counts[english] = counts.get(english, 0) + count
        return counts

    def _phrases(self, span: Span, kind: str) -> Iterator[tuple[str, PhraseEvidence]]:
        """The pattern engine's phrase pairs, without their articles and inflection."""
        for phrase in self._evidence.phrases(*span):
            words = [f for f in phrase.forms if f.word.key not in word_class("determiners")]
            if not words or len(words) > _LONGEST_PHRASE or not words[0].word.content:
                continue
            head = len(words) - 1 if kind == "noun" else 0
            rest = words[:head] + words[head + 1 :]
            lemma = self._lemma(words[head].word, kind)
            fits = (Pos.PARTICLE, Pos.ADVERB) if kind == "verb" else _MODIFYING
            if lemma and all(form.word.pos in fits for form in rest):
                texts = (lemma if n == head else form.written for n, form in enumerate(words))
                yield " ".join(texts), phrase

    def _lemma(self, word: Word, kind: str) -> str:
        if word.pos == Pos.NAME:
            return self._usage.spelling(word.key) if kind == "noun" else ""
        if word.pos not in (Pos.NOUN, Pos.VERB, Pos.ADJECTIVE, Pos.ADVERB) or word.negative:
            return ""
        lemmas = lexicon.lemmas(word.key)
        if kind == "noun" and word.pos != Pos.NOUN and word.form not in ("VB", "VBP"):
            return ""
        if own := lemmas.get(_CATEGORIES.get(kind, "adv")):
            return word.key if kind == "adverb" else own[0]
        if kind == "adverb" and "adj" in lemmas:
            return adverb_of(lemmas["adj"][0])
        return word.key if kind == "noun" and not lemmas else ""


def _credited_to_glosses(counts: dict[str, float], known: dict[str, Sense]) -> dict[str, float]:
    """高校 is aligned with `high` and with `school`; both count for the gloss `high school`."""
    glosses = sorted(known.values(), key=lambda sense: -sense.probability)
    credited: dict[str, float] = {}
    for english, count in counts.items():
        whole = (sense.english for sense in glosses if _has_word(sense.english, english))
        key = english if english.lower() in known else next(whole, english)
        credited[key] = max(credited.get(key, 0), count)
    return credited


def _has_word(gloss: str, word: str) -> bool:
    words = gloss.lower().split()
    return len(words) in (2, 3) and (word in words or word + "s" in words)
