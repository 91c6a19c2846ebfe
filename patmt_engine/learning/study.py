"""Works out all that one confirmed pair teaches, and stores it as one step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from patmt_engine.decoding.precedence import Conflicts
from patmt_engine.decoding.translator import Translator
from patmt_engine.learning.corrections import Correction, Corrections
from patmt_engine.learning.differences import Differences, Texts
from patmt_engine.learning.feedback import verdicts, walk
from patmt_engine.learning.induction import Induced, induce
from patmt_engine.learning.lesson import Lesson
from patmt_engine.learning.specimen import Specimen
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.learned_words import (
    LONGEST_WORD,
    LearnedWord,
    all_words,
    chosen_words,
    says,
    spellings,
)
from patmt_engine.patterns.pairs import ExamplePair
from patmt_engine.patterns.retrieval import Reach
from patmt_engine.patterns.rules import MAX_TOKENS, span_mask
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.progress import silent
from patmt_engine.results import Alignment, Candidate, Language, Span
from patmt_engine.store import Store, changes, lessons, reading
from patmt_engine.store.learned import rules_by_id
from patmt_engine.store.recall import Recall
from patmt_engine.store.rule_rows import Counts, Rule, RuleKey, Side, filing_key
from patmt_engine.text.analysis import analyse
from patmt_engine.training.hmm import MAX_WORDS
from patmt_engine.training.overlay import read_examples
from patmt_engine.training.reading import LANGUAGES

_NEIGHBOURS = Reach(nearest=8, per_phrase=0)
_RIVALS = 30


class Live(Protocol):
    """The model as of now."""

    def translator(self, to: Language) -> Translator: ...

    def align(self, pairs: Sequence[tuple[str, str]]) -> list[Alignment]: ...


class Taught(NamedTuple):
    rule: Rule
    to: Language | None
    """The language in which it was a correction; None if the pair only bears it out."""


@dataclass
class Findings:
    japanese: str
    english: str
    words: list[Taught] = field(default_factory=list)
    released: list[Rule] = field(default_factory=list)
    """Learned words that hold no longer."""
    rules: list[Induced] = field(default_factory=list)
    counts: dict[RuleKey, Counts] = field(default_factory=dict)
    conflicts: list[tuple[str, str]] = field(default_factory=list)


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
        _Review(live, store.recall, findings, each).run(shown if shown_to == each else None)
    findings.rules = induced_rules(live.translator("en").knowledge, store.recall, japanese, english)
    return findings


def record(store: Store, findings: Findings) -> Lesson:
    with changes.step(store.database, f"Learn {findings.japanese} = {findings.english}") as step:
        example_id = lessons.confirm(step, findings.japanese, findings.english)
        for rule in findings.released:
            lessons.withdraw_rule(step, rule)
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
            lessons.add_counts(step, key, counts)
        rules = rules_by_id(step.connection, list(dict.fromkeys(filter(None, news))))
        (example,) = reading.examples(step.connection, [example_id])
    rules.sort(key=lambda rule: rule.kind != "word")
    return Lesson(example, tuple(rules), tuple(dict.fromkeys(findings.conflicts)))


def _direction_of(shown: Candidate | None, japanese: str, english: str) -> Language | None:
    """None for a candidate of some other text, which says nothing of this pair."""
    draft = shown._search if shown else None
    if draft is None:
        return None
    to: Language = draft.segments[0].sentence.to
    return to if draft.source == (japanese if to == "en" else english) else None


def _sentence(knowledge: Knowledge, text: str, language: Language) -> Sentence:
    vocabulary = knowledge.model.parts(language).vocabulary
    return Sentence.of(text, analyse(text, language), language, vocabulary)


def induced_rules(
    knowledge: Knowledge, recall: Recall, japanese: str, english: str
) -> list[Induced]:
    sentence = _sentence(knowledge, japanese, "ja")
    ids, *sides = read_examples(knowledge.model, [(0, japanese, english)])
    stored = recall.example_ids([(japanese, english)])
    if not len(ids) or len(sentence) > MAX_TOKENS or knowledge.standing(stored):
        return []
    new = Specimen(knowledge, max(stored, default=0), [side.forms[:-1] for side in sides])
    nearest = knowledge.retrieve(sentence, _NEIGHBOURS)
    rows = range(min(len(nearest.rows), _NEIGHBOURS.nearest))
    return induce(new, [Specimen.of(knowledge, ExamplePair(nearest, row)) for row in rows], recall)


class _Review:
    """Compares the confirmed text with what was offered, in one direction."""

    def __init__(self, live: Live, recall: Recall, findings: Findings, to: Language) -> None:
        self._live, self._recall, self._findings, self._to = live, recall, findings, to
        knowledge = self._knowledge = live.translator(to).knowledge
        sides = findings.japanese, findings.english
        source, confirmed = sides if to == "en" else sides[::-1]
        self._source = _sentence(knowledge, source, knowledge.language)
        self._confirmed = _sentence(knowledge, confirmed, to)
        self._forms = knowledge.wordings.of(confirmed).forms

    def run(self, shown: Candidate | None) -> None:
        knowledge, source, findings = self._knowledge, self._source, self._findings
        if not all(0 < len(text) <= MAX_WORDS for text in (source, self._confirmed)):
            return
        translator = self._live.translator(self._to)
        offered = shown or translator.translate(source.text, "best", 1, silent).candidates[0]
        findings.counts |= verdicts(offered, self._confirmed.text, self._to)
        hits = knowledge.glossary.hits(source)
        unused = Conflicts(knowledge, source, hits).unused_terms(self._forms)
        findings.conflicts += [(term.entry.japanese, term.entry.english) for term in unused]
        taught = all_words(knowledge, source)
        chosen = chosen_words(source, taught, hits)
        dropped, settled = self._review_words(chosen, taught)
        if dropped or offered.text != self._confirmed.text:
            differences = Differences(knowledge, self._texts(offered))
            reverse = self._live.translator(knowledge.language).knowledge
            corrections = Corrections(differences, knowledge, reverse.glossary, edited=bool(shown))
            for correction in corrections.find(dropped, settled):
                self._note(correction, taught)

    def _note(self, correction: Correction, taught: list[LearnedWord]) -> None:
        """Where the translator wavers between usual words, statistics get their say back."""
        rivals = [w for w in taught if w.binding and w.mask == span_mask(*correction.group)]
        if rivals and correction.variety and correction.sure:
            self._findings.released += [word.recalled.rule for word in rivals]
            correction = correction._replace(sure=False)
        self._findings.words.append(self._taught(correction))

    def _review_words(
        self, chosen: list[LearnedWord], taught: list[LearnedWord]
    ) -> tuple[list[Span], list[Span]]:
        """The learned words that the pair does without, and those that it has in some wording."""
        dropped, settled = list[Span](), list[Span]()
        for word in chosen:
            used = [each for each in taught if each.mask == word.mask and self._is_used(each)]
            if used:
                # `wild cat` also has the older `cat` in it.
                best = max(used, key=lambda each: len(filing_key(self._target(each))))
                to = None if best is word else self._to
                self._findings.words.append(Taught(best.recalled.rule, to))
            (settled if used else dropped).append((word.hit.start, word.hit.end))
        return dropped, settled

    def _target(self, word: LearnedWord) -> Side:
        return word.recalled.rule.sides(self._source.language)[1]

    def _is_used(self, word: LearnedWord) -> bool:
        return says(
            self._knowledge, self._forms, spellings(self._knowledge, self._source, word.hit)
        )

    def _taught(self, correction: Correction) -> Taught:
        """A doubtful correction is only a partial rule, until it is made a second time."""
        rule, language = correction.rule, self._source.language
        if correction.sure:
            return Taught(rule, self._to)
        key = filing_key(rule.sides(language)[0])
        earlier = self._recall.rules([key], language, ["partial"], _RIVALS)
        if correction.clean and any(e.corrected_at and e.rule.key == rule.key for e in earlier):
            return Taught(rule, self._to)
        sides = [
            tuple(_words(str(side[0]), name))
            for side, name in zip(rule.sides("ja"), LANGUAGES, strict=True)
        ]
        return Taught(
            Rule("partial", sides[0], sides[1], rule.pos), self._to if correction.clean else None
        )

    def _texts(self, offered: Candidate) -> Texts:
        """The aligner links the offered words, except where their derivation knows better."""
        source, text = self._source, _sentence(self._knowledge, offered.text, self._to)
        renderings, links = self._links([text.text, self._confirmed.text])
        for rule in walk(offered.derivation):
            places = list(_places(source, rule.source_span))
            exact = rule.entry or rule.origin in ("rule", "copied") or len(places) == 1
            if exact and not rule.variables and len(places) <= LONGEST_WORD:
                own = set(_places(text, rule.target_span))
                renderings = [
                    own if n in places else found - own for n, found in enumerate(renderings)
                ]
        return Texts(source, text, self._confirmed, renderings, links)

    def _links(self, targets: list[str]) -> Iterator[list[set[int]]]:
        """For each translation, the words that each source word is linked to."""
        source, into_english = self._source.text, self._to == "en"
        pairs = [(source, target) if into_english else (target, source) for target in targets]
        for alignment in self._live.align(pairs):
            linked: list[set[int]] = [set() for _ in self._source.tokens]
            for link in alignment.links:
                here, there = link if into_english else link[::-1]
                linked[here].add(there)
            yield linked


def _words(text: str, language: Language) -> Iterator[str]:
    return (text[start:end] for _, start, end in analyse(text, language))


def _places(sentence: Sentence, span: Span) -> Iterator[int]:
    tokens = enumerate(sentence.tokens)
    return (place for place, (_, start, end) in tokens if start < span[1] and span[0] < end)
