"""What a translation must copy untouched: code, placeholders, markup, paths and formulas."""

from patmt_engine.text.placeables.kinds import CLOSER_OF, Kind, Placeable
from patmt_engine.text.placeables.recogniser import find_placeables, masked

__all__ = ["CLOSER_OF", "Kind", "Placeable", "find_placeables", "masked"]
