"""The graph on show: its arcs, the status of each edge, edits, and its text for saving."""
