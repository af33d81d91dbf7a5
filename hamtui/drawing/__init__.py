"""Pictures of graphs, for the terminal and for files.

`layouts` gives the vertices positions, `marks` says what to highlight, and `styles` how that looks. `cells` draws
in the terminal, and `files` writes SVG and DOT.
"""

from typing import Literal

Kind = Literal["dot", "svg"]
KIND_OF_SUFFIX: dict[str, Kind] = {".dot": "dot", ".gv": "dot", ".svg": "svg"}
