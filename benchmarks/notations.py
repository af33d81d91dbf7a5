"""The round trip of the exact notations: write many graphs in each, and check that they read back as written.

The graphs are all those of up to 5 vertices, all digraphs of up to 4, and random and regular ones of up to 10.
A text may read back as another graph only if it is of a kind in `AMBIGUOUS`, which docs/formats.md lists too.
The exit code is 1 if any other text does.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, combinations, compress, permutations, product
from typing import NamedTuple

from hamtui.core.graph import InputError
from hamtui.formats import read_bytes

NAMES = "Jo Di Al Ann Bob Eve Max Zoe Mia Ian Liam Mary Omar Carol Pedro Grace Olivia Samuel Zoë McKay"
Pairs = list[tuple[int, int]]
Rows = list[list[str]]


class Case(NamedTuple):
    """A text, its cells, and the graph that it states. Undirected edges are in `edges` in both directions."""

    notation: str
    text: str
    rows: Rows
    directed: bool
    labels: set[str]
    edges: set[tuple[str, str]]


def all_graphs() -> Iterator[tuple[int, Pairs, bool]]:
    for directed, most in ((False, 5), (True, 4)):
        for n in range(1, most + 1):
            pairs = list((permutations if directed else combinations)(range(n), 2))
            for chosen in product((0, 1), repeat=len(pairs)):
                yield n, list(compress(pairs, chosen)), directed


def random_graphs(count: int, rng: random.Random) -> Iterator[tuple[int, Pairs, bool]]:
    """Every other one is regular, since rows of equal length look most like other notations."""
    for index in range(count):
        n, directed = rng.randint(3, 10), rng.random() < 0.5
        if index % 2:
            density = rng.random()
            pairs = (permutations if directed else combinations)(range(n), 2)
            yield n, [pair for pair in pairs if rng.random() < density], directed
        else:
            yield n, regular_edges(n, directed, rng), directed


def regular_edges(n: int, directed: bool, rng: random.Random) -> Pairs:
    """A circulant graph, mixed by swapping the heads of random edges."""
    steps = range(1, n if directed else n // 2 + 1)
    chosen = rng.sample(steps, rng.randint(1, len(steps)))
    key = tuple if directed else lambda edge: tuple(sorted(edge))
    edges = sorted({key((tail, (tail + step) % n)) for tail in range(n) for step in chosen})
    for _ in range(len(edges)):
        one, other = rng.sample(range(len(edges)), 2)
        (a, b), (c, d) = edges[one], edges[other]
        if a != d and c != b and key((a, d)) not in edges and key((c, b)) not in edges:
            edges[one], edges[other] = key((a, d)), key((c, b))
    return sorted(edges)


def labellings(n: int, rng: random.Random) -> Iterator[list[str]]:
    """Numbers, letters and first names."""
    yield list(map(str, rng.choice([range(n), range(1, n + 1), rng.sample(range(10, 100), n)])))
    yield list(rng.choice(["abcdefghij", "ABCDEFGHIJ"])[:n])
    yield rng.sample(NAMES.split(), n)


def cases(n: int, pairs: Pairs, directed: bool, rng: random.Random) -> Iterator[Case]:
    """The graph in each notation and with each kind of label. Half of the texts have their rows shuffled."""
    for labels in labellings(n, rng):
        edges = [(labels[tail], labels[head]) for tail, head in pairs]
        if rng.random() < 0.5:
            edges = [edge if directed or rng.random() < 0.5 else edge[::-1] for edge in edges]
            rng.shuffle(edges)
            rng.shuffle(labels)
        arcs = edges if directed else [*edges, *(edge[::-1] for edge in edges)]
        for notation, text, rows in written(labels, edges, arcs, directed, rng):
            named = set(labels if "list" in notation else chain(*(row[:2] for row in rows)))
            yield Case(notation, text, rows, directed, named, set(arcs))
    numbered = {(str(tail + 1), str(head + 1)) for tail, head in pairs}
    numbered |= set() if directed else {(head, tail) for tail, head in numbered}
    labels, most = list(map(str, range(1, n + 1))), rng.choice([1, 1, 9, 98])
    weights = {frozenset(arc): str(rng.randint(1, most)) for arc in sorted(numbered)}
    rows = [[weights[frozenset((a, b))] if (a, b) in numbered else "0" for b in labels] for a in labels]
    if n > 2:
        yield Case("matrix", lines(rows, rng.choice(" ,\t")), rows, directed, set(labels), numbered)


def written(
    labels: list[str],
    edges: list[tuple[str, str]],
    arcs: list[tuple[str, str]],
    directed: bool,
    rng: random.Random,
) -> Iterator[tuple[str, str, Rows]]:
    """Each notation that can state the graph, with its text and its rows. Edge lists omit isolated numbers."""
    gap = rng.choice([" ", " ", ",", "\t"])
    rows = [[label, *(head for tail, head in arcs if tail == label)] for label in labels]
    between = rng.choice([", ", " "])
    yield "colon list", "".join(f"{row[0]}: {between.join(row[1:])}\n" for row in rows), rows
    if not edges:
        return
    if not directed:  # networkx lists each edge once, in the row of the earlier vertex.
        rows = [[row[0], *(head for head in row[1:] if head in labels[at:])] for at, row in enumerate(rows)]
    yield "adjlist", lines(rows, gap), rows
    rows = list(map(list, edges))
    yield "marked edges", lines(rows, " -> " if directed else rng.choice([" -- ", "-"])), rows
    header = rng.choice([["source", "target"], ["from", "to"], ["Node1", "Node2"]])
    yield "named columns", lines([header, *rows], gap), rows
    most = rng.choice([9, 99])
    weighted = [[*row, str(rng.randint(1, most))] for row in rows]
    yield "weighted pairs", lines(weighted, gap), weighted
    touched = set(chain(*edges))
    rows = rows + [[label] for label in labels if label not in touched and not label.isdigit()]
    yield "pairs", lines(rows, gap), rows


def lines(rows: Rows, gap: str) -> str:
    return "".join(gap.join(row) + "\n" for row in rows)


def reads_back(case: Case) -> bool:
    try:
        (loaded,) = read_bytes(case.text.encode(), "text", directed=case.directed)
    except (InputError, ValueError):
        return False
    graph = loaded.graph
    names = list(map(str, graph.labels))
    arcs = {(names[tail], names[head]) for tail, head in zip(graph.tails, graph.heads, strict=True)}
    arcs |= set() if case.directed else {(head, tail) for tail, head in arcs}
    return set(names) == case.labels and arcs == case.edges


def as_numbers(case: Case) -> list[list[int]]:
    """The rows, if they hold only numbers, and no colon, arrow or header says what they are."""
    bare = case.notation in ("adjlist", "pairs", "weighted pairs", "matrix") and case.rows[0][0].isdigit()
    return [list(map(int, row)) for row in case.rows] if bare else []


def ends_of(case: Case, rows: list[list[int]]) -> set[int]:
    return {cell for row in rows for cell in (row if case.notation == "adjlist" else row[:2])}


def is_true_count(case: Case) -> bool:
    first, *rest = as_numbers(case) or [[]]
    labels = ends_of(case, rest)
    if not first or not labels:
        return first[1:] == [0]
    fit = [len(labels) == count or max(labels) <= count - (0 in labels) for count in first[:2]]
    if len(first) == 1:
        return fit[0] or first[0] == len(rest)
    listed = sum(len(row) - 1 for row in rest) if case.notation == "adjlist" else len(rest)
    edges = (listed, listed / 2, 2 * listed, len(rest), listed - sum(first[2:]))
    return (fit[0] and first[1] in edges) or (fit[1] and first[0] == listed)


def is_miscount(case: Case) -> bool:
    first, *rest = as_numbers(case) or [[]]
    labels = ends_of(case, rest)
    if len(first) < 2 or not labels or case.notation == "adjlist":
        return False
    return first[1] >= first[0] - 1 and max(first[:2]) > max(labels) and first[0] >= len(labels) - 1


def are_counted_graphs(case: Case) -> bool:
    rows, at, graphs = as_numbers(case), 0, 0
    if rows and len(rows[0]) == 1:
        return False
    for queries in (0, 1):
        while at < len(rows) and len(rows[at]) == 2:
            at, graphs = at + 1 + rows[at][1] + queries, graphs + 1
        if at == len(rows) and graphs > 1:
            return True
        at = graphs = 0
    return False


def has_first_row_apart(case: Case) -> bool:
    first, *rest = [row[:2] for row in case.rows] if "pairs" in case.notation else case.rows
    bare = case.notation in ("adjlist", "pairs", "weighted pairs")
    return bare and bool(rest) and set(first).isdisjoint(chain(*rest))


def has_closing_zero(case: Case) -> bool:
    *rest, last = as_numbers(case) or [[]]
    return last == [0] and 0 not in chain(*rest)


def fits_adjlist_and_pairs(case: Case) -> bool:
    rows = as_numbers(case)
    owners = {row[0] for row in rows}
    return (
        case.notation == "weighted pairs" and len(owners) == len(rows) > 0 and owners.issuperset(chain(*rows))
    )


def has_index_column(case: Case) -> bool:
    rows = as_numbers(case)
    return (
        case.notation == "weighted pairs"
        and len(rows) > 2
        and [row[0] for row in rows] == [*range(len(rows))]
    )


def are_neighbours_in_turn(case: Case) -> bool:
    rows = as_numbers(case)
    base = min(chain(*rows), default=0)
    arcs = {(tail, head) for tail, row in enumerate(rows, base) for head in row}
    return bool(rows) and all((head, tail) in arcs and head != tail for tail, head in arcs)


def is_small_square(case: Case) -> bool:
    rows = as_numbers(case)
    square = rows[-3:] if len(rows) in (3, 4) else []
    return bool(square) and all(len(row) == 3 and row[at] == square[0][0] for at, row in enumerate(square))


def has_labelled_border(case: Case) -> bool:
    rows = as_numbers(case)
    inner = {cell for row in rows[1:] for cell in row[1:]}
    return inner == {0, 1} and rows[0] == [row[0] for row in rows] and len(set(rows[0])) == len(rows)


def has_column_names(case: Case) -> bool:
    return "pairs" in case.notation and {name.lower() for name in case.rows[0][:2]} == {"i", "j"}


# The kinds of text that truly fit two ways. Scoring reads them, by the conventions of docs/formats.md.
AMBIGUOUS: dict[str, Callable[[Case], bool]] = {
    "the first row is a true count": is_true_count,
    "the first row is a miscount, with a number beyond the vertices": is_miscount,
    "the rows are several graphs, each under a true count": are_counted_graphs,
    "the labels of the first row never come back": has_first_row_apart,
    "the first row is the column names i and j": has_column_names,
    "the last row is a lone 0": has_closing_zero,
    "three numbers a row are also an adjlist": fits_adjlist_and_pairs,
    "the first of three columns numbers the rows": has_index_column,
    "the rows are also the neighbours of each vertex in turn": are_neighbours_in_turn,
    "three rows of three are also a matrix": is_small_square,
    "the first row and column are also the labels of a 0/1 matrix": has_labelled_border,
}


def outcome(case: Case) -> str:
    """Either "read back", or the kind of ambiguity that excuses the text, or "MISREAD"."""
    if reads_back(case):
        return "read back"
    return next((kind for kind, holds in AMBIGUOUS.items() if holds(case)), "MISREAD")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=100_000, help="random ones (default: %(default)s)")
    parser.add_argument("--no-exhaustive", action="store_true", help="leave out the small graphs")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    rng = random.Random(args.seed)
    tally: Counter[str] = Counter()
    shortest: dict[str, str] = {}
    for graph in chain(() if args.no_exhaustive else all_graphs(), random_graphs(args.graphs, rng)):
        for case in cases(*graph, rng):
            tally[kind := outcome(case)] += 1
            shortest[kind] = min(shortest.get(kind, case.text), case.text, key=len)
            if kind == "MISREAD" and tally[kind] <= 20:
                print(f"misread {case.notation}: {case.text!r}", file=sys.stderr, flush=True)
    print("| outcome | texts | shortest |\n|---|---:|---|")
    for kind, count in tally.most_common():
        print(f"| {kind} | {count:,} | `{' / '.join(shortest[kind].expandtabs(1).splitlines())}` |")
    sys.exit("MISREAD" in tally)


if __name__ == "__main__":
    main()
