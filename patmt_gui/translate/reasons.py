"""Says in plain words why one candidate ranks above another.

The lines of a score overlap: a word moved from a phrase pair into a pattern changes ten of them in
opposite directions. So those that measure one thing are added up before they are compared.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from patmt_engine import Candidate
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr

_MOST_REASONS = 4
_NOTICEABLE = 0.05
_MINOR_SHARE = 0.1


def _of_rules(*names: str) -> list[str]:
    return [f"{kind}_{name}" for kind in ("pattern", "phrase") for name in names]


_PRECEDENCE = (
    "confirmed",
    "stored_example",
    "draft_unrivalled",
    "enforced",
    "learned_words",
    "literals",
)
"""These settle a rank whatever the other lines say, the first above all."""
_TOPICS = {
    "usual": _of_rules("frequency", "near_frequency", "context_frequency", "context"),
    "support": _of_rules("support", "once", "reliability"),
    "fit": [
        *_of_rules("count"),
        *("variables", "joins", "first_misfit", "last_misfit", "wholeness"),
    ],
    "order": ["order", "swaps", "clauses", "counts"],
    "grammar": ["constructions", "construction_words"],
    "formal": ["vocabulary", "formal_fit"],
    "match": ["similarity", "repaired_match", "repair_words", "repair_doubts", "close_match"],
    "precedent": ["precedent_words", "precedent_phrases"],
    "common": ["rarer_words", "general_use", "same_sound"],
    "style": ["polite_ending", "pronouns", "spelled_digits"],
    "feedback": [
        *("near_confirmed", "learned_rules", "learned_rule_words", "certainty", "recent_wording")
    ],
    "priority": ["priority", "other_memory"],
    "words": [
        *("words_forward", "words_backward", "local_choice", "word_choice", "back_choice"),
        *("unlinked_source", "unlinked_target", "structure_choice"),
    ],
    "entries": [
        *("entries", "late_sense", "loose_match", "well_attested", "entry_words"),
        *("unexpected_form", "other_form", "names", "by_rule"),
        *("wrong_class", "side_meaning", "name_words", "misnamed"),
    ],
    "fluency": [
        *("language_model", "class_model", "familiarity", "rare_words", "length", "content_words"),
        *("repeats", "collocation", "split_compounds"),
    ],
    "complete": ["dropped_words", "added_words", "untranslated", "lost_commas"],
    "negation": ["negation", "split_negation"],
    "persons": ["stray_pronouns", "new_persons"],
}
_TOPIC_OF = {name: topic for topic, names in _TOPICS.items() for name in names}


class Reason(NamedTuple):
    text: str
    """A sentence about whichever candidate it favours."""
    points: float
    """Positive where it favours the one that ranks higher."""


class Comparison(NamedTuple):
    ahead: int
    behind: int
    """The two candidates' numbers, from 1."""
    lead: float
    reasons: Sequence[Reason]
    """Those for the one ahead first. They add up to the lead."""
    by_precedence: bool = False
    """A rule settled it, so the size of the lead means nothing."""

    @property
    def is_level(self) -> bool:
        return self.lead < _NOTICEABLE and not self.by_precedence

    @property
    def headline(self) -> str:
        numbers = {"ahead": self.ahead, "behind": self.behind}
        if self.by_precedence:
            return tr("No. {ahead} takes precedence over No. {behind}.", **numbers)
        if self.is_level:
            return tr("No. {ahead} and No. {behind} are level.", **numbers)
        return tr("No. {ahead} leads No. {behind} by {lead:.1f}.", lead=self.lead, **numbers)

    @property
    def summary(self) -> str:
        return " ".join(
            [self.headline, *(reason.text for reason in self.reasons[: not self.is_level])]
        )


def against_rival(candidates: Sequence[Candidate], place: int) -> Comparison | None:
    """The first candidate's rival is the second, and that of any other is the first."""
    other = place or 1
    if other >= len(candidates):
        return None
    return compare(candidates[0], candidates[other], other + 1)


