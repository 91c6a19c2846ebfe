"""HTML as people and programs write it."""

import pytest

from tests.documents.samples import export, read, sources, translated


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<P CLASS=a>Fish &amp;\n  chips<p>Tea", ["Fish & chips", "Tea"]),
        ("<p>長い\n  文です。</p>", ["長い文です。"]),
        ("<li><a href='/'>Home</a> | <a href=b>About us</a></li>", ["Home", "About us"]),
        ("<p>See <a>this</a> or <a>that</a>.</p>", ["See ‹1›this‹/1› or ‹2›that‹/2›."]),
        ("<p>Call <code>a &lt; <b>b</b></code> now.</p>", ["Call ‹1:a < b› now."]),
        ('<p>Buy <span translate="no">Blue Sky</span>.</p>', ["Buy ‹1:Blue Sky›."]),
        ('<div class="a notranslate"><div>No</div>No</div><p>Yes', ["Yes"]),
        ('<p translate="no">No<p>Yes', ["Yes"]),
        ("<script>if (a<b) x='<p>No'</script><style>p{}</style><pre>No</pre>Yes", ["Yes"]),
        ("Hit <kbd>Alt</kbd>+<kbd>Fn</kbd> + <kbd>C</kbd>.", ["Hit ‹1:Alt+Fn + C›."]),
        ("<p>One<br>Two</p>", ["One", "Two"]),
        ("<p><ruby>傘<rp>(<rt>かさ<rp>)</ruby>を<ruby>買<rt>か</rt></ruby>う</p>", ["傘を買う"]),
        ("<p>500<sup>1</sup>円とH<sub>2</sub>O</p>", ["500‹1:¹›円とH‹2:₂›O"]),
        ("<p>Hi {{ name }}<!-- c -->, <?php a() ?>go</p>", ["Hi ‹1:{{ name }}›‹2/›, ‹3/›go"]),
        ("<![if !lists]><p>a < b</p><![endif]>", ["a < b"]),
        ('<meta name=description content="A &amp; B"><meta name=robots content=all>', ["A & B"]),
        ("<input type=submit value=Send><input value=No placeholder='Name'>", ["Send", "Name"]),
    ],
)
def test_text_is_read_as_a_browser_shows_it(markup, expected):
    assert sources("a.html", markup) == expected


def test_only_translated_text_and_the_language_change():
    page = (
        "<!doctype html>\n<html lang=ja><title>題</title>\n<P class=a>\n  "
        "<a title=説明 href='?a&b'>地図</a>を見る<img alt='絵'>\n</P>"
        "<p>残&#x3059;<img alt=図></html>"
    )
    assert sources("a.html", page) == ["題", "‹1›地図‹/1›を見る", "説明", "絵", "残す", "図"]
    targets = ["T", "See <‹1›maps‹/1›>", 'A "tip"', None, None, "Chart"]
    assert translated("a.html", page, targets) == (
        '<!doctype html>\n<html lang="en"><title>T</title>\n<P class=a>\n  See &lt;<a title="A '
        "&quot;tip&quot;\" href='?a&b'>maps</a>&gt;<img alt='絵'>\n</P><p>残&#x3059;"
        '<img alt="Chart"></html>'
    )


@pytest.mark.parametrize(
    ("head", "written"),
    [
        ("", '<meta charset="UTF-8"/>'),
        ('<meta content="text/html; charset=iso-8859-1">', "charset=UTF-8"),
    ],
)
def test_a_page_in_ascii_declares_the_encoding_of_its_japanese(head, written):
    data = export(read("a.htm", f"<html><head>{head}</head><p>Rain</p>"), ["雨"]).data.decode()
    assert (data.count("charset"), written in data, "<p>雨</p>" in data) == (1, True, True)
