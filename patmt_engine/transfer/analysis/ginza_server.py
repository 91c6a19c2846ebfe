"""Runs GiNZA as a process of its own: a line of JSON in, a line of JSON out.

It is started by its path, and imports nothing of patmt.
"""

import json
import sys
import warnings
from typing import Any

MODEL = "ja_ginza"
_UNUSED_STAGES = ("ner", "morphologizer", "compound_splitter", "bunsetu_recognizer")
_HEAD_OF_PHRASE = "_bunsetu"


def _arcs(pipeline: Any, text: str) -> list[tuple[int, int, bool]]:
    """For each word, the last character of it and of its head, and whether it heads a phrase."""
    return [
        (
            word.idx + len(word) - 1,
            word.head.idx + len(word.head) - 1,
            word.dep_.endswith(_HEAD_OF_PHRASE),
        )
        for word in pipeline(text)
    ]


def _serve() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    warnings.simplefilter("ignore")
    pipeline = None
    for line in sys.stdin:
        try:
            if pipeline is None:
                import spacy

                pipeline = spacy.load(MODEL, exclude=_UNUSED_STAGES)
            answer: dict[str, Any] = {"arcs": _arcs(pipeline, json.loads(line))}
        except Exception as error:  # spaCy, Sudachi and a broken installation share no class.
            answer = {"error": str(error) or type(error).__name__, "loaded": pipeline is not None}
        print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    _serve()
