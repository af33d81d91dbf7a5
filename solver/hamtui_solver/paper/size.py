"""The sizes of graph up to which the paper's stages pay, and their work, when other engines are at hand."""

from hamtui_solver.paper.run import Run

PAPER_SIZED = 150  # Vertices, up to which stages 2 to 8 are worth a try.
STAGE_WORK = 40_000_000  # For a stage on such a graph.
_SEARCH_WORK = 1_000_000  # For a stage on a larger graph,
_WORK_PER_ARC = 300  # and this much more for each arc.


def is_large(run: Run) -> bool:
    """Too large for the paper's search, which passes over the arcs at every choice."""
    return run.store.n > PAPER_SIZED and run.store.n * len(run.store.tail) > _SEARCH_WORK


def rule_work(run: Run) -> int:
    base = STAGE_WORK if run.store.n <= PAPER_SIZED else _SEARCH_WORK
    return base + _WORK_PER_ARC * len(run.store.tail)
