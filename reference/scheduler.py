"""The degree scheduler (§7.2), which needs no bound on the degree."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable

from edgecolour.model.events import Operation
from edgecolour.model.settings import Settings
from edgecolour.reference.constants import given_or, paper_mu, scheduler_thresholds
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.recorder import Recorder


class Scheduler:
    """Runs a hierarchy on each subgraph Gᵢ, and shows the one that fits the current Δ.

    This is ``admission edge``, which applies the two thresholds to each edge as printed.

    Attributes:
        admissions: ⌊(1+μ)ⁱ⌋ for each copy. Copy i is at position i − 1.
        index: j, the number of the visible copy.
    """

    def __init__(self, settings: Settings, recorder: Recorder) -> None:
        self.recorder = recorder
        thresholds = scheduler_thresholds(settings.n, given_or(settings.mu, paper_mu(settings.eps)))
        self.admissions = thresholds[:-1]
        self.copies = [
            Hierarchy(number, max_degree, paper_mu(settings.eps), settings, recorder)
            for number, max_degree in enumerate(thresholds[1:], start=1)
        ]
        self.index = 1
        self.graph: dict[int, set[int]] = {}
        self._vertices_of_degree: Counter[int] = Counter()

    @property
    def visible(self) -> Hierarchy:
        """Return the hierarchy on G_j."""
        return self.copies[self.index - 1]

    def delta(self, u: int, v: int) -> int:
        """Return δ(uv), the larger degree of an edge's ends in the whole graph."""
        return max(len(self.graph[u]), len(self.graph[v]))

    def state(self) -> Hashable:
        """Return what it keeps besides the copies."""
        return self.index

    def insert(self, u: int, v: int) -> list[Operation]:
        """Insert an edge into G, and bring each copy up to date."""
        for w, x in ((u, v), (v, u)):
            self.graph.setdefault(w, set()).add(x)
            self._recount(w, len(self.graph[w]) - 1)
        log = []
        for copy, admission in zip(self.copies, self.admissions, strict=True):
            for w in (u, v):
                if len(self.graph[w]) > copy.bounds[0]:
                    log += self._evict(copy, w)
            self.recorder.spend("scheduler_offers")
            if self._admits(copy, admission, u, v):
                log += copy.insert(u, v)
            else:
                self.recorder.hit("scheduler.wait")
        self._move_index()
        return log

    def delete(self, u: int, v: int) -> list[Operation]:
        """Delete an edge from G, and bring each copy up to date."""
        for w, x in ((u, v), (v, u)):
            self.graph[w].remove(x)
            self._recount(w, len(self.graph[w]) + 1)
        log = []
        for copy, admission in zip(self.copies, self.admissions, strict=True):
            if v in copy.neighbours(u):
                log += copy.delete(u, v)
            else:
                self.recorder.hit("scheduler.delete_waiting")
            for w in (u, v):
                if len(self.graph[w]) <= admission and self._is_waiting(copy, w):
                    log += self._readmit(copy, admission, w)
        self._move_index()
        return log

    def _admits(self, copy: Hierarchy, admission: int, u: int, v: int) -> bool:
        """Return whether an edge that is outside a copy may enter it."""
        return self.delta(u, v) <= admission

    def _is_waiting(self, copy: Hierarchy, w: int) -> bool:
        """Return whether a vertex has to offer its edges to a copy once it is small enough."""
        return len(copy.neighbours(w)) < len(self.graph[w])

    def _evict(self, copy: Hierarchy, w: int) -> list[Operation]:
        log = []
        for x in sorted(copy.neighbours(w)):
            self.recorder.hit("scheduler.evict")
            self.recorder.spend("scheduler_offers")
            self.recorder.spend("scheduler_moves")
            log += copy.delete(w, x)
        return log

    def _readmit(self, copy: Hierarchy, admission: int, w: int) -> list[Operation]:
        log = []
        self.recorder.spend("scheduler_scans", len(self.graph[w]))
        for x in sorted(self.graph[w].difference(copy.neighbours(w))):
            if self._admits(copy, admission, w, x):
                self.recorder.hit("scheduler.readmit")
                self.recorder.spend("scheduler_moves")
                log += copy.insert(w, x)
            else:
                self.recorder.hit("scheduler.keep_waiting")
        return log

    def _recount(self, vertex: int, old_degree: int) -> None:
        counts = self._vertices_of_degree
        counts[len(self.graph[vertex])] += 1
        counts[old_degree] -= 1
        # Vertices that never had an edge are not counted, so degree 0 may fall short.
        if counts[old_degree] <= 0:
            del counts[old_degree]

    def _move_index(self) -> None:
        index = bisect_left(self.admissions, max(self._vertices_of_degree)) + 1
        if index != self.index:
            self.recorder.hit("scheduler.switch")
            self.recorder.hit(f"scheduler.switch.{'up' if index > self.index else 'down'}")
        self.index = index


class VertexScheduler(Scheduler):
    """``admission vertex``: a copy holds exactly the edges between its admitted vertices.

    Departure: as printed, a vertex that moves back and forth across (1+μ)ⁱ searches its edges
    every time. Here it searches them only after it has been above (1+μ)ⁱ⁺¹.

    Attributes:
        excluded: The vertices that are not admitted, for each copy by its number.
    """

    def __init__(self, settings: Settings, recorder: Recorder) -> None:
        super().__init__(settings, recorder)
        self.excluded: dict[int, set[int]] = {copy.copy: set() for copy in self.copies}

    def state(self) -> Hashable:
        """Return j and the excluded vertices, which the copies' edges do not always tell."""
        return (self.index, *(tuple(sorted(vertices)) for vertices in self.excluded.values()))

    def _admits(self, copy: Hierarchy, admission: int, u: int, v: int) -> bool:
        if not self.excluded[copy.copy].isdisjoint((u, v)):
            return False
        if self.delta(u, v) > admission:
            self.recorder.hit("scheduler.vertex.enter_above")
        return True

    def _is_waiting(self, copy: Hierarchy, w: int) -> bool:
        return w in self.excluded[copy.copy]

    def _evict(self, copy: Hierarchy, w: int) -> list[Operation]:
        if w not in self.excluded[copy.copy]:
            self.recorder.hit("scheduler.vertex.leave")
            self.excluded[copy.copy].add(w)
        return super()._evict(copy, w)

    def _readmit(self, copy: Hierarchy, admission: int, w: int) -> list[Operation]:
        self.recorder.hit("scheduler.vertex.return")
        self.excluded[copy.copy].remove(w)
        if not self.excluded[copy.copy].isdisjoint(self.graph[w]):
            self.recorder.hit("scheduler.vertex.keep_waiting")
        return super()._readmit(copy, admission, w)
