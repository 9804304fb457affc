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
    BrokenColouringError,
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
        LARGEST,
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
        flat = trace is None and threshold(settings, settings.eps / 7) > 4 * settings.n
        if flat and settings.a and not settings.marking and settings.admission == "edge":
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
        if plan.splits or trace is not None:
            return Hierarchy(plan, ranks, trace)
    return Colourer(bound, chain_constants(settings, bound), trace)


class Tally:
    """How many edges one bulk insertion has put in. It is exact whatever stops the insertion."""

    def __init__(self) -> None:
        self.count = 0


class Graph:
    """One layer, on labelled vertices. An update that is refused changes nothing.

    If ``numbered``, the labels are 0 to n - 1 and ties are broken by label. Otherwise they are
    any hashable values, and ties are broken by order of arrival.

    An update first runs all that could refuse it, and all Python code. Then it sets ``torn``
    until its result is ready. An exception from then on leaves that set for good.

    Attributes:
        size: The number of edges.
        recourse: How many times an edge that was already present changed its visible colour.
            It means nothing once the layer has stopped listing.
        busy: Set during an update, which a label's own ``__eq__`` could try to re-enter.
        forgetting: Whether a vertex gives up its number with its last edge.
        ranks: Where numbers are not in the order that breaks ties, that order.
        arrivals: While forgetting, the rank of the latest vertex.
        capacity: The most vertices allowed, or 0.
        coming: The ends of the next eight pairs of a long list, where they are known.
    """

    def __init__(self, settings: Settings, numbered: bool, trace: Trace | None) -> None:
        self.names = Labels()
        self.ranks = Ints()
        self.coming = Ints()
        self.coming.grow(16)
        self.layer = _make_layer(settings, self.ranks, trace)
        self.n = settings.n if numbered else 0
        self.max_degree = settings.max_degree or settings.n
        self.size = self.recourse = self.u = self.v = self.key_u = self.key_v = 0
        self.arrivals = self.capacity = 0
        self.busy = self.torn = self.forgetting = False

    def make_room(self, capacity: int) -> None:
        """Allocate at once all that this many vertices can need, and refuse any more."""
        self.layer.make_room(capacity)
        self.names.make_room(capacity)
        if self.forgetting:
            self.ranks.grow(capacity + 1)
        self.capacity = capacity

    def check_whole(self) -> None:
        """Raise unless every update so far was finished or refused."""
        if self.torn:
            if self.busy:
                raise RuntimeError("the colouring was used during one of its updates")
            raise BrokenColouringError(
                "this colouring is broken, because an exception stopped an update midway; "
                "build a new one"
            )

    def check_idle(self) -> None:
        if self.busy:
            raise RuntimeError("the colouring was changed during another of its updates")
        self.check_whole()

    def enrol(self, label: Any, key: int) -> int:
        number = self.names.add(label, key)
        if self.n:
            self.ranks.grow(number + 1)
            self.ranks.data[number] = label
        elif self.forgetting:
            self.ranks.grow(number + 1)
            if self.arrivals == LARGEST:
                self.close_ranks()
            self.arrivals += 1
            self.ranks.data[number] = self.arrivals
        return number

    def close_ranks(self) -> None:
        """Keep the order of arrival in small ranks, once in two billion arrivals."""
        self.layer.catch_up()
        keys = []
        for number in range(1, self.names.end):
            rank = self.ranks.data[number]
            keys.append(rank << 31 | number)
        keys.sort()
        self.arrivals = 0
        for key in keys:
            self.arrivals += 1
            self.ranks.data[key & LARGEST] = self.arrivals

    def look_up(self, a: Any, b: Any) -> None:
        """Put the numbers of two labels, or 0, in ``u`` and ``v``."""
        self.key_u = self.names.key(a)
        self.key_v = self.names.key(b)
        self.u = self.names.find(a, self.key_u)
        self.v = self.names.find(b, self.key_v)

    def admit(self, a: Any, b: Any, naming: bool) -> None:
        """Check that ab may be inserted. Then begin the change, by numbering its new ends.

        With ``naming``, the caller will want the labels that the ends first came with.
        """
        self.look_up(a, b)
        u = self.u
        v = self.v
        if naming:
            prefetch_item(self.names.labels, u)
            prefetch_item(self.names.labels, v)
        self.layer.expect(u)
        self.layer.expect(v)
        if u == v and self.key_u == self.key_v and (u or self.key_u < LARGEST or a is b or a == b):
            raise LoopError(f"the edge ({a!r}, {b!r}) is a loop")
        if u and v and self.layer.has(u, v):
            raise DuplicateEdgeError(f"the edge ({a!r}, {b!r}) is already present")
        degree = max(self.layer.degree(u), self.layer.degree(v))
        if degree >= self.max_degree:
            full = a if self.layer.degree(u) >= self.max_degree else b
            raise DegreeBoundError(
                f"the edge ({a!r}, {b!r}) would take {full!r} past max_degree {self.max_degree}"
            )
        if self.n and not (u and v) and not (0 <= a < self.n and 0 <= b < self.n):
            raise UpdateError(f"the edge ({a!r}, {b!r}) has a vertex outside 0 to {self.n - 1}")
        if self.capacity and self.names.count() + (u == 0) + (v == 0) > self.capacity:
            raise UpdateError(
                f"the edge ({a!r}, {b!r}) would take the graph past n = {self.capacity} vertices"
            )
        self.layer.foresee(degree + 1)
        self.torn = True
        self.u = u or self.enrol(a, self.key_u)
        self.v = v or self.enrol(b, self.key_v)

    def add(self, a: Any, b: Any, changed: list[Any] | None, tally: Tally | None) -> None:
        self.check_idle()
        try:
            self.busy = True
            self.admit(a, b, changed is not None)
            self.layer.insert(self.u, self.v)
            self.size += 1
            self.recourse += self.layer.changes.size // 3
            if changed is not None:
                changed.append(self.pair(self.u, self.v))
                self.list_changes(changed)
            if tally is not None:
                tally.count += 1
            self.torn = False
        finally:
            self.busy = False

    def remove(self, a: Any, b: Any, changed: list[Any] | None) -> None:
        self.check_idle()
        try:
            self.busy = True
            self.look_up(a, b)
            self.layer.expect(self.u)
            self.layer.expect(self.v)
            if not (self.u and self.v and self.layer.has(self.u, self.v)):
                raise MissingEdgeError(f"the edge ({a!r}, {b!r}) is not present")
            self.torn = True
            self.layer.delete(self.u, self.v)
            self.size -= 1
            self.recourse += self.layer.changes.size // 3
            if changed is not None:
                self.list_changes(changed)
            if self.forgetting and not self.layer.degree(self.u):
                self.names.remove(self.u, self.key_u)
            if self.forgetting and not self.layer.degree(self.v):
                self.names.remove(self.v, self.key_v)
            self.torn = False
        finally:
            self.busy = False

    def pair(self, u: int, v: int) -> tuple[Any, Any]:
        """Name an edge, with the end that the tie-breaks put first in front."""
        if self.ranks.data[u] > self.ranks.data[v] if self.ranks.size else u > v:
            u, v = v, u
        return self.names.labels[u], self.names.labels[v]

    def list_changes(self, edges: list[tuple[Any, Any]]) -> None:
        changes = self.layer.changes
        for index in range(1, changes.size, 3):
            prefetch_item(self.names.labels, changes.data[index])
        for index in range(0, changes.size, 3):
            edges.append(self.pair(changes.data[index], changes.data[index + 1]))

    def insert(self, a: Any, b: Any) -> list[tuple[Any, Any]]:
        """Insert an edge. Return it, and then the other edges whose colour changed."""
        changed: list[tuple[Any, Any]] = []
        self.add(a, b, changed if self.layer.listing else None, None)
        return changed

    def delete(self, a: Any, b: Any) -> list[tuple[Any, Any]]:
        """Delete an edge, and return the edges whose colour changed."""
        changed: list[tuple[Any, Any]] = []
        self.remove(a, b, changed if self.layer.listing else None)
        return changed

    def extend(self, edges: Iterable[Any], expected: int, tally: Tally | None = None) -> None:
        """Insert pairs, about ``expected`` of them. Ctrl-C takes effect between two."""
        self.check_whole()
        self.names.expected = 2 * expected
        # A short list fits in the cache, and looking ahead would only cost time.
        pairs = edges if type(edges) is list and expected > 10_000 else []
        index = 0
        for edge in edges:
            self.look_ahead(pairs, index)
            index += 1  # noqa: SIM113 (enumerate would count in a Python object)
            try:
                if type(edge) is not tuple and isinstance(edge, (str, bytes, dict)):
                    raise TypeError
                a, b = edge
            except (TypeError, ValueError):
                raise UpdateError(f"{edge!r} is not a pair of vertices") from None
            self.add(a, b, None, tally)
            if not index & 63:
                check_signals()

    def look_ahead(self, pairs: list[Any], index: int) -> None:
        """Start the loads that later pairs need, a stage for each pointer to be followed.

        In a shuffled list each of them misses the cache, and that is most of the time taken.
        """
        if index < len(pairs):
            prefetch_pairs(pairs, index + 16)
            for side in range(2):
                self.names.expect(peek(pairs, index + 16, side))
                number = self.names.guess(peek(pairs, index + 10, side))
                self.coming.data[2 * (index & 7) + side] = number
            if index & 7 == 7:
                self.layer.expect_all(self.coming)

    def apply(self, updates: Iterable[Any]) -> None:
        """Perform a stream of (insert, u, v)."""
        for update in updates:
            insert, a, b = plain_tuple(update)
            if insert:
                self.add(a, b, None, None)
            else:
                self.remove(a, b, None)
            check_signals()

    def plant(self, planted: Iterable[Any]) -> None:
        """Load a start state of (u, v, colour) into an empty colourer or splitter."""
        for a, b, colour in planted:
            self.admit(a, b, False)
            if not (0 < colour < 2**31 and self.layer.plant(self.u, self.v, colour)):
                raise InputError(f"the planted edge ({a!r}, {b!r}) cannot have colour {colour}")
            self.size += 1
            self.torn = False
        if not self.layer.settle():
            raise InputError("the planted split is not at rest")

    def vertices(self) -> tuple[list[Any], list[int], list[int]]:
        """Return the label of each number, the ranks, and the numbers that are free."""
        self.check_whole()
        spare = self.names.spare
        ranks = self.ranks.head(min(self.ranks.size, self.names.end))[1:]
        return self.names.labels[1 : self.names.end], ranks, spare.head(spare.size)

    def restore(
        self, labels: list[Any], colourings: list[Any], ranks: Any = (), spare: Any = ()
    ) -> None:
        """Load what :meth:`vertices` and the layer's ``export`` returned."""
        self.torn = True
        free = set(spare)
        if len(free) < len(spare) or 0 < self.capacity < len(labels):
            raise InputError("the saved vertices are damaged")
        ranked = len(labels) if self.forgetting else 0
        if not len(ranks) == len(set(ranks)) == ranked or (spare and not self.forgetting):
            raise InputError("the saved vertices are damaged, or do not match forget_isolated")
        for label in labels:
            if self.names.end in free:
                self.names.skip()
            else:
                self.enrol_saved(label)
        if self.forgetting:
            self.ranks.grow(self.names.end)
            for index in range(len(labels)):
                self.ranks.data[index + 1] = ranks[index]
            self.arrivals = max(ranks, default=0)
        if max(colourings[0][1::3], default=0) >= self.names.end:
            raise InputError("the saved colouring has an edge at an unknown vertex")
        self.layer.restore(colourings)
        for number in spare:
            if not 0 < number < self.names.end or self.layer.degree(number):
                raise InputError("the saved vertices are damaged")
            self.names.spare.push(number)
        for vertex in range(1, self.names.end):
            if self.layer.degree(vertex) > self.max_degree:
                raise InputError("the saved colouring has a vertex past max_degree")
            self.size += self.layer.degree(vertex)
        self.size //= 2
        if self.count_pairs(colourings[0]) != self.size:
            raise InputError("the saved colouring has an edge twice")
        self.torn = False

    def enrol_saved(self, label: Any) -> None:
        try:
            key = self.names.key(label)
        except TypeError as error:
            raise InputError(f"a saved vertex cannot be hashed: {error}") from error
        if self.names.find(label, key):
            raise InputError(f"the saved colouring has the vertex {label!r} twice")
        self.enrol(label, key)

    def count_pairs(self, cells: Any) -> int:
        """Count the different edges among saved (u, v, colour), in which u never falls."""
        triples = Ints()
        triples.adopt(cells)
        latest = Ints()
        latest.grow(self.names.end)
        count = u = 0
        for index in range(0, triples.capacity - 2, 3):
            if triples.data[index] < u:
                raise InputError("the saved edges are out of order")
            u = triples.data[index]
            count += latest.data[triples.data[index + 1]] != u
            latest.data[triples.data[index + 1]] = u
        return count

    def colour(self, a: Any, b: Any) -> int:
        """Return the visible colour of an edge, or 0 if it is absent."""
        self.check_whole()
        u = self.names.look_up(a)
        v = self.names.look_up(b)
        return self.layer.shown(u, v) if u and v and self.layer.has(u, v) else 0

    def degree(self, label: Any) -> int:
        """Return the degree of a vertex."""
        self.check_whole()
        return self.layer.degree(self.names.look_up(label))

    def colouring(self, colours: dict[Any, int]) -> dict[Any, int]:
        """Fill a dict with the visible colour of every edge, and return it."""
        self.check_whole()
        edges = Ints()
        shown = self.layer.dump(edges)
        for index in range(len(shown)):
            colours[self.pair(edges.data[3 * index], edges.data[3 * index + 1])] = shown[index]
        return colours
