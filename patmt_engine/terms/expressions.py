"""Finding a project's expressions and reviewing them. The heavy parts load on first use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, cast

from patmt_engine.garbage import collector_off
from patmt_engine.progress import Progress, silent
from patmt_engine.records import PhrasePair
from patmt_engine.results import Translation
from patmt_engine.store import Store
from patmt_engine.store.db import changes
from patmt_engine.store.repositories import dictionaries, expressions, loading, memories
from patmt_engine.store.repositories.editing import counted
from patmt_engine.store.repositories.examples import ExampleRepository
from patmt_engine.store.rows import ExampleText
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.terms.records import Expression, Occurrence
from patmt_engine.text.variables import is_pattern, pattern_problem

if TYPE_CHECKING:
    from patmt_engine.terms.completion import Completer

Reviewed = Expression | tuple[str, str]


class Expressions:
    """Bilingual expressions of the examples. Only what the user decides about them is stored."""

    DICTIONARY = "Expressions"
    """Where accepted expressions go, unless another dictionary is named."""

    def __init__(self, store: Store, examples: ExampleRepository) -> None:
        self._store, self._examples = store, examples
        self._database = store.database

    def memories(self) -> dict[str, int]:
        """The name of each memory that has examples, with their number."""
        return {each.name: each.size for each in self._store.memories() if each.size}

    def extract(
        self, *, broad: bool = False, memory: str | None = None, progress: Progress = silent
    ) -> list[Expression]:
        """The expressions of one memory, or of all that are switched on, the commonest first."""
        from patmt_engine.terms.extraction import extract

        progress("Reading the examples", 0)
        with collector_off():
            return self.refresh(extract(self._texts(memory), self._store, broad, progress))

    def refresh(self, found: Iterable[Expression]) -> list[Expression]:
        """Those that are not rejected or banned by now, each with the dictionary that has it."""
        from patmt_engine.terms.review_status import standing

        with self._database.read() as connection:
            return standing(connection, list(found))

    def occurrences(self, expression: Expression) -> list[Occurrence]:
        """Some examples that hold the expression."""
        from patmt_engine.terms.folding import locate

        found = (
            Occurrence(example, *locate(expression.found_as, example.japanese, example.english))
            for example in self._examples.get(expression.examples)
        )
        return [each for each in found if each.japanese and each.english]

    def accept(self, accepted: Iterable[Reviewed] | Reviewed, dictionary: str = DICTIONARY) -> int:
        """Add to a dictionary, which is made if need be, as one step. Returns how many were new.

        An expression whose text was changed takes the place of the one found, which is rejected.
        """
        from patmt_engine.terms.folding import pair_key

        chosen = _several(accepted)
        if not chosen:
            return 0
        pairs = [_checked(each[0].strip(), each[1].strip()) for each in chosen]
        replaced = [
            each.found_as
            for each in chosen
            if isinstance(each, Expression) and each.found_as != pair_key(*each[:2])
        ]
        with changes.step(self._database, f"Accept {_describe(chosen)}") as step:
            expressions.reject(step, replaced)
            return loading.load_phrases(step, dictionaries.ensure(step, dictionary).id, pairs).added

    def reject(self, rejected: Iterable[Reviewed] | Reviewed) -> int:
        """Never offer these again, as one step. Returns how many were not rejected already."""
        from patmt_engine.terms.folding import pair_key

        chosen = _several(rejected)
        for each in chosen:
            refuse(text_problem(each[0], each[1]))
        keys = [pair_key(each[0], each[1]) for each in chosen]
        with changes.step(self._database, f"Reject {_describe(chosen)}") as step:
            count = expressions.reject(step, keys)
            expressions.reject(step, (e.found_as for e in chosen if isinstance(e, Expression)))
        return count

    def completer(self, translation: Translation, progress: Progress = silent) -> Completer:
        """Gathers what someone who translates this source is likely to type."""
        from patmt_engine.terms.gathering import gather

        return gather(translation, self._store, self._examples, progress)

    def _texts(self, memory: str | None) -> list[ExampleText]:
        with self._database.connection() as connection:
            chosen = memories.chosen(connection, memory)
        return sorted(text for each in chosen for text in self._store.sentences(each.id))


def _several(given: Iterable[Reviewed] | Reviewed) -> list[Reviewed]:
    """One pair is iterable too, and would be taken apart into letters."""
    items = list(given)
    is_one = bool(items) and isinstance(items[0], str)
    return cast("list[Reviewed]", [given] if is_one else items)


def _checked(japanese: str, english: str) -> PhrasePair:
    refuse(text_problem(japanese, english) or pattern_problem(japanese, english))
    return PhrasePair(japanese, english, is_pattern=is_pattern(japanese, english))


def _describe(chosen: Sequence[Reviewed]) -> str:
    if len(chosen) == 1:
        return f"{chosen[0][0]} = {chosen[0][1]}"
    return counted(len(chosen), "expression")
