"""What an editor needs to know of the tags in a segment."""

from dataclasses import dataclass

from patmt_engine.documents.tags import Tag, escape, find_tags, missing_tags, plain_text, strip_tags
from patmt_engine.results import Span


@dataclass(frozen=True)
class TaggedText:
    """A segment's source or target."""

    text: str

    @classmethod
    def of(cls, plain: str) -> "TaggedText":
        return cls(escape(plain))

    @property
    def plain(self) -> str:
        """The text as it is translated and learned."""
        return plain_text(self.text)

    @property
    def tags(self) -> list[Span]:
        return [span for _, span in find_tags(self.text)]

    def offset_in_plain(self, offset: int) -> int:
        return sum(end <= offset for _, end in strip_tags(self.text).origins)

    def tag_at(self, offset: int) -> int:
        """The number of the tag that holds this offset, or 0."""
        found = (tag for tag, (start, end) in find_tags(self.text) if start <= offset < end)
        return next((tag.number for tag in found), 0)

    def locate(self, span: Span) -> Span:
        """Where a part of `plain`, which must not be empty, is in `text`."""
        return strip_tags(self.text).tagged_span(*span)

    def next_missing(self, target: str) -> tuple[str, str]:
        """The first of these tags that `target` lacks, and its closing tag if it lacks that too."""
        if not (missing := missing_tags(self.text, target)):
            return "", ""
        partner = Tag(missing[0].number, "close")
        return str(missing[0]), str(partner) if partner in missing[1:] else ""
