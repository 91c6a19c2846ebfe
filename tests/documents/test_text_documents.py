"""Plain text, Markdown and subtitles, as people write them."""

from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from patmt_engine import PatmtError
from patmt_engine.documents.segmenting import join_segments, needs_translation, split_segment
from tests.documents.samples import export, read, sources, translated


def test_text_keeps_blank_lines_bullets_indents_and_tabs():
    text = "お知らせ\n\n\n  1. 雨です。寒いです。 \n・品名\t数\n2024\n"
    assert sources("a.txt", text) == ["お知らせ", "雨です。", "寒いです。", "品名", "数"]
    assert (
        translated("a.txt", text, ["News", "Rain.", "Cold.", "Item", None])
        == "News\n\n\n  1. Rain. Cold. \n・Item\t数\n2024\n"
    )


def test_wrapped_text_is_joined_and_wrapped_again():
    text = (
        "Opening Hours\n"
        "The reading room on the second floor is open to\n"
        "Members on weekdays. Bring your card when you\n"
        "come.\n"
    )
    assert sources("a.txt", text) == [
        "Opening Hours",
        "The reading room on the second floor is open to Members on weekdays.",
        "Bring your card when you come.",
    ]
    assert translated("a.txt", text, [None, "あ" * 23 + "。", "いい。"]).splitlines() == [
        "Opening Hours",
        "あ" * 22,
        "あ。いい。",
    ]


def test_wrapped_japanese_is_joined_without_a_space():
    text = "二階の閲覧室は平日の午前九時から午後五時まで利用\nできます。\n"
    assert sources("a.txt", text) == [text.replace("\n", "")]


def test_a_list_of_long_lines_is_not_taken_for_a_paragraph():
    lines = [
        "Replace the filter in the upstairs air conditioner",
        "Order more paper for the printer",
    ]
    assert sources("a.txt", "\n".join(lines)) == lines


def test_joining_keeps_both_targets_and_stops_at_a_paragraph():
    document = read("a.md", "雨です。**寒い**ね。\n\n次です。")
    first, second, third = document.segments
    joined = join_segments(
        document, replace(first, target="Rain."), replace(second, target="So ‹1›cold‹/1›.")
    )
    assert (joined.source, joined.target, joined.state) == (
        "雨です。‹1›寒い‹/1›ね。",
        "Rain. So ‹1›cold‹/1›.",
        "draft",
    )
    with pytest.raises(PatmtError, match="same paragraph"):
        join_segments(document, second, third)
    with pytest.raises(PatmtError, match="between two words"):
        split_segment(document, first, 0)


@pytest.mark.parametrize(
    ("text", "to"),
    [
        ("Blue Harbor Cafeで昼食", "en"),
        ("The word 猫 means a cat.", "ja"),
        ("https://example.org/a", None),
        ("‹1:ls› 12", None),
    ],
)
def test_only_text_in_the_source_language_needs_translation(text, to):
    assert [each for each in ("en", "ja") if needs_translation(text, each)] == [to] * bool(to)


GUIDE = """\
---
title: Not this
---
# Getting started {#start}

Run `make all. Then` to **build _the_ tool**, as [the guide](a_(b).md "T") and
[notes] explain.[^1] See <https://example.org>.

> [!NOTE]
> - [ ] First line\\
>   Second line

```sh
echo "Not this"
```

    Nor this

| Name | Use \\| aim |
| --- | --- |
| `x` | ![A cat](c.png) |

<div align="center">
  <p>Fish &amp; <b>chips</b></p><script>not("this")</script>
</div>

$$
not this
$$

[notes]: https://example.org/notes
[^1]: Footnote
"""


def test_markdown_gives_only_its_prose():
    assert sources("a.md", GUIDE) == [
        "Getting started",
        "Run ‹1:make all. Then› to ‹2›build ‹3›the‹/3› tool‹/2›, as ‹4›the guide‹/4› and "
        "‹5›notes‹/5› explain.",
        "See ‹1:<https://example.org>›.",
        "First line",
        "Second line",
        "Name",
        "Use | aim",
        "A cat",
        "Fish & ‹1›chips‹/1›",
        "Footnote",
    ]


def test_markdown_renders_the_same_when_each_target_is_its_source():
    def rendered(text):
        return MarkdownIt("commonmark").enable("table").render(text).split()

    assert rendered(translated("a.md", GUIDE, sources("a.md", GUIDE))) == rendered(GUIDE)


@pytest.mark.parametrize(
    ("text", "target", "html"),
    [
        ("a _b_ c", "あ‹1›い‹/1›う", "あ<em>い</em>う"),
        ("a **b** c", "あ‹1›「い」‹/1›う", "あ <strong>「い」</strong> う"),
        ("あ**「い」**う", "a‹1› b ‹/1›c", "a <strong>b</strong> c"),
        ("a ***b*** c", "‹1›‹2›あ‹/2›‹/1›い", "<em><strong>あ</strong></em>い"),
        ("a *b* c", "あ", "あ"),
        ("a **b** **c**", "‹2›あ‹/2›‹1›い‹/1›", "<strong>あ</strong> <strong>い</strong>"),
        ("あ[い](u)う", "a!‹1›b]‹/1›", 'a!<a href="u">b]</a>'),
        ("あ", "1. a", "1. a"),
        ("あ", "# a\n\n- b", "# a - b"),
        ("あ", "<b> &amp;", "&lt;b&gt; &amp;amp;"),
    ],
)
def test_markdown_means_what_the_target_shows(text, target, html):
    assert MarkdownIt().render(translated("a.md", text, [target])) == f"<p>{html}</p>\n"


