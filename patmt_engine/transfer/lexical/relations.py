"""The English relations that may link a chunk to its head, from the tables and the examples."""

from collections import Counter
from collections.abc import Mapping

from patmt_engine.transfer.analysis.cases import TIMES
from patmt_engine.transfer.chunks import BARE
from patmt_engine.transfer.lexical.evidence import Evidence, RelationEvidence
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import Relation, relations, word_class
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch, Sense

_NEXT_CHOICE = 0.45
_TRUST_IN_TABLE = 4.0
"""The table counts for so many examples."""
_TRUST_AGAINST_ENGLISH = 30.0
_COUNTED = ("に", "で", "を", "と", "へ", "から")
_MODIFIER = Relation(frozenset(), ("X",), frozenset(["before"]))


class Relations:
    def __init__(self, source: SourceSentence, usage: Usage, evidence: Evidence) -> None:
        self._source, self._usage, self._evidence = source, usage, evidence
        self._links: dict[Branch, tuple[list[RelationEvidence], list[RelationEvidence]]] = {}

    def look_up(self, branch: Branch, parent: Branch) -> None:
        """Takes the first row of the table whose conditions hold."""
        chunk = branch.chunk
        if chunk.manner or chunk.kind in ("adverb", "determiner", "connective"):
            row = _MODIFIER if chunk.is_adnominal else _MODIFIER._replace(traits=frozenset())
        else:
            facts = branch.facts | _context(branch, parent)
            rows = relations(chunk.host)[branch.case]
            row = next((row for row in rows if row.conditions <= facts), rows[-1])
        branch.traits = row.traits
        english = self._own(branch) or row.english
        if chunk.host == "clause" and branch.with_case("が"):
            english = tuple(each for each in english if "S" in each.split()) or english
        if chunk.before_noun:
            branch.traits = branch.traits - {"front"} | {"adnominal"}
            english = tuple(each for each in english if each not in (OBJECT, SUBJECT)) or ("of X",)
        branch.relations = _priors(english)

    def given(self, branch: Branch, verb: Sense | None, noun: Sense | None) -> dict[str, float]:
        """The probability of each relation between these two words."""
        parent, choices = branch.parent, branch.relations
        if not parent or not verb or self._own(branch):
            return choices
        is_when = branch.facts & TIMES and "count" not in branch.facts and verb.english != "become"
        timed = is_when or branch.is_in_noun_phrase
        if not timed and (governed := self._governed(branch, parent, verb)):
            return _priors(governed)
        if (
            len(choices) == 1
            or branch.chunk.host != "noun"
            or branch.chunk.particle not in _COUNTED
        ):
            return choices
        if OBJECT in choices and (parent.with_case("を") or "passive" in parent.ending):
            choices = {
                key: value for key, value in choices.items() if key != OBJECT or branch.case == "を"
            }
        by_verb, by_noun = self._aligned(branch, parent)
        lemma = verb.english.removeprefix("be ").split(" ")[0]
        tallies = [
            (Counter(link.relation for link in by_verb if link.verb == lemma), _TRUST_IN_TABLE),
            (Counter(link.relation for link in by_noun), _TRUST_IN_TABLE),
            (_prepositions(self._usage.after_verb(lemma)), _TRUST_AGAINST_ENGLISH),
        ]
        if noun and noun.english:
            before = self._usage.before_noun(noun.english.split()[-1].lower())
            tallies.append((_prepositions(before), _TRUST_AGAINST_ENGLISH))
        return _revised(choices, tallies)

    def _own(self, branch: Branch) -> tuple[str, ...]:
        """The user's term for a function expression."""
        span = branch.chunk.particle_span
        required = self._source.required.get(span) if span else None
        place = "S" if branch.chunk.host == "clause" else "X"
        return (f"{required.english} {place}",) if required else ()

    def _governed(self, branch: Branch, parent: Branch, verb: Sense) -> tuple[str, ...]:
        governed = verb.frame.get(branch.case, ())
        if branch.case == BARE and "count" not in branch.facts:
            return ()
        is_actor = (
            branch.case == "が"
            and "impersonal" in verb.traits
            and not branch.facts & {"count", "duration"}
        )
        if governed == (OBJECT,) and ("passive" in parent.ending or is_actor):
            return ()
        if governed and branch.chunk.host == "clause" and branch.case in ("に", "と"):
            return ()
        takes_noun = branch.chunk.host == "noun" and branch.case in ("に", "と", "へ")
        if takes_noun and not governed and not parent.with_case("を"):
            # A gloss such as `depend on` brings its own preposition.
            return (OBJECT,) if verb.english.split(" ")[-1] in word_class("prepositions") else ()
        return governed

    def _aligned(
        self, branch: Branch, parent: Branch
    ) -> tuple[list[RelationEvidence], list[RelationEvidence]]:
        if branch not in self._links:
            particle = (branch.chunk.particle_span or branch.chunk.core)[0]
            verb = parent.units[-1].span[0] if parent.units else parent.chunk.core[0]
            self._links[branch] = (
                self._evidence.links_of_verb(particle, verb),
                [] if branch.chunk.numeral else self._evidence.links_of_noun(particle),
            )
        return self._links[branch]


