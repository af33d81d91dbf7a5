"""Streams of graphs for `hamtui filter`: `pieces` reads the bytes, `blocks` cuts them up, and `filtering` decides."""
