import shlex

import pytest
from click.testing import CliRunner

from patmt_engine.cli import patmt


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command line in a temporary folder, and checks its exit status."""
    monkeypatch.chdir(tmp_path)

    def run_line(line, status=0):
        result = CliRunner().invoke(patmt, shlex.split(line), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run_line
