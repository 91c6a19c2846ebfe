"""Judges the offered translation by the confirmed one: rules kept, and words corrected."""

from collections.abc import Iterator

from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.feedback.learned_words import (
    LONGEST_WORD,
    LearnedWord,
    chosen_words,
    says,
    spellings,
)
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.learning.corrections import Correction, Corrections
from patmt_engine.learning.differences import Differences, Texts
from patmt_engine.learning.findings import Findings, Live, Taught
from patmt_engine.learning.verdicts import verdicts, walk
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.progress import silent
from patmt_engine.results import Candidate, Language, Span
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.rule_rows import Rule, Side, filing_key
from patmt_engine.text.analysis import analyse

_RIVALS = 30


def sentence_of(context: TranslationContext, text: str, language: Language) -> Sentence:
    vocabulary = context.model.vocabularies[language]
    return Sentence.of(text, analyse(text, language), language, vocabulary)


class Review:
    """Compares the confirmed text with what was offered, in one direction."""

    def __init__(
        self, live: Live, feedback: FeedbackQueries, findings: Findings, to: Language
    ) -> None:
        self._live, self._feedback, self._findings, self._to = live, feedback, findings, to
        context = self._context = live.translator(to).context
        sides = findings.japanese, findings.english
        source, confirmed = sides if to == "en" else sides[::-1]
        self._source = sentence_of(context, source, context.language)
        self._confirmed = sentence_of(context, confirmed, to)
        self._forms = context.wordings.of(confirmed).forms

    def run(self, shown: Candidate | None) -> None:
        context, source, findings = self._context, self._source, self._findings
        if not all(0 < len(text) <= MAX_WORDS for text in (source, self._confirmed)):
            return
        translator = self._live.translator(self._to)
        offered = shown or translator.translate(source.text, "best", 1, silent).candidates[0]
        findings.counts |= verdicts(offered, self._confirmed.text, self._to)
        constraints = Constraints.resolve(context, source)
        unused = constraints.unused(constraints.terms, self._forms)
        findings.conflicts += [(term.entry.japanese, term.entry.english) for term in unused]
        taught = constraints.taught
        chosen = chosen_words(source, taught, constraints.hits)
        dropped, settled = self._review_words(chosen, taught)
        if dropped or offered.text != self._confirmed.text:
            differences = Differences(context, self._texts(offered))
            reverse = self._live.translator(context.language).context
            corrections = Corrections(differences, context, reverse.glossary, edited=bool(shown))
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
        return says(self._context, self._forms, spellings(self._context, self._source, word.hit))

    def _taught(self, correction: Correction) -> Taught:
        """A doubtful correction is only a partial rule, until it is made a second time."""
        rule, language = correction.rule, self._source.language
        if correction.sure:
            return Taught(rule, self._to)
        key = filing_key(rule.sides(language)[0])
        earlier = self._feedback.rules([key], language, ["partial"], _RIVALS)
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
        source, text = self._source, sentence_of(self._context, offered.text, self._to)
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
