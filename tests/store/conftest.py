import pytest

from patmt_engine.store import Store


@pytest.fixture
def store(empty_project):
    """A second view of `empty_project`, with connections of its own."""
    opened = Store.open(empty_project.folder)
    yield opened
    opened.close()
