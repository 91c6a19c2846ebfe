"""The entries of all dictionaries, and the bans."""

from collections.abc import Iterable
from sqlite3 import Connection
from typing import get_args

from patmt_engine.errors import PatmtError
from patmt_engine.records import PhrasePair
from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import bans, dictionaries, loading, reading
from patmt_engine.store.repositories.editing import counted, edit_pair
from patmt_engine.store.rows import Entry, Order, PairCheck
from patmt_engine.store.search import blocks, indexing
from patmt_engine.store.search.query import Query, SharedSearcher, terms_for, window
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.text.normalise import fold, lookup_key
from patmt_engine.text.variables import is_pattern, pattern_problem


class Phrases:
    """Phrase pairs and handmade patterns. `X1` to `X9` on both sides make a pattern."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._searcher = SharedSearcher(database, "entries")

    def add(
        self,
        japanese: str,
        english: str,
        *,
        dictionary: str | None = None,
        pos: str = "",
        note: str = "",
    ) -> Entry:
        """Add a pair to the user's own dictionary, or to a named one, which is made if need be.

        A ban on the pair is lifted. If the dictionary has the pair already, that entry is
        returned, with the part of speech and note that are given here.
        """
        pair = _checked(PhrasePair(japanese, english, pos, note))
        with changes.step(self._database, f"Add {pair.japanese} = {pair.english}") as step:
            owner = dictionaries.ensure(step, dictionary, enforced=True)
            bans.lift(step, pair.japanese, pair.english)
            for entry in _same_japanese(step.connection, pair.japanese):
                if entry[1:3] == pair[:2] and entry.dictionary == owner.name:
                    details = {"pos": pair.pos or entry.pos, "note": pair.note or entry.note}
                    edit_pair(step, "entries", entry.id, details)
                    return _require(step.connection, entry.id)
            entry_id = loading.next_id(step.connection, "entries")
            loading.load_phrases(step, owner.id, [pair])
            return _require(step.connection, entry_id)

    def add_many(
        self, pairs: Iterable[PhrasePair | tuple[str, str]], dictionary: str | None = None
    ) -> int:
        """Add all the pairs as one step, or none if one is invalid. Returns how many were new."""
        checked = (
            _checked(PhrasePair(*pair), f"Pair {number}: ") for number, pair in enumerate(pairs, 1)
        )
        with changes.step(self._database) as step:
            added = loading.load_phrases(
                step, dictionaries.ensure(step, dictionary).id, checked
            ).added
            step.label = f"Add {counted(added, 'phrase pair')}"
        return added

    def edit(
        self,
        id: int,
        *,
        japanese: str | None = None,
        english: str | None = None,
        pos: str | None = None,
        note: str | None = None,
    ) -> Entry:
        """Change the fields that are given. The entry keeps its id."""
        with changes.step(self._database) as step:
            old = _require(step.connection, id)
            step.label = f"Edit {old.japanese} = {old.english}"
            given = {"japanese": japanese, "english": english, "pos": pos, "note": note}
            values: dict[str, object] = {k: v.strip() for k, v in given.items() if v is not None}
            new = old._replace(**values)  # type: ignore[arg-type]
            refuse(text_problem(*new[1:5]))
            if new[1:3] != old[1:3]:
                values["is_pattern"] = _checked(PhrasePair(*new[1:3])).is_pattern
            if lookup_key(new.japanese, "ja") != lookup_key(old.japanese, "ja"):
                values |= {"reading": "", "variants": ""}  # They belonged to the old word.
            if values:
                edit_pair(step, "entries", id, values)
            return _require(step.connection, id)

    def delete(self, ids: Iterable[int]) -> int:
        """Delete entries as one step, and return how many there were."""
        with changes.step(self._database) as step:
            count = step.remove("entries", ids)
            step.label = f"Delete {counted(count, 'phrase pair')}"
        return count

    def remove(self, japanese: str, english: str, dictionary: str | None = None) -> int:
        """Delete a pair from the user's own or a named dictionary; return how many entries went.

        If no entry is written exactly so, those that differ only in width or case go.
        """
        with changes.step(self._database, f"Remove {japanese} = {english}") as step:
            owner = (
                dictionaries.with_role(step.connection, dictionaries.OWN)
                if dictionary is None
                else dictionaries.require(step.connection, dictionary)
            )
            alike = [
                entry
                for entry in _same_japanese(step.connection, japanese)
                if owner and entry.dictionary == owner.name and _means(entry, english)
            ]
            exact = [entry for entry in alike if entry[1:3] == (japanese.strip(), english.strip())]
            return step.remove("entries", [entry.id for entry in exact or alike])

    def get(self, ids: Iterable[int]) -> list[Entry]:
        """The entries that exist among `ids`, in that order."""
        with self._database.read() as connection:
            return reading.entries(connection, dictionaries.in_use(connection), list(ids))

    def search(
        self,
        text: str = "",
        *,
        dictionary: str | None = None,
        order: Order = "relevance",
        descending: bool = False,
        offset: int = 0,
        limit: int = 200,
    ) -> list[Entry]:
        """A page of the entries that hold `text` in a spelling, reading, translation or note.

        By relevance, exact matches come first, then whole words, then beginnings; among equals,
        the dictionary with the higher priority.
        """
        if order not in get_args(Order):
            raise PatmtError(f"Cannot sort by {order}. Choose from {', '.join(get_args(Order))}.")
        with self._searcher.use() as (searcher, connection, version):
            query = _query(connection, text, dictionary, by_name=order == "dictionary")
            ids = searcher.page(
                connection, version, query, order, descending, window(offset, limit)
            )
            return reading.entries(connection, dictionaries.in_use(connection), ids)

    def count(self, text: str = "", dictionary: str | None = None) -> int:
        """How many entries `search` finds in all."""
        if not text.strip():
            with self._database.read() as connection:
                sizes = blocks.row_counts(connection, "entries")
                return sum(sizes.get(n, 0) for n in _query(connection, "", dictionary).owners)
        with self._searcher.use() as (searcher, connection, version):
            return searcher.count(connection, version, _query(connection, text, dictionary))

    def check(self, japanese: str, english: str, ignoring: int | None = None) -> PairCheck:
        """Whether a pair could be stored, and which entries, bar the id `ignoring`, it meets."""
        with self._database.read() as connection:
            others = [e for e in _same_japanese(connection, japanese) if e.id != ignoring]
            banned = (japanese, english) in bans.BanList.read(connection)
        return PairCheck(
            _problem(japanese, english),
            is_pattern(japanese, english),
            duplicates=tuple(entry for entry in others if _means(entry, english)),
            conflicts=tuple(entry for entry in others if not _means(entry, english)),
            banned=banned,
        )

    def ban(self, japanese: str, english: str) -> bool:
        """Keep a pair or pattern out of every translation. False if it was banned already."""
        refuse(text_problem(japanese, english))
        with changes.step(self._database, f"Ban {japanese} = {english}") as step:
            if (japanese, english) in bans.BanList.read(step.connection):
                return False
            step.insert("bans", japanese=japanese.strip(), english=english.strip())
            return True

    def unban(self, japanese: str, english: str) -> bool:
        """Lift a ban. False if there was none."""
        with changes.step(self._database, f"Lift the ban on {japanese} = {english}") as step:
            return bans.lift(step, japanese, english)

    def banned(self) -> list[tuple[str, str]]:
        """The Japanese and English of each ban, oldest first."""
        with self._database.connection() as connection:
            return list(bans.listed(connection).values())


def _problem(japanese: str, english: str, *others: str) -> str:
    return text_problem(japanese, english, *others) or pattern_problem(japanese, english)


def _checked(pair: PhrasePair, place: str = "") -> PhrasePair:
    japanese, english, pos, note = (text.strip() for text in pair[:4])
    if problem := _problem(japanese, english, pos, note):
        raise PatmtError(place + problem)
    return PhrasePair(japanese, english, pos, note, *pair[4:8], is_pattern(japanese, english))


def _require(connection: Connection, entry_id: int) -> Entry:
    found = reading.entries(connection, dictionaries.in_use(connection), [entry_id])
    if not found:
        raise PatmtError(f"There is no phrase pair {entry_id}. It may just have been deleted.")
    return found[0]


def _same_japanese(connection: Connection, japanese: str) -> list[Entry]:
    plain = lookup_key(japanese, "ja")
    keys = [plain, indexing.filing_key(japanese, "ja", is_pattern=True)]
    found = reading.matches(connection, dictionaries.in_use(connection), keys, "ja")
    entries = (match.entry for match in found if not match.by_variant)
    return [entry for entry in entries if lookup_key(entry.japanese, "ja") == plain]


def _means(entry: Entry, english: str) -> bool:
    return lookup_key(entry.english, "en") == lookup_key(english, "en")


def _query(
    connection: Connection, text: str, dictionary: str | None, by_name: bool = False
) -> Query:
    if dictionary is None:
        owners = list(dictionaries.in_use(connection).values())
    else:
        owners = [dictionaries.require(connection, dictionary)]
    if by_name:
        owners.sort(key=lambda owner: fold(owner.name))
    return Query(tuple(o.id for o in owners), terms_for(text, "japanese", "english", "note"))