def _context(branch: Branch, parent: Branch) -> set[str]:
    chunk, ending = branch.chunk, branch.ending
    in_noun_phrase = parent.chunk.kind == "noun" and (chunk.is_adnominal or not parent.chunk.ending)
    changes = (
        ending.layers or ending.adverbs or ending.traits & {"continuous", "becoming", "passive"}
    )
    is_state = chunk.kind != "verb" or "existing" in branch.facts or changes
    has_argument = any(
        each.chunk.end <= branch.start and each.case in ("を", "が") for each in parent.children
    )
    tests = {
        "noun": in_noun_phrase,
        "passive": "passive" in parent.ending,
        "comparison": parent.chunk.kind != "verb" or any(c.chunk.manner for c in parent.children),
        "past": "past" in ending,
        "state": bool(is_state or "past" in ending or ending.is_negated),
        "own subject": branch.with_case("が") is not None,
        "has noun": branch.with_case("が", "を") is not None,
        "quoting": chunk.is_quoted or (chunk.host == "noun" and "saying" in parent.facts),
        "request": "requesting" in parent.facts,
        "reference": "referring" in branch.facts,
        "motion": "moving" in parent.facts,
        # 混ぜて使わない forbids the mixing, which `mix it and do not use it` would order.
        "manner": (has_argument or parent.ending.is_negated)
        and not chunk.comma
        and not branch.with_case("が", "は"),
        "paired": branch.with_case("と") is not None,
        "intransitive": not parent.transitive or "vi" in parent.word_traits,
        "located": bool(parent.facts & {"place", "event"}),
        "topical": "は" in chunk.focus,
    }
    return {name for name, holds in tests.items() if holds}


def _priors(english: tuple[str, ...]) -> dict[str, float]:
    total = sum(_NEXT_CHOICE**rank for rank in range(len(english)))
    return {each: _NEXT_CHOICE**rank / total for rank, each in enumerate(english)}


def _prepositions(words: Counter[str]) -> Counter[str]:
    return Counter(
        {f"{word} X": words[word] for word in word_class("prepositions") if word in words}
    )


def _revised(
    priors: Mapping[str, float], tallies: list[tuple[Counter[str], float]]
) -> dict[str, float]:
    """Each tally scales a relation by how much likelier it makes it than the table does."""
    scores = dict(priors)
    for counts, trust in tallies:
        total = sum(counts[relation] for relation in priors)
        for relation, prior in priors.items():
            scores[relation] *= ((counts[relation] / prior + trust) / (total + trust)) ** 0.7
    total_score = sum(scores.values())
    return {relation: score / total_score for relation, score in scores.items()}
