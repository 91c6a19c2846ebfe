import re
import shutil

import pytest

from patmt_engine import Project
from patmt_engine.text.normalise import fold


@pytest.fixture(scope="module")
def unchanged(sample_folder, tmp_path_factory):
    """One open sample project for the tests that only translate."""
    with Project.open(shutil.copytree(sample_folder, tmp_path_factory.mktemp("p") / "p")) as opened:
        yield opened


@pytest.fixture
def by_structure(unchanged):
    return lambda text: unchanged.translate(text, mode="structure").text


@pytest.fixture
def check_derivation():
    """Asserts that filling in the variables gives back both texts, and that no word is lost."""

    def filled(derivation, side):
        variables = derivation.variables
        tokens = getattr(derivation, side).split(" ")
        return "".join(filled(variables[t], side) if t in variables else t for t in tokens)

    def squeezed(text):
        return re.sub(r"\s", "", fold(text))

    def check(source, candidate):
        assert squeezed(filled(candidate.derivation, "source")) == squeezed(source)
        assert squeezed(filled(candidate.derivation, "target")) == squeezed(candidate.text)

    return check
