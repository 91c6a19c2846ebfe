"""Fits a term into an English draft: its inflection, its capitals, and the article before it."""

import re

from patmt_engine.drafts.aligned_draft import is_nominal
from patmt_engine.drafts.mends import Edit
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.text.articles import indefinite_article
from patmt_engine.text.english_words import is_common_word, listed_bases
from patmt_engine.text.grammar import word_list
from patmt_engine.text.inflection import english_bases, english_forms
from patmt_engine.text.tokens import Pos, Word

_ARTICLES = ("a", "an", "the")
_PARTICLES = ("up", "down", "off")
_SUBJECTS = ("i", "you", "we", "they", "he", "she", "who", "please", "not")
_PLURAL_OF = {
    "is": "are",
    "was": "were",
    "has": "have",
    "does": "do",
    "isn't": "aren't",
    "wasn't": "weren't",
    "hasn't": "haven't",
    "doesn't": "don't",
}
_DEMONSTRATIVES = {"this": "these", "that": "those"}
_OPENS_SENTENCE = re.compile(r"""(?:\A|[.!?]\s|["“]|\A\W*\d{1,3}[.)]\s)[\s\W]*\Z""")


def fit(draft: Sentence, run: Span, term: str, pos: str, *, is_verb: bool) -> Edit | None:
    """None if the term cannot take the place of these words. `is_verb` is said of the source."""
    tag = _verb_tag(draft, run, is_verb)
    if tag:
        text = _as_verb(term, pos, tag)
        following = draft.words[run[1] : run[1] + 1]
        end = run[1] + bool(following and following[0].key in _PARTICLES)
        return _with_context(draft, (run[0], end), text) if text else None
    head = draft.words[_head(draft, run)]
    if head.pos == Pos.ADVERB and not _is_determined(draft, run[0]):
        return _with_context(draft, run, term) if _can_be(term, pos, "RB") else None
    if head.pos == Pos.ADJECTIVE and _can_be(term, pos, "JJ"):
        forms = {tag: form for form, tag in english_forms(term, "adjective")}
        return _with_context(draft, run, forms.get(head.form, term))
    if not any(t.startswith("NN") for _, t in english_bases(head.key)) and _is_predicative(
        draft, run
    ):
        return None
    return _as_noun(draft, run, term, pos)


def _head(draft: Sentence, run: Span) -> int:
    """The last word, or the one before `of`."""
    run = run[0], run[1] - 2 * (draft.key(*run).endswith("-by"))
    return next(
        (n - 1 for n in range(run[0] + 1, run[1]) if draft.words[n].key == "of"), run[1] - 1
    )


def _before(draft: Sentence, place: int) -> Word | None:
    """The word before, passing over adverbs."""
    return next(
        (w for w in reversed(draft.words[:place]) if w.pos != Pos.ADVERB or w.negative), None
    )


def _is_determined(draft: Sentence, place: int) -> bool:
    before = draft.words[place - 1] if place else None
    return bool(before and (before.pos == Pos.DETERMINER or before.form == "PRP$"))


def _is_predicative(draft: Sentence, run: Span) -> bool:
    following = draft.words[run[1] : run[1] + 1]
    before = draft.words[run[0] - 1] if run[0] else None
    is_modifier = bool(following) and following[0].content
    is_modifier |= bool(before and (is_nominal(before) or before.pos == Pos.PUNCTUATION))
    return draft.words[run[1] - 1].pos == Pos.ADJECTIVE and not (
        is_modifier or _is_determined(draft, run[0])
    )


def _verb_tag(draft: Sentence, run: Span, is_verb: bool) -> str:
    """Empty if the words are no verb here. Analysis itself sees no context."""
    word, before = draft.words[run[0]], _before(draft, run[0])
    tags = [tag for _, tag in english_bases(word.key)]
    verbal = [tag for tag in tags if tag.startswith("VB")]
    if not verbal or word.pos == Pos.NAME or _is_determined(draft, run[0]):
        return ""
    following = draft.words[run[0] + 1 : run[0] + 2]
    has_object = bool(following) and (
        following[0].pos == Pos.DETERMINER or following[0].form in ("PRP$", "PRP")
    )
    has_object = has_object and following[0].key not in ("that", "i", "we", "you", "they", "he")
    key, lemma, form = (before.key, before.lemma, before.form) if before else ("", "", "")
    if lemma in ("be", "have", "get") and "VBN" in verbal and (is_verb or "NN" not in tags):
        return "VBN"
    if "VBG" in verbal:
        return "VBG" if has_object or (is_verb and run[1] - run[0] == 1) else ""
    is_asked = form == "MD" or key in _SUBJECTS or key.endswith("n't")
    is_infinitive = key == "to" and (is_verb or has_object)
    may_be_noun = any(tag.startswith("NN") for tag in tags)
    if run[1] - run[0] > 1 and not (is_verb or is_asked):
        return ""
    is_verbal = is_asked or is_infinitive or (is_verb and form not in ("IN", "JJ"))
    return verbal[0] if is_verbal or not may_be_noun else ""


