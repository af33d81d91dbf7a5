"""Seeded random input for the TUI, and graphs to try it on. The test and `benchmarks/tui_random.py` share them."""

from textual.keys import key_to_character

from hamtui.course import LESSONS
from hamtui.examples import EXAMPLES
from hamtui.generate.randomized import cubic_graph
from hamtui.tui.keys import KEYS
from tests.hamtui.tui.graphs import write_graph, write_hard_graph

Action = tuple  # Its kind, and then its details, as `actions` gives them.

FILES = {
    "bowtie.txt": "a: b c\nb: a c\nc: a b d e\nd: c e\ne: c d\n",
    "arcs.txt": "a -> b\nb -> c\nc -> a\nc -> d\nd -> b\n",
    "board.txt": "S..\n.#.\n..E\n",
    "km.csv": "from,to,km\na,b,1\nb,c,2.5\nc,d,1\nd,a,3\na,c,1\nb,d,9\n",
    "places.csv": "name,x,y\na,0,0\nb,3.5,1\nc,2,4\nd,-1,2\ne,1,1.5\n",
    "one.col": "p edge 1 0\n",
    "bad.txt": '{"a": [',
}
# No text or key is a slash, so that nothing is saved outside the folder of the run.
PASTES = (
    *FILES.values(),
    *FILES,
    "",
    "Bw",
    "1 2",
    "[bold]x 東京\t\u0301",
    "out.svg",
    "out.dot",
    "x.proof",
    "9" * 300,
)
COMMANDS = [key for binding in KEYS.values() for key in binding.key.split(",") if key not in ("q", "slash")]
MOVES = "up", "down", "left", "right", "tab", "shift+tab", "home", "end", "pageup", "pagedown", "shift+left"
KINDS = {
    "key": 45,
    "double": 12,
    "burst": 8,
    "click": 20,
    "drag": 6,
    "wheel": 3,
    "paste": 2,
    "resize": 3,
}
SIZES = (80, 24), (120, 35), (160, 48), (100, 30), (40, 12), (20, 6), (200, 8), (30, 50)


def work_folder(root):
    """It lies so deep that the picker's key for the parent folder does not lead out of `root`."""
    folder = root.joinpath(*"abcdefghijklmnopqrst")
    folder.mkdir(parents=True)
    return folder


def write_inputs(folder):
    """The arguments of each way to start, with their files written to `folder`."""
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    large = write_graph(folder / "large.col", cubic_graph(400, 1, planted=True))
    files = [*FILES, large, write_hard_graph(folder / "hard.col"), *(item.path for item in EXAMPLES)]
    flagged = (
        ["km.csv", "--cheapest"],
        ["bowtie.txt", "--longest"],
        [str(LESSONS[20].path), "--step", "--path"],
    )
    return [[], *([str(file)] for file in files), *flagged]


def actions(rng, size):
    """An endless series of actions on a screen that starts with this size."""

    def key():
        name = rng.choice(rng.choices((COMMANDS, MOVES, ("enter", "escape"), "ab12 .-q"), (8, 5, 5, 1))[0])
        character = key_to_character(name) if name != "space" else None
        return character if character and character.isprintable() else name

    def place():
        return rng.randrange(size[0]), rng.randrange(size[1])

    while True:
        match rng.choices(list(KINDS), list(KINDS.values()))[0]:
            case "key":
                yield "keys", [key()]
            case "double":
                yield "keys", [key()] * 2
            case "burst":
                yield "keys", [key() for _ in range(rng.randint(3, 8))]
            case "click":
                yield from [("drag", *[place()] * 2)] * rng.choice((1, 1, 2))
            case "drag":
                yield "drag", place(), place()
            case "wheel":
                yield "wheel", place(), rng.random() < 0.5
            case "paste":
                yield "paste", rng.choice(PASTES)
            case "resize":
                yield "resize", (size := rng.choice(SIZES))
