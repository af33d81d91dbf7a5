"""Graphviz's DOT. Vertices are the node names. Of the attributes, only `pos` and edges' weights are kept.

The parser is ours because pydot's takes minutes on a large file, and pygraphviz needs Graphviz installed.
"""

import re
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import pairwise

from hamtui.core.graph import Graph
from hamtui.formats.named_graph import NamedGraph, point
from hamtui.formats.normal_forms import distinct_names
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    LineCounter,
    RawGraph,
    check_listed,
    line_at,
    quoted,
)
from hamtui.formats.source import Source
from hamtui.formats.weights import weighted_edges

_TOKEN = re.compile(
    r"(?:\s++|//.*|\#.*|/\*(?s:.*?)(?:\*/|\Z))*+"
    r'(?:(?P<word>(?:(?<![\w.])-(?=[\d.]))?(?:[\w.]|[^\x00-\x7f\s])++)|"(?P<string>(?:[^"\\]++|\\(?s:.))*+)"|(?P<sign>--|->|\S|\Z))'
)
# A whole statement of one edge between simple names, which is most of any large file.
_SIMPLE = r'(?:(\d++|(?!(?i:node|edge|graph|subgraph)\b)[^\W\d]\w*+)|"([^"\\]++)")'
_SIMPLE_EDGE = (
    rf"\s*+{_SIMPLE} *+ARROW *+{_SIMPLE} *+"
    r'(\[(?:(?!dir|invis)[\w =.,]|"(?!invis)[^"\\]*+")*+\] *+)?(?:;|\n(?=\s*+[\w"]))'
)
_SIMPLE_ATTRIBUTE = re.compile(r'"?(\w++)"? *+= *+(?:([\w.]++)|"([^"]*+)")')
_KEYWORDS = ("graph", "digraph", "subgraph", "strict", "node", "edge")
_NAME = "a name"


@cache
def _simple_edge(arrow: str) -> re.Pattern[str]:
    return re.compile(_SIMPLE_EDGE.replace("ARROW", arrow))


class DotTokens:
    """The scanner. `kind` is the sign or keyword at hand, or `_NAME` with the name in `value`, or "" at the end."""

    def __init__(self, text: str, start: int) -> None:
        self.text = text
        self.start = self.end = start
        self.kind = self.value = ""
        self.lines = LineCounter(text)
        self.advance()

    def advance(self) -> str:
        """Move on a token, and give the value of the one left behind."""
        left = self.value
        token = _TOKEN.match(self.text, self.end)
        assert token and token.lastgroup
        self.start, self.end = token.start(token.lastgroup), token.end()
        self.kind, self.value = _NAME, token[token.lastgroup]
        if token.lastgroup == "word":
            if self.value.lower() in _KEYWORDS:
                self.kind = self.value.lower()
        elif token.lastgroup == "string":
            self.start -= 1
            if "\\" in self.value:
                self.value = re.sub(r'\\(?:\n|("))|(\\\\)', r"\1\2", self.value)  # Two backslashes stay two.
        elif self.value == "<":
            self._html()
        else:
            self.kind = self.value
        return left

    def _html(self) -> None:
        depth = 0
        for bracket in re.compile("[<>]").finditer(self.text, self.start):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                self.value, self.end = self.text[self.start + 1 : bracket.start()], bracket.end()
                return
        raise self.error("this '<' is never closed")

    def accept(self, kind: str) -> bool:
        found = self.kind == kind
        if found:
            self.advance()
        return found

    def expect(self, kind: str) -> str:
        if self.kind != kind:
            found = quoted(self.value) if self.kind else "the end of the file"
            raise self.error(f"DOT needs {kind if kind == _NAME else repr(kind)} here, not {found}")
        return self.advance()

    def name(self) -> str:
        pieces = [self.expect(_NAME)]
        while self.kind == "+":
            self.advance()
            pieces.append(self.expect(_NAME))
        return "".join(pieces)

    def error(self, cause: str) -> FormatError:
        return FormatError(cause, line_at(self.text, self.start))


