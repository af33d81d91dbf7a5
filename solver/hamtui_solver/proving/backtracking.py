"""Proof by backtracking. Each conflict gives a clause over the choices that led to it, with the hints to replay it."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE
from hamtui_solver.graph.edge_state import DROPPED, GIVEN, OPEN, SHORT_CYCLE, SUBTOUR, USED
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.outcomes import CycleFound, Proved
from hamtui_solver.proving.steps import BY_STEP, ProofStep, Word


@final
class BacktrackingProver:
    """One search with backjumping, which leaves the log and the edge state as they were if it does not succeed."""

    def __init__(self, log: ProofLog) -> None:
        self._log = log
        self._state = log.state
        self._start = log.state.trail.size
        # For each edge that a lemma dropped: the lemma, and the other choices in it.
        self._lemmas: dict[int, tuple[ProofStep, list[int]]] = {}
        self._subtours: dict[frozenset[int], ProofStep] = {}

    def run(self) -> None:
        """Raises Proved, CycleFound or what the meter raises."""
        log, state = self._log, self._state
        mark = log.mark()
        try:
            last = self._refute()
        except BaseException:
            log.erase(mark)
            raise
        finally:
            state.undo(self._start)
        raise Proved(log.text([last], []))

    def _refute(self) -> ProofStep:
        state = self._state
        while True:
            if state.propagate():
                if state.is_tour():
                    raise CycleFound
                state.assign(self._choose(), USED, GIVEN)
                continue
            lemma, choices = self._learn()
            if not choices:
                return lemma
            latest = choices.pop()
            state.undo(state.place[latest])
            self._lemmas[latest] = lemma, choices
            state.assign(latest, DROPPED, BY_STEP)

    def _choose(self) -> i64:
        """Choose an open edge at the node with fewest left, preferring the end of a path."""
        state = self._state
        best: i64 = NONE
        least: i64 = 1 << 60
        for node in range(state.n):
            if state.used[node] < 2 and state.left[node] - 2 * state.used[node] < least:
                best, least = node, state.left[node] - 2 * state.used[node]
        self._log.meter.spend(state.n)
        return state.edges_with(best, OPEN)[0]

    def _learn(self) -> tuple[ProofStep, list[int]]:
        """Write the clause for a conflict, and return it with its choices in order."""
        log, state = self._log, self._state
        needed = set(state.conflict_edges())
        hints: list[Word] = [
            self._subtour(state.conflict_at)
            if state.conflict == SHORT_CYCLE
            else log.degree(state.conflict_at)
        ]
        choices: list[int] = []
        last: i64 = NONE
        for place in range(state.trail.size - 1, self._start - 1, -1):
            edge = state.trail.items[place]
            reason = state.reason[edge]
            if edge not in needed or (reason >= 0 and reason == last):
                continue
            if reason == GIVEN:
                choices.append(edge)
            elif reason == BY_STEP:
                hints.append(self._lemmas[edge][0].reference())
                needed.update(self._lemmas[edge][1])
            else:
                hints.append(self._subtour(edge) if reason == SUBTOUR else log.degree(reason))
                needed.update(state.antecedents(edge))
            last = reason
        log.meter.spend(state.trail.size - self._start + 500 * len(hints))  # Mostly the checker's work.
        choices.reverse()
        literals = [log.graph.literal(choice, False) for choice in choices]
        settled = [premise for premise in needed if state.place[premise] < self._start]
        return self._at_start(log.write(["clause", *literals, ":", *hints[::-1]], settled)), choices

    def _subtour(self, closing: i64) -> Word:
        """Derive the fact that the nodes of a short cycle have fewer used edges among them than a cycle has."""
        log, ends = self._log, self._state.ends
        path = self._state.path_closed_by(closing)
        nodes: frozenset[int] = frozenset([ends[2 * edge + end] for edge in path for end in (0, 1)])
        if nodes not in self._subtours:
            cut = self._at_start(log.cut(sorted(nodes)))
            fact = log.sum([(1, cut)], [(-1, node) for node in sorted(nodes)], divisor=2)
            self._subtours[nodes] = self._at_start(fact)
        return self._subtours[nodes].reference()

    def _at_start(self, step: ProofStep) -> ProofStep:
        step.time = self._start
        return step
