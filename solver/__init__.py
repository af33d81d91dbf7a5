"""Decides whether a graph on the vertices 0..n-1 has a Hamiltonian cycle. Private to hamtui."""
