"""Witnesses against brute force, for every kind of question, and the checker against damaged ones."""

import json
from collections import Counter
from contextlib import nullcontext
from functools import cache
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from hamtui.core import witness as core_witness
from hamtui.core.answer import as_asked
from hamtui.core.question import Question
from hamtui.core.witness import find_witness, witness_json, witness_reason
from hamtui.core.witness_steps import explanation, explanation_steps, outline, summary
from hamtui.generate import named_graph
from hamtui.generate.awkward import hub_graph
from hamtui_oracle import witness as checker
from hamtui_oracle.witness import InvalidWitness, check_witness
from hamtui_solver import SolverFault
from hamtui_solver.witness import OUTSIDE, Witness, WitnessStep
from tests.hamtui.brute import graph_of, possible_edges

KINDS = {"same-ends", "disconnected", "degree", "no-exit", "separator", "hall", "chain", "cases"}
RULES = [
    "given",
    "suppose",
    "otherwise",
    "symmetry",
    "forced",
    "full",
    "shortcut",
    "starved",
    "crowded",
    "closed",
]


def edges_of(graph):
    return list(zip(graph.tails, graph.heads, strict=True))


def changed(question, edges=None, required=None, **fields):
    graph = question.graph
    edges = edges_of(graph) if edges is None else edges
    graph = graph_of(graph.vertices, edges, graph.directed, graph.required if required is None else required)
    return Question(graph, **{"path": question.path, "start": question.start, "end": question.end} | fields)


def has_tour(question):
    graph, n = question.graph, question.graph.vertices
    arcs = set(edges_of(graph)) | {(v, u) for u, v in edges_of(graph) if not graph.directed}

    def extends(tour):
        if len(tour) < n:
            return any(extends([*tour, v]) for v in range(n) if v not in tour and (tour[-1], v) in arcs)
        steps = set(zip(tour, tour[1:] + tour[: not question.path], strict=False))
        fits = question.end in (None, tour[-1]) if question.path else n > 2 - graph.directed
        used = steps | {(v, u) for u, v in steps if not graph.directed}
        return fits and steps <= arcs and used >= set(graph.required)

    return any(extends([v]) for v in range(n if question.path else 1) if question.start in (None, v))


