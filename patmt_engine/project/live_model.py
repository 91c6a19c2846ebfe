"""A loaded model with the edits made since its training laid over it."""

from collections.abc import Sequence

from patmt_engine.decoder.features.rescoring import add_sentence_scores
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import is_compiled
from patmt_engine.models.alignment.word_dictionary import paper_score, probability_grid
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.models.manifest import ComponentEntry, Manifest
from patmt_engine.models.model import Model
from patmt_engine.progress import Progress, silent
from patmt_engine.project.corpus_shards import CorpusShards
from patmt_engine.project.model_folder import QUICK_TO_TRAIN
from patmt_engine.results import Alignment, Language
from patmt_engine.store import Store
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import other_language
from patmt_engine.text.variables import is_pattern, split_pattern
from patmt_engine.translate.pipeline import Translator
from patmt_engine.translate.rankers import Rankers

_FEW_EXAMPLES = 20


class LiveModel:
    def __init__(
        self, model: Model, manifest: Manifest, entries: list[ComponentEntry], store: Store
    ) -> None:
        self.model, self.manifest, self.entries = model, manifest, entries
        trained = {memory for entry in entries for memory in entry.memories}
        self.shards = CorpusShards(model, trained, manifest.mark, store)
        self.remark = ""
        """What a translator should know of the project's state."""
        self._store = store
        self._revision = -1
        self._translators: dict[Language, Translator] = {}

    def catch_up(self) -> None:
        revision = self._store.revision()
        if revision == self._revision:
            return
        self.shards.catch_up(revision)
        for to, translator in self._translators.items():
            translator.refresh(self.shards.current(), self._rankers(to))
        self._revision, self.remark = revision, ""
        if self.shards.incomplete:
            self.remark = "Many examples are new, and most will count only after training."
        elif self.shards.empty:
            self.remark = "The project has no examples yet. Import some, or add the starter data."

    def translator(self, to: Language) -> Translator:
        if to not in self._translators:
            context = TranslationContext(self.model, self._store, other_language(to))
            context.refresh(self.shards.current())
            self._translators[to] = Translator(context, self._rankers(to))
        return self._translators[to]

    @property
    def outgrown(self) -> bool:
        """Whether so small a model lacks so many examples that it is worth a moment's training."""
        many = max(self.model.size // 4, _FEW_EXAMPLES)
        return self.shards.untrained >= many and self._store.example_count() <= QUICK_TO_TRAIN

    def announce_compiling(self, progress: Progress) -> None:
        if not is_compiled(add_sentence_scores):  # The last kernel that a translation needs.
            progress("Preparing the translator for this computer, once only", None)

    def warm_up(self, progress: Progress) -> None:
        """Loads the tokenizers and the compiled kernels, which both directions share."""
        self.announce_compiling(progress)
        self.translator("en").translate("これは本です。", "best", 1, silent)
        self.pair_score("本", "book")

    def align(self, pairs: Sequence[tuple[str, str]]) -> list[Alignment]:
        numbered = [(number, *pair) for number, pair in enumerate(pairs)]
        aligned = self.shards.align(numbered)
        links = aligned.links[["japanese", "english"]].tolist()
        alignments, first_ja, first_en = [], 0, 0
        for number, pair in enumerate(pairs):
            japanese, english = (
                tuple((start, end) for _, start, end in analyse(text, language))
                for text, language in zip(pair, LANGUAGES, strict=True)
            )
            own: tuple[tuple[int, int], ...] = ()
            if number in aligned.ids:  # Links count through all sentences and their end marks.
                places = range(first_ja, first_ja + len(japanese))
                own = tuple((ja - first_ja, en - first_en) for ja, en in links if ja in places)
                first_ja, first_en = places.stop + 1, first_en + len(english) + 1
            alignments.append(Alignment(japanese, english, own))
        return alignments

    def pair_score(self, japanese: str, english: str) -> float:
        texts = [japanese, english]
        if is_pattern(japanese, english):
            parts = [split_pattern(text) for text in texts]
            texts = [" ".join(part for part in side if isinstance(part, str)) for side in parts]
        source, target = (
            Sentence.of(text, analyse(text, name), name, self.model.vocabularies[name]).forms
            for text, name in zip(texts, LANGUAGES, strict=True)
        )
        lexicon = self.translator("en").context.mixture.lexicon("ja")
        return paper_score(probability_grid(lexicon, source, target))

    def _rankers(self, to: Language) -> Rankers:
        """The parts of a very large memory share what was fitted to the first."""
        fitted = {tuple(e.memories): e.rankings.get(to) for e in self.entries if e.rankings}
        profiles = {
            self.model.components[entry.file.name]: profile
            for entry in self.entries
            if (profile := fitted.get(tuple(entry.memories)))
        }
        return Rankers(self.model, profiles, self._store, to)
