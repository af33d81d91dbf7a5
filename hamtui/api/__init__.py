"""The Python API: networkx graphs in, their own nodes out. `hamtui` exports it."""
