"""Learns a translation in place of an earlier one, which was mistaken."""

from collections.abc import Iterable

from patmt_engine.learning.lesson import Lesson, check_pair
from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language
from patmt_engine.store.db import changes, history
from patmt_engine.store.repositories import retracting


def revise(
    project: Project,
    earlier: Lesson,
    source: str,
    target: str,
    to: Language,
    *,
    force: bool = False,
    progress: Progress = silent,
) -> Lesson:
    """As `Project.learn`, but the pair of `earlier` and all that it taught are forgotten."""
    japanese, english = (source, target) if to == "en" else (target, source)
    check_pair(japanese.strip(), english.strip(), force=force)
    retraction = retract(project, [earlier.confirmation])
    shown = first_candidate(project, source, to)
    lesson = project.learn(japanese, english, to=to, shown=shown, force=force, progress=progress)
    with store_of(project).database.write_aside() as connection:
        history.merge(connection, retraction, history.step_of(connection, lesson.confirmation))
    return lesson


def retract(project: Project, confirmations: Iterable[int]) -> int:
    """Returns the step of the history that this made, or 0 if they were gone already."""
    with changes.step(store_of(project).database, "Forget an earlier translation") as step:
        for confirmation in confirmations:
            retracting.retract(step, confirmation)
    return step.id


def first_candidate(project: Project, source: str, to: Language) -> Candidate | None:
    """What a revision is compared with, so that the words that were right are learned again."""
    return next(iter(project.translate(source.strip(), to=to).candidates), None)
