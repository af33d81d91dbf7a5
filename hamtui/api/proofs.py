"""Checking a proof that a networkx graph has no Hamiltonian cycle or path."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx

from hamtui.api.graphs import Node, question_about
from hamtui.core.text import printable
from hamtui.formats.raw_graph import as_input_error


@dataclass(frozen=True)
class Verification:
    """True if the proof holds. If it does not, `reason` names the first step that fails."""

    valid: bool
    reason: str | None

    def __bool__(self) -> bool:
        return self.valid


def verify(
    G: nx.Graph[Node],
    proof: str | bytes | os.PathLike[str],
    *,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[tuple[Node, Node]] = (),
) -> Verification:
    """Does `proof` show that `G` has no Hamiltonian cycle, or no path if that is asked as for `solve`?

    `proof` is the text, as in `Solution.proof`, or the bytes or name of a file, which may be gzipped.
    Raises `InputError` if it is malformed or past the checker's limits.

    >>> import hamtui, networkx as nx
    >>> proof = "hamtui proof 1\\nno undirected cycle\\n1 sum +1 @2 @3 @4 -1 @0 @1"
    >>> bool(hamtui.verify(nx.complete_bipartite_graph(2, 3), proof))
    True
    >>> hamtui.verify(nx.complete_graph(5), proof).reason
    'the proof ends without a contradiction'
    """
    from hamtui.core.proof import check

    if not isinstance(proof, str | bytes | os.PathLike):
        raise TypeError(f"expected a proof's text, bytes or file name, not {type(proof).__name__}")
    question = question_about(G, required_edges, path, source, target)
    if isinstance(proof, bytes) or (isinstance(proof, str) and ("\n" in proof or not proof)):
        reason = check(question, proof)
    else:
        with as_input_error(os.fspath(proof)), open(proof, "rb") as file:
            reason = check(question, file, printable(os.fspath(proof)))
    return Verification(reason is None, reason)
