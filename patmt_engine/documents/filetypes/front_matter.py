"""The settings at the top of a Markdown file, in YAML, TOML or JSON."""

import json
import re

_FENCED = re.compile(
    r"\s*?^(?P<fence>---|\+\+\+|;;;)(?P<language>(?:ya?ml|toml|json|js)?)[ \t]*\n"
    r"(?P<body>(?:.*\n)*?)(?:(?P=fence)|\.\.\.)[ \t]*$",
    re.MULTILINE,
)
_YAML_LINE = re.compile(r"""(?:[\w.$:-]+|"[^"]*"|'[^']*') *:(?: .*)?|[\s#{}\[\]-].*|""")
_SHOWN = re.compile(
    r"""^\s*["']?(?:(?:sub)?title|description|summary)["']?\s*[:=]\s*["']?(.*?)["']?,?$""", re.M
)


def front_matter(text: str) -> str:
    """With its fences. Empty if there is none. The text's lines end with line feeds."""
    if fenced := _FENCED.match(text):
        is_sure = fenced["fence"] != "---" or fenced["language"]
        return fenced[0] if is_sure or _is_yaml(fenced["body"]) else ""
    try:
        end = json.JSONDecoder().raw_decode(text)[1] if text.startswith("{") else 0
    except (ValueError, RecursionError):
        return ""
    return "" if text[end:].partition("\n")[0].strip() else text[:end]


def shown_values(settings: str) -> list[str]:
    """Those that the page's readers will see."""
    return _SHOWN.findall(settings)


def _is_yaml(body: str) -> bool:
    """Else it is text between two horizontal rules, which a blank line sets off."""
    first, *lines = body.split("\n")
    if first.strip() or not body.strip():
        return True
    has_key = any(re.match(r"[^\s#-].*:", line) for line in lines)
    return has_key and all(map(_YAML_LINE.fullmatch, lines))
