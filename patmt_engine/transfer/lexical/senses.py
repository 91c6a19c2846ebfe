"""The translations of one word, from the dictionaries, the examples and the formal vocabulary.

Each source lends counts. The user's dictionaries outweigh the user's examples, these the formal
vocabulary, and that the starter data, whose examples are conversational.
"""

import unicodedata
from collections.abc import Iterable, Sequence, Set

from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.dictionary.lookup import is_homophone, is_misread
from patmt_engine.grammar.loanwords import GUESSED, guess_loanword
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.models.alignment.transliteration import sounds_alike
from patmt_engine.results import Span
from patmt_engine.store import Match
from patmt_engine.text import lexicon
from patmt_engine.text.formal_vocabulary import Listed, vocabulary
from patmt_engine.text.frequencies import zipf
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.romanise import romanise
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.analysis.numerals import labelled_acronym
from patmt_engine.transfer.lexical.attested import Attested
from patmt_engine.transfer.lexical.derivation import adverb_of, verb_of
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import Required, SourceSentence
from patmt_engine.transfer.tree import Sense

_SENSES = 6
_SOUNDS_ALIKE, _AS_IN_PATTERNS, _MISREAD = 2.0, 4.0, 0.2
_DICTIONARY_COUNT = 4.0
_LISTED_COUNT = 20.0
_SENSES_OF_GLOSSARY = 3
"""A dictionary with more senses of a word is a general one, and outweighs nothing."""
_OUTWEIGHING = 2.0
_LISTED = Provenance("rule", note="from patmt's formal vocabulary")
_FIXED = frozenset(["fixed"])
_OWN = frozenset(["own"])
_NOUN_LIKE = ("noun", "suru noun", "name", "pronoun", "number", "counter", "suffix", "prefix", "")


