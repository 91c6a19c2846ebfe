"""Finds the phrases and clauses of a tagged English sentence, from left to right."""

from collections.abc import Sequence

from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.english_syntax.outline import Clause, Complement, Outline, Phrase, Role
from patmt_engine.text.english_syntax.relations import relation
from patmt_engine.text.english_syntax.tagging import VERBS, Tag, Unit, tagged
from patmt_engine.text.english_syntax.verb_groups import VerbGroup, verb_group
from patmt_engine.text.tokens import Pos, Token

_NOUNS = (Tag.NOUN, Tag.PLURAL)
_PRONOUNS = (Tag.PRONOUN, Tag.OBJECT)
_NOUN_STARTS = (*_NOUNS, *_PRONOUNS, Tag.DETERMINER, Tag.ATTRIBUTE)
_FINITE = (Tag.MODAL, Tag.BASE, Tag.THIRD, Tag.PAST)
_DURATIONS = ("second", "minute", "hour", "day", "week", "month", "year")
_END = Unit(0, 0, "", Tag.MARK, "")


def outline_of(text: str, tokens: Sequence[Token]) -> Outline:
    words, outline = [token.word for token in tokens], Outline()
    pairs, capitals = dict(bracket_pairs(words)), _capitals(text, tokens)
    stretches = [(0, len(words)), *((opening + 1, closing) for opening, closing in pairs.items())]
    for start, end in stretches:
        if start < end:
            units = tagged(words, capitals & ~(1 << start), pairs, start, end)
            outline.units += (unit for unit in units if unit.start not in pairs)
            _Parser(units, outline).sentence()
    outline.constituents += ((opening, closing + 1) for opening, closing in pairs.items())
    outline.labels = [
        (clause.rest[0].start, clause.rest[0].end)
        for clause in outline.clauses
        if clause.complement == "object"
        and capitals >> clause.rest[0].start & 3 == 1
        and words[clause.rest[0].start].pos in (Pos.NOUN, Pos.VERB, Pos.ADJECTIVE, Pos.ADVERB)
        and not any(unit.tag in _NOUNS for unit in clause.rest[1:2])
    ]
    return outline


def _capitals(text: str, tokens: Sequence[Token]) -> int:
    """The words that a capital marks as names. In a title, where all have one, it marks none."""
    content = [
        n for n, token in enumerate(tokens) if token.word.content and token.word.key.islower()
    ]
    marked = [
        place
        for place in content
        if text[tokens[place].start].isupper()
        and place
        and tokens[place - 1].word.key not in '.:-)"'
    ]
    is_title = len(content) > 3 and len(marked) >= len(content) - 1 and text[-1] != "."
    return 0 if is_title or text.isupper() else sum(1 << place for place in marked)


