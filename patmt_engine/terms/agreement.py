"""Whether two phrases have the same grammar, beyond sharing their main words.

The paper's check asks only that most Japanese words be found in the English. In short sentences
that lets through a phrase with its negation, with another tense, or with half of a clause.
"""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from patmt_engine.terms.dictionary_check import Matching
from patmt_engine.terms.edges import listed
from patmt_engine.text.english_words import listed_bases
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Pos, Word

_PAST = listed("VBD VBN")
_PARTICIPLES = _PAST | {"VBG"}
_VERBAL = _PARTICIPLES | {"VB", "VBZ"}
_COMPARED = listed("JJR JJS RBR RBS")
_ASKING = listed("do does did")
_JOINING_PARTICLES = listed("の と や か")
_SUBJECT_PARTICLES = listed("は が")
_PASSIVES = listed("れる られる")
_CALLING_FOR_NEGATION = ("必ずしも", "決して", "全然", "めったに", "しか", "何も", "誰も", "何の")
_NOUNS = (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.AFFIX, Pos.NUMBER, Pos.VERBATIM)
_OPENING_A_NOUN_PHRASE = (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.ADJECTIVE, Pos.DETERMINER)
_TAGS = Memo[Word, frozenset[str]](
    lambda word: frozenset([word.form, *(tag for _, tag in listed_bases(word.key))])
)
"""All that an English word can be."""


