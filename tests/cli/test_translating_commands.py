import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from patmt_engine.cli import patmt

PAIRS = (
    "彼はチーズが好きです。\tHe likes cheese.\nワインは米から作られる。\tWine is made from rice.\n"
)


@pytest.fixture(autouse=True)
def _in_project(project, monkeypatch):
    monkeypatch.setenv("PATMT_PROJECT", str(project.folder))


def piped(text, *options):
    return CliRunner().invoke(patmt, ["translate", *options], input=text, catch_exceptions=False)


def test_each_line_gets_one_line_in_its_own_direction():
    result = piped("彼はチーズが好きです。\r\n\nHe likes cheese.")
    assert result.stdout == "He likes cheese.\n\n彼はチーズが好きです。\n"
    assert (result.exit_code, result.stderr) == (0, "")


def test_a_translation_with_a_line_break_stays_on_its_line(project):
    project.examples.add("一行目と二行目", "one\ntwo")
    assert piped("一行目と二行目\n").stdout == "one two\n"


def test_json_has_ranked_candidates(run):
    result = json.loads(run("translate ワインは米から作られる。 -n 3 --json").stdout)
    assert result["source"] == "ワインは米から作られる。"
    assert len(result["candidates"]) == 3
    assert result["candidates"][0]["derivation"]["origin"] == "example"


def test_finding_nothing_is_an_empty_line_and_no_failure(run):
    result = run("translate 珊瑚礁が白化した。 --mode handmade")
    assert result.stdout == "\n"
    assert "handmade" in result.stderr


def test_an_overlong_line_is_refused_by_number_and_the_rest_is_translated():
    result = piped("山と川" * 20_000 + "\n彼はチーズが好きです。\n")
    assert (result.exit_code, result.stdout) == (1, "\nHe likes cheese.\n")
    assert "Line 1" in result.stderr


def test_import_train_evaluate_tune(run):
    Path("pairs.tsv").write_text(PAIRS, "utf-8")
    figures = json.loads(run("evaluate pairs.tsv --json").stdout)
    assert (figures["bleu"], figures["chrf"], figures["coverage"]) == (100, 100, 1)
    assert 0 < figures["ms_p50"] <= figures["ms_p95"]
    assert "unchanged" in run("tune pairs.tsv").stdout
    assert "train" in run("import pairs.tsv").stderr
    assert "495 examples" in run("train").stderr
    assert "missing.tsv" in run("evaluate missing.tsv", 1).stderr
