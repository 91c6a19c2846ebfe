"""Changes to some elements of an XML text, which leave every other byte as it is."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from patmt_engine.documents.filetypes.textual import Edit
from patmt_engine.formats.io.xml_spans import XmlNode


class XmlEditor:
    """Changes to one element add up. Nothing inside an element that is filled may change."""

    def __init__(self) -> None:
        self._attributes: defaultdict[XmlNode, dict[str, str]] = defaultdict(dict)
        self._contents: dict[XmlNode, str] = {}
        self._edits: list[Edit] = []

    def set(self, node: XmlNode, attributes: Mapping[str, str]) -> None:
        """An empty value removes the attribute."""
        self._attributes[node].update(attributes)

    def default(self, node: XmlNode, name: str, value: str) -> None:
        if not node.get(name):
            self._attributes[node].setdefault(name, value)

    def fill(self, node: XmlNode, content: str) -> None:
        self._contents[node] = content

    def append(self, node: XmlNode, markup: str) -> None:
        if node.children:
            self.insert(node.children[-1].end, markup)
        else:
            self.fill(node, self._contents.get(node, "") + markup)

    def insert(self, place: int, markup: str) -> None:
        """What is inserted at one place stays in the order of the calls."""
        self._edits.append(((place, place), markup))

    def remove(self, node: XmlNode) -> None:
        self._edits.append(((node.start, node.end), ""))

    def edits(self) -> Iterator[Edit]:
        yield from self._edits
        for node, content in self._contents.items():
            yield (node.start, node.end), node.with_content(content, self._attributes[node])
        for node, attributes in self._attributes.items():
            if node not in self._contents:
                yield (node.start, node.inner[0]), node.tag_with(attributes)
