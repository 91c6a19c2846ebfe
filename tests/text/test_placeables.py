"""The recogniser, and what analysis and layout make of its finds."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine.text.analysis import analyse
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.detokenise import join
from patmt_engine.text.differences import find_differences
from patmt_engine.text.japanese_style import JapaneseStyle, learn_style
from patmt_engine.text.placeables import CLOSER_OF, Kind, find_placeables
from patmt_engine.text.placeables.access_keys import with_access_key_last, without_access_key
from patmt_engine.text.placeables.arguments import numbered
from patmt_engine.text.placeables.listings import is_listing
from patmt_engine.text.sentences import split_sentences
from patmt_engine.text.tokens import Pos
from tests.text.placeable_samples import PAIRS, SINGLES

SEEDED = settings(derandomize=True, max_examples=600, deadline=None, database=None)
FRAGMENTS = [
    *"`*_%{}<>[]()/\\:.-+=$&|~@#\"' \n1aAあ漢²℃\u200b\u0301",
    *("``", ":a:`", "<b>", "</b>", "](x)", " <x>`_", "http://", "{n, plural, one {", "} other {"),
    *("}}", "C:\\", "Ctrl+", "**", "%s", "a.py", " word ", "\\ "),
]
NOISE = st.lists(st.sampled_from(FRAGMENTS), max_size=20).map("".join)


def found(text):
    return [(kind, text[start:end]) for kind, start, end in find_placeables(text)]


def written_again(text, language, to, **options):
    tokens = analyse(text, language)
    kinds = {n: word.key for n, (word, _, _) in enumerate(tokens) if word.pos is Pos.PLACEABLE}
    pieces = [text[start:end] for _, start, end in tokens]
    return join(pieces, to, sentence=True, placeables=kinds, **options)[0]


@pytest.mark.parametrize("kind", SINGLES)
def test_a_placeable_is_one_token_alike_in_both_languages(kind):
    for written in SINGLES[kind]:
        for language, frame in [("en", "Use {}, or {}."), ("ja", "まず{}を、次に {} を使う。")]:
            text = frame.format(written, written)
            words = [word for word, _, _ in analyse(text, language) if word.pos is Pos.PLACEABLE]
            assert [(word.key, word.lemma) for word in words] == [(kind, written)] * 2, text


@pytest.mark.parametrize(("opening", "closing"), PAIRS)
def test_markup_round_words_pairs_like_brackets(opening, closing):
    for language, inner, text in [
        ("en", ["red", "door"], f"Open the {opening}red door{closing} now."),
        ("ja", ["赤い", "扉"], f"その\\ {opening}赤い扉{closing}\\ を開ける。"),
    ]:
        words = [token.word for token in analyse(text, language)]
        ((first, last),) = bracket_pairs(words)
        assert (words[first].lemma, words[last].lemma) == (opening, closing.strip())
        assert [word.key for word in words[first + 1 : last]] == inner
        assert "\\" not in [word.key for word in words]


@pytest.mark.parametrize(
    "text",
    [
        "Take 50%of it, and/or pay US$5 at 9 a.m., e.g. in cash.",
        "He/she/they drove 5 km in the 1990s -- on 2020/4/1.",
        "R&D and AT&T use Shift-JIS, JavaScript, C++ and C#.",
        "Delete the file(s) * or not, Red/Green/Blue.",
        "PythonとUnicodeで、売上が5%増えた（注：3-5日）。#新発想",
    ],
)
def test_ordinary_text_has_none(text):
    assert found(text) == []


def test_one_starred_word_is_a_name_unless_it_is_stressed():
    assert found("*size* is *not* set") == [
        (Kind.NAME, "*size*"),
        (Kind.EMPHASIS, "*"),
        (Kind.EMPHASIS_END, "*"),
    ]


def test_only_the_branches_of_a_whole_icu_message_are_words():
    text = "{n, plural, =0 {No {what}} other {{g, select, m {# men} other {# people}}}}"
    words = [word for word, _, _ in analyse(text, "en")]
    assert [word.key for word in words if word.pos is not Pos.PLACEABLE] == ["no", "men", "people"]
    assert [word.lemma for word in words if word.key == Kind.ARGUMENT] == ["{what}", "#", "#"]
    assert Kind.BREAK not in dict(found(text[:-2]))


@SEEDED
@given(NOISE)
def test_any_text_gives_ordered_nested_placeables_that_equal_themselves(text):
    done, opened = 0, []
    for kind, start, end in find_placeables(text):
        assert done <= start < end <= len(text)
        done = end
        if kind in CLOSER_OF:
            opened.append(CLOSER_OF[kind])
        elif kind in CLOSER_OF.values():
            assert opened.pop() == kind
    assert not opened
    for language in ("ja", "en"):
        tokens = analyse(text, language)
        assert [(w.key, w.lemma) for w, _, _ in tokens if w.pos is Pos.PLACEABLE] == found(text)
    assert not [each for each in find_differences(text, text, "en") if each.kind == "placeable"]


def test_no_sentence_ends_inside_a_placeable():
    text = "Call ``a. b()`` first. **Stop. Now.** See :ref:`Why? <faq>` too."
    sentences = [text[start:end] for start, end in split_sentences(text, "en")]
    assert sentences == ["Call ``a. b()`` first.", "**Stop. Now.**", "See :ref:`Why? <faq>` too."]


@pytest.mark.parametrize(
    ("text", "style", "wanted"),
    [
        (
            "これは``x``と*赤い扉*、:ref:`扉<a>`だ.",
            {},
            "これは ``x`` と *赤い扉*、:ref:`扉 <a>` だ。",
        ),
        ("値``x``(例)", {"markup_gap": "\\ "}, "値\\ ``x``\\ （例）"),
        ("値`x`と``y``と**「扉」**だ", {"markup_gap": ""}, "値`x`と ``y`` と **「扉」** だ"),
        ("%s と <b>扉</b> を 20 mA で", {}, "%sと<b>扉</b>を20 mAで"),
        (
            "%sと<b>Tk</b>を",
            {"spaced_placeables": True, "spaced_latin": True},
            "%s と <b>Tk</b> を",
        ),
        (
            "例：３個（Ａ）、了。",
            {"narrow_colon": True, "narrow_brackets": True},
            "例: ３個(Ａ)、了。",
        ),
        ("約３個、了。", {"digits": "narrow", "comma": "，", "full_stop": "．"}, "約3個，了．"),
        ("``a`` (b, 3).", {}, "``a`` (b, 3)."),
        ("約3個と``3``", {"digits": "wide"}, "約３個と ``3``"),
    ],
)
def test_japanese_keeps_markup_valid_in_any_style(text, style, wanted):
    assert written_again(text, "ja", "ja", style=JapaneseStyle(**style)) == wanted


def test_english_spaces_and_capitalises_round_markup():
    text = "**open** a ``int``'s <b>door</b> ( :ref:`see <x>` ) , `a b <u>`_ [#]_ ::"
    assert written_again(text, "en", "en") == (
        "**Open** an ``int``'s <b>door</b> (:ref:`see <x>`), `a b <u>`_ [#]_::"
    )
    assert written_again("os.path is △５℃", "en", "en") == "os.path is -5°C"


def test_a_style_is_learned_from_enough_cases():
    sentence = "関数\\ ``f``\\ は Python の %s を 3 個 (例: 値) 返し，終わる．"
    assert learn_style([sentence] * 5) == JapaneseStyle(
        "\\ ",
        True,
        True,
        True,
        True,
        True,
        "narrow",
        "，",
        "．",
    )
    assert learn_style([sentence]) == learn_style([]) == JapaneseStyle()


def test_arguments_are_numbered_in_order():
    assert numbered(["%.*s", "%m", "%s"]) == ["%2$.*1$s", "%m", "%3$s"]
    assert numbered(["{!r}", "{name}", "{:d}"]) == ["{0!r}", "{name}", "{1:d}"]
    assert numbered(["%A", "%B", "%e"]) == ["%A", "%B", "%e"]


def test_access_keys():
    commands = ["E&xit", "Save _As", "E_xit", "Op&en a file"]
    assert [with_access_key_last(each) for each in commands] == [
        *("Exit(&X)", "Save As(_A)", "Exit(_X)", "Open a file(&E)")
    ]
    assert without_access_key("開く(_O)...") == "開く..."
    for text in ("R&D", "file_name", "_private", "Dogs &amp; cats", "Fish & chips"):
        assert without_access_key(text) == text


def test_listings_are_told_from_prose():
    assert is_listing("typedef struct {\n   double real;\n} Complex;")
    assert is_listing(">>> greet()\nGood morning to all of you here")
    for prose in ("file(s)", "the first item;", "format() (built-in function)", "Name = %s"):
        assert not is_listing(prose)


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("Use ``a``.", "使う。", "“``a``” is missing or changed."),
        ("Use ``a``.", "``A`` を使う。", "“``a``” has become “``A``”."),
        ("Use it.", "%sを使う。", "“%s” is not in the source."),
        ("Use ``a``.", "``a``を使う。", "“``a``” needs a space on each side"),
        ("%s has %d.", "%dが%sにある。", "“%d” has moved"),
        ("Open logs/a1/errors.", "logs/a1/errorを開く。", "has become"),
        ("It is 5 mW.", "5 MWだ。", "“5 mW” has become “5 MW”."),
        ("It is 30°.", "30℃だ。", "has become"),
        ("It is 20 mA.", "2 mAだ。", "The numbers differ"),
        ("It is 10³.", "103だ。", "“10³” is missing"),
        ("See [it](a.html).", "[これ](b.html)を見る。", "has become"),
        ("A <b>door</b>.", "<b>扉。", "“</b>” is missing"),
        ("{n, plural, other {# books}}", "{数, plural, other {#冊}}", "has become"),
    ],
)
def test_differences_are_found(source, target, message):
    assert any(message in each.message for each in find_differences(source, target, "en"))


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("%s has %d.", "%2$d個が%1$sにある。"),
        ("%A, %B %e", "%B%e日(%A)"),
        (
            "A *package* and a :term:`file object`.",
            "*パッケージ* と :term:`ファイル <file object>`。",
        ),
        ("Pass filename to ``f``::", "``f`` に *filename* を渡すと ``f`` は:"),
        ("It is 80°C at -5 V, or 5 GB.", "△５Ｖで80℃、または5ギガバイト。"),
        ("Dogs &amp; cats", "犬と猫"),
        ("{n, plural, one {{x} has #} other {{x} has #}}", "{n, plural, other {{x}に#}}"),
    ],
)
def test_what_translators_rightly_change_is_no_difference(source, target):
    assert find_differences(source, target, "en") == []