class Comparison:
    """The "free" words are those that no dictionary entry excuses: 仕方ない needs no "not"."""

    def __init__(self, japanese: Sequence[Word], english: Sequence[Word], found: Matching) -> None:
        self._japanese, self._english, self._found = japanese, english, found
        self._free_japanese = [w for n, w in enumerate(japanese) if n not in found.in_entry]
        self._free_english = [w for n, w in enumerate(english) if n not in found.literal]
        self._is_clause = _is_predicate(japanese[-1])
        self._is_one_entry = len(found.literal) == len(english) and (
            len(japanese) == 1 or not self._free_japanese
        )

    def agrees(self) -> bool:
        if self._is_clause:
            is_whole = self._has_verb() and self._keeps_subject()
        else:
            is_whole = self._is_phrase() and self._hangs_together() and self._is_in_order()
        return (
            is_whole
            and not self._lacks_noun()
            and self._same_polarity()
            and self._same_role()
            and self._same_tense()
        )

    def _same_polarity(self) -> bool:
        if self._is_one_entry:
            return True
        japanese, english = (
            any(word.negative for word in side) for side in (self._japanese, self._english)
        )
        text = "".join(word.key for word in self._japanese)
        if not japanese and any(word in text for word in _CALLING_FOR_NEGATION):
            return False
        free = (*self._free_japanese, *self._free_english)
        return japanese == english or not any(word.negative for word in free)

    def _lacks_noun(self) -> bool:
        """As in "is a difficult"."""
        english = self._english
        after_article = takewhile(lambda word: word.key not in ("a", "an"), reversed(english))
        modifiers = [word.pos in (Pos.ADJECTIVE, Pos.ADVERB) for word in after_article]
        return len(modifiers) < len(english) and all(modifiers) and "NN" not in _TAGS[english[-1]]

    def _same_role(self) -> bool:
        """A particle goes with a preposition, an adverbial form with an adverb, and so on."""
        english, last = self._english, self._japanese[-1]
        prepositions = [word.pos is Pos.PARTICLE for word in english]
        is_turned = self._found.japanese.get(len(self._japanese) - 1) == 0
        if self._is_one_entry and is_turned and not last.form.startswith("連用形-一般"):
            return True
        if prepositions[:2] == [True, True] and english[1].key != "of":
            return False
        if last.pos is Pos.PARTICLE:
            return prepositions[0] and is_turned
        is_adverb = english[-1].key.endswith("ly") and english[-1].pos is Pos.ADVERB
        if last.form.startswith("連用形"):
            return is_adverb
        if last.key == "な" and not _TAGS[english[-1]] & {"JJ", *_PARTICIPLES}:
            return False
        return not prepositions[0] and (self._is_clause or not is_adverb)

    def _has_verb(self) -> bool:
        """Whether the English has the verb that a Japanese predicate calls for."""
        japanese, english, free = self._japanese, self._english, self._free_japanese
        if any(word.pos is Pos.AUXILIARY for word in english):
            is_to = any(a.lemma == "be" and b.key == "to" for a, b in pairwise(english))
            return not is_to and english[0].key not in ("having", "been")
        if any(a.key in ("が", "に") and b.standard in ("有る", "居る") for a, b in pairwise(free)):
            return False
        if any(a.pos in _NOUNS and b.standard in ("だ", "です") for a, b in pairwise(japanese)):
            return self._is_one_entry
        if any(word.pos is Pos.VERB for word in japanese):
            is_passive = any(word.standard in _PASSIVES for word in free)
            has_argument = any(word.key in ("は", "が", "を") for word in free)
            verbs = [word for word in english if _TAGS[word] & _VERBAL]
            is_surely_verb = any(word.pos is Pos.VERB for word in verbs) or len(english) == 1
            return bool(verbs) and is_surely_verb and not (is_passive and has_argument)
        is_adjective = any(word.pos is Pos.ADJECTIVE for word in japanese)
        return is_adjective and not any(w.pos in (Pos.PARTICLE, Pos.DETERMINER) for w in free)

    def _keeps_subject(self) -> bool:
        """Whether the English has not lost the subject, or the "there", before its verb."""
        first = self._english[0]
        for place, (word, particle) in enumerate(pairwise(self._japanese)):
            if particle.key in _SUBJECT_PARTICLES and place + 1 not in self._found.in_entry:
                partner = self._english[self._found.japanese.get(place, 0)]
                is_demoted = word.pos is Pos.PRONOUN and partner.form == "PRP$"
                if first.lemma == "be" or first.key in _ASKING or is_demoted:
                    return False
        return True

    def _is_phrase(self) -> bool:
        """Whether neither side is a piece of a clause."""
        japanese, english, free = self._japanese, self._english, self._free_japanese
        if english[0].pos is Pos.AUXILIARY or any(word.key == "は" for word in free):
            return False
        if japanese[-1].key == "な":
            return not any(word.pos in (Pos.PARTICLE, Pos.DETERMINER) for word in free)
        has_verb = any(word.pos is Pos.AUXILIARY and word.key != "'s" for word in english)
        return not has_verb or any(map(_is_predicate, japanese))

    def _hangs_together(self) -> bool:
        """Whether no word of a Japanese phrase depends on one that comes after the phrase."""
        japanese = self._japanese
        wanted: set[Pos] = set()
        for place, word in enumerate(japanese):
            if word.pos is Pos.VERB:
                wanted -= {Pos.VERB, Pos.ADJECTIVE}
            elif word.pos is Pos.ADJECTIVE:
                wanted.discard(Pos.ADJECTIVE)
            elif word.pos in _NOUNS:
                wanted.discard(Pos.NOUN)
            is_inside_entry = {place, place + 1} <= self._found.in_entry
            if japanese[place + 1 :] and not is_inside_entry:
                wanted.update(_heads(word, japanese[place + 1], japanese[-1]))
        return not wanted

    def _is_in_order(self) -> bool:
        """Nouns side by side keep their order in a compound, but not in "Europe next week"."""
        japanese, partners = self._japanese, self._found.japanese
        keys = {word.key for word in self._english}
        if self._is_one_entry:
            return True
        if japanese[1:] and japanese[-1].pos is Pos.PRONOUN and keys.isdisjoint(("and", "or")):
            return False
        if any(word.key == "と" for word in japanese[:-1]) and "with" in keys:
            return any(word.key == "の" for word in japanese)
        return "of" in keys or not any(
            (word.pos in _NOUNS or word.key == "か")
            and following.pos in _OPENING_A_NOUN_PHRASE
            and partners.get(place + 1, len(self._english)) < partners.get(place, 0)
            for place, (word, following) in enumerate(pairwise(japanese))
        )

    def _same_tense(self) -> bool:
        english, lexemes = self._english, {word.standard for word in self._free_japanese}
        forms = {word.form for word in self._free_english if not self._is_tenseless(word)}
        is_past, is_passive = "た" in lexemes, bool(lexemes & _PASSIVES)
        if (is_past or is_passive) and not any(_TAGS[word] & _PAST for word in english):
            return False
        if not is_past and any(w.pos is Pos.AUXILIARY and w.form == "VBD" for w in english):
            return False
        if forms & _PAST and not (is_past or is_passive or "居る" in lexemes):
            return False
        if "VBG" in forms and "居る" not in lexemes:
            return False
        is_volitional = any(word.form.startswith("意志推量形") for word in self._free_japanese)
        return not is_volitional and not forms & _COMPARED

    def _is_tenseless(self, word: Word) -> bool:
        """Whether it is a participle in a noun phrase, such as "cooling fan"."""
        if self._is_clause or word.form not in _PARTICIPLES:
            return False
        modifies = any(a == word and b.pos is Pos.NOUN for a, b in pairwise(self._english))
        return modifies or (word.form == "VBG" and len(self._english) + len(self._japanese) > 2)


def _is_predicate(word: Word) -> bool:
    return bool(word.form) and word.key not in ("な", "に") and not word.form.startswith("連用形")


def _heads(word: Word, following: Word, last: Word) -> list[Pos]:
    """What must come after a word, if anything. A verb will do where an adjective is wanted."""
    if word.pos is Pos.DETERMINER or word.key == "の":
        return [Pos.NOUN]
    if word.pos is Pos.PARTICLE:
        is_range = word.key == "から" and last.key == "まで"
        if word.key in _JOINING_PARTICLES or following.key == "の" or is_range:
            return []
        return [Pos.ADJECTIVE if word.key in ("が", "より", "も") else Pos.VERB]
    is_adverbial = word.form.startswith("連用形") and following.pos is not Pos.AUXILIARY
    return [Pos.ADJECTIVE] if word.pos is Pos.ADVERB or is_adverbial else []
