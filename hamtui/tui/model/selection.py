"""What the user has selected or unfolded. All panes show the same selection, and the Why pane explains it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SelectedVertex:
    """A vertex of the input, by its number."""

    number: int


@dataclass(frozen=True)
class SelectedEdge:
    """An edge or an arc of the input, seen from `tail`."""

    tail: int
    head: int


@dataclass(frozen=True)
class SelectedStage:
    """One of the paper's stages, or an engine."""

    name: str


Selection = SelectedVertex | SelectedEdge | SelectedStage | None


@dataclass(frozen=True)
class ViewState:
    """The user's place within a scene."""

    selection: Selection = None
    line: int | None = None  # The cursor among the explanation's lines, once it has been moved.
    unfolded: frozenset[int] = frozenset()  # The lines whose cases are shown.
    new_edge_tail: int | None = None  # The first end of an edge that is being added.
