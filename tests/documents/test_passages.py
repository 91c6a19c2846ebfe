"""A memory of paragraphs matches its own text, however its translator cut the sentences."""

import pytest

from patmt_engine import Documents, translate_document
from patmt_engine.api.documents import analyse_files

PARAGRAPHS = [
    (
        "ファイルを開きます。30 秒待ってから保存します。",
        "Open the file. Wait 30 seconds and save it.",
    ),
    (
        "PDF を選びます。timeout は待ち時間です。単位は秒で、省略すると無制限に待ちます。",
        "Choose a PDF. The timeout is the time to wait in seconds, and by default has no limit.",
    ),
    ("雨だ。風だ。雪だ。", "It is raining. It is windy and it snows."),
    ("接続が閉じ、以後は使えません。", "This ends the connection. It cannot be used again."),
    ("次のようにします。 ::", "Do it like this. ::"),
]


def catalogue(path, pairs):
    entries = (f'msgid "{source}"\nmsgstr "{target}"\n\n' for source, target in pairs)
    path.write_text("".join(entries), "utf-8")
    return path


@pytest.fixture
def client(project, tmp_path):
    project.import_files(catalogue(tmp_path / "old.po", [pair[::-1] for pair in PARAGRAPHS]))
    return project


@pytest.mark.parametrize(("to", "side"), [("en", 0), ("ja", 1)])
def test_a_catalogue_gets_its_own_translations_back(client, tmp_path, to, side):
    new = catalogue(tmp_path / "new.po", [(pair[side], "") for pair in PARAGRAPHS])
    bands = analyse_files(client, [new], to=to).bands
    assert {band: n.segments for band, n in bands.items() if n.segments} == {"100": 7}
    report = translate_document(client, new, tmp_path / "out.po", to=to, prefill="memory")
    written = "".join(segment.target for segment in report.segments)
    assert written.replace(" ", "") == "".join(p[1 - side] for p in PARAGRAPHS).replace(" ", "")


def test_a_line_break_in_japanese_does_not_spoil_the_match(project, tmp_path):
    project.examples.add("雨だ。\n風だ。", "It is rainy and windy.")
    new = catalogue(tmp_path / "new.po", [("雨だ。\\n風だ。", "")])
    assert analyse_files(project, [new], to="en").bands["100"].segments == 1


def test_a_passage_is_joined_in_a_new_paragraph_while_its_memory_is_on(client):
    def sources(opening):
        return [
            each.source for each in Documents(client).paste(opening + "雨だ。風だ。雪だ。").segments
        ]

    assert sources("朝だ。") == ["朝だ。", "雨だ。風だ。雪だ。"]
    client.memories.change("old.po", enabled=False)
    assert sources("夜だ。") == ["夜だ。", "雨だ。", "風だ。", "雪だ。"]
