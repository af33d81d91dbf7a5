import pytest

from hamtui.tui.child import tasks
from tests.hamtui.tui import real, scripted


@pytest.fixture
def script(monkeypatch):
    """The name of a file whose run is the one in `scripted`."""
    monkeypatch.setattr(tasks, "solve", scripted.solve)
    return "scripted.txt"


@pytest.fixture(scope="session")
def hard_graph(tmp_path_factory):
    return real.write_hard_graph(tmp_path_factory.mktemp("hard") / "hard.col")


@pytest.fixture(autouse=True)
def colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
