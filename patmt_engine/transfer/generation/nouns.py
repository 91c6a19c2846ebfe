"""Number and articles, which Japanese leaves unsaid."""

from patmt_engine.text.grammar import word_list
from patmt_engine.text.inflection import english_forms
from patmt_engine.transfer.generation.verb_groups import Agreement
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class, word_values
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch, LexicalUnit

_FEWEST_USES = 12
_COUNTED_SHARE = 0.06
"""A noun that has `a` or a plural less often than this is a mass noun."""
_PLURAL_RATIO = 1.3
_ABSTRACT_ENDINGS = ("ness", "ity", "ing", "ance", "ence", "ics", "ization", "ism", "ancy", "ency")
_COUNTING = ("amount", "number", "range")
_SCALES = ("people", "thousand", "million", "billion")


class Nouns:
    def __init__(self, source: SourceSentence, usage: Usage) -> None:
        self._source, self._usage = source, usage

    def agreement(self, branch: Branch) -> Agreement:
        joined = any(child.relation == "X and" for child in _modifiers(branch))
        return "plural" if joined else self.own_agreement(branch)

    def own_agreement(self, branch: Branch) -> Agreement:
        """Without the nouns that are joined to it."""
        if branch.english == "I":
            return "first"
        return "plural" if self._is_plural(branch) and not _is_number_of(branch) else "singular"

    def pronoun(self, branch: Branch) -> str:
        if "pronoun" in branch.facts:
            return branch.english
        if self.agreement(branch) == "plural":
            return "they"
        unknown = "he or she" if "person" in branch.facts else "it"
        return word_values("gendered").get(branch.english, unknown)

    def form(self, branch: Branch, head: LexicalUnit) -> str:
        english = head.chosen.english
        if head.kind != "noun" or "fixed" in head.chosen.traits or _is_pronoun(english):
            return english
        return english_forms(english, "noun")[-1][0] if self._is_plural(branch) else english

    def article(self, branch: Branch) -> str:
        head, modifiers = branch.head, _modifiers(branch)
        if not head or head.kind != "noun" or self._is_determined(branch):
            return ""
        if self._is_bare(branch, head):
            return ""
        if _is_number_of(branch) or any(
            self._is_ordinal(unit) for each in [branch, *modifiers] for unit in each.units
        ):
            return "the"
        several = self._is_plural(branch) or (self._is_mass(head) and not branch.chunk.numeral)
        if _is_new(branch):
            return "" if several else "a"
        described = any(
            each.traits.isdisjoint(("before", "joins"))
            for each in modifiers
            if each.chunk.kind != "adjective"
        )
        return "" if several and not described and not branch.chunk.numeral else "the"

    def _is_plural(self, branch: Branch) -> bool:
        head, chunk = branch.head, branch.chunk
        if not head or chunk.kind != "noun" or chunk.nominaliser:
            return False
        english = head.chosen.english
        if english in word_class("plural_words"):
            return True
        if head.chosen.traits & {"fixed", "labelled"}:
            return "people" in english
        if english_forms(english, "noun")[0][1] == "NNS" and not english.endswith("ics"):
            return True
        if chunk.numeral and chunk.numeral[1] - chunk.numeral[0] > 1:
            return True
        if self._is_mass(head) or _is_pronoun(english) or english[0].isupper():
            return False
        marks = [
            unit for child in _modifiers(branch) if "before" in child.traits for unit in child.units
        ]
        if any(self._marks_plural(unit) for unit in [*marks, *branch.units] if unit is not head):
            return True
        if chunk.numeral or self._is_determined(branch):
            return False
        often = "listed" not in head.chosen.traits and self._is_often_plural(head)
        return often or _is_counted_by(branch)

    def _is_bare(self, branch: Branch, head: LexicalUnit) -> bool:
        """Names, amounts, pronouns and labels such as Figure 3."""
        english = head.chosen.english
        if branch.chunk.numeral or "labelled" in head.chosen.traits:
            return self._source.key(*head.span) in word_class("labels")
        is_means = (
            branch.relation == "by X"
            and branch.case in ("で", "にて")
            and branch.parent is not None
            and "passive" not in branch.parent.ending
        )
        if branch.relation.endswith("each X"):
            return True
        if (is_means or branch.relation == "per X") and not branch.children:
            return True
        if "fixed" in head.chosen.traits or _is_pronoun(english) or "deictic" in branch.facts:
            return True
        words = [word for unit in branch.units[-1:] for word in unit.chosen.english.split()]
        is_name = english[0].isupper() and not english.isupper() and len(english.split()) < 3
        titled = any(word.istitle() and word != "X" for word in words)
        return (is_name or titled) and word_class("institutions").isdisjoint(words)

    def _is_determined(self, branch: Branch) -> bool:
        for child in _modifiers(branch):
            fixes = child.chunk.kind == "determiner" or child.relation == "X's"
            if "before" in child.traits and (fixes or "count" in child.facts):
                return True
        first, *others = [unit for unit in branch.units if unit.chosen.english]
        counted = others and first.span in self._source.quantities and not self._is_ordinal(first)
        counted = counted or any(unit.kind == "count" for unit in others)
        return bool(counted) or first.chosen.english.split()[0] in word_class("determiners")

    def _is_ordinal(self, unit: LexicalUnit) -> bool:
        quantity = self._source.quantities.get(unit.span)
        return quantity is not None and quantity.note == "ordinal"

    def _marks_plural(self, unit: LexicalUnit) -> bool:
        english = unit.chosen.english
        if quantity := self._source.quantities.get(unit.span):
            counts = quantity.note in _COUNTING and self._source.words[unit.span[0]].value != 1
            return (
                counts and "%" not in english and (" " not in english or english.endswith(_SCALES))
            )
        key = self._source.key(*unit.span).removesuffix("の")
        return key in word_class("plural_marks") or english in word_class("plural_words")

    def _is_mass(self, head: LexicalUnit) -> bool:
        noun = head.chosen.english.split(" of ")[0].split()[-1].lower()
        if noun in word_list("en", "uncountable") or noun in word_class("mass_nouns"):
            return True
        uses = self._usage.count(noun)
        if uses < _FEWEST_USES:
            return noun.endswith(_ABSTRACT_ENDINGS)
        before = self._usage.before_noun(noun)
        counted = before["a"] + before["an"] + self._plural_count(head)
        return (
            counted < _COUNTED_SHARE * uses
            and sum(before[each] for each in word_class("determiners")) < uses / 3
        )

    def _is_often_plural(self, head: LexicalUnit) -> bool:
        singular = self._usage.count(head.chosen.english.split()[-1])
        return self._plural_count(head) > max(_PLURAL_RATIO * singular, 3)

    def _plural_count(self, head: LexicalUnit) -> int:
        singular, plural = head.chosen.english, english_forms(head.chosen.english, "noun")[-1][0]
        return self._usage.count(plural.split()[-1]) if plural != singular else 0


