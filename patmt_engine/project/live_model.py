"""A loaded model with the edits made since its training laid over it."""

from collections.abc import Sequence

from patmt_engine.decoding.best import Settings
from patmt_engine.decoding.confidence import Calibration
from patmt_engine.decoding.measure import add_sentence_scores
from patmt_engine.decoding.translator import Translator
from patmt_engine.decoding.weights import Weights, profile_name, setting_name, shipped_profile
from patmt_engine.kernels import is_compiled
from patmt_engine.patterns.features import RARE_WORDS
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.progress import Progress, silent
from patmt_engine.project.model_folder import QUICK_TO_TRAIN
from patmt_engine.project.modes import PATTERNS_ALONE, methods
from patmt_engine.project.shelves import Shelves
from patmt_engine.results import Alignment, Language, Mode, Translation
from patmt_engine.store import Store
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import other_language
from patmt_engine.text.variables import is_pattern, split_pattern
from patmt_engine.training.editions import Edition
from patmt_engine.training.model import Model
from patmt_engine.training.reading import LANGUAGES
from patmt_engine.training.word_dictionary import paper_score, probability_grid

_FEW_EXAMPLES = 20


class LiveModel:
    def __init__(self, model: Model, edition: Edition, store: Store) -> None:
        self.model, self.edition = model, edition
        self.shelves = Shelves(model, edition.mark, store)
        self.remark = ""
        """What a translator should know of the project's state."""
        self._store = store
        self._revision = -1
        self._translators: dict[Language, Translator] = {}

    def catch_up(self) -> None:
        revision = self._store.revision()
        if revision == self._revision:
            return
        self.shelves.catch_up(revision)
        for to, translator in self._translators.items():
            translator.refresh(self.shelves.current(), self._settings(to))
        self._revision, self.remark = revision, ""
        if self.shelves.incomplete:
            self.remark = "Many examples are new, and most will count only after training."
        elif self.shelves.empty:
            self.remark = "The project has no examples yet. Import some, or add the starter data."

    def translator(self, to: Language) -> Translator:
        if to not in self._translators:
            knowledge = Knowledge(self.model, self._store, other_language(to))
            knowledge.refresh(self.shelves.current())
            self._translators[to] = Translator(knowledge, self._settings(to), methods(knowledge))
        return self._translators[to]

    @property
    def outgrown(self) -> bool:
        """Whether so small a model lacks so many examples that it is worth a moment's training."""
        many = max(len(self.model.corpus.ids) // 4, _FEW_EXAMPLES)
        return self.shelves.untrained >= many and self._store.example_count() <= QUICK_TO_TRAIN

    def translate(
        self, text: str, to: Language, mode: Mode, count: int, progress: Progress, unparsed: bool
    ) -> Translation:
        method = PATTERNS_ALONE if unparsed else None
        return self.translator(to).translate(text, mode, count, progress, method)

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
        aligned = self.shelves.align(numbered)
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
            Sentence.of(text, analyse(text, name), name, self.model.parts(name).vocabulary).forms
            for text, name in zip(texts, LANGUAGES, strict=True)
        )
        return paper_score(probability_grid(self.model.lexicon("ja"), source, target))

    def _settings(self, to: Language) -> Settings:
        profile = shipped_profile(profile_name(to, len(self.model.corpus.ids)))
        weights = Weights.tuned(self._store.setting(setting_name(to)) or profile, profile)
        if self.shelves.untrained and not len(self.model.corpus.ids):
            # With no language model every word is rare, and saying nothing would score best.
            weights.search[RARE_WORDS] = weights.final[RARE_WORDS] = 0
        return Settings(weights, Calibration.from_json(profile["confidence"]))
