"""Finds the words of each chunk. A compound that no dictionary has is composed of its parts."""

from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.results import Span
from patmt_engine.text.formal_vocabulary import Listed, vocabulary
from patmt_engine.text.tokens import Pos
from patmt_engine.transfer.lexical.senses import Senses, performed
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import Branch, LexicalUnit, Sense

_LONGEST_WORD = 6
_LISTED, _IN_DICTIONARY, _IN_EXAMPLES, _UNKNOWN = 0.9, 1.0, 1.5, 3.0
_INDEFINITE = {"何": "anything", "誰": "anyone", "だれ": "anyone"}
_AFFIX = Provenance("rule", note="from patmt's formal vocabulary")


def find_units(branch: Branch, source: SourceSentence, senses: Senses) -> list[LexicalUnit]:
    chunk = branch.chunk
    if chunk.is_quotation:
        return []
    kind = "adverb" if chunk.manner else chunk.kind
    if kind in ("determiner", "connective", "adverb") and (whole := senses.of(chunk.core, kind)):
        return [LexicalUnit(chunk.core, kind, whole)]
    start, end = chunk.core
    is_polite = source.key(start, start + 1) in word_class("honorific_prefixes") and end > start + 1
    if is_polite and kind == "verb" and not senses.listed(chunk.core, kind):
        start += (start, end) not in source.required
    *modifiers, last = _segments(source, senses, (start, end), kind)
    composer = _Composer(source, senses, branch)
    return [*map(composer.modifier, modifiers), composer.last(last, kind)]


def _segments(source: SourceSentence, senses: Senses, core: Span, kind: str) -> list[Span]:
    """The fewest known words that make up the core."""
    first, last = core
    best: dict[int, tuple[float, list[Span]]] = {first: (0.0, [])}
    for start in range(first, last):
        if start not in best:
            continue
        fixed = source.fixed.get(start, last + 1)
        ends = [fixed] if fixed <= last else range(start + 1, min(start + _LONGEST_WORD, last) + 1)
        for end in [*ends, last]:
            cost = 0.0 if end == fixed else _cost(source, senses, (start, end), kind, end == last)
            if cost is not None and (end not in best or best[start][0] + cost < best[end][0]):
                best[end] = best[start][0] + cost, [*best[start][1], (start, end)]
    return best[last][1]


def _cost(
    source: SourceSentence, senses: Senses, span: Span, kind: str, is_last: bool
) -> float | None:
    start, end = span
    if any(start <= inner < end for inner, _ in source.required):
        return _UNKNOWN if end - start == 1 else None
    if end - start > 1 and any(start <= inner < end for inner in source.fixed):
        return None
    kind = kind if is_last else "noun"
    if senses.listed(span, kind) or senses.listed(span, "adjective") or senses.is_own(span, kind):
        return _LISTED
    if any(map(source.entries, source.spellings(start, end, verb=kind == "verb")[:2])):
        polite = source.key(start, start + 1) in word_class("honorific_prefixes")
        return _IN_DICTIONARY + _LISTED * (polite and end - start > 1) + 0.05 * polite
    if end - start == 1:
        return _IN_EXAMPLES if source.sentence.counts[start] else _UNKNOWN
    if source.key(end - 1, end) in vocabulary()["suffix"]:
        return None
    copied = all(word.pos == Pos.VERBATIM for word in source.words[start:end])
    if copied:
        return _IN_DICTIONARY
    # One aligned word for a long compound is only its head.
    whole = (end - start < 3 or " " in each.english for each in senses.of(span, kind)[:1])
    return _IN_EXAMPLES if any(whole) else None