def random_question(rng):
    n, directed, path = (
        rng.choice((1, 2, 3, 4, 5, 6, 7, 7, 8, 8, 9, 9)),
        rng.random() < 0.5,
        rng.random() < 0.5,
    )
    pairs = possible_edges(n, directed)
    edges = set(rng.sample(pairs, min(len(pairs), rng.randint(n // 2, n + n * directed))))
    for vertex in range(n if rng.random() < 0.9 else 0):
        for side in ((0,), (1,)) if directed else ((0, 1), (0, 1)):
            at = [pair for pair in pairs if vertex in [pair[end] for end in side]]
            if len(edges.intersection(at)) < len(side) and set(at) - edges:
                edges.add(rng.choice(sorted(set(at) - edges)))
    edges = [edge if directed or rng.random() < 0.5 else edge[::-1] for edge in sorted(edges)]
    required = rng.sample(edges, min(len(edges), rng.choice((0, 0, 0, 1, 2, 3))))
    start, end = (rng.randrange(n) if path and rng.random() < 0.5 else None for _ in range(2))
    return Question(graph_of(n, edges, directed, required), path, start, end)


@cache
def sample():
    """Each question with its true answer and its witness."""
    rng = Random(1)
    petersen = Question(named_graph("petersen"))
    questions = [random_question(rng) for _ in range(2500)] + [
        petersen,
        changed(petersen, path=True, start=0, end=1),
    ]
    return [(question, has_tour(question), find_witness(question)) for question in questions]


def refuted():
    return [(question, witness) for question, _, witness in sample() if witness is not None]


def test_small_questions_have_a_witness_exactly_if_the_answer_is_no():
    assert [question for question, yes, witness in sample() if yes == (witness is not None)] == []
    assert {witness.kind for _, witness in refuted()} - {"grinberg"} == KINDS
    assert {step.rule for _, witness in refuted() for step in witness.steps} == set(RULES)
    shapes = Counter(
        (question.graph.directed, question.path, question.start is None, question.end is None)
        for question, witness in refuted()
        if witness.steps
    )
    assert len(shapes) == 10


def separates(question, removed):
    rest = nx.Graph(edges_of(question.graph))
    rest.remove_nodes_from(removed)
    parts = list(nx.connected_components(rest))
    ends = {question.start, question.end}
    saved = len(ends & set(removed)) + any(ends <= part for part in parts)
    return len(parts) > len(removed) + question.path - saved


def test_the_separator_is_a_smallest_one_and_is_never_missed():
    rng = Random(2)
    cases = refuted()
    for _ in range(40):
        n, hubs = rng.randint(10, 12), rng.randint(3, 5)
        edges = [(u, v) for u, v in possible_edges(n, False) if rng.random() < (0.7 if u < hubs else 0.06)]
        question = Question(graph_of(n, edges, False))
        cases += [(question, witness) for witness in [find_witness(question)] if witness]
    sizes = set()
    for question, witness in cases:
        if witness.kind in ("separator", "hall", "chain", "cases"):
            n = question.graph.vertices
            sets = (chosen for size in range(1, n // 2 + 1) for chosen in combinations(range(n), size))
            smallest = next((len(chosen) for chosen in sets if separates(question, chosen)), None)
            assert smallest == (len(witness.vertices) if witness.kind == "separator" else None), question
            sizes.add(smallest)
    assert sizes == {None, 1, 2, 3, 4, 5}


def accepted(question, witness):
    try:
        check_witness(as_asked(question), witness)
    except InvalidWitness:
        return False
    return True


def eased(question, rng):
    """Nearby questions that may have the answer yes."""
    graph = question.graph
    edges = edges_of(graph)
    absent = [e for e in possible_edges(graph.vertices, graph.directed) if e not in edges]
    absent = [(u, v) for u, v in absent if graph.directed or (v, u) not in edges]
    for count in (1, 1, 1, 2, 3):
        yield changed(question, edges + rng.sample(absent, min(count, len(absent))))
    yield changed(question, required=graph.required[1:])
    for fields in ({"start": None}, {"end": None}, {"start": question.end, "end": question.start}, {}):
        yield changed(question, path=True, **fields)


def damaged(witness, n, rng):
    def vary(items, new):
        items, index = list(items), rng.randrange(len(items) + 1)
        items[index : index + rng.randrange(2)] = [new] * rng.randrange(2)
        return tuple(items)

    vertex, edge = rng.randrange(OUTSIDE, n + 1), (rng.randrange(OUTSIDE, n), rng.randrange(n))
    if not witness.steps:
        field = rng.choice(("vertices", "others", "part_of", "colour_of"))
        return rng.choice(
            (
                witness._replace(**{field: vary(getattr(witness, field), vertex)}),
                witness._replace(kind=rng.choice(sorted(KINDS))),
                witness._replace(backward=not witness.backward),
                witness._replace(parts=witness.parts + 1),
            )
        )
    steps, index = list(witness.steps), rng.randrange(len(witness.steps))
    step = steps[index]
    steps[index : index + 1] = rng.choice(
        (
            [],
            [step, WitnessStep(rng.choice(RULES), step.depth, (vertex,), (edge,))],
            [step._replace(rule=rng.choice(RULES))],
            [step._replace(vertices=vary(step.vertices, vertex))],
            [step._replace(used=vary(step.used, edge))],
            [step._replace(dropped=vary(step.dropped, edge))],
            [step._replace(used=step.dropped, dropped=step.used)],
            [step._replace(backward=not step.backward)],
        )
    )
    return witness._replace(steps=tuple(steps[: len(steps) - (rng.random() < 0.1)]))


def test_no_witness_whole_or_damaged_passes_for_a_question_with_the_answer_yes():
    rng, tried = Random(3), Counter()
    for question, witness in refuted():
        for easier in filter(has_tour, eased(question, rng)):
            tried[witness.kind] += 1
            assert not accepted(easier, witness), (easier, witness)
            for _ in range(4):
                assert not accepted(easier, forged := damaged(witness, question.graph.vertices, rng)), forged
    assert tried.keys() >= KINDS


def test_every_step_matters():
    for question, witness in refuted():
        for index in range(len(witness.steps)):
            shorter = witness._replace(steps=witness.steps[:index] + witness.steps[index + 1 :])
            assert not accepted(question, shorter), (question, index)


def test_a_symmetry_holds_only_outside_all_cases_and_for_the_whole_question():
    square = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]
    turns = [
        WitnessStep("symmetry", 1, (0, 2, 1, 3), ((0, 2),)),
        WitnessStep("symmetry", 1, (0, 3, 2, 1), ((0, 3),)),
    ]
    steps = (
        WitnessStep("suppose", 0, used=((0, 1),))._replace(depth=1),
        *turns,
        WitnessStep("crowded", 1, (0,)),
    )
    with pytest.raises(InvalidWitness, match="step 2: it does not follow"):
        check_witness(as_asked(Question(graph_of(4, square, False))), Witness("cases", steps=steps))
    steps = tuple(step._replace(depth=0) for step in (steps[0]._replace(rule="given"), *steps[1:]))
    with pytest.raises(InvalidWitness, match="step 2: the renaming changes the question"):
        check_witness(as_asked(Question(graph_of(4, square, False, [(0, 1)]))), Witness("chain", steps=steps))


def test_a_witness_that_fails_the_check_is_a_fault(monkeypatch):
    monkeypatch.setattr(core_witness, "search_witness", lambda *_: Witness("degree", [0], [1]))
    with pytest.raises(SolverFault, match="fails the check"):
        find_witness(Question(named_graph("petersen")))


def test_every_witness_can_be_told_drawn_and_written_without_helpers():
    for question, witness in refuted():
        graph = question.graph
        edges = {edge if graph.directed else tuple(sorted(edge)) for edge in edges_of(graph)}
        shown = explanation_steps(question, witness)
        assert shown[-1].contradiction and summary(question, witness).text.endswith(".")
        for frame in shown:
            settled = edges if frame.faces else frame.used | frame.dropped
            assert frame.assumed | frame.fresh | frame.clash <= settled <= edges
            assert len(frame.assumptions) == frame.depth
            assert set(frame.marked) <= set(range(graph.vertices))
        text = " ".join([witness_reason(question, witness), *explanation(question, witness)])
        assert "  ," not in text and "-1" not in text
        assert ("→" if not graph.directed else "–") not in text
        assert ("a cycle" if question.path else "path") not in text
        assert json.loads(json.dumps(witness_json(question, witness)))["kind"] == witness.kind


def test_the_grid_is_refuted_by_its_count():
    question = Question(named_graph("grid", 5, 5))
    witness = find_witness(question)
    reason = (
        "coloured like a chessboard, the graph has 13 dark and 12 light vertices, "
        "but a cycle alternates colours and needs equally many"
    )
    assert witness_reason(question, witness) == reason
    data = {"kind": "separator", "vertices": list(range(2, 25, 2)), "parts": 13, "limit": 12}
    assert witness_json(question, witness) == data | {
        "colours": [list(range(1, 26, 2)), list(range(2, 25, 2))]
    }
    assert {(*map(len, step.colours), *step.marked) for step in explanation_steps(question, witness)} == {
        (13, 12)
    }


def test_a_separator_that_is_no_colour_class_is_told_by_its_parts():
    question = Question(graph_of(6, [(hub, v) for hub in (0, 1) for v in range(2, 6)] + [(4, 5)], False))
    reason = "removing 0 and 1 leaves 3 parts, and a cycle could join only 2"
    assert witness_reason(question, find_witness(question)) == reason


def test_colours_are_given_even_where_a_smaller_separator_exists():
    board = nx.grid_2d_graph(8, 8)
    board.remove_nodes_from([(0, 0), (7, 7)])
    question = Question(graph_of(62, list(nx.convert_node_labels_to_integers(board).edges), False))
    assert "32 dark and 30 light" in witness_reason(question, find_witness(question))


def test_a_colouring_passes_exactly_if_no_tour_can_alternate_it():
    for dark, light in product(range(1, 5), repeat=2):
        n, colour_of = dark + light, [0] * dark + [1] * light
        graph = graph_of(n, list(product(range(dark), range(dark, n))), False)
        ends = [(start, end) for start in (None, 0, dark) for end in (None, dark - 1, n - 1) if start != end]
        questions = [Question(graph, True, *pair) for pair in [*ends, (None, None)]] + [Question(graph)] * (
            n > 2
        )
        for question in questions:
            with (
                nullcontext() if not has_tour(question) else pytest.raises(InvalidWitness, match="alternate")
            ):
                checker._colours(as_asked(question), colour_of)
    with pytest.raises(InvalidWitness, match="one colour"):
        checker._colours(as_asked(Question(named_graph("cycle", 3))), [0, 0, 1])


def shuffled(graph, seed):
    number = Random(seed).sample(range(graph.vertices), graph.vertices)
    return graph_of(graph.vertices, [(number[u], number[v]) for u, v in edges_of(graph)], graph.directed)


@pytest.mark.parametrize("seed", range(5))
def test_the_petersen_graph_takes_a_page(seed):
    question = Question(shuffled(named_graph("petersen"), seed))
    lines = explanation(question, find_witness(question))
    assert len(explanation_steps(question, find_witness(question))) <= 22 and lines[-1].endswith(
        "Contradiction."
    )
    assert lines == explanation(question, find_witness(question))


@pytest.mark.parametrize(
    ("family", "size"),
    [(("grid", 21, 21), 220), (("knight", 7, 7), 24), (("knight", 4, 30), 30), (("bipartite", 30, 31), 30)],
)
def test_large_separators_are_found(family, size):
    witness = find_witness(Question(shuffled(named_graph(*family), 1)))
    assert (witness.kind, len(witness.vertices)) == ("separator", size)


def test_a_path_between_two_squares_of_one_colour_is_refuted_by_the_count():
    question = Question(named_graph("grid", 8, 8), True, 0, 63)
    assert explanation(question, find_witness(question))[1:] == [
        "2. There are 32 dark and 32 light vertices.",
        "3. But a path from 1 to 64, which are both dark, alternates colours and needs exactly one more dark.",
    ]


def unfolded(steps):
    return [inner for step in steps for inner in (*unfolded(step.case), step)]


def test_a_tree_of_cases_is_an_outline_that_holds_every_step():
    question = Question(named_graph("tutte"))
    witness = find_witness(question)
    top, steps = outline(question, witness), explanation_steps(question, witness)
    assert [step.number for step in top] == list("123456") and unfolded(top) == steps
    assert sum(1 + step.size for step in top) == len(witness.steps) > 50
    assert top[0].text.startswith("Supposing that") and top[0].case[0].text.startswith("Suppose that")
    lines = explanation(question, witness)
    assert lines[0].endswith(f"[case 1, {top[0].size} steps]") and lines[6:8] == ["", "Case 1:"]
    numbers = [line.split()[0] for line in lines if line and not line.startswith("Case")]
    assert sorted(numbers) == sorted({step.number + "." for step in steps})


COXETER = [(7 * k + i, other) for k in (1, 2, 3) for i in range(7) for other in (i, 7 * k + (i + k) % 7)]


@pytest.mark.parametrize("graph", [named_graph("petersen", 11, 2), graph_of(28, COXETER, False)])
def test_a_thorough_search_explains_more(graph):
    question = Question(graph)
    assert find_witness(question) is None
    assert find_witness(question, thorough=True).kind == "cases"


def test_a_thorough_search_keeps_the_usual_witness():
    question = Question(named_graph("tutte"))
    assert find_witness(question, thorough=True) == find_witness(question)


def test_a_rough_hint_is_tidied():
    hubs, parts = range(12), [range(12 + 60 * index, 72 + 60 * index) for index in range(13)]
    rng = Random(4)
    edges = [(part[i], part[(i + step) % 60]) for part in parts for i in range(60) for step in (1, 7)]
    edges += [(hub, rng.choice(parts[(hub + step) % 13])) for hub in hubs for step in range(4)]
    question = Question(graph_of(parts[-1].stop, edges, False))
    assert find_witness(question, hint=[*hubs, 100, 300, 10**6]).vertices == list(hubs)


def test_the_time_limit_ends_the_search():
    assert find_witness(Question(hub_graph(400, 1)), work=10**12, time_limit=1e-9) is None
