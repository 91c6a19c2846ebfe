"""Whether two phrases have the same grammar, beyond sharing their main words.

The paper's check asks only that most Japanese words be found in the English. In short sentences
that lets through a phrase with its negation, with another tense, or with half of a clause.
"""

from collections.abc import Sequence
from itertools import pairwise, takewhile, zip_longest

from patmt_engine.terms.dictionary_check import Matching
from patmt_engine.text.english_words import listed_bases
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Pos, Word

_PAST = frozenset(("VBD", "VBN"))
_VERBAL = frozenset(("VB", "VBZ", "VBG", *_PAST))
_COMPARED = frozenset(("JJR", "JJS", "RBR", "RBS"))
_ASKING = frozenset(("do", "does", "did"))
_JOINING_PARTICLES = frozenset("のとやか")
_NOUNS = (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.AFFIX, Pos.NUMBER, Pos.VERBATIM)
_OPENING_A_NOUN_PHRASE = (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.ADJECTIVE, Pos.DETERMINER)
_TAGS = Memo[Word, frozenset[str]](
    lambda word: frozenset([word.form, *(tag for _, tag in listed_bases(word.key))])
)
"""All that an English word can be."""


def is_predicate(word: Word) -> bool:
    return bool(word.form) and word.key not in ("な", "に") and not word.form.startswith("連用形")


def agree(japanese: Sequence[Word], english: Sequence[Word], found: Matching) -> bool:
    """Words inside a dictionary entry are excused: 仕方ない needs no "not"."""
    free_japanese = [word for n, word in enumerate(japanese) if n not in found.in_entry]
    free_english = [word for n, word in enumerate(english) if n not in found.literal]
    if _is_negative(japanese) != _is_negative(english) and (
        _is_negative(free_japanese) or _is_negative(free_english)
    ):
        return False
    if is_predicate(japanese[-1]):
        is_whole = _is_clause(japanese, free_japanese, english) and _keeps_subject(
            japanese, english, found
        )
    else:
        is_whole = _is_phrase(free_japanese, english) and _is_in_order(japanese, english, found)
        # In a noun phrase, a participle before a noun has no tense.
        modifiers = {word for word, after in pairwise(english) if after.pos is Pos.NOUN}
        free_english = [w for w in free_english if w not in modifiers and w.form != "VBG"]
    return (
        is_whole
        and not _lacks_noun(english)
        and _same_role(japanese, english, found)
        and _same_tense(free_japanese, english, free_english)
    )


def _is_negative(words: Sequence[Word]) -> bool:
    return any(word.negative for word in words)


def _lacks_noun(english: Sequence[Word]) -> bool:
    """As in "is a difficult"."""
    after_article = takewhile(lambda word: word.key not in ("a", "an"), reversed(english))
    modifiers = [word.pos in (Pos.ADJECTIVE, Pos.ADVERB) for word in after_article]
    return len(modifiers) < len(english) and all(modifiers) and "NN" not in _TAGS[english[-1]]


def _same_role(japanese: Sequence[Word], english: Sequence[Word], found: Matching) -> bool:
    """A closing particle goes with an opening preposition, and an adverbial form with an adverb."""
    last = len(japanese) - 1
    prepositions = [word.pos is Pos.PARTICLE for word in english]
    if len(found.literal) == len(english) and found.japanese.get(last) == 0:
        is_one_entry = len(found.in_entry) == len(japanese) or last == 0
        if is_one_entry and not japanese[last].form.startswith("連用形-一般"):
            return True
    if prepositions[:2] == [True, True] and english[1].key != "of":
        return False
    if japanese[last].pos is Pos.PARTICLE:
        return prepositions[0] and found.japanese.get(last) == 0
    if japanese[last].form.startswith("連用形"):
        return english[-1].key.endswith("ly")
    return not prepositions[0]


