"""Lets the translator see phrase pairs that have not been added."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from patmt_engine.grammar.dictionary.lookup import Glossary
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Language
from patmt_engine.store import Entry, Match, Store
from patmt_engine.store.repositories.dictionaries import Dictionaries
from patmt_engine.text.normalise import lookup_key

_NEWER_THAN_ANY = 2**62


class _SupposedStore(Store):
    def __init__(self, store: Store, pairs: Sequence[tuple[str, str]]) -> None:
        super().__init__(store.database)
        own = next(each for each in Dictionaries(store.database).all() if each.own)
        details = ("", "", "", 0, False, False, own.name, own.enforced, own.priority)
        self._entries = [
            Entry._make((_NEWER_THAN_ANY + number, *pair, *details))
            for number, pair in enumerate(pairs)
        ]

    def lookup(self, keys: Iterable[str], language: Language) -> list[Match]:
        wanted = set(keys)
        supposed = (
            Match(lookup_key(e.japanese if language == "ja" else e.english, language), e, False)
            for e in self._entries
        )
        return [*(m for m in supposed if m.key in wanted), *super().lookup(wanted, language)]


@contextmanager
def supposing(context: TranslationContext, pairs: Sequence[tuple[str, str]]) -> Iterator[None]:
    """As if the user's own dictionary had these (Japanese, English) pairs."""
    glossary = context.glossary
    context.glossary = Glossary(_SupposedStore(context.store, pairs), context.language)
    try:
        yield
    finally:
        context.glossary = glossary
