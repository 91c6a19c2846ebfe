"""Fits a term into a Japanese draft: its conjugation, and the particle or ending after it."""

from patmt_engine.drafts.mends import Edit
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.inflection import japanese_forms, japanese_past
from patmt_engine.text.tokens import Pos, Word

_VOICED = {"た": "だ", "て": "で", "たら": "だら", "たり": "だり", "てる": "でる"}
_UNVOICED = {voiced: plain for plain, voiced in _VOICED.items()}
_LIGHT_VERBS = ("為る", "出来る", "致す")
_ADJECTIVAL = "形容詞"


def fit(draft: Sentence, run: Span, term: str, pos: str, *, is_verb: bool) -> Edit | None:
    """None if the term cannot take the place of these words. `is_verb` is said of the source."""
    start, end = run
    old, new = draft.words[end - 1], analyse(term, "ja")[-1].word
    following = draft.words[end] if end < len(draft) else None
    conjugates = pos != "noun" and len(japanese_forms(term, "" if "noun" in pos else pos)) > 1
    takes_suru = bool(following and following.standard in _LIGHT_VERBS)
    if takes_suru and conjugates and following and following.standard == "為る":
        return _as_verb(draft, (start, end + 1), term)
    if old.pos == Pos.VERB and not _is_used_as_noun(old, following):
        can = conjugates or pos in ("verb", "suru noun") or new.conjugation == "サ変可能"
        return _as_verb(draft, run, term) if can else None
    if old.conjugation == _ADJECTIVAL or new.conjugation == _ADJECTIVAL:
        return _as_adjective(draft, run, term, new, following)
    if conjugates and new.pos == Pos.VERB:
        return None
    if takes_suru and not is_verb and new.conjugation != "サ変可能" and pos != "suru noun":
        return None
    return _as_noun(draft, run, term, new, following)


def _is_used_as_noun(verb: Word, following: Word | None) -> bool:
    """The tokenizer takes the 支払い of 支払いを for a verb."""
    cases = ("を", "が", "の", "は", "も", "と")
    return verb.form == "連用形-一般" and (following is None or following.key in cases)


def _as_noun(draft: Sentence, run: Span, term: str, new: Word, following: Word | None) -> Edit:
    start, end = run
    was_adjectival = draft.words[end - 1].pos == Pos.ADJECTIVE or draft.words[end - 1].key == "的"
    is_adjectival = new.pos == Pos.ADJECTIVE or new.key == "的"
    precedes_noun = end + 1 < len(draft) and draft.words[end + 1].content
    if following and precedes_noun:
        if following.key == "な" and was_adjectival and not is_adjectival:
            end, term = end + 1, term + "の"
        elif following.key == "の" and is_adjectival and not was_adjectival:
            end, term = end + 1, term + "な"
    return _spaced(draft, (start, end), term)


def _as_verb(draft: Sentence, run: Span, term: str) -> Edit | None:
    start, end = run
    old, following = draft.words[end - 1], draft.words[end : end + 1]
    forms = [(form, name) for form, name in japanese_forms(term, "verb") if name]
    ending = following[0] if following else None
    if not forms:
        return None
    if ending and old.form.startswith("連用形") and ending.key in (*_VOICED, *_UNVOICED):
        past, plain = japanese_past(forms[0][0]), _UNVOICED.get(ending.key, ending.key)
        return _spaced(
            draft, (start, end + 1), past[:-1] + (_VOICED[plain] if past[-1] == "だ" else plain)
        )
    names = {name: form for form, name in reversed(forms)}
    if ending and ending.standard in ("れる", "られる", "せる", "させる"):
        stem = names.get("未然形-サ") or names["未然形-一般"]
        is_one_grade = stem == names["連用形-一般"] or stem.endswith(("来", "こ"))
        link = "らさ"[ending.standard.endswith("せる")] * is_one_grade
        bare = ending.key[1:] if ending.key[0] in "らさ" else ending.key
        return _spaced(draft, (start, end + 1), stem + link + bare)
    name = "未然形-セ" if ending and ending.key in ("ず", "ぬ") else old.form
    text = names.get(name) or names.get(old.form.partition("-")[0] + "-一般")
    return _spaced(draft, run, text) if text else None


def _as_adjective(
    draft: Sentence, run: Span, term: str, new: Word, following: Word | None
) -> Edit | None:
    start, end = run
    old = draft.words[end - 1]
    if old.conjugation == new.conjugation:
        forms = {name: form for form, name in japanese_forms(term, "adjective")}
        return _spaced(draft, run, forms[old.form]) if old.form in forms else None
    if new.conjugation == _ADJECTIVAL:
        if following and following.key in ("な", "の"):
            return _spaced(draft, (start, end + 1), term)
        return _spaced(draft, run, term) if following and following.key == "です" else None
    if following and following.content and old.form.startswith("連体形"):
        return _spaced(draft, run, term + ("な" if new.pos == Pos.ADJECTIVE else "の"))
    return _spaced(draft, run, term) if following and following.key == "です" else None


def _spaced(draft: Sentence, run: Span, text: str) -> Edit:
    """Spaces that set off a Latin word go with it."""
    left, right = draft.span(*run)
    old, line = draft.text[left:right], draft.text
    if old[0].isascii() and not text[0].isascii() and left > 1 and line[left - 1] == " ":
        left -= not line[left - 2].isascii()
    if old[-1].isascii() and not text[-1].isascii() and line[right : right + 1] == " ":
        right += not line[right + 1 : right + 2].isascii()
    return Edit((left, right), text)
