"""Works out which words the translator corrected.

Most differences between an offered and a confirmed translation are rephrasings that say nothing
of other sentences. A correction is `sure` only if the change is clearly about that word.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from patmt_engine.grammar.dictionary.lookup import Glossary
from patmt_engine.grammar.feedback.learned_words import LONGEST_WORD
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.counts import occurs
from patmt_engine.inductive.word_forms import (
    NOMINAL,
    WordRun,
    is_katakana,
    may_be_noun,
    noun_places,
    word_rule,
)
from patmt_engine.learning.differences import (
    EXPLAINED,
    VERB_PARTICLES,
    Differences,
    is_affix,
    is_word,
    meets,
)
from patmt_engine.learning.whole_terms import is_bare_term, whole_term
from patmt_engine.results import Span
from patmt_engine.store.rule_rows import Rule
from patmt_engine.text.english import is_common_word
from patmt_engine.text.tokens import Pos

_COMMON_NOUN = 1 / 200
_COMMON_VERB = 1 / 2_000
"""A word in more than this share of the examples has several usual translations.

Each form of a verb or adjective is counted on its own.
"""
_FEW_USES = 50
_FAMILIAR = 20
_RARER = 5
_MAIN_SENSE = 0.3
_UNCOMMON_WORD = 1 / 4_000
_RARE_WORD = 1 / 10_000
"""Statistics know so little of a rarer word that any sign of its translation is better."""
_LIGHT_EDIT = 0.5
_FEW_CHANGES = 2


class Correction(NamedTuple):
    group: Span
    rule: Rule
    sure: bool
    clean: bool
    """Nothing beside the word was changed."""
    variety: bool
    """One common word took the place of another, which the context often decides."""


class Corrections:
    def __init__(
        self,
        differences: Differences,
        context: TranslationContext,
        glossary: Glossary,
        *,
        edited: bool,
    ) -> None:
        """`glossary` is that of the confirmed text's language.

        A text that was `edited` from the offered one differs from it on purpose.
        """
        self._found, self._glossary = differences, glossary
        self._examples = context.model.size
        trained = (shard for shard in context.shards if shard.component is not None)
        self._texts = [shard.corpus.text(context.language) for shard in trained]
        self._source, self._confirmed = differences.source, differences.confirmed
        self._deliberate = edited and differences.kept_share >= _LIGHT_EDIT

    def find(self, dropped: list[Span], settled: list[Span]) -> Iterator[Correction]:
        """Of the source's learned words, the confirmed text has only the `settled` ones."""
        if is_bare_term(self._source) and is_bare_term(self._confirmed):
            return self._of_term(dropped, settled)
        return self._of_sentence(dropped, settled)

    def _of_term(self, dropped: list[Span], settled: list[Span]) -> Iterator[Correction]:
        """A heading or a label is a pair as it stands."""
        group, run = (0, len(self._source)), (0, len(self._confirmed))
        is_news = group not in settled and (group[1] > 1 or self._found.is_reworded)
        if is_news and (rule := self._rule(group, run)):
            variety = group[1] == 1 and self._is_variety(group, run, _COMMON_NOUN)
            yield Correction(group, rule, group in dropped or not variety, True, variety)

    def _of_sentence(self, dropped: list[Span], settled: list[Span]) -> Iterator[Correction]:
        found = self._found
        groups = [*dropped, *(g for g in found.changed_words() if not meets(g, dropped + settled))]
        groups.sort(key=lambda group: not WordRun(self._source, *group).is_new)
        runs = self._replacements(groups, dropped)
        clean = {group: run for group, run in runs.items() if found.is_clean(group, run)}
        coined = dict(self._coinages([g for g in groups if g not in clean], list(clean.values())))
        few = self._deliberate and len(clean) <= _FEW_CHANGES and found.are_all_changes(clean)
        taken: list[Span] = []
        for group, run in (
            clean | coined | {g: r for g, r in runs.items() if g not in coined}
        ).items():
            term = (group, run) if group in dropped else whole_term(found, group, run)
            if not term or meets(term[1], taken) or found.is_shared(*term):
                continue
            if not (rule := self._rule(*term)):
                continue
            taken.append(term[1])
            is_noun = rule.pos in ("noun", "name")
            is_compound = is_noun and self._is_new_compound(term[0])
            common = _COMMON_NOUN if is_noun else _COMMON_VERB
            variety = not is_compound and self._is_variety(group, run, common)
            variety |= not is_noun and group not in dropped and self._has_many_senses(group, run)
            if group in coined or (group in clean and self._is_coined(run)):
                sure = True
            elif group in dropped:
                sure = group in clean or found.support_for(group, run) >= EXPLAINED
            elif (few and group in clean) or found.are_all_changes({group: run}):
                sure = not variety
            elif is_compound:
                is_placed = group in clean or self._rest_is_explained(term[1])
                sure = is_placed and not self._is_paraphrase(*term)
            else:
                sure = is_noun and not variety and self._stands_out(group, run, group in clean)
            yield Correction(term[0], rule, sure, group in clean, variety)

    def _replacements(self, groups: list[Span], dropped: list[Span]) -> dict[Span, Span]:
        """A group that is left over gets the run that is, if there is one of each."""
        found = self._found
        runs = {
            group: run for group in groups if (run := self._replacement(group, group in dropped))
        }
        left = [group for group in groups if group not in runs]
        if len(left) == 1:
            free = {n for n in found.added if not meets((n, n + 1), list(runs.values()))}
            spare = found.runs(found.free_words(left[0], free), left[0])
            runs |= {left[0]: spare[0]} if len(spare) == 1 else {}
        return runs

    def _replacement(self, group: Span, was_learned: bool) -> Span | None:
        """By the word dictionary, or else by its place."""
        found = self._found
        runs = found.runs(found.free_words(group, found.added), group)
        if was_learned and not runs:  # The user may have confirmed an old sentence again.
            words = {n for n, word in enumerate(self._confirmed.words) if is_word(word)}
            words = {n for n in words if found.support_for(group, (n, n + 1)) >= EXPLAINED}
            runs = found.runs(found.free_words(group, words), group)
        in_place = found.in_place(group, runs)
        known = [run for run in runs if found.support_for(group, run) >= EXPLAINED]
        if known and in_place not in known:
            return max(known, key=lambda run: found.support_for(group, run))
        return in_place

    def _coinages(self, groups: list[Span], taken: list[Span]) -> Iterator[tuple[Span, Span]]:
        """A word new to the project is no rephrasing. It goes to a noun that lacks one."""
        found = self._found
        nouns = [
            group
            for group in groups
            if may_be_noun(self._source.words[group[1] - 1]) and not self._is_translated(group)
        ]
        for run in self._coined_runs():
            ranked = sorted(((found.closeness(noun, run), noun) for noun in nouns), reverse=True)
            is_clear = len(ranked) == 1 or (ranked and ranked[0][0] > max(ranked[1][0], 1))
            explained = found.support_for((0, len(self._source)), run) >= EXPLAINED
            if is_clear and not explained and not meets(run, taken):
                nouns.remove(ranked[0][1])
                yield ranked[0][1], run

    def _is_translated(self, group: Span) -> bool:
        free = self._found.free_words(group, self._found.added)
        return any(self._found.support_for(group, (n, n + 1)) >= EXPLAINED for n in free)

    def _coined_runs(self) -> Iterator[Span]:
        """The tokenizer may take new katakana apart."""
        words, added = self._confirmed.words, self._found.added
        coined = [
            n in added and (is_katakana(word) or self._is_coined((n, n + 1)))
            for n, word in enumerate(words)
        ]
        for is_coined, run in groupby(range(len(words)), coined.__getitem__):
            places = list(run)
            start, end = places[0], places[-1] + 1
            end += end < len(words) and is_affix(words[end])
            if is_coined and self._is_coined((start, end)) and end - start <= LONGEST_WORD:
                yield start, end

    def _is_coined(self, span: Span) -> bool:
        """Whether it is new to the project, and no ordinary word that is merely rare."""
        run = WordRun(self._confirmed, *span)
        if self._confirmed.language == "en":
            return run.is_new and not all(is_common_word(word.key) for word in run.words)
        key = self._confirmed.key(*span)
        return (
            run.is_new
            and any(map(is_katakana, run.words))
            and not self._glossary.matches([key])[key]
        )

    def _rule(self, group: Span, run: Span) -> Rule | None:
        """In the dictionary's form, which is the plural where a dictionary says so: `glasses`."""
        words = *self._source.words[slice(*group)], *self._confirmed.words[slice(*run)]
        if any(word.key.startswith("-") or word.numeral for word in words):
            return None  # It is part of a quantity, as in `a 1,000-yen note`.
        rule = self._plain_rule(group, run)
        if rule is None or rule.pos != "noun" or self._confirmed.language != "en":
            return rule
        key = self._confirmed.key(*run)
        entries = (match.entry for match in self._glossary.matches([key])[key])
        is_listed = any(((e.japanese,), e.english) == (rule.japanese, key) for e in entries)
        is_plain = str(rule.english[0]).islower()
        return rule._replace(english=(key,)) if is_listed and is_plain else rule

    def _plain_rule(self, group: Span, run: Span) -> Rule | None:
        source, target = WordRun(self._source, *group), WordRun(self._confirmed, *run)
        if self._source.language == "en":
            return word_rule(target, source, None)
        following = self._confirmed.words[run[1] :][:1]
        if source.words[-1].pos == Pos.VERB and following and following[0].key in VERB_PARTICLES:
            target = target._replace(end=target.end + 1)
        old = self._found.rendering(group)
        return word_rule(source, target, self._found.offered.words[max(old)] if old else None)

    def _stands_out(self, group: Span, run: Span, clean: bool) -> bool:
        """For a noun in a sentence that has other changes too."""
        uses = min(self._source.counts[slice(*group)])
        if uses + 1 < _RARE_WORD * self._examples:
            return (clean or self._rest_is_explained(run)) and not self._is_paraphrase(group, run)
        if not clean or self._found.kept_share < _LIGHT_EDIT:
            return False
        if self._deliberate:
            return True
        unusual = self._found.support_for(group, run) < EXPLAINED
        uncommon = uses < max(_UNCOMMON_WORD * self._examples, _FEW_USES)
        return unusual and uncommon and self._rest_is_explained(run)

    def _is_variety(self, group: Span, run: Span, common: float) -> bool:
        uses = min(self._source.counts[slice(*group)])
        is_common = uses > max(common * self._examples, _FEW_USES)
        return is_common and _RARER * min(self._confirmed.counts[slice(*run)]) > uses

    def _is_new_compound(self, group: Span) -> bool:
        """One that the examples have, such as `刑務所`, is a word like any other."""
        words = self._source.forms["word"][slice(*group)].tolist()
        is_compound = noun_places(self._source).issuperset(range(*group))
        return is_compound and not all(occurs(self._texts, *both) for both in pairwise(words))

    def _is_paraphrase(self, group: Span, run: Span) -> bool:
        """A free translation puts an everyday word for a rare one: `折り紙` becomes `paper`."""
        is_everyday = run[1] - run[0] == 1 and self._confirmed.counts[run[0]] > _FEW_USES
        is_unrelated = self._found.support_for(group, run) < EXPLAINED
        return is_everyday and is_unrelated and not self._deliberate

    def _has_many_senses(self, group: Span, run: Span) -> bool:
        """Japanese has a verb for each thing that one can `play`, `keep` or `ask`.

        Nor does a free translation say much by putting one familiar verb for another.
        """
        uses = min(self._source.counts[slice(*group)])
        if not self._deliberate and min(uses, *self._confirmed.counts[slice(*run)]) > _FAMILIAR:
            return True
        is_english = self._source.language == "en"
        return is_english and uses > _FEW_USES and self._found.usualness(group) < _MAIN_SENSE

    def _rest_is_explained(self, run: Span) -> bool:
        """Whether each other added noun is a known translation of something in the source."""
        others = (n for n in self._found.added if not run[0] <= n < run[1])
        nouns = [n for n in others if self._confirmed.words[n].pos in NOMINAL]
        return all(self._found.support[:, place].max() >= EXPLAINED for place in nouns)
