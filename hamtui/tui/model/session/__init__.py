"""The child processes that work on a graph, and what they have reported."""
