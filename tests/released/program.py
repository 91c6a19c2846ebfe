"""A user's program for version 0.2.0. Never change it to suit a later version.

It works in the current folder, and prints the keys of each command's JSON.
"""

import json
import shlex
from pathlib import Path

from click.testing import CliRunner

import patmt_engine as pe
from patmt_engine.cli import patmt

BREAD, IN_ENGLISH = "パンは小麦から作られる。", "Bread is made from wheat."
PAIRS = [
    ("紙は米から作られる。", "Paper is made from rice."),
    ("私は紙が好きです。", "I like paper."),
]


def translate(project):
    project.prepare(pe.part_of(pe.silent, 0, 1))
    for mode in pe.MODES:
        assert project.translate(BREAD, to="en", mode=mode, n=2, wait=False).source == BREAD
    entry = project.phrases.add("大麦", "bere", pos="noun", note="a kind of barley")
    best = project.translate("パンは大麦から作られる。", n=3).candidates[0]
    assert best.text == "Bread is made from bere."
    assert abs(best.score - sum(each.contribution for each in best.features.values())) < 1e-3
    assert best.confidence in ("low", "medium", "high")
    filler = next(iter(best.derivation.variables.values()))
    assert all(other.candidate.text for other in project.alternatives(best, filler))
    assert project.tree(best) == []
    assert project.phrases.check("大麦", "bere").duplicates
    assert project.phrases.edit(entry.id, english="corn").english == "corn"
    assert project.phrases.remove("大麦", "corn") == 1
    assert project.align(BREAD, IN_ENGLISH).links
    assert project.pair_score("パン", "bread") > project.pair_score("パン", "cat")


def edit(project):
    project.dictionaries.create("Client")
    project.dictionaries.change("Client", new_name="Mill", priority=7, enforced=True)
    assert project.phrases.add_many([("臼", "mortar"), pe.PhrasePair("杵", "pestle")], "Mill") == 2
    assert project.phrases.count(dictionary="Mill") == 2
    assert project.export("mill.csv", "phrases", dictionary="Mill").count == 2
    assert pe.Project.preview("mill.csv").format
    again = project.import_files(["mill.csv"], pe.ImportOptions(kind="phrases"), dictionary="Mill")
    assert (again.added, again.already_there, again.skipped) == (0, 2, ())
    example = project.examples.add(
        "臼は石でできています。", "A mortar is made of stone.", note="new"
    )
    assert [hit.example.id for hit in project.examples.concordance("臼")] == [example.id]
    assert project.examples.delete([example.id]) == 1
    lesson = project.learn("酒は芋から作られる。", "Liquor is made from yams.", to="en")
    assert project.translate(lesson.example.japanese).text == "Liquor is made from yams."
    assert project.history.undo() == project.history.next_redo
    found = project.expressions.extract(broad=True)
    assert project.expressions.occurrences(found[0])
    assert project.expressions.reject(found[:1]) == 1
    assert project.expressions.completer(project.translate(BREAD)).complete("Bre")
    project.backup("trial.backup")
    assert project.restore("trial.backup").is_file()


def translate_files(project):
    Path("in.txt").write_text(f"{BREAD}\n私は猫が好きです。\n", "utf-8")
    assert len(pe.translate_document(project, "in.txt", "out.txt").segments) == 2
    assert Path("out.txt").read_text("utf-8") == f"{IN_ENGLISH}\nI like cats.\n"
    file = pe.Documents(project).open("in.txt")
    file.draft()
    assert file.suggest(file.segments[0]).matches
    file.confirm(file.segments[1], "I adore cats.")
    assert len(file.learn()) == 1
    file.replace(pe.Search("adore", whole_words=True), "love")
    assert all(finding.message for finding in file.check())
    assert pe.TaggedText(file.segments[1].target).plain == "I love cats."
    assert b"I love cats." in file.to_bytes()


def study(project):
    lab = pe.Lab(project)
    assert pe.evaluate(project, PAIRS, to="en", learn=True).coverage == 1
    assert pe.tune(project, PAIRS).pairs_used == 2
    assert lab.explain(BREAD, IN_ENGLISH).winner.text == IN_ENGLISH
    first, second = lab.evaluate(PAIRS, ["best", "automatic"])
    assert lab.significance(first, second).sentences == 2
    judging = lab.start_judging("acceptability", first, name="trial", seed=1)
    assert (judging.name, judging.kind, len(judging.questions())) == ("trial", "acceptability", 2)
    lab.save_weights("en", {weight.name: weight.value for weight in lab.weights("en")})
    lab.reset_weights("en")
    assert lab.words("パン").rows
    assert lab.patterns("小麦").rows
    assert lab.steps(1).word_pairs.rows


def run(line):
    result = CliRunner().invoke(patmt, [*shlex.split(line), "-p", "trial"], catch_exceptions=False)
    assert result.exit_code == 0, (line, result.output)
    return result.stdout


def keys(value, path):
    """Features and variables are named freely, and a filler has the keys of any derivation."""
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            if path.endswith(".variables"):
                yield from keys(item, path.removesuffix(".variables"))
            else:
                yield (inner := f"{path}.{'*' if path.endswith('.features') else key}")
                yield from keys(item, inner)


def use_the_commands():
    Path("pairs.tsv").write_text("".join(f"{ja}\t{en}\n" for ja, en in PAIRS), "utf-8")
    run("import pairs.tsv --as examples --format tsv --columns 1,2 --no-header")
    run("undo")
    run("phrases add 臼 quern --dictionary Mill --pos noun")
    run("dictionaries change Mill --priority 200 --on --enforce")
    run("export all.tmx --as examples")
    run("train")
    assert run(f"translate {BREAD} --to en --mode best") == f"{IN_ENGLISH}\n"
    found = set()
    for name, arguments in {
        "translate": "パンは臼から作られる。 -n 3",
        "explain": f"{BREAD} 'Bread is made from zinc.'",
        "evaluate": "pairs.tsv",
        "terms": "--broad",
        "terms --memories": "",
        "phrases search": "臼",
        "dictionaries list": "",
        "examples search": "パン",
        "examples concordance": "パン",
    }.items():
        if name == "terms --memories":
            run("import pairs.tsv --as examples")
        for line in run(f"{name} {arguments} --json").splitlines():
            found.update(keys(json.loads(line), name))
    return sorted(found)


if __name__ == "__main__":
    with pe.Project.create("trial", "sample") as trial:
        for task in (translate, edit, translate_files, study):
            task(trial)
    print(json.dumps(use_the_commands()))
