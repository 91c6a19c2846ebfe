import json

import pytest

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.formats.glossaries.glosses import clean_gloss
from patmt_engine.records import PhrasePair
from tests.formats.support import FILES, PHRASES, pairs, records, sides, skipped, zipped

TAGS = ("n", "vs", "v5k", "exp", "prt", "uk", "arch", "iK", "ok")


@pytest.fixture
def jmdict(save):
    def write(*entries):
        entities = "".join(f'<!ENTITY {tag} "the tag {tag}">\n' for tag in TAGS)
        body = "".join(f"<entry>{entry}</entry>\n" for entry in entries)
        return save("JMdict", f"<!DOCTYPE JMdict [\n{entities}]>\n<JMdict>\n{body}</JMdict>")

    return write


def kanji(text, extra=""):
    return f"<k_ele><keb>{text}</keb>{extra}</k_ele>"


def kana(text, extra=""):
    return f"<r_ele><reb>{text}</reb>{extra}</r_ele>"


def sense(extra, *glosses):
    return f"<sense>{extra}{''.join(f'<gloss>{gloss}</gloss>' for gloss in glosses)}</sense>"


@pytest.mark.parametrize(
    ("gloss", "translation"),
    [
        ("to mend (e.g. a net)", "mend"),
        ("to lend (someone) a ladder", "lend a ladder"),
        ("(of a kettle) to whistle", "whistle"),
        ("lid (of a pot (esp. iron))", "lid"),
        ("shed, esp. for tools", "shed"),
        ("handle of a pan, pot, etc.", "handle of a pan"),
        ("to be on the way to ...", "be on the way to"),
        ("to the brim", "to the brim"),
        ("Mr. Right", "Mr. Right"),
        ("used car", "used car"),
        ("counter clerk", "counter clerk"),
        ("indicates mild surprise", ""),
        ("counter for ladders", ""),
        ("used after a verb", ""),
        ("neither ... nor ... will do", ""),
        ("-like", ""),
        ("(a note alone)", ""),
    ],
)
def test_glosses_are_cleaned(gloss, translation):
    assert clean_gloss(gloss, verbal=True)[0] == translation


def test_jmdict_ranks_senses_and_puts_archaic_ones_last(jmdict):
    entry = (
        kanji("磨く", "<ke_pri>ichi1</ke_pri>")
        + kana("みがく")
        + sense("<pos>&v5k;</pos><misc>&arch;</misc>", "to adorn")
        + sense("", "to polish (shoes)", "to shine", "to polish (silver)")
        + sense("", "to hone")
    )
    assert [(p.english, p.pos, p.note, p.rank, p.common) for p in pairs(jmdict(entry))] == [
        ("polish", "verb", "shoes", 0, True),
        ("shine", "verb", "", 1, True),
        ("hone", "verb", "", 10, True),
        ("adorn", "verb", "", 1020, False),
    ]


def test_jmdict_honours_restrictions(jmdict):
    entry = (
        kanji("甲")
        + kanji("乙")
        + kana("こう", "<re_restr>甲</re_restr>")
        + kana("おつ", "<re_restr>乙</re_restr>")
        + kana("コー", "<re_nokanji/>")
        + sense("<stagk>乙</stagk>", "second")
        + sense("<stagr>こう</stagr>", "first")
        + sense("<stagr>コー</stagr>", "sign")
    )
    assert [(p.japanese, p.english, p.reading, p.variants) for p in pairs(jmdict(entry))] == [
        ("乙", "second", "おつ", ()),
        ("甲", "first", "こう", ()),
        ("コー", "sign", "コー", ()),
    ]


def test_jmdict_chooses_the_usual_spelling(jmdict):
    found = pairs(
        jmdict(
            kanji("梯子") + kana("はしご") + sense("<misc>&uk;</misc>", "ladder"),
            kanji("相鍵", "<ke_inf>&iK;</ke_inf>")
            + kanji("合鍵", "<ke_pri>news2</ke_pri>")
            + kana("あひかぎ", "<re_inf>&ok;</re_inf>")
            + kana("あいかぎ")
            + sense("", "spare key"),
        )
    )
    assert [(p.japanese, p.reading, p.variants, p.common) for p in found] == [
        ("はしご", "はしご", ("梯子",), False),
        ("合鍵", "あいかぎ", ("相鍵", "あひかぎ"), False),
    ]


def test_jmdict_leaves_out_explanations_and_other_languages(jmdict):
    path = jmdict(
        kana("ねえ") + sense("<pos>&prt;</pos>", "appeal marker"),
        kana("おでん")
        + '<sense><gloss g_type="expl">winter stew</gloss><gloss>oden</gloss></sense>'
        + '<sense><gloss xml:lang="fre">pot-au-feu</gloss></sense>',
        kana("ともかく") + sense("<pos>&exp;</pos>", "to be brief"),
    )
    assert sides(path) == [("おでん", "oden"), ("ともかく", "to be brief")]
    assert [reason.split()[0] for _, reason in skipped(path)] == ["ねえ"]
    assert "EDRDG" in formats.preview(path).credit


