"""Puts failures and amounts into words for the window."""

import re

from patmt_engine import PatmtError
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr, tr_count
from patmt_gui.widgets.basics import shorten

_LONGEST = 700
_COMMAND = re.compile(r", for example with `patmt [^`]*`|, or [^.`]*`--[^`]*`")
_SENTENCE_WITH_AN_OPTION = re.compile(r"(?<=\.) [^.]* --[a-z]+[^.]*\.")
_MADE_UP_NAME = re.compile(r"My memory|Starter data|Sample|Examples \d+ to \d+")


def for_the_window(message: str) -> str:
    """The engine's message in the user's language, without its advice for the command line."""
    kept = _SENTENCE_WITH_AN_OPTION.sub("", _COMMAND.sub("", message[:5000]))
    return shorten(from_engine(kept), _LONGEST)


def explain(error: BaseException) -> str:
    if isinstance(error, PatmtError):
        return for_the_window(str(error))
    cause = shorten(f"{type(error).__name__}: {error}", _LONGEST)
    return tr("Something unexpected went wrong ({cause}).", cause=cause)


def memory_title(name: str) -> str:
    """A name that the engine made up is shown in the user's language."""
    return from_engine(name) if _MADE_UP_NAME.fullmatch(name) else name


def dictionary_title(name: str) -> str:
    return from_engine(name) if name in ("My dictionary", "Sample") else name


def count_examples(count: int) -> str:
    return tr_count("{count:,} example", "{count:,} examples", count)


def count_pairs(count: int) -> str:
    return tr_count("{count:,} pair", "{count:,} pairs", count)


def count_phrase_pairs(count: int) -> str:
    return tr_count("{count:,} phrase pair", "{count:,} phrase pairs", count)
