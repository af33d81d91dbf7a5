"""Deciding the records of a block: by the compiled fast path where it can, and else by the full solver."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from hamtui.batch import WorkerDied, run_tasks
from hamtui.stream.blocks import Block, Extent
from hamtui_solver import LimitReached, Options, SolverFault
from hamtui_solver.quick import PROPERTIES, BlockFilter

if TYPE_CHECKING:
    from hamtui.formats.raw_graph import RawGraph

_COMMENTS = (b"#", b"%", b"//")

# What can keep a record from a verdict.
BAD_RECORD = "bad record"
FAULT = "fault"
UNKNOWN = "unknown"
DIED = "died"
FATAL = (BAD_RECORD, FAULT)


class RecordProblem(NamedTuple):
    """Why a record has no verdict. `record` counts from 1 within the block."""

    record: int
    kind: str
    message: str


class FilterResult(NamedTuple):
    """The records of a block that match, and how many of all its records have the property or lack it."""

    kept: Block
    records: int
    having: int
    lacking: int
    problems: list[RecordProblem]


class StreamFilter(NamedTuple):
    """Keeps the records whose answer is `wanted`, or none if that is None. With `certify` a NO needs a proof."""

    name: str  # Of the property.
    wanted: bool | None
    options: Options
    directed: bool | None = None
    certify: bool = False

    @property
    def uses_fast_path(self) -> bool:
        return self.options.engine in ("auto", "bitset") and self.directed is None

    def run(
        self, blocks: Iterable[Block | Extent], jobs: int | None, cluster: str | None
    ) -> Iterator[FilterResult]:
        """A block whose worker died is tried again in ever smaller pieces, so that one graph alone is lost."""
        for result in run_tasks(self.filter_block, blocks, jobs=jobs, cluster=cluster):
            if not isinstance(result, WorkerDied):
                yield result
            elif halves := (block := result.task.read()).halves():
                yield from self.run(halves, jobs, cluster)
            else:
                yield FilterResult(
                    Block(b"", block.header), 1, 0, 0, [RecordProblem(1, DIED, result.message)]
                )

    def filter_block(self, task: Block | Extent) -> FilterResult:
        block = task.read()
        fast_path = BlockFilter(*block, PROPERTIES[self.name], self.wanted, self.options.seed)
        fast_path.queries.takes_no = not self.certify
        problems: list[RecordProblem] = []
        while not fast_path.finished() and not (problems and problems[-1].kind in FATAL):
            try:
                record = fast_path.advance() if self.uses_fast_path else fast_path.hand_back()
            except SolverFault as error:
                problems.append(RecordProblem(fast_path.records + 1, FAULT, str(error)))
                break
            if record and (block.header or _holds_graph(record)):
                outcome = self._decide(Block(record, block.header))
                if isinstance(outcome, bool):
                    fast_path.record(outcome)
                else:
                    problems.append(RecordProblem(fast_path.records, *outcome))
        return FilterResult(
            Block(fast_path.kept(), block.header),
            fast_path.records,
            fast_path.having,
            fast_path.lacking,
            problems,
        )

    def _decide(self, record: Block) -> bool | tuple[str, str]:
        """The full reader's and solver's answer, or the kind of problem and its message."""
        from hamtui.core.properties import has_property
        from hamtui.formats.build import finish
        from hamtui.formats.raw_graph import FormatError, ReadOptions

        try:
            graph = finish(_read(record), "", 0, ReadOptions(directed=self.directed)).graph
            return has_property(graph, self.name, self.options, self.certify)
        except FormatError as error:
            return BAD_RECORD, str(error).removeprefix("line 1: ")
        except SolverFault as error:
            return FAULT, str(error)
        except LimitReached as reason:
            return UNKNOWN, str(reason)
        except MemoryError:
            return UNKNOWN, "out of memory"


def _holds_graph(line: bytes) -> bool:
    """False for a blank line, a comment or a header. The usual ones are known without importing the reader."""
    if line.strip() in (b"", b">>graph6<<") or line.startswith(_COMMENTS):
        return False
    from hamtui.formats import graph6

    return bool(graph6.content(line.decode(errors="replace")))


def _read(record: Block) -> "RawGraph":
    from hamtui.formats import graph6, planar_code
    from hamtui.formats.raw_graph import FormatError

    if record.header:
        return planar_code.read_record(record.header, record.data)
    text = graph6.content(record.data.decode(errors="replace"))
    if " " in text and not text.startswith(">"):
        raise FormatError(
            "a line of graph6, sparse6 or digraph6 has no spaces; `hamtui solve` reads more formats"
        )
    return next(graph6.read([text]))
