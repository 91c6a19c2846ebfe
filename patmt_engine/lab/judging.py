"""Blind judging of outputs by a person, stored answer by answer."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.lab.listings import write_table
from patmt_engine.lab.runs import Run, common_places
from patmt_engine.project.folders import PathLike
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import judgements
from patmt_engine.store.repositories.judgements import UNASKED, Heading, Item

JudgingKind = Literal["pairwise", "acceptability"]
_ANSWERS: dict[str, tuple[str, ...]] = {
    "pairwise": ("A", "B", "same"),
    "acceptability": ("AA", "A", "B", "C", "F"),
}
_GRADES = _ANSWERS["acceptability"]


class Question(NamedTuple):
    """It does not tell which system wrote what."""

    source: str
    reference: str
    outputs: tuple[str, ...]
    """A and B, or the one output to grade."""
    answer: str


@dataclass(frozen=True)
class Tally:
    """Sentences, by which system did better. Under acceptability, the higher grade is better."""

    first_better: int
    second_better: int
    no_difference: int
    identical: int
    grades: tuple[dict[str, int], ...]
    """For each system, how many outputs got each grade. Empty for a pairwise judging."""

    @property
    def p(self) -> float:
        """The exact two-sided sign test. Ties and identical outputs take no part."""
        fewer, more = sorted((self.first_better, self.second_better))
        ways = tail = 1
        for wins in range(fewer):
            ways = ways * (fewer + more - wins) // (wins + 1)
            tail += ways
        return min(1.0, 2 * tail / (1 << fewer + more))


class Judging:
    """A stored series of questions about one or two systems."""

    def __init__(self, database: Database, heading: Heading) -> None:
        self.id, self.name, self.kind, first, second, self.started = heading
        self.systems = (first, second) if second else (first,)
        self._database = database

    def questions(self) -> list[Question]:
        """In their shuffled order. An answer is empty until it is given."""
        return [
            Question(item.source, item.reference, self._shown(item), item.answer)
            for item in self._items()
            if item.place > UNASKED
        ]

    def answer(self, place: int, answer: str) -> None:
        """`A`, `B` or `same`; or a grade from `AA` to `F`. It is on disk when this returns."""
        if answer not in (allowed := _ANSWERS[self.kind]):
            raise PatmtError(f"The answer must be one of {', '.join(allowed)}, not {answer}.")
        if place <= UNASKED or not judgements.set_answer(self._database, self.id, place, answer):
            raise PatmtError(f"The judging {self.name} has no question {place + 1}.")

    def tally(self) -> Tally:
        sentences = list(self._sentences())
        counts = Counter(each.verdict for each in sentences)
        grades = tuple(
            {grade: sum(each.grades[system] == grade for each in sentences) for grade in _GRADES}
            for system in range(len(self.systems) if self.kind == "acceptability" else 0)
        )
        return Tally(counts["first"], counts["second"], counts["same"], counts["identical"], grades)

    def export(self, path: PathLike) -> None:
        """As TSV: a row for each sentence, an empty row, and the totals with the sign test."""
        write_table(path, [*self._table(), (), *self._totals()])

    def delete(self) -> None:
        """For good: judgings are no part of the history."""
        judgements.delete(self._database, self.id)

    def _items(self) -> list[Item]:
        return [
            item if item.answer in _ANSWERS[self.kind] else item._replace(answer="")
            for item in judgements.items(self._database, self.id)
        ]

    def _shown(self, item: Item) -> tuple[str, ...]:
        if self.kind == "acceptability":
            return (item.first or item.second,)
        return (item.second, item.first) if item.swapped else (item.first, item.second)

    def _sentences(self) -> Iterator["_Sentence"]:
        together: dict[int, list[Item]] = defaultdict(list)
        for item in self._items():
            together[item.sentence].append(item)
        for _, items in sorted(together.items()):
            first = next((item for item in items if item.first), items[0])
            second = next((item for item in items if item.second), items[0])
            grades = (first.answer, second.answer) if self.kind == "acceptability" else ()
            verdict = _by_grades(*grades) if grades else _by_choice(first)
            if first.first == second.second:
                verdict = "identical"
            outputs = first.first, second.second
            yield _Sentence(first, outputs, grades, verdict if all(outputs) else "")

    def _table(self) -> Iterator[Sequence[object]]:
        count, verdicts = len(self.systems), self._verdict_names()
        graded = [f"grade of {name}" for name in self.systems if self.kind == "acceptability"]
        titles = ["sentence", "source", "reference", *self.systems, *graded]
        yield [*titles, "verdict"] if count == 2 else titles
        for item, outputs, grades, verdict in self._sentences():
            row = [
                item.sentence + 1,
                item.source,
                item.reference,
                *outputs[:count],
                *grades[:count],
            ]
            yield [*row, verdicts.get(verdict, "")] if count == 2 else row

    def _totals(self) -> Iterator[Sequence[object]]:
        tally, questions = self.tally(), self.questions()
        yield "questions", len(questions)
        yield "answered", sum(bool(question.answer) for question in questions)
        for name, grades in zip(self.systems, tally.grades, strict=False):
            yield from ((f"{name}: {grade}", count) for grade, count in grades.items())
        if len(self.systems) == 2:
            counts = tally.first_better, tally.second_better, tally.no_difference, tally.identical
            yield from zip(self._verdict_names().values(), counts, strict=True)
            yield "exact sign test, two-sided p", tally.p

    def _verdict_names(self) -> dict[str, str]:
        return {
            "first": f"{self.systems[0]} better",
            "second": f"{self.systems[-1]} better",
            "same": "no difference",
            "identical": "identical output",
        }


class _Sentence(NamedTuple):
    item: Item
    outputs: tuple[str, str]
    grades: tuple[str, ...]
    verdict: str
    """Empty until it is judged."""


def _by_choice(item: Item) -> str:
    if item.answer in ("", "same"):
        return item.answer
    return "first" if (item.answer == "A") != item.swapped else "second"


def _by_grades(first: str, second: str) -> str:
    if not (first and second):
        return ""
    lead = _GRADES.index(second) - _GRADES.index(first)
    return "first" if lead > 0 else "second" if lead else "same"


def start(
    database: Database,
    kind: JudgingKind,
    first: Run,
    second: Run | None,
    name: str,
    seed: int | None,
) -> Judging:
    if kind not in _ANSWERS:
        raise PatmtError(f"Judge pairwise or by acceptability, not {kind}.")
    if kind == "pairwise" and second is None:
        raise PatmtError("A pairwise judging needs two runs.")
    items = list(_items_for(kind, first, second))
    asked = [item for item in items if kind == "acceptability" or item.first != item.second]
    if not asked:
        raise PatmtError("The two runs gave the same outputs, so there is nothing to judge.")
    unasked = [item for item in items if kind == "pairwise" and item.first == item.second]
    names = first.name, second.name if second else ""
    if names[0] == names[1]:  # One mode, before and after some change.
        names = f"{first.name} 1", f"{first.name} 2"
    name = name.strip() or " and ".join(filter(None, names))
    heading = judgements.add(database, name, kind, names, [*unasked, *_shuffled(asked, seed)])
    return Judging(database, heading)


def _items_for(kind: JudgingKind, first: Run, second: Run | None) -> Iterator[Item]:
    """Outputs that differ are graded one by one."""
    for sentence in common_places(first, second or first):
        own, other = first.outputs[sentence], second.outputs[sentence] if second else ""
        texts = first.sources[sentence], first.references[sentence]
        apart = kind == "acceptability" and other not in ("", own)
        for outputs in [(own, ""), ("", other)] if apart else [(own, other)]:
            yield Item(UNASKED, sentence, *texts, *outputs, swapped=False, answer="")


def stored(database: Database) -> list[Judging]:
    return [Judging(database, h) for h in judgements.headings(database) if h.kind in _ANSWERS]


def _shuffled(items: list[Item], seed: int | None) -> list[Item]:
    """Each system is A as often as B, so that a leaning to one side favours neither."""
    chance = random.Random(seed)
    order, sides = chance.sample(items, len(items)), chance.sample(range(len(items)), len(items))
    odd = chance.randrange(2)
    return [
        item._replace(place=place, swapped=sides[place] % 2 == odd)
        for place, item in enumerate(order)
    ]
