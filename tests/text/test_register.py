import pytest

from patmt_engine.text.register import ending_in, usual_register

PAIRS = [
    ("値を返す。", "値を返します。"),
    ("値は使われない。", "値は使われません。"),
    ("値を使わなかった。", "値を使いませんでした。"),
    ("本を読んだ。", "本を読みました。"),
    ("本を読んでいた。", "本を読んでいました。"),
    ("値を設定する。", "値を設定します。"),
    ("値を設定しない。", "値を設定しません。"),
    ("これは値である。", "これは値です。"),
    ("これは値であった。", "これは値でした。"),
    ("これは値ではない。", "これは値ではありません。"),
    ("問題はなかった。", "問題はありませんでした。"),
    ("問題がある。", "問題があります。"),
    ("値が高い。", "値が高いです。"),
    ("値が高かった。", "値が高かったです。"),
    ("彼が来る。", "彼が来ます。"),
    ("次のようになる::", "次のようになります::"),
]


def converted(register, sentence):
    if change := ending_in(register, sentence):
        (start, end), new = change
        return sentence[:start] + new + sentence[end:]
    return sentence


@pytest.mark.parametrize(("plain", "polite"), PAIRS)
def test_an_ending_changes_both_ways_and_keeps_its_meaning(plain, polite):
    assert [converted("polite", each) for each in (plain, polite)] == [polite, polite]
    assert [converted("plain", each) for each in (plain, polite)] == [plain, plain]


@pytest.mark.parametrize(
    "text",
    [
        "値を返す",
        "値の一覧。",
        "閉じてください。",
        "行きますか。",
        "「行く」。",
        "行こう。",
        "。",
        "",
    ],
)
def test_what_is_no_statement_stays(text):
    assert converted("polite", text) == converted("plain", text) == text


def test_a_memory_has_a_register_only_if_it_keeps_to_one():
    plain, polite = (list(side) * 2 for side in zip(*PAIRS, strict=True))
    assert (usual_register(plain), usual_register(polite)) == ("plain", "polite")
    assert usual_register(plain + polite) == usual_register(plain[:3]) == ""


def test_the_project_sets_the_register_of_all_but_matches(project):
    assert project.translate("He likes cheese.").text == "彼はチーズが好きです。"
    project.style.change(register="plain")
    best = project.translate("He likes cheese.").candidates[0]
    assert best.text == "彼はチーズが好きである。"
    assert best.derivation.target_span == (0, len(best.text))
    assert project.translate("He likes wine.").text == "彼はワインが好きです。"
