"""Finds and replaces text in segments, across their tags and never inside one."""

import re
from dataclasses import dataclass

from patmt_engine.documents.tags import escape, find_tags, strip_tags
from patmt_engine.project.concordance import fold_with_origins
from patmt_engine.results import Span
from patmt_engine.text.characters import LETTER
from patmt_engine.text.normalise import lookup_key

_WORD_JOINT = re.compile(f"[{LETTER}0-9]{{2}}")


@dataclass(frozen=True)
class Search:
    """Text to look for. Case and width count only if it is `exact`."""

    text: str
    exact: bool = False
    whole_words: bool = False

    def spans(self, tagged: str) -> list[Span]:
        """Where the text stands in a segment's source or target."""
        if "‹" not in tagged:
            return self._in_plain(tagged)
        stripped = strip_tags(tagged)
        labels = [span for _, span in stripped.tags if span[0] < span[1]]
        return [
            stripped.tagged_span(start, end)
            for start, end in self._in_plain(stripped.text)
            if not any(left < end and start < right for left, right in labels)
        ]

    def replaced(self, tagged: str, replacement: str) -> str:
        """Tags that a match runs across are kept: opening ones before it, the others after."""
        for start, end in reversed(self.spans(tagged)):
            tags = [tag for tag, _ in find_tags(tagged[start:end])]
            before = "".join(str(tag) for tag in tags if tag.kind == "open")
            after = "".join(str(tag) for tag in tags if tag.kind != "open")
            if any(tag.kind == "close" for tag in tags):  # They may not change places.
                before, after = "", "".join(map(str, tags))
            tagged = tagged[:start] + before + escape(replacement) + after + tagged[end:]
        return tagged

    def _in_plain(self, text: str) -> list[Span]:
        if not self.text:
            return []
        is_spaced = self.text != " ".join(self.text.split())
        if self.exact or is_spaced or (text.isascii() and self.text.isascii()):
            found = re.finditer(re.escape(self.text), text, 0 if self.exact else re.IGNORECASE)
            spans = [match.span() for match in found]
        else:
            spans = _folded_spans(text, lookup_key(self.text, "en"))
        return [span for span in spans if not self.whole_words or _is_whole(text, span)]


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
