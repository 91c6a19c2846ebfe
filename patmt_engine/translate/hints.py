"""What a chat server is told of a text: the user's terms, and the nearest matches."""

from patmt_engine.engines.base import Hints
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.translate.modes import LONGEST
from patmt_engine.translate.segments import segments

_NEAREST = SampleSize(nearest=10, per_phrase=0)
_SIMILAR = 0.3
_MATCHES = 3
_LONGEST_MATCH = 600


def hints_for(text: str, context: TranslationContext) -> Hints:
    """The user's own matches come before the starter's."""
    sentences = [part.sentence for part in segments(text, context, longest=LONGEST)]
    context, order = context.focused(sentences), 1 if context.language == "ja" else -1
    terms: dict[str, str] = {}
    nearest: list[tuple[bool, float, int]] = []
    for sentence in sentences:
        constraints = Constraints.resolve(context, sentence)
        listed = (own[0] for own in constraints.hits.values() if own[0].entry.priority > 0)
        for hit in (*constraints.required, *listed):
            if not (hit.entry.is_pattern or hit.loose):
                terms.setdefault(*(hit.entry.japanese, hit.entry.english)[::order])
        rows = context.retrieve(sentence, _NEAREST).rows[["memory", "similarity", "id"]].tolist()
        nearest += [
            (context.memories[memory].is_starter, -similarity, number)
            for memory, similarity, number in rows
            if similarity >= _SIMILAR
        ]
    ids = list(dict.fromkeys(number for *_, number in sorted(nearest)))[:_MATCHES]
    examples = sorted(context.store.examples(ids), key=lambda each: ids.index(each.id))
    pairs = [(each.japanese, each.english) for each in examples]
    matches = [
        (pair[::order][0], pair[::order][1]) for pair in pairs if len(pair[1]) < _LONGEST_MATCH
    ]
    return Hints(list(terms.items()), matches)
