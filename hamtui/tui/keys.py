"""Every key of the main screen, in one table for the screen, the footer and the command palette.

`command('name')` runs the function of that name in `commands/`. The other actions are the screen's own.
"""

from textual.binding import Binding


def _key(key: str, shown: str, action: str, tooltip: str, footer: str = "") -> Binding:
    """A priority binding runs before the next key is read, so keys that arrive together act in order."""
    return Binding(key, action, footer, show=False, key_display=shown, priority=True, tooltip=tooltip)


def _command(key: str, shown: str, name: str, tooltip: str, footer: str = "") -> tuple[str, Binding]:
    return name, _key(key, shown, f"command({name!r})", tooltip, footer)


def _action(key: str, shown: str, action: str, tooltip: str, footer: str = "") -> tuple[str, Binding]:
    return action, _key(key, shown, action, tooltip, footer)


KEYS = dict(
    (
        # The graph and the question
        _command("o", "o", "open_file", "Open a file, an example or a lesson", "Open"),
        _command("ctrl+n", "^n", "new_graph", "Type a new graph or board"),
        _command("T", "T", "edit_text", "Edit the graph as text", "Text"),
        _command("f2,F", "F", "read_as", "Read as: change the format, header, direction or board", "Read as"),
        _command("d", "d", "flip_direction", "Flip between directed and undirected"),
        _command("p", "p", "flip_path", "Flip between a Hamiltonian cycle and a path", "Path"),
        _command("S", "S", "start_path", "Make the selected vertex the start of a path", "Start"),
        _command("E", "E", "end_path", "Make the selected vertex the end of a path", "End"),
        _command(
            "dollar_sign", "$", "flip_cheapest", "Ask for the cheapest cycle or path, or for any", "Cheapest"
        ),
        _command("R,f5", "R", "reload", "Reload the file"),
        _command(
            "left_curly_bracket", "{", "previous_graph", "Go to the previous graph or lesson", "Previous"
        ),
        _command("right_curly_bracket", "}", "next_graph", "Go to the next graph or lesson", "Next"),
        _command("N", "N", "next_no", "Go to the file's next graph whose verdict is NO", "Next NO"),
        # The answer
        _command("n", "n", "next_tour", "Find the next distinct cycle or path", "Another"),
        _command("b", "b", "previous_tour", "Show the previous cycle or path"),
        _command("asterisk", "*", "random_tour", "Draw a cycle or path at random", "Random"),
        _command("L", "L", "longest", "After a NO, show the longest cycle or path", "Longest"),
        _command("c", "c", "copy", "Copy the cycle, the path or the reason"),
        _command("w", "w", "save_answer", "Save the cycle, the proof or the drawing", "Save"),
        _command("a", "a", "ask_oracle", "Ask the oracle for a second opinion"),
        _command("P", "P", "properties", "Test the graph for related properties, such as being traceable"),
        # Edits
        _command("i,insert", "i", "add_edge", "Add an edge", "Add edge"),
        _command("delete,backspace", "del", "remove", "Remove the selected edge or vertex", "Remove"),
        _command(
            "exclamation_mark", "!", "require", "Require the selected edge, or free it again", "Require"
        ),
        _command(
            "f", "f", "find_new_edges", "After a NO, find the single new edges that would fix it", "Fix it"
        ),
        _command("u,ctrl+z", "u", "undo", "Undo a change, or leave a stage that ran alone", "Undo"),
        _command("W,ctrl+s", "W", "save_graph", "Save the graph", "Save graph"),
        # The replay
        _command("space", "space", "play", "Pause, play, or replay from the start", "Replay"),
        _command("comma", ",", "step_back", "Step back", "Back"),
        _command("full_stop", ".", "step_forwards", "Step forwards", "Step"),
        _command("left_square_bracket", "[", "previous_stage", "Jump to the previous stage"),
        _command("right_square_bracket", "]", "next_stage", "Jump to the next stage"),
        _command("less_than_sign", "<", "rewind", "Jump to the start"),
        _command("greater_than_sign", ">", "follow", "Jump to the end, and follow a live run", "End"),
        _command("minus", "-", "slower", "Play slower"),
        _command("plus,equals_sign", "+", "faster", "Play faster"),
        # The run
        _command("A", "A", "apply_rule", "Apply one rule to the graph as it stands", "Rule"),
        _command("enter", "enter", "accept", "Unfold a case, run the selected stage, or add the picked edge"),
        _command("x", "x", "stop", "Stop the solver and all work in the background", "Stop"),
        _command("r", "r", "restart", "Restart the run", "Restart"),
        _command("e", "e", "choose_engine", "Switch engine", "Engine"),
        # The view
        _command("slash", "/", "find_vertex", "Select a vertex by its label", "Find"),
        _command("escape", "esc", "back", "Drop the selection, or return to the run", "Back"),
        _action("g", "g", "widen_picture", "Give the picture more room, or take it back", "Big picture"),
        _action("v", "v", "next_layout", "Show the picture, or lay it out another way", "Picture"),
        _action("z", "z", "zoom(1)", "Zoom in; shift and the arrow keys pan", "Zoom"),
        _action("Z", "Z", "zoom(-1)", "Zoom out"),
        _action("s", "s", "sort", "Sort the vertices another way", "Sort"),
        _action("t", "t", "app.toggle_theme", "Switch between the light and the dark theme"),
        _command("question_mark,f1", "?", "show_help", "Show the help", "Help"),
        _action("q", "q", "app.quit", "Quit", "Quit"),
    )
)
# The commands that also work while the editor has the focus, and their keys there.
EDITOR_KEYS = {"back": "esc", "save_graph": "^s", "read_as": "F2", "show_help": "F1"}
DIRECTIONS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}


def pane_key(key: str, action: str) -> Binding:
    """A key of one pane. It has priority as the screen's keys do, so that the two kinds keep their order."""
    return Binding(key, action, show=False, priority=True)
