"""What the formatting codes inside a TMX or XLIFF segment amount to as plain text."""

import html
import re

_LINE_BREAK = re.compile(r"<br\b[^>]*>|\\n|\n", re.IGNORECASE)
_REFERENCE = re.compile(r"&(?:amp;)*(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")


def code_as_text(code: str) -> str:
    """A code that stands for a character gives that character; markup gives nothing."""
    if match := _REFERENCE.fullmatch(code):
        character = html.unescape(f"&{match[1]};")
        return character if len(character) == 1 else ""
    if _LINE_BREAK.fullmatch(code):
        return " "
    return code if len(code) == 1 and code not in "<>{}" else ""
