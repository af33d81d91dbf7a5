"""What a proof of optimality rests on: the check of each cut, and the bound from any duals."""

from itertools import combinations, pairwise, permutations
from random import Random

import pytest

from hamtui_solver import Clock, Instance, SolverFault
from hamtui_solver.base.meter import Meter
from hamtui_solver.optimize import Distances, OptimizationProblem, incumbents
from hamtui_solver.optimize.branch_and_cut import BranchAndCut
from hamtui_solver.optimize.cuts import Coefficients, Cut, check_cut
from hamtui_solver.optimize.linear_program import CoreProgram
from hamtui_solver.optimize.network import CycleNetwork
from hamtui_solver.optimize.pricing import SCALE, DualBound, Duals

METER = Meter(Clock(None))


def complete(n, weights=None):
    tails, heads = zip(*combinations(range(n), 2), strict=True)
    return OptimizationProblem(Instance(n, tails, heads, False), weights)


# The linear program needs a cut to join the clusters.
TWO_CLUSTERS = complete(7, [u + v * v + 99 * (u < 3 <= v) for u, v in combinations(range(7), 2)])


def solutions(network):
    """The edges of each cycle that is still wanted, with its skip edges."""
    for size in range(3, network.n + 1):
        for cycle in permutations(range(network.n), size):
            if cycle[0] == min(cycle) and cycle[1] < cycle[-1]:
                cost = network.cycle_cost(list(cycle))
                if cost is not None and cost <= network.limit:
                    skips = {network.skip[node] for node in range(network.n) if node not in cycle}
                    yield cost, skips | {network.edge(u, v) for u, v in pairwise((*cycle, cycle[0]))}


def random_cut(network, rng):
    nodes = range(network.n)
    handle = rng.sample(nodes, rng.randint(0, network.n))
    if rng.random() < 0.3:
        return Cut(handle, [], [], rng.sample(range(network.skips), min(network.skips, rng.randint(0, 2))))
    inside, outside = rng.sample(handle, len(handle)), [node for node in nodes if node not in handle]
    teeth = [list(pair) for pair in zip(inside, outside, strict=False)][: rng.randint(1, 4)]
    teeth += [rng.sample(nodes, 2) for _ in range(rng.choice((0, 0, 0, 1, 2)))]
    large = [[*teeth.pop(), rng.choice(nodes)] for _ in range(min(len(teeth), rng.choice((0, 1))))]
    return Cut(handle, large, [network.find(*tooth) for tooth in teeth], [])


def is_accepted(cut, network):
    try:
        check_cut(cut, network)
    except SolverFault:
        return False
    return True


@pytest.mark.parametrize(("weights", "skipping_below"), [([1] * 21, None), (None, 5), (None, 3)])
def test_every_cut_that_passes_the_check_holds_for_every_wanted_cycle(weights, skipping_below):
    network, rng = CycleNetwork(complete(7, weights)), Random(1)
    if skipping_below:
        network.want_below(skipping_below)
    wanted = [edges for _, edges in solutions(network)]
    coefficients = Coefficients(network, network.live_edges(), METER)
    accepted = [cut for cut in (random_cut(network, rng) for _ in range(1000)) if is_accepted(cut, network)]
    assert 100 < len(accepted) < 900 and any(len(cut.sets) > 1 for cut in accepted) == bool(weights)
    for cut in {cut.key: cut for cut in accepted}.values():
        row = list(zip(*coefficients.row(cut), strict=True))
        assert min(sum(value for edge, value in row if edge in edges) for edges in wanted[::3]) >= cut.rhs


@pytest.mark.parametrize("teeth", [[(0, 3), (1, 4)], [(0, 3), (1, 4), (0, 1)], [(0, 3), (0, 3), (1, 4)]])
def test_a_planted_invalid_cut_is_caught(monkeypatch, teeth):
    def separate(search, *_):
        return [Cut([0, 1, 2], [], [search._network.find(*tooth) for tooth in teeth], [])]

    monkeypatch.setattr(BranchAndCut, "_separate", separate)
    with pytest.raises(SolverFault, match="invalid cut"):
        list(incumbents(TWO_CLUSTERS, Clock(None), local_search=False))


def test_wrong_duals_can_slow_the_search_but_not_falsify_its_bound(monkeypatch):
    problem, honest = complete(5, [9, 3, 7, 1, 4, 8, 2, 6, 5, 0]), CoreProgram.duals
    optimum = list(incumbents(problem, Clock(None)))[-1].value

    def duals(program):
        found = honest(program)
        return found._replace(nodes=[2 * dual + 5 * SCALE for dual in found.nodes])

    monkeypatch.setattr(CoreProgram, "duals", duals)
    steps = list(incumbents(problem, Clock(None), local_search=False))
    assert max(step.bound for step in steps) <= optimum == steps[-1].value


@pytest.mark.parametrize("metric", ["EUC_2D", "CEIL_2D", "MAN_3D", "MAX_2D", "ATT", "GEO", "great-circle"])
def test_pricing_points_by_a_sweep_equals_pricing_all_their_edges(metric):
    rng, n = Random(metric), 25
    points = (
        [tuple(rng.uniform(-80, 80) for _ in range(2 + metric.endswith("3D"))) for _ in range(n)],
        metric,
        0,
    )
    implicit, listed = (
        CycleNetwork(OptimizationProblem(Instance(n, (), (), False), None, points)) for _ in "ab"
    )
    lengths = sorted(listed.costs[listed.edge(u, v)] for u, v in combinations(range(n), 2))
    for reach in lengths[10], lengths[60], lengths[-1]:
        cuts = [
            (Cut(rng.sample(range(n), 5), [], [], []), rng.randrange(reach * SCALE // 4)) for _ in range(4)
        ]
        duals = Duals([rng.randint(-reach * SCALE // 4, reach * SCALE // 2) for _ in range(n)], cuts, SCALE)
        swept, whole = (
            DualBound(each, duals, {}, reach * SCALE // 3, n * n, METER) for each in (implicit, listed)
        )
        assert swept.value == whole.value
        assert sorted(cost for cost, *_ in swept.implicit) == sorted(cost for cost, _ in whole.cheap) != []


@pytest.mark.parametrize(
    ("metric", "decimals", "first", "second", "distance"),
    [
        ("EUC_2D", 0, (0, 0), (1.5, 2), 3),
        ("EUC_3D", 0, (0, 0, 0), (1, 2, 2), 3),
        ("CEIL_2D", 0, (0, 0), (1, 1), 2),
        ("CEIL_2D", 0, (0, 0), (3, 4), 5),
        ("MAN_2D", 0, (0, 0), (1.3, -2.3), 4),
        ("MAX_3D", 0, (0, 0, 0), (1, -2, 3.5), 4),
        ("ATT", 0, (6734, 1453), (2233, 10), 1495),
        ("GEO", 0, (16.47, 96.10), (16.47, 94.44), 153),
        ("euclidean", 3, (0, 0), (1, 1), 1414),
        ("great-circle", 3, (0, 179.5), (0, -179.5), 111_195),
        ("great-circle", 3, (90, 0), (-90, 0), 20_015_114),
    ],
)
def test_a_distance(metric, decimals, first, second, distance):
    assert Distances([first, second], metric, decimals).between(0, 1) == distance
