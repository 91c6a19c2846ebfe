"""Puts failures into words for the window."""

import re

from patmt_engine import PatmtError
from patmt_gui.widgets.basics import shorten

_LONGEST = 700
_COMMAND = re.compile(r", for example with `patmt [^`]*`|, or [^.`]*`--[^`]*`")
_SENTENCE_WITH_AN_OPTION = re.compile(r"(?<=\.) [^.]* --[a-z]+[^.]*\.")


def for_the_window(message: str) -> str:
    """The engine's message without its advice for the command line."""
    return shorten(_SENTENCE_WITH_AN_OPTION.sub("", _COMMAND.sub("", message[:5000])), _LONGEST)


def explain(error: BaseException) -> str:
    if isinstance(error, PatmtError):
        return for_the_window(str(error))
    cause = shorten(f"{type(error).__name__}: {error}", _LONGEST)
    return f"Something unexpected went wrong ({cause})."
