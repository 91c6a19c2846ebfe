"""The dependency parser, GiNZA, which is an optional extra.

It runs in a process of its own: loading it takes seconds, for which it would otherwise hold the
interpreter and freeze the window.
"""

import atexit
import json
import os
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from importlib.util import find_spec
from typing import Any, NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.transfer.analysis import ginza_server

HOW_TO_INSTALL = (
    "The mode structure needs the Japanese parser GiNZA, which is not installed. "
    'Install it with: pip install "ginza>=5.2" "ja-ginza>=5.2"'
)

_FIRST_SENTENCE = "これは本です。"
_REPORT_SECONDS = 0.2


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
        self._process: subprocess.Popen[str] | None = None
        self._loader: threading.Thread | None = None
        self._failure = ""
        self._last: tuple[str, Any] | None = None
        atexit.register(self.close)

    @cached_property
    def installed(self) -> bool:
        return find_spec(ginza_server.MODEL) is not None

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
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError), process:
                pass

    def _try(self, text: str) -> None:
        with suppress(ParseError):
            self._ask(text)

    def _ask(self, text: str) -> Any:
        with self._lock:
            if self._failure:
                raise ParseError(self._failure)
            if self._last and self._last[0] == text:
                return self._last[1]
            try:
                answer = self._exchange(text)
            except (OSError, ValueError) as error:
                self.close()  # The next sentence starts it again.
                raise ParseError("The parser stopped unexpectedly.") from error
            if "error" not in answer:
                self._last = text, answer["arcs"]
                return answer["arcs"]
            if answer["loaded"]:
                raise ParseError(f"The parser failed: {answer['error']}")
            self._failure = f"The parser could not be loaded: {answer['error']}"
            self.close()
            raise ParseError(self._failure)

    def _exchange(self, text: str) -> Any:
        process = self._process = self._process or _launch()
        assert process.stdin
        assert process.stdout
        try:
            print(json.dumps(text), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())
        except KeyboardInterrupt:
            self.close()  # Its answer would be taken for that of the next sentence.
            raise


def _launch() -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, "-P", ginza_server.__file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        encoding="ascii",
        # A sentence is too little work to share out among threads.
        env={**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


PARSER = Parser()
"""One for all projects: it takes 400 MB."""
