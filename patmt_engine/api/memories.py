"""Named memories, and the Japanese style that can overrule theirs."""

from patmt_engine.store.repositories.memories import Memories
from patmt_engine.store.repositories.style import CHOICES as STYLE_CHOICES
from patmt_engine.store.repositories.style import Style
from patmt_engine.store.rows import Memory

__all__ = ["STYLE_CHOICES", "Memories", "Memory", "Style"]
