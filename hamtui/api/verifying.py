"""`verify`: checks a cycle or path against a graph, or a proof that it has none."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, BinaryIO

from hamtui.api.conversion import GraphLike, Node
from hamtui.api.graphs import Edges, question_about
from hamtui.core.answer import tour_fault
from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.formats.raw_graph import as_input_error

_PEEK = 2**16  # Bytes that tell a proof from a tour.


@dataclass(frozen=True)
class Verification:
    """True if the evidence holds. If it does not, `reason` names the first fault. `kind` is "proof" or "tour"."""

    valid: bool
    reason: str | None
    kind: str = "proof"

    def __bool__(self) -> bool:
        return self.valid


def verify(
    G: GraphLike[Node],
    proof: str | bytes | os.PathLike[str] | Iterable[Node],
    *,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Edges[Node] = (),
) -> Verification:
    """Check a Hamiltonian cycle of `G`, or a proof that there is none. A path is asked for as in `solve`.

    `proof` is a cycle or path as a list of nodes, a proof's text or bytes as in `Solution.proof`, or the name of a
    tour file or a proof file, which may be gzipped. Raises `InputError` if it is malformed or past the checker's
    limits.

    >>> import hamtui, networkx as nx
    >>> proof = "hamtui proof 1\\nno undirected cycle\\n1 sum +1 @2 @3 @4 -1 @0 @1"
    >>> bool(hamtui.verify(nx.complete_bipartite_graph(2, 3), proof))
    True
    >>> hamtui.verify(nx.complete_graph(5), proof).reason
    'the proof ends without a contradiction'
    >>> bool(hamtui.verify(nx.cycle_graph(4), [0, 3, 2, 1])), bool(hamtui.verify(nx.cycle_graph(4), [0, 2, 1, 3]))
    (True, False)
    """
    from hamtui.core.proof import check

    if not isinstance(proof, os.PathLike | Iterable) or hasattr(proof, "read"):
        raise TypeError(
            f"expected a list of nodes, a proof's text or a file's name, not {type(proof).__name__}"
        )
    question = question_about(G, required_edges, path or None, source, target)
    if isinstance(proof, bytes) or (isinstance(proof, str) and ("\n" in proof or not proof)):
        return _verification("proof", check(question, proof))
    if isinstance(proof, str | os.PathLike):
        with as_input_error(os.fspath(proof)), open(proof, "rb") as file:
            return _verify_file(
                question, file if file.seekable() else io.BytesIO(file.read()), os.fspath(proof)
            )
    return _verification("tour", _nodes_fault(question, list(proof)))


def _verify_file(question: Question, file: BinaryIO, name: str) -> Verification:
    from hamtui.core.proof import check, is_proof
    from hamtui.formats.tour import read_tour

    start = file.read(_PEEK)
    file.seek(0)
    if is_proof(start):
        return _verification("proof", check(question, file, printable(name)))
    return _verification("tour", tour_fault(question, read_tour(name, question.graph, file)))


def _nodes_fault(question: Question, nodes: list[Any]) -> str | None:
    """A cycle may end by repeating its first node, as those of networkx do."""
    number = {node: vertex for vertex, node in enumerate(question.graph.labels)}
    for step, node in enumerate(nodes, 1):
        if node not in number:
            return f"step {step}: {printable(repr(node))} is not a node of the graph"
    tour = [number[node] for node in nodes]
    closed = not question.path and len(tour) > 2 and tour[0] == tour[-1]
    return tour_fault(question, tour[:-1] if closed else tour)


def _verification(kind: str, fault: str | None) -> Verification:
    return Verification(fault is None, fault, kind)
