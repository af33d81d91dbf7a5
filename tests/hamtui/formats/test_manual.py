"""The examples of the pages on formats are read as what they claim to be."""

import re
from pathlib import Path

from hamtui.formats import FORMATS
from tests.hamtui.formats.reading import load_all


def test_each_format_has_an_example_with_a_triangle():
    docs = Path(__file__).parents[3] / "docs"
    manual = "".join(
        (docs / page).read_text(encoding="utf-8") for page in ("formats.md", "format-reference.md")
    )
    shown = set()
    for format, text in re.findall(r"(?s)```text (\S+)\n(.*?)```", manual):
        graphs = load_all(text, format="groups" if format == "groups" else None)
        assert graphs[0].format == format
        for loaded in graphs:
            shown.add(loaded.format)
            assert len(set(map(frozenset, zip(loaded.graph.tails, loaded.graph.heads, strict=True)))) == 3
            assert loaded.graph.vertices == 3
    assert shown >= {name for name, row in FORMATS.items() if isinstance(row.example, str)}
    assert all(f"`{name}`" in manual for name in FORMATS)
