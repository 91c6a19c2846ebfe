"""Installs what runs a model, and fetches Argos Translate's packages for both directions."""

import importlib
import os
import subprocess
import sys
from pathlib import Path

from patmt_engine.engines.layouts import layouts_in, models_folder, unpack
from patmt_engine.engines.local_model import LIBRARIES, can_run_models
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.starter.downloads import download, only_downloader, open_address

ARGOS_URL = "https://argos-net.com/v1"
"""As argosopentech/argospm-index lists them. PATMT_ARGOS_URL names a mirror."""
_PACKAGES = ("translate-ja_en-1_1", "translate-en_ja-1_1")
_ZIP = b"PK"
_INSTALLING = "Installing CTranslate2 and SentencePiece"
_REPORT_SECONDS = 0.2


def install_model_runner(progress: Progress = silent) -> None:
    """Install the extra `drafts` with pip, unless it is there."""
    if can_run_models():
        return
    command = [sys.executable, "-P", "-m", "pip", "install", "--quiet", "--no-input"]
    with subprocess.Popen(
        [*command, "--only-binary", ":all:", *LIBRARIES.values()],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as pip:
        try:
            said = _output_of(pip, progress)
        finally:
            pip.kill()
    importlib.invalidate_caches()
    if not can_run_models():
        lines = said.splitlines()
        reason = next((line for line in lines if line.lower().startswith("error")), said[-300:])
        raise PatmtError(f"CTranslate2 could not be installed. pip said: {reason.strip()}")


def _output_of(pip: "subprocess.Popen[bytes]", progress: Progress) -> str:
    while True:
        progress(_INSTALLING, None)
        try:
            return pip.communicate(timeout=_REPORT_SECONDS)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            continue


def fetch_argos(progress: Progress = silent) -> Path:
    """Fetch the two packages, once for all projects. Returns the folder to add as a model."""
    folder, site = models_folder() / "argos", os.environ.get("PATMT_ARGOS_URL") or ARGOS_URL
    with only_downloader(folder, progress):
        for number, name in enumerate(_PACKAGES):
            if not (folder / name).is_dir():
                share = part_of(progress, number / len(_PACKAGES), (number + 1) / len(_PACKAGES))
                part = folder / f"{name}.argosmodel.part"
                download(f"{site.rstrip('/')}/{part.stem}", part, _ZIP, share, open_address)
                try:
                    unpack(part, folder / name)
                finally:
                    part.unlink()
    layouts_in(folder)
    return folder
