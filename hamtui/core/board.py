"""Boards: the moves of the pieces, the names of the squares, and a tour shown as move numbers."""

import re
from collections.abc import Sequence

from hamtui.core.graph import Board, InputError

PIECES = {"grid": ((0, 1),), "king": ((0, 1), (1, 1)), "knight": ((1, 2),)}
CHOICES = "grid, king, knight or leaper:A,B"


def steps(moves: str) -> list[tuple[int, int]]:
    """The steps in rows and columns that `moves` allows, one of each opposite pair. Raises `InputError`."""
    name = moves.strip().lower()
    leaps: Sequence[tuple[int, int]] = PIECES.get(name, ())
    if leaper := re.fullmatch(r"leaper: *([0-9]{1,9}) *, *([0-9]{1,9})", name):
        leaps = [(int(leaper[1]), int(leaper[2]))]
        if leaps == [(0, 0)]:
            raise InputError("leaper:0,0 does not move: A or B must be more than 0")
    if not leaps:
        raise InputError(f"unknown board {moves!r}: choose {CHOICES}, such as leaper:2,3")
    turned = {step for a, b in leaps for step in ((a, b), (a, -b), (b, a), (b, -a))}
    return sorted(step for step in turned if step > (0, 0))


def square_name(row: int, column: int) -> str:
    """One word, so that a shell, a tour and a list of labels need no quotes for it. The top left is r1c1."""
    return f"r{row + 1}c{column + 1}"


def board_lines(board: Board, tour: Sequence[int] = ()) -> list[str]:
    """The board with the tour's move numbers, from 1. A square off the tour is `.`, and a hole `#`."""
    cells = [["#"] * board.columns for _ in range(board.rows)]
    numbers = {vertex: str(number) for number, vertex in enumerate(tour, 1)}
    for vertex, (row, column) in enumerate(board.squares):
        cells[row][column] = numbers.get(vertex) or {board.start: "S", board.end: "E"}.get(vertex, ".")
    width = len(str(len(tour)))
    return [" ".join(cell.rjust(width) for cell in row) for row in cells]
