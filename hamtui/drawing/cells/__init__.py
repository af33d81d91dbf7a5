"""Pictures in terminal cells.

The slow half makes a `CellLayout`: `builder` picks the layout and `scaler` the size, `fitting` and `lattice` give the
vertices their cells, and `routing` the edges theirs. The quick half, `painting`, adds the current marks.
"""
