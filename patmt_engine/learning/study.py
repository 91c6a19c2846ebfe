"""Works out all that one confirmed pair teaches, and stores it as one step."""

from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.aligned_example import AlignedExample
from patmt_engine.learning.findings import Findings, Live
from patmt_engine.learning.induction import Induced, induce
from patmt_engine.learning.lesson import Lesson
from patmt_engine.learning.review import Review, sentence_of
from patmt_engine.models.corpus.overlay import read_examples
from patmt_engine.results import Candidate, Language, search_state
from patmt_engine.store import Store
from patmt_engine.store.db import changes
from patmt_engine.store.repositories import lessons, loading, memories, reading, retracting
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.repositories.learned import rules_by_id

_NEIGHBOURS = SampleSize(nearest=8, per_phrase=0)


def study(
    live: Live,
    store: Store,
    japanese: str,
    english: str,
    to: Language | None,
    shown: Candidate | None,
) -> Findings:
    """With no direction, and no candidate to tell it, both sides count as the translator's."""
    findings = Findings(japanese, english)
    shown_to = _direction_of(shown, japanese, english)
    known = to or shown_to
    directions: tuple[Language, ...] = (known,) if known else ("ja", "en")
    for each in directions:
        Review(live, store.feedback, findings, each).run(shown if shown_to == each else None)
    findings.rules = induced_rules(live.translator("en").context, store.feedback, japanese, english)
    return findings


def record(store: Store, findings: Findings, memory: str | None = None) -> Lesson:
    with changes.step(store.database, f"Learn {findings.japanese} = {findings.english}") as step:
        receiver = memories.ensure(step, memory)
        next_id = loading.next_id(step.connection, "examples")
        example_id = lessons.confirm(step, receiver.id, findings.japanese, findings.english)
        withdrawn = [id for rule in findings.released for id in lessons.withdraw_rule(step, rule)]
        confirmation = retracting.note_effects(
            step,
            example_id,
            is_new=example_id >= next_id,
            counts=findings.counts,
            withdrawn=withdrawn,
        )
        sure = {rule.key for rule, _ in findings.words if rule.kind == "word"}
        news = [
            lessons.add_rule(step, rule, example_id, 0, to)
            for rule, to in findings.words
            if rule.kind == "word" or rule.key not in sure
        ]
        words = {word.rule.key for word in findings.words}
        news += [
            lessons.add_rule(step, rule, example_id, partner)
            for rule, partner in findings.rules
            if rule.key not in words
        ]
        for key, counts in findings.counts.items():
            lessons.add_counts(step, receiver.id, key, counts)
        rules = rules_by_id(step.connection, list(dict.fromkeys(filter(None, news))))
        (example,) = reading.examples(step.connection, [example_id])
    rules.sort(key=lambda rule: rule.kind != "word")
    conflicts = tuple(dict.fromkeys(findings.conflicts))
    return Lesson(example, tuple(rules), conflicts, receiver.enabled, confirmation)


def _direction_of(shown: Candidate | None, japanese: str, english: str) -> Language | None:
    """None for a candidate of some other text, which says nothing of this pair."""
    draft = search_state(shown) if shown else None
    if draft is None:
        return None
    to: Language = draft.segments[0].sentence.to
    return to if draft.source == (japanese if to == "en" else english) else None


def induced_rules(
    context: TranslationContext, feedback: FeedbackQueries, japanese: str, english: str
) -> list[Induced]:
    sentence = sentence_of(context, japanese, "ja")
    ids, *sides = read_examples(context.model, [(0, japanese, english)])
    stored = feedback.example_ids([(japanese, english)])
    if not len(ids) or len(sentence) > MAX_TOKENS or context.standing(stored):
        return []
    new = AlignedExample(context, max(stored, default=0), [side.forms[:-1] for side in sides])
    nearest = context.retrieve(sentence, _NEIGHBOURS)
    rows = range(min(len(nearest.rows), _NEIGHBOURS.nearest))
    return induce(
        new, [AlignedExample.of(context, ExamplePair(nearest, row)) for row in rows], feedback
    )
