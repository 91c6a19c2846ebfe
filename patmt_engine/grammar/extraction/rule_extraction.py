"""Finds every way in which the retrieved examples, with spans made variables, match the input."""

from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.extraction.retrieval import RetrievedExamples, place_table, word_places
from patmt_engine.grammar.extraction.rule_counts import (
    MATCH,
    MatchedExample,
    RuleCounts,
    count_rule,
)
from patmt_engine.grammar.rules import MAX_TOKENS, first_place, last_place
from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.spans import SPAN, mark_spans_within
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.hash_index import register
from patmt_engine.models.hashing import SEED, mix

_STACK = 2_000


class Limits(NamedTuple):
    sample: int = 40
    """The same literals are counted in only so many examples, the most similar."""
    near: int = 30
    """So many examples also give patterns of any length, with one more variable."""
    variables: int = 2
    symbols: int = 7
    widest_gap: int = 10
    extents: int = 2
    """A variable at a rule's edge takes so many spans of an example, and the one to its end."""
    matches: int = 300
    """For each example."""
    targets: int = 8
    """So many translations of one source side are kept."""
    support: int = 2
    """A pattern with an inner variable needs so many examples, unless a near one has it."""


class ExtractionQuery(NamedTuple):
    words: Array
    """The input's words; -1 where no example's literal may match."""
    forms: Array
    partners: Array
    """For each place, the mask of those that a rule must take too, as a bracket's other half."""
    loose_before: int
    """How many unlinked words a target may take in on its left."""
    loose_after: int
    fixed: int
    """The mask of the Latin words, which a rule must repeat."""
    copies: Array
    """For each placeable, its form in the target language."""
    limits: Limits


def extract_rules(examples: RetrievedExamples, query: ExtractionQuery, tally: RuleCounts) -> None:
    _extract(examples, query, place_table(query.words), tally)


@kernel
def _extract(
    examples: RetrievedExamples, query: ExtractionQuery, table: Array, tally: RuleCounts
) -> None:
    spans = np.empty((MAX_WORDS + 1, MAX_WORDS + 1), SPAN)
    places, stack = np.empty(MAX_WORDS + 1, np.int64), np.zeros(_STACK + 2, MATCH)
    for row in range(len(examples.rows)):
        example = examples.rows[row]
        source = examples.source[example["source"] :][: example["source_length"]]
        target = examples.target[example["target"] :][: example["target_length"]]
        start, end = int(example["window"][0]), min(int(example["window"][1]), len(source))
        mark_spans_within(source, target, spans, start, end)
        for place in range(start, end):
            places[place] = word_places(table, query.words, source[place]["word"])
        places[end] = 0
        weights = example["similarity"], example["relevance"]
        pair = MatchedExample(row, start, end, weights[0], weights[1], source, target, spans)
        _match_example(pair, places, query, stack, tally)


@step
def _match_example(
    pair: MatchedExample, places: Array, query: ExtractionQuery, stack: Array, tally: RuleCounts
) -> None:
    """A depth-first walk along the example. The stack's last two rows are working copies."""
    budget = query.limits.matches
    for first in range(pair.start, pair.end):
        start = stack[-1]
        start["literals"] = start["literal_count"] = start["holes"] = start["edges"] = 0
        start["first"], start["likeness"] = first, 0
        depth = _push_literals(pair, query, stack, 0, first, places[first])
        while depth and budget:
            budget, depth = budget - 1, depth - 1
            stack[-1] = stack[depth]
            _count_edges(pair, query, stack, tally)
            depth = _push_continuations(pair, places, query, stack, depth)


@step
def _likeness(
    pair: MatchedExample, query: ExtractionQuery, in_example: int, in_input: int
) -> float:
    """1 for the same word at these places, a half for the same class of word."""
    inside_example = 0 <= in_example < len(pair.source)
    if not (inside_example and 0 <= in_input < len(query.forms)):
        return 0.0 if inside_example or 0 <= in_input < len(query.forms) else 1.0
    token, form = pair.source[in_example], query.forms[in_input]
    return 1.0 if token["word"] == form["word"] else 0.5 * (token["tag"] == form["tag"])


@step
def _push_literals(
    pair: MatchedExample, query: ExtractionQuery, stack: Array, depth: int, at: int, places: int
) -> int:
    """Continue the working match by the example's word `at`, in each of the input's `places`."""
    before = stack[-1]
    while places and depth < _STACK:
        place = first_place(places)
        places &= places - 1
        stack[depth] = before
        match = stack[depth]
        match["literals"] |= 1 << place
        match["literal_count"] += 1
        match["last"] = at
        if before["literals"] and at > before["last"] + 1:
            match["hole_start"][match["holes"]] = before["last"] + 1
            match["hole_end"][match["holes"]] = at
            match["holes"] += 1
            after = last_place(before["literals"]) + 1
            match["likeness"] += _likeness(pair, query, before["last"] + 1, after)
            match["edges"] += 1
        if not before["literals"] or at > before["last"] + 1:
            match["likeness"] += _likeness(pair, query, at - 1, place - 1)
            match["edges"] += 1
        depth += 1
    return depth


