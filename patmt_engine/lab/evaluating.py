"""Translates a set of pairs in several modes, under chosen conditions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Literal, get_args

from patmt_engine.errors import PatmtError
from patmt_engine.evaluation.scoring import directed_pairs, first_candidate
from patmt_engine.lab.copies import trial
from patmt_engine.lab.runs import Run
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.access import store_of
from patmt_engine.project.batches import runner
from patmt_engine.project.project import Project
from patmt_engine.records import ImportOptions, Skipped, TextPair
from patmt_engine.results import MODES, Derivation, Language, Mode
from patmt_engine.store.db import sql
from patmt_engine.store.paragraphs import sentences_of
from patmt_engine.text.normalise import lookup_key

Seen = Literal["keep", "hide", "skip"]
"""What to do with test pairs that the project has: nothing, hide its examples, or not test them."""

_REPORT_EVERY = 10_000


def read_pairs(
    paths: Sequence[Path], options: ImportOptions, progress: Progress
) -> tuple[list[TextPair], list[Skipped]]:
    from patmt_engine import formats

    pairs, skipped = [], []
    for path, own in formats.group_files(paths, options):
        for record in formats.read(path, own, progress):
            if isinstance(record, Skipped):
                skipped.append(record)
            else:
                pairs.append((record.japanese, record.english))
    return pairs, skipped


def among_examples(
    project: Project, pairs: Sequence[TextPair], progress: Progress
) -> dict[int, list[int]]:
    places: dict[str, list[int]] = defaultdict(list)
    for place, pair in enumerate(pairs):
        for key in {_key(pair[0], "ja"), _key(pair[1], "en")}:
            places[key].append(place)
    found: dict[int, list[int]] = defaultdict(list)
    progress(step := "Looking for these sentences among the examples", None)
    for batch in sql.batches(store_of(project).training_examples()[1], _REPORT_EVERY):
        progress(step, None)
        for example in batch:
            texts = {example, *sentences_of(example)}
            keys = [key for _, ja, en in texts for key in (_key(ja, "ja"), _key(en, "en"))]
            for place in {place for key in keys for place in places.get(key, ())}:
                found[place].append(example[0])
    return dict(sorted(found.items()))


def _key(text: str, language: Language) -> str:
    """An example is looked up with or without its full stop."""
    return lookup_key(text, language).rstrip(".。") or text


def evaluate(
    project: Project,
    pairs: Iterable[TextPair],
    modes: Sequence[Mode],
    to: Language,
    dictionaries: Collection[str] | None,
    seen: Seen,
    progress: Progress,
) -> list[Run]:
    from patmt_engine.lab.measuring import scored_run

    _check(modes, seen)
    pairs = list(pairs)
    known = {} if seen == "keep" else among_examples(project, pairs, progress)
    pairs, hidden = left_out(pairs, known, seen)
    directed, runs = directed_pairs(pairs, to), []
    with trial(project, dictionaries, hidden, progress) as copy, runner(copy, directed) as run:
        copy.prepare(progress)
        for done, mode in enumerate(modes):
            share = part_of(progress, done / len(modes), (done + 1) / len(modes))
            share(step := f"Translating in the mode {mode}", 0)
            found = run(partial(_translate, to, mode), step, share)
            runs.append(scored_run(_name(mode, dictionaries), mode, to, directed, found))
    return runs


def left_out(
    pairs: list[TextPair], known: Mapping[int, list[int]], seen: Seen
) -> tuple[list[TextPair], set[int]]:
    """The pairs to test and the examples to hide, given what `among_examples` found."""
    if seen == "hide":
        return pairs, {id for ids in known.values() for id in ids}
    if seen == "skip" and pairs and len(known) == len(pairs):
        raise PatmtError("All of the test sentences are among the examples, so none is left.")
    return [pair for place, pair in enumerate(pairs) if seen == "keep" or place not in known], set()


def _check(modes: Sequence[Mode], seen: Seen) -> None:
    if not modes or not set(modes) <= set(MODES):
        raise PatmtError(f"Choose one or more of the modes {', '.join(MODES)}.")
    if seen not in get_args(Seen):
        raise PatmtError(
            f"Known sentences can be kept, hidden or skipped; {seen} is none of those."
        )


def _name(mode: Mode, dictionaries: Collection[str] | None) -> str:
    if dictionaries is None:
        return mode
    return f"{mode} ({', '.join(dictionaries) or 'no dictionary'})"


def _translate(to: Language, mode: Mode, project: Project, pair: TextPair) -> tuple[str, int]:
    candidate = first_candidate(project, pair[0], to, mode)
    return (candidate.text, _variables(candidate.derivation)) if candidate else ("", 0)


def _variables(derivation: Derivation) -> int:
    """At every depth. Joining parts takes no pattern, so it has no variables."""
    own = len(derivation.variables) * (derivation.origin != "glue")
    return own + sum(map(_variables, derivation.variables.values()))
