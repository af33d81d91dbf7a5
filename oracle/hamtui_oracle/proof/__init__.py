"""The checker of proofs that a graph has no Hamiltonian cycle or path. docs/proofs.md is its specification.

`text` parses the steps, `graph` restates the question as an undirected graph, and `facts` stores and propagates
what is known. `steps` has a function for each kind of step, with `table` and `parity` for the two longer ones.
`limits` bounds the time and memory of a check.
"""

from collections.abc import Callable, Sequence
from typing import BinaryIO

from hamtui_oracle.proof.facts import FactStore
from hamtui_oracle.proof.graph import ProofGraph
from hamtui_oracle.proof.limits import CheckerBudget, InvalidStep, LimitExceeded, MalformedProof
from hamtui_oracle.proof.steps import STEPS
from hamtui_oracle.proof.text import ProofReader, escape_label
from hamtui_oracle.question import OracleQuestion

__all__ = ["InvalidStep", "LimitExceeded", "MalformedProof", "check", "escape_label"]


def check(
    question: OracleQuestion, names: Sequence[str], proof: BinaryIO, poll: Callable[[], None] = lambda: None
) -> None:
    """Return if `proof` shows that the answer is no. Otherwise raise `InvalidStep` or `MalformedProof`.

    `names` are the vertices' labels as `escape_label` gives them. `poll` is called now and then, and may raise.
    """
    budget = CheckerBudget(question.n + len(question.tails), sum(map(len, names)), poll)
    reader = ProofReader(proof, budget)
    try:
        facts = FactStore(ProofGraph(question, names, *reader.heading()), budget)
        for number, kind, parts in reader.steps():
            # Anything follows from a contradiction, so the steps after it need only be well formed.
            if not facts.refuted:
                STEPS[kind](facts, number, *parts)
        if not facts.refuted:
            reader.step = None
            raise InvalidStep("the proof ends without a contradiction")
    except (InvalidStep, MalformedProof) as error:
        error.line, error.step = reader.line, reader.step
        raise
