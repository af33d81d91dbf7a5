"""Facts for answer-set solvers and Prolog: `#const n = 6. node(1..n). edge(1,2). edge(2,(3;4)).`

Nothing is derived. So a rule is skipped if it makes neither vertices nor edges, and else refused.
"""

import re
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.core.text import counted
from hamtui.formats.names import NamedGraph
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    check_listed,
    check_vertices,
    line_at,
    quoted,
)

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


def read(text: str) -> Iterator[RawGraph]:
    facts: dict[str, list[Fact]] = {}
    constants: dict[str, str] = {}
    rules: list[re.Match[str]] = []
    title = re.match(r"\s*([A-Z][^\n(:]*)\n", text)
    for found in _STATEMENT.finditer(text, title.end() if title else 0):
        if found["name"]:
            facts.setdefault(found["name"], []).append((found["arguments"], found.start("arguments")))
        elif found["constant"]:
            constants[found["constant"]] = _substituted(found["value"].strip(), constants)[:100]
        elif found.lastgroup:
            _check_harmless(text, found, set())  # What is no rule at all need not wait for the rest.
            rules.append(found)
    relation = _relation(facts)
    if constants:
        facts = {
            name: [(_substituted(listed, constants), at) for listed, at in facts[name]] for name in facts
        }
    for rule in rules:
        _check_harmless(
            text, rule, {relation, *_EDGES[:2], *_VERTICES[:3], *set(_VERTICES).intersection(facts)}
        )
    graph = NamedGraph()
    declaring = [name for name in _VERTICES if name in facts and name != relation][:1]
    for name in declaring:
        for arguments in _arguments(text, facts[name]):
            for label in arguments[0]:
                graph.vertex(label)
    for arguments in _arguments(text, facts[relation] if relation else []):
        if len(arguments) < 2:
            raise FormatError(f"every {relation} fact needs two vertices")
        check_listed(len(graph.tails) + len(arguments[0]) * len(arguments[1]))
        for tail in arguments[0]:
            for head in arguments[1]:
                graph.edge(tail, head)
    stated = re.match(r"% (un)?directed graph\n", text)
    directed = not stated[1] if stated else True if relation == "arc" else None
    raw = graph.raw_graph("facts", Direction.stated(directed, Direction.PROBABLY_EDGES))
    if title:
        raw.notes.append(f"line {line_at(text, title.start(1))} was taken for a title: {quoted(title[1])}")
    if skipped := sorted(set(facts).difference([relation], declaring)):
        raw.notes.append(
            f"the edges are the {relation} facts; those of {quoted(', '.join(skipped))} were skipped"
        )
    if count := sum(not rule["rule"].startswith("#") for rule in rules):
        raw.notes.append(f"only the facts were read, not the {counted(count, 'rule')}")
    yield raw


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


def _arguments(text: str, facts: list[Fact]) -> Iterator[list[list[str]]]:
    """The arguments of each fact, each as the constants that its pools and intervals stand for."""
    for listed, position in facts:
        if _SIMPLE.fullmatch(listed):
            yield [[constant] for constant in listed.split(",")]
            continue
        arguments: list[list[str]] = [[]]
        depth = 0
        tokens = iter([*_TOKEN.findall(listed), ";"])
        previous = ","
        for token in tokens:
            if (
                token in "()"
                and (token == ")" or previous in ",;")
                and 0 <= depth + (token == "(") - (token == ")") <= 1
            ):
                depth += 1 if token == "(" else -1
            elif token in ",;" and previous in ",;(":
                raise FormatError(f"an argument is missing in {quoted(listed)}", line_at(text, position))
            elif token == "," and not depth:
                arguments.append([])
            elif token == ";":
                if not depth:
                    yield arguments
                    arguments = [[]]
            elif (
                token == ".."
                and re.fullmatch(r"(-?\d{1,18} ?){2}", f"{previous} {(last := next(tokens))}")
                and last != ";"
            ):
                check_vertices(
                    len(arguments[-1]) + int(last) - int(previous),
                    line_at(text, position) if int(last) - int(previous) > 2**20 else None,
                )
                arguments[-1][-1:] = map(str, range(int(previous), int(last) + 1))
                token = "a range"
            elif previous in ",;(" and re.match(r"""[-a-z\d"'].|[a-z\d]""", token):
                arguments[-1].append(
                    re.sub(r"\\(.)", _unescaped, token[1:-1]) if token[0] in "\"'" else token
                )
            else:
                cause = f"only constants, pools and intervals are read, not {quoted(listed)}"
                raise FormatError(cause, line_at(text, position))
            previous = token
        if depth:
            raise FormatError(f"the brackets of {quoted(listed)} do not balance", line_at(text, position))


def _unescaped(escape: re.Match[str]) -> str:
    return "\n" if escape[1] == "n" else escape[1]


def write(graph: Graph) -> Iterator[str]:
    names = [_constant(str(label)) for label in graph.labels]
    yield f"% {'directed' if graph.directed else 'undirected'} graph"
    yield from (f"node({name})." for name in names)
    relation = "arc" if graph.directed else "edge"
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        yield f"{relation}({names[tail]},{names[head]})."


def _constant(label: str) -> str:
    if re.fullmatch(r"0|[1-9][0-9]{0,8}", label):
        return label
    if not label.replace("\n", "").isprintable():
        raise ValueError(f"the label {label!r} cannot be written as a fact: use JSON")
    return '"' + label.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