def _as_verb(term: str, pos: str, tag: str) -> str:
    """`shipping` and `order` have a verb; `delivery` has none."""
    first, space, rest = term.removeprefix("to ").partition(" ")
    bases = [base for base, own in listed_bases(first.lower()) if own.startswith("VB")]
    if pos == "verb" or (bases and bases[0] == first and not rest):
        verb = term
    elif bases and not rest and first.endswith("ing"):
        verb = bases[0]
    elif not pos and any(own == "VB" for _, own in english_forms(term, "")[:1]):
        verb = first + space + rest
    else:
        return ""
    forms = english_forms(verb, "verb")
    return next((form for form, own in forms if own == tag), forms[0][0])


def _can_be(term: str, pos: str, tag: str) -> bool:
    if pos:
        return pos == {"JJ": "adjective", "RB": "adverb"}[tag]
    return any(own == tag for _, own in listed_bases(term.rpartition(" ")[2].lower()))


def _as_noun(draft: Sentence, run: Span, term: str, pos: str) -> Edit:
    head = draft.words[_head(draft, run)]
    bases = [tag for _, tag in english_bases(head.key) if tag.startswith("NN")]
    was_plural = bases[:1] == ["NNS"] and head.pos != Pos.NAME
    is_name = pos == "name" or (term[:1].isupper() and not term.isupper() and not was_plural)
    forms = {tag: form for form, tag in english_forms(term, "noun")}
    if is_name or head.key in word_list("en", "uncountable") or _is_modifier(draft, run):
        return _with_context(draft, run, term, was_plural=None)
    text = forms.get("NNS", term) if was_plural else term
    is_plural = "NN" not in forms or (was_plural and "NNS" in forms)
    is_mass = "NNS" not in forms and term.rpartition(" ")[2] in word_list("en", "uncountable")
    return _with_context(
        draft, run, text, was_plural, is_plural, takes_a=not (is_plural or is_mass)
    )


def _is_modifier(draft: Sentence, run: Span) -> bool:
    following = draft.words[run[1] : run[1] + 1]
    is_plural = draft.words[run[1] - 1].form == "NNS"
    return bool(following) and following[0].pos == Pos.NOUN and not is_plural


def _with_context(
    draft: Sentence,
    run: Span,
    text: str,
    was_plural: bool | None = None,
    is_plural: bool = False,
    *,
    takes_a: bool = True,
) -> Edit:
    """With the word before and the word after, if they have to change too."""
    start, end = run
    if _is_in_title(draft, run):
        text = " ".join(w if w in ("of", "the") else w[:1].upper() + w[1:] for w in text.split(" "))
    before = draft.words[start - 1].key if start else ""
    after = draft.words[end].key if end < len(draft) else ""
    changed = was_plural is not None and was_plural != is_plural
    has_own = text.partition(" ")[0].lower() in _ARTICLES and " " in text
    if has_own and _is_determined(draft, start) and before not in _ARTICLES:
        text = text.partition(" ")[2]
    elif (before in _ARTICLES and has_own) or (before in ("a", "an") and not takes_a):
        start -= 1
    elif before in ("a", "an") and before != indefinite_article(text):
        start, text = start - 1, f"{indefinite_article(text)} {text}"
    elif changed and (agreeing := _in_number(before, _DEMONSTRATIVES, is_plural)):
        start, text = start - 1, f"{agreeing} {text}"
    if changed and (agreeing := _in_number(after, _PLURAL_OF, is_plural)):
        end, text = end + 1, f"{text} {agreeing}"
    left, right = draft.span(start, end)
    if draft.text[left].isupper() and _OPENS_SENTENCE.search(draft.text[:left]):
        first = text.partition(" ")[0]
        text = text[0].upper() + text[1:] if first.islower() else text
    if draft.text[right : right + 1] in ("'", "’") and was_plural and not text.endswith("s"):
        right, text = right + 1, f"{text}{draft.text[right]}s"
    return Edit((left, right), text)


def _in_number(word: str, plurals: dict[str, str], is_plural: bool) -> str:
    return (plurals if is_plural else {b: a for a, b in plurals.items()}).get(word, "")


def _is_in_title(draft: Sentence, run: Span) -> bool:
    """Whether ordinary words had capitals, though they do not open the sentence."""
    places = [n for n in range(*run) if n > 0 and draft.words[n].content]
    places = places or [n for n in range(1, len(draft)) if draft.words[n].content]
    opens = run[0] > 0 and _OPENS_SENTENCE.search(draft.text[: draft.tokens[run[0]].start])
    are_common = any(is_common_word(draft.words[n].key) for n in places)
    return not opens and are_common and all(draft.written(n, n + 1).istitle() for n in places)


def is_verb(sentence: Sentence, place: int) -> bool:
    return bool(_verb_tag(sentence, (place, place + 1), False))
