"""Finds the pairs that would turn a tree's candidate into a target with a few other words."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.lab.entry_forms import lemma_of, without_tense
from patmt_engine.lab.forced_target import Pair, spelling, without_ending
from patmt_engine.learning.verdicts import walk
from patmt_engine.results import Candidate, Derivation, Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.english import is_common_word
from patmt_engine.text.tokens import Pos, Token


def rewordings(sentence: Sentence, candidate: Candidate, target: str) -> list[list[Pair]]:
    """With the English verbs plain, then as written. Empty if more than words differ."""
    changes = list(_changes(candidate, target))
    if not changes or None in changes:
        return []
    inflected = {
        _japanese_entry(sentence, own): _english_entry(target, other)
        for own, other in filter(None, changes)
    }
    plain = {japanese: _plain(english) for japanese, english in inflected.items()}
    return [
        list(pairs.items()) for pairs in ([plain] if plain == inflected else [plain, inflected])
    ]


def _changes(candidate: Candidate, target: str) -> Iterator[tuple[Span, Span] | None]:
    """For each difference, its words in the source and in the target; None if it has none."""
    (old, old_words), (new, new_words) = _words(candidate.text), _words(target)
    leaves = [rule for rule in walk(candidate.derivation) if not rule.variables]
    edits = SequenceMatcher(None, old_words, new_words, autojunk=False).get_opcodes()
    for _, start, end, new_start, new_end in (edit for edit in edits if edit[0] != "equal"):
        # An added word joins the one after it, or else the one before.
        near = [old[start:end]] if start < end else [old[start : end + 1], old[start - 1 : end]]
        touched = next(filter(None, (_touched(leaves, tokens) for tokens in near)), [])
        places = [place for place, token in enumerate(old) if _touched(touched, [token])]
        if not places or start < places[0] or places[-1] + 1 < end:
            yield None
            continue
        before, after = start - places[0], places[-1] + 1 - end
        words = new[max(new_start - before, 0) : new_end + after]
        spans = sorted(leaf.source_span for leaf in touched)
        yield ((spans[0][0], spans[-1][1]), (words[0].start, words[-1].end)) if words else None


def _words(text: str) -> tuple[list[Token], list[str]]:
    tokens = analyse(without_ending(text), "en")
    return tokens, [spelling(text[start:end]) for _, start, end in tokens]


def _touched(leaves: Sequence[Derivation], tokens: Sequence[Token]) -> list[Derivation]:
    return [
        leaf
        for leaf in leaves
        if any(
            leaf.target_span[0] < end and start < leaf.target_span[1] for _, start, end in tokens
        )
    ]


def _japanese_entry(sentence: Sentence, span: Span) -> str:
    inside = [n for n, token in enumerate(sentence.tokens) if span[0] < token.end <= span[1]]
    return lemma_of(sentence, inside[0], inside[-1] + 1)


def _english_entry(target: str, span: Span) -> str:
    """Without a capital that only starts the sentence."""
    text = target[slice(*span)]
    is_plain = text[1:].islower() and is_common_word(text.split()[0].lower())
    return text.lower() if is_plain and span[0] == 0 else text


def _plain(english: str) -> str:
    return (analyse(english, "en")[0].word.pos is Pos.VERB and without_tense(english)) or english
