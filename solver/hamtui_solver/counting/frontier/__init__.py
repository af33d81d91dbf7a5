"""Frontier-based dynamic programming, as in Knuth's Simpath and in Graphillion.

It takes the vertices in some order, and counts for each way in which paths can end on the frontier how many partial
cycles end so. Its cost is exponential only in the width of the frontier.
"""
