"""The propagation rules, a file for each family. A rule removes only arcs that lie on no Hamiltonian cycle."""
