"""What text may be stored."""

from patmt_engine.errors import PatmtError

MAX_FIELD_LENGTH = 32_767
"""What a spreadsheet cell holds, so that any entry can be exported."""


def text_problem(japanese: str, english: str, *others: str) -> str:
    """Why a pair with these further fields cannot be stored, or an empty string."""
    if not japanese.strip():
        return "The Japanese is empty."
    if not english.strip():
        return "The English is empty."
    for text in (japanese, english, *others):
        if len(text) > MAX_FIELD_LENGTH:
            return f"A field may hold at most {MAX_FIELD_LENGTH:,} characters, not {len(text):,}."
        if not is_unicode(text):
            return f"This is not valid Unicode text: {text[:60]!a}."
    return ""


def is_unicode(text: str) -> bool:
    """False for text with lone surrogates, as undecodable command-line arguments have."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def refuse(problem: str) -> None:
    if problem:
        raise PatmtError(problem)
