"""The public face of the engine."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self

from patmt_engine.engines.registry import Engines
from patmt_engine.errors import PatmtError
from patmt_engine.learning.lesson import Lesson
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.project import folders, with_drafts
from patmt_engine.project.concordance import Examples
from patmt_engine.project.folders import PathLike
from patmt_engine.project.summaries import ExportSummary, ImportSummary
from patmt_engine.records import ImportOptions, Kind, Preview
from patmt_engine.results import (
    Alignment,
    Alternative,
    Candidate,
    Derivation,
    Language,
    Mode,
    Translation,
)
from patmt_engine.store import Store
from patmt_engine.store.db import compacting, files
from patmt_engine.store.db.database import FILE_NAME
from patmt_engine.store.db.failures import DamagedError, explained
from patmt_engine.store.db.history import History
from patmt_engine.store.repositories.dictionaries import Dictionaries
from patmt_engine.store.repositories.learned import Learned
from patmt_engine.store.repositories.memories import Memories
from patmt_engine.store.repositories.phrases import Phrases
from patmt_engine.store.repositories.style import Style
from patmt_engine.terms.expressions import Expressions
from patmt_engine.text.normalise import direction_of
from patmt_engine.transfer.nodes import TreeNode

if TYPE_CHECKING:
    from patmt_engine.project.engine import Engine

StarterSource = Literal["snapshot", "publishers"]


class Project:
    """A folder with examples, dictionaries and the model trained on them.

    Get one from `create` or `open`. Any thread may call any method, and several programs may
    have the same project open. The translator and the file formats load on first use.
    """

    def __init__(self, folder: Path, store: Store) -> None:
        self.folder = folder
        self.phrases = Phrases(store.database)
        self.dictionaries = Dictionaries(store.database)
        self.memories = Memories(store.database)
        self.examples = Examples(store.database, lambda pairs: self._engine.align(pairs))
        self.expressions = Expressions(store, self.examples)
        self.learned = Learned(store.database)
        self.style = Style(store.database)
        self.engines = Engines(store, folder, lambda text, to: self._engine.hints(text, to))
        self.history = History(store.database)
        self._store = store
        self._loaded_engine: Engine | None = None
        self._engine_lock = threading.Lock()

    @staticmethod
    def exists(folder: PathLike) -> bool:
        """Whether the folder holds a project, sound or not."""
        return os.path.lexists(folders.absolute(folder) / FILE_NAME)

    @classmethod
    def create(
        cls,
        folder: PathLike,
        data: Literal["sample", "starter"] | None = None,
        *,
        source: StarterSource | None = None,
        progress: Progress = silent,
        train: bool = True,
    ) -> Self:
        """Make a project: empty, or filled with `data` and trained.

        An existing project is never overwritten, and a failure leaves nothing behind.
        Without `train`, the first translation trains it.
        """
        if data not in (None, "sample", "starter"):
            raise PatmtError(f"A project cannot start with {data}. Choose sample or starter.")
        with folders.staged(folders.absolute(folder), progress) as stage, cls.open(stage) as new:
            share = (0.1 if data == "sample" else 0.35) if train else 1
            if data == "sample":
                new.add_sample(part_of(progress, 0, share))
            elif data == "starter":
                new.add_starter(source, part_of(progress, 0, share))
            if data and train:
                new.train(part_of(progress, share, 1))
        return cls.open(folder)

    @classmethod
    def open(cls, folder: PathLike, *, waiting: Progress = silent) -> Self:
        """Open a project. `waiting` is called while a change waits for someone else's."""
        folder = folders.absolute(folder)
        if not cls.exists(folder):
            raise PatmtError(
                f'There is no project in {folder}. Make one with: patmt init -p "{folder}"'
            )
        return cls(folder, Store.open(folder, waiting))

    def close(self) -> None:
        with self._engine_lock:
            engine, self._loaded_engine = self._loaded_engine, None
        if engine is not None:
            engine.close()
        self.engines.close()
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def revision(self) -> int:
        """A number that grows whenever anyone changes the project. Cheap enough to poll."""
        return self._store.revision()

    @property
    def _engine(self) -> Engine:
        with self._engine_lock:
            if self._loaded_engine is None:
                from patmt_engine.project.engine import Engine

                self._loaded_engine = Engine(self._store, self.folder)
            return self._loaded_engine

    def translate(
        self,
        text: str,
        *,
        to: Language | None = None,
        mode: Mode = "best",
        n: int = 1,
        progress: Progress = silent,
        wait: bool = True,
        document: str = "",
        draft: str = "",
        engine: str | None = None,
    ) -> Translation:
        """The `n` best translations. A missing or damaged model is rebuilt first.

        Without `wait`, a long sentence gets a provisional translation while the parser loads.
        `document` is the source text around it, by which the memories are mixed too.
        `draft` is another system's translation, which the mode `best` repairs and checks.
        `engine` names one of `engines` to ask for it. Without `wait`, only its cache is asked.
        """
        if engine is not None and not draft.strip():
            from patmt_engine.project.engine import check_request

            check_request(text, to, mode, n, has_draft=True)
            to = to or direction_of(text)
            return with_drafts.from_engine(self, engine, text, to, n, progress, wait, document)
        return self._engine.translate(text, to, mode, n, progress, wait, document, draft)

    def learn(
        self,
        japanese: str,
        english: str,
        *,
        to: Language | None = None,
        shown: Candidate | None = None,
        force: bool = False,
        memory: str | None = None,
        progress: Progress = silent,
    ) -> Lesson:
        """Take a confirmed translation, as one step of the history. It is in use at once.

        `to` is the language that the user wrote, and `shown` the candidate that they began from.
        A pair that seems swapped or untranslated raises `DoubtfulPairError`, unless forced.
        It goes into `memory`, which is made if need be, or else into `memories.receiving`.
        """
        pair = japanese.strip(), english.strip()
        shown = shown or with_drafts.last_offered(self, *pair, to, progress)
        return self._engine.learn(*pair, to, shown, force, progress, memory)

    def prepare(self, progress: Progress = silent) -> None:
        """Load or rebuild the model, so that the next translation is quick."""
        self._engine.prepare(progress)

    def alternatives(self, candidate: Candidate, variable: Derivation) -> list[Alternative]:
        """Other fillers for a variable of a candidate, best first."""
        return self._engine.alternatives(candidate, variable)

    def tree(self, candidate: Candidate) -> list[TreeNode]:
        """The dependency tree of a candidate, in source order; empty if patterns made it."""
        return self._engine.tree(candidate)

    def reshape(
        self,
        candidate: Candidate,
        node: int,
        *,
        head: int | None = None,
        relation: str | None = None,
        word: tuple[int, str] | None = None,
    ) -> Candidate:
        """The candidate with a node of its tree changed. `word` is a word's number and English."""
        return self._engine.reshape(candidate, node, head, relation, word)

    def align(self, japanese: str, english: str) -> Alignment:
        """Which words of a sentence pair translate each other."""
        return self._engine.align([(japanese, english)])[0]

    def pair_score(self, japanese: str, english: str) -> float:
        """The log probability of a phrase pair, from the word probabilities."""
        return self._engine.pair_score(japanese, english)

    def train(self, progress: Progress = silent) -> None:
        """Bring the model up to date, and then fit the ranker to each large memory that changed.

        The old model serves until the new one is ready, and the new one while the ranker is fitted.
        """
        share = 0.6 if self._engine.may_fit else 1.0
        self._engine.train(part_of(progress, 0, share))
        if self._engine.fitting_due:
            from patmt_engine.project.ranker_fitting import fit_rankers

            fit_rankers(self, part_of(progress, share, 1))

    @property
    def training_due(self) -> bool:
        """Whether enough has changed since the last training to call for another."""
        return self._engine.training_due or self._engine.fitting_due

    def add_sample(self, progress: Progress = silent) -> ImportSummary:
        """Add the small sample that ships with patmt. Does not train."""
        from patmt_engine.project import starter_data

        return starter_data.add_sample(self._store.database, progress)

    def add_starter(
        self, source: StarterSource | None = None, progress: Progress = silent
    ) -> ImportSummary:
        """Fetch and add the Tatoeba examples and JMdict. Does not train."""
        from patmt_engine.project import starter_data

        return starter_data.add_starter(self._store.database, source, progress)

    def add_names(
        self, source: StarterSource | None = None, progress: Progress = silent
    ) -> ImportSummary:
        """Fetch and add JMnedict, a dictionary of names, or renew it. It needs no training."""
        from patmt_engine.project import starter_data

        return starter_data.add_names(self._store.database, source, progress)

    def update_starter(self, progress: Progress = silent) -> ImportSummary:
        """Renew the starter data from its publishers; the user's changes stay. Does not train."""
        from patmt_engine.project import starter_data

        return starter_data.add_starter(self._store.database, "publishers", progress, updating=True)

    def credits(self) -> list[str]:
        """Whom to credit for each memory and each dictionary."""
        credits = [each.credit for each in self.memories.all()]
        credits += [each.credit for each in self.dictionaries.all()]
        return [credit for credit in dict.fromkeys(credits) if credit]

    @staticmethod
    def preview(path: PathLike, options: ImportOptions | None = None) -> Preview:
        """The start of a file as an import would read it, with what was detected."""
        from patmt_engine import formats

        return formats.preview(folders.absolute(path), options)

    @staticmethod
    def previews(paths: Iterable[PathLike], options: ImportOptions | None = None) -> list[Preview]:
        """A preview of each file, or of each set of files that only make sense together."""
        from patmt_engine.project import importing

        return importing.previews([folders.absolute(path) for path in paths], options)

    def import_files(
        self,
        paths: Iterable[PathLike] | PathLike,
        options: ImportOptions | None = None,
        *,
        dictionary: str | None = None,
        enforced: bool = False,
        memory: str | None = None,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> ImportSummary:
        """Import files, all or nothing, as one step of the history. Does not train.

        Phrase pairs go into `dictionary` and examples into `memory`, or else into one that is
        named after their file.
        """
        from patmt_engine.project import importing

        several = [paths] if isinstance(paths, str | os.PathLike) else paths
        return importing.import_files(
            self._store.database,
            [folders.absolute(path) for path in several],
            options or ImportOptions(),
            dictionary=dictionary,
            enforced=enforced,
            memory=memory,
            dry_run=dry_run,
            progress=progress,
        )

    def export(
        self,
        path: PathLike,
        kind: Kind,
        *,
        dictionary: str | None = None,
        memory: str | None = None,
        progress: Progress = silent,
    ) -> ExportSummary:
        """Write the examples of one or all memories, or the pairs of one or all dictionaries."""
        from patmt_engine.project import exporting

        target = folders.absolute(path)
        return exporting.export(self._store.database, target, kind, dictionary, memory, progress)

    def compact(self, progress: Progress = silent) -> None:
        """Forget the history, erase what was deleted and shrink the file. Cannot be undone."""
        compacting.compact(self._store.database, progress)
        self.engines.forget_drafts()
        self._engine.forbid_reuse()

    def backup(self, path: PathLike, progress: Progress = silent) -> None:
        """Write everything but the model, which can be rebuilt, to one file."""
        files.back_up(self._store.database, folders.absolute(path), progress)

    def restore(self, path: PathLike, progress: Progress = silent) -> Path:
        """Go back to a backup. Returns a new backup of the state that it replaced."""
        return files.restore(self._store.database, folders.absolute(path), progress)

    @classmethod
    def recover(
        cls, folder: PathLike, backup: PathLike, progress: Progress = silent
    ) -> Path | None:
        """Restore a backup into a folder whose project may be damaged or missing.

        Returns where the database that was there has been kept.
        """
        folder = folders.absolute(folder)
        if cls.exists(folder):
            with suppress(DamagedError), cls.open(folder, waiting=progress) as project:
                return project.restore(backup, progress)
        else:
            with explained(folder):
                folders.refuse_foreign_model(folder)
                folder.mkdir(parents=True, exist_ok=True)
        return files.recover(folder / FILE_NAME, folders.absolute(backup), progress)
