"""The spelling of durations, counts, stage names and hints in the panes."""

import re
from decimal import Decimal

from hamtui.core.graph import Graph, LoadedGraph, Points
from hamtui.core.text import counted, printable

# The readers' messages name the flags of the command line. The TUI names its keys instead.
KEYS_FOR_FLAGS = (
    (r"--(?:un)?directed changes that", "press d to change that"),
    (r"try --((?:un)?directed)", r"press d to read it as \1"),
    (r"--(?:un)?directed", "the d key"),
    (r"--format ([\w-]+)", r"the format \1 (key F)"),
    (r"--(format|board|weight)\b", r"the \1 setting (key F)"),
    (r"--no-header", "the header setting (key F)"),
    (r"--cheapest", "the $ key"),
)


def with_keys(message: object) -> str:
    """A message that is safe to print, with each flag replaced by the key that does the same."""
    text = printable(message)
    for flag, key in KEYS_FOR_FLAGS:
        text = re.sub(flag, key, text)
    return text


def format_of(loaded: LoadedGraph) -> str:
    """The file's format, and its notation where the format leaves that open."""
    return printable(f"{loaded.format} ({loaded.notation})" if loaded.notation else loaded.format)


def facts_of(graph: Graph, loaded: LoadedGraph) -> list[str]:
    """The size and the direction of a graph that was read as `loaded`, and may have been edited since."""
    if isinstance(graph.weights, Points):
        return [counted(graph.vertices, "point")]
    return [
        counted(graph.vertices, "vertex", "vertices"),
        counted(graph.edges, "arc" if graph.directed else "edge"),
        ("directed" if graph.directed else "undirected") + " (assumed)" * loaded.direction_assumed,
    ]


def stage_name(stage: str) -> str:
    return f"stage {stage}" if stage.isdigit() else f"the {stage} engine"


def duration(seconds: float) -> str:
    if seconds < 0.00995:
        return f"{seconds * 1000:.1f} ms"
    if seconds < 0.9995:
        return f"{seconds * 1000:.0f} ms"
    if seconds < 59.95:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes}:{rest:02}"


def short(count: int) -> str:
    """A count in at most four characters."""
    if count < 10_000:
        return str(count)
    return f"{count // 1000}k" if count < 1_000_000 else f"{count // 1_000_000}M"


def number(count: int, most_digits: int) -> str:
    """A count of any size: in full if it has few enough digits, and else its first three."""
    if count < 10**most_digits:
        return f"{count:,}"
    _, digits, _ = Decimal(count).as_tuple()
    return f"{digits[0]}.{digits[1]}{digits[2]}…×10^{len(digits) - 1}"


def bar(share: float, width: int) -> tuple[str, str]:
    """The full and the empty part of a bar. Any share above zero fills at least one cell."""
    full = min(width, max(round(share * width), int(share > 0)))
    return "■" * full, "·" * (width - full)
