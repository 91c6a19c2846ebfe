"""Tells a program's listing, which is copied whole, from prose."""

import re

_PROMPT = re.compile(r">>> |\$ [a-z./]|Traceback \(most recent call last\)")
_COMMENT_OR_STRING = re.compile(r"""(?:^|\s)(?:#|//) .*|"[^"]*"|'[^']*'""")
_NAME = r"[A-Za-z_][A-Za-z0-9_.\[\]]*+"
_STATEMENT = re.compile(
    rf"(?:def|class|function) {_NAME}(?:\(.*\).*)?[:{{]|#(?:include|define) .*|.*[^ ] \{{"
    rf"|(?:from {_NAME} )?import {_NAME}(?:, {_NAME})*|(?:for .* in|while|if|with) .*[(=<\[].*:"
    rf"|(?![A-Z]){_NAME}(?:\((?!e?s\))(?:[^()]|\([^()]*+\))*+(?:\);?|(?<=,))| = .*[(\[].*[)\]];?)"
    rf"|raise [A-Z][a-z]+[A-Z]{_NAME}.*"
)
_MAY_BE_STATEMENT = re.compile(
    rf"{_NAME} [-+*/]?= .*[^.]|(?:[a-z_@}}\])].*)?[:;,(){{}}\]]|(?:return|pass)\b.*|"
)
_PLAIN_WORDS = re.compile(r"(?<![^ ])(?:[A-Za-z]++,? ){5}|[ぁ-ん]")


def is_listing(text: str) -> bool:
    """One line must be code beyond doubt, and at least half of the lines must look like it."""
    if _PROMPT.match(text):
        return True
    if not any(sign in text for sign in ("(", "{", "[", ":", "import ", "raise ", "#")):
        return False
    lines = [_COMMENT_OR_STRING.sub("", line).strip() for line in text.splitlines() if line.strip()]
    terse = [line for line in lines if len(line) < 200 and not _PLAIN_WORDS.search(line)]
    sure = [line for line in terse if _STATEMENT.fullmatch(line)]
    likely = [line for line in terse if line in sure or _MAY_BE_STATEMENT.fullmatch(line)]
    return bool(sure) and 2 * len(likely) >= len(lines)
