import json
import random

import pytest

from patmt_engine import PatmtError
from patmt_engine.learning.verdicts import walk


def best(project, source, draft, **options):
    return project.translate(source, draft=draft, **options).candidates[0]


def filled(derivation, side):
    words = getattr(derivation, side).split(" ")
    parts = (
        filled(derivation.variables[w], side) if w in derivation.variables else w for w in words
    )
    return "".join("".join(parts).split()).lower()


def kinds(candidate):
    return {flag.kind for flag in candidate.flags}


@pytest.mark.parametrize(
    ("term", "source", "draft", "repaired"),
    [
        (
            ("会議", "assembly"),
            "明日は会議があります。",
            "We've a meeting tomorrow!",
            "We've an assembly tomorrow!",
        ),
        (("会議", "assembly"), "会議は長い。", "Meetings are long.", "Assemblies are long."),
        (("ファイル", "data set"), "ファイルを開く。", "open  the files", "open  the data sets"),
        (
            ("ファイル", "information"),
            "ファイルを送った。",
            "I sent a file.",
            "I sent information.",
        ),
        (
            ("ファイル", "information"),
            "ファイルは古い。",
            "The files are old.",
            "The information is old.",
        ),
        (
            ("会議室", "boardroom"),
            "会議室は広い。",
            "Our meeting room is big.",
            "Our boardroom is big.",
        ),
        (("会議", "assembly"), "次の会議の時間", "Time of Next Meeting", "Time of Next Assembly"),
        (
            ("犬", "hound"),
            "犬の名前は長い。",
            "The dog's name is long.",
            "The hound's name is long.",
        ),
        (("注文", "purchase"), "本を注文しました。", "I ordered a book.", "I purchased a book."),
        (
            ("買う", "acquire", "verb"),
            "彼は本を買った。",
            "He has bought a book.",
            "He has acquired a book.",
        ),
        (("電話", "iPhone"), "電話を買った。", "I bought an iphone.", "I bought an iPhone."),
        (
            ("犬", "hound"),
            "犬は白いが、あの犬は黒い。",
            "The hound is white, but that dog is black.",
            "The hound is white, but that hound is black.",
        ),
        (
            ("打ち合わせ", "meeting"),
            "The meeting was long.",
            "会議は長かったです。",
            "打ち合わせは長かったです。",
        ),
        (
            ("オーダー", "order"),
            "Thanks for your order.",
            "ご注文をありがとう。",
            "オーダーをありがとう。",
        ),
        (
            ("購入する", "buy", "verb"),
            "I didn't buy a book.",
            "本を買わなかった。",
            "本を購入しなかった。",
        ),
        (
            ("閲覧する", "read", "verb"),
            "Please read this file.",
            "このファイルを読んでね。",
            "このファイルを閲覧してね。",
        ),
        (("頼む", "order", "verb"), "The book was ordered.", "本が注文された。", "本が頼まれた。"),
        (
            ("捨てる", "delete", "verb"),
            "The file was deleted.",
            "ファイルが削除された。",
            "ファイルが捨てられた。",
        ),
        (
            ("書類", "file"),
            "Open the file now.",
            "すぐに file を開きなさい。",
            "すぐに書類を開きなさい。",
        ),
    ],
)
def test_a_term_takes_its_place_and_fits_it(project, enforce, term, source, draft, repaired):
    enforce(*term)
    found = best(project, source, draft)
    assert found.text == repaired
    assert found.derivation.origin == "draft"
    (filler,) = found.derivation.variables.values()
    assert (filler.origin, filler.dictionary, filler.entry) == ("dictionary", "Client", term[:2])
    assert filled(found.derivation, "target") == "".join(repaired.split()).lower()
    assert filled(found.derivation, "source") == "".join(source.split()).lower()


def test_two_terms_keep_to_their_own_places(project, enforce):
    enforce("犬", "hound")
    enforce("猫", "feline")
    found = best(project, "犬は猫を見た。", "The cat was seen by the dog.")
    assert found.text == "The feline was seen by the hound."
    dog = found.derivation.variables["X1"]
    assert (found.text[slice(*dog.target_span)], dog.note) == ("hound", "in place of “dog”")
    (undone,) = project.alternatives(found, dog)
    assert undone.candidate.text == "The feline was seen by the dog."


