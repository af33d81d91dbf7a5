"""The penalties by which `scoring` ranks the readings of a text. The lowest sum wins, so a negative one is a reward.

These numbers are frozen. A text that they misread needs an exact notation (see `exact`), not another number.
"""

# Coincidences that a reading explains.
SYMMETRIC = -4  # Every neighbour lists its vertex in turn.
DEGREES = -4  # Every row starts with its own length.
SQUARE = -3  # A square has an empty diagonal, or holds only 0 and 1.
LABELLED = -2  # A matrix has labels along its top. The same ones down its side count as much again.
COUNTED = -2  # A declared count is right.
SEVERAL = -2  # The rows fall into whole graphs.
OWN_ROWS = -1  # No two rows start with the same vertex.

# Oddities that a reading must accept.
SKIPPED = 1  # It has no use for some columns, or for the rows after the graph.
ISOLATED = 1  # Some vertices have no edges.
REPEAT = 1  # An edge is listed twice.
LOOP = 2
RAGGED = 2  # The edges stand on rows of different lengths.
ROWLESS = 2  # Some neighbours have no row of their own.
MISCOUNT = 2  # A declared count is a little off. One that is far off counts twice.
UNUSUAL = 2  # Few files have this layout.
STRANGER = 3  # The labels of a row or a column do not belong with the rest.
FAULT = 4  # The text has this shape but for one place. If such a reading wins, the file is refused.
UNLIKE = 6  # The text seems to be something else. It is refused too, unless --format asks for this reading.
CERTAIN = 12  # A row that can only be a header is read as data.

MARGIN = 2  # Another graph that comes this close to the best is named in a warning.
HOPELESS = 3  # Two graphs that tie with this penalty or more are both refused.
