"""One way to understand a text: what its header says, the graph that follows, and the doubt that both deserve."""

from hamtui.formats.plain import doubts
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph
from hamtui.formats.rows import Table


class Stop(FormatError):
    """Where a grammar stopped, with the doubt that the text was meant for it at all."""

    def __init__(self, cause: str, line: int | None, doubt: int) -> None:
        super().__init__(cause, line)
        self.doubt = doubt


class Reading:
    """Grammars add to a `fork` of what the header gave them, so every field is immutable."""

    def __init__(self, format: str | None = None) -> None:
        self.format = format  # The user's or the file's choice.
        self.expected: str | None = None  # The format that the cutting of a file into graphs has shown.
        self.headed = False  # And it has shown that the first row is a header.
        self.trusted = False  # The file says that it has no header, so every row is data.
        self.directed: bool | None = None
        self.vertices: int | None = None
        self.edges: int | None = None
        self.size_line: int | None = None
        self.flags: tuple[str, ...] = ()  # What follows the counts on their line.
        self.base = 1  # The first vertex, where nothing shows whether that is 0 or 1.
        self.names: tuple[int, ...] = ()  # The cells of a list of the vertices.
        self.header: tuple[
            str, ...
        ] = ()  # The names of the columns, and where among them an edge's ends are.
        self.columns: tuple[int, int] | None = None

        self.doubt = 0
        self.notes: tuple[str, ...] = ()
        self.top = 0  # The first line of data.
        self.odd = 0  # The doubt that this line is an edge or a vertex's row, since it could be a header.
        self.hint = ""  # The warning to give if this reading only just loses.
        self.trailer = False  # Rows after the graph were left out.
        self.outcome: RawGraph | FormatError | None = None
        self.others: list[Table] = []  # The file's further graphs.

    def fork(self) -> "Reading":
        twin = object.__new__(Reading)
        twin.__dict__.update(self.__dict__)
        return twin

    def note(self, warning: str, doubt: int = 0) -> None:
        self.notes += (warning,)
        self.doubt += doubt

    def suspect(self, cause: str, line: int | None) -> None:
        """The rows can be read so, but nobody is likely to mean that unless they name the format."""
        if not self.format:
            raise Stop(cause, line, doubts.UNLIKE)

    def weigh_count(self, *possible: int) -> None:
        """Hold the declared number of edges against the ways to count those listed."""
        if self.edges in possible:
            self.doubt += doubts.COUNTED
        elif self.edges is not None:
            few = self.edges < (self.vertices or 0) - 1
            near = not few and any(abs(self.edges - count) <= max(2, count // 10) for count in possible)
            self.doubt += doubts.MISCOUNT * (1 if near else 2)

    def draft(self, format: str, direction: Direction) -> RawGraph:
        draft = RawGraph(format, Direction.stated(self.directed, direction))
        draft.declared_edges = self.edges
        return draft
