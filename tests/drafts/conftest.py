import shlex

import pytest
from click.testing import CliRunner

from patmt_engine.cli import patmt


@pytest.fixture
def enforce(project):
    def add(japanese, english, pos=""):
        project.phrases.add(japanese, english, dictionary="Client", pos=pos)
        project.dictionaries.change("Client", enforced=True)

    return add


@pytest.fixture
def run(project, tmp_path, monkeypatch):
    """Runs a command line on the project, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATMT_PROJECT", str(project.folder))

    def run_line(line, status=0, input=None):
        result = CliRunner().invoke(patmt, shlex.split(line), input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run_line
