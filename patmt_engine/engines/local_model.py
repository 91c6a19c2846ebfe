"""Runs a model by CTranslate2, in a process of its own, where a damaged one can do no harm."""

import os
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from patmt_engine.engines.base import BadDraftError, DraftEngine, EngineError, Hints
from patmt_engine.engines.layouts import Layout, layouts_in
from patmt_engine.errors import PatmtError
from patmt_engine.results import Language
from patmt_engine.text.sentences import split_sentences
from patmt_engine.text.tokens import other_language
from patmt_engine.workers import Worker, WorkerError

LIBRARIES = {"ctranslate2": "ctranslate2>=4.5", "sentencepiece": "sentencepiece>=0.2"}
"""The extra `drafts`."""
_BEAM = 4
_MOST_THREADS = 4
_MOST_PIECES = 400
"""Such models have 512 positions."""


def can_run_models() -> bool:
    return all(map(find_spec, LIBRARIES))


class LocalModel:
    def __init__(self, engine: DraftEngine) -> None:
        self._path = Path(engine.model)
        self._layouts: dict[Language, Layout] = {}
        self._worker: Worker | None = None

    def draft(self, text: str, to: Language, hints: Hints) -> str:
        if not can_run_models():
            raise EngineError("A model needs CTranslate2. Install it with: patmt engines install")
        try:
            self._layouts = self._layouts or layouts_in(self._path)
        except PatmtError as error:
            raise EngineError(str(error)) from error
        if to not in self._layouts:
            raise BadDraftError("Its model translates only in the other direction.")
        sentences = [text[start:end] for start, end in split_sentences(text, other_language(to))]
        try:
            worker = self._worker = self._worker or Worker()
            drafts = worker.call(partial(_translated, self._layouts[to], sentences))
        except WorkerError as error:
            self.close()
            raise EngineError("Its model stopped unexpectedly.") from error
        return (" " if to == "en" else "").join(drafts)

    def close(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            worker.close()


@cache
def _loaded(layout: Layout) -> tuple[Any, Any, Any]:
    import ctranslate2
    from sentencepiece import SentencePieceProcessor

    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    # Neither library can open a path with Japanese in it on Windows.
    os.chdir(layout.model)
    return (
        ctranslate2.Translator(".", device="cpu", intra_threads=threads),
        SentencePieceProcessor(model_proto=layout.source_pieces.read_bytes()),
        SentencePieceProcessor(model_proto=layout.target_pieces.read_bytes()),
    )


def _translated(layout: Layout, sentences: list[str]) -> list[str]:
    try:
        translator, source, target = _loaded(layout)
    except Exception as error:  # The libraries' failures share no class.
        raise EngineError(f"Its model cannot be loaded ({str(error)[:200]}).") from None
    batch = [[*source.encode(each, out_type=str), *layout.source_end] for each in sentences]
    if (longest := max(map(len, batch))) > _MOST_PIECES:
        raise BadDraftError("The sentence is too long for its model.")
    try:
        results = translator.translate_batch(
            batch,
            target_prefix=[list(layout.target_start)] * len(batch) if layout.target_start else None,
            beam_size=_BEAM,
            max_decoding_length=min(3 * longest + 20, _MOST_PIECES + 100),
            replace_unknowns=True,
        )
    except (RuntimeError, ValueError) as error:
        raise BadDraftError(f"Its model failed ({str(error)[:200]}).") from None
    pieces = (result.hypotheses[0][len(layout.target_start) :] for result in results)
    # A piece that the target's tokenizer lacks keeps its mark for a space.
    return [target.decode_pieces(each).replace("▁", " ").strip() for each in pieces]
