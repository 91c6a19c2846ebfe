"""Everything that a user stored in a project, read with the names of version 0.2.0."""

from patmt_engine import Documents, Lab

MEMORIES = ("pumps.tsv", "valves.tmx")


def rows(records, fields):
    return [{field: getattr(each, field) for field in fields.split()} for each in records]


def undoable(project):
    """The part that undo and redo change."""
    documents = Documents(project)
    entries = "id japanese english pos note reading rank common is_pattern dictionary enforced"
    # A pair that two files held is in both their memories. It is read once, under its first id.
    firsts = {each[1:3]: each for each in sorted(project.examples.search(limit=1000), reverse=True)}
    examples = sorted(firsts.values())
    return {
        "examples": rows(examples, "id japanese english note credit"),
        "entries": rows(project.phrases.search(order="added", limit=1000), entries),
        "dictionaries": rows(
            project.dictionaries.all(), "name priority enabled enforced credit size own"
        ),
        "bans": [list(pair) for pair in project.phrases.banned()],
        "rules": rows(project.learned.search(), "id kind japanese english confirmed corrected"),
        "confirmed": {
            each.name: [
                s.target for s in documents.get(each.id).segments if s.status == "confirmed"
            ]
            for each in documents.all()
        },
    }


def contents(project):
    documents, judgings = Documents(project), Lab(project).judgings()
    files = [documents.get(each.id) for each in documents.all()]
    return undoable(project) | {
        "documents": rows(files, "id name to position"),
        "segments": [rows(file.segments, "source target status note") for file in files],
        "judgings": rows(judgings, "id name kind"),
        "answers": [[question.answer for question in each.questions()] for each in judgings],
        "memories": {
            n: size for n, size in dict(project.expressions.memories()).items() if n in MEMORIES
        },
        "credits": project.credits(),
        "history": [project.history.next_undo, project.history.next_redo],
    }
