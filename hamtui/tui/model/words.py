"""Numbers and names as the panes spell them."""

from collections.abc import Sequence

STAGE_TITLES = {
    "0": "closure",
    "1": "basic",
    "2": "widened",
    "3": "unions",
    "4": "probes",
    "5": "loops",
    "6": "follow",
    "7": "restart",
    "8": "all",
}
ABOUT = {
    "0": "the Bondy–Chvátal closure, then Dirac's test",
    "1": "the basic rules, then a short search",
    "2": "the basic rules on the graph's closure",
    "3": "unions of lists, closed sets, pair probes",
    "4": "orienting and probing arcs, then a long search",
    "5": "looped groups, then a search in the closure",
    "6": "a search that follows the path it builds",
    "7": "short searches from many vertices",
    "8": "the strongest counting rules, then a search",
    "auto": "the rules, then exact engines; always answers",
    "paper": "the paper's stages alone; may give up",
    "bitset": "exhaustive search, for small graphs",
    "structure": "matchings and cuts that rule a cycle out",
    "rotation": "rotating and extending a path until it closes",
    "treewidth": "dynamic programming, for narrow graphs",
    "sat": "a SAT loop that cuts off subcycles",
}
OPENERS = (
    "the ",
    "no ",
    "with ",
    "without ",
    "from ",
    "every ",
    "each ",
    "forced ",
    "both ",
    "even ",
    "whichever ",
    "a depth-first ",
    "a forced ",
    "cuts of ",
    "dynamic programming ",
    "for want ",
    "of the ",
    "rotations and ",
)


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


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def short(count: int) -> str:
    """A count in at most four characters."""
    if count < 10_000:
        return str(count)
    return f"{count // 1000}k" if count < 1_000_000 else f"{count // 1_000_000}M"


def listing(items: Sequence[str], total: int) -> str:
    """The `items`, which are the first of `total`."""
    return ", ".join(items) + (f" and {total - len(items):,} more" if total > len(items) else "")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    """With a full stop, and with a capital unless the first word may be a label."""
    text = capital(text) if text.startswith(OPENERS) else text
    return text if text.endswith((".", "?", "!")) else text + "."


def bar(share: float, width: int) -> tuple[str, str]:
    """The full and the empty part of a bar. Only nothing shows as empty."""
    full = min(width, max(round(share * width), int(share > 0)))
    return "■" * full, "·" * (width - full)
