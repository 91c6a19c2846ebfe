"""Gathers the phrases that a source calls for: from dictionaries, examples and candidates."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from patmt_engine.progress import Progress
from patmt_engine.results import Language, Translation
from patmt_engine.store import Store
from patmt_engine.store.repositories.examples import ExampleRepository
from patmt_engine.terms.completion import Completer, Phrase
from patmt_engine.terms.extraction import extract
from patmt_engine.terms.review_status import standing
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.tokens import Pos, Token, other_language

_MOST_WORDS = 200
_MOST_SEARCHES = 40
_EXAMPLES_FOR_A_SEARCH = 25
_LONGEST_ENTRY = 8
_ENTRIES_FOR_A_PHRASE = 6
_WORDS_AT_A_TIME = {"en": 4, "ja": 6}


def gather(
    translation: Translation, store: Store, examples: ExampleRepository, progress: Progress
) -> Completer:
    language, source = other_language(translation.to), translation.source
    tokens = analyse(source, language)[:_MOST_WORDS]
    terms, others = _dictionary_phrases(source, tokens, language, store)
    found = _expression_phrases(source, tokens, language, store, examples, progress)
    return Completer(translation.to, [*terms, *found, *_candidate_phrases(translation), *others])


def _expression_phrases(
    source: str,
    tokens: Sequence[Token],
    language: Language,
    store: Store,
    examples: ExampleRepository,
    progress: Progress,
) -> list[Phrase]:
    """Extracts from just the examples that share phrases with the source, which takes a moment.

    Dice would mean little in such a selection, so the setting is the broad one.
    """
    related = {}
    for text in islice(_search_texts(source, tokens), _MOST_SEARCHES):
        progress("Finding expressions", None)
        for example in examples.search(text, limit=_EXAMPLES_FOR_A_SEARCH):
            related[example.id] = (example.id, example.japanese, example.english)
    side = 0 if language == "ja" else 1
    found = extract(list(related.values()), store, True, progress, (language, tokens))
    with store.database.read() as connection:
        found = standing(connection, found)
    found.sort(key=lambda each: -len(each.found_as[side]))
    return [
        Phrase(each.english if language == "ja" else each.japanese, "expression") for each in found
    ]


def _search_texts(source: str, tokens: Sequence[Token]) -> Iterable[str]:
    """Each main word, and the stretch from each to the next."""
    main = [token for token in tokens if token.word.content]
    stretches = [source[first.start : last.end] for first, last in pairwise(main)]
    return dict.fromkeys([*stretches, *(source[token.start : token.end] for token in main)])


def _dictionary_phrases(
    source: str, tokens: Sequence[Token], language: Language, store: Store
) -> tuple[list[Phrase], list[Phrase]]:
    """The translations of the source's phrases: those that are enforced, and the others."""
    keys = set()
    for first, opening in enumerate(tokens):
        has_content = False
        for word, start, end in tokens[first : first + _LONGEST_ENTRY]:
            has_content |= word.content or word.pos is Pos.ADVERB
            if has_content:
                before = source[opening.start : start]
                keys |= {before + source[start:end], before + word.lemma}
    matches = store.lookup((lookup_key(key, language) for key in keys), language)
    matches.sort(key=lambda m: (-m.entry.priority, m.by_variant, not m.entry.common))
    terms: list[Phrase] = []
    others: list[Phrase] = []
    taken = Counter[str]()
    for key, entry, _ in matches:
        if not entry.is_pattern and taken[key] < _ENTRIES_FOR_A_PHRASE:
            taken[key] += 1
            text = entry.english if language == "ja" else entry.japanese
            (terms if entry.enforced else others).append(
                Phrase(text, "dictionary", entry.dictionary)
            )
    return terms, others


def _candidate_phrases(translation: Translation) -> Iterator[Phrase]:
    """The best candidate whole, and from each word of any candidate the next few words."""
    to = translation.to
    for number, candidate in enumerate(translation.candidates):
        text = candidate.text
        if number == 0 and "\n" not in text:
            yield Phrase(text, "candidate", opens=True)
        tokens = analyse(text, to)[:_MOST_WORDS]
        for first, opening in enumerate(tokens):
            if _can_open(opening, to):
                end = _end_of_run(text, tokens[first : first + _WORDS_AT_A_TIME[to] + 1], to)
                yield Phrase(text[opening.start : end], "candidate", opens=first == 0)


def _can_open(token: Token, language: Language) -> bool:
    if language == "ja" and token.word.pos in (Pos.PARTICLE, Pos.AUXILIARY):
        return False
    return token.word.pos is not Pos.PUNCTUATION


def _end_of_run(text: str, tokens: Sequence[Token], language: Language) -> int:
    """Where to stop: at a mark, or else at the last place that leaves no word dangling."""
    end = tokens[0].end
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if following is None:
            return token.end if len(tokens) <= _WORDS_AT_A_TIME[language] else end
        if following.word.pos is Pos.PUNCTUATION or "\n" in text[token.end : following.start]:
            return token.end
        if token.word.content if language == "en" else _can_open(following, language):
            end = token.end
    return end
