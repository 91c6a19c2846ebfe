"""The data that a project can start from: the starter data, or the bundled sample."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from patmt_engine.errors import PatmtError
from patmt_engine.formats.glossaries import jmdict
from patmt_engine.formats.memories import tatoeba
from patmt_engine.formats.reading import read
from patmt_engine.progress import Progress, silent
from patmt_engine.records import ImportOptions, Record, SentencePair
from patmt_engine.resources import resource_path
from patmt_engine.starter import snapshot
from patmt_engine.starter.downloads import fetch_from_publishers

SOURCES = ("snapshot", "publishers")
DEFAULT_SOURCE = "snapshot"
SAMPLE_CREDIT = "patmt sample, model-written"

Stream = Callable[[Progress], Iterator[Record]]


@dataclass(frozen=True)
class DataSet:
    """Examples and a dictionary, both on disk and ready to be streamed."""

    dictionary: str
    dictionary_credit: str
    examples_credit: str
    """For the collection. Each example carries a credit of its own too."""
    examples: Stream
    phrases: Stream


def fetch_starter(source: str | None = None, progress: Progress = silent) -> DataSet:
    """Fetch Tatoeba and JMdict. A source that fails is never exchanged for the other."""
    source = source or DEFAULT_SOURCE
    examples: Stream
    phrases: Stream
    if source == "snapshot":
        archive = snapshot.fetch_snapshot(progress)
        examples = partial(snapshot.snapshot_examples, archive)
        phrases = partial(snapshot.snapshot_phrases, archive)
    elif source == "publishers":
        dictionary, links, *sentences = fetch_from_publishers(progress)
        joined = ImportOptions(format="tatoeba", companions=tuple(sentences))
        examples = partial(read, links, joined)
        phrases = partial(read, dictionary, ImportOptions(format="jmdict"))
    else:
        raise PatmtError(f"The starter data comes from {' or '.join(SOURCES)}, not {source!r}.")
    return DataSet("JMdict", jmdict.CREDIT, tatoeba.CREDIT, examples, phrases)


def sample_data() -> DataSet:
    options = ImportOptions(kind="phrases", format="tsv", pos_column=3, note_column=0)
    phrases = partial(read, resource_path("sample/phrases.tsv"), options)
    return DataSet("Sample", SAMPLE_CREDIT, SAMPLE_CREDIT, _sample_examples, phrases)


def _sample_examples(progress: Progress) -> Iterator[Record]:
    options = ImportOptions(kind="examples", format="tsv")
    for record in read(resource_path("sample/examples.tsv"), options, progress):
        yield record._replace(credit=SAMPLE_CREDIT) if isinstance(record, SentencePair) else record