def _is_clause(japanese: Sequence[Word], free: Sequence[Word], english: Sequence[Word]) -> bool:
    """Whether the English has the verb that a Japanese predicate calls for."""
    has_auxiliary = any(word.pos is Pos.AUXILIARY for word in english)
    if has_auxiliary:
        return True
    if any(a.key in ("が", "に") and b.standard in ("有る", "居る") for a, b in pairwise(free)):
        return False
    if any(word.pos is Pos.VERB for word in japanese):
        is_passive = any(word.standard in ("れる", "られる") for word in free)
        has_subject = any(word.key in ("は", "が") for word in free)
        verbs = [word for word in english if _TAGS[word] & _VERBAL]
        is_surely_verb = any(word.pos is Pos.VERB for word in verbs) or len(english) == 1
        return bool(verbs) and is_surely_verb and not (is_passive and has_subject)
    is_adjective = any(word.pos is Pos.ADJECTIVE for word in japanese)
    return is_adjective and not any(word.pos in (Pos.PARTICLE, Pos.DETERMINER) for word in free)


def _keeps_subject(japanese: Sequence[Word], english: Sequence[Word], found: Matching) -> bool:
    """Whether the English has not lost the subject, or the "there", before its verb."""
    for place, (word, particle) in enumerate(pairwise(japanese)):
        if particle.key in ("は", "が") and place + 1 not in found.in_entry:
            partner = english[found.japanese.get(place, 0)]
            if (
                english[0].lemma == "be"
                or english[0].key in _ASKING
                or (word.pos is Pos.PRONOUN and partner.form == "PRP$")
            ):
                return False
    return True


def _is_phrase(japanese: Sequence[Word], english: Sequence[Word]) -> bool:
    """Whether nothing in a phrase without a predicate hangs on a word that comes after it."""
    if english[0].pos is Pos.AUXILIARY or any(word.key == "は" for word in japanese):
        return False
    if japanese and japanese[-1].key == "な":
        return not any(word.pos in (Pos.PARTICLE, Pos.DETERMINER) for word in japanese)
    needs_predicate = needs_noun = False
    has_object = any(word.key == "を" for word in japanese)
    for word, following in zip_longest(japanese, japanese[1:]):
        if word.pos is Pos.PARTICLE and following and word.key not in _JOINING_PARTICLES:
            is_range = word.key == "から" and japanese[-1].key == "まで"
            needs_predicate |= following.key != "の" and not is_range
        elif word.pos is Pos.ADVERB or (word.form.startswith("連用形") and following):
            needs_predicate = True
        elif word.pos is Pos.VERB or (word.pos is Pos.ADJECTIVE and not has_object):
            needs_predicate = False
        if word.pos is Pos.DETERMINER or word.key == "の":
            needs_noun = True
        elif word.pos in _NOUNS:
            needs_noun = False
    has_verb = any(word.pos is Pos.AUXILIARY and word.key != "'s" for word in english)
    has_predicate = any(is_predicate(word) for word in japanese)
    return not (needs_predicate or needs_noun) and (has_predicate or not has_verb)


def _is_in_order(japanese: Sequence[Word], english: Sequence[Word], found: Matching) -> bool:
    """Nouns side by side keep their order in a compound, but not in "Europe next week"."""
    keys = {word.key for word in english}
    if japanese[1:] and japanese[-1].pos is Pos.PRONOUN and keys.isdisjoint(("and", "or")):
        return False
    if any(word.key == "と" for word in japanese[:-1]) and "with" in keys:
        return len(found.in_entry) == len(japanese) or any(w.key == "の" for w in japanese)
    if "of" in keys:
        return True
    return not any(
        japanese[place].pos in _NOUNS
        and japanese[place + 1].pos in _OPENING_A_NOUN_PHRASE
        and found.japanese.get(place + 1, len(english)) < partner
        for place, partner in found.japanese.items()
        if place + 1 < len(japanese)
    )


def _same_tense(
    japanese: Sequence[Word], english: Sequence[Word], free_english: Sequence[Word]
) -> bool:
    lexemes = {word.standard for word in japanese}
    forms = {word.form for word in free_english}
    is_past, is_passive = "た" in lexemes, not lexemes.isdisjoint(("れる", "られる"))
    if (is_past or is_passive) and not any(_TAGS[word] & _PAST for word in english):
        return False
    if not is_past and any(w.pos is Pos.AUXILIARY and w.form == "VBD" for w in english):
        return False
    if forms & _PAST and not (is_past or is_passive or "居る" in lexemes):
        return False
    if "VBG" in forms and "居る" not in lexemes:
        return False
    is_volitional = any(word.form.startswith("意志推量形") for word in japanese)
    return not is_volitional and not forms & _COMPARED
