"""The state of one attempt to read a table: what the user and the header said, and what the grammar made of it."""

from hamtui.formats.plain import penalties
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, ReadOptions, quoted
from hamtui.formats.rows import InlineWeights, Table


class GrammarError(FormatError):
    """Where a grammar stopped. The higher the `penalty`, the less likely the text was meant for that grammar."""

    def __init__(self, cause: str, line: int | None = None, penalty: int = 0) -> None:
        # The defaults let it be unpickled, as the context of an error from a child process.
        super().__init__(cause, line)
        self.penalty = penalty


class Reading:
    """One way to understand a table. Each grammar adds to its own `fork`, so fields are replaced, never mutated."""

    def __init__(self, options: ReadOptions) -> None:
        # What the user, an opening comment or the punctuation said.
        self.options = options
        self.format = options.format
        self.headerless = not options.header  # Every row is data.
        self.verbatim = False  # So is every cell, however odd its label. Our own files say this.
        self.directed: bool | None = None
        self.inline_weights: InlineWeights = {}

        # What the splitting of a file into several graphs showed.
        self.expected: str | None = None  # Their format.
        self.has_header = False  # The first row of each is a header.
        self.blocks: list[Table] = []

        # What the header said.
        self.vertices: int | None = None
        self.edges: int | None = None
        self.size_line: int | None = None
        self.flags: tuple[str, ...] = ()  # What follows the counts on their line.
        self.base = 1  # The first vertex, where nothing shows whether that is 0 or 1.
        self.vertex_list: tuple[int, ...] = ()  # The cells of a list of the vertices.
        self.column_names: tuple[str, ...] = ()  # The last title, which may name the columns.
        self.header: tuple[str, ...] = ()  # The same, if it has known names for the ends of an edge.
        self.columns: tuple[int, int] | None = None  # Where those ends are.

        # How the attempt went.
        self.outcome: RawGraph | FormatError | None = None
        self.penalty = 0
        self.warnings: tuple[str, ...] = ()
        self.notation: tuple[str, ...] = ()
        self.top = 0  # The first line of data.
        self.top_penalty = 0  # For reading that line as data, although it could be a header.
        self.hint = ""  # The warning to give if this reading only just loses.
        self.trailer = False  # Rows after the graph were left out.
        self.may_be_misread = True  # False if the notation cannot be that of points or of a puzzle.

    def fork(self) -> "Reading":
        twin = object.__new__(Reading)
        twin.__dict__.update(self.__dict__)
        return twin

    def warn(self, warning: str, penalty: int = 0) -> None:
        """Tell the user of a guess that may be wrong."""
        self.warnings += (warning,)
        self.penalty += penalty

    def describe(self, phrase: str, penalty: int = 0) -> None:
        """Record how the text was read, where there is no doubt of it."""
        self.notation += (phrase,)
        self.penalty += penalty

    def name_columns(self, header: tuple[str, ...], columns: tuple[int, int]) -> None:
        """The header has known names for the two `columns` that hold the ends of an edge."""
        self.header, self.column_names, self.columns = header, header, columns
        tail, head = (quoted(header[column]) for column in columns)
        self.describe(f"named columns {tail} and {head}")

    def suspect(self, cause: str, line: int | None) -> None:
        """The rows can be read so, but nobody is likely to mean that unless they name the format."""
        if not self.format:
            raise GrammarError(cause, line, penalties.UNLIKE)

    def score_edge_count(self, *possible: int) -> None:
        """Compare the declared number of edges with the ways to count those listed."""
        if self.edges in possible:
            self.penalty += penalties.COUNTED
            self.may_be_misread &= self.vertices is None
        elif self.edges is not None:
            few = self.edges < (self.vertices or 0) - 1
            near = not few and any(abs(self.edges - count) <= max(2, count // 10) for count in possible)
            self.penalty += penalties.MISCOUNT * (1 if near else 2)

    def new_graph(self, format: str, direction: Direction) -> RawGraph:
        raw = RawGraph(format, Direction.stated(self.directed, direction))
        raw.declared_edges = self.edges
        return raw

    def finished(self, raw: RawGraph) -> RawGraph:
        """The graph, with this reading's warnings and notation."""
        raw.notes[:0] = self.warnings
        raw.notation = ", ".join(self.notation)
        return raw
