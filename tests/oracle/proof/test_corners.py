"""The corner cases of docs/proofs.md, and that the order of edges makes no difference."""

import gzip
import io
import random
from itertools import combinations, permutations

import pytest

from hamtui.core.answer import as_asked
from hamtui_oracle import proof
from hamtui_oracle.question import OracleQuestion
from tests.oracle.proof.forgery import real_proofs

HEAD = "hamtui proof 1\nno undirected cycle\n"
K4 = list(combinations(range(4), 2))
NO_END = "the proof ends without a contradiction"


def outcome(steps, n=5, edges=K4, required=()):
    """The checker's complaint, or "holds". By default the graph is K4 with the isolated vertex 4."""
    text = HEAD + "".join(f"{number} {step}\n" for number, step in enumerate(steps, 1))
    return outcome_of(OracleQuestion(n, *zip(*edges, strict=True), False, required), text.encode())


def outcome_of(question, data):
    try:
        proof.check(question, list(map(str, range(question.n))), io.BytesIO(data))
    except (proof.InvalidStep, proof.MalformedProof) as error:
        return str(error)
    return "holds"


@pytest.mark.parametrize("chord", ["0-2", "1-3", "0-3"])
def test_each_chord_of_a_path_is_settled_in_any_order_of_the_required_edges(chord):
    for required in permutations([(0, 1), (1, 2), (2, 3)]):
        assert outcome([f"clause !{chord} :", "settle @4"], required=required) == "holds"


def test_the_edge_that_completes_a_tour_stays_open():
    for required in permutations([(0, 1), (1, 2), (2, 3)]):
        assert outcome(["clause !0-2 :", "clause !1-3 :"], 4, required=required) == NO_END
        assert "no conflict" in outcome(["clause !0-3 :"], 4, required=required)
    for required in permutations([(0, 1), (1, 2), (2, 3), (3, 0)]):
        assert outcome([], 4, required=required) == NO_END


def test_a_proof_whole_or_shortened_fares_alike_in_any_order_of_edges():
    rng = random.Random(0)
    for question, text in real_proofs():
        asked, lines = as_asked(question), text.splitlines()
        edges = rng.sample(list(zip(asked.tails, asked.heads, strict=True)), len(asked.tails))
        tails, heads = zip(*edges, strict=True)
        shuffled = asked._replace(tails=tails, heads=heads, required=asked.required[::-1])
        gap = rng.randrange(2, len(lines) + 1)
        for data in (text.encode(), "\n".join(lines[:gap] + lines[gap + 1 :]).encode()):
            assert outcome_of(shuffled, data) == outcome_of(asked, data), (question, data)


def test_three_settled_edges_at_a_node_or_a_short_cycle_are_a_contradiction():
    for edges in ([(0, 1), (0, 2), (0, 3)], [(0, 1), (1, 2), (2, 0)]):
        assert {outcome([], 4, required=required) for required in permutations(edges)} == {"holds"}
    spider = [(0, 1), (0, 2), (0, 3), (1, 4), (2, 5), (3, 6)]
    assert outcome(["settle @1 @2"], 7, spider) == NO_END
    assert outcome(["settle @1 @2 @3"], 7, spider) == "holds"


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (["clause !0-1 !0-2 !0-3 :"], "no conflict"),
        (["clause !0-1 !0-2 !0-3 : @0"], NO_END),
        # Repeats. Only a clause of one literal settles it, which lets the second step hold at once.
        (["clause 0-1 1-0 0-1 : @4", "clause 0-1 :"], NO_END),
        (["clause 0-1 0-2 : @4", "clause 0-1 :"], "no conflict"),
        (["count 2 of 0-1 0-1", "clause !0-1 $1 : 1'"], NO_END),
        (["count 2 of 0-1", "clause !0-1 $1 : 1'"], "no conflict"),
        (["cut 0 0 0 0 0", "settle @4"], "holds"),
        (["table : 0 0"], "names a vertex twice"),
        # Unknown names.
        (["settle @4 99"], "no fact 99"),
        (["clause : @4 @99"], "no vertex 99"),
        (["clause 0-1 !0-1 : 99 @99", "table 0-1 !0-1 : 99 0 0", "parity 0-1 !0-1 : 99"], NO_END),
        (["clause 0-1 !0-1 0-99 :"], "no vertex 99"),
        (["cut 0", "forget 1 1 1' 99 @99 @4", "settle @4"], "holds"),
        (["count 1 of 0-1", "forget 1", "clause !0-1 $1 : 1'"], NO_END),
        (["count 1 of 0-1", "forget 1", "settle 1"], "no fact 1"),
        (["count 1 of 0-1", "forget 1'", "clause 0-1 !$1 : 1"], NO_END),
        (["count 1 of 0-1", "forget 1'", "settle 1'"], "no fact 1'"),
    ],
)
def test_corner_cases(steps, words):
    assert words in outcome(steps)


def test_a_literal_counts_each_time_in_a_sum():
    """The cut says x + y + z ≥ 2. Adding !x once gives y + z ≥ 1, and twice y + z - x ≥ 0."""
    assert outcome(["cut 0", "sum +1 1 !0-1", "clause 0-1 0-2 0-3 : 2"]) == NO_END
    assert "no conflict" in outcome(["cut 0", "sum +1 1 !0-1 !0-1", "clause 0-1 0-2 0-3 : 2"])


def test_the_edges_of_every_group_are_counted_first_and_under_the_supposition():
    edges = [*K4, (4, 5), (5, 6), (6, 4)]
    assert outcome(["table : 4 5 6"], 7, edges) == "holds"
    assert "more than three edges" in outcome(["table : 4 5 6 0+1"], 7, edges)
    assert outcome(["table 0-2 : 4 5 6 0+1"], 7, edges) == NO_END


def test_a_gzip_bomb_is_refused_before_its_first_step():
    data = gzip.compress((HEAD + "1 cut 99\n").encode() + b"\n" * 20_000_000)
    assert "swells past" in outcome_of(OracleQuestion(1, [], [], False), data)


def test_gzip_may_arrive_a_byte_at_a_time():
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(1)

    question, data = OracleQuestion(1, [], [], False), gzip.compress((HEAD + "1 cut a\n").encode())
    with pytest.raises(proof.InvalidStep, match="a vertex on each side"):
        proof.check(question, ["a"], Trickle(data))
