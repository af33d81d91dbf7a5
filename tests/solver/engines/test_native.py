"""An engine that moves to a child process goes on exactly as it would have here."""

from contextlib import closing
from functools import partial
from pkgutil import resolve_name

import networkx as nx
import pytest

from hamtui_solver import Clock
from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.engines import native
from hamtui_solver.engines.table import ENGINES
from hamtui_solver.kernel.piece import Piece, builder_of


def history(name, G):
    """The status and the work after each step, whether the engine ended in a child, and its outcome."""
    meter = Meter(Clock(None))
    free = list(G.edges)
    forced = [free.pop()]
    piece = Piece(builder_of(len(G), free, forced), meter)
    load = partial(resolve_name, f"hamtui_solver.engines.{ENGINES[name].import_path}")
    steps = []
    with closing(native.NativeEngine(load, piece, meter, 0)) as engine:
        while not (engine.refuted or engine.gave_up or engine.cycle):
            engine.advance(20_000)
            steps.append((engine.status(), meter.work))
        return steps, engine._child is not None, engine.refuted, engine.cycle and list(engine.cycle.ends)


@pytest.mark.parametrize("no_fork", ["", "1"])
@pytest.mark.parametrize(("name", "n"), [("sat", 23), ("sat", 45), ("relaxation", 23)])
def test_moving_to_a_child_changes_no_result(monkeypatch, name, n, no_fork):
    G = nx.generalized_petersen_graph(n, 2)
    monkeypatch.setenv("HAMTUI_NO_FORK", no_fork)
    monkeypatch.setattr(native, "_SMALL_WORK", UNLIMITED)
    steps, moved, *outcome = history(name, G)
    assert not moved
    monkeypatch.setattr(native, "_SMALL_WORK", 0)
    assert history(name, G) == (steps, True, *outcome)
