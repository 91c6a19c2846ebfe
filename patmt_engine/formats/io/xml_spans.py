"""An XML tree that knows where each element is, so that a file can be edited in place."""

import html
import re
from collections.abc import Callable, Iterator, Mapping

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io import limits
from patmt_engine.results import Span

_MARKUP = re.compile(
    r"<(?:(/?)([^\s/>!?]++)(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>"
    r"|!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_NOT_PARSED = re.compile(r"<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>", re.DOTALL)


class XmlNode:
    __slots__ = ("_attributes", "children", "end", "inner_end", "name", "source", "start", "tag")

    def __init__(self, source: str, start: int, tag: str, name: str) -> None:
        self.source, self.start, self.tag = source, start, tag
        self.name = name.rpartition(":")[2]
        self.inner_end = self.end = start + len(tag)
        self.children: list[XmlNode] = []
        self._attributes: dict[str, str] | None = None

    @property
    def inner(self) -> Span:
        return self.start + len(self.tag), self.inner_end

    @property
    def markup(self) -> str:
        return self.source[self.start : self.end]

    @property
    def qualified_name(self) -> str:
        return self.tag[1:-1].split()[0].rstrip("/")

    @property
    def prefix(self) -> str:
        """That of its name, with the colon."""
        return self.qualified_name.removesuffix(self.name)

    def prefix_of(self, attribute: str) -> str:
        names = (match[1] for match in _ATTRIBUTE.finditer(self.tag))
        return next((n.removesuffix(attribute) for n in names if n.endswith(f":{attribute}")), "")

    def get(self, name: str) -> str:
        """An attribute's value, whatever its prefix. Empty if there is none."""
        if self._attributes is None:
            self._attributes = {
                key.rpartition(":")[2]: html.unescape(double or single)
                for key, double, single in _ATTRIBUTE.findall(self.tag)
            }
        return self._attributes.get(name, "")

    def child(self, name: str) -> "XmlNode | None":
        return next((child for child in self.children if child.name == name), None)

    def all(self, name: str) -> Iterator["XmlNode"]:
        """The outermost descendants with this name."""
        for child in self.children:
            yield from (child,) if child.name == name else child.all(name)

    def content(self) -> Iterator["str | XmlNode"]:
        done = self.inner[0]
        for child in self.children:
            yield from (_decoded(self.source[done : child.start]), child)
            done = child.end
        yield _decoded(self.source[done : self.inner_end])

    def text(self) -> str:
        return "".join(part if isinstance(part, str) else part.text() for part in self.content())

    def tag_with(self, attributes: Mapping[str, str]) -> str:
        """The start tag with attributes set, or removed where the value is empty."""
        tag, pending = self.tag, dict(attributes)

        def replaced(match: re.Match[str]) -> str:
            if match[1] not in pending:
                return match[0]
            value = pending.pop(match[1])
            return f' {match[1]}="{value}"' if value else ""

        tag = _ATTRIBUTE.sub(replaced, tag)
        end = len(tag) - (2 if tag.endswith("/>") else 1)
        added = "".join(f' {name}="{value}"' for name, value in pending.items() if value)
        return tag[:end].rstrip() + added + tag[end:]

    def with_content(self, content: str, attributes: Mapping[str, str] = {}) -> str:
        opening = self.tag_with(attributes).removesuffix("/>").removesuffix(">")
        return f"{opening}>{content}</{self.qualified_name}>"


def xml_tree(text: str, error: Callable[[str, int], PatmtError]) -> XmlNode:
    """The root of well-formed XML. `error` takes a cause and an offset."""
    path = [XmlNode(text, 0, "", "")]
    for match in _MARKUP.finditer(text):
        closing, name = match.groups()
        if closing:
            node = path.pop()
            node.inner_end, node.end = match.span()
        elif name:
            path[-1].children.append(node := XmlNode(text, match.start(), match[0], name))
            if node.tag[-2] != "/":
                path.append(node)
                if len(path) > limits.NESTING:
                    raise error(limits.TOO_DEEP, node.start)
    return path[0].children[0]


def _decoded(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "<" not in text:
        return html.unescape(text)
    parts = _NOT_PARSED.split(text)
    return "".join(
        part or "" if index % 2 else html.unescape(part) for index, part in enumerate(parts)
    )
