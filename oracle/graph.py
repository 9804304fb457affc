"""The graph that the stream describes, kept apart from anything that an engine says."""

from collections import defaultdict

from edgecolour.model import (
    DegreeBoundError,
    DuplicateEdgeError,
    Edge,
    LoopError,
    MissingEdgeError,
    Settings,
    Update,
    UpdateError,
    edge,
)


class CurrentGraph:
    """A simple graph that knows its maximum degree, now and at its peak."""

    def __init__(self, settings: Settings) -> None:
        self.edges: set[Edge] = set()
        self.neighbours: dict[int, set[int]] = {}
        self.max_degree = 0
        self.peak_degree = 0
        self._settings = settings
        self._with_degree: defaultdict[int, int] = defaultdict(int)

    def degree(self, vertex: int) -> int:
        """Return the number of edges at a vertex."""
        return len(self.neighbours.get(vertex, ()))

    def require_legal(self, update: Update) -> None:
        """Raise an ``UpdateError`` if the update cannot be applied."""
        insert, u, v = update
        n, limit = self._settings.n, self._settings.max_degree
        if not (0 <= u < n and 0 <= v < n):
            raise UpdateError(f"edge {u} {v} has an end outside 0 to {n - 1}")
        if u == v:
            raise LoopError(f"edge {u} {v} is a loop")
        present = edge(u, v) in self.edges
        if insert and present:
            raise DuplicateEdgeError(f"edge {u} {v} is already present")
        if not insert and not present:
            raise MissingEdgeError(f"edge {u} {v} is not present")
        if insert and limit in (self.degree(u), self.degree(v)):
            raise DegreeBoundError(f"edge {u} {v} takes a vertex past max_degree {limit}")

    def apply(self, update: Update) -> None:
        """Apply an update. An illegal one raises an ``UpdateError`` and changes nothing."""
        self.require_legal(update)
        insert, u, v = update
        (self.edges.add if insert else self.edges.remove)(edge(u, v))
        for vertex, other in ((u, v), (v, u)):
            around = self.neighbours.setdefault(vertex, set())
            self._with_degree[len(around)] -= 1
            (around.add if insert else around.remove)(other)
            self._with_degree[len(around)] += 1
            if len(around) > self.max_degree:
                self.max_degree = len(around)
        if self.max_degree and not self._with_degree[self.max_degree]:
            self.max_degree -= 1
        self.peak_degree = max(self.peak_degree, self.max_degree)
