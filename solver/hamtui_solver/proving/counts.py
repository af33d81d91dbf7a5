"""From the engines' refuting sums, which speak of a piece, to steps."""

from hamtui_solver.engines.farkas import FarkasCertificate
from hamtui_solver.proving.book import Book
from hamtui_solver.proving.remainder import Remainder
from hamtui_solver.proving.steps import Step


def blossom(book: Book, remainder: Remainder, handle: list[int], teeth: list[int]) -> Step:
    """The edges within a set and some that leave it number at most half its degrees and theirs, rounded down."""
    degrees = [(-1, remainder.piece.names[vertex]) for vertex in handle]
    return book.sum([], degrees, [remainder.edges[edge] for edge in teeth], divisor=2)


def write_refutation(book: Book, remainder: Remainder, refutation: FarkasCertificate) -> None:
    """Raises Proved."""
    facts = [(weight, book.cut(remainder.nodes(members))) for weight, members in refutation.cuts]
    facts += [
        (weight, blossom(book, remainder, handle, teeth)) for weight, handle, teeth in refutation.blossoms
    ]
    book.apply(book.sum(facts, remainder.weighted(refutation.degrees)))
