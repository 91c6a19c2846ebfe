"""Works out the changes that make a draft keep to the user's terms, corrected words and bans."""

from collections.abc import Iterator
from functools import cached_property

from patmt_engine.decoder.chart_decoder import decode
from patmt_engine.decoder.generator import Task
from patmt_engine.decoder.hypotheses import Node
from patmt_engine.decoder.pieces import pieces_of
from patmt_engine.drafts import fitting_english, fitting_japanese
from patmt_engine.drafts.aligned_draft import AlignedDraft, draft_sentence, is_nominal
from patmt_engine.drafts.mends import Edit, Mend, overlap
from patmt_engine.drafts.placeables import placeable_mends
from patmt_engine.drafts.places import SURE, Place
from patmt_engine.grammar.dictionary.entries import entry_provenance, keeps_numbers
from patmt_engine.grammar.dictionary.handmade_patterns import squeezed
from patmt_engine.grammar.dictionary.lookup import Hit
from patmt_engine.grammar.feedback.learned_words import spellings
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.inductive.word_forms import is_katakana
from patmt_engine.results import Flag, Span
from patmt_engine.text.detokenise import join
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.inflection.labels import word_class
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.tokens import Pos

_MOST_CELLS = 250_000
"""A longer passage is not aligned. Its missing terms are flagged."""
_SURE_OF_A_REPEAT = 0.8
_FILLERS = 5
_PART = 3


