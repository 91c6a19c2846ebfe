"""The fast extraction against one that tries every span with every set of holes."""

from itertools import combinations, pairwise, product

import numpy as np
import pytest

from patmt_engine import silent
from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.extraction.rule_counts import new_rule_counts
from patmt_engine.grammar.extraction.rule_extraction import ExtractionQuery, Limits, extract_rules
from patmt_engine.grammar.extraction.rule_selection import select_rules
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.translate.segments import segments


def target_of(example, start, end):
    linked = [token for token in example.source[start:end] if token["low"] != UNLINKED]
    if not linked:
        return None
    low, high = min(int(t["low"]) for t in linked), max(int(t["high"]) for t in linked) + 1
    inside = [token for token in example.target[low:high] if token["low"] != UNLINKED]
    return (low, high) if all(start <= t["low"] and t["high"] < end for t in inside) else None


def placings(side, words):
    """Each mask of the input's places that the literals can take."""
    literals = [(n, word) for n, word in enumerate(side) if word >= 0]
    for places in product(*([p for p, w in enumerate(words) if w == word] for _, word in literals)):
        steps = zip(pairwise(places), pairwise(n for n, _ in literals), strict=True)
        fits = all(b - a == 1 if m - n == 1 else b - a > 1 for (a, b), (n, m) in steps)
        if (
            places
            and fits
            and places[0] >= (side[0] < 0)
            and places[-1] < len(words) - (side[-1] < 0)
        ):
            yield sum(1 << place for place in places)


def slow_rules(example, words):
    source, target = example.source["word"].tolist(), example.target["word"].tolist()
    spans = {s: t for s in combinations(range(len(source) + 1), 2) if (t := target_of(example, *s))}
    tight = [s for s in spans if UNLINKED not in example.source["low"][[s[0], s[1] - 1]]]
    for (start, end), (low, high) in spans.items():
        inner = [hole for hole in tight if start <= hole[0] and hole[1] <= end]
        for holes in (chosen for count in range(4) for chosen in combinations(inner, count)):
            if any(left[1] >= right[0] for left, right in pairwise(holes)):
                continue
            left, right = source[:end], target[:high]
            for number, hole in reversed(list(enumerate(holes))):
                left[slice(*hole)] = [-1 - number]
            for number, hole in sorted(enumerate(holes), key=lambda h: spans[h[1]], reverse=True):
                right[slice(*spans[hole])] = [-1 - number]
            for mask in placings(left[start:], words):
                yield mask, left[start] < 0, left[-1] < 0, tuple(right[low:])


@pytest.mark.parametrize(
    ("text", "to"),
    [
        ("彼の母は駅で彼女の本を読んだ。", "en"),
        ("チーズは米から作られる。", "en"),
        ("She gave the cat a book.", "ja"),
    ],
)
def test_exactly_the_rules_of_the_definition_are_found(project, text, to):
    with project._engine.live(silent) as live:
        context = live.translator(to).context
        sentence = segments(text, context)[0][0]
        words = sentence.forms["word"].copy()
        examples = context.retrieve(sentence, SampleSize(nearest=25, per_phrase=1))
        examples.rows["window"] = 0, 200
        limits = Limits(sample=10_000, extents=99, targets=100)
        tally, table = new_rule_counts(len(sentence)), context.target.table
        query = ExtractionQuery(
            words,
            sentence.forms,
            np.zeros(len(words), np.int64),
            0,
            0,
            0,
            np.zeros(len(words), np.int32),
            limits,
        )
        extract_rules(examples, query, tally)
        rules = select_rules(tally, examples, query, table)
    targets = [int(table["word"][n]) if n >= 0 else n for n in rules.symbols["form"].tolist()]
    fields = rules.table[["literals", "leading", "trailing", "start", "length"]].tolist()
    found = {(*shape, tuple(targets[start : start + length])) for *shape, start, length in fields}
    guarded = set(table["word"][table["numeral"] | table["bracket"]].tolist())
    expected = {
        rule
        for row in range(len(examples.rows))
        for rule in slow_rules(ExamplePair(examples, row), words.tolist())
        if not guarded.intersection(rule[-1])
    }
    assert len(expected) > 50
    assert found == expected
