"""Searches for a witness: the simplest reason why a graph has no Hamiltonian cycle or path, for a person to read.

`search` tries the kinds of witness in order, and docs/witnesses.md describes them.
"""

from hamtui_solver.witness.model import OUTSIDE, REMOVED, Witness, WitnessStep
from hamtui_solver.witness.search import search_witness

__all__ = ["OUTSIDE", "REMOVED", "Witness", "WitnessStep", "search_witness"]
