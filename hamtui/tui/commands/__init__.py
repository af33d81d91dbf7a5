"""What the keys do. A command is a function of the controller, which publishes a new scene after it.

`files` opens and reads graphs, `runs` starts the solver, `edits` changes the graph, `answers` uses the verdict,
`navigation` moves the playhead and the selection, and `saving` writes files.
"""

from collections.abc import Callable

from hamtui.tui.commands import answers, edits, files, navigation, runs, saving
from hamtui.tui.controller import Controller


def command_named(name: str) -> Callable[[Controller], None]:
    """The command that `keys.py` names."""
    modules = answers, edits, files, navigation, runs, saving
    module = next(module for module in modules if hasattr(module, name))
    command: Callable[[Controller], None] = getattr(module, name)
    return command