class _Composer:
    def __init__(self, source: SourceSentence, senses: Senses, branch: Branch) -> None:
        self._source, self._senses, self._branch = source, senses, branch
        self._core = branch.chunk.core

    def modifier(self, span: Span) -> LexicalUnit:
        key, word = self._source.key(*span), self._source.words[span[0]]
        if key in word_class("honorific_prefixes") and span not in self._source.required:
            return LexicalUnit(span, "adjective", [Sense("", 1.0, _AFFIX)])
        if key in word_class("superlatives") and span not in self._source.required:
            return self._listed(span, "most")
        if affix := self._affix(span):
            return affix
        verbal = self._branch.chunk.kind == "verb"
        if verbal and (key == "再" or word.pos == Pos.VERB):
            return self._unit(span, "verb") if key != "再" else self._listed(span, "again")
        adjectival = word.pos == Pos.ADJECTIVE and not self._senses.listed(span, "noun")
        if adjectival or self._senses.is_adjectival(span):
            return self._unit(span, "adverb" if verbal else "adjective")
        if self._is_name(span):
            return LexicalUnit(span, "noun", self._senses.name(span))
        return self._unit(span, "noun")

    def last(self, span: Span, kind: str) -> LexicalUnit:
        chunk = self._branch.chunk
        if kind == "verb":
            return self._unit(span, kind, self._collocation(span))
        if affix := self._affix(span):
            return affix
        if self._counts_noun(span):
            return LexicalUnit(span, "count", self._senses.of(span, kind))
        if kind == "noun" and self._is_name(span):
            return LexicalUnit(span, kind, self._senses.name(span))
        if chunk.text in _INDEFINITE and "も" in chunk.focus and span not in self._source.required:
            english = "everyone" if chunk.is_everyone else _INDEFINITE[chunk.text]
            return LexicalUnit(span, kind, [Sense(english, 1.0, _AFFIX)])
        parent = self._branch.parent
        becomes = (
            parent is not None
            and parent.chunk.text.startswith("な")
            and chunk.particle in ("に", "と")
        )
        describes = chunk.particle == "の" or becomes or chunk.ending is not None
        modifies = describes and not (
            chunk.numeral or any(c.chunk.is_adnominal for c in self._branch.children)
        )
        if kind == "noun" and modifies and span == self._core and self._senses.is_adjectival(span):
            kind = "adjective"
        return self._unit(span, kind)

    def _is_name(self, span: Span) -> bool:
        """A noun before 島 or 駅 is one too, whatever it means."""
        words = self._source.words
        placed = span[1] < self._core[1] and words[span[1]].key in word_class("after_names")
        is_name = all(word.pos == Pos.NAME for word in words[slice(*span)])
        return (is_name or placed) and span not in self._source.required

    def _counts_noun(self, span: Span) -> bool:
        """The 35棟 of 住宅35棟."""
        quantity = self._source.quantities.get(span)
        if not quantity or quantity.note != "amount" or span[0] == self._core[0]:
            return False
        noun, counter = self._source.words[span[0] - 1], self._source.words[span[1] - 1]
        is_noun = noun.pos in (Pos.NOUN, Pos.AFFIX) and noun.key not in word_class("counted")
        return is_noun and counter.key in word_class("counters")

    def _unit(self, span: Span, kind: str, listed: Listed | None = None) -> LexicalUnit:
        found = self._senses.of(span, kind, listed)
        if not found:
            found = self._senses.of(span, "noun") or self._senses.unknown(span)
            found = [performed(each) for each in found] if kind == "verb" else found
        return LexicalUnit(span, kind, found)

    def _listed(self, span: Span, english: str) -> LexicalUnit:
        return LexicalUnit(span, "adverb", [Sense(english, 1.0, _AFFIX)])

    def _affix(self, span: Span) -> LexicalUnit | None:
        if span == self._core or span in self._source.required or span in self._source.quantities:
            return None
        before = self._source.key(self._core[0], span[0])
        opens = not before or before in word_class("prefixes")
        opens |= any(start == span[1] for start, _ in self._source.quantities)  # 深さ約1m
        kind = "prefix" if opens and span[1] < self._core[1] else "suffix"
        table, key = vocabulary()[kind], self._source.key(*span)
        lettered = table.get("a" + key) if len(before) == 1 and "a" <= before <= "z" else None
        listed = lettered or table.get(key)
        if not listed or (kind == "suffix" and before in word_class("honorific_prefixes")):
            return None
        traits = frozenset(["affix"])
        senses = [
            Sense(each, 0.5 ** (n + 1), _AFFIX, {}, traits) for n, each in enumerate(listed.english)
        ]
        return LexicalUnit(span, "adjective" if kind == "prefix" else "noun", senses)

    def _collocation(self, span: Span) -> Listed | None:
        """The verb's entry for one of its dependents, as for the 電源 of 電源を切る."""
        verbs = vocabulary()["verb"]
        for child in reversed(self._branch.children):
            start, end = child.chunk.core
            nouns = (
                ["文", ""]
                if child.chunk.ending
                else [self._source.key(n, end) for n in range(start, end + 1)]
            )
            particles = (
                ("を", "が") if child.case == "は" or "passive" in self._branch.ending else ()
            )
            for verb in self._source.spellings(*span, verb=True):
                for particle in (child.case, *particles):
                    keys = (f"{noun}{particle}:{verb}" for noun in nouns)
                    if key := next((key for key in keys if key in verbs), None):
                        return verbs[key]
        return None