def test_a_term_with_no_sure_place_is_flagged_and_the_draft_left_whole(project, enforce):
    enforce("会議", "assembly")
    found = best(project, "会議は明日です。", "It is tomorrow.", n=5)
    assert found.text == "It is tomorrow."
    assert [f.source_span for f in found.flags if "会議 = assembly" in f.message] == [(0, 2)]


def test_any_enforced_synonym_will_do(project, enforce):
    enforce("会議", "assembly")
    enforce("会議", "session")
    for draft in ("The assembly is long.", "Sessions are long."):
        assert best(project, "会議は長い。", draft).text == draft


@pytest.mark.parametrize("seed", range(3))
def test_a_draft_with_nothing_to_mend_comes_through_as_it_is(project, seed):
    chance = random.Random(seed)
    sources = [
        "雨がやんだ。",
        "「猫が来た。」",
        "1. 窓を拭く。",
        "犬",
        "\n",
        "(明日です。)",
        "<br>",
        "本[1]だ。",
        "…",
    ]
    words = [
        "it",
        "X1",
        "Rain.",
        " ",
        "a",
        "apple",
        '"',
        "“Cat”",
        ",",
        "1.",
        "\n",
        "don't",
        "(ok.)",
    ]
    for _ in range(25):
        source = "雪。" + "".join(chance.choices(sources, k=chance.randint(0, 4))).rstrip()
        draft = " ".join(["Snow.", *chance.choices(words, k=chance.randint(0, 12))]).strip()
        found = best(project, source, draft)
        assert found.text == draft
        assert filled(found.derivation, "target") == "".join(draft.split()).lower()


def test_the_spaces_between_a_drafts_sentences_stay(project):
    draft = "雨がやみました。 猫が家に来ました！　犬も来た。"
    assert best(project, "The rain let up. A cat came home! A dog came too.", draft).text == draft


def test_what_the_user_translated_comes_first_but_a_starter_example_does_not(project):
    source, draft = "会議室はどこですか。", "Where might the meeting room be?"
    found = project.translate(source, draft=draft, n=3).candidates
    assert found[0].text == draft
    assert "Where is the meeting room?" in [each.text for each in found]
    assert [each.score for each in found] == sorted((each.score for each in found), reverse=True)
    project.examples.add(source, "Which way is the meeting room?")
    assert best(project, source, draft).text == "Which way is the meeting room?"
    project.learn("猫が来た。", "Along came a cat.")
    both = best(project, "雨がやんだ。猫が来た。", "The rain let up. The cat came.")
    assert both.text == "The rain let up. Along came a cat."


def test_the_ranker_decides_against_a_close_match(project):
    project.examples.add(
        "この書類は毎週月曜日に会議室で部長に渡してください。",
        "Hand this form to the manager in the meeting room every Monday.",
    )
    source = "この書類は毎週金曜日に会議室で部長に渡してください。"
    found = project.translate(source, draft="Give the boss this paper on Fridays.", n=9).candidates
    assert found[0].text == "Hand this form to the manager in the meeting room every Friday."
    assert best(project, source, "Give the boss this paper on Fridays.").text == found[0].text


def test_a_banned_word_gives_way(project):
    project.phrases.ban("会議", "conference")
    found = best(project, "会議は長かった。", "The conferences were rather long.")
    assert found.text == "The meetings were rather long."


@pytest.mark.parametrize(
    ("source", "draft", "repaired"),
    [
        ("%s を開けません。", "Cannot open % S.", "Cannot open %s."),
        ("Hello, {name}!", "こんにちは、{名前}！", "こんにちは、{name}！"),
        ("Open {file_name} now.", "｛ file_name ｝を開く。", "{file_name}を開く。"),
        ("Use ``os.path`` here.", "ここで「os.path」を使う。", "ここで ``os.path`` を使う。"),
        ("Use :func:`open` here.", "ここで:func:`open`を使う。", "ここで :func:`open` を使う。"),
        (
            "https://example.com/a_b を見る。",
            "See https://example.com/a b.",
            "See https://example.com/a_b.",
        ),
    ],
)
def test_an_altered_placeable_is_put_back(project, source, draft, repaired):
    found = best(project, source, draft)
    assert (found.text, kinds(found) & {"placeable"}) == (repaired, set())
    assert [rule.origin for rule in walk(found.derivation)] == ["draft", "copied"]


