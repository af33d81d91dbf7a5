"""Short ways to read a text and to say what graph is expected."""

from hamtui.formats import read_bytes


def load(text, **options):
    (loaded,) = load_all(text, **options)
    return loaded


def load_all(text, **options):
    return list(read_bytes(text if isinstance(text, bytes) else text.encode(), "input", **options))


def shape(graph):
    """Direction, labels and edges, whatever their order."""
    names = list(map(str, graph.labels))
    join = tuple if graph.directed else frozenset
    edges = {join((names[tail], names[head])) for tail, head in zip(graph.tails, graph.heads, strict=True)}
    assert len(edges) == graph.edges
    return graph.directed, sorted(names), edges


def spelled(description):
    """The shape of "1-2 2-3 4", or of "a>b b>c" if directed. An underscore is a space."""
    directed = ">" in description
    parts = [part.replace("_", " ").split(">" if directed else "-") for part in description.split()]
    join = tuple if directed else frozenset
    names = sorted({name for part in parts for name in part})
    return directed, names, {join(part) for part in parts if len(part) == 2}
