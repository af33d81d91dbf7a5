"""Edge weights between a file and a graph: which column or attribute holds them, and their text for a writer.

A reader offers each column that could be the weights in `RawGraph.weights`. The values stay as the file spells
them, because `core.weights` parses and refuses them only when the cheapest tour is asked for.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from hamtui.core.graph import Graph
from hamtui.core.text import joined, printable
from hamtui.core.weights import Weights, exact_weight
from hamtui.formats.native import bounds
from hamtui.formats.raw_graph import FormatError, Ints, RawGraph, ReadOptions, WeightColumn, quoted

if TYPE_CHECKING:
    from decimal import Decimal

SAMPLE = 64  # Unless weights are kept, the attributes of so many edges tell whether a file has any.
_WEIGHT_WORDS = (
    "weight weights w wt cost costs distance dist length len km kilometres kilometers miles metres meters "
    "time duration hours minutes min seconds price fare value"
)
# Attributes that identify or draw an edge. They are weights only if the user names them.
_NEVER_WEIGHTS = (
    "id key index suid edgeid directed undirected oneway bidirectional color fontsize penwidth width "
    "minlen arrowsize labeldistance labelangle labelfontsize size thickness opacity"
)


class CellValues(Sequence[object]):
    """Cells of a `rows.Table` as the numbers and words that they stand for, without an object for each."""

    def __init__(self, cells: Ints, words: list[str]) -> None:
        self._cells = cells
        self._words = words

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return CellValues(self._cells[index], self._words)
        return cell if (cell := self._cells[index]) >= 0 else self._words[~cell]

    def __iter__(self) -> Iterator[object]:
        words = self._words
        return (cell if cell >= 0 else words[~cell] for cell in self._cells)


def offer_cells(
    raw: RawGraph, cells: Ints, words: list[str], lines: Sequence[int], name: str = "weight"
) -> None:
    """Offer a table's cells as weights, one for each listed edge, if any of them is a number."""
    low, high = bounds(cells)
    if cells and (high >= 0 or any(is_number(words[~cell]) for cell in cells[:SAMPLE])):
        raw.weights[name] = partial(WeightColumn, CellValues(cells, words), lines)
        raw.unit_weights = low == high == 1


def offer_attributes(
    raw: RawGraph, attributes: Sequence[Mapping[str, object]], lines: Sequence[int] | None = None
) -> None:
    """Offer each attribute that is a number on some edge, or is named as weights are. There is a mapping an edge."""

    def column(name: str) -> WeightColumn:
        return WeightColumn([edge.get(name) for edge in attributes], lines)

    for name in dict.fromkeys(name for edge in attributes for name in edge):
        values = (edge.get(name) for edge in attributes)
        if name not in ("source", "target") and (is_weight_name(name) or any(map(is_number, values))):
            raw.weights[name] = partial(column, name)
    values = (edge.get(name) for name in _candidates(raw.weights) for edge in attributes)
    raw.unit_weights = all(value in (None, 1, "1", "1.0") for value in values)


def is_number(value: object) -> bool:
    if not isinstance(value, str):
        return isinstance(value, int | float) and not isinstance(value, bool)
    try:
        float(value.lower().replace("d", "e"))  # Fortran writes 1D+00.
    except ValueError:
        return False
    return True


def is_weight_name(name: str) -> bool:
    """Is it "cost", "Distance (km)", "travel_time" or the like?"""
    words = re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
    return not set(words).isdisjoint(_WEIGHT_WORDS.split())


def _candidates(names: Iterable[str]) -> list[str]:
    """The names that are likeliest to mean the weights. The choice is clear if there is just one."""
    usable = [name for name in names if name.lower().replace("_", "") not in _NEVER_WEIGHTS.split()]
    return (
        [name for name in usable if name.lower() == "weight"]
        or list(filter(is_weight_name, usable))
        or [name for name in usable if name.lower() != "label"]
        or usable
    )


def chosen_weights(raw: RawGraph, file: str, options: ReadOptions, both_ways: bool) -> Weights | None:
    """The weights that the user named, or that the file leaves no doubt about. `both_ways` doubles each edge."""
    names = _candidates(raw.weights) if options.weight is None else [_named(raw, options.weight)]
    if not names:
        return None
    if not options.keeps_weights and not raw.asks_cheapest:
        unread = Weights(name=names[0], fault=printable(f"{file}: the weights were not read"))
        return None if raw.unit_weights else unread
    if len(names) > 1:
        cause = f"the weights could be {_choices(names)}: choose with --weight"
        return Weights(name=names[0], fault=printable(f"{file}: {cause}"))
    values, lines = raw.weights[names[0]]()
    tails, heads = raw.tails, raw.heads
    if raw.reversed_edges or both_ways:
        origins = [*range(len(values)), *raw.reversed_edges] * (1 + both_ways)
        values, lines = [values[at] for at in origins], lines and [lines[at] for at in origins]
        tails, heads = (tails + heads, heads + tails) if both_ways else (tails, heads)
    return Weights(tails, heads, values, names[0], file, lines or ())


def _named(raw: RawGraph, wanted: str) -> str:
    for name in [wanted, *raw.weights]:
        if name in raw.weights and name.casefold() == wanted.casefold():
            return name
    found = f"--weight can be {_choices(raw.weights)}" if raw.weights else "the edges have no weights"
    raise FormatError(f"no column or attribute {quoted(wanted)} holds weights: {found}")


def _choices(names: Iterable[str]) -> str:
    return joined([quoted(name) for name in islice(names, 10)], "or")


def _cheapest(weights: Weights, directed: bool) -> "dict[tuple[int, int], int | Decimal | None]":
    """The least weight of each edge, or None if one of its entries is unusable."""
    found: dict[tuple[int, int], int | Decimal | None] = {}
    for tail, head, value in zip(weights.tails, weights.heads, weights.values, strict=True):
        edge = (tail, head) if directed or tail < head else (head, tail)
        weight = None
        with suppress(ValueError):
            weight = exact_weight(value)
        known = found.get(edge, weight)
        found[edge] = None if weight is None or known is None else min(weight, known)
    return found


def count_asymmetric(weights: Weights) -> int:
    """How many pairs of vertices are listed both ways, with a different weight each way."""
    arcs = _cheapest(weights, True)
    return sum(
        tail < head and arcs.get((head, tail), weight) != weight for (tail, head), weight in arcs.items()
    )


def has_weights(graph: Graph) -> bool:
    """Has the graph weights that can be written?"""
    return graph.weights is not None and not (isinstance(graph.weights, Weights) and graph.weights.fault)


def weight_texts(graph: Graph) -> list[str] | None:
    """Each edge's exact weight for a writer, or "" where it has none. None if the graph has no weights."""
    if graph.weights is None or not has_weights(graph):
        return None
    edges = zip(graph.tails, graph.heads, strict=True)
    found: Iterable[int | Decimal | None]
    if isinstance(graph.weights, Weights):
        least = _cheapest(graph.weights, graph.directed)
        found = (least.get(edge if graph.directed else (min(edge), max(edge))) for edge in edges)
    else:
        from hamtui.core.points import distances

        found = distances(graph.weights, edges)
    return [
        "" if weight is None else str(weight) if type(weight) is int else f"{weight:f}" for weight in found
    ]


def weighted_edges(graph: Graph, template: str = " {}") -> Iterator[tuple[int, int, str]]:
    """Each edge's tail, head and weight, which is put into `template`. It is "" if the edge has none."""
    texts = weight_texts(graph)
    weights = [text and template.format(text) for text in texts] if texts else [""] * graph.edges
    return zip(graph.tails, graph.heads, weights, strict=True)
