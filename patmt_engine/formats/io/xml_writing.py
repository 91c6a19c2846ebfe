"""Makes any text fit to stand in an XML file."""

import html
import re

from patmt_engine.formats.base import Export

FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml_safe(text: str, japanese: str, export: Export) -> str:
    """Replace what XML cannot hold, and warn of it under the pair's Japanese."""
    safe, changes = FORBIDDEN.subn(" ", text)
    if changes:
        export.warn(japanese, "holds a control character, which was written as a space")
    return safe


def escaped(text: str, japanese: str, export: Export) -> str:
    # A parser would turn a bare carriage return into a line feed.
    return html.escape(xml_safe(text, japanese, export), quote=False).replace("\r", "&#13;")
