"""Decodes and decides the records of a graph6 or planar code stream, with no Python object for each graph."""
