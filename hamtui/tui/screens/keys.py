"""Every key of the main screen, once, for the screen itself, the footer, the help and the command palette."""

from textual.binding import Binding


def _key(key: str, shown: str, action: str, tooltip: str, footer: str = "") -> Binding:
    return Binding(key, action, footer or tooltip, show=bool(footer), key_display=shown, tooltip=tooltip)


KEYS = {
    "Timeline": (
        _key("space", "space", "play", "Pause, play, or replay from the start", "Play"),
        _key("comma", ",", "step(-1)", "Step back", "Back"),
        _key("full_stop", ".", "step(1)", "Step forwards", "Step"),
        _key("left_square_bracket", "[", "stage(False)", "Jump to the previous stage"),
        _key("right_square_bracket", "]", "stage(True)", "Jump to the next stage", "Stage"),
        _key("less_than_sign", "<", "rewind", "Jump to the start"),
        _key("greater_than_sign", ">", "follow", "Jump to the end, and follow a live run"),
        _key("minus", "-", "speed(-1)", "Play slower"),
        _key("plus,equals_sign", "+", "speed(1)", "Play faster"),
    ),
    "Cycles": (
        _key("n", "n", "next_walk", "Find the next distinct cycle or path", "Next"),
        _key("b", "b", "previous_walk", "Show the previous cycle or path"),
        _key("c", "c", "copy", "Copy the cycle or path"),
        _key("w", "w", "save", "Save the cycle or path to a file", "Save"),
        _key("a", "a", "oracle", "Ask the oracle for a second opinion", "Oracle"),
    ),
    "View": (
        _key("g", "g", "picture", "Swap the picture of the graph with the stages", "Graph"),
        _key("s", "s", "sort", "Sort the vertices another way", "Sort"),
        _key("slash", "/", "find", "Jump to a vertex by its label", "Find"),
        _key("escape", "esc", "deselect", "Explain the current step again"),
    ),
    "Run": (
        _key("x", "x", "stop", "Stop the solver, the listing and the oracle", "Stop"),
        _key("r", "r", "restart", "Restart the run", "Restart"),
        _key("e", "e", "engine", "Switch engine", "Engine"),
        _key("d", "d", "direction", "Flip between directed and undirected"),
        _key("p", "p", "path", "Flip between a Hamiltonian cycle and a path"),
        _key("R,f5", "R", "reload", "Reload the file"),
        _key("left_curly_bracket", "{", "graph(-1)", "Go to the file's previous graph"),
        _key("right_curly_bracket", "}", "graph(1)", "Go to the file's next graph"),
        _key("o", "o", "open", "Open a file or an example", "Open"),
    ),
}
APP_KEYS = (
    _key("t", "t", "app.toggle_theme", "Switch between the light and the dark theme"),
    _key("question_mark", "?", "app.help", "Show the keys and marks", "Help"),
    _key("q", "q", "app.quit", "Quit", "Quit"),
)
PALETTE_KEY = _key("ctrl+p", "^p", "app.command_palette", "Search all commands")
