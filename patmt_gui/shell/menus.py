"""Decides which commands are in the menus, and so which keys work."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from patmt_gui.language import tr
from patmt_gui.workspace import MenuItems, Menus


def menu_titles() -> dict[str, str]:
    """The menus in the order of the bar, by the names under which workspaces add to them."""
    return {
        "File": tr("&File"),
        "Edit": tr("&Edit"),
        "View": tr("&View"),
        "Translate": tr("&Translate"),
        "Document": tr("&Document"),
        "Phrases": tr("&Phrases"),
        "Examples": tr("E&xamples"),
        "Learned": tr("Lear&ned"),
        "Lab": tr("&Lab"),
        "Project": tr("P&roject"),
        "Help": tr("&Help"),
    }


def commands(items: MenuItems) -> Iterator[QAction]:
    for item in items:
        if isinstance(item, QMenu):
            yield from commands(item.actions())
        elif item:
            inner = item.menu()
            yield from commands([inner]) if isinstance(inner, QMenu) else [item]


def combine(general: Menus, of_workspaces: Iterable[Menus], local: Menus) -> Menus:
    """The current workspace's `local` items displace others' in their menus or with their keys."""
    taken = {key for items in local.values() for key in _keys(items)}
    kept = [
        {title: items for title, items in menus.items() if title not in local}
        for menus in of_workspaces
    ]
    combined: dict[str, list[QAction | QMenu | None]] = defaultdict(list)
    for menus in (general, *kept):
        for title, items in menus.items():
            combined[title] += [item for item in items if taken.isdisjoint(_keys([item]))]
    for title, items in local.items():
        combined[title] += items
    return combined


def _keys(items: MenuItems) -> Iterator[str]:
    return (key.toString() for command in commands(items) for key in command.shortcuts())
