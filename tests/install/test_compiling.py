import json
import os
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest

from list_kernels import describe
from patmt_engine.compiling.ahead import LIST, example
from patmt_engine.models import hashing

ROOT = Path(__file__).parents[2]
HITS_AND_MISSES = """
import json, pathlib, pkgutil, sys, numba
from patmt_engine.compiling import ahead
from patmt_engine.workers import Worker

def compile_listed(send, path=pathlib.Path(sys.argv[1])):
    ahead.LIST = path
    ahead._compile_from_the_end(send)

list(Worker().start(compile_listed))
name, arguments = json.loads(pathlib.Path(sys.argv[1]).read_text())[0]
kernel = pkgutil.resolve_name(name)
kernel.compile(tuple(numba.typeof(ahead.example(each)) for each in arguments))
print(len(kernel.stats.cache_hits), len(kernel.stats.cache_misses))
"""


def test_the_list_of_kernels_is_current(sample_folder, tmp_path):
    script = ROOT / "scripts" / "list_kernels.py"
    subprocess.run([sys.executable, script, tmp_path / "now.json"], check=True)
    now, listed = (json.loads(path.read_text("utf-8")) for path in (tmp_path / "now.json", LIST))
    assert sorted(map(str, now)) == sorted(map(str, listed)), f"Run {script}"


@pytest.mark.parametrize(
    "value",
    [
        True,
        3,
        0.5,
        np.uint64(1),
        np.zeros((2, 3), "f4").T,
        np.zeros(4)[::2],
        (1, np.zeros(1)),
    ],
)
def test_a_listed_type_comes_back_the_same(value):
    kind = numba.typeof(value)
    assert numba.typeof(example(json.loads(json.dumps(describe(kind, {}))))) == kind


def test_a_workers_kernel_is_found_despite_a_wrong_entry_and_mended_if_damaged(tmp_path):
    small = next(row for row in json.loads(LIST.read_text("utf-8")) if hashing.__name__ in row[0])
    (tmp_path / "list.json").write_text(json.dumps([small, ["patmt_engine.gone:kernel", []]]))
    command = [sys.executable, "-c", HITS_AND_MISSES, tmp_path / "list.json"]
    variables = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    assert subprocess.check_output(command, env=variables).split() == [b"1", b"0"]
    for cached in tmp_path.rglob("*.nb[ic]"):
        cached.write_bytes(bytes(100))  # As after a power cut.
    assert subprocess.check_output(command, env=variables).split() == [b"0", b"1"]
