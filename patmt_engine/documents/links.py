"""Which stretches of a translation come from which stretches of its source."""

from collections.abc import Callable, Collection, Iterator
from functools import cache
from typing import NamedTuple

from patmt_engine.project.project import Project
from patmt_engine.results import Derivation, Language, Span


class Link(NamedTuple):
    source: Span
    target: Span


def overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def aligned_links(project: Project, source: str, target: str, to: Language) -> list[Link]:
    alignment = project.align(*((source, target) if to == "en" else (target, source)))
    pairs = [(alignment.japanese[ja], alignment.english[en]) for ja, en in alignment.links]
    return [Link(*(pair if to == "en" else pair[::-1])) for pair in pairs]


def derived_links(
    derivation: Derivation, cuts: Collection[int], align: Callable[[], list[Link]]
) -> list[Link]:
    """Links that no cut in the source divides. Words are aligned only inside a rule that is cut."""
    return list(_links(derivation, cuts, cache(align)))


def _links(
    rule: Derivation, cuts: Collection[int], align: Callable[[], list[Link]]
) -> Iterator[Link]:
    start, end = rule.source_span
    if not any(start < cut < end for cut in cuts):
        yield Link(rule.source_span, rule.target_span)
        return
    for filler in rule.variables.values():
        yield from _links(filler, cuts, align)
    yield from (link for link in align() if _is_own(link, rule))


def _is_own(link: Link, rule: Derivation) -> bool:
    def touches(part: Derivation) -> list[bool]:
        return [overlap(link.source, part.source_span), overlap(link.target, part.target_span)]

    return all(touches(rule)) and not any(any(touches(each)) for each in rule.variables.values())
