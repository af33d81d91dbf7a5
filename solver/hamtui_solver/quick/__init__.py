"""Searches with next to no set-up, for streams of small graphs and for properties such as hypohamiltonicity.

They keep their arrays from graph to graph, and give no reasons. Each export is imported at its first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hamtui_solver.quick.graph import EdgeList as EdgeList
    from hamtui_solver.quick.graph import EdgeLookup as EdgeLookup
    from hamtui_solver.quick.neighbour_sets import NeighbourSets as NeighbourSets
    from hamtui_solver.quick.properties import PROPERTIES as PROPERTIES
    from hamtui_solver.quick.queries import CycleQueries as CycleQueries
    from hamtui_solver.quick.stream.block_filter import BlockFilter as BlockFilter
    from hamtui_solver.quick.stream.planar import HEADER as HEADER
    from hamtui_solver.quick.stream.planar import LONGEST as LONGEST
    from hamtui_solver.quick.stream.planar import PlanarCode as PlanarCode
else:
    _MODULE_OF = {
        "EdgeList": "graph",
        "EdgeLookup": "graph",
        "NeighbourSets": "neighbour_sets",
        "PROPERTIES": "properties",
        "CycleQueries": "queries",
        "BlockFilter": "stream.block_filter",
        "HEADER": "stream.planar",
        "LONGEST": "stream.planar",
        "PlanarCode": "stream.planar",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
