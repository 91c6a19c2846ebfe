"""States, locks and comments, as XLIFF 1.2, XLIFF 2, Trados, memoQ and Phrase record them."""

import random
from pathlib import Path

import pytest
from lxml import etree

from patmt_engine import Project
from patmt_engine.documents.filetypes.base import Target
from patmt_engine.documents.filetypes.xliff import Xliff
from patmt_engine.documents.tags import pieces
from tests.documents.samples import sources, translated, xliff1, xliff2

FILES = Path(__file__).with_name("files")
TOOLS = 'xmlns:mq="MQXliff" xmlns:m="http://www.memsource.com/mxlf/2.0"'


def plain(unit="", target="", rest="", text="Rain."):
    body = f"<source>雨。</source><target {target}>{text}</target>{rest}"
    return xliff1(f'<trans-unit id="1" {unit}>{body}</trans-unit>', TOOLS)


def trados(segment, text="Rain."):
    source, target = (f'<mrk mtype="seg" mid="1">{each}</mrk>' for each in ("雨。", text))
    return xliff1(
        f'<trans-unit id="1"><source>雨。</source><seg-source>{source}</seg-source>'
        f'<target>{target}</target><sdl:seg-defs><sdl:seg id="1" {segment}/></sdl:seg-defs>'
        "</trans-unit>"
    )


def second(*segments):
    pair = "<source>雨。</source><target>Rain.</target>"
    body = "".join(f"<segment {each}>{pair}</segment>" for each in segments)
    return xliff2(f'<unit id="1">{body}</unit>')


def parsed(text):
    return Xliff("a.xlf", text.encode())


def changed(text, number=0, **changes):
    file = parsed(text)
    unit = file.units[number]
    kept = Target(pieces(unit.target), unit.confirmed, unit.comment, unit.locked, unit.reviewed)
    result = file.write({number: kept._replace(**changes)}, "en")
    etree.fromstring(result)
    return result.decode()


STATES = {
    "draft": [
        plain(),
        plain('approved="no"'),
        plain(target='state="needs-review-translation"'),
        plain('mq:status="PartiallyEdited" mq:percent="75"'),
        plain('mq:status="PreTranslated" mq:percent="101"'),
        plain('m:confirmed="0" m:trans-origin="tm" m:score="0.8" m:level-edited="true"'),
        trados('conf="Draft" origin="interactive" percent="75"'),
        trados(""),
        second(""),
    ],
    "doubtful": [
        plain(target='state="needs-review-translation" state-qualifier="fuzzy-match"'),
        plain(target='state-qualifier="mt-suggestion"'),
        plain(target='state="translated" state-qualifier="rejected-inaccurate"'),
        plain('mq:status="PreTranslated" mq:percent="75"'),
        plain('mq:status="AssembledFromFragments"'),
        plain('mq:status="Rejected"'),
        plain('m:confirmed="0" m:trans-origin="tm" m:score="0.8"'),
        plain('m:confirmed="0" m:trans-origin="mt"'),
        trados('conf="Draft" origin="tm" percent="75"'),
        trados('conf="Draft" origin="nmt"'),
        trados('conf="RejectedSignOff"'),
        second('state="initial" subState="x:fuzzy"'),
    ],
    "confirmed": [
        plain(target='state="translated" state-qualifier="fuzzy-match"'),
        plain('mq:status="ManuallyConfirmed" mq:locked="locked" translate="no"'),
        plain('m:confirmed="1" m:trans-origin="mt"'),
        trados('conf="Translated" origin="tm" percent="75"'),
        second('state="translated"'),
    ],
    "reviewed": [
        plain('approved="yes"'),
        plain(target='state="signed-off"'),
        plain('mq:status="Proofread"'),
        plain('m:confirmed="2"'),
        trados('conf="ApprovedSignOff"'),
        second('state="final"'),
    ],
}
CASES = {f"{s} {n}": (s, text) for s, texts in STATES.items() for n, text in enumerate(texts)}
DIALECTS = {
    "1.2": plain(),
    "2": second(""),
    "Trados": trados(""),
    "memoQ": plain('mq:status="PreTranslated" mq:percent="75"'),
    "Phrase": plain('m:confirmed="0" m:locked="false"').replace(' version="1.2"', ' level="2"'),
}


def state_of(text):
    (unit,) = parsed(text).units
    names = {"reviewed": unit.reviewed, "confirmed": unit.confirmed, "doubtful": unit.is_doubtful}
    return next((name for name, holds in names.items() if holds), "draft")


@pytest.mark.parametrize(("state", "text"), CASES.values(), ids=CASES)
def test_a_state_is_read_as_its_tool_means_it(state, text, tmp_path):
    assert state_of(text) == state
    (path := tmp_path / "a.xlf").write_text(text, encoding="utf-8")
    assert bool(Project.preview(path).pairs) == (state != "doubtful")
    assert state_of(changed(text, comment="Why?")) == state


