"""Kaftan's algorithm: its stages and its search. The rules that they apply are in `rules`."""
