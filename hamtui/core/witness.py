"""Witnesses for the front ends: find the simplest reason for a NO, check it, and give it as a sentence or as JSON.

`witness_steps` has the numbered steps and what a picture shows of each.
"""

from collections.abc import Sequence

from hamtui.core.answer import as_asked
from hamtui.core.question import Question
from hamtui.core.witness_wording import WitnessWording, colour_classes, most_parts
from hamtui_oracle.witness import InvalidWitness, check_witness
from hamtui_solver import SolverFault, TourProblem
from hamtui_solver.witness import OUTSIDE, Witness, WitnessStep, search_witness

__all__ = ["Witness", "find_witness", "witness_json", "witness_reason"]


def find_witness(
    question: Question,
    work: int = 0,
    hint: Sequence[int] = (),
    time_limit: float | None = None,
    thorough: bool = False,
) -> Witness | None:
    """Return a checked witness for a question whose answer is no, or None if no short one is found.

    The search grows with the `work` that the solver spent. If it finds nothing and `thorough` is set, it goes on for
    about two seconds' work. `hint` is a set of vertices that may be a separator; vertices that a reduction added
    are ignored. Raises SolverFault if the checker rejects what was found.
    """
    asked = as_asked(question)
    witness = search_witness(TourProblem(*asked), work, hint, time_limit, thorough)
    if witness is not None:
        try:
            check_witness(asked, witness)
        except InvalidWitness as fault:
            raise SolverFault(f"the witness ({witness.kind}) fails the check: {fault}") from None
    return witness


def witness_reason(question: Question, witness: Witness) -> str:
    """Return the witness in one sentence, without a capital or a full stop."""
    return WitnessWording(question).reason(witness)


def witness_json(question: Question, witness: Witness) -> dict[str, object]:
    """Return the witness as plain lists and dicts, in the graph's own labels."""
    name = question.graph.labels.__getitem__
    data: dict[str, object] = {"kind": witness.kind}
    if witness.steps:
        return data | {"steps": [_step_json(question, step) for step in witness.steps]}
    if witness.faces:
        faces = [list(map(name, face)) for face in witness.faces]
        return data | {"faces": faces, "total": question.graph.vertices - 2}
    data["vertices"] = list(map(name, witness.vertices))
    others = list(map(name, witness.others))
    if witness.parts:
        data["parts"] = witness.parts
    if witness.kind == "separator":
        data["limit"] = most_parts(question, witness)
        if witness.colour_of:
            data["colours"] = [list(map(name, colour)) for colour in colour_classes(witness)]
    elif witness.kind == "no-exit":
        data |= {"direction": "in" if witness.backward else "out", "others": others}
    elif witness.kind in ("degree", "hall"):
        directed = "predecessors" if witness.backward else "successors"
        data[directed if question.graph.directed else "neighbours"] = others
    return data


def _step_json(question: Question, step: WitnessStep) -> dict[str, object]:
    def names(vertices: Sequence[int]) -> list[object]:
        return [None if vertex == OUTSIDE else question.graph.labels[vertex] for vertex in vertices]

    data: dict[str, object] = {"rule": step.rule, "depth": step.depth}
    if step.rule == "symmetry":
        data["mapping"] = [names(pair) for pair in enumerate(step.vertices) if pair[0] != pair[1]]
    elif step.vertices:
        data["vertices"] = names(step.vertices)
        if question.graph.directed and len(step.vertices) == 1:
            data["direction"] = "in" if step.backward else "out"
    for key, edges in (("used", step.used), ("dropped", step.dropped)):
        if edges:
            data[key] = [names(edge) for edge in edges]
    return data
