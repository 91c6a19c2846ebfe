import pytest

from patmt_engine import PatmtError, PhrasePair


def found(store, key, language="ja"):
    return [(m.entry.japanese, m.entry.english) for m in store.lookup([key], language)]


def test_a_pair_goes_into_the_enforced_own_dictionary(empty_project, store):
    entry = empty_project.phrases.add(" 犬 ", "dog\n", pos="noun", note="a pet")
    assert entry[1:5] == ("犬", "dog", "noun", "a pet")
    assert (entry.dictionary, entry.enforced) == ("My dictionary", True)
    assert store.lookup(["犬", "猫"], "ja") == [("犬", entry, False)]
    assert store.lookup(["dog"], "en") == [("dog", entry, False)]
    assert store.lookup(["dog"], "ja") == []


@pytest.mark.parametrize(
    ("written", "key"),
    [
        ("ﾃﾞｰﾀ･ﾍﾞｰｽ", "データ・ベース"),
        ("9時\uff5e5時", "9時~5時"),
        ("ＣＰＵ 温度", "cpu温度"),
        ("か\u3099っこう", "がっこう"),
        ("前半\0後半", "前半\0後半"),
        ('"%_\\u0000', '"%_\\u0000'),
    ],
)
def test_text_is_stored_as_written_and_matched_folded(empty_project, store, written, key):
    empty_project.phrases.add(written, "x")
    assert found(store, key) == [(written, "x")]
    assert [entry.japanese for entry in empty_project.phrases.search(key)] == [written]


def test_readings_and_variants_match_until_the_word_is_changed(empty_project, store):
    empty_project.phrases.add_many(
        [PhrasePair("林檎", "apple", reading="りんご", variants=("苹果",))]
    )
    assert [m.by_variant for m in store.lookup(["林檎", "りんご", "苹果"], "ja")] == [
        False,
        True,
        True,
    ]
    empty_project.phrases.edit(1, english="an apple")
    assert found(store, "苹果") == [("林檎", "an apple")]
    empty_project.phrases.edit(1, japanese="梨")
    assert store.lookup(["林檎", "りんご", "苹果"], "ja") == []
    empty_project.history.undo()
    assert found(store, "りんご") == [("林檎", "an apple")]


def test_a_pattern_is_filed_under_its_longest_literal(empty_project, store):
    assert empty_project.phrases.add("X1にX2をお願いします", "X2 for X1, please").is_pattern
    assert len(found(store, "をお願いします")) == len(found(store, ", please", "en")) == 1
    assert list(store.dictionary_pairs()) == []
    assert empty_project.phrases.remove("X1にX2をお願いします", "X2 for X1, please") == 1


@pytest.mark.parametrize(
    ("japanese", "english", "cause"),
    [
        (" ", "dog", "Japanese is empty"),
        ("犬", "", "English is empty"),
        ("X1とX2", "X1 and X3", "X2"),
        ("X1をください", "give me", "X1"),
        ("犬\udcff", "dog", "Unicode"),
        pytest.param("犬" * 40_000, "dog", "at most", id="long"),
    ],
)
def test_a_bad_pair_is_refused_with_its_cause(empty_project, japanese, english, cause):
    phrases = empty_project.phrases
    assert cause in phrases.check(japanese, english).problem
    with pytest.raises(PatmtError, match=cause):
        phrases.add(japanese, english)
    with pytest.raises(PatmtError, match=f"Pair 2: .*{cause}"):
        phrases.add_many([("猫", "cat"), (japanese, english)], "new")
    assert (phrases.count(), len(empty_project.dictionaries.all())) == (0, 1)


def test_adding_a_pair_again_keeps_one_entry_and_takes_the_note(empty_project):
    first = empty_project.phrases.add("犬", "dog", pos="noun")
    revision = empty_project.revision
    assert empty_project.phrases.add("犬", "dog") == first
    assert empty_project.revision == revision
    assert empty_project.phrases.add("犬", "dog", note="pet") == first._replace(note="pet")


def test_a_repeated_pair_is_kept_only_if_it_says_something_new(empty_project):
    pairs = [
        PhrasePair("本", "book", "noun", "paper"),
        PhrasePair("本", "book"),
        PhrasePair("本", "book", "noun", "paper"),
        PhrasePair("本", "book", "noun", "ledger"),
        PhrasePair("本", "Book"),
        PhrasePair("本", "book", common=True),
        PhrasePair("本", "book", variants=("夲",)),
    ]
    assert empty_project.phrases.add_many(pairs) == 5
    assert empty_project.phrases.add_many(pairs) == 0
    assert empty_project.phrases.add_many(pairs, "other") == 5


