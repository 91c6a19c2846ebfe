"""Translates an English word that no dictionary has in common use by the word it is made from."""

from collections.abc import Iterator

from patmt_engine.grammar import features
from patmt_engine.grammar.constructions.senses import Senses
from patmt_engine.grammar.dictionary.formal_words import Topic
from patmt_engine.grammar.dictionary.lookup import Hits
from patmt_engine.grammar.rule_candidates import RuleCandidate, Wordings
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.english_syntax.relations import affixes
from patmt_engine.text.tokens import Pos

_RARE, _SHORTEST_BASE = 3, 3


def derived_offers(
    sentence: Sentence, hits: Hits, senses: Senses, wordings: Wordings, topic: Topic
) -> Iterator[RuleCandidate]:
    """`nutritional` is 栄養の, and `unassigned` 未割り当て."""
    for place, word in enumerate(sentence.words):
        if not word.content or word.pos == Pos.NAME or sentence.counts[place] >= _RARE:
            continue
        own = hits.get((place, place + 1), ())
        if any(hit.entry.common for hit in own):
            continue
        for (before, after, restored), kind, frames in affixes():
            stem = word.lemma.removeprefix(before).removesuffix(after)
            if not _SHORTEST_BASE <= len(stem) == len(word.lemma) - len(before + after):
                continue
            found = sorted(senses.of(stem + restored, kind), key=lambda sense: -sense.weight(topic))
            plain = [s for s in found if kind == "noun" or s.japanese.endswith(("する", "だ"))]
            for rank, sense in enumerate(plain[:2]):
                base = sense.japanese.removesuffix("する").removesuffix("だ")
                for later, frame in enumerate(frames):
                    is_glossed = any(hit.entry.japanese.startswith(base) for hit in own)
                    values = {
                        features.VOCABULARY: 1.0,
                        features.FORMAL_FIT: topic.formality * (is_glossed or not own),
                        features.LATE_SENSE: (rank + later) / 2,
                    }
                    provenance = sense.provenance._replace(note="guessed from its parts")
                    wording = wordings.of(frame.replace("X", base), verbatim=False)
                    yield RuleCandidate(1 << place, (wording,), provenance, values)
