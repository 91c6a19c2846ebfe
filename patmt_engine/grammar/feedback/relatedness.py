"""Keeps confirmations from moving sentences that share only small words with them.

What they say of particles and fluency would only tip near ties at random.
"""

import numpy as np

from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array

_SHARED = 0.6
"""An example with this share of the same words is related, whatever words they are."""
_MINORITY = 0.1


def resembles_confirmed(
    context: TranslationContext, sentence: Sentence, examples: RetrievedExamples
) -> bool:
    return bool(context.standing(examples.rows["id"][_related(sentence, examples)].tolist()))


def without_unrelated(
    context: TranslationContext, sentence: Sentence, examples: RetrievedExamples
) -> RetrievedExamples:
    """New examples get more than their share of a sample. Where they are few, it shows."""
    corpus, _, component = context.shards[-1]
    if component is not None or len(corpus.ids) > _MINORITY * context.model.size:
        return examples
    ids = examples.rows["id"]
    unrelated = np.isin(ids, corpus.ids) & ~_related(sentence, examples)
    dropped = np.isin(ids, list(context.standing(ids[unrelated].tolist())))
    return examples.without(dropped)


def _related(sentence: Sentence, examples: RetrievedExamples) -> Array:
    """For each example, whether it has a content word of the sentence, or most of its words."""
    starts, lengths = examples.rows["source"], examples.rows["source_length"]

    def shared(words: Array) -> Array:
        running = np.append(0, np.cumsum(np.isin(examples.source["word"], words)))
        return np.asarray(running[starts + lengths] - running[starts])

    words = sentence.forms["word"]
    is_alike = shared(words) >= _SHARED * np.maximum(lengths, len(words))
    return np.asarray(is_alike | (shared(words[sentence.forms["content"]]) > 0))
