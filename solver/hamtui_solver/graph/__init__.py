"""Textbook graph algorithms over one adjacency class, an algorithm a file.

Two other layouts stay apart. `base/store.py` removes and restores arcs in constant time, as the paper's rules need.
The searches of `quick` reuse their arrays from graph to graph, since set-up is most of the work on a stream.
"""
