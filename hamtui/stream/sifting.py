"""Deciding the records of a block: by the compiled sieve where it can, and by the full solver where it cannot."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from hamtui.batch import Died, run_tasks
from hamtui.stream.blocks import Block, Extent
from hamtui_solver import LimitReached, Options, SolverFault
from hamtui_solver.quick.properties import PROPERTIES
from hamtui_solver.quick.stream.block_filter import BlockFilter

if TYPE_CHECKING:
    from hamtui.formats.raw_graph import RawGraph

NO_GRAPH = rb"(\xef\xbb\xbf)?\s*(>>\w+6<<)?+\s*(([#%>]|//).*)?\s*"  # A blank line, a header or a comment.

# What can keep a record from a verdict.
BAD_RECORD = "bad record"
FAULT = "fault"
UNKNOWN = "unknown"
DIED = "died"
FATAL = (BAD_RECORD, FAULT)


class Problem(NamedTuple):
    """`record` counts from 1 within the block."""

    record: int
    kind: str
    message: str


class Sifted(NamedTuple):
    """So many of the block's records have the property, and so many lack it."""

    kept: Block
    records: int
    having: int
    lacking: int
    problems: list[Problem]


class Sifter(NamedTuple):
    """Keeps the records whose answer is `wanted`, or none if that is None. With `certify` a NO needs a proof."""

    name: str  # Of the property.
    wanted: bool | None
    options: Options
    directed: bool | None = None
    certify: bool = False

    @property
    def uses_sieve(self) -> bool:
        return self.options.engine in ("auto", "bitset") and self.directed is None

    def run(
        self, blocks: Iterable[Block | Extent], jobs: int | None, cluster: str | None
    ) -> Iterator[Sifted]:
        """A block whose worker died is tried again in ever smaller pieces, so that one graph alone is lost."""
        for result in run_tasks(self.sift, blocks, jobs=jobs, cluster=cluster):
            if not isinstance(result, Died):
                yield result
            elif halves := (block := result.task.read()).halves():
                yield from self.run(halves, jobs, cluster)
            else:
                yield Sifted(Block(b"", block.header), 1, 0, 0, [Problem(1, DIED, result.message)])

    def sift(self, task: Block | Extent) -> Sifted:
        block = task.read()
        sieve = BlockFilter(*block, PROPERTIES[self.name], self.wanted, self.options.seed)
        sieve.queries.takes_no = not self.certify
        problems: list[Problem] = []
        while not sieve.finished() and not (problems and problems[-1].kind in FATAL):
            try:
                record = sieve.advance() if self.uses_sieve else sieve.hand_back()
            except SolverFault as error:
                problems.append(Problem(sieve.records + 1, FAULT, str(error)))
                break
            if record and (block.header or not re.fullmatch(NO_GRAPH, record)):
                outcome = self._decide(Block(record, block.header))
                if isinstance(outcome, bool):
                    sieve.record(outcome)
                else:
                    problems.append(Problem(sieve.records, *outcome))
        return Sifted(Block(sieve.kept(), block.header), sieve.records, sieve.having, sieve.lacking, problems)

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


def _read(record: Block) -> "RawGraph":
    from hamtui.formats import graph6, planar_code
    from hamtui.formats.raw_graph import FormatError

    if record.header:
        return planar_code.read_record(record.header, record.data)
    text = record.data.decode("utf-8-sig", "replace").strip()
    if " " in text:
        raise FormatError(
            "a line of graph6, sparse6 or digraph6 has no spaces; `hamtui solve` reads more formats"
        )
    return next(graph6.read([text]))
