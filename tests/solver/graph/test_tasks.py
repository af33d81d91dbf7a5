"""The budgets and the protocol by which methods take turns."""

import pytest

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import MemoryLease, Meter
from hamtui_solver.base.tasks import GiveUp, TaskRunner, capped, within


def ten_steps(meter):
    for step in range(10):
        meter.spend(100)
        yield step
    return "result"


def test_a_task_pauses_after_its_work_and_is_charged_only_for_its_own():
    meter = Meter(Clock(None))
    runner = TaskRunner(ten_steps(meter), meter)
    assert (runner.advance(250), runner.progress) == (False, 2)
    meter.spend(10_000)
    assert (runner.advance(10_000), runner.result, runner.spent) == (True, "result", 1000)


def test_a_task_gives_up_when_its_allowance_is_spent():
    meter = Meter(Clock(None))
    assert list(within(ten_steps(meter), meter, 1000)) == list(range(10))
    with pytest.raises(GiveUp):
        list(within(ten_steps(meter), meter, 999))


def test_a_cap_ends_its_block_and_nothing_after():
    meter = Meter(Clock(None))
    with capped(meter, 500):
        list(ten_steps(meter))
    assert meter.work == 500
    assert len(list(ten_steps(meter))) == 10


def test_leases_share_one_memory_budget():
    meter = Meter(Clock(None), 100)
    first, second = MemoryLease(meter), MemoryLease(meter)
    first.take(60)
    for size in 41, 2**80:
        with pytest.raises(MemoryError):
            second.take(size)
    first.close()
    second.take(100)
    assert meter.free == 0
