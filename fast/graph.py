"""The one way into a layer: it numbers the vertices and refuses illegal updates."""

from collections.abc import Iterable
from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import chain_constants, plan_hierarchy, split_constants, threshold
from edgecolour.fast.hierarchy import Hierarchy
from edgecolour.fast.labels import Labels
from edgecolour.fast.layer import Layer
from edgecolour.fast.lazy_scheduler import LazyScheduler
from edgecolour.fast.scheduler import Scheduler
from edgecolour.fast.splitter import Splitter
from edgecolour.fast.trace import Trace
from edgecolour.fast.two_splitter import TwoSplitter
from edgecolour.fast.vectors import Ints
from edgecolour.model import (
    DegreeBoundError,
    DuplicateEdgeError,
    InputError,
    LoopError,
    MissingEdgeError,
    Settings,
    UpdateError,
)

if not cython.compiled:
    from edgecolour.fast.machine import (
        check_signals,
        peek,
        plain_tuple,
        prefetch_item,
        prefetch_pairs,
    )

COMPILED: bool = cython.compiled


def _make_layer(settings: Settings, ranks: Ints, trace: Trace | None) -> Layer:
    bound = settings.max_degree
    if bound is None:
        # No copy's Δmax exceeds 4n, so under this threshold none has levels.
        if trace is None and threshold(settings, settings.eps / 7) > 4 * settings.n:
            return LazyScheduler(settings, ranks)
        return Scheduler(settings, ranks, trace)
    if settings.layer == "two-splitter":
        return TwoSplitter(
            bound, split_constants(settings, bound, 2, settings.eps)[1], ranks, trace
        )
    if settings.layer == "splitter":
        splits = split_constants(settings, bound, settings.t or 0, settings.eps)
        return Splitter(bound, splits, ranks, trace)
    if settings.layer == "hierarchy":
        plan = plan_hierarchy(settings, bound, settings.eps)
        if plan.splits:
            return Hierarchy(plan, ranks, trace)
    return Colourer(bound, chain_constants(settings, bound), trace)


