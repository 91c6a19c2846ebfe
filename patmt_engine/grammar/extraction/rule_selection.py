"""Turns the best-supported matches of each shape into rules."""

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.extraction.rule_counts import IN_CONTEXT, NEAR, PLAIN, RuleCounts, gap_at
from patmt_engine.grammar.extraction.rule_extraction import ExtractionQuery
from patmt_engine.grammar.extraction.rule_filters import is_faithful
from patmt_engine.grammar.rules import CITED_EXAMPLES, RULE, SYMBOL, Rules, first_place
from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.hash_index import registered


@kernel
def select_rules(
    tally: RuleCounts,
    examples: RetrievedExamples,
    query: ExtractionQuery,
    target_table: Array,
) -> Rules:
    best = np.full((registered(tally.shape_numbers), query.limits.targets), -1, np.int32)
    merits = np.zeros(registered(tally.found_numbers), np.float32)
    size = 0
    for number in range(len(merits)):
        found = tally.found[number]
        if not _is_supported(found, query):
            continue
        for kind in range(len(found["counts"])):
            merits[number] += found["counts"][kind] / tally.shapes[found["shape"]]["counts"][kind]
        _rank(best[found["shape"]], merits, number)
        size += found["match"]["target_end"] - found["match"]["target_start"]
    rules = Rules(np.empty(len(merits), RULE), np.empty(size, SYMBOL))
    input_places = np.empty(MAX_WORDS, np.int32)
    count = size = 0
    for kept in best.ravel():
        if kept >= 0:
            rule = rules.table[count]
            _describe(rule, tally.found[kept], tally, examples)
            rule["start"] = size
            _write_target(rule, tally.found[kept]["match"], examples, input_places, rules.symbols)
            symbols = rules.symbols[size : size + rule["length"]]
            if is_faithful(rule["literals"], symbols, query, target_table):
                count, size = count + 1, size + len(symbols)
    return Rules(rules.table[:count], rules.symbols[:size])


@step
def _is_supported(found: Record, query: ExtractionQuery) -> bool:
    match, limits = found["match"], query.limits
    has_gap = match["holes"] > match["leading"] + match["trailing"]
    return bool(
        not has_gap or found["support"] >= limits.support or found["examples"][0] <= limits.near
    )


@step
def _rank(best: Array, merits: Array, number: int) -> None:
    place = len(best)
    while place and (best[place - 1] < 0 or merits[best[place - 1]] < merits[number]):
        place -= 1
        if place + 1 < len(best):
            best[place + 1] = best[place]
    if place < len(best):
        best[place] = number


@step
def _describe(rule: Record, found: Record, tally: RuleCounts, examples: RetrievedExamples) -> None:
    match, shape, counts = found["match"], tally.shapes[found["shape"]], found["counts"]
    rule["literals"], rule["offer"] = match["literals"], -1
    rule["leading"], rule["trailing"] = match["leading"], match["trailing"]
    for hole in range(match["holes"]):
        rule["first_tags"][hole] = found["first_tags"][hole]
        rule["last_tags"][hole] = found["last_tags"][hole]
    for cited in range(CITED_EXAMPLES):
        rule["examples"][cited] = found["examples"][cited]
    values = rule["values"]
    values[:] = 0
    similarity = examples.rows[found["examples"][0] - 1]["similarity"]
    values[features.SIMILARITY] = similarity**2 * match["literal_count"]
    values[features.OTHER_MEMORY] = (1 - found["relevance"]) * match["literal_count"]
    evidence = values[features.PATTERN_EVIDENCE if match["holes"] else features.PHRASE_EVIDENCE :]
    evidence[features.USED] = 1
    evidence[features.FREQUENCY] = np.log(counts[PLAIN] / shape["counts"][PLAIN])
    evidence[features.NEAR_FREQUENCY] = np.log(counts[NEAR] / shape["counts"][NEAR])
    evidence[features.CONTEXT_FREQUENCY] = np.log(counts[IN_CONTEXT] / shape["counts"][IN_CONTEXT])
    evidence[features.RELIABILITY] = np.log(shape["yielded"] / tally.sightings[shape["sighting"]])
    evidence[features.SUPPORT] = np.log(np.float32(found["support"]))
    evidence[features.ONCE] = found["support"] == 1
    evidence[features.CONTEXT] = found["likeness"]


@step
def _place_literals(match: Record, input_places: Array) -> None:
    """For the example's words from `first` to `last`: the input's place, or UNLINKED in a hole."""
    literals = match["literals"]
    for place in range(match["first"], match["last"] + 1):
        input_places[place] = first_place(literals)
        for hole in range(match["holes"]):
            if match["hole_start"][hole] <= place < match["hole_end"][hole]:
                input_places[place] = UNLINKED
        if input_places[place] != UNLINKED:
            literals &= literals - 1


@step
def _write_target(
    rule: Record, match: Record, examples: RetrievedExamples, input_places: Array, symbols: Array
) -> None:
    example = examples.rows[rule["examples"][0] - 1]
    source, target = examples.source[example["source"] :], examples.target[example["target"] :]
    _place_literals(match, input_places)
    place, length = int(match["target_start"]), 0
    while place < match["target_end"]:
        symbol, hole, best = (
            symbols[rule["start"] + length],
            gap_at(match, place),
            target[place]["best"],
        )
        symbol["form"] = target[place]["form"] if hole < 0 else -1 - hole
        symbol["anchor"] = UNLINKED if hole >= 0 or best == UNLINKED else input_places[best]
        symbol["links"] = 0
        for literal in range(match["first"], match["last"] + 1):
            if source[literal]["best"] == place and input_places[literal] != UNLINKED:
                symbol["links"] |= 1 << input_places[literal]
        place = place + 1 if hole < 0 else match["gap_end"][hole]
        length += 1
    rule["length"] = length
