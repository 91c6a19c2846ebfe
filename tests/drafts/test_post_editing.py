import pytest

from patmt_engine import Documents

MACHINE = '<target state="needs-review-translation" state-qualifier="mt-suggestion">'
XLIFF = f"""<?xml version="1.0" encoding="UTF-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file source-language="ja" target-language="en" datatype="plaintext" original="a"><body>
<trans-unit id="1"><source><g id="1">会議</g>は駅の近くです。</source>
{MACHINE}The <g id="1">meeting</g> is near the station.</target></trans-unit>
<trans-unit id="2"><source>長い会議は嫌いだ。</source>
{MACHINE}I hate long meetings.</target></trans-unit>
<trans-unit id="3"><source>会議は短かった。</source>
<target state="needs-review-translation">That meeting was short.</target></trans-unit>
<trans-unit id="4"><source>会議が終わった。</source>
<target state="translated">Our meeting ended.</target></trans-unit>
</body></file></xliff>
"""
PO = """msgid ""
msgstr "Language: ja\\nContent-Type: text/plain; charset=UTF-8\\n"

#, fuzzy, c-format
msgid "Cannot open the file %s"
msgstr "ファイル％ｓを開けません"

msgid "Save a file"
msgstr "ファイルを保存"
"""


@pytest.fixture
def xliff(tmp_path):
    (tmp_path / "in.xlf").write_text(XLIFF, "utf-8")
    return tmp_path / "in.xlf"


def test_machine_targets_are_repaired_and_stay_unconfirmed(run, enforce, xliff, tmp_path):
    run("document in.xlf out.xlf")
    assert (tmp_path / "out.xlf").read_text("utf-8") == XLIFF
    enforce("会議", "assembly")
    run("document in.xlf out.xlf")
    expected = XLIFF.replace(">meeting<", ">assembly<").replace("meetings", "assemblies")
    assert (tmp_path / "out.xlf").read_text("utf-8") == expected
    run("document in.xlf out.xlf --post-edit unconfirmed")
    expected = expected.replace("That meeting", "That assembly")
    assert (tmp_path / "out.xlf").read_text("utf-8") == expected
    run("document in.xlf out.xlf --post-edit nothing")
    assert (tmp_path / "out.xlf").read_text("utf-8") == XLIFF


def test_fuzzy_entries_are_repaired_and_stay_fuzzy(run, enforce, tmp_path):
    enforce("書類", "file")
    (tmp_path / "in.po").write_text(PO, "utf-8")
    run("document in.po out.po")
    assert (tmp_path / "out.po").read_text("utf-8") == PO.replace("ファイル％ｓ", "書類%s")


def test_a_correction_reaches_the_files_other_machine_targets(project, xliff):
    file = Documents(project).open(xliff)
    first = file.segments[0]
    shown = file.suggest(first).translation.candidates[0]
    assert shown.text == "The meeting is near the station."
    file.confirm(first, first.target.replace("meeting", "huddle"), shown=shown)
    file.learn()
    file.draft()
    others = ["I hate long huddles.", "That meeting was short.", "Our meeting ended."]
    assert [each.target for each in file.segments[1:]] == others
    file.set_prefill("nothing")
    file.draft()
    assert file.segments[1].target == "I hate long meetings."


def test_a_stored_document_is_drafted_by_the_engine_in_use(project, chat_server):
    chat_server.replies["雨がやんだ。"] = "The rain let up."
    project.engines.add("llm", url=chat_server.url)
    file = Documents(project).paste("雨がやんだ。")
    file.draft()
    assert (file.segments[0].origin, chat_server.requests) == ("machine", [])
    project.engines.use("llm")
    file.draft()
    assert (file.segments[0].target, file.segments[0].origin) == ("The rain let up.", "engine")
    assert file.suggest(file.segments[0], wait=False).translation.text == "The rain let up."
