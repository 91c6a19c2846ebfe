"""`patmt document`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import click

from patmt_engine.cli.options import LANGUAGE, PATH, engine_option, mode_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_translating, project_option
from patmt_engine.cli.streams import printable, remark
from patmt_engine.documents.model import Finding, Segment
from patmt_engine.documents.one_step import translate_document
from patmt_engine.documents.post_editing import PostEdit
from patmt_engine.results import Language, Mode
from patmt_engine.store.repositories.documents import Prefill
from patmt_engine.store.repositories.editing import counted

_LISTED_FINDINGS = 20
_SHOWN_CHARACTERS = 30


@click.command()
@click.argument("source", metavar="IN", type=PATH)
@click.argument("destination", metavar="OUT", type=PATH)
@click.option(
    "--to",
    type=LANGUAGE,
    help="The language to translate into. Default: as the file says, or out of its main language.",
)
@mode_option
@click.option(
    "--prefill",
    type=click.Choice(["drafts", "memory"]),
    default="drafts",
    show_default=True,
    help="With memory, segments that match none of your memories stay untranslated.",
)
@click.option(
    "--least-match",
    type=click.IntRange(50, 100),
    metavar="PERCENT",
    help="The poorest match to fill in. Default: 75 with --prefill memory, and else 100.",
)
@engine_option
@click.option(
    "--post-edit",
    type=click.Choice(get_args(PostEdit)),
    default="machine",
    show_default=True,
    help="Which targets of an XLIFF or PO file to repair as drafts. PO's machine is fuzzy.",
)
@project_option
def document(
    source: Path,
    destination: Path,
    to: Language | None,
    mode: Mode,
    prefill: Prefill,
    least_match: int | None,
    engine: str | None,
    post_edit: PostEdit,
    folder: Path | None,
) -> None:
    """Translate a text, Markdown, HTML, Office, SRT, XLIFF or PO file, keeping its format.

    OUT may also be a .tmx file. What the checks find is listed on standard error.
    """
    with open_for_translating(folder) as project, progress_bar() as progress:
        done = translate_document(
            project,
            source,
            destination,
            to=to,
            mode=mode,
            prefill=prefill,
            least_match=least_match,
            progress=progress,
            engine=engine,
            post_edit=post_edit,
        )
    for warning in done.warnings:
        remark(warning)
    _report(done.findings, done.segments)
    language = "English" if done.to == "en" else "Japanese"
    kept = f", and left {done.kept:,} as found" if done.kept else ""
    click.echo(
        f"Translated {done.translated:,} of {counted(len(done.segments), 'segment')} "
        f"into {language}{kept}. Wrote {printable(str(destination))}."
    )


def _report(findings: Sequence[Finding], segments: Sequence[Segment]) -> None:
    for finding in findings[:_LISTED_FINDINGS]:
        text = segments[finding.segment].source
        shown = text[:_SHOWN_CHARACTERS] + "…" * (len(text) > _SHOWN_CHARACTERS)
        remark(f"Segment {finding.segment + 1} ({shown}): {finding.message}")
    if len(findings) > _LISTED_FINDINGS:
        remark(f"… and {len(findings) - _LISTED_FINDINGS:,} more.")
    counts = Counter(finding.check for finding in findings)
    found = ", ".join(f"{check} {count:,}" for check, count in counts.most_common())
    remark(f"Checks: {found or 'nothing found'}.")
