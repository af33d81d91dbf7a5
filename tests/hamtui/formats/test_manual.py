"""The examples of docs/formats.md are read as what they claim to be."""

import re
from pathlib import Path

from hamtui.formats import FORMATS
from tests.hamtui.formats.reading import load_all


def test_each_format_has_an_example_with_a_triangle():
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    shown = set()
    for format, text in re.findall(r"(?s)```text (\S+)\n(.*?)```", manual):
        graphs = load_all(text)
        assert graphs[0].format == format
        for loaded in graphs:
            shown.add(loaded.format)
            assert len(set(map(frozenset, zip(loaded.graph.tails, loaded.graph.heads, strict=True)))) == 3
            assert loaded.graph.vertices == 3
    assert shown == set(FORMATS)
