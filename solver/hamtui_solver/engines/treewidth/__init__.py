"""The `treewidth` engine: dynamic programming over a tree decomposition.

It only has to find one cycle, so it may drop states that others can stand in for. That sets it apart from the dynamic
programs of `counting`, which must keep every state, and from the prover's, whose every state the checker must follow.
"""
