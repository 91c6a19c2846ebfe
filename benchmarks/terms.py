"""Checks that enforced terms appear in the first candidate, with a made-up glossary.

    python -m benchmarks.terms PROJECT

For each of 500 dev sentences, up to two of its nouns and verbs get made-up translations in the
user's dictionary, and are taken out again afterwards. Both directions are checked.
"""

import random
from pathlib import Path

import click

from benchmarks.corpus import splits
from patmt_engine import Language, PhrasePair, Project
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos, other_language

_SENTENCES = 500
_NOMINAL = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.NUMBER)
_MADE_UP = {"en": ("zorbl", "quenth"), "ja": ("ゾルブル", "クエンス")}


def whole_words(text: str, language: Language) -> list[str]:
    """Lemmas of the content words that are no part of a Japanese compound."""
    words = [token.word for token in analyse(text, language)]
    lemmas = [
        word.lemma
        for place, word in enumerate(words)
        if word.content
        and word.pos in (Pos.NOUN, Pos.VERB)
        and not (
            language == "ja"
            and sum(each.pos in _NOMINAL for each in words[max(place - 1, 0) : place + 2])
            > (word.pos == Pos.NOUN)
        )
    ]
    return sorted(set(lemmas))


def check(project: Project, to: Language) -> None:
    chance, present, total, sentences = random.Random(0), 0, 0, 0
    for source, _ in directed_pairs(splits().dev, to):
        words = whole_words(source, other_language(to))
        terms = dict(zip(chance.sample(words, min(len(words), 2)), _MADE_UP[to], strict=False))
        if not terms or sentences == _SENTENCES:
            continue
        sides = [pair if to == "en" else pair[::-1] for pair in terms.items()]
        project.phrases.add_many([PhrasePair(japanese, english) for japanese, english in sides])
        try:
            text = project.translate(source, to=to).text
        finally:
            project.history.undo()
        missing = [word for word, made_up in terms.items() if made_up not in text.lower()]
        if missing:
            click.echo(f"  {missing} in {source} gave {text}")
        present, total, sentences = (
            present + len(terms) - len(missing),
            total + len(terms),
            sentences + 1,
        )
    click.echo(f"into {to}: {present} of {total} terms present, in {sentences} sentences")


@click.command()
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
def main(folder: Path) -> None:
    with Project.open(folder) as project:
        check(project, "en")
        check(project, "ja")


if __name__ == "__main__":
    main()
