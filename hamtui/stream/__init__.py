"""Streams of graph6, sparse6 and digraph6, for `hamtui filter`: `blocks` cuts them up, `sifting` decides."""