LONG = "私は毎朝コーヒーを飲みますが、弟は駅で新聞を買って、電車で会社に行きます。"
LONG_DRAFT = (
    "I drink coffee every morning, but my brother buys a newspaper at the station "
    "and goes to the office by train."
)


@pytest.mark.parametrize(
    ("source", "draft", "expected"),
    [
        (LONG, LONG_DRAFT, set()),
        (LONG, "I drink coffee every morning.", {"dropped_word"}),
        ("私は毎朝コーヒーを飲みます。", LONG_DRAFT, {"added_words"}),
        ("肉は食べないし、魚も買わない。", "I don't eat meat and I don't buy fish.", set()),
        ("肉は食べないし、魚も買わない。", "I don't eat meat and I buy fish.", {"negation"}),
        ("I buy fish.", "魚を買わない。", {"negation"}),
        ("本を25冊買った。", "I bought 52 books.", {"number"}),
        ("%s を開く。", "Open it.", {"placeable"}),
    ],
)
def test_the_checks(project, source, draft, expected):
    found = best(project, source, draft)
    assert (found.text, sorted(f.kind for f in found.flags)) == (draft, sorted(expected))
    assert found.confidence == ("low" if expected else "medium")


def test_a_corrected_word_carries_over_and_the_draft_is_not_stored(project):
    before = project.examples.count()
    shown = best(project, "会議は駅の近くです。", "The meeting is near the station.")
    assert project.examples.count() == before
    project.learn("会議は駅の近くです。", "The huddle is near the station.", shown=shown)
    later = best(project, "長い会議は嫌いだ。", "I really hate long meetings.")
    assert later.text == "I really hate long huddles."
    assert later.derivation.variables["X1"].origin == "learned"
    project.history.undo()
    assert (
        best(project, "長い会議は嫌いだ。", "I hate long meetings.").text == "I hate long meetings."
    )


def test_only_the_mode_best_takes_a_draft(project):
    with pytest.raises(PatmtError, match="Only the mode best"):
        project.translate("猫", draft="cat", mode="hybrid")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_a_file_of_drafts(run, enforce, tmp_path, encoding):
    enforce("打ち合わせ", "meeting")
    (tmp_path / "drafts").write_bytes("その会議は長かったのです。\r\n\r\n\r\n".encode(encoding))
    lines = "The meeting was long.\n\nPlease open the file.\n"
    output = run("translate --drafts drafts", input=lines).stdout
    assert output == "その打ち合わせは長かったのです。\n\nファイルを開いてください。\n"
    first = json.loads(run("translate --drafts drafts --json", input=lines).stdout.split("\n")[0])
    assert first["candidates"][0]["derivation"]["origin"] == "draft"


def test_drafts_that_do_not_fit_the_input_are_an_error(run, tmp_path):
    assert "does not exist" in run("translate --drafts drafts 猫", 1).stderr
    (tmp_path / "drafts").write_text("a cat\na dog\n")
    assert "2 lines and the input has 1" in run("translate --drafts drafts 猫", 1).stderr


def test_the_command_learn_sees_what_was_corrected_in_a_draft(run, tmp_path):
    """patmt's own word is the translator's, so only the draft shows that it was corrected."""
    (tmp_path / "drafts").write_text("The conference is near the station.\n")
    run("translate --drafts drafts 会議は駅の近くです。")
    run("learn 会議は駅の近くです。 'The meeting is near the station.'")
    (tmp_path / "drafts").write_text("I hate long conferences.\n")
    assert run("translate --drafts drafts 長い会議は嫌いだ。").stdout == "I hate long meetings.\n"
