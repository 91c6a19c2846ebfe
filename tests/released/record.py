"""Made the files in `0.2.0/`. All text in them is model-written.

    PYTHONPATH=CHECKOUT_OF_THE_RELEASE python tests/released/record.py

Run it once for each release, and never record an earlier one again with later code.
"""

import bz2
import gzip
import json
import os
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from contextlib import chdir, closing
from pathlib import Path

import numpy as np
from contents import contents, undoable
from interface import listing

import patmt_engine as pe

HERE = Path(__file__).resolve().parent
PUMPS = """\
ポンプを停止する。\tStop the pump.
ポンプを交換する。\tReplace the pump.
給水ポンプを点検する。\tInspect the feed pump.
給水ポンプを清掃する。\tClean the feed pump.
"""
VALVES = {"弁を点検する。": "Inspect the valve.", "ポンプを停止する。": "Stop the pump."}
GLOSSARY = "Japanese,English,Note\n弁,valve,not petal\nポンプ,pump,\n配管,piping,\n"
TUNING = [
    ("紙は米から作られる。", "Paper is made from rice."),
    ("彼は犬が好きです。", "He likes dogs."),
    ("彼女はパンが好きです。", "She likes bread."),
    ("この箱は木でできています。", "This box is made of wood."),
    ("弁を交換する。", "Replace the valve."),
    ("配管を清掃する。", "Clean the piping."),
]


def add_starter_data(project):
    files = {
        "JMdict_e.gz": "<JMdict><entry><r_ele><reb>ねじ</reb></r_ele>"
        "<sense><gloss>screw</gloss></sense></entry></JMdict>",
        "per_language/jpn/jpn-eng_links.tsv.bz2": "1\t11\n2\t12\n",
        "per_language/jpn/jpn_sentences.tsv.bz2": "1\tjpn\tねじが緩い。\n2\tjpn\tねじを締めた。\n",
        "per_language/eng/eng_sentences.tsv.bz2": "11\teng\tThe screw is lose.\n"
        "12\teng\tI tightened the screw.\n",
    }
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes((gzip if name.endswith(".gz") else bz2).compress(text.encode()))
    here = Path.cwd()
    os.environ.update(PATMT_TATOEBA_URL=here.as_uri(), PATMT_EDRDG_URL=here.as_uri())
    os.environ.update(PATMT_CACHE=str(here / "cache"))
    project.add_starter("publishers")
    project.examples.edit(project.examples.search("緩い")[0].id, english="The screw is loose.")


def import_files(project):
    side = '<tuv xml:lang="{}"><seg>{}</seg></tuv>'.format
    units = "".join(f"<tu>{side('ja', ja)}{side('en', en)}</tu>" for ja, en in VALVES.items())
    Path("valves.tmx").write_text(
        f'<tmx version="1.4"><header/><body>{units}</body></tmx>', "utf-8"
    )
    Path("pumps.tsv").write_text(PUMPS, "utf-8")
    Path("plant.csv").write_text(GLOSSARY, "utf-8")
    project.import_files("pumps.tsv", pe.ImportOptions(kind="examples"))
    project.import_files("valves.tmx")
    project.import_files("plant.csv", dictionary="Plant", enforced=True)


def edit(project):
    project.dictionaries.change("Plant", priority=60, credit="The plant's glossary")
    project.phrases.add("弁", "petal", dictionary="Botany")
    project.dictionaries.change("Botany", enabled=False)
    project.phrases.add("X1を分解する。", "Take X1 apart.", note="a handmade pattern")
    project.phrases.edit(project.phrases.add("大麦", "bear", pos="noun").id, english="bere")
    project.phrases.ban("酒", "sake")
    project.examples.delete([project.examples.search("テニス")[0].id])
    project.expressions.reject([("給水ポンプ", "feed pump")])


def confirm(project):
    project.learn("私は紅茶が好きです。", "I like chai.", to="en")
    project.learn("歯車が摩耗した。", "The gear has worn out.", to="en")
    project.learn("軸受が摩耗した。", "The bearing has worn out.", to="en")
    Path("手順.md").write_text(
        "# 点検\n\n**弁**を清掃する。配管を点検する。\n\nポンプを分解する。\n\n弁を交換する。\n",
        "utf-8",
    )
    file = pe.Documents(project).open("手順.md")
    file.draft(file.segments[:4])
    file.confirm(file.segments[0], "Inspection")
    file.learn()
    file.edit(file.segments[2], "Check the piping")
    file.go_to(file.segments[2])


def tune_and_judge(project):
    lab = pe.Lab(project)
    pe.tune(project, TUNING, to="ja")
    lab.save_weights("ja", {each.name: each.value * 0.95 for each in lab.weights("ja")})
    lab.save_weights("en", {each.name: each.value * 1.1 for each in lab.weights("en")})
    best, automatic = lab.evaluate(TUNING, ["best", "automatic"])
    lab.start_judging("pairwise", best, automatic, name="Two modes", seed=1).answer(0, "A")
    lab.start_judging("acceptability", best, name="Grades", seed=1).answer(1, "AA")


def shrink_model():
    """The networks' random first layers do not compress, so they are zeroed. The model loads."""
    from patmt_engine.training.editions import checksum

    pointer = Path("project/model/current.json")
    manifest = json.loads(pointer.read_text("ascii"))
    for path in pointer.parent.glob("*/*.network.inputs.npy"):
        np.save(path, np.zeros_like(np.load(path)))
        manifest["checksums"][path.name] = checksum(path)
    pointer.write_text(json.dumps(manifest), "ascii")


def make_project(out):
    with pe.Project.create("project", "sample") as project:
        for work in (
            add_starter_data,
            import_files,
            pe.Project.train,
            edit,
            confirm,
            tune_and_judge,
        ):
            work(project)
        project.phrases.add("軸", "shaft")
        project.history.undo()
        project.backup("project.backup")
        lab = pe.Lab(project)
        weights = {
            to: {each.name: each.value for each in lab.weights(to) if each.value != each.shipped}
            for to in ("en", "ja")
        }
        stored = {"contents": contents(project), "weights": weights, "undone": []}
        write_listing(out / "interface.json", listing(project))
    with closing(sqlite3.connect("project/project.sqlite")) as database:
        for (table,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'"):
            assert database.execute(f"SELECT 1 FROM {table}").fetchone(), f"{table} is empty"
    pe.Project.recover("copy", "project.backup")
    with pe.Project.open("copy") as copy:
        while label := copy.history.undo():
            stored["undone"].append([label, undoable(copy)])
    shrink_model()
    Path("stored.json").write_text(json.dumps(stored, ensure_ascii=False), "utf-8")
    with tarfile.open(out / "stored.tar.xz", "w:xz") as archive:
        for name in ("project", "project.backup", "stored.json"):
            archive.add(name)


def write_listing(path, entries):
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    (out := HERE / pe.__version__).mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        make_project(out)
        keys = json.loads(subprocess.check_output([sys.executable, HERE / "program.py"]))
        (out / "json-keys.txt").write_text("\n".join(keys) + "\n", "utf-8")
