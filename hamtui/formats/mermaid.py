"""Mermaid flowcharts: `a --> b` is an arc, and `a --- b` or `a <--> b` an edge. Vertices are the node ids.

Shapes, texts and styles are skipped, but a link's text is its weight if it is a number.
"""

import re
from collections.abc import Iterator
from itertools import product

from hamtui.formats.named_graph import NamedGraph
from hamtui.formats.raw_graph import Direction, FormatError, LineCounter, RawGraph, check_listed, quoted
from hamtui.formats.source import Source

_HEADER = re.compile(
    r"(?im)^[ \t]*(?:flowchart(?:-elk|-v2)?|graph)(?:[ \t]+(?:TD|TB|LR|RL|BT|[<>^v])(?=[\s;]|\Z)|[ \t]*(?=;|%%|$))"
)
_DIRECTIVE = r"%%\{(?:[^%]|%(?!%))*+(?<=\})%%"
_GAP = re.compile(rf"(?:[\s;]++|{_DIRECTIVE}|%%.*)*+")
_ID = r"(?:\w|[^\x00-\x7f\s]|-(?![-.>\s])|[./'!$*+?#](?!-))++"
_TEXT = r'(?:"[^"]*+"|[^"\n{}]){0,1000}?'
_SHAPE = (
    r'(?:\[+(?:"[^"]*+"|[^"\[\]])*+\]+|\(+(?:"[^"]*+"|[^"()])*+\)+|@?\{+(?:"[^"]*+"|[^"{}])*+\}+'
    r'|>(?:"[^"]*+"|[^"\]\n])*+\])'
)
_NODE = re.compile(rf"[ \t]*+(?P<id>{_ID})[ \t]*+{_SHAPE}?(?::::{_ID})?[ \t]*+(?P<more>&\s*+)?")
_LINK_END = r"(?:-{2,}[->ox]|={2,}[=>ox]|-?\.++-[>ox]?|~{3,})"
_LINK = re.compile(
    rf"(?:(?P<name>\w++)@)?(?P<start>[<ox]?)(?:(?:--|==|-\.)(?P<text>{_TEXT}))??(?P<end>{_LINK_END})"
    r"(?:[ \t]*+\|(?P<piped>[^|]*+)\|)?\s*+"
)
_CONTINUED_LINK = re.compile(r"\s++(?=<?(?:--|==|-\.|~~))")  # A link may start on the next line.
_SUBGRAPH = re.compile(rf"subgraph(?![\w-])[ \t]*+(?P<id>{_ID})?[^;\n]*")
_SKIPPED = re.compile(
    r"(?:end|direction[ \t]+\w\w)[ \t]*(?=[;\n]|%%|\Z)|accDescr\s*\{[^{}]*\}|acc(?:Title|Descr)[ \t]*:.*"
    r'|(?:style|classDef|class|click|linkStyle)[ \t]+\w(?:"[^"\n]*"|[^;\n])*+'
)
_END = re.compile(r"[;\n]|%%|\Z")


def recognises(source: Source) -> bool:
    """Without a direction such as TD, "graph" may be the title of an edge list, so then the rest must parse."""
    header = _HEADER.search(source.head[: 2**16])
    if header is None or not _is_preamble(source.head[: header.start()]):
        return False
    if re.match(r"\s*[{\[]", source.head[header.end() : 2**16]):  # DOT or GML.
        return False
    if len(header[0].split()[-1]) == 2:
        return True
    try:
        return header[0].islower() and bool(next(_charts(source.peek_text(), False)).tails)
    except FormatError:
        return False


def _is_preamble(text: str) -> bool:
    """Before the header may stand comments, front matter, a title, or a Markdown fence and the prose above it."""
    text = re.sub(rf"(?s)\A.*```[ \t]*mermaid|\A\s*---\n.*?\n---|{_DIRECTIVE}", "", text)
    return re.fullmatch(r"[^\n{\[>]*", re.sub(r"(?:%%|#|//).*", "", text).strip()) is not None


def read(source: Source) -> Iterator[RawGraph]:
    return _charts(source.text(), source.options.keeps_weights)


def _charts(text: str, keep_weights: bool) -> Iterator[RawGraph]:
    headers = list(_HEADER.finditer(text))
    if not headers:
        raise FormatError("a Mermaid flowchart starts with a line such as 'flowchart LR'")
    lines = LineCounter(text)
    for header, limit in zip(headers, [*(other.start() for other in headers[1:]), len(text)], strict=True):
        fence = text.find("```", header.end(), limit)
        chart = Flowchart(text, limit if fence < 0 else fence, lines, keep_weights)
        yield chart.read(header.end())


class Flowchart:
    """The parser of one chart, which ends at position `limit` of the text."""

    def __init__(self, text: str, limit: int, lines: LineCounter, keep_weights: bool) -> None:
        self.text = text
        self.limit = limit
        self.lines = lines
        self.at = 0
        self.graph = NamedGraph(keep_weights)
        self.link_names: set[str] = set()

    def read(self, start: int) -> RawGraph:
        self.at = start
        while self.take(_GAP) and self.at < self.limit:
            if subgraph := self.take(_SUBGRAPH):
                self.graph.groups.add(subgraph["id"] or "")
            elif not self.take(_SKIPPED):
                self.statement()
        return self.graph.raw_graph("mermaid", Direction.UNDIRECTED)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at, self.limit):
            self.at = found.end()
        return found

    def error(self, expected: str) -> FormatError:
        found = self.text[self.at : min(self.at + 50, self.limit)].partition("\n")[0].strip()
        cause = f"Mermaid needs {expected} here, not {quoted(found) if found else 'the end of the line'}"
        return FormatError(cause, self.lines.at(self.at))

    def statement(self) -> None:
        """A chain such as `a & b --> c --- d`, or nodes alone."""
        tails = self.nodes()
        while self.take(_CONTINUED_LINK) or not self.take(_END):
            if not (link := self.take(_LINK)):
                raise self.error("a link such as '-->'")
            heads = self.nodes()
            self.add_link(link, tails, heads)
            tails = heads

    def nodes(self) -> list[str]:
        names = []
        while node := self.take(_NODE):
            if node["id"] not in self.link_names:  # `e1@{ animate: true }` styles a link.
                self.graph.vertex(node["id"])
                names.append(node["id"])
            if not node["more"]:
                return names
        raise self.error("a node")

    def add_link(self, link: re.Match[str], tails: list[str], heads: list[str]) -> None:
        graph, tip = self.graph, link["end"][-1]
        if link["name"]:
            self.link_names.add(link["name"])
        if tip == "~":
            graph.note("invisible links (~~~) were skipped, as they only place the nodes")
            return
        if tip in "ox" and link.end() == link.end("end") and self.text[link.end()].islower():
            graph.note(
                f"as in Mermaid, the '{tip}' of {quoted(link['end'] + ''.join(heads))} is an arrowhead"
            )
        directed = bool(link["start"]) != (tip in ">ox")
        if directed and link["start"]:
            tails, heads = heads, tails
        check_listed(len(graph.tails) + len(tails) * len(heads))
        for tail, head in product(tails, heads):
            graph.edge(tail, head, directed)
        if graph.wants_attributes:
            label = (link["piped"] or link["text"] or "").strip(' \t"')
            graph.describe({"label": label}, self.lines.at(link.start()))
