"""Graphs in JSON, in the many shapes that programs write.

`syntax` parses the text, and `document` finds the member that holds the edges. That member is node-link data
(`node_link`), an `adjacency` object, `lists` in a list, or one of pandas' `tables`. `keys` has the names that programs
use. `plain.code` turns pasted code into the same values and calls `document`, so only `files`, the entry point, may
import it.
"""
