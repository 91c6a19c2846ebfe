"""Finds and replaces text in segments, across their tags and never inside one."""

import re
from dataclasses import dataclass

from patmt_engine.documents.tags import escape, find_tags, strip_tags
from patmt_engine.errors import PatmtError
from patmt_engine.project.concordance import fold_with_origins
from patmt_engine.results import Span
from patmt_engine.text.characters import LETTER
from patmt_engine.text.normalise import lookup_key

_WORD_JOINT = re.compile(f"[{LETTER}0-9]{{2}}")
_PATIENCE_SECONDS = 0.25
_Hit = tuple[Span, str]
"""A place, and what is to replace the text there."""


@dataclass(frozen=True)
class Search:
    """Text to look for. Case and width count only if it is `exact`."""

    text: str
    exact: bool = False
    whole_words: bool = False
    regex: bool = False
    """The text is a regular expression, and a replacement may use its groups, as in `\\1`."""

    def spans(self, tagged: str) -> list[Span]:
        """Where the text stands in a segment's source or target."""
        return [span for span, _ in self._hits(tagged, None)]

    def replaced(self, tagged: str, replacement: str) -> str:
        """Tags that a match runs across are kept: opening ones before it, the others after."""
        for (start, end), new in reversed(self._hits(tagged, replacement)):
            tags = [tag for tag, _ in find_tags(tagged[start:end])]
            before = "".join(str(tag) for tag in tags if tag.kind == "open")
            after = "".join(str(tag) for tag in tags if tag.kind != "open")
            if any(tag.kind == "close" for tag in tags):  # They may not change places.
                before, after = "", "".join(map(str, tags))
            tagged = tagged[:start] + before + escape(new) + after + tagged[end:]
        return tagged

    def _hits(self, tagged: str, replacement: str | None) -> list[_Hit]:
        if "‹" not in tagged:
            return self._in_plain(tagged, replacement)
        stripped = strip_tags(tagged)
        labels = [span for _, span in stripped.tags if span[0] < span[1]]
        places = [*(start for start, _ in stripped.origins), len(tagged)]
        return [
            (stripped.tagged_span(start, end) if start < end else (places[start],) * 2, new)
            for (start, end), new in self._in_plain(stripped.text, replacement)
            if not any(left < end and start < right for left, right in labels)
        ]

    def _in_plain(self, text: str, replacement: str | None) -> list[_Hit]:
        if not (self.text and text):
            return []
        if self.regex:
            hits = self._by_expression(text, replacement)
        else:
            hits = [(span, replacement or "") for span in self._literally(text)]
        return [hit for hit in hits if not self.whole_words or _is_whole(text, hit[0])]

    def _literally(self, text: str) -> list[Span]:
        is_spaced = self.text != " ".join(self.text.split())
        if self.exact or is_spaced or (text.isascii() and self.text.isascii()):
            found = re.finditer(re.escape(self.text), text, 0 if self.exact else re.IGNORECASE)
            return [match.span() for match in found]
        return _folded_spans(text, lookup_key(self.text, "en"))

    def _by_expression(self, text: str, replacement: str | None) -> list[_Hit]:
        import regex  # Unlike `re`, it can be stopped, and knows scripts: \p{Katakana}.

        flags = 0 if self.exact else regex.IGNORECASE
        try:
            found = list(regex.finditer(self.text, text, flags, timeout=_PATIENCE_SECONDS))
        except (regex.error, RecursionError, OverflowError, ValueError) as error:
            raise PatmtError(f"This is not a regular expression ({error}).") from error
        except TimeoutError as error:
            raise PatmtError("This regular expression takes too long. Make it simpler.") from error
        try:
            hits = [(match.span(), match.expand(replacement or "")) for match in found]
        except (regex.error, IndexError) as error:
            raise PatmtError(f"The replacement does not fit the expression ({error}).") from error
        return sorted(hit for hit in hits if hit[0][0] <= hit[0][1])


def _folded_spans(text: str, needle: str) -> list[Span]:
    if needle not in lookup_key(text, "en"):
        return []
    folded, origins = fold_with_origins(text, "en")
    spans: list[Span] = []
    for match in re.finditer(re.escape(needle), folded):
        start, end = origins[match.start()][0], origins[match.end() - 1][1]
        if not spans or spans[-1][1] <= start:  # One character may fold into several.
            spans.append((start, end))
    return spans


def _is_whole(text: str, span: Span) -> bool:
    return not any(edge and _WORD_JOINT.match(text, edge - 1) for edge in span)
