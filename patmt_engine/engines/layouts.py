"""Finds the models in a folder or a package: Argos Translate's, and converted OPUS-MT or FuguMT."""

import hashlib
import json
import re
import shutil
import tempfile
import zipfile
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import platformdirs

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import archives
from patmt_engine.formats.writing import writing_errors
from patmt_engine.results import Language

_PAIR_IN_NAME = re.compile(r"(?<![a-z])(ja|jap|jpn|en|eng)[-_](ja|jap|jpn|en|eng)(?![a-z])")
_PACKED = re.compile(
    r"(?:[^/]+/)?((?:model/\w[\w.-]*)|metadata\.json|(?:sentencepiece|bpe)\.model|README\.md)"
)
_MOST_BYTES = 8 * 2**30
_JAPANESE_WORD = re.compile("[ぁ-ゖ一-龯]{3}")


class Layout(NamedTuple):
    model: Path
    """CTranslate2's folder."""
    source_pieces: Path
    target_pieces: Path
    to: Language
    source_end: tuple[str, ...] = ()
    target_start: tuple[str, ...] = ()


def models_folder() -> Path:
    return platformdirs.user_data_path("patmt", appauthor=False) / "models"


def layouts_in(path: Path) -> dict[Language, Layout]:
    """By target language. A folder may hold a model or a package for each direction."""
    with archives.reading_errors(str(path)):
        if not path.exists():
            raise PatmtError(f"{path} does not exist.")
        if own := _layout(_unpacked(path) if path.is_file() else path):
            return {own.to: own}
        inner = sorted(path.iterdir()) if path.is_dir() else []
        packed = [each for each in inner if each.suffix == ".argosmodel"]
        folders = [*map(_unpacked, packed), *(each for each in inner if each.is_dir())]
        found, refusals = dict[Language, Layout](), list[PatmtError]()
        for folder in folders:
            try:
                found |= {each.to: each for each in [_layout(folder)] if each}
            except PatmtError as refusal:  # It may be among packages for other languages.
                refusals.append(refusal)
    if not found:
        raise next(iter(refusals), None) or PatmtError(
            f"{path} holds no model. It needs an Argos package, or model.bin from CTranslate2's "
            "converter with source.spm and target.spm beside it."
        )
    return found


def _layout(folder: Path) -> Layout | None:
    if (folder / "metadata.json").is_file() and (folder / "model/model.bin").is_file():
        metadata, pieces = _settings(folder / "metadata.json"), folder / "sentencepiece.model"
        to = _direction(folder, metadata.get("from_code"), metadata.get("to_code"))
        if not pieces.is_file():
            raise PatmtError(f"{folder} has no sentencepiece.model, which patmt needs.")
        prefix = tuple(filter(None, [str(metadata.get("target_prefix") or "")]))
        return Layout(folder / "model", pieces, pieces, to, target_start=prefix)
    source, target = folder / "source.spm", folder / "target.spm"
    if not all(each.is_file() for each in (folder / "model.bin", source, target)):
        return None
    # The converter for Marian has the model add the end itself; that for Transformers does not.
    adds_end = _settings(folder / "config.json").get("add_source_eos", True)
    to = _direction(folder, *_languages(folder))
    return Layout(folder, source, target, to, () if adds_end else ("</s>",))


def _settings(path: Path) -> dict[str, Any]:
    try:
        settings = json.loads(path.read_bytes()) if path.is_file() else {}
    except ValueError:
        settings = None
    if not isinstance(settings, dict):
        raise PatmtError(f"{path} is damaged.")
    return settings


def _languages(folder: Path) -> tuple[object, object]:
    """A converted model does not say, so its tokenizers and its name are asked."""
    settings = _settings(folder / "tokenizer_config.json")
    if settings.get("source_lang") and settings.get("target_lang"):
        return settings["source_lang"], settings["target_lang"]
    source, target = (
        len(_JAPANESE_WORD.findall((folder / name).read_bytes().decode(errors="replace")))
        for name in ("source.spm", "target.spm")
    )
    if max(source, target) > 2 * min(source, target):
        return ("ja", "en") if source > target else ("en", "ja")
    if named := _PAIR_IN_NAME.search(folder.name.lower()):
        return named[1], named[2]
    raise PatmtError(f"{folder} does not tell its direction. Put ja-en or en-ja in its name.")


def _direction(folder: Path, source: object, target: object) -> Language:
    pair = [str(code)[:2].replace("jp", "ja") for code in (source, target)]
    if sorted(pair) != ["en", "ja"]:
        raise PatmtError(f"{folder} does not translate between Japanese and English.")
    return "en" if pair[1] == "en" else "ja"


def _unpacked(package: Path) -> Path:
    state = package.stat()
    mark = f"{package.resolve()} {state.st_size} {state.st_mtime_ns}".encode(errors="replace")
    folder = models_folder() / "unpacked" / hashlib.sha256(mark).hexdigest()[:16]
    if not folder.is_dir():
        unpack(package, folder)
    return folder


def unpack(package: Path, folder: Path) -> None:
    """Only the files that are read. A package also has a sentence splitter, which is a pickle."""
    try:
        archive = zipfile.ZipFile(package)
    except zipfile.BadZipFile as error:
        raise PatmtError(f"{package} is no Argos package, or is damaged.") from error
    with archive, writing_errors(folder):
        names = ((each, _PACKED.fullmatch(each.filename)) for each in archive.infolist())
        wanted = {PurePosixPath(name[1]): each for each, name in names if name}
        is_whole = {PurePosixPath("metadata.json"), PurePosixPath("model/model.bin")} <= {*wanted}
        if not is_whole or sum(each.file_size for each in wanted.values()) > _MOST_BYTES:
            raise PatmtError(f"{package} is no Argos package, or is damaged.")
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".") as scratch:
            (Path(scratch) / "new/model").mkdir(parents=True)
            for name, member in wanted.items():
                with archives.reading_errors(str(package)):
                    packed = archive.open(member)
                    with packed, Path(scratch, "new", name).open("wb") as file:
                        shutil.copyfileobj(packed, file)
            if not folder.is_dir():  # Another program may have been quicker.
                Path(scratch, "new").rename(folder)
