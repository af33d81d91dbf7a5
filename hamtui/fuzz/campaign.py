"""The endless list of a fuzzing campaign's cases. Each is a graph, a question about it, and the methods to try.

Stage 1 decides nearly every random graph, so `auto` alone would test little. The paper's stages therefore also
run from a random first stage, at times with rules off that would hide others, and each engine runs by itself.
Likewise local search finds nearly every small optimum, which would hide a false bound, so half the runs do without it.
"""

from dataclasses import replace
from random import Random
from typing import NamedTuple

from hamtui.core.graph import Graph
from hamtui.core.question import Objective, Question
from hamtui.fuzz.comparison import (
    COUNTING,
    METHODS,
    OPTIMIZERS,
    ORACLE_VERTICES,
    STREAM,
    WITNESS,
    Comparison,
    FuzzMethod,
    compare,
)
from hamtui.fuzz.kinds import ALL_KINDS, random_weights
from hamtui_solver import PAPER_STAGES, RULES, Options

SMALLEST_DRAWN = 4  # Smaller graphs come from the kind `tiny`.
MOST_COUNTED = 12  # Vertices, for counting and optimising, unless `--engine` asks for them.
BRIEF_SECONDS = 0.05
_ALWAYS = ("auto", WITNESS, COUNTING)
_DRAWS = 4


class FuzzCase(NamedTuple):
    """A question about a graph of some `kind`, with the methods that are to answer it."""

    kind: str
    question: Question
    methods: list[FuzzMethod]


class Campaign(NamedTuple):
    """The settings of a campaign. Each case depends on them and on its own number alone.

    Without `engines` a small graph goes to all of them. A large one goes to `auto`, and briefly to one other,
    since each engine by itself is too slow on some kinds.
    """

    seed: int = 0
    max_vertices: int = 20
    engines: tuple[str, ...] = ()
    time_limit: float | None = None
    min_vertices: int = 1
    certify: bool = False

    def case(self, number: int) -> FuzzCase:
        rng = Random(f"{self.seed}:{number}")
        kind = list(ALL_KINDS)[number % len(ALL_KINDS)]
        while (graph := self._draw(kind, rng)) is None:
            kind = rng.choice(list(ALL_KINDS))
        question = _ask(graph, rng)
        seed = rng.randrange(10**6)
        paper = _paper_options(rng)
        line_format = "digraph6" if graph.directed else rng.choice(("graph6", "sparse6"))
        file_format = "tsplib" if question.graph.required else "dimacs"
        methods = []
        for name, limit in self._limits(question, rng).items():
            options = replace(paper if name == "paper" else Options(name), time_limit=limit, seed=seed)
            if name in OPTIMIZERS:
                options = replace(options, engine=rng.choice(("auto", "relaxation")))
                methods.append(FuzzMethod(options, "dimacs", name))
            else:
                methods.append(FuzzMethod(options, line_format if name == STREAM else file_format))
        if graph.weights is None and any(method.name == Objective.CHEAPEST for method in methods):
            question = replace(question, graph=replace(question.graph, weights=random_weights(graph, rng)))
        return FuzzCase(kind, question, methods)

    def run(self, number: int) -> tuple[str, Comparison]:
        case = self.case(number)
        return case.kind, compare(case.question, case.methods, self.certify, self.time_limit)

    def replay(self, number: int) -> str:
        """The command that runs just this case."""
        words = [f"hamtui fuzz --seed={self.seed} --first {number} --graphs 1 --jobs 2"]
        words += [f"--min-vertices {self.min_vertices} --vertices {self.max_vertices}"]
        return " ".join(words + [f"--engine {name}" for name in self.engines] + ["--certify"] * self.certify)

    def _draw(self, kind: str, rng: Random) -> Graph | None:
        """None if the kind has no graph of a size that is wanted. A kind gives only about the size asked for."""
        least = max(self.min_vertices, min(SMALLEST_DRAWN, self.max_vertices))
        for _ in range(_DRAWS):
            graph = ALL_KINDS[kind](rng, rng.randint(least, self.max_vertices))
            if self.min_vertices <= graph.vertices <= self.max_vertices:
                return graph
        return None

    def _limits(self, question: Question, rng: Random) -> dict[str, float | None]:
        """The methods that apply, each with its time limit."""
        graph = question.graph
        names = [
            name
            for name in self.engines or METHODS
            if not (name == STREAM and (question.path or graph.required))
            and not (name in (COUNTING, *OPTIMIZERS) and graph.vertices > MOST_COUNTED and not self.engines)
        ]
        if self.engines or graph.vertices <= ORACLE_VERTICES:
            return dict.fromkeys(names, self.time_limit)
        other = rng.choice([name for name in names if name not in _ALWAYS])
        brief = min(self.time_limit or BRIEF_SECONDS, BRIEF_SECONDS)
        return {name: self.time_limit for name in names if name in _ALWAYS} | {other: brief}


def _paper_options(rng: Random) -> Options:
    """A random first stage, or one that is left with a single rule of its own. Some basic rules may be off too."""
    share = rng.choice((0, 0, 0.1, 0.5))
    off = {rule for rule in RULES if rng.random() < share}
    stage = rng.choice(PAPER_STAGES)
    if rng.random() < 0.5:
        own = [rule for rule in RULES.values() if rule.section and rule.stages]
        chosen = rng.choice(own)
        stage, off = rng.choice(chosen.stages), off.union(rule.id for rule in own) - {chosen.id}
        if not chosen.removes:  # It only refutes, and so does nothing that the basic rules have not done.
            off.update(rule.id for rule in RULES.values() if rule.basic)
    return Options("paper", first_stage=int(stage), disabled_rules=frozenset(off))


def _ask(graph: Graph, rng: Random) -> Question:
    """Mostly for a plain cycle. One question in five is about a path, and one in six requires edges."""
    if rng.random() < 1 / 6:
        edges = rng.sample(range(graph.edges), min(graph.edges, rng.randint(1, 2 + graph.vertices // 8)))
        graph = replace(graph, required=tuple((graph.tails[edge], graph.heads[edge]) for edge in edges))
    if rng.random() >= 1 / 5:
        return Question(graph)
    start, end = (rng.randrange(graph.vertices) if rng.random() < 0.6 else None for _ in range(2))
    return Question(graph, True, start, end)