class Subgraph:
    """A name opens the same subgraph again, with the members that it has, under the same parent only."""

    def __init__(self, edge_defaults: dict[str, str]) -> None:
        self.edge_defaults = edge_defaults  # From `edge [...]` statements.
        self.members: dict[int, None] = {}
        self.named: dict[str, Subgraph] = {}


class DotReader:
    """A recursive-descent parser for one graph."""

    def __init__(self, parser: DotTokens, keep_weights: bool) -> None:
        self.parser = parser
        self.graph = NamedGraph(keep_weights)
        self.arrow = "--"
        self.open = [Subgraph({})]  # The graph itself, whose members are not kept, and those open in it.

    def read(self) -> RawGraph:
        parser = self.parser
        parser.accept("strict")
        if parser.accept("digraph"):
            self.arrow = "->"
        else:
            parser.expect("graph")
        if parser.kind == _NAME:
            parser.name()
        self.block()
        names = self.graph.names
        # Graphviz draws two backslashes as one.
        drawn = (
            {at: name.replace("\\\\", "\\") for at, name in enumerate(names)}
            if "\\" in "".join(names)
            else None
        )
        return self.graph.raw_graph(
            "dot", Direction.DIRECTED if self.arrow == "->" else Direction.UNDIRECTED, drawn
        )

    def block(self) -> None:
        parser = self.parser
        parser.expect("{")
        while parser.kind != "}":
            if parser.kind in ("graph", "node", "edge"):
                kind = parser.kind
                parser.advance()
                if parser.kind != "[":
                    parser.expect("[")
                attributes = self.attributes()
                if kind == "edge":
                    self.check_style(attributes)
                    self.open[-1].edge_defaults = self.open[-1].edge_defaults | attributes
            elif not parser.kind:
                raise parser.error("the file ends before the graph's closing '}'")
            elif not parser.accept(";") and (len(self.open) > 1 or not self.simple_edges()):
                self.statement()
        parser.advance()

    def simple_edges(self) -> bool:
        """Take a run of simple statements at once, several times faster than token by token."""
        parser, graph = self.parser, self.graph
        match = _simple_edge(self.arrow).match
        if not (found := match(parser.text, parser.start)):
            return False
        while found:
            graph.tails.append(graph.vertex(found[1] or found[2]))
            graph.heads.append(graph.vertex(found[3] or found[4]))
            if graph.wants_attributes:
                attributes = {
                    key: bare or text for key, bare, text in _SIMPLE_ATTRIBUTE.findall(found[5] or "")
                }
                graph.describe(self.open[0].edge_defaults | attributes, parser.lines.at(found.end() - 1))
            parser.end = found.end()
            found = match(parser.text, parser.end)
        parser.advance()
        return True

    def statement(self) -> None:
        """A chain of edges, or with one operand a vertex, a subgraph or a setting."""
        parser, graph = self.parser, self.graph
        start = parser.start
        chain = self.chain()
        for tails, heads in pairwise(chain):
            check_listed(len(graph.tails) + len(tails) * len(heads))
            for tail in tails if heads else ():
                graph.tails.extend([tail] * len(heads))
                graph.heads.extend(heads)
        attributes = self.attributes()
        if len(chain) > 1:
            self.check_style(attributes)
            if graph.wants_attributes:
                graph.describe(self.open[-1].edge_defaults | attributes, parser.lines.at(start))
        elif "pos" in attributes and len(chain[0]) == 1:
            graph.place(next(iter(chain[0])), point(attributes))

    def chain(self) -> list[list[int] | dict[int, None]]:
        parser = self.parser
        chain = [self.operand()]
        while parser.kind in ("--", "->"):
            if parser.kind != self.arrow:
                kind = "digraph" if self.arrow == "->" else "graph"
                raise parser.error(f"the edges of a {kind} are written '{self.arrow}', not '{parser.kind}'")
            parser.advance()
            chain.append(self.operand())
            if chain[-1] == [] or chain[0] == []:
                raise parser.error("a setting with '=' stands where an edge needs a vertex")
        return chain

    def operand(self) -> list[int] | dict[int, None]:
        """The members of a subgraph, a list of vertices, or an empty list for a setting."""
        parser = self.parser
        if parser.kind in ("subgraph", "{"):
            subgraph = Subgraph(self.open[-1].edge_defaults)
            if parser.accept("subgraph") and parser.kind == _NAME:
                subgraph = self.open[-1].named.setdefault(parser.name(), subgraph)
            self.open.append(subgraph)
            self.block()
            return self.open.pop().members
        vertices: list[int] = []
        while True:
            name = parser.name()
            if parser.accept("="):
                parser.name()
                parser.accept(",")
                return []
            vertices.append(self.graph.vertex(name))
            for subgraph in self.open[1:]:
                subgraph.members[vertices[-1]] = None
            while parser.accept(":"):  # A port.
                parser.name()
            if not parser.accept(",") or parser.kind != _NAME:
                return vertices

    def attributes(self) -> dict[str, str]:
        parser = self.parser
        found = {}
        while parser.accept("["):
            while parser.kind != "]":
                if parser.kind in ("", "[", "{", "}", "--", "->"):
                    parser.expect("]")
                key = parser.advance()
                if parser.accept("="):
                    found[key] = parser.value
            parser.advance()
        return found

    def check_style(self, attributes: dict[str, str]) -> None:
        """Warn where the drawing shows other edges than the graph has."""
        usual, flag = ("forward", "--undirected") if self.arrow == "->" else ("none", "--directed")
        if attributes.get("dir", usual) != usual:
            self.graph.note(
                f"'dir' attributes were skipped, as they only move arrowheads ({flag} may be meant)"
            )
        if "invis" in attributes.get("style", ""):
            self.graph.note("invisible edges were read as edges")


