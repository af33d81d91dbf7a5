"""GML, the Graph Modelling Language. Vertices take their labels if all have distinct ones, and else their ids.

The parser is ours because networkx's refuses files without labels, and those that list an edge twice.
"""

import html
import re
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.formats.named_graph import NamedGraph, Point, point
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, line_at, quoted
from hamtui.formats.source import Source
from hamtui.formats.weights import weighted_edges

_SKIP = r"(?:\s++|\#.*)*+"
# The first choice takes the usual edge whole, which is several times faster.
_ITEM = re.compile(
    rf"{_SKIP}(?:edge\s*+\[\s*+source\s++(?P<source>\d++)\s++target\s++(?P<target>\d++)\s*+\]|"
    rf'(?P<key>[A-Za-z_][\w.-]*+){_SKIP}(?:(?P<open>\[)|"(?P<text>[^"]*+)"|(?P<word>[^\s\[\]"]++))'
    r"|(?P<close>\])|(?P<odd>\S.*)|\Z)"
)
_MAX_DEPTH = 200
_ONCE = ("id", "source", "target", "directed")


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    graph, labels = NamedGraph(source.options.keeps_weights), dict[int, str]()
    drawn: Point | None = None  # The coordinates in the `graphics` of the node that is open.
    for path, fields, line in _lists(text, _start(text)):
        if path == ["graph", "edge"]:
            ends = _field(fields, "source", "edge", line), _field(fields, "target", "edge", line)
            graph.edge(*ends, _truth(fields["directed"], line) if "directed" in fields else None, line)
            if graph.wants_attributes:
                graph.describe(fields, line)
        elif path == ["graph", "node"]:
            _add_node(graph, labels, fields, line, drawn)
            drawn = None
        elif path == ["graph"]:
            directed = _truth(fields.get("directed", "0"), line)
            yield graph.raw_graph("gml", Direction.DIRECTED if directed else Direction.UNDIRECTED, labels)
            graph, labels = NamedGraph(source.options.keeps_weights), {}
        elif path[1:2] == ["node"] and path[-1] in ("graphics", "center"):
            drawn = drawn or point(fields, downwards=True)
        else:
            _check_skipped(graph, path, fields, line)


def _start(text: str) -> int:
    opening = re.search(r'(?im)(?:^|"|\d[ \t])[ \t]*(graph)\s*\[', text)
    if opening is None:
        raise FormatError("a GML file needs 'graph [', and this has none")
    if early := re.search(r"(?im)^[^#\n]*?\b(?:node|edge)\s*\[\s*(?:id|source)\s", text[: opening.start(1)]):
        raise FormatError("a node or an edge comes before 'graph ['", line_at(text, early.end()))
    return opening.start(1)


def _check_skipped(graph: NamedGraph, path: list[str], fields: dict[str, str], line: int) -> None:
    """A list that is skipped must not be a node or an edge that a misplaced bracket has moved."""
    is_edge = "source" in fields and "target" in fields and (len(path) < 3 or path[-1] == "edge")
    if is_edge or ("id" in fields and path[-1] == "node"):
        raise FormatError(f"{quoted(' [ '.join(path))} is not the place of a node or an edge", line)
    if "id" in fields and path[:-1] == ["graph"]:
        graph.note(f"{quoted(path[-1])} has an id, but is no node, and was skipped")


def _add_node(
    graph: NamedGraph, labels: dict[int, str], fields: dict[str, str], line: int, drawn: Point | None
) -> None:
    name = _field(fields, "id" if "id" in fields or "label" not in fields else "label", "node", line)
    vertex = graph.declare(name)
    if "label" in fields and labels.setdefault(vertex, fields["label"]) != fields["label"]:
        raise FormatError(f"two nodes have the id {quoted(name)}", line)
    if len(fields) > 2 or drawn or "label" not in fields:
        graph.place(vertex, drawn or point(fields))
        if fields.get("isgroup", "0") != "0":
            graph.groups.add(name)


def _lists(text: str, start: int) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each bracketed list as it closes: the keys that lead to it, its plain values, and its first line."""
    path: list[str] = []
    outer: list[tuple[dict[str, str], int]] = []
    fields: dict[str, str] = {}
    line, counted_to = 1, 0
    for item in _ITEM.finditer(text, start):
        kind = item.lastgroup
        if kind == "target" or kind == "open":
            line += text.count("\n", counted_to, item.end())
            counted_to = item.end()
        if kind == "word" or kind == "text":
            key, value = item["key"].lower(), _unescape(item[kind])
            if key in fields or key in ("node", "edge"):
                value = _checked_value(key, value, path, fields, item)
            fields[key] = value
        elif kind == "target":
            yield [*path, "edge"], {"source": item["source"], "target": item["target"]}, line
        elif kind == "open":
            path.append(item["key"].lower())
            outer.append((fields, line))
            fields = {}
            if len(path) > _MAX_DEPTH:
                raise FormatError("nested too deeply", line)
        elif kind == "close" and path:
            enclosing, opened = outer.pop()
            yield path, fields, opened
            path.pop()
            fields = enclosing
        elif kind:
            raise FormatError(
                f"GML needs a key and a value here, not {quoted(item[kind])}", line_at(text, item.start(kind))
            )
    if path:
        raise FormatError(f"the '[' after {quoted(path[-1])} is never closed", outer[-1][1])


def _checked_value(key: str, value: str, path: list[str], fields: dict[str, str], item: re.Match[str]) -> str:
    """The value of a key that comes a second time, or that should open a list."""
    if key in _ONCE and len(path) < 3 and fields[key] != value:
        raise FormatError(f"'{key}' appears twice in one list", line_at(item.string, item.end()))
    if key in ("node", "edge") and path == ["graph"]:
        raise FormatError(f"'{key}' needs a '[' after it", line_at(item.string, item.end()))
    return f"{fields[key][:100]} {value}" if key == "pos" else value  # networkx writes a pair as two keys.


def _unescape(value: str) -> str:
    if "&" not in value:
        return value
    return re.sub(
        r"&(?:#(\d{1,6})|#x[0-9a-fA-F]{1,6}|\w+);",
        lambda found: (
            chr(int(found[1]))
            if found[1] and not 0xD800 <= int(found[1]) < 0xE000
            else html.unescape(found[0])
        ),
        value,
    )


def _field(fields: dict[str, str], key: str, owner: str, line: int) -> str:
    if key not in fields:
        raise FormatError(f"this {owner} has no '{key}'", line)
    return fields[key]


def _truth(word: str, line: int) -> bool:
    if word.lower() not in ("0", "1", "true", "false"):
        raise FormatError(f"'directed' must be 0 or 1, not {quoted(word)}", line)
    return word.lower() in ("1", "true")


def write(graph: Graph) -> Iterator[str]:
    yield from ("graph [", f"  directed {int(graph.directed)}")
    for vertex, label in enumerate(graph.labels):
        text = re.sub(r'[&"]|[^ -~\U000f4240-\U0010ffff]', lambda found: f"&#{ord(found[0])};", str(label))
        yield f'  node [ id {vertex} label "{text}" ]'
    for tail, head, weight in weighted_edges(graph, " weight {}"):
        yield f"  edge [ source {tail} target {head}{weight} ]"
    yield "]"
