import pytest

from hamtui.tui.child import tasks
from hamtui.tui.model.session import background
from hamtui.tui.model.session.background import BackgroundTask
from tests.hamtui.tui import graphs, scripted
from tests.hamtui.tui.driving import Here


@pytest.fixture
def script(monkeypatch):
    """The name of a file whose run is the one in `scripted`."""
    monkeypatch.setattr(tasks, "solve", scripted.solve)
    return "scripted.txt"


@pytest.fixture(scope="session")
def hard_graph(tmp_path_factory):
    return graphs.write_hard_graph(tmp_path_factory.mktemp("hard") / "hard.col")


@pytest.fixture(autouse=True)
def colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("HAMTUI_COMPILING", raising=False)
    monkeypatch.setenv("COLORTERM", "truecolor")


@pytest.fixture(autouse=True)
def few_processes(request, monkeypatch):
    """Starting a child costs more than most tasks, so they run in this process unless a test needs `children`."""
    if "children" not in request.fixturenames:
        monkeypatch.setattr(background, "Process", Here)


@pytest.fixture
def children():
    """Tasks run in real child processes."""


@pytest.fixture(autouse=True)
def background_work(request, monkeypatch):
    """Each verdict starts up to three more tasks. A test gets only those that it names in `runs`."""
    wanted = getattr(request.function, "runs", ())
    skipped = [getattr(tasks, name) for name in ("consult_oracle", "prove", "count") if name not in wanted]
    start = BackgroundTask.start
    monkeypatch.setattr(
        BackgroundTask,
        "start",
        lambda self, task, *args: None if task in skipped else start(self, task, *args),
    )
