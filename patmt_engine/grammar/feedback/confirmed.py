"""Offers the translation that the user last confirmed for this very sentence."""

from patmt_engine.grammar import features
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Language
from patmt_engine.store import Example

_FULL_STOPS = (".", "。", "．", "｡")


def confirmed_offer(context: TranslationContext, sentence: Sentence) -> RuleCandidate | None:
    """The very spelling counts first, then being the newest."""
    if not context.feedback:
        return None
    examples = context.feedback.confirmed(sentence.text, sentence.language)
    examples.sort(key=lambda example: sides_of(example, sentence.language)[0] != sentence.text)
    for example in examples:
        source, _ = sides_of(example, sentence.language)
        wording = context.wordings.of(translation_of(example, sentence))
        if wording.forms and source.endswith(_FULL_STOPS) >= sentence.text.endswith(_FULL_STOPS):
            values = {features.CONFIRMED: len(sentence) + 1, features.STORED: len(sentence) + 3}
            provenance = Provenance("learned", examples=(example.id,), note="confirmed")
            return RuleCandidate(span_mask(0, len(sentence)), (wording,), provenance, values)
    return None


def sides_of(example: Example, language: Language) -> tuple[str, str]:
    """The source and the target."""
    sides = example.japanese, example.english
    return sides if language == "ja" else sides[::-1]


def translation_of(example: Example, sentence: Sentence) -> str:
    """Of a sentence that is the example's source, perhaps without its full stop."""
    source, text = sides_of(example, sentence.language)
    lacks_stop = source.endswith(_FULL_STOPS) and not sentence.text.endswith(_FULL_STOPS)
    return text[:-1] if lacks_stop and text[1:].endswith(_FULL_STOPS) else text
