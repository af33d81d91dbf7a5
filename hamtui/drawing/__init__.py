"""Pictures of graphs, for the terminal and for files.

`layouts` gives the vertices positions, `marks` says what to highlight, and `styles` how that looks. `cells` draws
in the terminal, and `files` writes SVG and DOT.
"""
