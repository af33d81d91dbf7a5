"""Every key of the main screen, once, for the screen itself, the footer, the help and the command palette."""

from textual.binding import Binding


def _key(key: str, shown: str, action: str, tooltip: str, footer: str = "") -> Binding:
    return Binding(key, action, footer or tooltip, show=bool(footer), key_display=shown, tooltip=tooltip)


KEYS = {
    "The answer": (
        _key("n", "n", "next_tour", "Find the next distinct cycle or path", "Next"),
        _key("b", "b", "previous_tour", "Show the previous cycle or path"),
        _key("asterisk", "*", "random_tour", "Draw a cycle or path at random", "Random"),
        _key("c", "c", "copy", "Copy the cycle, the path or the reason"),
        _key("w", "w", "save", "Save the cycle, the proof or the drawing", "Save"),
        _key("a", "a", "oracle", "Ask the oracle for a second opinion", "Oracle"),
        _key("P", "P", "properties", "Test the graph for related properties, such as being traceable"),
    ),
    "What if": (
        _key("i,insert", "i", "add_edge", "Add an edge", "Add edge"),
        _key("delete,backspace", "del", "remove", "Remove the selected edge or vertex", "Remove"),
        _key("exclamation_mark", "!", "require", "Require the selected edge, or free it again", "Require"),
        _key("f", "f", "repairs", "After a NO, find the single new edges that would fix it", "Fix it"),
        _key("u,ctrl+z", "u", "undo", "Undo a change, or leave a stage that ran alone", "Undo"),
        _key("W", "W", "save_graph", "Save the graph under a new name", "Save graph"),
    ),
    "Timeline": (
        _key("space", "space", "play", "Pause, play, or replay from the start", "Play"),
        _key("comma", ",", "step(-1)", "Step back", "Back"),
        _key("full_stop", ".", "step(1)", "Step forwards", "Step"),
        _key("left_square_bracket", "[", "stage(False)", "Jump to the previous stage"),
        _key("right_square_bracket", "]", "stage(True)", "Jump to the next stage", "Stage"),
        _key("less_than_sign", "<", "rewind", "Jump to the start"),
        _key("greater_than_sign", ">", "follow", "Jump to the end, and follow a live run", "End"),
        _key("minus", "-", "speed(-1)", "Play slower"),
        _key("plus,equals_sign", "+", "speed(1)", "Play faster"),
    ),
    "View": (
        _key("g", "g", "picture", "Give the picture more room, or take it back", "Graph"),
        _key("v", "v", "layout", "Lay the picture out another way", "Layout"),
        _key("z", "z", "zoom(1)", "Zoom in; shift and the arrow keys pan", "Zoom"),
        _key("Z", "Z", "zoom(-1)", "Zoom out"),
        _key("s", "s", "sort", "Sort the vertices another way", "Sort"),
        _key("slash", "/", "find", "Select a vertex by its label", "Find"),
        _key("escape", "esc", "deselect", "Drop the selection, or leave a rule's trial", "Back"),
    ),
    "Run": (
        _key("A", "A", "apply_rule", "Apply one rule to the graph as it stands", "Rule"),
        _key("enter", "enter", "accept", "Run the selected stage alone, or add the picked edge", "Run alone"),
        _key("x", "x", "stop", "Stop the solver and all work in the background", "Stop"),
        _key("r", "r", "restart", "Restart the run", "Restart"),
        _key("e", "e", "engine", "Switch engine", "Engine"),
        _key("d", "d", "direction", "Flip between directed and undirected"),
        _key("p", "p", "path", "Flip between a Hamiltonian cycle and a path", "Path"),
        _key("R,f5", "R", "reload", "Reload the file"),
        _key("left_curly_bracket", "{", "graph(-1)", "Go to the file's previous graph"),
        _key("right_curly_bracket", "}", "graph(1)", "Go to the file's next graph"),
        _key("o", "o", "open", "Open a file, an example or a lesson", "Open"),
    ),
}
PAN_KEYS = tuple(
    Binding(f"shift+{key}", f"pan{step}", "Pan", show=False)
    for key, step in {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}.items()
)
APP_KEYS = (
    _key("t", "t", "app.toggle_theme", "Switch between the light and the dark theme"),
    _key("question_mark", "?", "app.help", "Show the keys and marks", "Help"),
    _key("q", "q", "app.quit", "Quit", "Quit"),
)
PALETTE_KEY = _key("ctrl+p", "^p", "app.command_palette", "Search all commands")
BY_ACTION = {key.action: key for section in (*KEYS.values(), APP_KEYS) for key in section}
