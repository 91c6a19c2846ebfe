"""The features of a derivation. This one list drives search, ranking, tuning and display."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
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


def _feature(name: str, label: str, group: FeatureGroup, **options: bool) -> int:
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
        _feature(
            f"{prefix}_{name}", label.format(kind=kind, Kind=kind.capitalize()), group, tuned=tuned
        )
    return len(FEATURES) - len(_EVIDENCE)


PATTERN_EVIDENCE = _evidence("pattern", "pattern", "pattern")
SIMILARITY = _feature("similarity", "Words taken from similar sentences", "pattern")
OTHER_MEMORY = _feature("other_memory", "Words from a memory that is unlike this text", "pattern")
REPAIR = _feature("repaired_match", "A close match was repaired", "pattern")
REPAIR_WORDS = _feature("repair_words", "Words kept from a close match", "pattern")
CLOSE_MATCH = _feature(
    "close_match", "Words kept from a very close match of yours", "pattern", tuned=False
)
REPAIR_DOUBTS = _feature("repair_doubts", "Changes whose place in the match is unsure", "pattern")
VARIABLES = _feature("variables", "Variables", "pattern")
JOINS = _feature("joins", "Parts joined without a pattern", "pattern")
SWAPS = _feature("swaps", "Parts swapped without a pattern", "pattern")
NEAR_CONFIRMED = _feature(
    "near_confirmed", "Words taken from a similar confirmed sentence", "pattern", tuned=False
)
INDUCED = _feature("learned_rules", "Learned rules used", "pattern", tuned=False)
INDUCED_WORDS = _feature(
    "learned_rule_words", "Words covered by learned rules", "pattern", tuned=False
)
CERTAINTY = _feature(
    "certainty",
    "How often each rule was kept, not corrected",
    "pattern",
    tuned=False,
    in_search=False,
)
CONSTRUCTIONS = _feature("constructions", "Built-in patterns used", "pattern")
CONSTRUCTION_WORDS = _feature("construction_words", "Words in built-in patterns", "pattern")
CLAUSES = _feature("clauses", "Clauses kept with their conjunction", "pattern", tuned=False)
COUNTS = _feature("counts", "Counts parted from their noun", "pattern", tuned=False)

PHRASE_EVIDENCE = _evidence("phrase", "phrase pair", "phrases")
FORWARD = _feature("words_forward", "Word probabilities, source to target", "phrases")
BACKWARD = _feature("words_backward", "Word probabilities, target to source", "phrases")
ENTRIES = _feature("entries", "Dictionary entries used", "phrases")
LATE_SENSE = _feature("late_sense", "Later senses of dictionary entries", "phrases")
LOOSE_MATCH = _feature("loose_match", "Rare words or other spellings of entries", "phrases")
UNEXPECTED_FORM = _feature("unexpected_form", "Inflections the source does not ask for", "phrases")
WELL_ATTESTED = _feature(
    "well_attested", "Entries for words that the examples know well", "phrases"
)
ENTRY_WORDS = _feature("entry_words", "Compounds found in a dictionary", "phrases")
WRONG_CLASS = _feature("wrong_class", "Words taken for another part of speech", "phrases")
SIDE_MEANING = _feature("side_meaning", "Entries whose main meaning is another", "phrases")
VOCABULARY = _feature("vocabulary", "Words from the formal vocabulary", "phrases")
FORMAL_FIT = _feature("formal_fit", "Formal words in a formal sentence", "phrases")
PRIORITY = _feature(
    "priority", "Priority of the dictionaries and memories used", "phrases", tuned=False
)
ENFORCED = _feature("enforced", "Words covered by enforced terms", "phrases", tuned=False)
LEARNED = _feature("learned_words", "Corrected words carried over", "phrases", tuned=False)
OVERRULED = -100.0
"""Their value for a rival wording: beyond all that the models can prefer a familiar word by."""
BY_RULE = _feature("by_rule", "Numbers and codes made by rule or copied", "phrases")
NAMES = _feature("names", "Names romanised or copied", "phrases")
NAME_WORDS = _feature("name_words", "Words in names that are kept whole", "phrases")
MISNAMED = _feature("misnamed", "Names changed, or given a guessed title", "phrases", tuned=False)
OTHER_FORM = _feature("other_form", "Words translated by way of another form", "phrases")
UNTRANSLATED = _feature("untranslated", "Words left untranslated", "phrases", tuned=False)
LOCAL_CHOICE = _feature("local_choice", "Word choice within each part (neural)", "phrases")

LENGTH = _feature("length", "Words in the translation", "language_model")
RARE_WORDS = _feature("rare_words", "Words too rare for the language model", "language_model")
FAMILIARITY = _feature("familiarity", "How common each part's wording is", "language_model")

RARER = _feature("rarer_words", "Words that are rarer than the source's", "phrases")
GENERAL_USE = _feature(
    "general_use", "Words that general text uses more than the examples", "language_model"
)
SAME_SOUND = _feature("same_sound", "Loanwords that sound like their counterpart", "phrases")
PRECEDENT_WORDS = _feature(
    "precedent_words", "Words that the translations of similar sentences have", "pattern"
)
PRECEDENT_PHRASES = _feature(
    "precedent_phrases", "Phrases that the translations of similar sentences have", "pattern"
)
PRONOUNS = _feature("pronouns", "Personal pronouns", "other")
LOST_COMMAS = _feature("lost_commas", "Commas left out", "other")
SPELLED_DIGITS = _feature("spelled_digits", "Digits written out in words", "other")
SPLIT_COMPOUNDS = _feature("split_compounds", "Articles inside a compound noun", "other")
CONTENT_WORDS = _feature("content_words", "Content words in the translation", "other")
DROPPED = _feature("dropped_words", "Content words dropped", "other", tuned=False)
ADDED = _feature("added_words", "Content words added", "other")
UNLINKED_SOURCE = _feature("unlinked_source", "Small words with no counterpart, source", "other")
UNLINKED_TARGET = _feature("unlinked_target", "Small words with no counterpart, target", "other")
STRAY_PRONOUNS = _feature("stray_pronouns", "Pronouns other than the source's", "other")
SPLIT_NEGATION = _feature("split_negation", "Parts negative on one side only", "other", tuned=False)

RULE_FEATURES = len(FEATURES)
"""So many are kept for each rule. The others depend on what fills it, or on the whole."""

FIRST_MISFIT = _feature("first_misfit", "Fillers that begin unlike the example's", "pattern")
LAST_MISFIT = _feature("last_misfit", "Fillers that end unlike the example's", "pattern")
WHOLENESS = _feature("wholeness", "How naturally the parts stand alone", "pattern")
LANGUAGE_MODEL = _feature("language_model", "Fluency (language model)", "language_model")
ORDER = _feature("order", "How usual the order of the parts is", "pattern")
STORED = _feature(
    "stored_example", "The sentence is a stored example", "pattern", tuned=False, in_search=False
)
CONFIRMED = _feature(
    "confirmed", "The sentence was confirmed", "pattern", tuned=False, in_search=False
)
CLASS_MODEL = _feature(
    "class_model", "Grammar (model of word classes)", "language_model", in_search=False
)
COLLOCATION = _feature(
    "collocation", "How well the content words go together", "language_model", in_search=False
)
RECENT_WORDING = _feature(
    "recent_wording",
    "Fluency gained from new examples",
    "language_model",
    tuned=False,
    in_search=False,
)
NEW_PERSONS = _feature(
    "new_persons", "Persons whom the source does not name", "other", in_search=False
)
POLITE = _feature("polite_ending", "A polite ending", "other", in_search=False)
REPEATS = _feature("repeats", "Words said twice in a row", "other", tuned=False, in_search=False)
NEGATION = _feature("negation", "Negation dropped or added", "other", tuned=False, in_search=False)
CHOICE = _feature("word_choice", "Word choice in context (neural)", "other", in_search=False)
BACK_CHOICE = _feature("back_choice", "Word choice, read back (neural)", "other", in_search=False)


def _fixed(name: str, label: str, group: FeatureGroup) -> int:
    return _feature(name, label, group, tuned=False, in_search=False)


# These are fitted after the others, to tell where the dependency tree does better than patterns.
TREE = _fixed("structure", "Made from the dependency tree", "pattern")
TREE_WORDS = _fixed("tree_words", "Source words in the tree", "pattern")
TREE_LENGTH = _fixed("tree_length", "How long the tree's sentence is", "pattern")
TREE_FORMALITY = _fixed("tree_formality", "How formal the tree's sentence is", "pattern")
TREE_CONVERSATION = _fixed("tree_conversation", "Words of conversation in the tree", "pattern")
TREE_HEADING = _fixed("tree_heading", "Words of a heading in the tree", "pattern")
TREE_NUMERALS = _fixed("tree_numerals", "Reference numerals that the tree keeps", "pattern")
TREE_FLUENCY = _fixed("tree_fluency", "Fluency of the tree's English", "language_model")
TREE_FLAGS = _fixed("tree_flags", "Unknown words and negations lost in the tree", "other")
STRUCTURE_CHOICE = _fixed("structure_choice", "Less likely words in the tree", "phrases")

# Only the paper's modes and the mode `inductive` weigh these.
LITERALS = _fixed("literals", "Matching words (decides first)", "other")
PATTERN = _fixed("pattern", "Pattern probability", "pattern")
PHRASES = _fixed("phrases", "Phrase pair probabilities", "phrases")
CONCRETENESS = _fixed("concreteness", "Concreteness of the rule, % (decides first)", "pattern")
EVIDENCE = _fixed("evidence", "Evidence for the rules used", "phrases")

# A repaired draft gives way to what the user has translated before, and to nothing else.
DRAFT_WORDS = _fixed("draft_words", "Words translated by the draft", "pattern")
DRAFT_UNRIVALLED = _fixed("draft_unrivalled", "Words of a draft with no close match", "pattern")
DRAFT_DOUBTS = _fixed("draft_doubts", "Things that the draft seems to lose or add", "other")

FEATURE_COUNT = len(FEATURES)
PROBABILITIES = (FORWARD, BACKWARD, LOCAL_CHOICE, CHOICE, BACK_CHOICE, LANGUAGE_MODEL, CLASS_MODEL)
"""Their weights stay positive. Fitting would trade them off, and so reward an unlikely word."""


def vector(values: Mapping[int, float]) -> Array:
    """Over all features."""
    found = np.zeros(FEATURE_COUNT)
    found[list(values)] = list(values.values())
    return found
