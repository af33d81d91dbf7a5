"""The events that the solver reports while it runs."""

from hamtui_solver.base.model import StageStats, Why


class Listener:
    """Receives the solver's events: override the methods that you need. Listening never changes the result.

    The solver sees an undirected edge as two arcs and reports each. `depth` is the number of assumptions in
    force: a removal at depth 0 is permanent, and a deeper one is undone by a `backtrack`.
    """

    # Read at each choice. If false, the solver makes no call but `progress` until it is back at depth 0.
    follows_search = True

    def stage_started(self, stage: str) -> None:
        """A stage or engine begins a turn. Engines may get several."""

    def progress(self, stage: str, done: int, budget: int, note: str) -> None:
        """`done` of the turn's `budget` is spent, in the stage's own units."""

    def stage_ended(self, stats: StageStats) -> None:
        """A turn is over, with all assumptions undone. A skipped stage ends without having started."""

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        """A rule removed an arc."""

    def choice(self, tail: int, head: int, used: bool, depth: int) -> None:
        """The search or a probe assumes that an arc is used, or is not. `depth` includes this assumption."""

    def refuted(self, why: Why, depth: int) -> None:
        """The assumptions in force leave no cycle."""

    def backtrack(self, depth: int) -> None:
        """Every arc removed deeper than `depth` is back."""

    def pieces_changed(self, sizes: list[int], solved: list[bool]) -> None:
        """The engines begin on the pieces of a kernel, or have solved one. `sizes` counts the graph's vertices."""

    def kernel_reduced(self, forced: int, removed: int) -> None:
        """So many of the graph's edges (arcs, if it is directed) are known to be on every cycle, and on none."""

    def subcycles_found(self, stage: str, count: int) -> None:
        """The latest 2-factor of an engine, on the piece that it is working on, has so many cycles."""

    def cycle_found(self, cycle: list[int]) -> None:
        """A cycle, not yet checked against the input."""
