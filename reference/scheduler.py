"""The degree scheduler (§7.2), which needs no bound on the degree."""

from bisect import bisect_left
from collections import Counter

from edgecolour.model.events import Operation
from edgecolour.model.settings import Settings
from edgecolour.reference.constants import given_or, paper_mu, scheduler_thresholds
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.recorder import Recorder


class Scheduler:
    """Runs a hierarchy on each subgraph Gᵢ, and shows the one that fits the current Δ.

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
            if self.delta(u, v) <= admission:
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
                if len(copy.neighbours(w)) < len(self.graph[w]) <= admission:
                    log += self._readmit(copy, admission, w)
        self._move_index()
        return log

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
            if self.delta(w, x) <= admission:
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
