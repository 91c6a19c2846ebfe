"""The lines of the score in the mode `best`. This one list drives search, tuning and display."""

from typing import NamedTuple

from patmt_engine.results import FeatureGroup


class FeatureSpec(NamedTuple):
    name: str
    """The stable key in weights and JSON."""
    label: str
    group: FeatureGroup
    tuned: bool = True
    """False where the weight is a decision that BLEU is blind to, such as a priority."""
    in_search: bool = True
    """False if it can be worked out only for a whole sentence."""


FEATURES: list[FeatureSpec] = []


def _line(name: str, label: str, group: FeatureGroup, **options: bool) -> int:
    FEATURES.append(FeatureSpec(name, label, group, **options))
    return len(FEATURES) - 1


# What the examples say of a rule. These are offsets from PATTERN_EVIDENCE or PHRASE_EVIDENCE.
USED, FREQUENCY, NEAR_FREQUENCY, CONTEXT_FREQUENCY, RELIABILITY, SUPPORT, ONCE, CONTEXT = range(8)
_EVIDENCE = {
    "count": "{Kind}s used",
    "frequency": "How usual each {kind}'s translation is",
    "near_frequency": "How usual each {kind}'s translation is in similar sentences",
    "context_frequency": "How usual each {kind}'s translation is beside the same words",
    "reliability": "How often each {kind} translates as a unit",
    "support": "Examples behind each {kind}",
    "once": "{Kind}s seen in one example only",
    "context": "Likeness of each {kind}'s surroundings to its example's",
}


def _evidence(prefix: str, kind: str, group: FeatureGroup) -> int:
    for name, label in _EVIDENCE.items():
        # Few, large rules cost no BLEU, and make a derivation far easier to read.
        tuned = (prefix, name) != ("pattern", "count")
        _line(
            f"{prefix}_{name}", label.format(kind=kind, Kind=kind.capitalize()), group, tuned=tuned
        )
    return len(FEATURES) - len(_EVIDENCE)


PATTERN_EVIDENCE = _evidence("pattern", "pattern", "pattern")
SIMILARITY = _line("similarity", "Words taken from similar sentences", "pattern")
VARIABLES = _line("variables", "Variables", "pattern")
FIRST_MISFIT = _line("first_misfit", "Fillers that begin unlike the example's", "pattern")
LAST_MISFIT = _line("last_misfit", "Fillers that end unlike the example's", "pattern")
JOINS = _line("joins", "Parts joined without a pattern", "pattern")
SWAPS = _line("swaps", "Parts swapped without a pattern", "pattern")
WHOLENESS = _line("wholeness", "How naturally the parts stand alone", "pattern")
STORED = _line("stored_example", "The sentence is a stored example", "pattern", tuned=False)
CONFIRMED = _line("confirmed", "The sentence was confirmed", "pattern", tuned=False)
NEAR_CONFIRMED = _line(
    "near_confirmed", "Words taken from a similar confirmed sentence", "pattern", tuned=False
)
INDUCED = _line("learned_rules", "Learned rules used", "pattern", tuned=False)
INDUCED_WORDS = _line(
    "learned_rule_words", "Words covered by learned rules", "pattern", tuned=False
)
CERTAINTY = _line(
    "certainty",
    "How often each rule was kept, not corrected",
    "pattern",
    tuned=False,
    in_search=False,
)

PHRASE_EVIDENCE = _evidence("phrase", "phrase pair", "phrases")
FORWARD = _line("words_forward", "Word probabilities, source to target", "phrases")
BACKWARD = _line("words_backward", "Word probabilities, target to source", "phrases")
ENTRIES = _line("entries", "Dictionary entries used", "phrases")
LATE_SENSE = _line("late_sense", "Later senses of dictionary entries", "phrases")
LOOSE_MATCH = _line("loose_match", "Rare words or other spellings of entries", "phrases")
UNEXPECTED_FORM = _line("unexpected_form", "Inflections the source does not ask for", "phrases")
WELL_ATTESTED = _line("well_attested", "Entries for words that the examples know well", "phrases")
ENTRY_WORDS = _line("entry_words", "Compounds found in a dictionary", "phrases")
PRIORITY = _line("priority", "Priority of the dictionaries used", "phrases", tuned=False)
ENFORCED = _line("enforced", "Words covered by enforced terms", "phrases", tuned=False)
LEARNED = _line("learned_words", "Corrected words carried over", "phrases", tuned=False)
BY_RULE = _line("by_rule", "Numbers and codes made by rule or copied", "phrases")
NAMES = _line("names", "Names romanised or copied", "phrases")
OTHER_FORM = _line("other_form", "Words translated by way of another form", "phrases")
UNTRANSLATED = _line("untranslated", "Words left untranslated", "phrases", tuned=False)
LOCAL_CHOICE = _line("local_choice", "Word choice within each part (neural)", "phrases")

LANGUAGE_MODEL = _line("language_model", "Fluency (language model)", "language_model")
CLASS_MODEL = _line(
    "class_model", "Grammar (model of word classes)", "language_model", in_search=False
)
RECENT_WORDING = _line(
    "recent_wording",
    "Fluency gained from new examples",
    "language_model",
    tuned=False,
    in_search=False,
)
LENGTH = _line("length", "Words in the translation", "language_model")
RARE_WORDS = _line("rare_words", "Words too rare for the language model", "language_model")
FAMILIARITY = _line("familiarity", "How common each part's wording is", "language_model")

CONTENT_WORDS = _line("content_words", "Content words in the translation", "other")
DROPPED = _line("dropped_words", "Content words dropped", "other", tuned=False)
ADDED = _line("added_words", "Content words added", "other")
UNLINKED_SOURCE = _line("unlinked_source", "Small words with no counterpart, source", "other")
UNLINKED_TARGET = _line("unlinked_target", "Small words with no counterpart, target", "other")
STRAY_PRONOUNS = _line("stray_pronouns", "Pronouns other than the source's", "other")
NEW_PERSONS = _line(
    "new_persons", "Persons whom the source does not name", "other", in_search=False
)
REPEATS = _line("repeats", "Words said twice in a row", "other", tuned=False, in_search=False)
SPLIT_NEGATION = _line("split_negation", "Parts negative on one side only", "other")
NEGATION = _line("negation", "Negation dropped or added", "other", tuned=False, in_search=False)
CHOICE = _line("word_choice", "Word choice in context (neural)", "other", in_search=False)
BACK_CHOICE = _line("back_choice", "Word choice, read back (neural)", "other", in_search=False)

FEATURE_COUNT = len(FEATURES)