class Senses:
    def __init__(
        self,
        source: SourceSentence,
        usage: Usage,
        evidence: Evidence,
        bans: Sequence[tuple[str, str]],
        by_patterns: Set[str],
    ) -> None:
        """`by_patterns` are the lemmas that the patterns chose, which saw each word's context."""
        self._source, self._by_patterns = source, by_patterns
        self._attested = Attested(source, usage, evidence)
        self._bans = {(japanese, english.lower()) for japanese, english in bans}

    def of(self, span: Span, kind: str, listed: Listed | None = None) -> list[Sense]:
        """The likeliest first, or none for an unknown word. `listed` overrides the vocabulary."""
        if fixed := self._fixed(span, kind):
            return fixed
        spellings = self._source.spellings(*span, verb=kind == "verb")
        found = self._from_dictionaries(spellings, kind, self._source.words[slice(*span)])
        for sense in self._attested.senses(span, kind, found):
            _add(found, sense)
        preferred = [sense for sense in found.values() if "preferred" in sense.traits]
        preferred = preferred if len(preferred) <= _SENSES_OF_GLOSSARY else []
        if listed := listed or self.listed(span, kind):
            count, traits = _LISTED_COUNT + _total(found.values()), listed.traits | {"listed"}
            for rank, english in enumerate(listed.english):
                _add(found, Sense(english, count * 0.5**rank, _LISTED, listed.frame, traits))
        found = {key: self._in_context(sense, spellings[0]) for key, sense in found.items()}
        for stronger in (self._attested.own_senses(span, kind), preferred):
            scale = _OUTWEIGHING * max(_total(found.values()), 1)
            for sense in _normalised(stronger):
                _add(found, sense._replace(probability=scale * sense.probability))
        permitted = [
            sense
            for sense in found.values()
            if not any((each, sense.english.lower()) in self._bans for each in spellings)
        ]
        return _normalised(permitted)

    def _in_context(self, sense: Sense, japanese: str) -> Sense:
        odds = _SOUNDS_ALIKE if sounds_alike(japanese, sense.english) else 1
        odds *= (
            1 if self._by_patterns.isdisjoint(sense.english.lower().split()) else _AS_IN_PATTERNS
        )
        return sense._replace(probability=odds * sense.probability)

    def is_own(self, span: Span, kind: str) -> bool:
        """Whether the user's examples translate it as one."""
        return bool(self._attested.own_senses(span, kind))

    def listed(self, span: Span, kind: str) -> Listed | None:
        table = vocabulary().get(kind, {})
        spellings = self._source.spellings(*span, verb=kind == "verb")
        return next((table[spelling] for spelling in spellings if spelling in table), None)

    def is_adjectival(self, span: Span) -> bool:
        """Whether a noun that modifies another is an adjective in English."""
        if required := self._source.required.get(span):
            return required.pos == "adjective"
        if self.listed(span, "adjective"):
            return True
        matches = self._source.entries(self._source.key(*span))[:1]
        return not self.listed(span, "noun") and any(m.entry.pos == "adjective" for m in matches)

    def name(self, span: Span) -> list[Sense]:
        """A name in katakana may be any foreign word; one in kanji is not what its kanji mean."""
        sentence, found = self._source.sentence, self.of(span, "noun")
        in_kanji = not "ァ" <= self._source.key(*span)[0] <= "ー" and not self.listed(span, "noun")
        kept = [each for each in found if not (in_kanji and each.english.islower()) or each.traits]
        spelled = romanise(sentence.text, sentence.tokens[slice(*span)])
        provenance = Provenance("rule", note="romanised from its reading", unknown=not found)
        return _normalised(kept) or [Sense(spelled or sentence.written(*span), 1.0, provenance)]

    def unknown(self, span: Span) -> list[Sense]:
        sentence = self._source.sentence
        if self._source.words[span[0]].pos in (Pos.PARTICLE, Pos.AUXILIARY):
            return [Sense("", 1.0, Provenance("glue", note="left out"))]
        if guess := guess_loanword(self._source.key(*span), self._source.glossary):
            return [Sense(guess, 1.0, GUESSED)]
        if parts := self._by_parts(self._source.key(*span)):
            return [Sense(parts, 1.0, GUESSED)]
        return [Sense(sentence.written(*span), 1.0, Provenance("copied", unknown=True), {}, _FIXED)]

    def _by_parts(self, key: str) -> str:
        """Two dictionary words that the tokenizer took for one."""
        for cut in range(len(key) - 1, 0, -1) if "一" <= key[0] <= "龥" else ():
            glosses = [self._first_gloss(part) for part in (key[:cut], key[cut:])]
            if all(glosses):
                return " ".join(glosses)
        return ""

    def _first_gloss(self, key: str) -> str:
        listed = vocabulary()["noun"].get(key) or vocabulary()["suffix"].get(key)
        if listed and "X" not in listed.english[0]:
            return listed.english[0]
        senses = _normalised(list(self._from_dictionaries([key], "noun").values()))
        return senses[0].english if senses else ""

    def _required(self, span: Span, kind: str, required: Required) -> Sense:
        listed = self.listed(span, kind) or Listed(())
        sense = Sense(
            required.english, 1.0, required.provenance, listed.frame, listed.traits | _OWN
        )
        if kind != "verb":
            return sense
        english = required.english.removeprefix("to ")
        first, space, rest = english.partition(" ")
        is_verb = required.pos == "verb" or bool(self._source.words[span[1] - 1].form)
        if is_verb or first in lexicon.lemmas(first).get("verb", ()):
            return sense._replace(english=english)
        bases = lexicon.lemmas(first).get("verb") if first.endswith("ing") else None
        return sense._replace(english=bases[0] + space + rest) if bases else performed(sense)

    def _fixed(self, span: Span, kind: str) -> list[Sense]:
        if required := self._source.required.get(span):
            return [self._required(span, kind, required)]
        words, text = self._source.words[slice(*span)], self._source.sentence.written(*span)
        if quantity := self._source.quantities.get(span):
            provenance = Provenance("rule", note=quantity.note)
            in_digits = any(map(str.isdigit, text)) and quantity.note != "ordinal"
            in_digits &= not text.endswith("つ")
            ranked = sorted(quantity.renderings, key=lambda each: _plainness(each, in_digits))
            if text.endswith("度") and words[0].value not in (1, 2, 3):
                ranked.sort(key=lambda each: "degree" not in each)
            ranked.sort(key=lambda each: not (in_digits and each[0].isdigit() and "people" in each))
            senses = [Sense(each, 0.3**n, provenance, {}, _FIXED) for n, each in enumerate(ranked)]
            return _normalised(senses)
        if any(word.pos == Pos.PLACEABLE for word in words):
            return [Sense(text, 1.0, Provenance("copied"), {}, _FIXED)]
        if labelled := labelled_acronym(unicodedata.normalize("NFKC", text)):
            return [Sense(labelled, 1.0, Provenance("copied"), {}, _OWN | {"labelled"})]
        if not any(has_japanese(word.key) for word in words) or text == "・":
            narrow = unicodedata.normalize("NFKC", text).replace("・", "")
            return [Sense(narrow, 1.0, Provenance("copied"), {}, _FIXED)]
        return []

    def _from_dictionaries(
        self, spellings: Sequence[str], kind: str, words: Sequence[Word] = ()
    ) -> dict[str, Sense]:
        found: dict[str, Sense] = {}
        for place, spelling in enumerate(spellings):
            for match in self._source.entries(spelling):
                english, fit = _as_kind(match.entry.english, match.entry.pos, kind)
                fit *= _MISREAD if is_misread(match.entry, words) else 1
                if english and not (len(words) == 1 and is_homophone(match, words[0])):
                    weight = fit * self._prior(match, english) * 0.3**place
                    traits = frozenset(["preferred"] * (match.entry.priority > 0))
                    _add(found, Sense(english, weight, entry_provenance(match.entry), {}, traits))
        total = _total(found.values())
        return {
            key: sense._replace(probability=_DICTIONARY_COUNT * sense.probability / total)
            for key, sense in found.items()
        }

    def _prior(self, match: Match, english: str) -> float:
        entry, words = match.entry, english.lower().split()
        sense, gloss = divmod(max(entry.rank, 0), 10)
        return float(
            0.45 ** min(sense, 8)
            * 0.7**gloss
            * (1 if entry.common else 0.3)
            * (0.3 if match.by_variant else 1)
            * 0.5 ** max(len(words) - 2, 0)
            * 1.6 ** min(*map(zipf, words), 5)
        )


