"""The dynamic t-splitter of ``thm:tsplit`` (§4.2), with its six procedures."""

from collections import deque
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import islice

from edgecolour.model.case import Edge, Planted, edge
from edgecolour.model.errors import OutsideHypothesis
from edgecolour.model.events import Address, Operation
from edgecolour.reference.constants import SplitConstants
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.split import Split

#: The queue Q, of pairs (w, κ).
Queue = deque[tuple[int, int]]


class Splitter(Split):
    """Keeps ``inv:local`` from estimates that Round-Robin refreshes a few at a time.

    Departure: MSD_κ(w) is not stored. Each of its entries is a difference of two entries
    of one edge's table, written at the same moment, so it is read from the tables at w.

    Attributes:
        tables: Tˢ for each edge: its scaled estimates of s_κ(u) + s_κ(v), without zeros.
        rings: LL(w, κ) is ``rings[w][κ]``. It holds the edges' other ends, and is kept
            turned so that the cursor ι(w, κ) is at the front.
        former: The colour that each edge recoloured by the latest operation had before
            it, in the order of their first recolouring.
    """

    def __init__(
        self,
        address: Address,
        constants: SplitConstants,
        recorder: Recorder,
        planted: Sequence[Planted] = (),
    ) -> None:
        super().__init__(constants.max_degree, constants.t)
        self.address = address
        self.constants = constants
        self.recorder = recorder
        self.tables: dict[Edge, dict[int, int]] = {}
        self.rings: dict[int, dict[int, deque[int]]] = {}
        self.former: dict[Edge, int] = {}
        for u, v, colour in planted:
            self.attach(u, v, colour)
        for u, v, _ in planted:
            self.initialize_ds(u, v)

    def insert(self, u: int, v: int) -> Operation:
        """Insert(uv)."""
        self.initialize_ds(u, v)
        queue: Queue = deque()
        first = (edge(u, v), self.recolour(u, v, queue))
        writes = (first, *self._process(queue, "insert"))
        return self._finish(Operation(self.address, True, u, v, writes))

    def delete(self, u: int, v: int) -> Operation:
        """Delete(uv)."""
        self.detach(u, v)
        del self.tables[edge(u, v)]
        self.round_robin(u, v)
        queue: Queue = deque()
        self._push_violations(u, v, queue)
        writes = tuple(self._process(queue, "delete"))
        return self._finish(Operation(self.address, False, u, v, writes))

    def recolour(self, u: int, v: int, queue: Queue) -> int:
        """ReColour(uv, Q). Return the edge's new colour."""
        colour = self.extract_min_colour(u, v)
        if v in self.neighbours(u):
            self.detach(u, v)
        self.attach(u, v, colour)
        self.update_ds(u, v)
        self.round_robin(u, v)
        self._push_violations(u, v, queue)
        return colour

    def round_robin(self, u: int, v: int) -> None:
        """Round-Robin(uv). Going round a short list twice would change nothing."""
        width = self.constants.round_robin
        stale = False
        for w in (u, v):
            for ring in self.rings[w].values():
                for x in islice(ring, min(width, len(ring))):
                    self.update_ds(w, x)
                passed_over = islice(ring, min(width, len(ring)), None)
                stale = stale or any(self._is_stale(w, x) for x in passed_over)
                ring.rotate(-(width % len(ring)))
        self.recorder.spend("round_robin_calls")
        if stale:
            self.recorder.hit("splitter.stale_estimate")
        self.recorder.after_round_robin(self, (u, v))

    def initialize_ds(self, u: int, v: int) -> None:
        """Initialize-DS(uv). A vertex's own structures appear with its first edge."""
        self.tables[edge(u, v)] = self._true_table(u, v)

    def update_ds(self, u: int, v: int) -> None:
        """Update-DS(uv)."""
        self.recorder.spend("update_ds_calls")
        self.tables[edge(u, v)] = self._true_table(u, v)

    def extract_min_colour(self, u: int, v: int) -> int:
        """ExtractMinColour(Tˢ): return the smallest colour of least estimate."""
        table = self.tables[edge(u, v)]
        # The table leaves out zeros, so one of these has a zero unless the table is full.
        candidates = range(1, min(self.t, len(table) + 1) + 1)
        return min(candidates, key=lambda colour: table.get(colour, 0))

    def estimate(self, u: int, v: int, colour: int) -> Fraction:
        """Return the edge's estimate of s_κ(u) + s_κ(v)."""
        return Fraction(self.tables[edge(u, v)].get(colour, 0), self.t)

    def state(self) -> Hashable:
        """Return each list as read from its cursor, and each table. The lists hold the colours."""
        rings = sorted(
            (w, colour, tuple(ring))
            for w, by_colour in self.rings.items()
            for colour, ring in by_colour.items()
        )
        tables = sorted((key, *sorted(table.items())) for key, table in self.tables.items())
        return (tuple(rings), tuple(tables))

    def attach(self, u: int, v: int, colour: int) -> None:
        """Count an edge in a colour, and put it just before the cursor at both ends."""
        super().attach(u, v, colour)
        for end, other in ((u, v), (v, u)):
            self.rings.setdefault(end, {}).setdefault(colour, deque()).append(other)

    def detach(self, u: int, v: int) -> int:
        """Stop counting an edge, take it off its lists, and return the colour that it had."""
        colour = super().detach(u, v)
        for end, other in ((u, v), (v, u)):
            self.rings[end][colour].remove(other)
            if not self.rings[end][colour]:
                del self.rings[end][colour]
        return colour

    def _true_table(self, u: int, v: int) -> dict[int, int]:
        table = dict(self.scaled_surpluses(u))
        for colour, surplus in self.scaled_surpluses(v).items():
            table[colour] = table.get(colour, 0) + surplus
        return table

    def _is_stale(self, u: int, v: int) -> bool:
        return self.tables[edge(u, v)] != self._true_table(u, v)

    def _exceeds_half_eta(self, scaled: int) -> bool:
        return 2 * scaled > self.t * self.constants.eta

    def _heavy_edges(self, w: int) -> dict[int, int]:
        """Return, by other end, the estimates of L(wx) above η/2. No other edge can violate."""
        self.recorder.spend("edges_scanned", len(self.neighbours(w)))
        return {
            x: own
            for colour, ring in self.rings[w].items()
            for x in ring
            if (own := self.tables[edge(w, x)].get(colour, 0)) and self._exceeds_half_eta(own)
        }

    def _violator(self, w: int, colour: int, heavy: dict[int, int]) -> int | None:
        """Return the other end of the edge that maximises MSD_κ(w), if that exceeds η/2."""
        differences = {x: own - self.tables[edge(w, x)].get(colour, 0) for x, own in heavy.items()}
        greatest = max(differences.values(), default=0)
        if not self._exceeds_half_eta(greatest):
            return None
        return min(x for x, difference in differences.items() if difference == greatest)

    def _push_violations(self, u: int, v: int, queue: Queue) -> None:
        heavy = {w: self._heavy_edges(w) for w in (u, v)}
        if heavy[u] or heavy[v]:
            for colour in range(1, self.t + 1):
                for w in (u, v):
                    if self._violator(w, colour, heavy[w]) is not None:
                        queue.append((w, colour))

    def _process(self, queue: Queue, update: str) -> list[tuple[Edge, int]]:
        """Run the loop that ends both Insert and Delete. Return its recolourings."""
        self.former = {}
        writes: list[tuple[Edge, int]] = []
        while queue:
            w, colour = queue.popleft()
            self.recorder.spend("queue_pops")
            x = self._violator(w, colour, self._heavy_edges(w))
            if x is None:
                self.recorder.hit("splitter.already_settled")
                continue
            if len(writes) == self.constants.budget:
                self.recorder.hit("outside.budget")
                raise OutsideHypothesis(
                    "budget", f"part {self.address} needs more than {len(writes)} recolourings"
                )
            self._announce(w, x, update, cascade=bool(writes))
            self.former.setdefault(edge(w, x), self.colour_of(w, x))
            writes.append((edge(w, x), self.recolour(w, x, queue)))
            self.recorder.after_recolour(self, (w, x))
        return writes

    def _announce(self, w: int, x: int, update: str, cascade: bool) -> None:
        recorder = self.recorder
        old, new = self.colour_of(w, x), self.extract_min_colour(w, x)
        recorder.before_recolour(self, (w, x), old, new)
        recorder.spend("recolourings")
        recorder.hit("splitter.recolour")
        recorder.hit(f"splitter.recolour.after_{update}")
        if cascade:
            recorder.hit(f"splitter.cascade.after_{update}")
        if self._is_stale(w, x):
            recorder.hit("splitter.recolour.stale")
        if self.constants.eta >= 16:
            recorder.hit(f"splitter.recolour.eta16.{'t2' if self.t == 2 else 't3'}")

    def _finish(self, operation: Operation) -> Operation:
        self.recorder.after_splitter_update(self, operation)
        return operation
