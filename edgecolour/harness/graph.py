"""The graph that a stream has built so far, which knows what is legal next."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from edgecolour.harness.families import Sides
from edgecolour.model import Case, Edge, Planted, Settings, Update, edge


class LegalGraph:
    """A graph within a case's bounds, whose edges always form a graph of one family.

    Attributes:
        cap: The largest degree allowed.
        edges: In no meaningful order, but the same on every run. Parallel edges appear once.
    """

    def __init__(
        self, settings: Settings, planted: Iterable[Planted] = (), family: str = "any"
    ) -> None:
        self.n = settings.n
        self.cap = settings.max_degree or settings.n - 1
        self.neighbours: defaultdict[int, dict[int, None]] = defaultdict(dict)
        self.edges: list[Edge] = []
        self._places: dict[Edge, int] = {}
        self._multigraph, self._family = settings.multigraph, family
        self._parallel: Counter[int] = Counter()
        # Deletions are not passed on, so it may see an odd cycle that is gone.
        self._sides, self._stale = Sides(), False
        for u, v, _ in planted:
            self.apply(Update(True, u, v))

    def degree(self, vertex: int) -> int:
        """Return a vertex's degree."""
        return len(self.neighbours[vertex]) + self._parallel.get(vertex, 0)

    def allows(self, update: Update) -> bool:
        """Return whether an update is legal."""
        insert, u, v = update
        if not insert:
            return v in self.neighbours[u] and not self._multigraph and self._stays(update)
        return (
            u != v
            and 0 <= u < self.n
            and 0 <= v < self.n
            and (self._multigraph or v not in self.neighbours[u])
            and self.degree(u) < self.cap
            and self.degree(v) < self.cap
            and (self._family == "any" or self._stays(update))
        )

    def apply(self, update: Update) -> bool:
        """Apply an update if it is legal, and return whether it was."""
        if not self.allows(update):
            return False
        insert, u, v = update
        if insert and self._family == "bipartite":
            self._sides.join(u, v)
        self._stale |= not insert
        if insert and v in self.neighbours[u]:
            self._parallel.update((u, v))
        elif insert:
            self.neighbours[u][v] = self.neighbours[v][u] = None
            self._places[pair := edge(u, v)] = len(self.edges)
            self.edges.append(pair)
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

    def _stays(self, update: Update) -> bool:
        """Return whether the edges are still of the family after an update."""
        insert, u, v = update
        if self._family == "bipartite" and insert:
            if self._stale and self._sides.place(u) == self._sides.place(v):
                self._sides, self._stale = Sides(self.edges), False
            return self._sides.place(u) != self._sides.place(v)
        if self._family == "connected":
            if insert:
                return not self.edges or bool(self.degree(u) or self.degree(v))
            return 1 in (self.degree(u), self.degree(v)) or self._on_a_cycle(u, v)
        return True

    def _on_a_cycle(self, u: int, v: int) -> bool:
        queue = [other for other in self.neighbours[u] if other != v]
        seen = {u, *queue}
        for vertex in queue:
            if v in self.neighbours[vertex]:
                return True
            queue += (fresh := self.neighbours[vertex].keys() - seen)
            seen |= fresh
        return False


def legalised(case: Case, family: str = "any") -> Case:
    """Return the case without the planted edges and updates that its graph does not allow."""
    graph = LegalGraph(case.settings, family=family)
    planted = tuple(each for each in case.planted if graph.apply(Update(True, each.u, each.v)))
    return replace(case, planted=planted, updates=tuple(filter(graph.apply, case.updates)))


def final_graph(case: Case) -> Case:
    """Return the case that only inserts the edges that a case ends with, in their order."""
    if all(update.insert for update in case.updates):
        return case
    live: dict[tuple[int, int], Update] = {}
    for update in case.updates:
        if live.pop(edge(update.u, update.v), None) is None:
            live[edge(update.u, update.v)] = update
    return replace(case, updates=tuple(live.values()))
