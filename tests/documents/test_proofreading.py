import pytest

from patmt_engine import Documents

SOURCES = {"en": "私は写真を撮ります。", "ja": "Open the settings."}


def slips(project, target, to="en", source=None):
    file = Documents(project).paste(source or SOURCES[to], to=to)
    file.edit(file.segments[0], target)
    found = (each for each in file.check() if each.check in ("spelling", "typography"))
    return [target[slice(*each.target_span)] for each in found]


@pytest.mark.parametrize(
    ("to", "target", "flagged"),
    [
        ("en", "I take evrey photo. Teh end.", ["evrey", "Teh"]),
        ("en", "I analyse, organize and centre my favourite colour's runtime.", []),
        ("en", "I didn’t see Kiyomizu at example.com or foo_barr.", []),
        ("en", "I take  photos , and videos,too.", ["  ", " ", ","]),
        ("en", "I take the the photos（daily).", ["the the", "（"]),
        ("en", "we take (photos", ["(", "s", "we"]),
        ("ja", "「設定」を開きます (任意）。", []),
        ("ja", "ｾｯﾃｲをを開き, 閉じます。。", ["。。", "ｾｯﾃｲ", ",", "をを"]),
        ("ja", "「設定を開きます", ["「", "す"]),
    ],
)
def test_slips_are_found_where_they_are(project, to, target, flagged):
    assert slips(project, target, to) == flagged


def test_words_of_memories_and_dictionaries_pass_but_a_confirmed_slip_does_not(project):
    project.phrases.add("硯箱", "suzuribako case")
    project.examples.add("茶室です。", "It is a chashitsu.")
    project.learn("毎日です。", "It is evrey day.")
    assert slips(project, "A suzuribako is in evrey chashitsu.") == ["evrey"]


def test_a_dismissed_finding_stays_away_until_its_words_change(project):
    file = Documents(project).paste("猫が3匹います。犬がいます。")
    file.edit(file.segments[0], "There are 4 moggeez.")
    file.edit(file.segments[1], "Moggeez are dogs.")
    file.dismiss((file.segments[0], each) for each in file.check(file.segments[:1]))
    file.edit(file.segments[0], "Now there are 4 moggeez.")
    assert Documents(project).get(file.id).check() == []
    file.edit(file.segments[0], "There are 5 moggeez.")
    assert [each.check for each in file.check()] == ["number"]
    file.restore_findings()
    assert [each.check for each in file.check()] == ["number", "spelling", "spelling"]
