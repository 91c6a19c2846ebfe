"""Turns a dictionary's gloss, written for a reader, into words that can stand in a sentence."""

import re

_NEEDS_WORK = re.compile(r"[(.…~]")
_BRACKETS = re.compile(r"\([^()]*\)")
_BRACKET_DEPTH = 3
_ONE_FINAL_NOTE = re.compile(r"([^(.…~]*[^(.…~ ,;]) \(([^()]*)\)")
_ASIDE = re.compile(r"[,;]? (?:esp|e\.g|i\.e|usu|incl|approx|orig|lit)\. .*")
_EDGE_GAP = re.compile(r"^(?:\.{3}|…|~) *|,? *(?:\.{3}|…|~)[?!]?$")
_GAP = re.compile(r"\.\.|…|~")
_DESCRIPTION = re.compile(
    r"(?:indicat|express|denot|emphasi[sz]|nominali[sz]|signifi)es |"
    r"(?:adds|creates|marks|shows|attaches|substitutes|softens|strengthens) (?!and |of |on )|"
    r"used (?:to \w|as |for |in |when |after |before |with |at |by |on )|"
    r"(?:sentence|phrase)[- ]end|-[a-z]"
)
_GRAMMAR_WORD = re.compile("counter|suffix|prefix|particle|honorific")
_GRAMMAR_NOTE = re.compile(
    r"(?:\S+ ){0,2}counter (?:for|used) |"
    r"(?:\S+ ){0,3}(?:suffix|prefix|particle|honorific) (?:for|used|attached|added|"
    r"indicating|expressing|denoting|meaning|that|which) |"
    r"(?:\S+ )?(?:honorific|polite|humble|emphatic|familiar)\S* (?:suffix|prefix)$"
)
_FUNCTION_WORD = re.compile(
    r"\b(?:particle|marker|suffix|prefix|verb|copula|auxiliary|sentence|emphasis|tense)s?\b"
)
_NOT_A_VERB = re.compile(r"to (?:the|an?|one's|some|what|this|that) ")


def clean_gloss(gloss: str, verbal: bool) -> tuple[str, str]:
    """The translation in a gloss, or "" if it only describes; and the notes taken out of it.

    `verbal` says that the sense can be a verb, so that a leading "to" marks an infinitive.
    """
    if gloss.isalpha():
        return gloss, ""
    note = ""
    if _NEEDS_WORK.search(gloss):
        gloss, note = _without_notes(gloss)
    if " " not in gloss:
        is_affix = gloss[-1:] == "-" or (gloss[:1] == "-" and gloss[1:2].isalpha())
        return ("", "") if is_affix or (verbal and gloss == "to") else (gloss, note)
    if _DESCRIPTION.match(gloss) or (_GRAMMAR_WORD.search(gloss) and _GRAMMAR_NOTE.match(gloss)):
        return "", ""
    if gloss.startswith("to ") and verbal and not _NOT_A_VERB.match(gloss):
        gloss = gloss[3:]
    return gloss, note


def names_a_function(gloss: str) -> bool:
    """Whether the gloss of a particle or an auxiliary speaks of grammar, as in "topic marker"."""
    return _FUNCTION_WORD.search(gloss) is not None


def _without_notes(gloss: str) -> tuple[str, str]:
    if match := _ONE_FINAL_NOTE.fullmatch(gloss):
        return match[1], match[2]
    text = gloss
    for _ in range(_BRACKET_DEPTH):
        text = _BRACKETS.sub("", text)
    text = _ASIDE.sub("", " ".join(text.split()).replace(" ,", ","))
    if " etc." in text:
        text = text.partition(",")[0].partition(" etc.")[0]
    text = _EDGE_GAP.sub("", text).strip(" ,;")
    if "(" in text or _GAP.search(text):
        return "", ""
    if text == gloss:
        return text, ""
    # A note in the middle of a gloss means little by itself, so the whole gloss is the note.
    return text, gloss
