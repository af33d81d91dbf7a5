"""Writing the plain formats, under a comment that leaves the reader nothing to assume."""

import re
from collections.abc import Iterator

from hamtui.core.graph import MAX_BYTES, Graph
from hamtui.formats.plain.entries import STAND_IN

_Row = list[tuple[int, str]]  # Each neighbour of a vertex, with the weight of that edge or "".


def write(graph: Graph, format: str) -> Iterator[str]:
    from hamtui.formats.weights import weighted_edges

    yield f"# {'directed' if graph.directed else 'undirected'} {format.replace('-', ' ')}, no header"
    labels = list(map(_quote, graph.labels))
    if format == "edge-list":
        touched = {*graph.tails, *graph.heads}
        yield from (f"{labels[tail]} {labels[head]}{weight}" for tail, head, weight in weighted_edges(graph))
        yield from (f"{label} {label}" for vertex, label in enumerate(labels) if vertex not in touched)
        return
    rows: list[_Row] = [[] for _ in labels]
    for tail, head, weight in weighted_edges(graph, "{}"):
        rows[tail].append((head, weight))
        if not graph.directed:
            rows[head].append((tail, weight))
    yield from _matrix(graph, labels, rows) if format == "matrix" else _adjacency_list(labels, rows)


def _adjacency_list(labels: list[str], rows: list[_Row]) -> Iterator[str]:
    # The reader takes "(5)" for a weight only after a plain label, and only if the first rows show one.
    weighted = [[labels[head] for head, weight in row if weight] for row in rows]
    if any(weighted) and (
        not any(weighted[:50]) or any(label[-1] == '"' for row in weighted for label in row)
    ):
        raise ValueError("an adjacency list cannot hold the weights of this graph: use an edge list")
    for label, row in zip(labels, rows, strict=True):
        neighbours = (f"{labels[head]}({weight})" if weight else labels[head] for head, weight in row)
        yield f"{label}: {', '.join(neighbours)}".rstrip()


def _matrix(graph: Graph, labels: list[str], rows: list[_Row]) -> Iterator[str]:
    n = graph.vertices
    if 2 * n * n > MAX_BYTES:
        raise ValueError(f"{n:,} vertices are too many for a matrix")
    _check_entries({weight for row in rows for _, weight in row}, complete=sum(map(len, rows)) == n * (n - 1))
    bare = list(graph.labels) == list(range(1, n + 1))
    if not bare:
        yield ",".join(["", *labels])
    for label, row in zip(labels, rows, strict=True):
        entries = ["0"] * n
        for head, weight in row:
            entries[head] = weight or "1"
        yield " ".join(entries) if bare else ",".join([label, *entries])


def _check_entries(weights: set[str], complete: bool) -> None:
    """Some entries would be read as no edge, and a missing weight as 1."""
    for weight in sorted(weights) if weights != {""} else ():
        stands_in = complete and weight and re.fullmatch(f"-1|{STAND_IN}", f"{float(weight):.0f}")
        if not weight or not float(weight) or stands_in:
            what = f"the weight {weight}" if weight else "an edge without a weight"
            raise ValueError(f"a matrix cannot hold {what}: use an edge list")


def _quote(label: object) -> str:
    text = str(label)
    if not text or re.search(r"[\x00-\x06\x1c-\x1f\r\n\ufeff\ud800-\udfff]", text):
        raise ValueError(f"the label {text!r} cannot be written as plain text: use JSON")
    return text if re.fullmatch(r"\w+", text) else '"' + text.replace('"', '""') + '"'