class Repair:
    def __init__(self, task: Task) -> None:
        self._task, self._constraints = task, task.constraints
        self._context, self.source = task.constraints.context, task.constraints.sentence
        self.draft = draft_sentence(self._context, task.draft)
        self.mends: list[Mend] = []
        self.flags: list[Flag] = []
        self.unmet: list[Hit] = []
        """The terms and corrected words that the draft still lacks."""
        self._taken: set[int] = set()
        """The tokens of the draft that are spoken for."""
        for mend in placeable_mends(self.source, task.draft):
            self._accept(mend)
        terms, words = self._constraints.terms, self._constraints.words
        wanted = [(term, entry_provenance(term.entry)) for term in terms]
        sound = (word for word in words if keeps_numbers(self.source, word.hit))
        wanted += [(word.hit, word.provenance) for word in sound]
        # All that is right is set aside first, so that no term takes another's place.
        for hit, provenance in [each for each in wanted if not self._is_kept(*each)]:
            self._replace(hit, provenance)
        for span, banned in self._constraints.bans.pairs():
            self._remove(span, banned)

    @cached_property
    def aligned(self) -> AlignedDraft | None:
        is_short = 0 < len(self.source) * len(self.draft) <= _MOST_CELLS
        return AlignedDraft(self._context, self.source, self.draft) if is_short else None

    def _is_kept(self, hit: Hit, provenance: Provenance) -> bool:
        """Any enforced rival will do. Of a repeated term, each needs a place of its own."""
        rivals = self._constraints.hits.get((hit.start, hit.end), ()) if hit.entry.enforced else ()
        allowed = [hit, *(each for each in rivals if each.entry.enforced)]
        wanted = {form for each in allowed for form in self._spellings(each)}
        runs = [run for run in self._runs_of(wanted) if self._taken.isdisjoint(range(*run))]
        if not runs:
            return False
        twins = [each for each in self._constraints.required if each.entry == hit.entry]
        if self.aligned and (twins[1:] or runs[1:]):
            runs.sort(key=Place(self.aligned, (hit.start, hit.end)).odds_of, reverse=True)
            later = [each for each in twins if each.start > hit.start]
            if len(runs) <= len(later) and self._fits_better(runs[0], hit, later):
                return False
        if self._needs_respelling(hit, runs[0]):
            self._fill(hit, runs[0], provenance)
        self._taken.update(range(*runs[0]))
        return True

    def _spellings(self, hit: Hit) -> set[str]:
        found = spellings(self._context, self.source, hit)
        if self.draft.language == "en":
            text = hit.entry.english
            bare = text.partition(" ")[2] if text.lower().startswith("the ") else text
            found |= {squeezed(f) for pos in ("", "noun") for f, _ in english_forms(bare, pos)}
        return found

    def _fits_better(self, run: Span, hit: Hit, twins: list[Hit]) -> bool:
        aligned = self.aligned
        odds = [Place(aligned, (h.start, h.end)).odds_of(run) for h in (hit, *twins) if aligned]
        return max(odds[1:]) > odds[0]

    def _needs_respelling(self, hit: Hit, run: Span) -> bool:
        """A term's capitals and spaces count: `iPhone`, `data set`."""
        if self.draft.language == "ja" or not hit.entry.enforced:
            return False
        written, term = self.draft.written(*run), hit.entry.english
        if not squeezed(written).startswith(squeezed(term)):
            return False
        if not lookup_key(written, "en").startswith(lookup_key(term, "en")):
            return True
        return any(b.isupper() and a != b for a, b in zip(written, term, strict=False))

    def _runs_of(self, wanted: set[str], *, as_lemmas: bool = False) -> Iterator[Span]:
        words = self.draft.words
        keys = [squeezed(key) for key in self.draft.keys]
        for start in range(len(keys)):
            text = ""
            for end in range(start + 1, len(keys) + 1):
                lemma, text = text + squeezed(words[end - 1].lemma), text + keys[end - 1]
                if text in wanted or (as_lemmas and lemma in wanted):
                    yield start, end
                if not any(each.startswith(text) for each in wanted):
                    break
        for place, key in enumerate(keys):  # The tokenizer leaves some loanwords joined.
            longer = (each for each in wanted if _PART <= len(each) <= len(key) - _PART)
            if is_katakana(words[place]) and any(each in key for each in longer):
                yield place, place + 1

    def _replace(self, hit: Hit, provenance: Provenance) -> None:
        span = hit.start, hit.end
        is_known = next(self._runs_of(self._spellings(hit)), None) is not None
        is_said = is_known or any(m.provenance.entry == provenance.entry for m in self.mends)
        if self.aligned:
            run, sureness = Place(self.aligned, span, self._taken).likeliest()
            least = _SURE_OF_A_REPEAT if is_said else SURE
            is_apt = sureness >= least and not (is_known and self._is_in_compound(span, run))
            if is_apt and self._fill(hit, run, provenance):
                return
        if not is_said:  # A translation need not repeat a word as often as its source.
            self.unmet.append(hit)
            kind = "term" if hit.entry.enforced else "corrected word"
            pair = f"{hit.entry.japanese} = {hit.entry.english}"
            self._flag(f"The draft lacks the {kind} {pair}, and has no sure place for it.", span)

    def _is_in_compound(self, span: Span, run: Span) -> bool:
        """A draft that knows 住所 for `address` has a reason to say メールアドレス."""
        sides = ((self.source, span[0]), (self.draft, run[0]))
        return all(start > 0 and is_nominal(text.words[start - 1]) for text, start in sides)

    def _fill(self, hit: Hit, run: Span, provenance: Provenance) -> bool:
        entry, span = hit.entry, (hit.start, hit.end)
        text = entry.english if self.draft.language == "en" else entry.japanese
        edit = self._fitted(span, run, text, word_class(entry.pos))
        return bool(edit and self._accept(Mend(span, edit, provenance)))

    def _fitted(self, span: Span, run: Span, text: str, pos: str) -> Edit | None:
        words, (start, end) = self.source.words, span
        if self.draft.language == "en":
            following = words[end].standard if end < len(words) else ""
            is_verb = words[end - 1].pos == Pos.VERB or following in (
                "為る",
                "出来る",
                "致す",
                "下さる",
            )
            return fitting_english.fit(self.draft, run, text, pos, is_verb=is_verb)
        is_verb = fitting_english.is_verb(self.source, start)
        return fitting_japanese.fit(self.draft, run, text, pos, is_verb=is_verb)

    def _accept(self, mend: Mend) -> bool:
        if any(map(mend.meets, self.mends)):
            return False
        self.mends.append(mend)
        tokens = enumerate(self.draft.tokens)
        self._taken.update(n for n, token in tokens if overlap(token[1:], mend.edit.span))
        return True

    def _remove(self, span: Span, banned: str) -> None:
        """The banned words give way to patmt's own best translation of their source."""
        runs = self._runs_of({banned}, as_lemmas=True)
        free = [run for run in runs if self._taken.isdisjoint(range(*run))]
        if not free or any(overlap(span, (h.start, h.end)) for h in self._constraints.terms):
            return
        run = max(free, key=Place(self.aligned, span).odds_of) if self.aligned else free[0]
        for text, provenance in self._fillers(span):
            is_whole = span == (0, len(self.source)) and run == (0, len(self.draft))
            whole = Edit(self.draft.span(*run), text) if is_whole else None
            edit = whole or self._fitted(span, run, text, "")
            if edit and self._accept(Mend(span, edit, provenance)):
                return
        self._flag(f"The draft has the banned “{self.draft.written(*run)}”.", span)

    def _fillers(self, span: Span) -> Iterator[tuple[str, Provenance]]:
        if span[1] - span[0] > MAX_TOKENS:
            return
        part = self._constraints.within(self.source.part(*span), span[0])
        for found in decode(pieces_of(part)[0], self._task.ranker.weights).best(_FILLERS):
            nodes = found.root.walk()
            words = [*_words(found.root)]
            words = words[1:] if words[1:] and words[0].lower() in ("a", "an", "the") else words
            if words and not any(node.provenance.unknown for node in nodes):
                text = join(words, self.source.to, sentence=False, style=self._context.style)[0]
                yield text, Provenance("glue") if nodes[1:] else found.root.provenance

    def _flag(self, message: str, span: Span) -> None:
        if all(flag.message != message for flag in self.flags):
            self.flags.append(Flag("conflict", message, self.source.span(*span)))


def _words(node: Node) -> Iterator[str]:
    for part in node.target:
        yield from (
            _words(node.fillers[part]) if isinstance(part, int) else filter(None, [part.text])
        )