def performed(noun: Sense) -> Sense:
    """A noun that has to serve as a verb."""
    return noun._replace(english=f"perform {noun.english}", frame={"を": ("of X",)})


def _plainness(rendering: str, in_digits: bool) -> tuple[bool, bool]:
    """A source in digits stays in digits, and the article is left to the noun phrase."""
    in_words = not any(map(str.isdigit, rendering)) and rendering not in ("once", "twice")
    return in_digits and in_words, rendering.startswith("a ")


def _as_kind(english: str, pos: str, kind: str) -> tuple[str, float]:
    """A gloss as the wanted kind of word, and how well it fits."""
    if pos == kind or (kind == "noun" and pos in _NOUN_LIKE):
        return english.removeprefix("to ") if kind == "verb" else english, 1.0
    if kind == "verb":
        if pos in ("adjective", "adverb"):
            return f"be {english}", 0.2
        verb = verb_of(english)
        is_phrase = pos in ("", "expression") and " " in english
        return (
            (verb, 1.0) if verb else (english, 0.5) if is_phrase else (f"perform {english}", 0.02)
        )
    if kind == "adverb" and pos == "adjective":
        return adverb_of(english), 0.7
    return ("", 0.0) if pos in ("particle", "auxiliary", "verb") else (english, 0.3)


def _add(found: dict[str, Sense], sense: Sense) -> None:
    """The counts add up. The source that lent most is the one that the inspector names."""
    if old := found.get(sense.english.lower()):
        main = sense if sense.probability > old.probability else old
        sense = main._replace(
            probability=old.probability + sense.probability,
            frame=sense.frame or old.frame,
            traits=sense.traits | old.traits,
        )
    found[sense.english.lower()] = sense


def _total(senses: Iterable[Sense]) -> float:
    return sum(sense.probability for sense in senses)


def _normalised(senses: list[Sense]) -> list[Sense]:
    kept = sorted(senses, key=lambda sense: -sense.probability)[:_SENSES]
    total = _total(kept)
    return [sense._replace(probability=sense.probability / total) for sense in kept]
