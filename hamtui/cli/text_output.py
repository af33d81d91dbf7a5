"""The record of a solved graph, as text for people."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hamtui.cli.records import Record
from hamtui.core.answer import Answer
from hamtui.core.board import board_lines
from hamtui.core.question import Objective, Question
from hamtui.core.text import printable

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum

PATH_VERDICTS = {
    "hamiltonian": "hamiltonian path",
    "non-hamiltonian": "no hamiltonian path",
    "unknown": "unknown",
}
PROOFS = {
    None: "only a no has one",
    "checked": "checked",
    "out-of-time": "time ran out before one was checked",
    "too-large": "it would outgrow the checker's limits or the memory",
    "failed": "it failed",
}


def title(file: str, index: int) -> str:
    """Graphs after a file's first carry their index."""
    return f"{file}[{index}]" if index else file


def verdict_lines(record: Record, notation: str) -> str:
    verdict = PATH_VERDICTS[record["verdict"]] if "path" in record else record["verdict"]
    vertices = f"{record['vertices']} {'vertex' if record['vertices'] == 1 else 'vertices'}"
    edges = (
        f"{record['edges']} {'arc' if record['directed'] else 'edge'}{'' if record['edges'] == 1 else 's'}"
    )
    direction = "directed" if record["directed"] else "undirected"
    lines = [
        f"{printable(title(record['file'], record['index']))}: {verdict}",
        f"  graph: {vertices}, {edges}, {direction}, {record['format']}"
        + (f" ({printable(notation)})" if notation else ""),
        f"  reason: {printable(record['reason'])}",
    ]
    if record["stage"] is not None:
        lines.append(f"  stage: {record['stage']}, after {_duration(record['seconds'])}")
    return "\n".join(lines)


def tour_lines(question: Question, tour: list[int], kind: str = "") -> str:
    """The labels in order, and on a board the move numbers too."""
    graph = question.graph
    lines = [f"  {kind}{question.noun}: {_words(question, tour)}"]
    if graph.board is not None:
        lines += [f"    {line}" for line in board_lines(graph.board, tour)]
    return "\n".join(lines)


def optimum_lines(question: Question, optimum: "Optimum") -> str:
    lines = []
    if optimum.tour is not None and optimum.left_out:
        lines.append(tour_lines(question, optimum.tour, "longest "))
        lines.append(f"  left out: {_words(question, optimum.left_out)}")
    lines.append(f"  {optimum.objective}: {optimum.summary()}")
    if optimum.objective is Objective.CHEAPEST and (weights := question.graph.weights) and weights.name:
        lines.append(f"  weights: {printable(weights.name)}")
    return "\n".join(lines)


def explanation_lines(question: Question, found: Answer, record: Record) -> str:
    """The steps of the witness, or without one the solver's deductions."""
    if found.witness is not None:
        from hamtui.core.witness_steps import explanation

        return "\n".join(
            ["  why:", *(f"    {line}".rstrip() for line in explanation(question, found.witness))]
        )
    lines = [f"    [{item['stage']}, {item['rule']}] {item['sentence']}" for item in record["deductions"]]
    return "\n".join([f"  deductions: {len(lines) or 'none'}", *lines])


def proof_line(record: Record) -> str:
    return f"  proof: {PROOFS[record['proof']]}"


def stats_lines(record: Record) -> str:
    stages = [
        (
            turn["stage"],
            turn["outcome"],
            turn["removed"],
            turn["choices"],
            _duration(turn["seconds"]),
            turn["note"],
        )
        for turn in record["stats"]["stages"]
    ]
    rules = [
        (rule, did["removed"], did["refuted"], did["work"]) for rule, did in record["stats"]["rules"].items()
    ]
    lines = [
        "  stats:",
        *_table(("stage", "outcome", "removed", "choices", "time", "note"), stages, "<<>>><"),
    ]
    if rules:
        lines += ["", *_table(("rule", "removed", "refuted", "work"), rules, "<>>>")]
    return "\n".join(lines)


def oracle_line(record: Record) -> str:
    if record["oracle"] == "unknown":
        return "  oracle: out of budget"
    if record["check"] == "undecided" and record["oracle"] == record["verdict"]:
        return "  oracle: agrees on the verdict, and is out of budget for the optimum"
    return f"  oracle: {'says ' + record['oracle'] if record['check'] == 'undecided' else record['check']}"


def _words(question: Question, vertices: Sequence[int]) -> str:
    labels = question.graph.labels
    return " ".join([_word(labels[vertex]) for vertex in vertices])


def _word(label: object) -> str:
    """A label, quoted if it would not read as one word."""
    if isinstance(label, int):
        return str(label)
    text = printable(label)
    return text if text and " " not in text and '"' not in text else '"' + text.replace('"', '""') + '"'


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def _table(header: Sequence[str], rows: Sequence[Sequence[object]], aligns: str) -> list[str]:
    cells = [header, *([str(cell) for cell in row] for row in rows)]
    layouts = [f"{align}{max(len(row[k]) for row in cells)}" for k, align in enumerate(aligns)]
    return [("    " + "  ".join(map(format, row, layouts))).rstrip() for row in cells]
