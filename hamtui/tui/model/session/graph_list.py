"""The verdicts of all the graphs in a file, which a background process decides one after another."""

from array import array

from hamtui.tui.child import tasks
from hamtui.tui.child.messages import GraphVerdict, SolveRequest
from hamtui.tui.model.session.background import BackgroundTask

_VERDICTS = (False, True, None)  # By their codes.


class GraphList(BackgroundTask):
    """`count` graphs have a row so far, and `refuted` of them have no tour. A file may hold millions."""

    def __init__(self, request: SolveRequest) -> None:
        super().__init__(self._add)
        self.refuted = 0
        self._request = request
        self._vertices, self._edges, self._codes = array("i"), array("q"), bytearray()
        self.start(tasks.solve_each, request)

    @property
    def count(self) -> int:
        return len(self._codes)

    def row(self, index: int) -> GraphVerdict:
        return GraphVerdict(self._vertices[index], self._edges[index], _VERDICTS[self._codes[index]])

    def is_for(self, request: SolveRequest) -> bool:
        """Whether the request asks the same question of the same file."""
        fields = "file", "data", "reading", "goal"
        return all(getattr(request, field) == getattr(self._request, field) for field in fields)

    def next_no(self, index: int) -> int | None:
        """The first graph after `index` that has no tour. Once the list is complete, the search wraps round."""
        found = self._codes.find(0, index + 1)
        found = self._codes.find(0) if found < 0 and not self.busy else found
        return None if found < 0 else found

    def _add(self, rows: list[GraphVerdict]) -> None:
        for vertices, edges, has_tour in rows:
            self._vertices.append(vertices)
            self._edges.append(edges)
            self._codes.append(_VERDICTS.index(has_tour))
            self.refuted += has_tour is False
