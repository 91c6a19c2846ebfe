"""Why not this? Ranks a wanted translation among the candidates, or names what it lacks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from patmt_engine.decoder.nbest import RANKED_AGAIN
from patmt_engine.errors import PatmtError, TooLongError
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.lab import missing
from patmt_engine.lab.deriving import Built, Deriver, Goal, is_from_tree, matching
from patmt_engine.lab.dividing import unframed
from patmt_engine.lab.explanation import Explanation
from patmt_engine.lab.forced_target import place_among
from patmt_engine.lab.missing import Need
from patmt_engine.progress import Progress
from patmt_engine.project.access import live_model, store_of
from patmt_engine.project.attribution import Attribution
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language, search_state, shifted
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.text.normalise import direction_of, has_japanese, lookup_key
from patmt_engine.translate.alternatives import innermost
from patmt_engine.translate.rendering import TextHypothesis, alone, render
from patmt_engine.translate.segments import SourceSegment
from patmt_engine.translate.variants import gist

_LONGEST_TEXT = 1000


def explain(
    project: Project, source: str, target: str, to: Language | None, progress: Progress
) -> Explanation:
    source, target = source.strip(), target.strip()
    _check(source, target)
    to = to or direction_of(source)
    project.translate(source, to=to, progress=progress)  # Checks the request, and loads the parser.
    with live_model(project, progress) as live:
        translator = live.translator(to).focused(source)
        listed, varied = (
            translator.translate(source, "best", RANKED_AGAIN, progress, variants=each).candidates
            for each in (False, True)
        )
    texts = {candidate.text for candidate in listed}
    found = (*listed, *(candidate for candidate in varied if candidate.text not in texts))
    found = tuple(map(Attribution(store_of(project), found).candidate, found))
    if not found:
        raise PatmtError("The source has no words to translate.")
    blank = Explanation(source, target, to, "missing", found[0])
    explainer = _Explainer(Deriver(project, translator, progress), blank, found, len(listed))
    if (place := place_among(target, [candidate.text for candidate in found])) is not None:
        return explainer.of_candidate(place)
    _check_other(target, to)
    return explainer.of_other()


def _check(source: str, target: str) -> None:
    if not (source and target):
        raise PatmtError("Give both the source and the translation that you wanted.")
    _check_length(source)
    refuse(text_problem(source, target))


def _check_length(text: str) -> None:
    if len(text) > _LONGEST_TEXT:
        raise TooLongError(
            f"A text to explain may have {_LONGEST_TEXT:,} characters. Take one sentence at a time."
        )


def _check_other(target: str, to: Language) -> None:
    """A candidate passes whatever it is like. Any other target must be worth a search."""
    _check_length(target)
    if not any(letter.isalnum() for letter in target):
        raise PatmtError("The translation has no words.")
    has_latin = any("a" <= letter <= "z" for letter in lookup_key(target, "en"))
    if to == "en" and has_japanese(target) and not has_latin:
        raise PatmtError("The translation should be English, but it is Japanese.")
    if to == "ja" and has_latin and not has_japanese(target):
        raise PatmtError("The translation should be Japanese, but it has no kana or kanji.")


class _Explainer:
    """Of the candidates `found`, so many are `listed`. The others are variants of those."""

    def __init__(
        self, deriver: Deriver, blank: Explanation, found: Sequence[Candidate], listed: int
    ) -> None:
        self._deriver, self._blank, self._found = deriver, blank, found
        self._listed = found[:listed]

    def of_candidate(self, place: int) -> Explanation:
        candidate = self._found[place]
        ranked = replace(self._blank, outcome="first", candidate=candidate, rank=place + 1)
        if place == 0:
            return ranked
        if place >= len(self._listed):
            gists = list(map(self._gist, self._listed))
            ranked = replace(
                ranked,
                rank=self._ahead_of(candidate) + 1,
                variant_of=gists.index(own) + 1
                if (own := self._gist(candidate)) in gists
                else None,
            )
        return replace(ranked, outcome="outranked", pruned=self._pruned_winner(candidate))

    def of_other(self) -> Explanation:
        tried = [each for sentence in self._sentences() for each in self._tried(*sentence)]
        needs = [need for need, _ in tried]
        if any(need.pairs for need in needs):
            return replace(self._blank, missing=missing.together(self._deriver, needs))
        candidate, pruned = self._rendered([built for _, built in tried if built])
        texts = [other.text for other in self._found]
        if candidate.text in texts:  # The target differs from it in punctuation alone.
            return self.of_candidate(texts.index(candidate.text))
        # Below a list that the search has filled, there may be any number of others.
        is_below_all = len(self._found) > RANKED_AGAIN // 2 and all(
            other.score >= candidate.score for other in self._found
        )
        rank = None if is_below_all else self._ahead_of(candidate) + 1
        return replace(self._blank, outcome="pruned", candidate=candidate, rank=rank, pruned=pruned)

    def _ahead_of(self, candidate: Candidate) -> int:
        return sum(other.score >= candidate.score for other in self._listed)

    def _gist(self, candidate: Candidate) -> list[tuple[str, ...]]:
        draft: TextHypothesis = search_state(candidate)
        return [gist(each, self._deriver.context.target) for each in draft.hypotheses]

    def _pruned_winner(self, candidate: Candidate) -> tuple[str, str] | None:
        """The search may have reached these words, but not by the way that would have won."""
        draft: TextHypothesis = search_state(candidate)
        best = []
        for segment, hypothesis in zip(draft.segments, draft.hypotheses, strict=True):
            is_one_search = (
                len(segment.sentence) <= MAX_TOKENS
                and hypothesis.refill
                and not is_from_tree(hypothesis)
            )
            goal = Goal(segment, alone(hypothesis).text)
            forced = self._deriver.force(goal) if is_one_search else None
            best.append(forced or Built(segment, hypothesis))
        better, pruned = self._rendered(best)
        wins = better.text == candidate.text and better.score > self._blank.winner.score
        return pruned if wins else None

    def _sentences(self) -> Iterator[tuple[list[SourceSegment], str]]:
        """The segments of each sentence as the translator took them, with its target."""
        draft: TextHypothesis = search_state(self._blank.winner)
        sentences = [list(own) for _, own in groupby(draft.segments, lambda each: each.number)]
        offsets = [own[0].offset for own in sentences[1:]]
        targets = self._deriver.sentence_targets(draft.source, self._blank.target, offsets)
        for segments, target in zip(sentences, targets, strict=True):
            yield segments, unframed(target, segments)

    def _tried(self, segments: list[SourceSegment], target: str) -> list[tuple[Need, Built | None]]:
        """For each part of a sentence, what it lacks, or else how it is built."""
        deriver, whole = self._deriver, Goal(segments[0], target)
        offered = deriver.offered(whole.segment.sentence) if len(segments) == 1 else []
        if hypothesis := matching(offered, target):
            return [(Need(whole, is_searched=False), Built(whole.segment, hypothesis))]
        goals = deriver.goals(self._blank.source, segments, target)
        built = [deriver.force(goal) for goal in goals]
        if not all(built) and (need := missing.for_the_tree(deriver, whole, offered)):
            return [(need, None)]
        return [
            (Need(goal) if own else missing.for_the_patterns(deriver, goal), own)
            for goal, own in zip(goals, built, strict=True)
        ]

    def _rendered(self, parts: Sequence[Built]) -> tuple[Candidate, tuple[str, str]]:
        """With the part that was pruned. If the search kept them all, it passed over the whole."""
        source = self._blank.source
        segments, hypotheses, _ = zip(*parts, strict=True)
        ranker, style = self._deriver.translator.ranker, self._deriver.context.style
        whole = TextHypothesis(source, segments, hypotheses, ranker, style)
        candidate = replace(render(whole), _search=None, confidence=None)
        candidate = Attribution(self._deriver.context.store, [candidate]).candidate(candidate)
        for segment, _, node in parts:
            if node:
                span = shifted(segment.sentence.span(node.start, node.end), segment.offset)
                lost = innermost(candidate.derivation, span).target_span
                return candidate, (source[slice(*span)], candidate.text[slice(*lost)])
        return candidate, (source, candidate.text)