@step
def _within_limits(pair: MatchedExample, limits: Limits, literals: int, variables: int) -> bool:
    if pair.row < limits.near:
        return variables <= limits.variables + 1
    few = variables <= limits.variables and literals + variables <= limits.symbols
    return variables == 0 or few


@step
def _push_continuations(
    pair: MatchedExample, places: Array, query: ExtractionQuery, stack: Array, depth: int
) -> int:
    match = stack[-1]
    after, next_place = match["last"] + 1, last_place(match["literals"]) + 1
    if _within_limits(pair, query.limits, match["literal_count"] + 1, match["holes"] + 1):
        widest = MAX_TOKENS if pair.row < query.limits.near else query.limits.widest_gap
        reach = ((1 << widest) - 1) << next_place + 1
        for at in range(after + 1, min(after + widest + 1, pair.end)):
            later = places[at] & reach
            if later and pair.spans[after, at]["tight"]:
                depth = _push_literals(pair, query, stack, depth, at, later)
    if _within_limits(pair, query.limits, match["literal_count"] + 1, match["holes"]):
        depth = _push_literals(pair, query, stack, depth, after, places[after] & 1 << next_place)
    return depth


@step
def _count_edges(
    pair: MatchedExample, query: ExtractionQuery, stack: Array, tally: RuleCounts
) -> None:
    """Count the working match with each choice of a variable before it and after it."""
    match = stack[-1]
    first, after, next_place = match["first"], match["last"] + 1, last_place(match["literals"]) + 1
    sighting, is_new = register(tally.sighting_numbers, mix(SEED, match["literals"]))
    if sighting < 0 or (not is_new and tally.sightings[sighting] == query.limits.sample):
        return
    tally.sightings[sighting] = 1 if is_new else tally.sightings[sighting] + 1
    likeness = match["likeness"] + _likeness(pair, query, after, next_place)
    last_end, starts = pair.end if next_place < len(query.words) else after, 0
    for start in range(first, (first if match["literals"] & 1 else pair.start) - 1, -1):
        leads = start < first
        if leads and not (
            pair.spans[start, first]["tight"] and (starts < query.limits.extents or start == 0)
        ):
            continue
        ends = counted = 0
        for end in range(after, last_end + 1):
            trails = end > after
            if not pair.spans[start, end]["consistent"]:
                continue
            wanted = ends < query.limits.extents or end >= len(pair.source) - 1
            fits = not trails or (wanted and pair.spans[after, end]["tight"])
            variables = match["holes"] + leads + trails
            if fits and _within_limits(pair, query.limits, match["literal_count"], variables):
                stack[-2] = match
                stack[-2]["likeness"] = likeness / (match["edges"] + 1)
                _add_outer_holes(stack[-2], start, end)
                _count_targets(pair, query, stack[-2], pair.spans[start, end], sighting, tally)
                ends, counted = ends + trails, 1
        starts += leads * counted


@step
def _add_outer_holes(match: Record, start: int, end: int) -> None:
    starts, ends = match["hole_start"], match["hole_end"]
    match["leading"], match["trailing"] = start < match["first"], end > match["last"] + 1
    if match["leading"]:
        for hole in range(match["holes"], 0, -1):
            starts[hole], ends[hole] = starts[hole - 1], ends[hole - 1]
        starts[0], ends[0] = start, match["first"]
        match["holes"] += 1
    if match["trailing"]:
        starts[match["holes"]], ends[match["holes"]] = match["last"] + 1, end
        match["holes"] += 1


@step
def _count_targets(
    pair: MatchedExample,
    query: ExtractionQuery,
    match: Record,
    span: Record,
    sighting: int,
    tally: RuleCounts,
) -> None:
    """Count the match with its tight target, and with unlinked neighbours taken in."""
    for hole in range(match["holes"]):
        filled = pair.spans[match["hole_start"][hole], match["hole_end"][hole]]
        match["gap_start"][hole], match["gap_end"][hole] = filled["start"], filled["end"]
    tight_start, tight_end = int(span["start"]), int(span["end"])
    for start in range(tight_start, max(tight_start - query.loose_before, 0) - 1, -1):
        if start < tight_start and pair.target[start]["low"] != UNLINKED:
            break
        for end in range(tight_end, min(tight_end + query.loose_after, len(pair.target)) + 1):
            if end > tight_end and pair.target[end - 1]["low"] != UNLINKED:
                break
            match["target_start"], match["target_end"] = start, end
            count_rule(pair, match, sighting, tally)