def test_check_tells_duplicates_from_conflicts(empty_project):
    phrases = empty_project.phrases
    same, other = phrases.add("データ", "Data"), phrases.add("データ", "figures", dictionary="b")
    check = phrases.check("ﾃﾞｰﾀ", "data")
    assert (check.problem, check.duplicates, check.conflicts) == ("", (same,), (other,))
    assert phrases.check("データ", "Data", ignoring=same.id).duplicates == ()


def test_remove_prefers_the_exact_spelling_and_stays_in_its_dictionary(empty_project):
    phrases = empty_project.phrases
    phrases.add_many([("アップル", "Apple"), ("アップル", "apple")])
    phrases.add("アップル", "apple", dictionary="fruit")
    assert phrases.remove("アップル", "apple") == 1
    assert [entry.english for entry in phrases.search(dictionary="My dictionary")] == ["Apple"]
    assert phrases.remove("ｱｯﾌﾟﾙ", "APPLE") == 1
    assert [entry.dictionary for entry in phrases.search()] == ["fruit"]


def test_editing_a_deleted_pair_says_so(empty_project):
    entry = empty_project.phrases.add("犬", "dog")
    assert empty_project.phrases.delete([entry.id, entry.id, 999]) == 1
    with pytest.raises(PatmtError, match="deleted"):
        empty_project.phrases.edit(entry.id, english="hound")


def test_a_ban_hides_a_pair_however_it_is_spaced(empty_project, store):
    phrases = empty_project.phrases
    phrases.add_many([("米", "rice"), ("米", "America"), ("X1をお願いします", "X1, please")])
    assert phrases.ban("米", "america")
    assert not phrases.ban("米", "America")
    phrases.ban("X1 を お 願い し ます", "X1 , please")
    assert found(store, "米") == [("米", "rice")]
    assert found(store, "をお願いします") == found(store, "america", "en") == []
    assert list(store.dictionary_pairs()) == [("米", "rice", 0)]
    assert store.bans() == phrases.banned()
    assert phrases.unban("X1をお願いします", "X1, please")
    assert len(found(store, "をお願いします")) == 1


def test_adding_a_banned_pair_lifts_the_ban_in_the_same_step(empty_project):
    empty_project.phrases.ban("米", "rice")
    empty_project.phrases.add("米", "rice")
    assert empty_project.phrases.banned() == []
    empty_project.history.undo()
    assert empty_project.phrases.banned() == [("米", "rice")]


def test_dictionary_settings_reach_the_translator(empty_project, store):
    empty_project.phrases.add("米", "rice")
    empty_project.phrases.add("米", "US", dictionary="News")
    assert [english for _, english in found(store, "米")] == ["rice", "US"]
    empty_project.dictionaries.change("news", priority=200, enforced=True, new_name="Press")
    assert store.lookup(["米"], "ja")[0].entry[-3:] == ("Press", True, 200)
    empty_project.dictionaries.change("Press", enabled=False)
    assert found(store, "米") == [("米", "rice")]
    assert empty_project.phrases.count("米") == 2


def test_dictionary_names_are_distinct_and_must_exist(empty_project):
    empty_project.dictionaries.create("Law")
    with pytest.raises(PatmtError, match="already"):
        empty_project.dictionaries.create("ＬＡＷ")
    with pytest.raises(PatmtError, match="already"):
        empty_project.dictionaries.change("Law", new_name="my dictionary")
    with pytest.raises(PatmtError, match="needs a name"):
        empty_project.dictionaries.create(" ")
    with pytest.raises(PatmtError, match=r'no dictionary named "Lore".*"Law"'):
        empty_project.phrases.search(dictionary="Lore")


def test_the_own_dictionary_may_be_renamed_or_deleted(empty_project):
    empty_project.dictionaries.change("My dictionary", new_name="私の辞書")
    assert empty_project.phrases.add("犬", "dog").dictionary == "私の辞書"
    empty_project.dictionaries.delete("私の辞書")
    assert empty_project.phrases.add("猫", "cat").enforced
    assert [(d.name, d.size) for d in empty_project.dictionaries.all()] == [("My dictionary", 1)]


def test_lookup_takes_any_number_of_keys_and_broken_text(empty_project, store):
    empty_project.phrases.add("7", "seven")
    assert len(store.lookup(["\ud800", *map(str, range(40_000))], "ja")) == 1
    assert store.lookup([], "en") == []
