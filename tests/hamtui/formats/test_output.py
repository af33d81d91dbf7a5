"""Tours and atomic writes."""

import os

import pytest

from hamtui.core.graph import InputError
from hamtui.formats.atomic import write_file
from hamtui.formats.build import make_graph
from hamtui.formats.tour import read_tour, tour_text

KITE = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]
LABELS = [
    range(4),
    range(1, 5),
    [-1, 0, 7, 9],
    ["EOF", "-1", 'a "b"\\', "<x>&\n\x1b[0m"],
    ["#", "é", "a,b", "->"],
]


def tour_of(text, labels, tmp_path):
    (path := tmp_path / "tour").write_text(text, encoding="utf-8")
    return read_tour(str(path), make_graph(labels, KITE, False))


@pytest.mark.parametrize("labels", LABELS)
def test_a_tour_reads_back(labels, tmp_path):
    text = tour_text(make_graph(labels, KITE, False), [2, 1, 0, 3], "a\nTOUR_SECTION")
    assert tour_of(text, labels, tmp_path) == [2, 1, 0, 3]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "3 2 1 4",
            "3\n2\n1\n4\n-1\n",
            "3, 2, 1, 4, 3",
            "3 -> 2 -> 1 -> 4",
            "3→2→1→4",
            "3-2-1-4",
            "3 - 2 - 1 - 4",
        ),
        *(
            "[3, 2, 1, 4]",
            "(3, 2, 1, 4)",
            "['3', '2', '1', '4']",
            '{"cycle": [3, 2, 1, 4]}',
            "# mine\ncycle: 3 2 1 4",
        ),
        "name: x\ntour_section\n3 2\n1 4\n",
    ],
)
def test_plain_tours(text, tmp_path):
    assert tour_of(text, range(1, 5), tmp_path) == [2, 1, 0, 3]


def test_labels_with_spaces_need_no_quotes_between_other_separators(tmp_path):
    assert tour_of("New York -> b -> c d -> e", ["New York", "b", "c d", "e"], tmp_path) == [0, 1, 2, 3]


def test_only_a_tsplib_tour_may_count_from_1_in_a_graph_that_counts_from_0(tmp_path):
    assert tour_of("TOUR_SECTION\n1 2 3 4 -1", range(4), tmp_path) == [0, 1, 2, 3]
    with pytest.raises(InputError, match="line 2: step 4: '4' is not a vertex"):
        tour_of("1 2 3\n4", range(4), tmp_path)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    write_file(path := tmp_path / "out", "old")
    with pytest.raises(FileExistsError):
        write_file(path, "new", overwrite=False)

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"No space.*out"):
        write_file(path, "new")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


@pytest.mark.skipif(os.name != "posix", reason="needs the symbolic links and modes of POSIX")
def test_a_write_keeps_links_and_permissions(tmp_path):
    write_file(path := tmp_path / "out", "old", overwrite=False)
    path.chmod(0o600)
    (link := tmp_path / "link").symlink_to(path)
    write_file(link, "né")
    assert link.is_symlink()
    assert path.read_text(encoding="utf-8") == "né"
    assert path.stat().st_mode & 0o777 == 0o600
