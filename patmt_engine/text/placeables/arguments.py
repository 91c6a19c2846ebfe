"""The arguments of format strings, some of which are filled in order."""

import re
from collections.abc import Iterator, Sequence

from patmt_engine.results import Span
from patmt_engine.text.placeables.syntax import CONVERSION, DIRECTIVE

_DIRECTIVE = re.compile(DIRECTIVE)
_FLAGGED = re.compile(rf"%%|\{{\{{|%(?:[0-9]{{1,2}}\$)?{CONVERSION}|(?![$#])(?:{DIRECTIVE})")
_PRINTF = re.compile(f"%{CONVERSION}")
_BRACES = re.compile(r"\{(?:[!:.\[][^{}]*)?\}")
_OF_A_DATE = re.compile("%[-_0^:]?[EO]?(?:[YyBbHIMTRUWV]|[jZz](?![diouxXn]))")


def directives(text: str, start: int, end: int) -> Iterator[Span]:
    """The arguments that make up a placeable such as `%s:%d`."""
    if text[start:end] == "#":
        yield start, end
    else:
        yield from (m.span() for m in _DIRECTIVE.finditer(text, start, end) if m[0] != "%%")


def flagged_directives(text: str, special: str) -> Iterator[Span]:
    """The arguments of a known format, which start with one of `special` wherever they stand."""
    for match in _FLAGGED.finditer(text) if special else ():
        if match[0][0] in special and match[0] not in ("%%", "{{"):
            yield match.span()


def is_date_format(text: str) -> bool:
    return _OF_A_DATE.search(text) is not None


def numbered(arguments: Sequence[str]) -> list[str]:
    """A message's arguments, in its order, as each would be written to stand anywhere.

    The second `%s` is `%2$s`, and the first `{:d}` is `{0:d}`. A date's fields have no order.
    """
    is_date = any(map(is_date_format, arguments))
    found = []
    printf = braces = 0
    for argument in arguments:
        if _PRINTF.fullmatch(argument) and not is_date:
            # Each star takes an argument of its own, before the value's.
            first, *others = argument[1:].split("*")
            rest = "".join(f"*{printf + n}${part}" for n, part in enumerate(others, 1))
            printf += len(others) + 1
            found.append(f"%{printf}${first}{rest}")
        elif _BRACES.fullmatch(argument):
            found.append(f"{{{braces}{argument[1:]}")
            braces += 1
        else:
            found.append(argument)
    return found
