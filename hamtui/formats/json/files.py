"""Reading a JSON file, strictly or else as pasted code, and writing a graph as networkx's node-link data."""

import json
from collections.abc import Iterable, Iterator

from hamtui.core.graph import Graph
from hamtui.formats.json.document import graphs
from hamtui.formats.json.syntax import documents
from hamtui.formats.raw_graph import FormatError, RawGraph
from hamtui.formats.source import Source
from hamtui.formats.weights import weighted_edges


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    try:
        found = documents(text)
    except json.JSONDecodeError as error:
        yield from _read_as_code(text, error)
        return
    del text
    yield from graphs(found[0] if len(found) == 1 else found, None, source.options)


def _read_as_code(text: str, error: json.JSONDecodeError) -> Iterable[RawGraph]:
    """Read JSON that has a title, comments, trailing commas or a name, or that is a Python literal."""
    from hamtui.formats.plain import code

    fault = FormatError(f"the JSON is malformed at column {error.colno}: {error.msg.lower()}", error.lineno)
    if error.pos >= len(text.rstrip()):
        raise fault  # Cut short.
    try:
        return code.read(text)
    except FormatError as other:
        # The reading that got further knows better.
        raise (fault if other.line and other.line < error.lineno else other) from None


def write(graph: Graph) -> Iterator[str]:
    names = [json.dumps(name if type(name) is int else str(name)) for name in graph.labels]
    yield f'{{"directed": {json.dumps(graph.directed)}, "multigraph": false, "graph": {{}}, "nodes": ['
    yield ",\n".join(f'  {{"id": {name}}}' for name in names)
    yield '], "edges": ['
    yield ",\n".join(
        f'  {{"source": {names[tail]}, "target": {names[head]}{weight}}}'
        for tail, head, weight in weighted_edges(graph, ', "weight": {}')
    )
    yield "]}"
