"""Random and named graphs, labelled 1..n. Bad sizes raise ValueError before anything is allocated."""

from hamtui.generate.families import FAMILIES, named_graph
from hamtui.generate.randomized import KINDS, cubic_graph, out_regular_digraph, random_graph

__all__ = ["FAMILIES", "KINDS", "cubic_graph", "named_graph", "out_regular_digraph", "random_graph"]
