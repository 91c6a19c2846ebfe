"""Moses phrase tables, and hierarchical rule tables, whose gaps become variables."""

import math
import re
from collections.abc import Iterator

from patmt_engine.formats.base import Format, Item, holding, mostly
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.tokenised import detokenised
from patmt_engine.records import PhrasePair
from patmt_engine.text.normalise import has_japanese

_ROW = re.compile(r"[^\t]+? \|\|\| [^\t]+? \|\|\| +-?[\d.]")
_GAP = re.compile(r"\[[^\[\] ]+\]\[[^\[\] ]+\]")
_RULE_LABEL = re.compile(r" \[[A-Z][^\[\] ]*\]$")


def _recognises(source: Source) -> bool:
    return mostly(lambda line: _ROW.match(line[:2000]), source.head_lines)


def _items(source: Source) -> Iterator[Item]:
    for number, line in source.lines():
        fields = [field.strip() for field in line.split("|||")]
        if len(fields) >= 3:
            yield number, _pair(fields)
        elif line.strip():
            yield number, "not of the form source ||| target ||| scores"


def _pair(fields: list[str]) -> PhrasePair | str:
    sides = fields[:2]
    japanese_first = has_japanese(sides[0])
    if not japanese_first and not has_japanese(sides[1]):
        return "no Japanese"
    try:
        scores = [float(score) for score in fields[2].split()]
        # The first score is p(source|target) and the third p(target|source).
        probability = scores[2 if japanese_first and len(scores) > 2 else 0]
        rank = max(0, round(-10 * math.log(max(probability, 1e-40))))
    except (ValueError, IndexError, OverflowError):
        return "the scores are not numbers"
    if all(_RULE_LABEL.search(side) for side in sides):
        rule = _with_variables([_RULE_LABEL.sub("", side) for side in sides], fields[3:4])
        if rule is None:
            return "the alignment does not link the gaps"
        sides = rule
    japanese, english = sides if japanese_first else reversed(sides)
    return PhrasePair(detokenised(japanese, "ja"), detokenised(english, "en"), rank=rank)


def _with_variables(sides: list[str], alignment: list[str]) -> list[str] | None:
    source, target = (side.split(" ") for side in sides)
    links = re.findall(r"(\d{1,4})-(\d{1,4})", "".join(alignment))
    count = 0
    for left, right in sorted((int(left), int(right)) for left, right in links):
        linked = source[left : left + 1] + target[right : right + 1]
        if len(linked) == 2 and all(map(_GAP.fullmatch, linked)):
            count += 1
            source[left] = target[right] = f"X{count}"
    if any(map(_GAP.fullmatch, source + target)):
        return None
    return [" ".join(source), " ".join(target)]


FORMAT = Format("moses", "Moses phrase table", (".gz",), _recognises, holding("phrases", _items))
