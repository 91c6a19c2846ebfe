"""Why not this? Ranks a wanted translation among the candidates, or names what it lacks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from patmt_engine.decoding.hypotheses import Hypothesis, Node
from patmt_engine.decoding.rendering import Draft, render, shifted
from patmt_engine.decoding.segments import Segment, segments
from patmt_engine.decoding.solution import RANKED_AGAIN, Solution
from patmt_engine.decoding.translator import Translator
from patmt_engine.errors import PatmtError, TooLongError
from patmt_engine.lab.explanation import Explanation, MissingPair
from patmt_engine.lab.forcing import Forcing
from patmt_engine.lab.gaps import GapFinder, Pair, as_entry
from patmt_engine.lab.pruning import innermost, smallest_pruned
from patmt_engine.lab.supposing import supposing
from patmt_engine.lab.wanted import Wanted, divided, ending_like, spelling, without_ending
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.patterns.terms import enforced_terms
from patmt_engine.progress import Progress, silent
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language
from patmt_engine.text.normalise import direction_of, has_japanese, lookup_key
from patmt_engine.text.quantities import numbers_agree

_LONGEST_TEXT = 1000


class _Forced(NamedTuple):
    hypothesis: Hypothesis
    pruned: Node | None


def explain(
    project: Project, source: str, target: str, to: Language | None, progress: Progress
) -> Explanation:
    source, target = source.strip(), target.strip()
    _check(source, target)
    to = to or direction_of(source)
    project.translate(source, to=to, progress=progress)  # Checks the request, and loads the model.
    with project._engine.live(progress) as live:
        translator = live.translator(to)
        found = translator.translate(source, "best", RANKED_AGAIN, progress).candidates
        parts = segments(source, translator.knowledge)
    if not found:
        raise PatmtError("The source has no words to translate.")
    blank = Explanation(source, target, to, "missing", found[0])
    explainer = _Explainer(project, translator, progress, blank, parts)
    if rank := _rank_of(target, found):
        return explainer.of_candidate(found[rank - 1], rank)
    _check_language(target, to)
    return explainer.of_other(found)


def _check(source: str, target: str) -> None:
    if not (source and target):
        raise PatmtError("Give both the source and the translation that you wanted.")
    if max(len(source), len(target)) > _LONGEST_TEXT:
        raise TooLongError(
            f"A text to explain may have {_LONGEST_TEXT:,} characters. Take one sentence at a time."
        )


def _rank_of(target: str, found: Sequence[Candidate]) -> int | None:
    """Of the candidate that is most nearly the target. An ending counts only if one was typed."""
    texts = [candidate.text for candidate in found]
    bare = without_ending(target), [without_ending(text) for text in texts]
    for wanted, among in [bare] if bare[0] == target else [(target, texts), bare]:
        for key in (str, spelling):
            if key(wanted) in (keys := [key(text) for text in among]):
                return keys.index(key(wanted)) + 1
    return None


class _Explainer:
    """Holds the engine's lock for one search at a time."""

    def __init__(
        self,
        project: Project,
        translator: Translator,
        progress: Progress,
        blank: Explanation,
        parts: Sequence[Segment],
    ) -> None:
        self._project, self._progress = project, progress
        self._knowledge, self._solver = translator.knowledge, translator.best
        self._blank, self._parts = blank, parts
        self._locked = partial(project._engine.live, progress)

    def of_candidate(self, candidate: Candidate, rank: int) -> Explanation:
        ranked = replace(self._blank, outcome="first", candidate=candidate, rank=rank)
        if rank == 1:
            return ranked
        # The search may have reached these words, but not by the way that would have won.
        forced = [self._force(part, target) for part, target in self._divided(candidate.text)]
        if len(found := [each for each in forced if isinstance(each, _Forced)]) == len(forced):
            better, pruned = self._rendered(found)
            if better.text == candidate.text and better.score > ranked.winner.score:
                ranked = replace(ranked, pruned=pruned)
        return replace(ranked, outcome="outranked")

    def of_other(self, found: Sequence[Candidate]) -> Explanation:
        forced, missing = [], []
        for part, target in self._divided(self._blank.target):
            if isinstance(outcome := self._force(part, target), _Forced):
                forced.append(outcome)
            else:
                missing += self._missing(outcome, target)
        if missing:
            return replace(self._blank, missing=tuple(dict.fromkeys(missing)))
        candidate, pruned = self._rendered(forced)
        for rank, other in enumerate(found, 1):
            if other.text == candidate.text:  # They differ from the target in punctuation alone.
                return self.of_candidate(other, rank)
        ahead = sum(other.score >= candidate.score for other in found)
        would_be = None if ahead == len(found) > RANKED_AGAIN // 2 else ahead + 1
        return replace(
            self._blank, outcome="pruned", candidate=candidate, rank=would_be, pruned=pruned
        )

    def _divided(self, target: str) -> list[tuple[Segment, str]]:
        source, parts, targets = self._blank.source, self._parts, [target]
        if len(parts) > 1:
            alignment = self._project.align(*self._japanese_first((source, target)))
            targets = divided(target, self._blank.to, [part.offset for part in parts], alignment)
        return list(zip(parts, targets, strict=True))

    def _rendered(self, forced: Sequence[_Forced]) -> tuple[Candidate, tuple[str, str]]:
        """With the part that was pruned. If the search kept them all, it passed over the whole."""
        source = self._blank.source
        draft = Draft(source, self._parts, tuple(each.hypothesis for each in forced))
        candidate = replace(render(draft), _search=None)
        for part, (_, node) in zip(self._parts, forced, strict=True):
            if node:
                span = shifted(part.sentence.span(node.start, node.end), part.offset)
                lost = innermost(candidate.derivation, span).target_span
                return candidate, (source[slice(*span)], candidate.text[slice(*lost)])
        return candidate, (source, candidate.text)

    def _solve(self, sentence: Sentence) -> Solution:
        return self._solver.solution(sentence, self._solver.settings.weights)

    def _force(self, part: Segment, target: str) -> _Forced | Solution:
        """With the punctuation as typed if possible, else with the source's ending, else any.

        If there is no derivation, returns the rules that were tried.
        """
        ended = ending_like(target, part.sentence.text)
        typed = ended if without_ending(target) == target else target
        with self._locked():
            solution = self._solve(part.sentence)
            for text, marks in dict.fromkeys([(typed, True), (ended, True), (ended, False)]):
                forcing = Forcing(solution, Wanted(text, self._blank.to, marks=marks))
                if root := forcing.best(silent):
                    hypothesis = forcing.hypothesis(root)
                    return _Forced(hypothesis, smallest_pruned(solution, hypothesis.root))
        return solution

    def _missing(self, solution: Solution, target: str) -> list[MissingPair]:
        sentence = solution.sentence
        wanted = Wanted(ending_like(target, sentence.text), sentence.to, marks=False)
        suffice = partial(self._suffice, sentence, wanted)
        alignment = self._project.align(*self._japanese_first((sentence.text, target)))
        with self._locked():
            finder = GapFinder(solution, wanted, alignment)
        whole = as_entry(sentence, 0, len(sentence)), target
        pairs = finder.pairs(suffice, self._progress) or [whole]
        with self._locked():
            return [self._noted(sentence, pair) for pair in pairs]

    def _suffice(self, sentence: Sentence, wanted: Wanted, pairs: list[Pair]) -> bool:
        stored = [self._japanese_first(pair) for pair in pairs]
        if any(self._project.phrases.check(*pair).problem for pair in stored):
            return False
        with self._locked(), supposing(self._knowledge, self._project._store, stored):
            forcing = Forcing(self._solve(sentence), wanted)
        return forcing.best(self._progress) is not None

    def _japanese_first(self, pair: Pair) -> tuple[str, str]:
        return pair if self._knowledge.to == "en" else (pair[1], pair[0])

    def _noted(self, sentence: Sentence, pair: Pair) -> MissingPair:
        japanese, english = self._japanese_first(pair)
        check, note = self._project.phrases.check(japanese, english), ""
        terms = [
            term.entry
            for term in enforced_terms(sentence, self._knowledge.glossary.hits(sentence))
            if spelling(sentence.written(term.start, term.end)) in spelling(pair[0])
            if spelling(term.entry.english if sentence.to == "en" else term.entry.japanese)
            not in spelling(pair[1])
        ]
        if not numbers_agree(*pair, sentence.language):
            note = "Its numbers differ from the source's."
        elif check.banned:
            note = "It is banned. Adding it lifts the ban."
        elif terms:
            note = f"The enforced term {terms[0].japanese} = {terms[0].english} rules it out."
        elif check.duplicates:
            note = f"{check.duplicates[0].dictionary} has it, but it was not tried here."
        return MissingPair(japanese, english, note)


def _check_language(target: str, to: Language) -> None:
    if not any(letter.isalnum() for letter in target):
        raise PatmtError("The translation has no words.")
    has_latin = any("a" <= letter <= "z" for letter in lookup_key(target, "en"))
    if to == "en" and has_japanese(target) and not has_latin:
        raise PatmtError("The translation should be English, but it is Japanese.")
    if to == "ja" and has_latin and not has_japanese(target):
        raise PatmtError("The translation should be Japanese, but it has no kana or kanji.")
