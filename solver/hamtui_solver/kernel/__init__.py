"""Kernelisation: reductions of the live arcs to smaller undirected graphs, the pieces, on which the engines work."""
