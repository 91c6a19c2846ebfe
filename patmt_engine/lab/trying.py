"""Tells what phrase pairs would do, here and in other sentences, without adding them."""

from collections.abc import Iterator, Sequence

from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.feedback.confirmed import sides_of
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.lab.glossary_overlay import supposing
from patmt_engine.lab.trials import Reach, Trial
from patmt_engine.progress import Progress
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Language
from patmt_engine.store import Example
from patmt_engine.store.validation import refuse
from patmt_engine.translate.pipeline import Translator

_EXAMPLES_READ = 40
_LONGEST_EXAMPLE = 300


def try_pairs(
    project: Project,
    source: str,
    pairs: Sequence[tuple[str, str]],
    to: Language | None,
    progress: Progress,
) -> Trial:
    to = project.translate(source, to=to, progress=progress).to  # Checks the request.
    for pair in pairs:
        refuse(project.phrases.check(*pair).problem)
    found = [project.examples.search(pair[to == "ja"], limit=_EXAMPLES_READ) for pair in pairs]
    with live_model(project, progress) as live, supposing(live.translator(to).context, pairs):
        # A translator of its own, as the project's remembers its last answers.
        usual = live.translator(to)
        translator = Translator(usual.context, usual.rankers)
        translator.methods = usual.methods

        def translate(text: str) -> str:
            return translator.translate(text, "best", 1, progress).text

        reaches = []
        for pair, examples in zip(pairs, found, strict=True):
            uses = list(_uses(usual.context, pair, examples))
            contrary = [text for text, agrees in uses if not agrees]
            text = min(contrary, key=len, default="")
            reaches.append(
                Reach(len(uses), len(contrary), (text, translate(text)) if text else None)
            )
        return Trial(translate(source), tuple(reaches))


def _uses(
    context: TranslationContext, pair: tuple[str, str], examples: Sequence[Example]
) -> Iterator[tuple[str, bool]]:
    """Each source in which the pair would be enforced, and whether its translation agrees."""
    for example in examples:
        source, target = sides_of(example, context.language)
        if len(source) <= _LONGEST_EXAMPLE:
            constraints = Constraints.resolve(context, context.sentence(source))
            hits = [h for h in constraints.terms if (h.entry.japanese, h.entry.english) == pair]
            if hits:
                yield source, not constraints.unused(hits, context.wordings.of(target).forms)