def compare(first: Candidate, other: Candidate, number: int) -> Comparison:
    """`other` has this number, and ranks lower."""
    lead, gains = first.score - other.score, defaultdict[str, float](float)
    for sign, candidate in ((1, first), (-1, other)):
        for name, line in candidate.features.items():
            gains[_TOPIC_OF.get(name, name)] += sign * line.contribution
    if rule := next((name for name in _PRECEDENCE if gains[name] > _NOTICEABLE), None):
        is_stored = gains[rule] < first.features[rule].weight * first.features[rule].value
        topic = "newer" if rule == "stored_example" and is_stored else rule
        return Comparison(1, number, lead, [Reason(_statement(topic, 1), lead)], True)
    if drafted := _value(first, "draft_words") - _value(other, "draft_words"):
        topic = "draft_words" if drafted > 0 else "match"
        return Comparison(1, number, lead, [Reason(_statement(topic, 1), lead)])
    if trees := _value(first, "structure") - _value(other, "structure"):
        # A tree and a derivation by patterns have no lines in common.
        topic = "tree" if trees > 0 else "patterns"
        return Comparison(1, number, lead, [Reason(_statement(topic, 1), lead)])
    labels = {name: line.label for name, line in (other.features | first.features).items()}
    reasons = [
        Reason(_statement(topic, 1 if gains[topic] > 0 else number, labels), gains[topic])
        for topic in _deciding(gains)
    ]
    if abs(rest := lead - sum(reason.points for reason in reasons)) >= _NOTICEABLE:
        reasons.append(Reason(tr("Everything else"), rest))
    return Comparison(1, number, lead, reasons)


def _value(candidate: Candidate, name: str) -> float:
    return candidate.features[name].value if name in candidate.features else 0


def _deciding(gains: dict[str, float]) -> list[str]:
    """The largest few, and always the winner's best."""
    largest = sorted(gains, key=lambda topic: -abs(gains[topic]))
    least = max(_NOTICEABLE, _MINOR_SHARE * abs(gains[largest[0]]))
    shown = {topic for topic in largest[:_MOST_REASONS] if abs(gains[topic]) >= least}
    shown.update([topic for topic in largest if gains[topic] >= _NOTICEABLE][:1])
    return sorted(shown, key=lambda topic: (gains[topic] < 0, -abs(gains[topic])))


def _statement(topic: str, n: int, labels: dict[str, str] | None = None) -> str:
    known = {
        "confirmed": tr("No. {n} is what you confirmed for this sentence.", n=n),
        "stored_example": tr("No. {n} is a stored translation of this very sentence.", n=n),
        "newer": tr("No. {n} is the preferred one of several stored translations.", n=n),
        "draft_unrivalled": tr("No. {n} is the draft, and your memory has no close match.", n=n),
        "draft_words": tr("No. {n} is the draft, which beats your nearest match.", n=n),
        "enforced": tr("No. {n} uses more of your enforced terms.", n=n),
        "learned_words": tr("No. {n} uses a word as you corrected it.", n=n),
        "literals": tr("The pattern of No. {n} spells out more of the source.", n=n),
        "concreteness": tr("The pattern of No. {n} spells out more of the source.", n=n),
        "tree": tr(
            "No. {n} follows the sentence's structure, as the examples' patterns fit too poorly.",
            n=n,
        ),
        "patterns": tr(
            "The evidence for the patterns of No. {n} outweighs translation by structure.", n=n
        ),
        "usual": tr("No. {n} translates its parts as the examples usually do.", n=n),
        "support": tr("More examples stand behind the pairs of No. {n}.", n=n),
        "fit": tr("The pieces of No. {n} fit together better.", n=n),
        "order": tr("No. {n} has its parts in the more usual order.", n=n),
        "grammar": tr("No. {n} makes better use of the built-in patterns of grammar.", n=n),
        "formal": tr("The words of No. {n} suit the sentence's formality better.", n=n),
        "match": tr("No. {n} keeps more of a similar stored sentence.", n=n),
        "precedent": tr("No. {n} is worded more like the translations of similar sentences.", n=n),
        "common": tr("No. {n} has the words that are more usual in today's writing.", n=n),
        "style": tr("The politeness, pronouns or numerals of No. {n} suit the text better.", n=n),
        "feedback": tr("No. {n} is closer to what you have confirmed.", n=n),
        "priority": tr("No. {n} draws on a dictionary or memory that counts for more.", n=n),
        "words": tr("The words of No. {n} match the source's better.", n=n),
        "entries": tr("No. {n} guesses less at senses, forms and names.", n=n),
        "fluency": tr("No. {n} reads more fluently for its length.", n=n),
        "complete": tr("No. {n} leaves out or adds fewer words.", n=n),
        "negation": tr("No. {n} keeps closer to the source's negation.", n=n),
        "persons": tr("No. {n} brings in fewer persons whom the source does not name.", n=n),
    }
    return known.get(topic) or tr(
        "No. {n} does better on: {line}.", n=n, line=from_engine((labels or {})[topic])
    )


def confidence_meaning(candidate: Candidate) -> str:
    """Empty in the modes that have no confidence."""
    if candidate.confidence == "high" and _value(candidate, "stored_example"):
        return tr("High confidence: this translation is stored as it stands.")
    return {
        None: "",
        "high": tr("High confidence: a candidate with such evidence needs little editing."),
        "medium": tr("Medium confidence: a candidate with such evidence needs some editing."),
        "low": tr("Low confidence: a candidate with such evidence often needs rewriting."),
    }[candidate.confidence]
