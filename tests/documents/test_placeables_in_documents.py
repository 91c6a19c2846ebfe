"""Code and markup in messages: how it is shown, drafted, checked and written."""

import json

import pytest

from patmt_engine.documents.checks import check_segment
from patmt_engine.documents.matches import nearest_examples
from patmt_engine.documents.segment_draft import draft_target
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import find_tags, plain_text
from tests.documents.samples import read, translated


def catalogue(message, flag="fuzzy"):
    return f'#, {flag}\nmsgid {json.dumps(message, ensure_ascii=False)}\nmsgstr ""\n'


def source_of(message, flag="fuzzy"):
    (segment,) = read("a.po", catalogue(message, flag)).segments
    return segment.source


@pytest.mark.parametrize(
    ("message", "flag", "source"),
    [
        ("Call :func:`open` first.", "fuzzy", "Call ‹1=:func:`open`› first."),
        ("See :ref:`the list <a>` now.", "fuzzy", "See ‹1=:ref:`›the list ‹2=<a>`› now."),
        ("Hello, $USER.", "sh-format", "Hello, ‹1:$USER›."),
        ("Read %<PRIu64> books: %m", "c-format", "Read ‹1:%<PRIu64>› books: ‹2:%m›"),
        ("Open /home/%s/a at 5%%.", "c-format", "Open /home/‹1:%s›/a at 5%."),
        ("Use {{x}} for {!r}.", "python-brace-format", "Use {x} for ‹1:{!r}›."),
        ("Today is %Y-%m-%d.", "fuzzy", "Today is ‹1:%Y›-‹2:%m›-‹3:%d›."),
        ("I bought %L1 books.", "qt-format", "I bought ‹1:%L1› books."),
        ("I bought %#@books@ today.", "fuzzy", "I bought ‹1:%#@books@› today."),
        ("E&xit", "fuzzy", "Exit"),
    ],
)
def test_placeables_are_tags_and_drafts_keep_them(project, message, flag, source):
    assert source_of(message, flag) == source
    draft = draft_target(project, source, "ja")
    assert sorted(tag for tag, _ in find_tags(draft)) == [tag for tag, _ in find_tags(source)]
    assert "tag" not in [each.check for each in check_segment(project, source, draft, "ja")]


@pytest.mark.parametrize(
    ("message", "flag", "target", "written"),
    [
        ("I read %.*s in %s.", "c-format", "‹2:%s›で‹1:%.*s›", "%3$sで%2$.*1$s"),
        ("I read %zu in %s.", "c-format", "‹2:%s›で‹1:%zu›", "%2$sで%1$zu"),
        ("I read {!r} in {!s}.", "python-brace-format", "‹2:{!s}›で‹1:{!r}›", "{1!s}で{0!r}"),
        ("It is %A, %B %e.", "fuzzy", "‹2:%B›‹3:%e›日‹1:%A›", "%B%e日%A"),
        ("A *cat* is ``x``.", "fuzzy", "*猫* は ‹2=``x``›、‹2=``x``›", "*猫* は ``x``、``x``"),
        ("E&xit", "fuzzy", "終了", "終了(&X)"),
    ],
)
def test_what_is_written(message, flag, target, written):
    assert f'msgstr "{written}"' in translated("a.po", catalogue(message, flag), [target])


def test_like_placeholders_keep_their_identity_when_they_trade_places(project):
    project.learn("{b}に{a}をコピーします。", "Copy {a} to {b}.")
    draft = draft_target(project, source_of("Copy %s to %s.", "c-format"), "ja")
    assert draft == "‹2:%s›に‹1:%s›をコピーします。"


def test_each_branch_of_an_icu_message_is_drafted_as_a_whole_sentence(project):
    source = source_of("I like {n, plural, one {cats} other {dogs}}.")
    cats, dogs = (draft_target(project, f"I like {each}.", "ja") for each in ("cats", "dogs"))
    draft = draft_target(project, source, "ja")
    assert plain_text(draft) == f"{{n, plural, one {{{cats}}} other {{{dogs}}}}}"
    assert check_segment(project, source, "{n, plural, other {犬が好きです。}}", "ja") == []


def test_a_raised_note_stays_apart_from_its_number(project):
    assert "500‹1:¹›" in draft_target(project, "価格は500‹1:¹›円です。", "en")


def test_a_listing_is_one_segment_that_needs_no_translation():
    assert not needs_translation(source_of("typedef struct {\n   double real;\n} Complex;"), "ja")


def test_a_sentence_with_other_code_is_no_exact_match(project):
    project.learn("まず :func:`a` を呼ぶ。", "Call :func:`a` first.")
    percents = [
        nearest_examples(project, f"Call :func:`{name}` first.", "ja")[0].percent for name in "ab"
    ]
    assert percents[0] == 100 > percents[1]


@pytest.mark.parametrize(
    ("target", "checks"),
    [
        ("‹1=:c:type:`complex`› は構造体 (structure) で、null です。\n", []),
        (":c:type:`complex` は構造体で、空です。", []),
        (":c:type:`複素数` は構造体で、空です。", ["tag"]),
        ("‹1=:c:type:`complex`›は構造体で、空です。", ["tag"]),
        ("‹1=:c:type:`complex`› は structure で、空です。", ["untranslated"]),
    ],
)
def test_checks_read_markup_as_markup(project, target, checks):
    source = source_of(":c:type:`complex` is a structure, and null.")
    assert [each.check for each in check_segment(project, source, target, "ja")] == checks


def test_a_frame_follows_the_style(project):
    project.style.change(narrow_brackets=True)
    assert draft_target(project, "(I like cats.)", "ja")[0] == "("
    assert project.translate("(I like cats.)", to="ja").candidates[0].text[-1] == ")"
