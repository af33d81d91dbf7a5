"""The SAT loop: solve the degree constraints, cut off each subcycle, and repeat."""

from pysat.card import CardEnc
from pysat.solvers import Cadical195

from solver.model import Why
from solver.run import Decision, Run


def solve_by_sat(run: Run) -> Decision:
    live = run.store.live_instance()
    n, directed = live.n, run.store.directed
    edges = list(zip(live.tails, live.heads, strict=True))
    if not directed:
        edges = sorted({(min(edge), max(edge)) for edge in edges})
    lists: list[list[int]] = [[] for _ in range(2 * n if directed else n)]
    for variable, (tail, head) in enumerate(edges, 1):
        lists[tail].append(variable)
        lists[head + n if directed else head].append(variable)
    need, top = 1 if directed else 2, len(edges)
    if any(len(variables) < need for variables in lists):
        return Decision(None, Why("search"))
    with Cadical195() as sat:
        for variables in lists:
            run.meter.clock.check()
            formula = CardEnc.equals(variables, need, top_id=top)
            top = max(top, formula.nv)
            sat.append_formula(formula.clauses)
        while True:
            run.meter.clock.check()
            sat.conf_budget(1000)
            status = sat.solve_limited()
            if status is None:
                continue
            if not status:
                return Decision(None, Why("search"))
            onward: list[list[int]] = [[] for _ in range(n)]
            for literal, (tail, head) in zip(sat.get_model(), edges, strict=False):
                if literal > 0:
                    onward[tail].append(head)
                    if not directed:
                        onward[head].append(tail)
            unseen = set(range(n))
            while unseen:
                cycle = [unseen.pop()]
                while following := [vertex for vertex in onward[cycle[-1]] if vertex in unseen]:
                    cycle.append(following[0])
                    unseen.remove(following[0])
                if len(cycle) == n:
                    return Decision(cycle, Why("found-search"))
                inside = set(cycle)
                sat.add_clause([x for v in cycle for x in lists[v] if not inside.issuperset(edges[x - 1])])
