import json

import pytest
from click.testing import CliRunner

from patmt_engine import PatmtError
from patmt_engine.cli.terms import terms

FRAMES = ["{}を点検する。\tInspect the {}.", "{}が止まった。\tThe {} stopped.", "{}は？\tAny {}?"]
PUMP, FAN = ("給水ポンプ", "feed pump"), ("換気扇", "ventilator")


@pytest.fixture
def memory(tmp_path):
    def write(name, *pairs):
        lines = (frame.format(*pair) + "\n" for pair in pairs for frame in FRAMES)
        (tmp_path / name).write_text("".join(lines), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def plant(empty_project, memory):
    empty_project.import_files([memory("pumps.tsv", PUMP), memory("換気.tsv", FAN)])
    return empty_project


def found(project, **options):
    return {each[:2]: each for each in project.expressions.extract(**options)}


def test_one_memory_is_searched_alone(plant):
    assert plant.expressions.memories() == {"pumps.tsv": 3, "換気.tsv": 3}
    assert set(found(plant, memory="PUMPS.tsv")) & {PUMP, FAN} == {PUMP}
    with pytest.raises(PatmtError, match=r'no memory named "x".*"pumps\.tsv"'):
        found(plant, memory="x")


def test_a_memory_includes_what_the_project_had_already_until_it_is_undone(plant, memory):
    plant.import_files(memory("both.tsv", PUMP, ("配管", "pipework")))
    assert plant.expressions.memories()["both.tsv"] == 6
    assert PUMP in found(plant, memory="both.tsv")
    plant.history.undo()
    assert "both.tsv" not in plant.expressions.memories()
    plant.history.redo()
    plant.compact()
    assert plant.expressions.memories() == {"pumps.tsv": 3, "換気.tsv": 3, "both.tsv": 6}


def test_accepted_pairs_are_marked_and_used(plant):
    assert found(plant)[PUMP].dictionary is None
    assert plant.expressions.accept([found(plant)[PUMP], FAN]) == 2
    assert plant.expressions.accept([PUMP]) == 0
    assert found(plant)[PUMP].dictionary == "Expressions"
    assert plant.phrases.count(dictionary="Expressions") == 2
    assert plant.history.undo() == "Accept 2 expressions"
    assert found(plant)[PUMP].dictionary is None


def test_rejected_pairs_stay_away_in_any_spelling(plant, tmp_path):
    assert plant.expressions.reject([("給水ﾎﾟﾝﾌﾟ", "Feed pumps")]) == 1
    assert plant.expressions.reject([PUMP]) == 0
    assert PUMP not in {**found(plant), **found(plant, broad=True)}
    plant.backup(tmp_path / "kept.patmt")
    plant.history.undo()
    assert PUMP in found(plant)
    plant.restore(tmp_path / "kept.patmt")
    plant.compact()
    assert set(found(plant)) & {PUMP, FAN} == {FAN}


def test_a_banned_pair_is_not_offered(plant):
    plant.phrases.ban(*PUMP)
    assert PUMP not in found(plant)


def test_an_edited_expression_takes_the_place_of_the_one_found(plant):
    plant.phrases.add(*PUMP)
    edited = found(plant)[PUMP]._replace(english="feedwater pump")
    assert [each.dictionary for each in plant.expressions.refresh([edited])] == [None]
    plant.expressions.accept([edited], "Plant")
    assert [each.dictionary for each in plant.expressions.refresh([edited])] == ["Plant"]
    assert PUMP not in found(plant)


def test_a_bad_pair_stores_nothing(plant):
    revision = plant.revision
    for decide in (plant.expressions.accept, plant.expressions.reject):
        with pytest.raises(PatmtError, match="English is empty"):
            decide([PUMP, ("弁", " ")])
        assert decide([]) == 0
    assert plant.revision == revision


def test_the_command(plant):
    def run(*arguments):
        result = CliRunner().invoke(terms, [*arguments, "-p", str(plant.folder)])
        assert result.exit_code == 0
        return result.stdout.splitlines()

    plant.phrases.add(*FAN)
    assert {
        "給水ポンプ\tfeed pump\t3\t1.000\t",
        "換気扇\tventilator\t3\t1.000\tMy dictionary",
    } <= set(run())
    assert not any("換気扇" in line for line in run("--new", "--broad"))
    (record,) = map(json.loads, run("--json", "--memory", "pumps.tsv"))
    assert (record["japanese"], record["english"], sorted(record["examples"])) == (*PUMP, [1, 2, 3])
    assert run("--memories") == ["pumps.tsv\t3", "換気.tsv\t3"]


def test_one_pair_needs_no_list_around_it(plant):
    fan = next(each for each in plant.expressions.extract() if each[:2] == FAN)
    assert (plant.expressions.accept(PUMP), plant.expressions.reject(fan)) == (1, 1)
    held = {each[:2]: each.dictionary for each in plant.expressions.extract()}
    assert (held[PUMP], FAN in held) == ("Expressions", False)
