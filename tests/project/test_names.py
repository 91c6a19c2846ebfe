"""JMnedict: read, fetched, credited, and used only for names."""

import lzma
import sqlite3
import tarfile
from contextlib import closing

import pytest

from patmt_engine.formats.glossaries.jmnedict import name_pair
from patmt_engine.progress import silent
from patmt_engine.starter import names

ENTRIES = [
    ("伊藤博文", "いとうはくぶん", "person", "Itou Hakubun"),
    ("伊藤博文", "いとうひろぶみ", "person", "Itō Hirobumi (1841-1909)"),
    ("蓮昌寺", "れんしょうじ", "place", "Renshouji"),
    ("時計", "とけい", "surname", "Tokei"),
    ("", "メルケル", "surname", "Merkel"),
]
XML = '<!DOCTYPE JMnedict [\n<!ENTITY person "full name">\n<!ENTITY place "place name">\n'
XML += '<!ENTITY surname "family name">\n]>\n<JMnedict>\n'
XML += "".join(
    f"<entry>{kanji and f'<k_ele><keb>{kanji}</keb></k_ele>'}<r_ele><reb>{kana}</reb></r_ele>"
    f"<trans><name_type>&{kind};</name_type><trans_det>{gloss}</trans_det></trans></entry>\n"
    for kanji, kana, kind, gloss in ENTRIES
)
XML += "</JMnedict>"


@pytest.mark.parametrize(
    ("kanji", "kana", "gloss", "expected"),
    [
        ("安倍晋三", "あべしんぞう", "Shinzō Abe (1954-2022)", "Abe Shinzo"),
        ("井上馨", "いのうえかおる", "Inoue Kaoru", "Inoue Kaoru"),
        ("夏目漱石", "なつめそうせき", "Natsume Souseki", "Natsume Soseki"),
    ],
)
def test_people_are_spelled_and_ordered_alike(kanji, kana, gloss, expected):
    assert name_pair([kanji], kana, ["person"], gloss).english == expected


def test_the_publishers_file_is_fetched_credited_and_used_for_names_only(project, publish_starter):
    publish_starter({}, {}, XML)
    assert project.add_names("publishers").phrases_added == len(ENTRIES)
    assert any("JMnedict" in credit and "CC BY-SA" in credit for credit in project.credits())

    def best(text, to="en"):
        return project.translate(text, to=to).candidates[0].text

    assert "Hirobumi Ito" in best("伊藤博文は学生です。")
    assert "Rensho-ji Temple" in best("蓮昌寺に行った。")
    assert "Tokei" not in best("時計を買った。")
    assert "メルケル" in best("I met Merkel.", "ja")
    assert project.add_names("publishers").phrases_added == 0


def test_the_snapshot_is_read_from_its_database(tmp_path):
    with closing(sqlite3.connect(tmp_path / "db")) as database:
        database.executescript(
            """
            CREATE TABLE NEKanji AS SELECT 7 idseq, '蓮昌寺' text;
            CREATE TABLE NEKana AS SELECT 7 idseq, 'れんしょうじ' text;
            CREATE TABLE NETranslation AS SELECT 1 ID, 7 idseq;
            CREATE TABLE NETransType AS SELECT 1 tid, 'place' text;
            CREATE TABLE NETransGloss AS SELECT 1 tid, 'Renshouji (temple)' text;
            """
        )
    (tmp_path / "xz").write_bytes(lzma.compress((tmp_path / "db").read_bytes()))
    with tarfile.open(tmp_path / "a.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "xz", names.DATABASE)
    (pair,) = names.snapshot_names(tmp_path / "a.tar.gz", silent)
    assert pair[:4] == ("蓮昌寺", "Renshoji", "name", "place")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.tar.gz", "db", "xz"]
