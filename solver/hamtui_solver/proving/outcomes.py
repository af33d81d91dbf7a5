"""The exceptions that end the search for a proof."""


class Proved(Exception):
    """A method has succeeded. The one argument is the text of the proof."""


class CycleFound(Exception):
    """The graph has a Hamiltonian cycle, so there is nothing to prove."""


class ProofTooLarge(Exception):
    """The proof has grown past what the checker would accept."""
