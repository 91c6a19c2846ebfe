"""Knows the column headings of glossaries and memories, in English and Japanese."""

import re

from patmt_engine.records import Kind
from patmt_engine.text.normalise import fold

_HEADINGS = {
    "japanese": r"(ja|jp|jpn|jap)(jp)?|j|japanese(japan)?|日本語?(japanese|ja|jp)?|和|日|邦"
    r"|japanese日本語|kanji|漢字",
    "english": r"(en|eng)(us|gb|uk|au|ca)?|e|english(us|uk|gb|unitedstates|unitedkingdom)?"
    r"|英語?(english|en)?|english英語",
    "source": r"source|src|original|原|原語|見出し語?|headword|front|expression|",
    "target": r"target|tgt|trg|translation|訳語?|翻訳|対訳|意味|meaning|gloss|back",
    "pos": r"pos|partofspeech|品詞|class",
    "note": r"notes?|comments?|remarks?|memo|description|definition|備考|メモ|注|注釈|注記"
    r"|コメント|説明|定義",
    "reading": r"reading|kana|furigana|yomi|読み方?|よみ|ふりがな|フリガナ|かな|カナ|読み仮名",
    "credit": r"credit|attribution|出典",
    "variants": r"variants",
    "rank": r"dictionaryrank",
    "common": r"commonword",
    "ignored": r"id|no|number|番号|date|日付|更新日|status|category|分野|分類",
}
_ROLES = {role: re.compile(pattern) for role, pattern in _HEADINGS.items()}
_PUNCTUATION = re.compile(r"[\W_]+")
_PHRASE_WORDS = re.compile("terms?|words?|phrases?|用語|単語|語句")
_SENTENCE_WORDS = re.compile("sentences?|examples?|例文")
_FILLERS = re.compile(
    f"{_PHRASE_WORDS.pattern}|{_SENTENCE_WORDS.pattern}|text|segment|language|表記|名$|文$"
)
SIDES = ("japanese", "english", "source", "target")


def role_of(heading: str) -> str:
    """What a column with this heading holds, or "" if the heading is not a known one."""
    text = _PUNCTUATION.sub("", fold(heading)) if len(heading) < 50 else ""
    if not text or heading[-1] in "。！？!?":
        return ""
    bare = _FILLERS.sub("", text)
    for form in (text, bare, re.sub("translation|source|target|訳", "", bare) or bare):
        for role, pattern in _ROLES.items():
            if pattern.fullmatch(form):
                return role
    return ""


def is_header(cells: list[str]) -> bool:
    """Whether a row names columns. `日本語, Japanese` does not: it is an entry."""
    roles = {role_of(cell) for cell in cells}
    sides = roles.intersection(SIDES)
    return (
        {"japanese", "english"} <= sides
        or {"source", "target"} <= sides
        or (len(sides) == 2 and len({cell.isascii() for cell in cells if cell}) == 1)
        or (len(sides) > 0 and len(roles - {""}) >= 3)
    )


def kind_named_by(cells: list[str]) -> Kind | None:
    roles = [role_of(cell) for cell in cells]
    sides = fold(" ".join(cell for cell, role in zip(cells, roles, strict=True) if role in SIDES))
    if "pos" in roles:
        return "phrases"
    if roles == ["japanese", "english", "note", "credit"] and cells[3] == "Credit":
        return "examples"
    if bool(_SENTENCE_WORDS.search(sides)) == bool(_PHRASE_WORDS.search(sides)):
        return None
    return "examples" if _SENTENCE_WORDS.search(sides) else "phrases"
