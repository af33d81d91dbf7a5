"""What `auto` makes of the graphs that the paper's stages leave open, for `benchmarks.paper`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from hamtui.batch import WorkerDied, run_tasks
from hamtui.core.answer import answer
from hamtui.core.graph import Graph
from hamtui.core.proof import certify
from hamtui.core.question import Question
from hamtui_solver import Options, Verdict

LIMIT = 120
COLUMNS = ("cycle found", "NO, proof checked", "NO, unproved", "unknown", "no 2-factor")


def has_two_factor(graph: Graph) -> bool:
    """Can each vertex have two edges, directions aside? By an integer programme, apart from the solver."""
    import highspy

    programme = highspy.Highs()
    programme.silent()
    at_vertex = [[] for _ in range(graph.vertices)]
    for edge in set(map(frozenset, zip(graph.tails, graph.heads, strict=True))):
        used = programme.addBinary()
        for vertex in edge:
            at_vertex[vertex].append(used)
    for edges in at_vertex:
        programme.addConstr(programme.qsum(edges) == 2)
    programme.run()
    return programme.getModelStatus() == highspy.HighsModelStatus.kOptimal


def settle(task: tuple[str, Graph]) -> tuple[str, list[str], float]:
    kind, graph = task
    found = answer(Question(graph), Options(time_limit=LIMIT), witness=False)
    if found.verdict is not Verdict.NON_HAMILTONIAN:
        return kind, ["unknown" if found.tour is None else "cycle found"], found.seconds
    proof = certify(Question(graph), LIMIT)
    columns = ["NO, unproved" if proof.text is None else "NO, proof checked"]
    return kind, columns + ["no 2-factor"] * (not has_two_factor(graph)), found.seconds + proof.seconds


def rows(tasks: Iterable[tuple[str, Graph]], jobs: int | None, cluster: str | None) -> Iterator[list[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    worst: dict[str, float] = defaultdict(float)
    for result in run_tasks(settle, tasks, jobs=jobs, cluster=cluster):
        if isinstance(result, WorkerDied):
            raise SystemExit(result.message)
        kind, columns, seconds = result
        counts[kind].update(["graphs", *columns])
        worst[kind] = max(worst[kind], seconds)
    yield ["kind", "graphs", *COLUMNS, "slowest"]
    for kind, row in sorted(counts.items()):
        yield [kind, *(f"{row[column]:,}" for column in ("graphs", *COLUMNS)), f"{worst[kind]:.2f} s"]
