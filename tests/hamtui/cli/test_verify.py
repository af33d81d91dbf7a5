import pytest

SQUARE = "a b\nb c\nc d\nd a\n"


@pytest.mark.parametrize(
    ("tour", "flags", "code", "words"),
    [
        ("a b c d", "", 0, "valid: a Hamiltonian cycle"),
        ("a b c d a", "", 0, "valid: a Hamiltonian cycle"),
        ("d c b a", "", 0, "valid"),
        ("d c b a", "--directed", 1, "step 1 goes from d to c"),
        ("a b d c", "", 1, "step 2 goes from b to d"),
        ("a b c", "", 1, "never visits d"),
        ("a b c b", "", 1, "visits b a second time"),
        ("b c d a", "--from b --to a", 0, "valid: a Hamiltonian path"),
        ("b c d a", "--from a", 1, "starts at b"),
    ],
)
def test_the_first_bad_step_is_named(hamtui, save, tour, flags, code, words):
    files = save(SQUARE), save(tour, "tour")
    run = hamtui("verify", *files, *flags.split())
    assert (run.code, words in run.out) == (code, True)
    assert hamtui("verify", "--json", *files, *flags.split()).record["valid"] == (code == 0)


@pytest.mark.parametrize(
    ("graph", "tour"), [(SQUARE, ""), (SQUARE, "a b c z"), ("", "a"), ("C~\nC~\n", "0 1 2 3")]
)
def test_bad_input_exits_2(hamtui, save, graph, tour):
    run = hamtui("verify", save(graph), save(tour, "tour"))
    assert (run.code, run.out) == (2, "")


def test_a_published_tour_is_valid_for_its_own_graph_only(hamtui, data_dir):
    tour = data_dir / "tsplib/alb3000a.opt.tour"
    assert [hamtui("verify", data_dir / f"tsplib/alb3000{k}.hcp", tour).code for k in "ab"] == [0, 1]
