"""The XML formats GraphML, GEXF and XGMML, which differ only in a few names. Expat parses them as a stream."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from hamtui.core.graph import Graph
from hamtui.formats.named_graph import NamedGraph, point
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted
from hamtui.formats.source import Source
from hamtui.formats.weights import has_weights, weighted_edges

_MAX_DEPTH = 200
_CHUNK = 2**20
_DIRECTED = {"directed": True, "true": True, "1": True}
_DIRECTED |= {"undirected": False, "false": False, "0": False, "mutual": False}
_ESCAPES = {code: f"&#{code};" for code in (*b"&<>\"'\t\n\r", *range(0x7F, 0xA0))}
_LISTS = ("graph", "nodes", "edges")  # The elements that hold nodes and edges.
_DIRECTION_KEYS = {"directed", "type", "cy:directed"}  # By these an edge states its own direction.
_PLACES = {"position": False, "geometry": True, "graphics": True}  # With whether y runs downwards.


class XmlReader:
    """Expat's handlers. Each graph goes to `finished` as it closes."""

    def __init__(self, skipped_lines: int, keep_weights: bool) -> None:
        self.keep_weights = keep_weights
        self.skipped_lines = skipped_lines
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.open
        self.parser.EndElementHandler = self.close
        self.parser.CharacterDataHandler = self.content
        self.parser.EntityDeclHandler = self.refuse_entity
        self.path: list[str] = []
        self.defaults: list[bool | None] = []  # The direction of each open graph, the outermost first.
        self.graph = NamedGraph(self.keep_weights)
        self.nodes: list[tuple[str, dict[str, str]]] = []  # Those that are open, with their data.
        self.keys: dict[str, str] = {}  # What GraphML's keys stand for.
        self.key = self.value = ""  # Of the last <data>.
        self.edge_key = ""  # The name of the last <key>, if it is for edges.
        self.edge_defaults: dict[str, str] = {}
        self.edge_data: dict[str, str] | None = None  # Of the last edge, if the graph wants its attributes.
        self.finished: list[RawGraph] = []

    def error(self, cause: str) -> FormatError:
        return FormatError(cause, self.parser.CurrentLineNumber + self.skipped_lines)

    def refuse_entity(self, *_: object) -> None:
        raise self.error("XML entity declarations are not read, since they can expand without limit")

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1] if self.path else ""
        usual = tag == "edge" and parent in _LISTS and len(self.defaults) == 1 and len(self.path) <= 3
        if (
            usual
            and "source" in attributes
            and "target" in attributes
            and _DIRECTION_KEYS.isdisjoint(attributes)
        ):
            self.path.append(tag)  # Such edges are most of a large file, so they skip the other checks.
            line = self.parser.CurrentLineNumber + self.skipped_lines
            self.graph.edge(attributes["source"], attributes["target"], None, line)
            if self.graph.wants_attributes:
                self.describe_edge(attributes, line)
            return
        self.open_other(tag.rpartition(":")[2].lower(), parent, attributes)

    def open_other(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        self.path.append(tag)
        if len(self.path) > _MAX_DEPTH:
            raise self.error("nested too deeply")
        if not parent and tag not in ("graphml", "gexf", "graph"):
            raise self.error(f"this is XML, but <{tag[:40]}> is not the root of GraphML, GEXF or XGMML")
        if "data" in self.path or "default" in self.path:  # These may hold any XML.
            self.open_detail(tag, attributes)
        elif tag in ("node", "edge") and (parent not in _LISTS or not self.defaults):
            raise self.error(f"<{tag}> stands in <{parent[:40]}>, not in a graph")
        elif tag == "node":
            self.open_node(attributes)
        elif tag == "edge":
            self.open_edge(parent, attributes)
        elif tag == "graph":
            self.open_graph(attributes)
        elif _is_unread_part(tag, parent, attributes):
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
        if "xlink:href" in attributes and "source" not in attributes:
            return  # A group in XGMML refers so to an edge that stands elsewhere.
        line = self.parser.CurrentLineNumber + self.skipped_lines
        stated = attributes.get("directed") or attributes.get("type" if parent == "edges" else "cy:directed")
        directed = self.direction(stated) if stated else self.defaults[-1]
        self.graph.edge(
            self.get(attributes, "source"),
            self.get(attributes, "target"),
            None if directed is self.defaults[0] else directed,
            line,
        )
        if self.graph.wants_attributes:
            self.describe_edge(attributes, line)

    def describe_edge(self, attributes: dict[str, str], line: int) -> None:
        """The edge's child elements add to `edge_data` later. GEXF leaves out a weight of 1."""
        data = ({"weight": "1"} if self.path[0] == "gexf" else {}) | self.edge_defaults | attributes
        self.graph.describe(data, line)
        self.edge_data = data if self.graph.wants_attributes else None

    def open_detail(self, tag: str, attributes: dict[str, str]) -> None:
        """Of all that is neither node nor edge, only coordinates and the attributes of edges are kept."""
        if tag == "data":
            self.key, self.value = attributes.get("key", ""), ""
        elif tag in ("key", "attribute"):  # GraphML's and GEXF's declarations.
            key = attributes.get("id", "")
            self.keys[key] = attributes.get("attr.name", attributes.get("title", key)).lower()
            self.edge_key = self.keys[key] if attributes.get("for", "all") in ("edge", "all") else ""
            self.value = ""
        elif tag in ("att", "attvalue") and self.edge_data is not None and "edge" in self.path:
            key = attributes.get("for") or attributes.get("id", "")
            self.edge_data[attributes.get("name") or self.keys.get(key, key)] = attributes.get("value", "")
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
        elif self.edge_data is not None and self.path[-2:] == ["edge", "data"]:
            self.edge_data[self.keys.get(self.key, self.key)] = self.gathered(text)
        elif self.edge_key and self.path[-2:] == ["key", "default"]:
            self.edge_defaults[self.edge_key] = self.gathered(text)

    def gathered(self, text: str) -> str:
        """Expat may hand over one element's text in pieces."""
        self.value = self.value[:100] + text[:100]
        return self.value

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
            self.graph = NamedGraph(self.keep_weights)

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


def _is_unread_part(tag: str, parent: str, attributes: dict[str, str]) -> bool:
    """Is it a part of the graph that cannot be read, or perhaps a misspelt node or edge?"""
    return tag in ("hyperedge", "locator") or (
        parent in _LISTS and tag != "key" and ("id" in attributes or "source" in attributes)
    )


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    start = max(0, text.find("<"))
    reader = XmlReader(text.count("\n", 0, start), source.options.keeps_weights)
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
    if has_weights(graph):
        yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    yield from (f'    <node id="{name}"/>' for name in names)
    for tail, head, weight in weighted_edges(graph, '><data key="weight">{}</data></edge>'):
        yield f'    <edge source="{names[tail]}" target="{names[head]}"{weight or "/>"}'
    yield from ("  </graph>", "</graphml>")