def _is_pronoun(english: str) -> bool:
    first = english.split()[0].lower()
    return first in word_class("articleless") or first in word_class("determiners")


def _modifiers(branch: Branch) -> list[Branch]:
    return [child for child in branch.children if child.is_in_noun_phrase]


def _is_number_of(branch: Branch) -> bool:
    return any(unit.chosen.english == "number of X" for unit in branch.units)


def _is_counted_by(branch: Branch) -> bool:
    """As in `the number of parts` and `there are many parts`."""
    parent = branch.parent
    if _is_number_of(branch):
        return True
    if parent is None:
        return False
    if branch.relation == SUBJECT:
        return "quantifying" in parent.facts and "becoming" not in parent.ending
    return (branch.relation == "of X" and parent.english == "number") or (
        branch.relation in ("such as X", "among X")
    )


def _is_new(branch: Branch) -> bool:
    """Whether the noun is brought up here: made, had, said to exist, or a predicate."""
    parent, modifiers = branch.parent, _modifiers(branch)
    introduced = parent is not None and bool(parent.facts & {"creating", "existing"})
    introduced &= branch.relation in (SUBJECT, OBJECT)
    if any(child.relation == "of X" for child in modifiers):
        return False
    if branch.chunk.ending or branch.relation in ("as X", "such as X"):
        return True
    if parent is None or branch.chunk.is_topic:
        return False
    if "joins" in branch.traits:
        return _is_new(parent)
    return introduced or (branch.relation == OBJECT and parent.english == "become")
