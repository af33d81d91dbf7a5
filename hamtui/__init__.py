"""Does this graph have a Hamiltonian cycle?"""
