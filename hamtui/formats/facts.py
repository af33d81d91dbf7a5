"""Facts for answer-set solvers and Prolog: `#const n = 6. node(1..n). edge(1,2). edge(2,(3;4)).`

Nothing is derived. So a rule is skipped if it makes neither vertices nor edges, and else refused.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product

from hamtui.core.graph import Graph
from hamtui.core.text import counted
from hamtui.formats.named_graph import NamedGraph
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    LineCounter,
    RawGraph,
    WeightColumn,
    check_listed,
    check_vertices,
    line_at,
    quoted,
)
from hamtui.formats.source import Source
from hamtui.formats.weights import is_weight_name, weighted_edges

_STRING = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_STATEMENT = re.compile(
    r"(?:\s++|%\*(?s:.*?)(?:\*%|\Z)|/\*(?s:.*?)(?:\*/|\Z)|%.*|\#[ \t#].*|//.*)*+(?:"
    rf"(?P<name>[a-z]\w*+) *\((?P<arguments>(?:[^.\"'%:()]++|{_STRING}|\.\.|\.\d|\(|\)(?!\s*+\.(?!\.)))*+)\)\s*+\.|"
    r"\#const\s+(?P<constant>\w+)\s*=\s*(?P<value>[^.\n]*+)\.|"
    rf"(?P<rule>(?:[^.\"%]++|{_STRING}|%.*|\.\.|\.\d)++)\.|(?P<odd>\S.*)|\Z)"
)
_TOKEN = re.compile(rf"{_STRING}|-?\d+\.\d+|-?\w+|\.\.|\S")
_SIMPLE = re.compile(r"[a-z\d]\w*+(?:,[a-z\d]\w*+)*+")
_VERTICES = ("node", "vertex", "vtx", "vert", "v", "city")
_EDGES = ("edge", "arc", "link", "e", "connected", "adjacent", "adj", "road", "next_node")

Fact = tuple[str, int]  # The text of the arguments, and where it starts.


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    title = re.match(r"\s*([A-Z][^\n(:]*)\n", text)
    facts, rules = _statements(text, title.end() if title else 0)
    relation = _relation(facts)
    for rule in rules:
        _check_harmless(
            text, rule, {relation, *_EDGES[:2], *_VERTICES[:3], *set(_VERTICES).intersection(facts)}
        )
    graph = NamedGraph(source.options.keeps_weights)
    edges = facts.pop(relation, [])
    if declaring := next((name for name in _VERTICES if name in facts), None):
        for arguments, _ in _arguments(text, facts.pop(declaring)):
            for label in arguments[0]:
                graph.vertex(label)
    _add_edges(graph, text, relation, edges)
    raw = graph.raw_graph("facts", _direction(text, relation))
    for name in [name for name in facts if is_weight_name(name) and facts[name][0][0].count(",") == 2]:
        raw.weights[name] = partial(_weights_beside, text, facts.pop(name), graph, raw.direction)
        raw.unit_weights = False
    if title:
        raw.notes.append(f"line {line_at(text, title.start(1))} was taken for a title: {quoted(title[1])}")
    if facts:
        skipped = quoted(", ".join(sorted(facts)))
        raw.notes.append(f"the edges are the {relation} facts; those of {skipped} were skipped")
    if count := sum(not rule["rule"].startswith("#") for rule in rules):
        raw.notes.append(f"only the facts were read, not the {counted(count, 'rule')}")
    yield raw


def _statements(text: str, start: int) -> tuple[dict[str, list[Fact]], list[re.Match[str]]]:
    """The facts by predicate, with their constants substituted, and the rules."""
    facts: dict[str, list[Fact]] = {}
    constants: dict[str, str] = {}
    rules: list[re.Match[str]] = []
    for found in _STATEMENT.finditer(text, start):
        if found["name"]:
            facts.setdefault(found["name"], []).append((found["arguments"], found.start("arguments")))
        elif found["constant"]:
            constants[found["constant"]] = _substituted(found["value"].strip(), constants)[:100]
        elif found.lastgroup:
            _check_harmless(text, found, set())  # What is no rule at all need not wait for the rest.
            rules.append(found)
    for name in facts if constants else ():
        facts[name] = [(_substituted(listed, constants), at) for listed, at in facts[name]]
    return facts, rules


def _direction(text: str, relation: str) -> Direction:
    if stated := re.match(r"% (un)?directed graph\n", text):
        return Direction.UNDIRECTED if stated[1] else Direction.DIRECTED
    return Direction.DIRECTED if relation == "arc" else Direction.PROBABLY_EDGES


def _add_edges(graph: NamedGraph, text: str, relation: str, edges: list[Fact]) -> None:
    """Arguments after the two ends may be weights. The third is named "weight", and others by their number."""
    lines = LineCounter(text)
    for arguments, position in _arguments(text, edges):
        if len(arguments) < 2:
            raise FormatError(f"every {relation} fact needs two vertices", lines.at(position))
        if len(arguments[0]) > 1:  # Two intervals can stand for more edges than fit.
            check_listed(len(graph.tails) + len(arguments[0]) * len(arguments[1]))
        for tail in arguments[0]:
            for head in arguments[1]:
                graph.edge(tail, head)
        if graph.wants_attributes:
            values = enumerate(map(";".join, arguments[2:]), 3)
            named = {"weight" if len(arguments) == 3 else str(at): value for at, value in values}
            graph.describe(named, lines.at(position))


def _weights_beside(text: str, facts: list[Fact], graph: NamedGraph, direction: Direction) -> WeightColumn:
    """The weights in facts of their own, such as `cost(1,2,5)` beside `edge(1,2)`."""
    lines = LineCounter(text)
    found: dict[tuple[int, int], tuple[str | None, int]] = {}
    with suppress(FormatError):  # Bad weights harm only the question for the cheapest tour.
        for arguments, position in _arguments(text, facts):
            for tail, head, value in product(*arguments) if len(arguments) == 3 else ():
                edge = graph.numbers.find(tail), graph.numbers.find(head)
                found[edge] = value, lines.at(position)
                if direction is not Direction.DIRECTED:
                    found.setdefault(edge[::-1], found[edge])
    entries = [found.get(edge, (None, 0)) for edge in zip(graph.tails, graph.heads, strict=True)]
    return WeightColumn([value for value, _ in entries], [line for _, line in entries])


def _substituted(listed: str, constants: dict[str, str]) -> str:
    return re.sub(rf"{_STRING}|\w+", lambda word: constants.get(word[0], word[0]), listed)


def _check_harmless(text: str, found: re.Match[str], predicates: set[str]) -> None:
    """A directive on the output, or a rule whose head has none of the graph's predicates."""
    if rule := found["rule"]:
        if re.fullmatch(r"#(?:show|defined|program|m(?:in|ax)imi[sz]e)\b(?:(?!\n\w+\(\d)(?s:.))*+", rule):
            return
        head, neck, _ = rule.partition(":-")
        made = re.findall(r"\w+", re.sub(r":[^;}]*+|\([^()]*+\)", " ", head))
        if (neck or "{" in head) and predicates.isdisjoint(made):
            return
    kind = found.lastgroup or 0
    raise FormatError(
        f"only plain facts are read, not {quoted(found[kind])}", line_at(text, found.start(kind))
    )


