"""Turns a dictionary's gloss, written for a reader, into words that can stand in a sentence."""

import re

_NEEDS_WORK = re.compile(r"[(.…~]")
_BRACKETS = re.compile(r"\([^()]*\)")
_ASIDE = re.compile(r"[,;]? (?:esp|e\.g|i\.e|usu|incl|approx|orig|lit)\. .*")
_EDGE_GAP = re.compile(r"^(?:\.{3}|…|~) *|,? *(?:\.{3}|…|~)[?!]?$")
_GAP = re.compile(r"\.\.|…|~")
_DESCRIPTION = re.compile(
    r"(?:indicat|express|denot|emphasi[sz]|nominali[sz]|signifi)es |"
    r"(?:adds|creates|marks|shows|attaches|substitutes|softens|strengthens) (?!and |of |on )|"
    r"used (?:to \w|as |for |in |when |after |before |with |at |by |on )|"
    r"(?:\S+ ){0,2}counter (?:for|used) |"
    r"(?:\S+ ){0,3}(?:suffix|prefix|particle|honorific) (?:for|used|attached|added|"
    r"indicating|expressing|denoting|meaning|that|which) |"
    r"(?:\S+ )?(?:honorific|polite|humble|emphatic|familiar)\S* (?:suffix|prefix)$|"
    r"(?:sentence|phrase)[- ]end|-[a-z]"
)
_NOT_A_VERB = re.compile(r"to (?:the|an?|one's|some|what|this|that) ")


def clean_gloss(gloss: str, pos: str, verbal: bool) -> tuple[str, str]:
    """The translation in a gloss, or "" if it only describes; and the notes taken out of it.

    `verbal` says that the sense can be a verb, so that a leading "to" marks an infinitive.
    """
    note = ""
    if _NEEDS_WORK.search(gloss):
        gloss, note = _without_notes(gloss)
    if _DESCRIPTION.match(gloss) or gloss.endswith("-"):
        return "", ""
    if gloss.startswith("to ") and (verbal or not pos) and not _NOT_A_VERB.match(gloss):
        gloss = gloss[3:]
    elif gloss == "to" and verbal:
        return "", ""
    return gloss, note


def _without_notes(gloss: str) -> tuple[str, str]:
    text, removed = gloss, 1
    for _ in range(4):
        if removed:
            text, removed = _BRACKETS.subn("", text)
    text = _ASIDE.sub("", " ".join(text.split()).replace(" ,", ","))
    if " etc." in text:
        text = text.partition(",")[0].partition(" etc.")[0]
    text = _EDGE_GAP.sub("", text).strip(" ,;")
    if "(" in text or _GAP.search(text):
        return "", ""
    if text == gloss:
        return text, ""
    aside = gloss.removeprefix(text).strip()
    # A note in the middle of a gloss means little by itself, so then the whole gloss is the note.
    return text, aside[1:-1] if _BRACKETS.fullmatch(aside) else gloss
