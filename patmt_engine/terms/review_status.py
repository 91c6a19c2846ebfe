"""What the user's decisions so far mean for a list of expressions."""

from collections.abc import Sequence
from sqlite3 import Connection

from patmt_engine.store.repositories import expressions
from patmt_engine.store.repositories.bans import BanList
from patmt_engine.terms.folding import pair_key
from patmt_engine.terms.records import Expression
from patmt_engine.text.normalise import lookup_key


def standing(connection: Connection, found: Sequence[Expression]) -> list[Expression]:
    """Those that are neither rejected nor banned, each with the dictionary that has it."""
    rejected, banned = expressions.rejected(connection), BanList.read(connection)
    written = [(lookup_key(e.japanese, "ja"), lookup_key(e.english, "en")) for e in found]
    holders = expressions.holders(connection, list({*written, *(e.found_as for e in found)}))
    kept = []
    for each, key in zip(found, written, strict=True):
        holder, folded = holders.get(key), each.found_as
        # Folding anew is slow, and matters only if the text has been changed since it was found.
        if (folded in rejected and holder) or (folded in holders and not holder):
            folded = pair_key(each.japanese, each.english)
            holder = holder or holders.get(folded)
        if folded not in rejected and not (banned and each[:2] in banned):
            kept.append(each if holder == each.dictionary else each._replace(dictionary=holder))
    return kept
