"""English abbreviations, whose full stop belongs to the word: Moses' list, and a few more."""

import re
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec

_MORE = "Jr Mt Inc Ltd Co Ave Dept Sept etc approx cf"
# These are words or names too, so what follows must show that the sentence goes on.
_BEFORE_A_NUMBER = "no Nos Jan Mar Jun Jul Fig fig Vol vol p MM MS Op rev"
_BEFORE_A_NAME = "Bart Con Hon Rep Reps Sen v"


def moses_prefixes() -> list[str]:
    """The lines of Moses' English non-breaking prefixes.

    Only sacremoses' data is loaded: the package itself would add a quarter second to every start.
    """
    package = find_spec("sacremoses")
    folders = package.submodule_search_locations if package else []
    spec = PathFinder.find_spec("_data_nonbreaking_prefixes", folders)
    if spec is None or spec.loader is None:
        raise ImportError("patmt needs sacremoses 0.2")
    spec.loader.exec_module(data := module_from_spec(spec))
    lines = map(str.strip, data.NONBREAKING_PREFIXES["nonbreaking_prefix.en"].splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def _pattern() -> str:
    listed = [line.split() for line in moses_prefixes()]
    numeric = {word for word, *mark in listed if mark} | set(_BEFORE_A_NUMBER.split())
    naming = set(_BEFORE_A_NAME.split())
    words = {word for word, *_ in listed if len(word) > 1} | set(_MORE.split())
    always, before_number, before_name = (
        "|".join(map(re.escape, sorted(each)))
        for each in (words - numeric - naming, numeric, naming)
    )
    return (
        rf"(?=[A-Za-z]{{1,6}}+\.)(?:Ph\.D\.|(?:[A-Za-z]\.){{2,}}+|(?:{always})\."
        rf"|(?:{before_number})\.(?= ?[0-9])|(?:{before_name})\.(?= [A-Z])|[A-HJ-Z]\.(?= [A-Z]\.))"
    )


ABBREVIATION = f"(?:{_pattern()})"
