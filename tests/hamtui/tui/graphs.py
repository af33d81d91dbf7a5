"""Graph files for the tests and the benchmark of the TUI."""

from pathlib import Path

from hamtui.generate.awkward import meredith_graph
from hamtui.generate.randomized import cubic_graph

ROOT = Path(__file__).parents[3]


def write_dimacs(path, vertices, edges):
    lines = [f"p edge {vertices} {len(edges)}", *(f"e {u + 1} {v + 1}" for u, v in edges)]
    Path(path).write_text("\n".join(lines) + "\n")
    return str(path)


def write_graph(path, graph):
    return write_dimacs(path, graph.vertices, list(zip(graph.tails, graph.heads, strict=True)))


def write_hard_graph(path, bulk=0):
    """A graph without a cycle that no engine decides. `bulk` adds a cubic graph in place of a vertex."""
    hard = meredith_graph(20)
    if not bulk:
        return write_graph(path, hard)
    edges, stubs, offset = [], [], 0
    for part in hard, cubic_graph(bulk, 1, planted=True):
        pairs, last = list(zip(part.tails, part.heads, strict=True)), part.vertices - 1
        edges += [(u + offset, v + offset) for u, v in pairs if last not in (u, v)]
        stubs.append([min(pair) + offset for pair in pairs if last in pair])
        offset += last
    return write_dimacs(path, offset, edges + list(zip(*stubs, strict=False)))
