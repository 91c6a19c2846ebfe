"""Finds the content words of the source that nothing in a translation accounts for."""

import numpy as np

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.kernels import Array
from patmt_engine.models.alignment.word_dictionary import probability_grid

_IDIOM_EXAMPLES = 3
_ACCOUNTED_FOR, _ACCOUNTED_FOR_IF_LINKED = 0.06, 0.025
"""A word that some target word translates with this probability was not dropped."""


def dropped_words(constraints: Constraints, root: Node, symbols: Array) -> list[int]:
    """One example's alignment is weak evidence: it links some words for want of better ones."""
    context, sentence, *_ = constraints
    trusted = sum(node.literals for node in root.walk() if _is_trusted(constraints, node))
    doubtful = [n for n, word in enumerate(sentence.words) if word.content and not trusted >> n & 1]
    if not doubtful:
        return []
    lexicon = context.mixture.lexicon(sentence.language)
    target = context.target.table.take(symbols["form"])
    forward, backward = probability_grid(lexicon, sentence.forms, target)
    shares = np.sqrt(forward * backward).max(axis=1)
    linked = int(np.bitwise_or.reduce(symbols["links"]))
    return [
        place
        for place in doubtful
        if shares[place] < (_ACCOUNTED_FOR_IF_LINKED if linked >> place & 1 else _ACCOUNTED_FOR)
        and not _is_glossed(constraints, place, symbols)
    ]


def _is_trusted(constraints: Constraints, node: Node) -> bool:
    """Words that several examples translate by one rule are an idiom, if the rule says enough."""
    if node.provenance.origin != "example" or node.provenance.note:  # Such as a repaired match.
        return True
    forms = [form for part in node.target if isinstance(part, Wording) for form in part.forms]
    said = int(constraints.context.target.table["content"][forms].sum())
    words = enumerate(constraints.sentence.words)
    owed = sum(word.content for place, word in words if node.literals >> place & 1)
    is_enough = said >= owed or (len(forms) >= owed and owed > 1) or len(forms) > owed
    return len(node.provenance.examples) >= _IDIOM_EXAMPLES and is_enough


def _is_glossed(constraints: Constraints, place: int, symbols: Array) -> bool:
    """Whether a dictionary gives one of the translation's words for it."""
    context, sentence, *_ = constraints
    key = sentence.words[place].lemma
    said = {context.target.form(form).word.lemma for form in symbols["form"].tolist()}
    entries = (match.entry for match in context.glossary.matches([key])[key])
    return any((e.english if sentence.to == "en" else e.japanese).lower() in said for e in entries)
