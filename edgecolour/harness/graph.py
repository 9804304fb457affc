"""The graph that a stream has built so far, which knows what is legal next."""

import random
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from edgecolour.model import Case, Edge, Planted, Settings, Update, edge


class Graph:
    """A simple graph within a case's bounds.

    Attributes:
        cap: The largest degree allowed.
        edges: In no meaningful order, but the same on every run.
    """

    def __init__(self, settings: Settings, planted: Iterable[Planted] = ()) -> None:
        self.n = settings.n
        self.cap = settings.max_degree or settings.n - 1
        self.neighbours: defaultdict[int, dict[int, None]] = defaultdict(dict)
        self.edges: list[Edge] = []
        self._places: dict[Edge, int] = {}
        for u, v, _ in planted:
            self.apply(Update(True, u, v))

    def degree(self, vertex: int) -> int:
        """Return a vertex's degree."""
        return len(self.neighbours[vertex])

    def allows(self, update: Update) -> bool:
        """Return whether an update is legal."""
        insert, u, v = update
        if not insert:
            return v in self.neighbours[u]
        return (
            u != v
            and 0 <= u < self.n
            and 0 <= v < self.n
            and v not in self.neighbours[u]
            and len(self.neighbours[u]) < self.cap
            and len(self.neighbours[v]) < self.cap
        )

    def apply(self, update: Update) -> bool:
        """Apply an update if it is legal, and return whether it was."""
        if not self.allows(update):
            return False
        insert, u, v = update
        if insert:
            self.neighbours[u][v] = self.neighbours[v][u] = None
            self._places[edge(u, v)] = len(self.edges)
            self.edges.append(edge(u, v))
        else:
            del self.neighbours[u][v], self.neighbours[v][u]
            place, last = self._places.pop(edge(u, v)), self.edges.pop()
            if place < len(self.edges):
                self.edges[place], self._places[last] = last, place
        return True

    def random_edge(self, rng: random.Random) -> tuple[int, int]:
        """Return an edge, either way round."""
        u, v = rng.choice(self.edges)
        return (u, v) if rng.random() < 0.5 else (v, u)


def legalised(case: Case) -> Case:
    """Return the case without the planted edges and updates that its graph does not allow."""
    graph = Graph(case.settings)
    planted = tuple(each for each in case.planted if graph.apply(Update(True, each.u, each.v)))
    return replace(case, planted=planted, updates=tuple(filter(graph.apply, case.updates)))
