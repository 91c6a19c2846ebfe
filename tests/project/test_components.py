"""A model for each memory. The limits are lowered, so that small memories count as large."""

import json
import random

import pytest

from patmt_engine import resource_path
from patmt_engine.project import ranker_fitting, training, training_plan

THINGS = {"弁": "valve", "蓋": "lid", "扉": "door", "窓": "window", "箱": "box", "袋": "bag"}
COLOURS = {"赤い": "red", "青い": "blue", "白い": "white", "黒い": "black", "古い": "old"}
NEW = "技師は黒い袋を点検する。"


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    for module in (training, training_plan):
        monkeypatch.setattr(module, "OWN_COMPONENT", 20)


def client_pairs(verb):
    return [
        (f"技師は{colour}{thing}を点検する。", f"The engineer {verb} the {adjective} {noun}.")
        for colour, adjective in COLOURS.items()
        for thing, noun in THINGS.items()
        if f"技師は{colour}{thing}を点検する。" != NEW
    ]


def add_memory(project, name, pairs):
    path = project.folder / f"{name}.tsv"
    path.write_text("".join(f"{japanese}\t{english}\n" for japanese, english in pairs), "utf-8")
    project.import_files(path, memory=name)


def components(project):
    return json.loads((project.folder / "model" / "current.json").read_text())["components"]


@pytest.fixture
def clients(project):
    add_memory(project, "A", client_pairs("inspects"))
    add_memory(project, "B", client_pairs("audits"))
    project.train()
    return project


def test_a_memory_that_is_switched_off_contributes_nothing_at_once(clients):
    before = components(clients)
    for off, on, word, other in (("A", "B", "audit", "inspect"), ("B", "A", "inspect", "audit")):
        clients.memories.change(on, enabled=True)
        clients.memories.change(off, enabled=False)
        texts = [each.text for each in clients.translate(NEW, n=20).candidates]
        assert texts[0] == f"The engineer {word}s the black bag."
        assert not [text for text in texts if other in text]
    assert components(clients) == before


def test_the_memory_of_the_higher_priority_gives_the_wording(clients):
    for first, second, word in (("A", "B", "inspects"), ("B", "A", "audits")):
        clients.memories.change(first, priority=90)
        clients.memories.change(second, priority=40)
        assert word in clients.translate(NEW).text
        assert word in clients.translate("彼は箱を点検する。").text


def test_a_memory_of_another_field_leaves_everyday_sentences_alone(project):
    sentences = ["彼はチーズが好きです。", "ワインは米から作られる。", "He likes cheese."]
    before = [project.translate(each).text for each in sentences]
    add_memory(project, "A", client_pairs("inspects"))
    project.train()
    assert [project.translate(each).text for each in sentences] == before


def test_training_keeps_the_memories_that_did_not_change(clients):
    before = [entry[0] for entry in components(clients)]
    clients.examples.add("技師は帰る。", "The engineer leaves.", memory="B")
    clients.train()
    kept = [entry[0] in before for entry in components(clients)]
    assert kept[:3] == [True, True, False]
    assert "audits" in " ".join(each.text for each in clients.translate(NEW, n=20).candidates)


def test_an_erased_memorys_words_leave_the_model(clients):
    clients.memories.delete("B")
    assert "audit" not in clients.translate(NEW).text
    clients.compact()
    clients.train()
    files = (clients.folder / "model").glob("*.arrays")
    assert not [path for path in files if b"audits" in path.read_bytes()]


def test_small_memories_share_a_model_and_one_can_still_be_switched_off(project):
    add_memory(project, "A", client_pairs("inspects")[:12])
    add_memory(project, "B", client_pairs("audits")[:12])
    project.train()
    assert [len(entry[2]) for entry in components(project)] == [1, 2]
    project.memories.change("A", enabled=False)
    assert not [each for each in project.translate(NEW, n=20).candidates if "inspect" in each.text]
    project.memories.change("A", enabled=True)
    project.memories.change("B", enabled=False)
    assert "inspects" in project.translate(NEW).text


def test_a_very_large_memory_is_trained_in_parts_that_serve_together(project, monkeypatch):
    monkeypatch.setattr(training_plan, "_CHARACTERS", 2_500)
    project.train()
    assert sum(bool(entry[3]) for entry in components(project)) >= 3
    assert project.translate("彼はチーズが好きです。").text == "He likes cheese."


def test_training_fits_the_ranker_to_pairs_that_it_held_out(empty_project, monkeypatch):
    monkeypatch.setattr(training_plan, "FEWEST_TO_FIT", 100)
    monkeypatch.setattr(training_plan, "_BLOCK", 3)
    monkeypatch.setattr(ranker_fitting, "_FEWEST_PAIRS", 20)
    lines = resource_path("sample/examples.tsv").read_text("utf-8").splitlines()
    pairs = [line.split("\t") for line in random.Random(0).sample(lines, 300)]
    add_memory(empty_project, "A", pairs)
    steps = []
    empty_project.train(lambda step, done: steps.append(step))
    rankings = components(empty_project)[0][4]
    assert {"final", "search", "confidence"} <= rankings["en"].keys() & rankings["ja"].keys()
    assert any(step.startswith("Fitting") for step in steps)
    for japanese, english in pairs[::7]:  # Held-out pairs are matches like any other.
        assert english in [each.text for each in empty_project.translate(japanese, n=5).candidates]
    steps.clear()
    empty_project.train(lambda step, done: steps.append(step))
    assert not any(step.startswith("Fitting") for step in steps)
