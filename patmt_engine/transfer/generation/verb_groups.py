"""Inflects a predicate: auxiliaries for modality, aspect, voice and negation, then the verb."""

from typing import Literal, NamedTuple

from patmt_engine.text.inflection import english_forms
from patmt_engine.transfer.chunks import Layer
from patmt_engine.transfer.tables import word_class

Form = Literal["present", "past", "future", "imperative", "VB", "VBG", "VBN"]
Agreement = Literal["first", "singular", "plural"]

_FINITE_BE = {
    "present": {"first": "am", "singular": "is", "plural": "are"},
    "past": {"first": "was", "singular": "was", "plural": "were"},
}
_PAST_MODALS = {"can": "could", "will": "would"}
_PARAPHRASES = {"can": "be able to V", "must": "have to V"}


class Shape(NamedTuple):
    form: Form
    agreement: Agreement = "singular"
    layers: tuple[Layer, ...] = ()
    """The innermost first."""
    aspect: str = ""
    """`perfect`, `progressive` or empty."""
    passive: bool = False
    negative: bool = False
    question: bool = False


class VerbGroup(NamedTuple):
    auxiliaries: list[str]
    verb: str
    """Empty if the verb is `be` alone, which then ends the auxiliaries."""


class _Step(NamedTuple):
    head: str
    rest: tuple[str, ...] = ()
    governs: Form = "VB"
    negative: bool = False
    is_auxiliary: bool = True


def verb_group(verb: str, shape: Shape) -> VerbGroup:
    """`verb` is a dictionary form, such as `turn off` or `be tall`."""
    if shape.form == "future":
        shape = shape._replace(form="present", layers=shape.layers or (Layer("will V"),))
    *helpers, main = _steps(verb, shape)
    words: list[str] = []
    form = shape.form
    for place, step in enumerate([*helpers, main]):
        if place == 0 and form in ("present", "past", "imperative"):
            words = _finite(step, shape)
        else:
            if step.negative:
                words.insert(len(words) - (words[-1:] == ["to"]), "not")
            words.append(inflected(step.head, form))
        words += step.rest if step is not main else ()
        form = step.governs
    if main.head == "be":
        return VerbGroup(_contracted(words), " ".join(main.rest))
    return VerbGroup(_contracted(words[:-1]), words[-1])


def inflected(verb: str, tag: str) -> str:
    if verb in word_class("modals"):
        return verb
    return next((form for form, each in english_forms(verb, "verb") if each == tag), verb)


def _steps(verb: str, shape: Shape) -> list[_Step]:
    """From the outermost auxiliary to the verb."""
    first, _, rest = verb.partition(" ")
    steps = [_Step("be", (rest,)) if first == "be" else _Step(verb, is_auxiliary=False)]
    if shape.passive and first != "be":
        steps.insert(0, _Step("be", governs="VBN"))
    if shape.aspect == "perfect":
        steps.insert(0, _Step("have", governs="VBN"))
    elif shape.aspect == "progressive" and first != "be":
        steps.insert(0, _Step("be", governs="VBG"))
    steps[0] = steps[0]._replace(negative=shape.negative)
    for place, layer in enumerate(shape.layers, 1):
        is_finite = place == len(shape.layers) and shape.form in ("present", "past")
        if step := _layer_step(layer, is_finite, shape.form == "past"):
            steps.insert(0, step)
        elif layer.negative:
            steps[0] = steps[0]._replace(negative=not steps[0].negative)
    return steps


def _layer_step(layer: Layer, is_finite: bool, past: bool) -> _Step | None:
    head, *rest, slot = layer.english.split()
    if head in word_class("modals") and (not is_finite or (past and head == "must")):
        paraphrase = "want to V" if rest else _PARAPHRASES.get(head)
        return _layer_step(layer._replace(english=paraphrase), False, past) if paraphrase else None
    is_auxiliary = head == "be" or head in word_class("modals")
    return _Step(head, tuple(rest), "VBG" if slot == "Ving" else "VB", layer.negative, is_auxiliary)


def _finite(step: _Step, shape: Shape) -> list[str]:
    denial = ["not"] * step.negative
    if shape.form == "imperative":
        return ["do"] * step.negative + denial + [step.head]
    if not step.is_auxiliary and (step.negative or shape.question):
        return [_tensed("do", shape), *denial, step.head]
    return [_tensed(step.head, shape), *denial]


def _tensed(verb: str, shape: Shape) -> str:
    if verb == "be":
        return _FINITE_BE[shape.form][shape.agreement]
    if shape.form == "past":
        return _PAST_MODALS.get(verb) or inflected(verb, "VBD")
    return inflected(verb, "VBZ") if shape.agreement == "singular" else verb


def _contracted(words: list[str]) -> list[str]:
    return ["cannot", *words[2:]] if words[:2] == ["can", "not"] else words
