"""The checkout's own Python environment, `.venv`, with patmt installed in it."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Iterator

import interpreters
import system_packages
from console import SetupError, say

_NEED_A_COMPILER = "blis,fugashi,llvmlite,lxml,numba,numpy,spacy,sudachipy,thinc"
_LARGE_DOWNLOAD = re.compile(r"Downloading (?:\S*/)?(\w+)\S* (\(\d\d+\.\d MB\))")
_NO_WHEEL = (
    "One of patmt's libraries has no build for this Python and this computer, or pip's package "
    "index lacks it. Set PYTHON to another Python, from 3.11 to 3.13, and run this again."
)
_CAUSES = {
    r"No space left|not enough space": "The disk is full. patmt needs 2 GB.",
    r"CERTIFICATE_VERIFY_FAILED": "pip does not trust the package index's certificate. "
    "Behind a company's proxy, name its certificate in PIP_CERT.",
    r"Long Path|too long": "A path is too long. Move the checkout to a folder with a short name.",
    r"Permission denied|Access is denied|used by another": "A file cannot be written. "
    "Close patmt if it is open, and keep the checkout in a folder of your own.",
    r"Retrying \(|timed out|ConnectionError|IncompleteRead|ProtocolError": "The package index "
    "cannot be reached. Check the network and any proxy, and run this again.",
    r"No matching distribution|ResolutionImpossible|subprocess-exited|Failed building": _NO_WHEEL,
}


class Environment:
    def __init__(self, root: Path) -> None:
        self._root, self._folder = root, root / ".venv"

    def program(self, name: str) -> str:
        return str(self._folder / (f"Scripts/{name}.exe" if os.name == "nt" else f"bin/{name}"))

    def install(self, purpose: str) -> None:
        """For `run` or for `dev`, unless that is done."""
        if self._is_installed(purpose):
            return
        with self._only_installer():
            if self._is_installed(purpose):
                return
            python = interpreters.chosen()
            if not self._is_worth_keeping(python):
                self._make(python or interpreters.find(self._root / ".python"))
            for record in self._folder.glob("installed-*"):
                record.write_bytes(b"")
            self._install_packages(purpose)
            self._link_checkout_relatively()
            self._compile()
            for each in {"run", purpose}:
                (self._folder / f"installed-{each}").write_bytes(self._record())

    def _record(self) -> bytes:
        """What was installed and where, since an environment does not survive a move."""
        return os.fsencode(self._root) + b"\n" + (self._root / "pyproject.toml").read_bytes()

    def _read(self, name: str) -> bytes:
        path = self._folder / name
        return path.read_bytes().strip() if path.is_file() else b""

    def _is_installed(self, purpose: str) -> bool:
        is_current = self._read(f"installed-{purpose}") == self._record().strip()
        return is_current and Path(self.program("python")).exists()

    def _is_worth_keeping(self, wanted: interpreters.Python | None) -> bool:
        """If no installation ever finished in it, its Python may be to blame."""
        has_worked = any(self._folder.glob("installed-*"))
        if not has_worked or self._read("made-in") != os.fsencode(self._root):
            return False
        python = interpreters.probe(self.program("python"))
        return python is not None and not python.objection and wanted in (None, python)

    @contextmanager
    def _only_installer(self) -> Iterator[None]:
        """A second start during the first one's installation waits for it."""
        with (self._root / ".venv.lock").open("ab") as lock:
            if sys.platform == "win32":
                import msvcrt

                while True:
                    with suppress(OSError):  # It gives up after ten seconds.
                        msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
                        break
            else:
                import fcntl

                with suppress(OSError):
                    fcntl.flock(lock, fcntl.LOCK_EX)
            yield

    def _make(self, python: interpreters.Python) -> None:
        say(f"Making a Python environment in {self._folder}")
        command = [python.path, "-m", "venv", "--clear", str(self._folder)]
        package = "python{}.{}-venv".format(*python.version)
        if _call(command) and (not system_packages.install_with_apt(package) or _call(command)):
            raise SetupError(f"{python.path} cannot make an environment. Its message is above.")
        (self._folder / "made-in").write_bytes(os.fsencode(self._root) + b"\n")

    def _install_packages(self, purpose: str) -> None:
        say("Installing patmt and its libraries. The first time takes a minute or two.")
        output = self._pip(".[dev,structure]" if purpose == "dev" else ".[structure]")
        if output and purpose == "run" and cause_of_failure(output) == _NO_WHEEL:
            output = self._pip(".")
            if not output:
                say("The parser for long sentences cannot be installed here. All else works.")
        if output:
            say("\n".join(output.splitlines()[-15:]))
            raise SetupError(f"The installation failed. {cause_of_failure(output)}")

    def _pip(self, target: str) -> str:
        """What pip said, if it failed."""
        command = [self.program("python"), "-m", "pip", "install", "--disable-pip-version-check"]
        command += ["--no-input", "--no-compile", "--only-binary", _NEED_A_COMPILER, "-e", target]
        lines = ["pip said:\n"]
        with subprocess.Popen(
            command,
            cwd=self._root,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, "PYTHONUTF8": "1"},
        ) as pip:
            for line in pip.stdout or ():
                lines.append(line)
                large = _LARGE_DOWNLOAD.search(line)
                if large:
                    say("  {} {}".format(*large.groups()))
        return "".join(lines) if pip.returncode else ""

    def _packages(self) -> list[Path]:
        return list(self._folder.glob("Lib/site-packages" if os.name == "nt" else "lib/*/site-*"))

    def _link_checkout_relatively(self) -> None:
        """Python reads the link in the locale's encoding, and so fails on a Japanese path."""
        for packages in self._packages():
            for link in packages.glob("*patmt*.pth"):
                link.write_text(os.path.relpath(self._root, packages.resolve()) + "\n")

    def _compile(self) -> None:
        """pip would use one core, include the libraries' tests and leave out the checkout."""
        folders = [self._root / "patmt_engine", self._root / "patmt_gui", *self._packages()]
        command = [self.program("python"), "-W", "ignore", "-m", "compileall", "-qq", "-j0"]
        _call([*command, "-x", r"site-packages.*[/\\]tests[/\\]", *map(str, folders)])


def cause_of_failure(output: str) -> str:
    causes = (cause for symptom, cause in _CAUSES.items() if re.search(symptom, output))
    return next(causes, "pip's message is above. Running this again starts afresh.")


def _call(command: list[str]) -> int:
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr)
