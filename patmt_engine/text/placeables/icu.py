"""ICU messages, such as `{n, plural, one {a book} other {# books}}`."""

import re
from itertools import pairwise

from patmt_engine.text.placeables.kinds import Kind, Placeable

_SELECTOR = r"\s*+=?[\w.-]{1,40}+\s*+\{"
_HEAD = re.compile(
    rf"\{{\s*+[\w.]{{1,60}}+\s*+,\s*+(?:plural|selectordinal|(?P<select>select))\s*+,"
    rf"(?:\s*+offset:\s*+[0-9]{{1,5}})?{_SELECTOR}"
)
_NEXT_BRANCH = re.compile(rf"\}}{_SELECTOR}")
_END = re.compile(r"\}\s*+\}")
_SPECIAL = re.compile("[{}#]")


def message_syntax(text: str) -> list[Placeable]:
    """All of each whole message but the text of its branches."""
    found: list[Placeable] = []
    whole = done = 0
    counts: list[bool | None] = []  # For each open brace: does `#` count there? None: no branch.
    for special in _SPECIAL.finditer(text):
        place = special.start()
        if place < done:
            continue
        syntax = None
        if special[0] == "#":
            if counts and counts[-1]:
                found.append(Placeable(Kind.ARGUMENT, place, place + 1))
        elif special[0] == "{":
            if syntax := _HEAD.match(text, place):
                counts.append(not syntax["select"] or bool(counts and counts[-1]))
            elif counts:
                counts.append(None)
        elif counts and counts[-1] is None:
            counts.pop()
        elif counts and not (syntax := _NEXT_BRANCH.match(text, place)):
            if not (syntax := _END.match(text, place)):
                break
            counts.pop()
        if syntax:
            done = syntax.end()
            found.append(Placeable(Kind.BREAK, place, done))
            whole = whole if counts else len(found)
    return found[:whole]


def with_whole_branches(text: str) -> str:
    """The words round a lone message moved into each branch, so that each is a whole sentence."""
    syntax = [piece for piece in message_syntax(text) if piece.kind is Kind.BREAK]
    if sum(text[start] == "{" for _, start, _ in syntax) != 1:
        return text
    before, after = text[: syntax[0].start], text[syntax[-1].end :]
    if "#" in before + after:
        return text
    branches = (
        text[this.start : this.end] + before + text[this.end : following.start] + after
        for this, following in pairwise(syntax)
    )
    return "".join(branches) + text[syntax[-1].start : syntax[-1].end]