def _relation(facts: dict[str, list[Fact]]) -> str:
    """The predicate that holds the edges, or "" if there is none."""
    binary = [name for name, listed in facts.items() if any("," in fact[0] for fact in listed)]
    candidates = [name for name in binary if name in _EDGES] or [
        name for name in binary if name not in _VERTICES
    ]
    if len(candidates) > 1:
        raise FormatError(
            f"both {candidates[0]} and {candidates[1]} facts could be the edges: keep one of them"
        )
    return candidates[0] if candidates else ""


def _arguments(text: str, facts: list[Fact]) -> Iterator[tuple[list[list[str]], int]]:
    """The arguments of each fact, each as the constants that its pools and intervals stand for, and its position."""
    for listed, position in facts:
        if _SIMPLE.fullmatch(listed):
            yield [[constant] for constant in listed.split(",")], position
            continue
        try:
            for arguments in _expanded(listed):
                yield arguments, position
        except FormatError as error:
            raise FormatError(error.cause, line_at(text, position)) from None


def _expanded(listed: str) -> Iterator[list[list[str]]]:
    """A semicolon in brackets parts the constants of a pool. Outside them it starts another fact."""
    arguments: list[list[str]] = [[]]
    in_pool = False
    tokens = iter([*_TOKEN.findall(listed), ";"])
    previous = ","
    for token in tokens:
        if token == ")" if in_pool else token == "(" and previous in ",;":
            in_pool = not in_pool
        elif token in ",;" and previous in ",;(":
            raise FormatError(f"an argument is missing in {quoted(listed)}")
        elif token == "," and not in_pool:
            arguments.append([])
        elif token == ";" and not in_pool:
            yield arguments
            arguments = [[]]
        elif token == "..":
            arguments[-1][-1:] = _interval(previous, next(tokens), len(arguments[-1]), listed)
        elif token != ";":
            arguments[-1].append(_constant_in(token, previous, listed))
        previous = token
    if in_pool:
        raise FormatError(f"the brackets of {quoted(listed)} do not balance")


def _interval(first: str, last: str, before: int, listed: str) -> Iterator[str]:
    if not re.fullmatch(r"-?\d{1,18} -?\d{1,18}", f"{first} {last}"):
        raise _not_constant(listed)
    check_vertices(before + int(last) - int(first))
    return map(str, range(int(first), int(last) + 1))


def _constant_in(token: str, previous: str, listed: str) -> str:
    if previous not in ",;(" or not re.match(r"""[-a-z\d"'].|[a-z\d]""", token):
        raise _not_constant(listed)
    return re.sub(r"\\(.)", _unescaped, token[1:-1]) if token[0] in "\"'" else token


def _not_constant(listed: str) -> FormatError:
    return FormatError(f"only constants, pools and intervals are read, not {quoted(listed)}")


def _unescaped(escape: re.Match[str]) -> str:
    return "\n" if escape[1] == "n" else escape[1]


def write(graph: Graph) -> Iterator[str]:
    names = [_constant(str(label)) for label in graph.labels]
    yield f"% {'directed' if graph.directed else 'undirected'} graph"
    yield from (f"node({name})." for name in names)
    relation = "arc" if graph.directed else "edge"
    for tail, head, weight in weighted_edges(graph, "{}"):
        term = weight and (
            f',"{weight}"' if "." in weight else f",{weight}"
        )  # These languages have no decimals.
        yield f"{relation}({names[tail]},{names[head]}{term})."


def _constant(label: str) -> str:
    if re.fullmatch(r"0|[1-9][0-9]{0,8}", label):
        return label
    if not label.replace("\n", "").isprintable():
        raise ValueError(f"the label {label!r} cannot be written as a fact: use JSON")
    return '"' + label.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
