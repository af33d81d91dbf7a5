"""The Python API, which takes networkx graphs and answers in their own nodes. `hamtui` exports it."""
