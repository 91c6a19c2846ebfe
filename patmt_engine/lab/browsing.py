"""Reads what training derived: the word dictionary, and the patterns that examples hold."""

from collections import Counter
from itertools import islice

import numpy as np

from patmt_engine.errors import PatmtError
from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair, dictionary_variables
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.lab import steps
from patmt_engine.lab.listings import Listing, PatternPair, Steps, WordPair
from patmt_engine.lab.templates import Slot, TemplateSide, Worked, combinations
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.models.corpus.vocabulary import FIRST_WORD, Vocabulary
from patmt_engine.progress import Progress
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import direction_of, fold

_FOR_STEPS = SampleSize(nearest=1_000, per_phrase=30)
_SEARCHED_EXAMPLES = 200
_PATTERNS_PER_EXAMPLE = 64


def word_dictionary(
    project: Project, text: str, limit: int | None, progress: Progress
) -> Listing[WordPair]:
    with live_model(project, progress) as live:
        pairs = live.translator("en").context.mixture.largest.word_dictionary.pairs
        names = [live.model.vocabularies[side].stored.names["words"] for side in LANGUAGES]
    sides = [pairs[side] - FIRST_WORD for side in ("japanese", "english")]
    fit = np.ones(len(pairs), int)
    if key := fold(text.strip()):
        fits = [np.array([(key in word) + (key == word) for word in own] or [0]) for own in names]
        fit = np.maximum(*(own[side.clip(0)] for own, side in zip(fits, sides, strict=True)))
    rows = np.flatnonzero((fit > 0) & (sides[0] >= 0) & (sides[1] >= 0))
    order = rows[np.lexsort((-pairs["product"][rows], -pairs["count"][rows], -fit[rows]))]
    found = tuple(
        WordPair(names[0][japanese - FIRST_WORD], names[1][english - FIRST_WORD], *figures)
        for japanese, english, *figures in pairs[order[:limit]].tolist()
    )
    cut = f"The first {len(found):,} of {len(order):,}." if len(found) < len(order) else ""
    return Listing(WordPair._fields, found, cut)


def example_steps(project: Project, id: int, threshold: float, progress: Progress) -> Steps:
    if not (stored := project.examples.get([id])):
        raise PatmtError(f"There is no example {id}. It may just have been deleted.")
    with live_model(project, progress) as live:
        context = live.translator("en").context
        sentence = context.sentence(stored[0].japanese)
        _, found = _retrieved(context, stored[0].japanese, _FOR_STEPS)
        if not (own := next((each for each in found if each.id == id), None)):
            raise PatmtError(
                "The model does not hold this example: it is too long, or waits for training."
            )
        example = _worked(context, own)
        others = [_worked(context, each) for each in found if each is not own]
        entries = dictionary_variables(context, own)
        links = steps.WordLinks(
            context.focused([sentence]).mixture.lead.word_dictionary.pairs, threshold
        )
    words, total = links.in_example(example), project.examples.count()
    cut = f"From the {len(others):,} nearest examples." if len(others) < total - 1 else ""
    return Steps(
        Listing(WordPair._fields, tuple(dict.fromkeys(words.values()))),
        steps.patterns(example, words),
        steps.extracted_pairs(example, words, others, cut, progress),
        steps.phrase_patterns(example, others, links, cut, progress),
        steps.patterns(example, [(ja, en) for ja, spans in entries.items() for en in spans]),
    )


def patterns_with(project: Project, text: str, progress: Progress) -> Listing[PatternPair]:
    """Variables are the spans consistent with the alignment, as in the mode `automatic`."""
    to = direction_of(text)
    with live_model(project, progress) as live:
        context = live.translator(to).context
        words, found = _retrieved(context, text, SampleSize(*[2 * _SEARCHED_EXAMPLES] * 2))
        holders = [(each, span) for each in found if (span := _span_of(words, each))]
        chosen = holders[:_SEARCHED_EXAMPLES]
        examples = [_worked(context, each) for each, _ in chosen]
    counts, is_cut = Counter[tuple[str, str]](), False
    rows: dict[tuple[str, str], PatternPair] = {}
    for done, ((pair, span), example) in enumerate(zip(chosen, examples, strict=True)):
        progress("Making patterns", done / len(chosen))
        slots = _aligned_slots(pair, span, example.sides[to == "ja"].forms)
        with_variables = islice(combinations(slots if to == "en" else _turned(slots)), 1, None)
        made = map(example.pattern, islice(with_variables, _PATTERNS_PER_EXAMPLE))
        own = {row[:2]: row for row in made}
        counts.update(own.keys())
        rows |= own
        is_cut |= next(with_variables, None) is not None
    counted = (row._replace(examples=counts[key]) for key, row in rows.items())
    ordered = sorted(counted, key=lambda row: (-row.examples, -row.score))
    cut = steps.remarks(
        f"From the {len(chosen):,} nearest examples." if len(chosen) < len(holders) else "",
        f"At most {_PATTERNS_PER_EXAMPLE} from each, the fewest variables first." if is_cut else "",
    )
    return Listing(PatternPair._fields, tuple(ordered), cut)


def _turned(slots: list[Slot]) -> list[Slot]:
    return [(second, first) for first, second in slots]


def _retrieved(
    context: TranslationContext, text: str, reach: SampleSize
) -> tuple[list[int], list[ExamplePair]]:
    """The text's words, and the examples near it."""
    tokens = analyse(text, context.language)[:MAX_TOKENS]
    if not tokens:
        return [], []
    sentence = Sentence.of(text, tokens, context.language, context.source)
    found = context.retrieve(sentence, reach)
    return sentence.forms["word"].tolist(), [ExamplePair(found, n) for n in range(len(found.rows))]


def _worked(context: TranslationContext, example: ExamplePair) -> Worked:
    sides = _side(example.source, context.source), _side(example.target, context.target)
    japanese, english = sides if context.language == "ja" else sides[::-1]
    return Worked(example.id, japanese, english, context.mixture.lexicon("ja"))


def _side(tokens: Array, vocabulary: Vocabulary) -> TemplateSide:
    forms = tokens["form"].tolist()
    written = tuple(vocabulary.form(form).written for form in forms)
    return TemplateSide(tuple(tokens["word"].tolist()), written, vocabulary.table.take(forms))


def _span_of(words: list[int], example: ExamplePair) -> Span | None:
    own = example.source["word"].tolist()
    starts = (start for start in range(len(own)) if own[start : start + len(words)] == words)
    return next(((start, start + len(words)) for start in starts), None)


def _aligned_slots(example: ExamplePair, kept: Span, forms: Array) -> list[Slot]:
    """Source first. Each has a word that is no particle or mark, and leaves `kept` a literal."""
    spans, is_word = example.spans, forms["content"] | (forms["person"] != 0)
    return [
        ((start, end), spans[start, end].item()[:2])
        for start, end in np.argwhere(spans["tight"]).tolist()
        if (end <= kept[0] or kept[1] <= start) and is_word[start] and not forms["mark"][end - 1]
    ]
