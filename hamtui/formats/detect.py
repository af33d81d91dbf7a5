"""Telling the format from the start of the text. File names are never looked at, since they mislead."""

import re
from itertools import islice

from hamtui.formats.draft import FormatError

_LINES = 40
_TITLE_LINES = 3
_TSPLIB = (
    r"(?:EDGE_DATA|NODE_COORD|EDGE_WEIGHT|TOUR)_(?:SECTION|FORMAT|TYPE) *(?::.*|[A-Z_]*)$"
    r"|TYPE\s*:\s*(?:D?HCP|A?TSP|TOUR|SOP|CVRP)\b"
)
_UNREAD = {
    r"LEDA\.GRAPH": "LEDA",
    r"dl[ ,]+n[ \t]*=|dl$": "UCINET DL",
    r"nodedef>": "GDF",
    r"\(tlp ": "Tulip",
    r"33D32945 STP": "SteinLib",
    r"\*node data": "VNA",
    r"@nodes$": "LEMON",
    r"(?:flowchart|graph) (?:TD|TB|LR|RL|BT);?$": "Mermaid",
    r"Graph \d+, order \d+\.$": "nauty's listing",
    r"t # \d+$": "gSpan",
    r"(?:[d$]\S* +)*n *= *\d+ +(?:[d$]\S* +)*g\b": "dreadnaut",
    r"\S+ \d+\n(?:\S+ 0\n)*\S+ \{(?:'.*)?\}$": "networkx's multiline adjacency list",
}


def detect(head: str) -> str:
    """A format's name, or "plain" for edge lists, adjacency lists and matrices, which take the whole text to tell."""
    if "%" in head and re.search(r"(?im)^[ \t]*%+[ \t]*MatrixMarket", head):
        return "matrix-market"
    found = re.finditer(r"(?m)^[ \t]*+(?!#|%|//)(\S.*)", head)
    lines = [line[1].rstrip() for line in islice(found, _LINES)]
    if not lines:
        return "plain"
    if _is_dimacs(head, lines):
        return "dimacs"
    if _is_graph6(lines, cut=not head.endswith("\n") and len(head) > 2**17):
        return "graph6"
    start = "\n".join(line[:2000] for line in lines)
    if "<" in start and re.match(
        r"(?i)(?:[^<\n]*\n)?<(?:\?xml|!--|!doctype|(?:\w+:)?graphml|gexf|html|svg|gxl)", start
    ):
        return "graphml"
    if "*" in start and re.search(r"(?im)^\*\s*(?:vertices|network)\b", start):
        return "pajek"
    if "{" in head and _is_dot(head):
        return "dot"
    if "[" in start and re.search(r"(?im)(?:^|\"[ \t]+)graph\s*\[\s*(?:[a-z_]\w*\s|\])", start):
        return "gml"
    if ("_" in start or ":" in start) and re.search(f"(?im)^(?:{_TSPLIB})", start):
        return "tsplib"
    if "(" in start and re.match(r"(?:.*\n)??[a-z]\w*\([^\n]*\)[ \t]*\.", start):
        return "facts"
    if ("{" in start or "[" in start) and _is_json(start):
        return "json"
    if "{" in start or re.search("[A-Za-z]", lines[0]):
        for opening, name in _UNREAD.items():
            if re.match(opening, start, re.IGNORECASE | re.MULTILINE):
                raise FormatError(
                    f"this is {name} format, which is not read: save it as an edge list or GraphML"
                )
    return "plain"


def _is_dimacs(head: str, lines: list[str]) -> bool:
    if not any(line[0] in "pP" for line in lines) and lines[-1][0] not in "cC":
        return False
    found = re.finditer(r"(?m)^[ \t]*+(?![cC]\b|#|%|//)(\S.*)", head)
    lines = [line[1].rstrip() for line in islice(found, _TITLE_LINES + 2)]
    for before, line in enumerate(lines[: _TITLE_LINES + 1]):
        if re.match(r"(?i)p\s+(?:edges?|col|sp|tw|td|cnf|hcp)\s+-?\d", line):
            return True
        if re.match(r"(?i)p\s+(?:[a-z][\w-]+\s+)?\d+\s+\d+$", line):
            after = lines[before + 1 : before + 2]
            return not after or re.match(r"(?i)(?:[eanvdx]\s+)?\d+\s", after[0]) is not None
    return False


def _is_graph6(lines: list[str], cut: bool) -> bool:
    """A word can be a graph by chance, so most lines must be, or have the marks of one that is damaged."""
    if re.match(r"(?i)>>(?:graph|sparse|digraph)6<<", lines[0]):
        return True
    words = [line for line in lines if re.fullmatch(r"[:&;]?[?-~]+", line)]
    if not words or (words[0] not in lines[:2]):
        return False
    from hamtui.formats.graph6 import is_graph

    if is_graph(lines[0]) and not lines[0].isalpha():
        return True
    if 2 * sum(map(is_graph, words)) >= len(lines):
        return True
    damaged = (cut and not words[0].startswith("[[[")) or re.search(r"^[:&;~]|[?@^`~]", words[0]) is not None
    return len(words) == len(lines) and damaged


def _is_dot(head: str) -> bool:
    gap = r"(?:\s|/\*(?s:.*?)\*/|(?://|#).*)*+"
    name = r"""(?:"(?:[^"\\]|\\.)*+"|<[^\n{]*>|[^\s{"\[=]++)?"""
    return (
        re.match(rf"(?i){gap}(?:[^\n{{]*\n{gap})??(?:strict{gap})?(?:di)?graph\b{gap}{name}{gap}\{{", head)
        is not None
    )


def _is_json(start: str) -> bool:
    """JSON, or a Python literal. Rows that each stand in brackets of their own are plain text."""
    opening = re.match(r"(?:[^\n\[{(:]*\n)??(?:[A-Za-z_][\w ]*=\s*)?([\[{])\s*(.?)", start)
    if opening is None:
        return False
    if opening[1] == "{":
        return (
            opening[2] in ("}", "")
            or re.match(r"""(?:"[^"\n]*"|'[^'\n]*'|[\w.-]+|\([^()]*\))\s*:""", start[opening.start(2) :])
            is not None
        )
    spaced = re.match(r"\[[-\d. ]*[\d.] +[-\d]", start[opening.start(2) :])  # As NumPy prints a matrix.
    bare_words = re.match(r"[\[(]\s*(?!true|false|null)[A-Za-z]", start[opening.start(2) :])
    return opening[2] in ("[", "{", "(", "]", "") and not spaced and not bare_words
