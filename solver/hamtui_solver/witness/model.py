"""The data of a witness. `docs/witnesses.md` gives each kind and rule with the reason why it is sound."""

from collections.abc import Sequence
from typing import Final, NamedTuple

# A path is thought of as coming from OUTSIDE and going back there: the "edge" between v and OUTSIDE is the
# statement that v is an end. In a digraph (OUTSIDE, v) makes v the first vertex and (v, OUTSIDE) the last.
OUTSIDE: Final = -1
REMOVED: Final = -1  # The part of a separator's own vertices.

Edge = tuple[int, int]


class WitnessStep(NamedTuple):
    """One deduction under `depth` suppositions. It settles `used` and `dropped`, or is a contradiction.

    given      the question requires these edges and ends
    suppose    opens a case
    otherwise  the last case ended in a contradiction, so its opposite holds
    forced     the one vertex in `vertices` has no edge to spare
    full       it has all its edges
    shortcut   an edge would close the short cycle `vertices`
    symmetry   what holds for an edge holds for its image, when each v is renamed `vertices[v]`
    starved    contradiction: the vertex has too few edges left
    crowded    contradiction: it has too many
    closed     contradiction: the used edges close the short cycle `vertices`

    In a digraph, a step about a vertex counts its arcs out, or its arcs in if `backward`.
    """

    rule: str
    depth: int
    vertices: tuple[int, ...] = ()
    used: tuple[Edge, ...] = ()
    dropped: tuple[Edge, ...] = ()
    backward: bool = False


class Witness(NamedTuple):
    """A reason for a NO. `backward` says that it is about the arcs in, not the arcs out.

    same-ends     `vertices` has the path's start, which is also its end
    disconnected  `vertices` is the smallest of the `parts`, and `part_of` numbers each vertex's part
    degree        `vertices` have too few neighbours, the `others`
    no-exit       no arc leaves `vertices`; where a path needs two such sets, `others` is the second
    separator     removing `vertices` leaves too many `parts`, numbered by `part_of`; if the graph is bipartite
                  and the sizes of its sides are a reason by themselves, `colour_of` has each vertex's side
    hall          `vertices` have too few successors, the `others`
    grinberg      the `faces` of a plane embedding, each a cycle of vertices, violate Grinberg's condition
    chain, cases  the `steps` end in a contradiction; only `cases` has suppositions
    """

    kind: str
    vertices: Sequence[int] = ()
    others: Sequence[int] = ()
    backward: bool = False
    parts: int = 0
    part_of: Sequence[int] = ()
    steps: tuple[WitnessStep, ...] = ()
    colour_of: Sequence[int] = ()
    faces: Sequence[Sequence[int]] = ()
