"""`hamtui generate` writes what `hamtui solve` reads, and refuses what makes no sense."""

import pytest

from hamtui.formats import read_bytes


@pytest.mark.parametrize(
    ("arguments", "vertices", "directed", "code"),
    [
        ("petersen", 10, False, 1),
        ("knight 3 3", 9, False, 1),
        ("grid 4 4 --format tsplib", 16, False, 0),
        ("cubic 30 --planted", 30, False, 0),
        ("out-regular 30 --degree 2 --planted", 30, True, 0),
        ("directed-regular 30 --degree 0", 30, True, 1),
        ("directed-irregular 30 --density 1", 30, True, 0),
        ("undirected-regular 30 --planted --one-way 0.5", 30, True, 0),
    ],
)
def test_solve_reads_the_file(hamtui, arguments, vertices, directed, code):
    assert hamtui("generate", *arguments.split(), "-o", "made").code == 0
    run = hamtui("solve", "made", "--json")
    assert (run.record["vertices"], run.record["directed"], run.code) == (vertices, directed, code)
    assert run.record["warnings"] == []


def test_count_takes_successive_seeds(hamtui):
    lines = hamtui("generate", "cubic", 20, "--count", 3, "--seed", 5).out.splitlines(keepends=True)
    assert len(set(lines)) == 3
    assert lines[2] == hamtui("generate", "cubic", 20, "--seed", 7, "--format", "sparse6").out
    assert [loaded.graph.edges for loaded in read_bytes("".join(lines).encode(), "stream")] == [30] * 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("nothing", "invalid choice"),
        ("grid 3", "ROWS COLUMNS"),
        ("grid 0 3", "above 0"),
        ("grid 9999999 9999999", "vertices"),
        ("complete 100000", "limit"),
        ("petersen 6 3", "below N/2"),
        ("flower 2", "at least 3"),
        ("tutte --planted", "does not apply"),
        ("cubic 7", "even"),
        ("cubic", "one size"),
        ("out-regular 9", "--degree"),
        ("out-regular 9 --degree 9", "below"),
        ("undirected-regular 2 --planted", "three vertices"),
        ("undirected-regular 9 --one-way 2", "from 0 to 1"),
        ("directed-regular 9 --density 1.5", "from 0 to 1"),
        ("directed-regular 9 --degree nan", "0 or more"),
        ("directed-regular 9 --degree 9", "at most 8"),
        ("directed-regular 1000000 --density 0.5", "limit"),
        (f"directed-regular {10**400} --density 0.5", "vertices"),
        ("directed-regular 9 --format graph6", "digraph6"),
        ("directed-regular 9 --count 2 --format dimacs", "one graph a line"),
        ("tutte -o no/such/folder", "no/such/folder"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_request_is_refused(hamtui, arguments, words):
    run = hamtui("generate", *arguments.split())
    assert (run.code, run.out) == (2, "")
    assert words in run.err
