"""Which addresses may be an engine's, and which of them are this computer."""

import ipaddress
from urllib.parse import urlsplit

from patmt_engine.errors import PatmtError

_PORTS = {"http": 80, "https": 443}
_EXAMPLE = "http://localhost:11434/v1"


def base_url(url: str) -> str:
    """What `/chat/completions` is added to. No message quotes the address, which may hold a key."""
    try:
        parts = urlsplit(url.strip())
        is_web = parts.scheme in _PORTS and parts.hostname and parts.port != 0
    except ValueError:
        is_web = False
    if not is_web or not all("!" <= letter <= "~" and letter != "\\" for letter in url.strip()):
        raise PatmtError(f"That is no address of a server. It should look like {_EXAMPLE}.")
    if "@" in parts.netloc or parts.query or parts.fragment:
        raise PatmtError(
            "An engine's address is stored in the project, so it cannot hold a password or a "
            "query. Put a key in the variable PATMT_API_KEY."
        )
    path = parts.path.rstrip("/").removesuffix("/chat/completions")
    return f"{parts.scheme}://{parts.netloc.lower()}{path if parts.path.strip('/') else '/v1'}"


def origin_of(url: str) -> str:
    """The scheme, host and port, which is what the user agrees to."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.removesuffix(f':{_PORTS[parts.scheme]}')}"


def is_this_computer(url: str) -> bool:
    """By its spelling alone: what a name resolves to can change."""
    host = urlsplit(url).hostname or ""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
