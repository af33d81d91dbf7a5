"""GraphML, and GEXF and XGMML, which differ only in a few names. Expat streams it, and entities are refused."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from hamtui.core.graph import Graph
from hamtui.formats.names import NamedGraph, point
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted

_MAX_DEPTH = 200
_CHUNK = 2**20
_DIRECTED = {"directed": True, "true": True, "1": True}
_DIRECTED |= {"undirected": False, "false": False, "0": False, "mutual": False}
_ESCAPES = {code: f"&#{code};" for code in (*b"&<>\"'\t\n\r", *range(0x7F, 0xA0))}
_LISTS = ("graph", "nodes", "edges")  # The elements that hold nodes and edges.
_WAYS = {"directed", "type", "cy:directed"}  # By which an edge states its own direction.
_PLACES = {"position": False, "geometry": True, "graphics": True}  # With whether y runs downwards.


class Reader:
    def __init__(self, skipped_lines: int) -> None:
        self.skipped_lines = skipped_lines
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.open
        self.parser.EndElementHandler = self.close
        self.parser.CharacterDataHandler = self.content
        self.parser.EntityDeclHandler = self.refuse_entity
        self.path: list[str] = []
        self.defaults: list[bool | None] = []  # The direction of each open graph, the outermost first.
        self.graph = NamedGraph()
        self.nodes: list[tuple[str, dict[str, str]]] = []  # Those that are open, with their data.
        self.keys: dict[str, str] = {}  # What GraphML's keys stand for.
        self.key = ""
        self.finished: list[RawGraph] = []

    def error(self, cause: str) -> FormatError:
        return FormatError(cause, self.parser.CurrentLineNumber + self.skipped_lines)

    def refuse_entity(self, *_: object) -> None:
        raise self.error("XML entity declarations are not read, since they can swell without limit")

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1] if self.path else ""
        usual = tag == "edge" and parent in _LISTS and len(self.defaults) == 1 and len(self.path) <= 3
        if usual and "source" in attributes and "target" in attributes and _WAYS.isdisjoint(attributes):
            self.path.append(tag)  # Most of any large file, and so spared the tests below.
            line = self.parser.CurrentLineNumber + self.skipped_lines
            self.graph.edge(attributes["source"], attributes["target"], None, line)
            return
        self.path.append(tag := tag.rpartition(":")[2].lower())
        if len(self.path) > _MAX_DEPTH:
            raise self.error("nested too deeply")
        if not parent and tag not in ("graphml", "gexf", "graph"):
            raise self.error(f"this is XML, but <{tag[:40]}> is not the root of GraphML, GEXF or XGMML")
        if "data" in self.path or "default" in self.path:  # These may hold any XML.
            self.open_detail(tag, attributes)
        elif tag in ("node", "edge"):
            if parent not in _LISTS or not self.defaults:
                raise self.error(f"<{tag}> stands in <{parent[:40]}>, not in a graph")
            if tag == "node":
                self.open_node(attributes)
            elif "xlink:href" not in attributes or "source" in attributes:
                self.open_edge(parent, attributes)
        elif tag == "graph":
            self.open_graph(attributes)
        elif tag in ("hyperedge", "locator") or (
            parent in _LISTS and tag != "key" and ("id" in attributes or "source" in attributes)
        ):
            raise self.error(f"<{tag[:40]}> is not read: only plain nodes and edges are")
        else:
            self.open_detail(tag, attributes)

    def open_graph(self, attributes: dict[str, str]) -> None:
        lowered = {key.lower(): value for key, value in attributes.items()}
        stated = lowered.get("edgedefault") or lowered.get("defaultedgetype") or lowered.get("directed")
        inherited = self.defaults[-1] if self.defaults else None
        self.defaults.append(self.direction(stated) if stated and stated != "mixed" else inherited)
        if self.nodes:
            self.graph.groups.add(self.nodes[-1][0])
        if lowered.get("mode") == "dynamic":
            self.graph.note("the graph changes with time, and the edges of all times were read as one graph")

    def open_node(self, attributes: dict[str, str]) -> None:
        if self.nodes:
            self.graph.groups.add(self.nodes[-1][0])
        if "pid" in attributes:
            self.graph.groups.add(attributes["pid"])
        if "xlink:href" in attributes and "id" not in attributes:  # A group names a member so in XGMML.
            self.nodes.append((attributes["xlink:href"].removeprefix("#"), {}))
        else:
            self.nodes.append((self.get(attributes, "id"), {}))
            self.graph.declare(self.nodes[-1][0])

    def open_edge(self, parent: str, attributes: dict[str, str]) -> None:
        stated = attributes.get("directed") or attributes.get("type" if parent == "edges" else "cy:directed")
        directed = self.direction(stated) if stated else self.defaults[-1]
        self.graph.edge(
            self.get(attributes, "source"),
            self.get(attributes, "target"),
            None if directed is self.defaults[0] else directed,
            self.parser.CurrentLineNumber + self.skipped_lines,
        )

    def open_detail(self, tag: str, attributes: dict[str, str]) -> None:
        """Of all that is neither node nor edge, only places are kept."""
        if tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get(
                "attr.name", attributes.get("id", "")
            ).lower()
        elif tag == "data":
            self.key = attributes.get("key", "")
        elif tag in _PLACES and self.nodes and "edge" not in self.path:
            self.graph.place(self.graph.numbers.find(self.nodes[-1][0]), point(attributes, _PLACES[tag]))

    def content(self, text: str) -> None:
        if text.isspace():
            return
        if self.path[-1] in _LISTS and "=" in text and "data" not in self.path:
            raise self.error(f"{quoted(text)} stands outside any tag")
        if self.path[-2:] == ["node", "data"] and self.nodes:
            data, key = self.nodes[-1][1], self.keys.get(self.key, self.key)
            data[key] = data.get(key, "")[:100] + text[:100]

    def close(self, _: str) -> None:
        tag = self.path.pop()
        if tag not in ("node", "graph") or "data" in self.path or "default" in self.path:
            return
        if tag == "node":
            name, data = self.nodes.pop()
            if data:
                self.graph.place(self.graph.numbers.find(name), point(data))
            return
        directed = self.defaults.pop()
        if not self.defaults:
            kind = "gexf" if self.path[:1] == ["gexf"] else "graphml"
            self.finished.append(
                self.graph.raw_graph(kind, Direction.stated(directed, Direction.PROBABLY_EDGES))
            )
            self.graph = NamedGraph()

    def get(self, attributes: dict[str, str], key: str) -> str:
        if key in attributes:
            return attributes[key]
        for other, value in attributes.items():
            if other.lower() == key:
                return value
        raise self.error(f"<{self.path[-1]}> needs the attribute '{key}'")

    def direction(self, word: str) -> bool:
        directed = _DIRECTED.get(word.strip().lower())
        if directed is None:
            raise self.error(f"{quoted(word)} is neither directed nor undirected")
        return directed


def read(text: str) -> Iterator[RawGraph]:
    start = max(0, text.find("<"))
    reader = Reader(text.count("\n", 0, start))
    found = False
    for at in range(start, len(text), _CHUNK):
        try:
            reader.parser.Parse(text[at : at + _CHUNK], at + _CHUNK >= len(text))
        except expat.ExpatError as error:
            cause = f"the XML is not well-formed: {expat.ErrorString(error.code)}"
            raise FormatError(cause, error.lineno + reader.skipped_lines) from error
        # Expat reads an unfinished tag again with each chunk, so one without end would take quadratic time.
        if at - start - reader.parser.CurrentByteIndex > 16 * _CHUNK:
            raise reader.error("an XML tag or comment is longer than 16 MiB")
        found = found or bool(reader.finished)
        yield from reader.finished
        reader.finished.clear()
    if not found:
        raise FormatError("the XML has no <graph> element")


def escape(text: str) -> str:
    """For XML content and attributes alike."""
    if re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
        raise ValueError(f"{text!r} cannot be written as XML")
    return text.translate(_ESCAPES)


def write(graph: Graph) -> Iterator[str]:
    names = [escape(str(label)) for label in graph.labels]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    yield from (f'    <node id="{name}"/>' for name in names)
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        yield f'    <edge source="{names[tail]}" target="{names[head]}"/>'
    yield from ("  </graph>", "</graphml>")
