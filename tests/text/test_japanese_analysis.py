import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import unidic_lite

from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos


def words(text):
    return {text[start:end]: word for word, start, end in analyse(text, "ja")}


def keys(text):
    return [token.word.key for token in analyse(text, "ja")]


def test_short_units():
    assert keys("酒は米から作られる。") == ["酒", "は", "米", "から", "作ら", "れる", "。"]


def test_a_verb_knows_its_dictionary_form():
    word = words("足で歩いた")["歩い"]
    assert (word.lemma, word.standard, word.reading) == ("歩く", "歩く", "あるく")
    assert (word.pos, word.form, word.conjugation) == (Pos.VERB, "連用形-イ音便", "五段-カ行")


def test_spellings_share_a_standard_form():
    word = words("よくわかった")["わかっ"]
    assert (word.lemma, word.standard) == ("わかる", "分かる")


def test_parts_of_speech():
    found = words("この静かな町で佐藤さんとゾヌピャはケーキを勉強する")
    assert found["この"].pos is Pos.DETERMINER
    assert found["静か"].pos is Pos.ADJECTIVE
    assert found["佐藤"].pos is found["ゾヌピャ"].pos is Pos.NAME
    assert (found["勉強"].pos, found["勉強"].conjugation) == (Pos.NOUN, "サ変可能")
    assert found["ケーキ"].standard == "ケーキ"


def test_light_words_are_not_content():
    found = words("彼は田中さんのために本を読んでしまうことがある")
    assert [text for text, word in found.items() if word.content] == ["田中", "本", "読ん"]


@pytest.mark.parametrize(
    ("number", "value"),
    [
        *[("35,000", 35000), ("２．５", 2.5), ("三万五千", 35000), ("1万2000", 12000)],
        *[("二〇二〇", 2020), ("1.5億", 15e7), ("２千", 2000), ("1", 1), ("十二", 12)],
    ],
)
def test_a_whole_number_is_one_token(number, value):
    word = words(f"合計は{number}円です")[number]
    assert (word.pos, word.value, word.numeral) == (Pos.NUMBER, value, True)


@pytest.mark.parametrize(
    "text",
    [
        "万一の場合",
        "それで十分だ",
        "一緒に行く",
        "一番好き",
        "二、三日",
        "二度と行かない",
        "何百万人",
    ],
)
def test_figures_of_speech_are_not_numerals(text):
    assert not any(word.numeral for word in words(text).values())


def test_an_idiom_counts_only_where_it_stands():
    numerals = [token.word.numeral for token in analyse("2度と2度", "ja") if token.word.value]
    assert numerals == [False, True]


@pytest.mark.parametrize(
    ("text", "values"), [("１、５００円", [1500]), ("35、000円", [35000]), ("50、100円", [50, 100])]
)
def test_a_japanese_comma_may_group_digits(text, values):
    assert [word.value for word in words(text).values() if word.numeral] == values


def test_some_words_imply_a_number():
    word = words("二人で行く")["二人"]
    assert (word.value, word.numeral) == (2, False)


def test_a_superscript_does_not_join_a_number():
    assert [(word.lemma, word.value) for word in words("10²").values()] == [("10²", None)]


@pytest.mark.parametrize(
    "verbatim",
    [
        *["AB-123", "v2.0.1"],
        *["iPhone15", "ＣＤ", "café", "C++", "03-1234-5678", "3:30", "👨‍👩‍👧", "👍🏽", "🇯🇵", "❤️"],
    ],
)
def test_verbatim_text_is_one_token(verbatim):
    assert words(f"これは{verbatim}です。")[verbatim].pos is Pos.VERBATIM


def test_latin_words_keep_their_places():
    assert list(words("昨日Blue Harbor Cafeで"))[1:4] == ["Blue", "Harbor", "Cafe"]


@pytest.mark.parametrize("spelling", ["ﾃﾞｰﾀ･ﾍﾞｰｽ", "テ\u3099ータ・ヘ\u3099ース"])
def test_other_spellings_match_and_keep_their_offsets(spelling):
    text = spelling + "を開く"
    assert keys(text) == keys("データ・ベースを開く")
    assert analyse(text, "ja")[-2].start == len(spelling)


def test_wave_dashes_share_a_key():
    assert keys("9時\uff5e5時") == keys("9時\u301c5時")


@pytest.mark.parametrize("intruder", ["\0", "\x07", "\ud800", "𠮷"])
def test_both_halves_around_an_odd_character_are_analysed(intruder):
    assert {"前半", "後半"} <= set(words(f"前半です{intruder}後半です。"))


def test_negatives():
    for text in ("行かない", "行きません", "行かず", "行くまい", "金が無い"):
        assert sum(word.negative for word in words(text).values()) == 1
    assert not any(word.negative for word in words("危ないんです").values())


def test_tokens_outlive_the_next_analysis():
    first = analyse("鉄道の駅", "ja")
    shown = repr(first)
    analyse("ありがとう", "ja")
    assert repr(first) == shown


def test_a_huge_line_loses_nothing():
    text = "山と川" * 30_000
    assert "".join(keys(text)) == text


def test_threads_get_the_same_tokens():
    texts = [f"雨が{number}日も降っています。" for number in range(300)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(keys, texts)) == [keys(text) for text in texts]


def test_the_dictionary_may_lie_in_any_folder(tmp_path):
    folder = tmp_path / "My Tools" / "翻訳 作業"
    folder.mkdir(parents=True)
    for file in Path(unidic_lite.DICDIR).iterdir():
        try:
            (folder / file.name).symlink_to(file)
        except OSError:  # Windows allows links only to some users
            shutil.copy(file, folder)
    script = (
        "import sys, unidic_lite; unidic_lite.DICDIR = sys.argv[1]\n"
        "from patmt_engine.text.analysis import analyse\n"
        "print(len(analyse('本を読む。', 'ja')))"
    )
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", script, folder], cwd=root).strip() == b"4"


def test_a_spaced_heading_is_read_as_its_words():
    assert [word.key for word in words("目　次").values()] == ["目次"]
    assert list(words("氏　名：山田　太郎")) == ["氏　名", "：", "山田", "太郎"]
