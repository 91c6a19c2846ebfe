"""The forms of dictionary entries, and the dictionary forms of words."""

from patmt_engine.text.inflection.english import english_bases, english_forms
from patmt_engine.text.inflection.japanese import japanese_forms, japanese_past

__all__ = ["english_bases", "english_forms", "japanese_forms", "japanese_past"]