def test_edict2_labels_and_restrictions(save):
    text = (
        "　？？？ /EDICT, Electronic Dictionary Research/\n"
        "甲(P);乙 [こう(甲)(P);おつ(乙)] /(n,vs) (1) (dry) grade/(2) (乙 only) (arch) chic/(P)/\n"
        "みがく /(v5k,vt) to polish/\n"
        "no entry\n"
    )
    path = save("edict2", text, "euc-jp")
    assert pairs(path) == [
        PhrasePair("甲", "grade", "suru noun", "(dry) grade", "こう", ("乙", "おつ"), 0, True),
        PhrasePair("乙", "chic", "suru noun", "", "おつ", (), 1010),
        PhrasePair("みがく", "polish", "verb", "", "みがく"),
    ]
    assert [place for place, _ in skipped(path)] == ["line 4"]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "lend ~ a ladder {句動-1} : ～にはしごを貸す◆注",
            [("X1にはしごを貸す", "lend X1 a ladder")],
        ),
        ("mend  {他動} : 〜を繕う、直す", [("X1を繕う", "mend X1"), ("直す", "mend")]),
        ("tie ~ to : ～を…に結ぶ", [("X1をX2に結ぶ", "tie X1 to X2")]),
        ("Where is ~? : ～はどこですか。", [("X1はどこですか。", "Where is X1?")]),
        ("office hours : 9～5時", [("9～5時", "office hours")]),
        ("lid : 〔鍋、釜の〕ふた、〈話〉帽子", [("ふた", "lid"), ("帽子", "lid")]),
        ("合鍵 : spare key; copy", [("合鍵", "spare key"), ("合鍵", "copy")]),
    ],
)
def test_eijiro(save, line, expected):
    found = records(save("EIJIRO.TXT", f"■{line}\r\n"))
    assert [pair[:2] for pair in found] == expected
    assert [pair.is_pattern for pair in found] == ["X1" in ja for ja, _ in expected]


def test_eijiro_does_not_guess_the_order_of_like_slots(save):
    path = save("a.txt", "■lid : ふた\n■swap ~ for ~ : ～を～と換える\n■lid : <→cover>\n")
    assert [place for place, _ in skipped(path)] == ["line 2", "line 3"]


def test_eijiro_skips_a_pattern_that_is_only_a_slot(save):
    assert [place for place, _ in skipped(save("a.txt", "■lid : ふた\n■the ~ : ～\n"))] == [
        "line 2"
    ]


def test_moses_rules_and_escapes(save):
    text = (
        "[X][X] of [X][X] [X] ||| [X][X] の [X][X] [X] ||| 0.5 1 1 1 ||| 0-2 1-1 2-0\n"
        "R &amp; D &apos;s lab , too ||| 研究 所 も ||| 1 1 1 1\n"
        "dog ||| 犬 ||| high\n"
    )
    assert records(save("rule-table", text)) == [
        PhrasePair("X2のX1", "X1 of X2", rank=7, is_pattern=True),
        PhrasePair("研究所も", "R & D's lab, too"),
        ("line 3", "the scores are not numbers"),
    ]


def test_yomitan_zipped_with_its_folder_on_a_mac(save):
    members = {
        "辞書/index.json": json.dumps({"title": "House words", "attribution": "model-written"}),
        "辞書/term_bank_1.json": (FILES / "term_bank_1.json").read_bytes(),
        "辞書/term_bank_2.json": json.dumps([["犬", "いぬ", "n", "", 0, "dog", "hound"], 7]),
        "__MACOSX/辞書/._term_bank_1.json": b"\0\5\x16\7",
        "../outside.txt": "never written",
    }
    path = save("a.zip", zipped(members))
    preview = formats.preview(path)
    assert (preview.dictionary, preview.credit) == ("House words", "model-written")
    assert sides(path) == [*PHRASES, ("犬", "dog"), ("犬", "hound")]
    assert [file.name for file in path.parent.parent.rglob("*.*")] == ["a.zip"]


@pytest.mark.parametrize("depth", [200, 100_000])
def test_yomitan_nesting_is_limited(save, depth):
    definition = '{"content":' * depth + '"dog"' + "}" * depth
    with pytest.raises(PatmtError, match="nested more deeply"):
        records(save("a.zip", zipped({"term_bank_1.json": f'[["犬","","","",0,[{definition}]]]'})))


def test_utx_with_language_columns(save):
    text = "#UTX 1.20; lang: ja/en\n#term:en\tterm:ja\tpos\nlid\tふた\tproperNoun\n#old\t古い\n"
    assert records(save("a.utx", text)) == [
        PhrasePair("ふた", "lid", "name"),
        ("line 4", "commented out with #"),
    ]
    with pytest.raises(PatmtError, match="both Japanese and English"):
        records(save("b.utx", "#UTX 1.11; en/fr\nlid\tcouvercle\n"))
