"""A predicate with its auxiliaries: `has not been saved`, `need to restart`, `is very large`."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from patmt_engine.text.english_syntax.relations import relation
from patmt_engine.text.english_syntax.tagging import VERBS, Tag, Unit

_NOMINAL = (Tag.NOUN, Tag.PLURAL, Tag.ATTRIBUTE)
_UNSAID = ("not", "never", "please")


@dataclass
class VerbGroup:
    units: list[Unit]
    head: Unit
    form: Tag
    """That of its first verb, or `TO`."""
    helpers: list[str] = field(default_factory=list)
    """Words such as `can` and `want`, the outermost first."""
    adverbs: list[Unit] = field(default_factory=list)
    negative: bool = False
    past: bool = False
    passive: bool = False
    progressive: bool = False
    perfect: bool = False

    @property
    def is_finite(self) -> bool:
        return self.form in (Tag.MODAL, Tag.INVERTED, Tag.BASE, Tag.THIRD, Tag.PAST)

    @property
    def may_request(self) -> bool:
        return self.form is Tag.INVERTED and self.units[0].key in ("can", "could", "would")

    @property
    def may_command(self) -> bool:
        first = next(unit for unit in self.units if unit.tag is not Tag.ADVERB)
        return self.form is Tag.BASE or first.key in ("do", "don't")


def verb_group(
    units: Sequence[Unit], place: int, inverted: Unit | None = None
) -> tuple[VerbGroup, int] | None:
    """The group that starts here, perhaps with adverbs, and the place after it."""
    first = _past_adverbs(units, place)
    if inverted:
        group, end = VerbGroup([inverted], inverted, Tag.INVERTED), place
    elif first < len(units) and units[first].tag in (*VERBS, Tag.MODAL, Tag.TO):
        group = VerbGroup([], units[first], units[first].tag)
        end = _take(group, units, place, first)
    else:
        return None
    group.past = group.head.tag is Tag.PAST or group.head.key.startswith(("did", "was", "were"))
    group.passive = group.form is Tag.PARTICIPLE
    while (following := _past_adverbs(units, end)) < len(units):
        if not _continues(group, units, following):
            break
        end = _take(group, units, end, following)
    if end < len(units) and units[end].key == "not":
        group.units.append(units[end])
        end += 1
    group.negative = any(
        unit.key in ("not", "never", "cannot") or unit.key.endswith("n't") for unit in group.units
    )
    is_whole = group.head.tag not in (Tag.MODAL, Tag.TO, Tag.INVERTED) or group.head.lemma == "be"
    return (group, end) if is_whole else None


def _past_adverbs(units: Sequence[Unit], place: int) -> int:
    while place < len(units) and units[place].tag is Tag.ADVERB and units[place].key != "(":
        place += 1
    return place


def _take(group: VerbGroup, units: Sequence[Unit], start: int, head: int) -> int:
    group.adverbs += (unit for unit in units[start:head] if unit.key not in _UNSAID)
    group.units += units[start : head + 1]
    group.head = units[head]
    return head + 1


def _continues(group: VerbGroup, units: Sequence[Unit], place: int) -> bool:
    """Whether the unit belongs to the group, which then notes what its present head adds."""
    head, unit = group.head, units[place]
    after = units[place + 1].tag if place + 1 < len(units) else None
    if unit.key == "to" and unit.tag is Tag.TO:
        helper = "able" if head.key == "unable" else head.key
        if not relation(helper, "helper") or (helper == "like" and len(group.units) == 1):
            return False
        group.helpers.append(head.key)
        group.passive = group.progressive = False
        return True
    if head.lemma == "be":
        is_inverted = head.tag is Tag.INVERTED
        group.passive = unit.tag is Tag.PARTICIPLE or (is_inverted and unit.tag is Tag.PAST)
        group.progressive |= unit.tag is Tag.GERUND
        is_adjective = unit.tag is Tag.ADJECTIVE and after not in _NOMINAL
        return group.passive or is_adjective or unit.tag is Tag.GERUND
    if head.lemma == "have" and unit.tag in (Tag.PARTICIPLE, Tag.PAST):
        group.perfect = True
        return True
    if head.tag in (Tag.MODAL, Tag.TO, Tag.INVERTED) and unit.tag is Tag.BASE:
        group.helpers += [head.lemma] if relation(head.lemma, "helper") else []
        return True
    return False
