"""Does this graph have a Hamiltonian cycle? Checked answers for networkx graphs.

>>> import hamtui, networkx as nx
>>> hamtui.is_hamiltonian(nx.dodecahedral_graph())
True
>>> hamtui.is_hamiltonian(nx.petersen_graph())
False
"""

from typing import TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "InputError",
    "LimitReached",
    "Listener",
    "Reason",
    "Solution",
    "Verdict",
    "cheapest_hamiltonian_cycle",
    "cheapest_hamiltonian_path",
    "count_hamiltonian_cycles",
    "count_hamiltonian_paths",
    "hamiltonian_cycle",
    "hamiltonian_cycles",
    "hamiltonian_path",
    "hamiltonian_paths",
    "is_hamilton_connected",
    "is_hamiltonian",
    "is_hypohamiltonian",
    "is_hypotraceable",
    "is_traceable",
    "is_uniquely_hamiltonian",
    "longest_cycle",
    "longest_path",
    "random_hamiltonian_cycle",
    "random_hamiltonian_cycles",
    "random_hamiltonian_path",
    "random_hamiltonian_paths",
    "read",
    "solve",
    "verify",
]

if TYPE_CHECKING:
    from hamtui.api.counting import (
        count_hamiltonian_cycles,
        count_hamiltonian_paths,
        random_hamiltonian_cycle,
        random_hamiltonian_cycles,
        random_hamiltonian_path,
        random_hamiltonian_paths,
    )
    from hamtui.api.listening import Listener, Reason
    from hamtui.api.optimizing import (
        cheapest_hamiltonian_cycle,
        cheapest_hamiltonian_path,
        longest_cycle,
        longest_path,
    )
    from hamtui.api.properties import (
        is_hamilton_connected,
        is_hypohamiltonian,
        is_hypotraceable,
        is_traceable,
        is_uniquely_hamiltonian,
    )
    from hamtui.api.reading import read
    from hamtui.api.solution import Solution
    from hamtui.api.solving import (
        hamiltonian_cycle,
        hamiltonian_cycles,
        hamiltonian_path,
        hamiltonian_paths,
        is_hamiltonian,
        solve,
    )
    from hamtui.api.verifying import verify
    from hamtui.core.graph import InputError
    from hamtui_solver import LimitReached, Verdict
else:

    def __getattr__(name: str) -> object:
        """Import the API on first use: it needs networkx, which the command mostly does without."""
        if name not in __all__:
            raise AttributeError(f"module 'hamtui' has no attribute {name!r}")
        from hamtui.api import counting, listening, optimizing, properties, reading, solving, verifying

        modules = solving, reading, counting, optimizing, verifying, properties, listening
        home = next(module for module in modules if hasattr(module, name))
        globals()[name] = getattr(home, name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