def test_formatting_may_span_sentences():
    text = "雨で**寒い。風も**強い。*皆です。全部です。*"
    assert sources("a.md", text) == ["雨で‹1›寒い。", "風も‹/1›強い。", "皆です。", "全部です。"]
    assert (
        translated("a.md", text, ["So ‹1›cold.", "Wind‹/1› too.", "All.", "Each."])
        == "So **cold. Wind** too. *All. Each.*"
    )


CUES = (
    "0\n00:00:01,000 --> 00:00:02,500 X1:40\n{\\an8}<i>明日の朝は\n早く起きます</i>\n\n\n"
    "1\n00:00:03,000 --> 00:00:04,000\n- 誰？\n- 私です\n"
    "2\n00:00:05,000 --> 00:00:06,000\n42"
)


def test_cues_are_joined_but_speakers_are_not():
    segments = read("a.srt", CUES).segments
    assert [segment.source for segment in segments] == ["明日の朝は早く起きます", "誰？", "私です"]
    assert segments[0].note == "00:00:01,000 → 00:00:02,500"


def test_cues_keep_times_and_styles_and_fit_two_lines():
    targets = ["Tomorrow morning, I will get up very early indeed", "Who?", "It's\n\nme"]
    assert translated("a.srt", CUES, targets) == (
        "0\n00:00:01,000 --> 00:00:02,500 X1:40\n"
        "{\\an8}<i>Tomorrow morning,\nI will get up very early indeed</i>\n\n\n"
        "1\n00:00:03,000 --> 00:00:04,000\n- Who?\n- It's\nme\n"
        "2\n00:00:05,000 --> 00:00:06,000\n42"
    )


@pytest.mark.parametrize(
    "lines",
    [
        ["第三四半期の売上と今後の見通しについてのご報告", "今日は雨です。"],
        ["第三四半期の売上と今後の見通しについてのご報告", "この表を見てください。"],
        ["Annual Report of the Northern Sales Division", "Profits rose."],
        ["What to do when the printer will not start up", "The cable may be loose."],
    ],
)
def test_a_long_heading_is_not_joined_to_the_line_below(lines):
    assert sources("a.txt", "\n".join(lines)) == lines


@pytest.mark.parametrize("marker", ["a) ", "(b) ", "A. ", "(iv) ", "II. ", "1.2 ", "２．１　"])
def test_letters_and_section_numbers_stay_out_of_the_segment(marker):
    assert translated("a.txt", f"{marker}Spare parts", ["予備品"]) == f"{marker}予備品"


@pytest.mark.parametrize("text", ["J. K. Lee came.", "2.5 GB is enough", "1.5 倍になった。"])
def test_initials_and_quantities_are_no_markers(text):
    assert sources("a.txt", text) == [text]


def test_numbering_and_notes_are_spaced_for_english():
    text = "１．準備\n（２）洗う。※冷水で\n３．未訳"
    assert (
        translated("a.txt", text, ["Prepare", "Wash.", "Cold", None])
        == "1. Prepare\n(2) Wash. ※Cold\n３．未訳"
    )


def test_emoji_names_and_options_are_not_for_translating():
    assert sources("a.md", "Well done :tada: at 10:30:15") == ["Well done ‹1::tada:› at 10:30:15"]
    assert sources("a.po", 'msgid "Use -a, --all here"') == ["Use ‹1:-a›, ‹2:--all› here"]


@pytest.mark.parametrize(
    "front",
    [
        "---\n---",
        "---\n\n---",
        "---\n\nlayout: post\ntags:\n- a dog\n---",
        "--- \n# A comment\nlayout: post\n...",
        "\n---\nlayout: post\n---",
        "---json\n\nnull\n---",
        '+++\n\nlayout = "post"\n+++',
        "+++\n+++",
        ';;;\n"layout": "post"\n;;;',
        '{\n"layout": "post",\n\n"nested": {\n}\n}',
    ],
)
def test_front_matter_in_every_form_is_left_alone(front):
    text = f"{front}\n\n# 犬\n\n---\n\n猫です。\n".replace("\n", "\r\n")
    assert translated("a.md", text, ["Dog", "A cat."]) == text.replace("犬", "Dog").replace(
        "猫です。", "A cat."
    )


def test_text_between_two_rules_is_no_front_matter():
    assert sources("a.md", "---\n\n# Dog\n\nIt barks: woof.\n\n---\n") == ["Dog", "It barks: woof."]


def test_a_title_in_front_matter_is_reported():
    (warning,) = export(read("a.md", '---\ntitle: "私の犬"\n---\n猫です。\n'), ["A cat."]).warnings
    assert "front matter, such as “私の犬”" in warning


@pytest.mark.parametrize(
    ("cue", "read_as", "written"),
    [
        ("-犬です\n-猫です", ["犬です", "猫です"], "-Dog\n-Cat"),
        ("<i>－ 犬です</i>\n‐3匹です", ["犬です", "3匹です"], "<i>－ Dog</i>\n‐Cat"),
        ("-犬です。 -猫です。", ["犬です。", "猫です。"], "-Dog -Cat"),
        ("犬です\\N猫です", ["犬です", "猫です"], "Dog\\NCat"),
        ("-犬です\\N-猫です", ["犬です", "猫です"], "-Dog\\N-Cat"),
        ("寒い。\n-5度です", ["寒い。", "-5度です"], "Dog\nCat"),
    ],
)
def test_speakers_dashes_and_line_breaks_stay_in_place(cue, read_as, written):
    head = "1\n00:00:01,000 --> 00:00:03,000\n"
    assert sources("a.srt", head + cue) == read_as
    assert translated("a.srt", head + cue, ["Dog", "Cat"]) == head + written
