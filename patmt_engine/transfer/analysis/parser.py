"""The dependency parser, GiNZA, which is an optional extra.

It runs in a process of its own: loading it takes seconds, for which it would otherwise hold the
interpreter and freeze the window.
"""

import atexit
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, cached_property, partial
from importlib.util import find_spec
from typing import Any, NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.workers import Worker, WorkerError

MODEL = "ja_ginza"
HOW_TO_INSTALL = (
    "The mode structure needs the Japanese parser GiNZA, which is not installed. "
    'Install it with: pip install "ginza>=5.2" "ja-ginza>=5.2"'
)

_FIRST_SENTENCE = "これは本です。"
_REPORT_SECONDS = 0.2
_UNUSED_STAGES = ("ner", "morphologizer", "compound_splitter", "bunsetu_recognizer")
_Arcs = list[tuple[int, int, bool]]
"""For each word, the last character of it and of its head, and whether it heads a phrase."""


class ParseError(PatmtError):
    """The parser could not be loaded, or gave up on a sentence."""


class Parse(NamedTuple):
    heads: dict[int, int]
    """From a token to the later token that it depends on."""
    phrase_ends: set[int]
    """The tokens that end the content words of a phrase."""


class Parser:
    def __init__(self) -> None:
        self._lock, self._starting = threading.Lock(), threading.Lock()
        self._worker: Worker | None = None
        self._loader: threading.Thread | None = None
        self._failure = ""
        self._last: tuple[str, _Arcs] | None = None
        atexit.register(self.close)

    @cached_property
    def installed(self) -> bool:
        return find_spec(MODEL) is not None

    @property
    def settled(self) -> bool:
        """Whether it has been loaded, or is known not to load."""
        return not self.installed or (self._loader is not None and not self._loader.is_alive())

    def start(self) -> threading.Thread:
        """Begins to load it, once."""
        with self._starting:
            if self._loader is None:
                self._loader = threading.Thread(
                    target=self._try, args=[_FIRST_SENTENCE], daemon=True
                )
                self._loader.start()
            return self._loader

    def wait(self, progress: Progress = silent) -> None:
        while not self.settled:
            progress("Loading the parser for long sentences", None)
            self.start().join(_REPORT_SECONDS)

    def expect(self, tokens: Sequence[tuple[int, str]]) -> None:
        """Begins a parse that will soon be asked for."""
        text = "".join(text for _, text in tokens)
        threading.Thread(target=self._try, args=[text], daemon=True).start()

    def parse(self, tokens: Sequence[tuple[int, str]]) -> Parse:
        """`tokens` are the numbers and texts of the tokens that the parser is to see."""
        owners = [number for number, text in tokens for _ in text]
        parse = Parse({}, set())
        for last, head, ends_phrase in self._ask("".join(text for _, text in tokens)):
            if max(last, head) >= len(owners):
                raise ParseError("The parser read another text than it was given.")
            if head > last:
                parse.heads[owners[last]] = owners[head]
            if ends_phrase:
                parse.phrase_ends.add(owners[last])
        return parse

    def close(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            worker.close()

    def _try(self, text: str) -> None:
        with suppress(ParseError):
            self._ask(text)

    def _ask(self, text: str) -> _Arcs:
        with self._lock:
            if self._failure:
                raise ParseError(self._failure)
            if self._last is None or self._last[0] != text:
                try:
                    self._worker = self._worker or Worker()
                    self._last = text, self._worker.call(partial(_arcs, text))
                except (ParseError, KeyboardInterrupt) as error:
                    self._failure = str(error)  # An interruption says nothing, and so passes.
                    self.close()
                    raise
                except WorkerError as error:
                    self.close()  # The next sentence starts it again.
                    raise ParseError("The parser stopped unexpectedly.") from error
                except Exception as error:
                    raise ParseError(f"The parser failed: {error}") from error
            return self._last[1]


@cache
def _pipeline() -> Any:
    try:
        import spacy

        return spacy.load(MODEL, exclude=_UNUSED_STAGES)
    except Exception as error:  # spaCy, Sudachi and a broken installation share no class.
        raise ParseError(f"The parser could not be loaded: {error}") from error


def _arcs(text: str) -> _Arcs:
    return [
        (word.idx + len(word) - 1, word.head.idx + len(word.head) - 1, "_bunsetu" in word.dep_)
        for word in _pipeline()(text)
    ]


PARSER = Parser()
"""One for all projects: it takes 400 MB."""