class Graph:
    """One layer, on labelled vertices. An update that is refused changes nothing.

    If ``numbered``, the labels are 0 to n - 1 and ties are broken by label. Otherwise they are
    any hashable values, and ties are broken by order of arrival.

    Attributes:
        size: The number of edges.
        recourse: How many times an edge that was already present changed its visible colour.
        busy: Set during an update, which a label's own ``__eq__`` could try to re-enter.
    """

    def __init__(self, settings: Settings, numbered: bool, trace: Trace | None) -> None:
        self.names = Labels()
        self.ranks = Ints()
        self.layer = _make_layer(settings, self.ranks, trace)
        self.n = settings.n if numbered else 0
        self.max_degree = settings.max_degree or settings.n
        self.size = self.recourse = self.u = self.v = 0
        self.busy = False

    def enter(self) -> None:
        if self.busy:
            raise RuntimeError("the colouring was changed during another of its updates")
        self.busy = True

    def enrol(self, label: Any) -> int:
        number = self.names.add(label)
        if self.n:
            self.ranks.grow(number + 1)
            self.ranks.data[number] = label
        return number

    def admit(self, a: Any, b: Any) -> None:
        """Check that ab may be inserted, and put its numbers in ``u`` and ``v``."""
        u = self.names.find(a)
        v = self.names.find(b)
        self.layer.expect(u)
        self.layer.expect(v)
        if u == v and (u or a is b or (hash(a) == hash(b) and a == b)):
            raise LoopError(f"the edge ({a!r}, {b!r}) is a loop")
        if u and v and self.layer.has(u, v):
            raise DuplicateEdgeError(f"the edge ({a!r}, {b!r}) is already present")
        if self.layer.degree(u) >= self.max_degree or self.layer.degree(v) >= self.max_degree:
            full = a if self.layer.degree(u) >= self.max_degree else b
            raise DegreeBoundError(
                f"the edge ({a!r}, {b!r}) would take {full!r} past max_degree {self.max_degree}"
            )
        if self.n and not (u and v) and not (0 <= a < self.n and 0 <= b < self.n):
            raise UpdateError(f"the edge ({a!r}, {b!r}) has a vertex outside 0 to {self.n - 1}")
        self.u = u or self.enrol(a)
        self.v = v or self.enrol(b)

    def add(self, a: Any, b: Any) -> None:
        self.enter()
        try:
            self.admit(a, b)
            self.layer.insert(self.u, self.v)
            self.size += 1
            self.recourse += self.layer.changes.size // 3
        finally:
            self.busy = False

    def remove(self, a: Any, b: Any) -> None:
        self.enter()
        try:
            u = self.names.find(a)
            v = self.names.find(b)
            if not (u and v and self.layer.has(u, v)):
                raise MissingEdgeError(f"the edge ({a!r}, {b!r}) is not present")
            self.layer.delete(u, v)
            self.size -= 1
            self.recourse += self.layer.changes.size // 3
        finally:
            self.busy = False

    def pair(self, u: int, v: int) -> tuple[Any, Any]:
        """Name an edge, with the end that the tie-breaks put first in front."""
        if self.ranks.data[u] > self.ranks.data[v] if self.n else u > v:
            u, v = v, u
        return self.names.labels[u], self.names.labels[v]

    def list_changes(self, edges: list[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
        changes = self.layer.changes
        for index in range(1, changes.size, 3):
            prefetch_item(self.names.labels, changes.data[index])
        # A collection of garbage can run any code, so the length is read afresh each time.
        index = 0
        while index < changes.size:
            edges.append(self.pair(changes.data[index], changes.data[index + 1]))
            index += 3
        return edges

    def insert(self, a: Any, b: Any) -> list[tuple[Any, Any]]:
        """Insert an edge. Return it, and then the other edges whose colour changed."""
        self.add(a, b)
        return self.list_changes([self.pair(self.u, self.v)])

    def delete(self, a: Any, b: Any) -> list[tuple[Any, Any]]:
        """Delete an edge, and return the edges whose colour changed."""
        self.remove(a, b)
        return self.list_changes([])

    def extend(self, edges: Iterable[Any], expected: int) -> None:
        """Insert pairs, about ``expected`` of them. Ctrl-C takes effect between two."""
        self.names.expected = 2 * expected
        # A short list fits in the cache, and looking ahead would only cost time.
        pairs = edges if type(edges) is list and expected > 10_000 else []
        index = 0
        for edge in edges:
            self.look_ahead(pairs, index)
            index += 1  # noqa: SIM113 (enumerate would count in a Python object)
            try:
                a, b = edge
            except (TypeError, ValueError):
                raise UpdateError(f"{edge!r} is not a pair of vertices") from None
            self.add(a, b)
            if not index & 63:
                check_signals()

    def look_ahead(self, pairs: list[Any], index: int) -> None:
        """Start the loads that later pairs need, a stage for each pointer to be followed.

        In a shuffled list each of them misses the cache, and that is most of the time taken.
        """
        if index < len(pairs):
            prefetch_pairs(pairs, index + 8)
            for side in range(2):
                self.names.expect(peek(pairs, index + 8, side))
                self.layer.expect(self.names.guess(peek(pairs, index + 4, side)))

    def apply(self, updates: Iterable[Any]) -> None:
        """Perform a stream of (insert, u, v)."""
        for update in updates:
            insert, a, b = plain_tuple(update)
            if insert:
                self.add(a, b)
            else:
                self.remove(a, b)
            check_signals()

    def plant(self, planted: Iterable[Any]) -> None:
        """Load a start state of (u, v, colour) into an empty colourer or splitter."""
        for a, b, colour in planted:
            self.admit(a, b)
            if not (0 < colour < 2**31 and self.layer.plant(self.u, self.v, colour)):
                raise InputError(f"the planted edge ({a!r}, {b!r}) cannot have colour {colour}")
            self.size += 1
        if not self.layer.settle():
            raise InputError("the planted split is not at rest")

    def restore(self, labels: Iterable[Any], colourings: list[Any]) -> None:
        """Load the labels, in order of arrival, and the layer's exported state."""
        for label in labels:
            self.enrol(label)
        cells = colourings[0]
        if max(cells[1::3], default=0) >= len(self.names.labels):
            raise InputError("the saved colouring has an edge at an unknown vertex")
        self.layer.restore(colourings)
        self.size = len(cells) // 3

    def colour(self, a: Any, b: Any) -> int:
        """Return the visible colour of an edge, or 0 if it is absent."""
        u = self.names.find(a)
        v = self.names.find(b)
        return self.layer.shown(u, v) if u and v and self.layer.has(u, v) else 0

    def degree(self, label: Any) -> int:
        """Return the degree of a vertex."""
        return self.layer.degree(self.names.find(label))

    def colouring(self, colours: dict[Any, int]) -> dict[Any, int]:
        """Fill a dict with the visible colour of every edge, and return it."""
        edges = Ints()
        shown = self.layer.dump(edges)
        for index in range(len(shown)):
            colours[self.pair(edges.data[3 * index], edges.data[3 * index + 1])] = shown[index]
        return colours
