"""Counts the Hamiltonian cycles of a graph, and samples them at random."""

from hamtui_solver.counting.run import (
    Count,
    CountProgress,
    ProgressCallback,
    Samples,
    count,
    count_by_each,
    sample,
)

__all__ = ["Count", "CountProgress", "ProgressCallback", "Samples", "count", "count_by_each", "sample"]
