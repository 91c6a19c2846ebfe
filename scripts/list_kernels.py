"""Writes `resources/kernels.json`. Run it when a kernel is added, or takes other arguments."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numba
import numpy as np

from patmt_engine import Project, kernels
from patmt_engine.compiling.ahead import LIST


def describe(kind: Any, records: dict[Any, str]) -> Any:
    if isinstance(kind, numba.types.Array):
        is_record = isinstance(kind.dtype, numba.types.Record)
        return [records[kind.dtype] if is_record else str(kind.dtype), kind.ndim, kind.layout]
    if isinstance(kind, numba.types.BaseTuple):
        made = getattr(kind, "instance_class", None)
        name = f"{made.__module__}:{made.__name__}" if made else ""
        return {name: [describe(field, records) for field in kind]}
    return str(kind)


def listing() -> str:
    """Of the kernels that a new process calls up to its first translation."""
    with tempfile.TemporaryDirectory() as folder, Project.create(folder, "sample") as project:
        project.prepare()
        project.translate("ビールは大麦から作られる。")
    records = {
        numba.from_dtype(value): f"{module}:{name}"
        for module in sorted(name for name in sys.modules if name.startswith("patmt_engine."))
        for name, value in vars(sys.modules[module]).items()
        if isinstance(value, np.dtype)
    }
    rows = [
        [f"{kernel.__module__}:{kernel.__name__}", [describe(kind, records) for kind in signature]]
        for kernel in kernels.FIRST_CALLED
        for signature in kernel.signatures
    ]
    return "[\n" + ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows) + "\n]\n"


if __name__ == "__main__":
    (Path(sys.argv[1]) if sys.argv[1:] else LIST).write_text(listing(), "utf-8")
