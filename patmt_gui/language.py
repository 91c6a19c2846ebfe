"""The language of the interface."""


def tr(english: str, /, **values: object) -> str:
    """A text of the interface, with `{name}` fields filled from `values`."""
    return english.format(**values) if values else english