def _titles(text: str) -> re.Match[str] | None:
    """What stands before the graph's keyword: comments, and up to three lines of prose."""
    gap = r"(?:\s|/\*(?s:.*?)\*/|(?://|#).*)*+"
    name = r"""(?:"(?:[^"\\]|\\.)*+"|<[^\n{]*>|[^\s{"\[=(:]++)?"""
    start = rf"(?:strict{gap})?(?:di)?graph\b{gap}{name}{gap}\{{"
    return re.match(rf"(?i){gap}((?:[^\n{{]*+\n{gap}){{0,3}}?)(?={start})", text)


def recognises(source: Source) -> bool:
    return _titles(source.head) is not None


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    titles = _titles(text)
    parser = DotTokens(text, titles.end() if titles else 0)
    notes = []
    keep_weights = source.options.keeps_weights and "=" in text
    if titles and (title := titles[1].partition("\n")[0]):
        notes.append(f"line {line_at(text, titles.start(1))} was taken for a title: {quoted(title)}")
    while True:
        raw = DotReader(parser, keep_weights).read()
        raw.notes[:0], notes = notes, []
        yield raw
        parser.accept(";")
        if not parser.kind:
            return


def write(graph: Graph) -> Iterator[str]:
    names = node_names(graph.labels)
    keyword, arrow = ("digraph", "->") if graph.directed else ("graph", "--")
    yield f"{keyword} {{"
    yield from (f"  {name};" for name in names)
    for tail, head, weight in weighted_edges(graph, " [weight={}]"):
        yield f"  {names[tail]} {arrow} {names[head]}{weight};"
    yield "}"


def node_names(labels: Iterable[Hashable]) -> list[str]:
    """The labels as quoted names. Raises `ValueError` if one cannot be written, or two would read back as one."""
    return list(map(_string, distinct_names(labels)))


def _string(label: str) -> str:
    if re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff]", label):
        raise ValueError(
            f"the label {label!r} cannot be written as DOT, which has no escape for it: use JSON"
        )
    return '"' + label.replace("\\", "\\\\").replace('"', '\\"') + '"'
