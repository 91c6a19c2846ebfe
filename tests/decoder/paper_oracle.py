"""The paper's method the slow, obvious way: all patterns written out, all fillings tried."""

import math
from itertools import combinations, product

import numpy as np

from patmt_engine.models.alignment.word_dictionary import probability_grid
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import Form
from patmt_engine.models.lm.language_model import sentence_score
from patmt_engine.models.mixture import Mixture
from patmt_engine.text.analysis import analyse


def spans(length):
    return list(combinations(range(length + 1), 2))


def overlap(first, second):
    return first[0] < second[1] and second[0] < first[1]


class Oracle:
    def __init__(self, model, dictionary, mode):
        self.model, self.forms = model, {"ja": {}, "en": {}}
        self.mixture = Mixture.by_size(list(model.components.values()))
        entries = {(self.read(ja, "ja"), self.read(en, "en")) for ja, en in dictionary}
        self.patterns, extracted = set(), set()
        for source, target, links in self.examples():
            automatic = list(self.consistent(source, links))
            extracted |= {(source[slice(*s)], target[slice(*t)]) for s, t in automatic}
            handmade = [
                (s, t)
                for s, t in product(spans(len(source)), spans(len(target)))
                if (source[slice(*s)], target[slice(*t)]) in entries
            ]
            variables = handmade if mode == "handmade" else automatic
            self.patterns |= set(self.all_patterns(source, target, variables, []))
        self.phrases = extracted if mode == "automatic" else entries

    def read(self, text, language):
        vocabulary, keys = self.model.vocabularies[language], []
        for token in analyse(text, language):
            keys.append(token.word.key)
            self.forms[language].setdefault(keys[-1], vocabulary.number(Form(keys[-1], token.word)))
        return tuple(keys)

    def examples(self):
        corpus = self.mixture.lead.corpus
        for number in range(len(corpus.ids)):
            sides, links = [], set()
            for language in ("ja", "en"):
                text, vocabulary = corpus.text(language), self.model.vocabularies[language]
                tokens = text.tokens[text.starts[number] : text.starts[number + 1] - 1]
                keys = [vocabulary.form(form).word.key for form in tokens["form"]]
                self.forms[language].update(zip(keys, tokens["form"].tolist(), strict=True))
                sides.append(tuple(keys))
                for place, token in enumerate(tokens):
                    for other in (token["low"], token["high"]) if token["low"] != UNLINKED else ():
                        links.add((place, int(other)) if language == "ja" else (int(other), place))
            yield *sides, links

    @staticmethod
    def consistent(source, links):
        for start, end in spans(len(source)):
            reached = [e for j, e in links if start <= j < end]
            if reached and all(
                start <= j < end for j, e in links if min(reached) <= e <= max(reached)
            ):
                yield (start, end), (min(reached), max(reached) + 1)

    def all_patterns(self, source, target, variables, chosen):
        sides = [list(source), list(target)]
        for side, words in enumerate(sides):
            for number, pair in sorted(enumerate(chosen), key=lambda each: -each[1][side][0]):
                words[slice(*pair[side])] = [number]
        yield tuple(sides[0]), tuple(sides[1])
        for s, t in variables:
            if not chosen or (
                s[0] >= chosen[-1][0][1] and not any(overlap(t, u) for _, u in chosen)
            ):
                yield from self.all_patterns(source, target, variables, [*chosen, (s, t)])

    def table(self, words, language):
        numbers = [self.forms[language][word] for word in words if isinstance(word, str)]
        return self.model.vocabularies[language].table.take(numbers)

    def score(self, source, target):
        source, target = self.table(source, "ja"), self.table(target, "en")
        if len(target) == 0:
            return len(source) * math.log(0.02)
        forward, backward = probability_grid(self.mixture.lexicon("ja"), source, target)
        return sum(math.log(max(row)) for row in (*forward, *backward.T))

    def fillings(self, pattern, words):
        if not pattern or not words:
            yield from [[]] if pattern == words else []
        elif isinstance(pattern[0], str):
            yield from self.fillings(pattern[1:], words[1:]) if pattern[0] == words[0] else []
        else:
            for phrase in self.phrases:
                if words[: len(phrase[0])] == phrase[0]:
                    for rest in self.fillings(pattern[1:], words[len(phrase[0]) :]):
                        yield [phrase, *rest]

    def ranking(self, text):
        """(literals, log probability) of each distinct output, the best first."""
        words, best = self.read(text, "ja"), {}
        for source, target in self.patterns:
            literals = sum(isinstance(word, str) for word in source)
            for fillers in self.fillings(source, words) if literals else []:
                output = tuple(
                    word
                    for part in target
                    for word in ([part] if isinstance(part, str) else fillers[part][1])
                )
                numbers = np.array(self.table(output, "en")["word"])
                total = self.score(source, target) + sum(self.score(*pair) for pair in fillers)
                total += sentence_score(self.mixture.lead.english.trigrams, numbers)
                best[output] = max(best.get(output, (0, 0)), (literals, total))
        return sorted(best.values(), reverse=True)