class _Parser:
    """Each method reads one thing at the present place, and notes it in the outline."""

    def __init__(self, units: list[Unit], outline: Outline) -> None:
        self._units, self._outline, self._place = units, outline, 0

    def sentence(self) -> None:
        while self._place < len(self._units):
            start = self._place
            self._clauses("main")
            self._place += self._place == start
            self._between(self._outline.sequences)

    def _at(self, offset: int = 0) -> Unit:
        place = self._place + offset
        return self._units[place] if 0 <= place < len(self._units) else _END

    def _take(self) -> Unit:
        self._place += 1
        return self._at(-1)

    def _close(self, start: int) -> None:
        if self._place - start > 1:
            self._outline.constituents.append((self._units[start].start, self._at(-1).end))

    def _between(self, order: set[int]) -> None:
        if self._place and self._at() is not _END:
            order.add(self._at().start)

    def _clauses(self, role: Role, opener: Unit | None = None, *, follows: bool = False) -> bool:
        """A clause and those that are joined to it. False if there is no verb."""
        start = self._place - bool(opener)
        clause = self._clause(role, opener, follows=follows)
        while clause and (size := self._link_size(clause)):
            clause.link = self._units[self._place : self._place + size]
            self._place += size
            self._between(self._outline.sequences)
            following = self._clause(role, None, continues=clause)
            if following is None:
                clause.link = []
                break
            clause = following
        self._close(start)
        return clause is not None

    def _link_size(self, clause: Clause) -> int:
        """How many units join the next clause to this one."""
        size = (self._at().tag is Tag.COMMA) + 0
        size += self._at(size).tag is Tag.AND and relation(self._at(size).key, "link") is not None
        if not size:
            return 0
        has_word = self._at(size - 1).tag is Tag.AND
        if found := verb_group(self._units, self._place + size):
            group, own = found[0], clause.group
            if clause.role == "main":
                return size * (group.is_finite or (has_word and group.form is own.head.tag))
            return size * (has_word and group.form in (own.form, own.head.tag))
        is_joined = clause.role == "main" or (has_word and size == 1 and bool(clause.subject))
        return size * (is_joined and self._starts_clause(size, fronted=has_word))

    def _starts_clause(self, offset: int, *, fronted: bool = False) -> bool:
        """Whether a subject and its verb come next."""
        first = self._at(offset)
        if fronted and first.tag is Tag.CONJUNCTION:
            return True
        if first.tag not in (*_NOUN_STARTS, Tag.ADVERB):
            return False
        while (unit := self._at(offset)).tag in (*_NOUN_STARTS, Tag.ADVERB, Tag.PREPOSITION):
            if unit.tag is Tag.PRONOUN and self._at(offset - 1).tag in _NOUNS and unit != first:
                return False
            offset += 1
        return unit.tag in _FINITE and self._at(offset - 1).tag is not Tag.OBJECT

    def _clause(
        self,
        role: Role,
        opener: Unit | None,
        *,
        follows: bool = False,
        continues: Clause | None = None,
    ) -> Clause | None:
        first = self._place - bool(opener)
        before = self._units[first - 1] if first else _END
        while role == "main" and self._fronted():
            self._place += self._at().tag is Tag.COMMA
            self._between(self._outline.sequences)
        start = self._place - bool(opener)
        inverted = self._take() if self._at().tag is Tag.INVERTED else None
        subject_start = self._place
        if self._at().tag is Tag.GERUND and role == "main" and not continues:
            self._clauses("noun")
        elif not verb_group(self._units, self._place):
            self._noun_phrase(None, predicate=bool(inverted))
        subject, verb_start = self._units[subject_start : self._place], self._place
        if not (found := verb_group(self._units, self._place, inverted)):
            return None
        self._between(self._outline.sequences if subject else set())
        group, self._place = found
        governor = before.lemma if before.tag in VERBS else ""
        clause = Clause(role, group, opener, follows, before.tag in _NOUNS, governor, subject)
        clause.continues = continues
        self._outline.clauses.append(clause)
        if self._at().key == "no" and self._at(1).tag in _NOUN_STARTS and not group.negative:
            group.units.append(self._take())
            group.negative = True
        rest = self._place
        clause.complement = self._complements(group)
        clause.rest = self._units[rest : self._place]
        self._close(verb_start)
        if not inverted:
            self._outline.groups.append((group.units[0].start, group.units[-1].end))
        self._close(start)
        while role == "main" and self._adverbial_clause():
            self._close(start)
        return clause

    def _fronted(self) -> bool:
        """Something that stands before the subject."""
        unit = self._at()
        if unit.tag is Tag.CONJUNCTION and relation(unit.key, "conjunction"):
            self._clauses("conjunction", self._take())
        elif unit.tag is Tag.TO:
            return self._non_finite("infinitive", follows=False)
        elif unit.tag is Tag.PREPOSITION:
            self._prepositional(None, follows=False)
        elif unit.tag is Tag.AND or (
            unit.tag is Tag.ADVERB and not verb_group(self._units, self._place)
        ):
            self._place += 1
        else:
            return False
        return True

    def _adverbial_clause(self) -> bool:
        """One that follows the main clause."""
        comma = self._at().tag is Tag.COMMA
        unit = self._at(comma)
        if unit.tag is Tag.CONJUNCTION and relation(unit.key, "conjunction"):
            self._outline.swaps.add(self._at().start)
            self._place += comma
            opener = self._take()._replace(start=self._at(-1 - comma).start)
            self._clauses("conjunction", opener, follows=True)
            return True
        return False

    def _non_finite(self, role: Role, opener: Unit | None = None, *, follows: bool = True) -> bool:
        if not verb_group(self._units, self._place):
            return False
        return self._clauses(role, opener, follows=follows)

    def _complements(self, group: VerbGroup) -> Complement:
        kinds: list[Complement] = []
        start = self._place
        while (kind := self._complement(group, first=not kinds)) and self._place > start:
            kinds.append(kind)
            self._outline.swaps.add(self._units[start].start)
            start = self._place
        return kinds[0] if kinds else ""

    def _complement(self, group: VerbGroup, *, first: bool) -> Complement:
        unit, following = self._at(), self._at(1)
        if unit.tag is Tag.RELATIVE or (
            unit.tag is Tag.CONJUNCTION and (first or unit.key == "that")
        ):
            if not relation(unit.key, "complement") or (unit.key == "if" and not _asks(group)):
                return ""
            self._clauses("complement", self._take(), follows=not first)
            return "clause"
        if self._starts_clause(0) and self._needs_no_verb():
            return "clause" if self._clauses("complement") else "other"
        if unit.tag in _NOUN_STARTS:
            self._noun_phrase(group)
            return "quotation" if unit.key == '"' and unit.end - unit.start > 5 else "object"
        if unit.tag is Tag.PREPOSITION:
            self._prepositional(group, follows=not first)
        elif unit.tag is Tag.TO:
            return "clause" if self._non_finite("infinitive", follows=not first) else ""
        elif unit.tag is Tag.GERUND:
            self._non_finite("noun" if first else "participle", follows=False)
            return "object" if first else "other"
        elif unit.tag is Tag.BASE and self._at(-1).tag is Tag.OBJECT:
            self._non_finite("infinitive")
        elif unit.tag is Tag.ADJECTIVE or (unit.tag is Tag.ADVERB and following.tag not in _FINITE):
            self._place += 1
        else:
            return ""
        return "other"

    def _needs_no_verb(self) -> bool:
        """The verb ahead is not the one that an earlier subject still waits for."""
        return self._at().tag is Tag.PRONOUN or any(c.role == "main" for c in self._outline.clauses)

    def _prepositional(self, verb: VerbGroup | None, *, follows: bool) -> None:
        start, after_noun = self._place, self._at(-1).tag in _NOUNS or self._at(-1).key == "("
        preposition = self._take()
        takes_clause = relation(preposition.key, "gerund") or relation(
            preposition.key, "conjunction"
        )
        if self._at().tag is Tag.GERUND and takes_clause:
            self._non_finite("gerund", preposition, follows=follows)
            return
        self._between(self._outline.swaps)
        if self._at().tag is Tag.GERUND:
            self._non_finite("noun", follows=False)
        else:
            self._noun_phrase(verb)
        if self._place > start + 1:
            is_duration = self._place > start + 2 and self._at(-1).lemma in _DURATIONS
            is_amount = self._units[start + 1].key[0] in "0123456789$£€¥"
            phrase = Phrase(preposition, follows, after_noun, verb, is_duration, is_amount)
            self._outline.phrases.append(phrase)
        self._close(start)

    def _noun_phrase(self, verb: VerbGroup | None, *, predicate: bool = False) -> None:
        """With its modifiers. After a `verb`, a preposition may as well belong to that."""
        start = self._place
        self._noun()
        while self._place > start and not predicate:
            modifier = self._place
            if size := self._list_size(verb):
                for _ in range(size):
                    self._between(self._outline.sequences)
                    self._place += 1
                self._between(self._outline.sequences)
                self._noun()
            elif self._modifier(verb):
                self._outline.swaps.add(self._units[modifier].start)
            else:
                break
        self._close(start)

    def _list_size(self, verb: VerbGroup | None) -> int:
        """How many units join one more noun to the last."""
        size = (self._at().tag is Tag.COMMA) + 0
        size += self._at(size).tag is Tag.AND and self._at(size).key not in ("but", "so", "yet")
        if not size or self._at(size).tag not in _NOUN_STARTS:
            return 0
        is_bare = self._at(size - 1).tag is Tag.COMMA
        return 0 if (verb or is_bare) and self._starts_clause(size) else size

    def _modifier(self, verb: VerbGroup | None) -> bool:
        comma = self._at().tag is Tag.COMMA
        unit = self._at(comma)
        if unit.tag is Tag.RELATIVE or (unit.key == "that" and unit.tag is Tag.CONJUNCTION):
            if (self._at(-1).tag not in _NOUNS and not comma) or unit.key in ("what", "how"):
                return False
            self._place += comma
            opener = self._take()._replace(start=self._at(-1 - comma).start)
            self._clauses("relative", opener, follows=True)
            self._place += comma and self._at().tag is Tag.COMMA and self._at(1).tag in _FINITE
        elif comma:
            return False
        elif unit.tag is Tag.PREPOSITION and (not verb or unit.key in ("of", "such as")):
            self._prepositional(None, follows=True)
        elif unit.tag is Tag.PRONOUN and self._at(-1).tag in _NOUNS and self._at(1).tag in _FINITE:
            if not verb and sum(u.tag in _FINITE for u in self._units[self._place + 3 :]) == 0:
                return False  # It is the main clause, and a comma is missing.
            self._clauses("relative", follows=True)
        elif unit.tag in (Tag.PARTICIPLE, Tag.GERUND) and self._at(-1).tag in _NOUNS:
            return self._non_finite("relative")
        else:
            return not verb and unit.tag is Tag.TO and self._non_finite("infinitive")
        return True

    def _noun(self) -> None:
        start = self._place
        if self._at().tag in _PRONOUNS:
            self._place += 1
            return
        while self._goes_on(start):
            self._between(self._outline.sequences if self._place > start else set())
            self._place += 1
        self._close(start)

    def _goes_on(self, start: int) -> bool:
        unit, before = self._at(), self._at(-1).tag if self._place > start else None
        if unit.tag is Tag.DETERMINER:
            return before in (None, Tag.DETERMINER) or unit.key == "'s"
        if unit.tag is Tag.ADVERB:
            return unit.key == "(" or (before not in _NOUNS and self._at(1).tag is Tag.ATTRIBUTE)
        return unit.tag in (*_NOUNS, Tag.ATTRIBUTE)


def _asks(group: VerbGroup) -> bool:
    return group.head.lemma in ("ask", "check", "see", "wonder", "know", "determine", "sure")
