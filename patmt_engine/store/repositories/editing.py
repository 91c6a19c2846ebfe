"""What editing an entry and editing an example have in common."""

import json

from patmt_engine.store.db.changes import Step, Values


def edit_pair(step: Step, table: str, row_id: int, values: Values) -> None:
    """Change a row. If it came with the starter data, mark it so that updates leave it alone."""
    query = f"SELECT {', '.join(values)} FROM {table} WHERE id = ?"
    if step.connection.execute(query, [row_id]).fetchone() == tuple(values.values()):
        return
    untouched = step.connection.execute(
        f"SELECT japanese, english FROM {table} WHERE id = ? AND starter AND published IS NULL",
        [row_id],
    ).fetchone()
    if untouched:
        values = {**values, "published": json.dumps(untouched, ensure_ascii=False)}
    step.edit(table, row_id, values)


def counted(count: int, noun: str) -> str:
    """Such as "1 example" or "2,000 examples"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
