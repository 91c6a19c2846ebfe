"""The variables of handmade patterns, such as X1 in `X1をお願いします` = `X1, please`."""

import re
from itertools import pairwise

MAX_VARIABLES = 4

_ALNUM = "A-Za-z0-9_À-ÖØ-öø-ɏＡ-Ｚａ-ｚ０-９"
_ONE = "[XＸ][1-9１-９]"
# Variables that touch (X1X2) are matched together, so that they can be reported as adjacent.
_RUN = re.compile(rf"(?<![{_ALNUM}])(?:{_ONE})++(?![{_ALNUM}]|[-.][0-9])")
_SQUARE_BRACKETS = ("[]", "［］")


def split_pattern(text: str) -> list[str | int]:
    """The literal pieces of `text`, spaces included, and the numbers of its variables."""
    pieces: list[str | int] = []
    done = 0
    for run in _RUN.finditer(text):
        start, end = run.span()
        if text[max(start - 1, 0) : start] + text[end : end + 1] in _SQUARE_BRACKETS:
            continue
        if start > done:
            pieces.append(text[done:start])
        pieces.extend(int(digit) for digit in run[0][1::2])
        done = end
    if done < len(text):
        pieces.append(text[done:])
    return pieces


def is_pattern(japanese: str, english: str) -> bool:
    """Whether both sides have variables."""
    return bool(_variables(split_pattern(japanese)) and _variables(split_pattern(english)))


def pattern_problem(japanese: str, english: str) -> str:
    """Why the pair cannot serve as a pattern; empty if it can, or if it has no variables."""
    sides = {"Japanese": split_pattern(japanese), "English": split_pattern(english)}
    for name, other in (("Japanese", "English"), ("English", "Japanese")):
        numbers = _variables(sides[name])
        for number in numbers:
            if numbers.count(number) > 1:
                return f"X{number} appears more than once in the {name}."
            if number not in sides[other]:
                return f"X{number} is in the {name} but not in the {other}."
    count = len(_variables(sides["Japanese"]))
    if count > MAX_VARIABLES:
        return f"A pattern can have at most {MAX_VARIABLES} variables; this one has {count}."
    for name, pieces in sides.items():
        if count and not any(isinstance(piece, str) and piece.strip() for piece in pieces):
            return f"The {name} needs some text besides its variables."
    visible = [piece for piece in sides["Japanese"] if isinstance(piece, int) or piece.strip()]
    for left, right in pairwise(visible):
        if isinstance(left, int) and isinstance(right, int):
            return f"X{left} and X{right} need some text between them in the Japanese."
    return ""


def _variables(pieces: list[str | int]) -> list[int]:
    return [piece for piece in pieces if isinstance(piece, int)]
