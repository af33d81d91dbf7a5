"""The `parity` step: Rankin's argument.

The used edges form paths, and each end of a path has two open edges, of which a cycle takes one. So the open
edges form rings, and each ring has just two settings. If the ends can be called heads and tails, so that each
path and each open edge joins one of each, a choice of settings is a permutation of the paths. To switch a
ring of 2k edges multiplies it by a cycle of length k, which for odd k keeps the parity of its number of
cycles. If all rings are so, and one choice gives an even number of cycles, then none gives a single one.
"""

from hamtui_oracle.proof.facts import FactStore
from hamtui_oracle.proof.limits import InvalidStep


def refute_by_parity(facts: FactStore, hints: list[str]) -> None:
    if facts.propagate(facts.named(hints)):
        return
    graph, true = facts.graph, facts.true
    facts.budget.spend(100 * graph.size + 20 * len(graph.ends))
    used = [[other for other, edge in adjacent.items() if true[2 * edge]] for adjacent in graph.adjacent]
    unsettled = [
        [other for other, edge in adjacent.items() if not (true[2 * edge] or true[2 * edge + 1])]
        for adjacent in graph.adjacent
    ]
    if any((len(u), len(o)) not in ((2, 0), (1, 2)) for u, o in zip(used, unsettled, strict=True)):
        raise InvalidStep("a vertex has neither two used edges, nor one used and two open")
    mate = {node: _follow(used, node)[-1] for node in range(graph.size) if unsettled[node]}
    _check_bipartite({node: [mate[node], *unsettled[node]] for node in mate})
    chosen: dict[int, int] = {}
    for node in mate:
        if node not in chosen:
            ring = _follow(unsettled, node)
            if len(ring) % 4 != 2:
                raise InvalidStep(f"a ring has {len(ring)} open edges, which is not twice an odd number")
            chosen.update((end, ring[place ^ 1]) for place, end in enumerate(ring))
    cover = {node: [mate[node], chosen[node]] for node in mate}
    seen: set[int] = set()
    cycles = 0
    for node in cover:
        if node not in seen:
            seen.update(_follow(cover, node))
            cycles += 1
    if cycles % 2 or not cycles:
        raise InvalidStep("the number of cycles in a cover is not even")


def _follow(neighbours: list[list[int]] | dict[int, list[int]], start: int) -> list[int]:
    """Return the nodes of the cycle through `start`, or of the path that begins there."""
    nodes = [start, neighbours[start][0]]
    while onward := [node for node in neighbours[nodes[-1]] if node not in (nodes[-2], start)]:
        nodes.append(onward[0])
    return nodes


def _check_bipartite(neighbours: dict[int, list[int]]) -> None:
    kind: dict[int, bool] = {}
    for root in neighbours:
        pending = [] if root in kind else [(root, True)]
        while pending:
            node, wanted = pending.pop()
            if node not in kind:
                kind[node] = wanted
                pending += [(other, not wanted) for other in neighbours[node]]
            elif kind[node] != wanted:
                raise InvalidStep("the ends of the paths do not fall into heads and tails")
