"""Clauses inside clauses: subordinate ones, those that act as nouns, and relative ones."""

from patmt_engine.transfer.generation.context import Context, Setting, Subject
from patmt_engine.transfer.generation.parts import Part, filled
from patmt_engine.transfer.generation.phrases import content_words, quantifier
from patmt_engine.transfer.generation.verb_groups import Form, inflected
from patmt_engine.transfer.generation.voices import stated_agent
from patmt_engine.transfer.tables import word_class, word_values
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch

_FORMS: dict[str, Form] = {"V": "VB", "Ving": "VBG", "Ved": "VBN"}
_FINITE_LINKS = ("that", "why", "when", "where", "wherein")


def subordinate(
    context: Context, branch: Branch, template: str, known: Subject | None
) -> list[Part]:
    form = next((_FORMS[piece] for piece in template.split() if piece in _FORMS), None)
    if form == "VBN" and not (branch.transitive or branch.with_role(SUBJECT)):
        template, form = template.replace("Ved", "Ving"), "VBG"
    if form == "VBN":
        return filled(template, context.clause(branch, Setting(form, passive=True)).parts)
    avoids = branch.ending.is_negated and template in ("so as to V", "in order to V")
    has_subject = branch.subject or ("passive" in branch.ending and branch.with_case("を"))
    if form and (avoids or "existing" in branch.facts or has_subject):
        finite = [each for each in branch.relations if "S" in each.split()]
        template, form = (finite[0], None) if finite else (template, form)
    if form and template.startswith("when") and not (branch.transitive or branch.children):
        template, form = "when S", None
    parts = [part for part in context.clause(branch, Setting(form, known=known)).parts if part]
    if template == "to V" and parts[0] == "not":
        template, parts = "not to V", parts[1:]
    return filled(template, parts)


def nominal(context: Context, branch: Branch, known: Subject | None) -> list[Part]:
    verb = branch.parent.english if branch.parent else ""
    if branch.chunk.asks:
        said = context.clause(branch, Setting(known=known)).parts
        return said if branch.question_word else ["whether", *said]
    is_fact = "past" in branch.ending and branch.relation in (SUBJECT, OBJECT)
    if not (branch.subject or is_fact or "existing" in branch.facts):
        governed = branch.relation == OBJECT and verb in word_class("taking_infinitives")
        if governed or branch.is_extraposed:
            return ["to", *context.clause(branch, Setting("VB")).parts]
        return context.clause(branch, Setting("VBG")).parts
    if verb in word_class("preventing") and branch.case == "を" and branch.subject:
        return context.clause(branch, Setting("VBG", link="from")).parts
    link = (
        ["that"] if branch.relation == OBJECT or branch.is_extraposed else ["the", "fact", "that"]
    )
    return [*link, *context.clause(branch, Setting(known=known)).parts]


def participle(branch: Branch) -> str | None:
    """For a bare verb before its noun: 得られた混合物 is `the obtained mixture`."""
    if branch.chunk.kind != "verb":
        return None
    verb = branch.english
    return verb.removeprefix("be ") if verb.startswith("be ") else inflected(verb, "VBN")


def relative(context: Context, branch: Branch, noun: Branch) -> list[Part]:
    """The noun fills the clause's gap. If the clause has none, it explains the noun."""
    key = context.source.key(*noun.units[-1].span) if noun.units else ""
    link, passive = (
        word_values("explained").get(key, ""),
        "passive" in branch.ending and not branch.with_case("を"),
    )
    lacks_object = branch.transitive and not passive and not _has_object(branch)
    overrides = "speaker" in branch.ending and "agent" in noun.facts
    agent = "" if overrides else stated_agent(branch, context.register)
    if _first_clause(branch).with_role(SUBJECT) or agent:
        link = "wherein" if "claim" in branch.ending else link
        return _with_subject(context, branch, noun, "that" if lacks_object else link)
    if link in ("to", "of", "for") and not passive and (branch.children or not lacks_object):
        return subordinate(context, branch, "to V" if link == "to" else f"{link} Ving", None)
    if (
        link in ("when", "where")
        and branch.transitive
        and not passive
        and "past" not in branch.ending
        and not noun.facts.isdisjoint(("place", "point", "period"))
    ):
        return subordinate(context, branch, "to V", None)
    if link in _FINITE_LINKS and _has_object(branch) and key not in ("情報", "効果"):
        return _with_subject(context, branch, noun, link)
    subject = Subject("it", context.nouns.own_agreement(noun), "named")
    if lacks_object and "agent" not in noun.facts:
        return _as_passive(context, branch, subject._replace(kind="promoted"))
    if _is_simple(branch) and (passive or _is_continuing(branch)):
        return context.clause(branch, Setting("VBN" if passive else "VBG", subject)).parts
    pronoun = "who" if "person" in noun.facts else "that"
    return [pronoun, *context.clause(branch, Setting(outside=subject)).parts]


def _with_subject(context: Context, branch: Branch, noun: Branch, link: str) -> list[Part]:
    subject = branch.with_role(SUBJECT)
    is_quality = branch.chunk.kind == "adjective" and branch.children == [subject]
    if subject and is_quality and _is_plain(branch) and "existing" not in branch.facts:
        adjective = quantifier(context, branch, subject)
        described = context.dependent(subject, article=False)
        return ["with", *content_words(context, branch, adjective), described]
    if link not in _FINITE_LINKS:
        link = "where" if "place" in noun.facts else "in which"
    return [link, *context.clause(branch, Setting(has_object=True)).parts]


def _as_passive(context: Context, branch: Branch, subject: Subject) -> list[Part]:
    setting = Setting(outside=subject, passive=True)
    if not _is_simple(branch):
        return ["that", *context.clause(branch, setting).parts]
    if branch.ending.traits & {"past", "continuous"} or branch.children:
        return context.clause(branch, setting._replace(form="VBN")).parts
    return ["to", *context.clause(branch, setting._replace(form="VB")).parts]


def _first_clause(branch: Branch) -> Branch:
    earlier = next((child for child in branch.children if child.is_joined), None)
    return _first_clause(earlier) if earlier else branch


def _has_object(branch: Branch) -> bool:
    return any(
        child.relation == OBJECT
        or child.case == "を"
        or "complement" in child.traits
        or (child.is_joined and _has_object(child))
        for child in branch.children
    )


def _is_plain(branch: Branch) -> bool:
    ending = branch.ending
    return not (ending.layers or ending.is_negated or "becoming" in ending)


def _is_simple(branch: Branch) -> bool:
    """Whether a participle can say all that the predicate does."""
    joined = any(child.is_joined for child in branch.children)
    return branch.chunk.kind == "verb" and _is_plain(branch) and not joined


def _is_continuing(branch: Branch) -> bool:
    return "stative" in branch.facts and not branch.english.startswith("be")
