"""The documents that a project holds."""

import re

from patmt_engine.documents.ledger import Ledger, as_stored
from patmt_engine.documents.model import Document
from patmt_engine.documents.passages import with_stored_passages
from patmt_engine.documents.post_editing import is_a_draft
from patmt_engine.documents.workfile import Workfile
from patmt_engine.errors import PatmtError
from patmt_engine.project.access import store_of
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.project.project import Project
from patmt_engine.results import Language
from patmt_engine.store.db import changes
from patmt_engine.store.repositories import documents
from patmt_engine.store.repositories.documents import DocumentSummary
from patmt_engine.text.normalise import encodable

_NAME_CHARACTERS = 24
_UNFIT_FOR_NAMES = re.compile(r'[\0-\x1f<>:"/\\|?*.。\s]+')


class Documents:
    """Each is kept with a copy of its file. The formats and the translator load on first use."""

    def __init__(self, project: Project) -> None:
        self._project, self._database = project, store_of(project).database

    @staticmethod
    def extensions() -> list[str]:
        """Those of the files that can be opened."""
        from patmt_engine.documents.filetypes.registry import DOCUMENT_FORMATS

        return [extension for kind in DOCUMENT_FORMATS for extension in kind.extensions]

    def all(self) -> list[DocumentSummary]:
        """The one last worked on comes first."""
        with self._database.connection() as connection:
            return documents.summaries(connection)

    def get(self, id: int) -> Workfile:
        return Workfile(self._project, id)

    def open(self, path: PathLike, *, to: Language | None = None) -> Workfile:
        """Add a file. One that is here already, unchanged, is taken up where it was left."""
        from patmt_engine.documents.files import open_document

        return self._add(open_document(path, to), str(absolute(path)))

    def paste(self, text: str, *, to: Language | None = None) -> Workfile:
        """Add plain text, named after its first words."""
        from patmt_engine.documents.files import read_document

        opening = _UNFIT_FOR_NAMES.sub(" ", text.strip().partition("\n")[0][:_NAME_CHARACTERS])
        name = f"{opening.strip() or 'Pasted text'}.txt"
        return self._add(read_document(name, text.encode(errors="replace"), to), "")

    def reverse(self, id: int) -> Workfile:
        """The same file as another document, to be translated into the other language."""
        from patmt_engine.documents.files import read_document

        ledger = Ledger(self._database, id)
        header = ledger.header
        read = read_document(header.name, ledger.data(), "ja" if header.to == "en" else "en")
        return self._add(read, header.path)

    def remove(self, id: int) -> None:
        """Remove a document, as a step of the history. What was learned from it stays."""
        with changes.step(self._database) as step:
            step.label = f"Remove the document {documents.header(step.connection, id).name}"
            step.remove("documents", [id])

    def _add(self, read: Document, path: str) -> Workfile:
        if not read.segments:
            raise PatmtError(" ".join(read.warnings))
        name, path = encodable(read.name), encodable(path)
        read = with_stored_passages(self._project, read)
        with self._database.write_aside() as connection:
            if (id := documents.find(connection, name, read.data, read.to)) is None:
                id = documents.add(connection, name, path, read.data, read.to)
                stored = [
                    as_stored(s, "existing")._replace(
                        origin="engine" if is_a_draft(read, s) else ""
                    )
                    for s in read.segments
                ]
                documents.put(connection, id, stored)
            elif path:
                documents.set_path(connection, id, path)
        return Workfile(self._project, id, read.warnings)