@pytest.mark.parametrize(
    ("dialect", "draft", "confirmed", "reviewed"),
    [
        ("1.2", '"needs-review-translation"', 'state="translated"', 'state="signed-off"'),
        ("2", 'state="initial"', 'state="translated"', 'state="reviewed"'),
        ("Trados", 'conf="Draft"', 'conf="Translated"', 'conf="ApprovedTranslation"'),
        ("memoQ", '"PartiallyEdited">', '"ManuallyConfirmed">', 'mq:status="Reviewer1Confirmed">'),
        ("Phrase", 'm:confirmed="0"', 'm:confirmed="2"', 'm:confirmed="2"'),
    ],
)
def test_a_state_is_written_as_its_tool_expects(dialect, draft, confirmed, reviewed):
    text = DIALECTS[dialect]
    assert draft in changed(text, parts=["Snow."])
    assert confirmed in changed(text, confirmed=True)
    assert reviewed in changed(text, confirmed=True, reviewed=True)
    assert state_of(changed(text, parts=["Snow."], is_doubtful=True)) == "doubtful"


@pytest.mark.parametrize("text", DIALECTS.values(), ids=DIALECTS)
def test_comments_and_locks_come_back_after_any_changes(text):
    chance = random.Random(1)
    for _ in range(40):
        comment = chance.choice(["", "A <b> & c", "A <b> & c\n二行目", "二行目"])
        locked, target = chance.random() < 0.5, chance.choice(["Rain.", "Snow."])
        text = changed(text, parts=[target], comment=comment, locked=locked)
        (unit,) = parsed(text).units
        assert sorted(unit.comment.split("\n")) == sorted(comment.split("\n"))
        assert (unit.target, unit.locked) == (target, locked)


def test_each_segment_of_a_unit_has_its_own_comment_and_lock():
    text = changed(changed(second("", ""), 1, comment="Later", locked=True), 0, comment="First")
    assert [(u.comment, u.locked) for u in parsed(text).units] == [
        ("First", False),
        ("Later", True),
    ]
    assert text.index("<notes>") < text.index("<segment")
    assert "notes" not in changed(changed(text, 0, comment=""), 1, comment="")


def test_a_reply_leaves_the_revisers_comment_and_the_authors_note():
    notes = '<note>A menu</note><note from="reviewer">Too short</note>'
    (unit,) = parsed(plain(rest=notes)).units
    assert (unit.note, unit.comment) == ("A menu", "Too short")
    reply = '<note from="translator" annotates="target">It must be</note>'
    assert changed(plain(rest=notes), comment="Too short\nIt must be") == plain(
        rest=notes + reply
    ).replace('2.0">', '2.0" target-language="en">')


def test_tracked_changes_are_accepted_only_in_an_edited_target():
    text = (FILES / "trados-tracked-and-fuzzy.sdlxliff").read_text("utf-8")
    first, _, third = parsed(text).units
    assert (first.target, third.text) == ("My dog is five years old.", "父は弁護士でした。")
    assert ">cat<" in changed(text, comment="Fine", reviewed=False)
    assert ">cat<" not in changed(text, parts=["My dog is five."])
    edits = '<mrk mtype="x-mq-tc" mq:tctype="del">Sn</mrk><mrk mtype="x-mq-tc">Ra</mrk>in.'
    assert parsed(plain('mq:status="Proofread"', text=edits)).units[0].target == "Rain."


def test_translate_marks_protect_and_release_parts_of_a_unit():
    text = (FILES / "xliff2-no-state.xlf").read_text("utf-8")
    assert sources("a.xlf", text)[1:] == [
        "‹1:豆腐›が好きですか。",
        "‹1:コード›‹2›私の犬は五歳です。‹/2›",
    ]
    result = translated("a.xlf", text, [None, "Like ‹1:豆腐›?", "‹1:コード›‹2›Five.‹/2›"])
    assert 'Like <sm id="m" translate="no"/>豆腐<em startRef="m"/>?' in result
    assert '<target>コード <mrk id="t" translate="yes">Five.</mrk>' in result


def test_phrase_writes_its_tags_as_text():
    text = plain('m:confirmed="0"', text="{b&gt;Rain&lt;b}.").replace("雨", "{b&gt;雨&lt;b}")
    (unit,) = parsed(text).units
    assert (unit.text, unit.target, unit.tag_names) == ("‹1›雨‹/1›。", "‹1›Rain‹/1›.", {1: "bold"})
    assert "It {b&gt;rains&lt;b}." in changed(text, parts=pieces("It ‹1›rains‹/1›."))
