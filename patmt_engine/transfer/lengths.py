"""Which sentences the mode `best` has parsed."""

from patmt_engine.results import Language, Mode
from patmt_engine.text.analysis import analyse
from patmt_engine.text.sentences import split_sentences

LONG = 20
"""In tokens. Shorter sentences never load the parser."""
LONGEST = 200
"""A longer sentence is hardly one, and is cut into pieces."""


def wants_parser(text: str, to: Language, mode: Mode) -> bool:
    if to != "en" or mode not in ("best", "structure"):
        return False
    if mode == "structure":
        return True
    spans = (span for span in split_sentences(text, "ja") if span[1] - span[0] >= LONG)
    return any(len(analyse(text[slice(*span)], "ja")) >= LONG for span in spans)
