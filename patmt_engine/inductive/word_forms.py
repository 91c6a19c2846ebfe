"""Turns two runs of words that translate each other into a pair of dictionary forms."""

import re
from functools import partial
from typing import NamedTuple

from patmt_engine.grammar.feedback.learned_words import BEFORE_NOUN
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.store.rule_rows import Rule
from patmt_engine.text.english import is_common_word
from patmt_engine.text.headings import is_heading
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.persons import PLURAL_SUFFIXES
from patmt_engine.text.tokens import Pos, Word

NOMINAL = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.VERBATIM)
_KINDS = {Pos.VERB: "verb", Pos.ADJECTIVE: "adjective", Pos.NAME: "name"}
_TAGS = {"noun": "NN", "verb": "VB", "suru noun": "VB", "adjective": "JJ"}
_SINGULAR_ENDINGS = ("ss", "us", "is")
_LONGEST_ACRONYM = 4
_WORD = re.compile("[A-Za-z]+")


class WordRun(NamedTuple):
    sentence: Sentence
    start: int
    end: int

    @property
    def words(self) -> list[Word]:
        return self.sentence.words[self.start : self.end]

    @property
    def is_new(self) -> bool:
        """Whether training never saw one of its words, or it is katakana in several pieces."""
        unseen = not min(self.sentence.counts[self.start : self.end])
        return unseen or sum(map(is_katakana, self.words)) > 1


def is_katakana(word: Word) -> bool:
    return all("ァ" <= letter <= "ヺ" or letter == "ー" for letter in word.key)


def may_be_noun(word: Word) -> bool:
    """English is analysed without context, and new katakana by guesswork."""
    if word.pos in NOMINAL or is_katakana(word):
        return True
    return word.key.isascii() and any(tag.startswith("NN") for _, tag in english_bases(word.key))


def noun_places(sentence: Sentence) -> set[int]:
    """Of the words that can be part of a compound noun. `slip` is one in `the acceptance slip`."""
    places, words = set[int](), sentence.words
    is_titled = sentence.language == "en" and is_heading(sentence.text, sentence.tokens)
    for place, word in enumerate(words):
        before = words[max(place - 1, 0)]
        # A singular noun is no subject of a verb without -s.
        continues = place - 1 in places and before.form != "NNS" and word.key == word.lemma
        is_expected = is_titled or continues or before.key in BEFORE_NOUN
        if word.numeral or word.key in PLURAL_SUFFIXES:
            continue
        is_misread = word.pos == Pos.VERB and is_expected and may_be_noun(word)
        if word.pos in NOMINAL or is_katakana(word) or is_misread:
            places.add(place)
    return places


def word_rule(japanese: WordRun, english: WordRun, replaced: Word | None) -> Rule | None:
    """None if the English cannot be of the Japanese's part of speech.

    `replaced` is the English word that this one took the place of, and likely has the form of.
    """
    kind = _kind(japanese)
    base = _english_base(english, _uncapitalised(english, japanese, replaced), kind, replaced)
    if base is None:
        return None
    head = japanese.words[-1]
    written = japanese.sentence.written(japanese.start, japanese.end)
    if kind in ("verb", "adjective") and head.key != head.lemma:
        last = japanese.sentence.written(japanese.end - 1, japanese.end)
        written = written.removesuffix(last) + head.lemma
    if kind in ("name", "noun"):  # The tokenizer takes any unknown katakana for a name.
        kind = "name" if base.istitle() else "noun"
    return Rule("word", (written,), (base,), kind)


def _kind(japanese: WordRun) -> str:
    head, following = japanese.words[-1], japanese.sentence.words[japanese.end :][:1]
    if head.pos in NOMINAL and following and following[0].standard == "為る":
        return "suru noun"
    if is_katakana(head) and japanese.is_new and head.pos != Pos.NAME:
        return "noun"
    return _KINDS.get(head.pos, "noun")


def _english_base(run: WordRun, text: str, kind: str, replaced: Word | None) -> str | None:
    sentence, verbal = run.sentence, _TAGS.get(kind) == "VB"
    keys = [word.key for word in run.words]
    head = run.start + (0 if verbal else keys.index("of") - 1 if "of" in keys else len(keys) - 1)
    word = sentence.words[head]
    start, end = (edge - sentence.tokens[run.start].start for edge in sentence.span(head, head + 1))
    # `Terms of Use` and `Articles of Incorporation` have no singular.
    is_title = "of" in keys and is_heading(sentence.text, sentence.tokens)
    if (is_title or not text[start:end].islower()) and not verbal:
        return text
    tag = _TAGS.get(kind, "NN")
    bases = [base for base, found in english_bases(word.key) if found.startswith(tag)]
    is_known = sentence.counts[head] or is_common_word(word.key)
    if not is_known and _looks_uninflected(run, word, replaced, verbal):
        return text
    if not bases:
        return None if sentence.counts[head] else text
    return text[:start] + (word.lemma if word.lemma in bases else bases[0]) + text[end:]


def _uncapitalised(run: WordRun, japanese: WordRun, replaced: Word | None) -> str:
    """Without the capitals that only open a sentence or mark a heading."""
    sentence, text = run.sentence, run.sentence.written(run.start, run.end)
    if is_heading(sentence.text, sentence.tokens):
        names = [word for word in japanese.words if word.pos == Pos.NAME]
        is_name = names and (len(japanese.words) == 1 or not all(map(is_katakana, names)))
        return text if is_name else _WORD.sub(partial(_in_running_text, sentence.text), text)
    opens = all(before.pos == Pos.PUNCTUATION for before in sentence.words[: run.start])
    is_name = _kind(japanese) == "name" and (replaced is None or replaced.pos != Pos.NOUN)
    return text.lower() if opens and text[1:] == text[1:].lower() and not is_name else text


def _in_running_text(heading: str, found: re.Match[str]) -> str:
    word = found[0]
    is_shouted = heading.isupper() and len(heading) > _LONGEST_ACRONYM
    is_plain = is_common_word(word.lower()) and (is_shouted or word[1:] == word[1:].lower())
    return word.lower() if is_plain else word


def _looks_uninflected(run: WordRun, word: Word, replaced: Word | None, verbal: bool) -> bool:
    """No lexicon can tell whether the s of a new word is an ending."""
    if verbal:
        return replaced is not None and replaced.key == replaced.lemma
    if replaced is not None and replaced.key.isascii():
        return replaced.key == replaced.lemma
    after_article = run.start > 0 and run.sentence.words[run.start - 1].key in ("a", "an")
    return after_article or word.key.endswith(_SINGULAR_ENDINGS)
