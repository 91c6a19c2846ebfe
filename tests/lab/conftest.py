import csv

import pytest

from patmt_engine.lab.lab import Lab


@pytest.fixture
def lab(project):
    return Lab(project)


@pytest.fixture
def read_table():
    def read(path):
        with path.open(encoding="utf-8-sig", newline="") as stream:
            return list(csv.reader(stream, "excel-tab"))

    return read
