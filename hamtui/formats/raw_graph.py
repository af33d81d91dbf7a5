"""What every reader works with: the user's options, the graph as its file lists it, and the errors of reading."""

import re
from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from hamtui.core.graph import MAX_ARCS, MAX_VERTICES, Board, InputError
from hamtui.core.text import counted, printable

Ints: TypeAlias = "array[int]"
MAX_LISTED = 2 * MAX_ARCS + MAX_VERTICES  # Repeats and loops are dropped only once a graph is read.


class ReadOptions(NamedTuple):
    """What the user said about a file. Each option overrules what the content suggests."""

    format: str | None = None
    directed: bool | None = None
    board: str | None = None  # A piece's moves: the file is a typed board.
    header: bool = True  # False makes every row of a table data.
    weight: str | None = None  # The column or attribute that holds the weights. It implies `keep_weights`.
    keep_weights: bool = False  # Collecting weights takes time, so it is done only on request.

    @property
    def keeps_weights(self) -> bool:
        return self.keep_weights or self.weight is not None


class FormatError(Exception):
    """Why a reader refuses its text, and on which line. `as_input_error` adds the file's name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.cause = cause
        self.line = line


class ReadError(InputError):
    """A file that cannot be read. The message names the file, the `line` if there is one, and the `cause`."""

    def __init__(self, message: str, cause: str = "", line: int | None = None) -> None:
        super().__init__(message)
        self.cause = cause
        self.line = line

    @property
    def flags(self) -> tuple[str, ...]:
        """The options that the cause recommends, such as "--board". With one of them the file may be read."""
        advice = re.sub(r"(?<!\w)'.*?'(?!\w)", "", self.cause)  # What is quoted comes from the file.
        return tuple(
            dict.fromkeys(re.findall(r"--(?:board|format|no-header|(?:un)?directed|weight)\b", advice))
        )


@contextmanager
def as_input_error(name: str) -> Iterator[None]:
    """Turn whatever stops the reading of a file into a `ReadError` that names it."""
    try:
        yield
    except FormatError as error:
        fault = error
    except OSError as error:
        fault = FormatError((error.strerror or str(error)).lower())
    except MemoryError:
        fault = FormatError("too large for the memory available")
    except RecursionError:
        fault = FormatError("nested too deeply")
    else:
        return
    raise ReadError(printable(f"{name}: {fault}"), printable(fault.cause), fault.line)


class Direction(Enum):
    """What the file says of direction, or what its kind suggests where it says nothing."""

    DIRECTED = auto()
    UNDIRECTED = auto()
    UNORDERED = auto()  # Undirected, and stored so that neither end of an edge comes first.
    PROBABLY_EDGES = auto()
    PROBABLY_ARCS = auto()

    @staticmethod
    def stated(directed: bool | None, otherwise: "Direction") -> "Direction":
        if directed is None:
            return otherwise
        return Direction.DIRECTED if directed else Direction.UNDIRECTED


class WeightColumn(NamedTuple):
    """A value for each listed edge, as the file has it: a number, its text, or None. `lines` runs beside them."""

    values: Sequence[object]
    lines: Sequence[int] | None = None


class RawGraph:
    """A graph as a reader returns it: loops and repeated edges are still in, and its direction is not yet settled."""

    def __init__(self, format: str, direction: Direction, labels: Sequence[Hashable] = ()) -> None:
        self.format = format
        self.direction = direction
        self.labels = labels
        self.tails = array("i")
        self.heads = array("i")
        self.required: list[tuple[int, int]] = []
        self.declared_edges: int | None = None
        self.positions: Sequence[tuple[float, float]] | None = None  # Of every vertex, with y upwards.
        self.board: Board | None = None
        self.notes: list[str] = []  # Warnings. Each means doubt.
        self.notation = ""  # How the file was read, where `format` leaves that open.
        # What could be the weights, by the name of the column or attribute. A function is called only on request.
        self.weights: dict[str, Callable[[], WeightColumn]] = {}
        self.unit_weights = False  # All weights are 1, so ignoring them deserves no note.
        self.reversed_edges: Sequence[int] = ()  # The edges whose reverses `mix_in` has appended.
        self.asks_cheapest = False  # The file poses a travelling salesman problem.
        # A set of points lists no edges. `core.points` has the metrics, and the order of the coordinates.
        self.coordinates: Sequence[tuple[float, ...]] = ()
        self.metric = ""

    def add(self, tail: int, heads: Iterable[int]) -> None:
        """List an edge from `tail` to each of `heads`."""
        self.heads.extend(heads)
        check_listed(len(self.heads))
        self.tails.extend([tail] * (len(self.heads) - len(self.tails)))

    def mix_in(self, two_way: Sequence[int]) -> None:
        """Make the graph directed. The edges at the positions `two_way` were undirected, so add their reverses."""
        self.direction = Direction.DIRECTED
        if two_way:
            self.reversed_edges = two_way
            reverse_tails = [self.heads[position] for position in two_way]
            self.heads.extend([self.tails[position] for position in two_way])
            self.tails.extend(reverse_tails)
            self.notes.append(
                f"arcs are mixed with {counted(len(two_way), 'undirected edge')}, each read as two arcs"
            )


def check_vertices(count: int, line: int | None = None) -> int:
    if count > MAX_VERTICES:
        raise FormatError(f"{count:,} vertices are more than the limit of {MAX_VERTICES:,}", line)
    return count


def check_listed(count: int) -> None:
    if count > MAX_LISTED:
        raise too_many_arcs()


def too_many_arcs() -> FormatError:
    return FormatError(f"more arcs than the limit of {MAX_ARCS:,} (an undirected edge is two arcs)")


def whole_number(word: str, what: str, line: int | None) -> int:
    if not (word.isascii() and word.isdigit()):
        raise FormatError(f"{what} must be a whole number, not {quoted(word)}", line)
    if len(word) > 30:
        raise FormatError(f"{what} has {len(word):,} digits, which is past every limit", line)
    return int(word)


def typed_labels(names: Sequence[str]) -> Sequence[Hashable]:
    """The names as ints if every one is an integer as Python would write it."""
    if all(map(re.compile(r"0|-?[1-9][0-9]{0,99}").fullmatch, names)):
        return list(map(int, names))
    return names


def quoted(value: object) -> str:
    text = str(value).strip()
    return f"'{text}'" if len(text) <= 40 else f"'{text[:40]}...'"


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


class LineCounter:
    """As `line_at`, for many positions in one text: it counts only from the position before."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._line, self._position = 1, 0

    def at(self, position: int) -> int:
        self._line += self._text.count("\n", self._position, position)
        self._line -= self._text.count("\n", position, self._position)
        self._position = position
        return self._line


def check_interrupt() -> None:
    """Compiled loops call this, because entering an interpreted function is what lets Ctrl-C through."""
