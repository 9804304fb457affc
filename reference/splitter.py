"""The dynamic t-splitter of ``thm:tsplit`` (§4.2), with its six procedures."""

from collections import deque
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import islice, product

from edgecolour.model.case import Edge, Planted, edge
from edgecolour.model.errors import OutsideHypothesis, PreconditionError
from edgecolour.model.events import Address, Operation
from edgecolour.model.structures import SplitterStructures
from edgecolour.reference.constants import SplitConstants
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.split import Split

#: The queue Q, of pairs (w, κ).
Queue = deque[tuple[int, int]]

#: Stands for every colour that has had no estimate at a vertex. Their trees would all be equal.
_OTHER_COLOURS = 0


def choose_colour(splitter: "Splitter", u: int, v: int) -> int:
    """ReColour's choice for the edge uv: the smallest colour of least estimated surplus.

    The edge may be a new one, which has its estimates but is not yet counted in any colour.

    >>> from edgecolour.reference import Splitter
    >>> split = Splitter(max_degree=4, t=2)
    >>> operations = [split.insert(0, leaf) for leaf in (1, 2, 3)]
    >>> [int(split.estimate(0, 1, colour)) for colour in (1, 2)], choose_colour(split, 0, 1)
    ([1, 0], 2)
    """
    splitter.require_table(u, v)
    return splitter.extract_min_colour(u, v)


def is_violation(difference: Fraction, eta: int) -> bool:
    """Return whether an edge is to be recoloured, given what its table says it would gain.

    If it holds for some gain, it must hold for every larger one.

    >>> is_violation(Fraction(8), 16), is_violation(Fraction(25, 3), 16)
    (False, True)
    """
    return 2 * difference > eta


class Splitter(Split):
    """Keeps ``inv:local`` from estimates that Round-Robin refreshes a few at a time.

    Departure: each search tree is a dictionary, which is searched from end to end. It holds
    only positive entries, since no other leads to a recolouring. Equal trees at a vertex may be
    stored as one, because t may be vast.

    Attributes:
        tables: Tˢ for each edge: its scaled estimates of s_κ(u) + s_κ(v), without zeros.
        differences: MSD_κ(w) is ``differences[w][κ]``. It holds each edge's scaled estimate of
            what moving to κ would gain, by the edge's other end.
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
        self.differences: dict[int, dict[int, dict[int, int]]] = {}
        self.rings: dict[int, dict[int, deque[int]]] = {}
        self.former: dict[Edge, int] = {}
        for u, v, colour in planted:
            self.tables[edge(u, v)] = {}
            self.attach(u, v, colour)
        for u, v, _ in planted:
            self._refresh(u, v)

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
        colour = choose_colour(self, u, v)
        if v in self.neighbours(u):
            self.recorder.before_recolour(self, (u, v), self.colour_of(u, v), colour)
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
        self._refresh(u, v)

    def extract_min_colour(self, u: int, v: int) -> int:
        """ExtractMinColour(Tˢ): return the smallest colour of least estimate."""
        table = self.tables[edge(u, v)]
        # The table leaves out zeros, so one of these has a zero unless the table is full.
        candidates = range(1, min(self.t, len(table) + 1) + 1)
        return min(candidates, key=lambda colour: table.get(colour, 0))

    def greatest_difference(self, w: int, colour: int) -> tuple[int, int] | None:
        """Return the maximum of MSD_κ(w), if positive: the edge's other end, and the entry."""
        entries = self._tree(w, colour)
        if not entries:
            return None
        greatest = max(entries.values())
        return min(x for x, difference in entries.items() if difference == greatest), greatest

    def estimate(self, u: int, v: int, colour: int) -> Fraction:
        """Return the edge's estimate of s_κ(u) + s_κ(v)."""
        self.require_table(u, v)
        return Fraction(self.tables[edge(u, v)].get(colour, 0), self.t)

    def require_table(self, u: int, v: int) -> None:
        """Refuse an edge that has no estimates."""
        if edge(u, v) not in self.tables:
            raise PreconditionError(f"edge {u}-{v} is not in the graph")

    def state(self) -> Hashable:
        """Return each list as read from its cursor, and each table. The lists hold the colours."""
        rings = sorted(
            (w, colour, tuple(ring))
            for w, by_colour in self.rings.items()
            for colour, ring in by_colour.items()
        )
        tables = sorted((key, *sorted(table.items())) for key, table in self.tables.items())
        return (tuple(rings), tuple(tables))

    def structures(self) -> SplitterStructures:
        """Return a copy of the structures of §4.2, and what the two searches in them answer."""
        loaded = [w for w in self.differences if self._tree(w, _OTHER_COLOURS)]
        trees = list(product(loaded, range(1, self.t + 1)))
        return SplitterStructures(
            surpluses={
                (w, colour): surplus
                for w in self.rings
                for colour, surplus in self.scaled_surpluses(w).items()
            },
            lists={
                (w, colour): tuple(ring)
                for w, by_colour in self.rings.items()
                for colour, ring in by_colour.items()
            },
            estimates={
                (key, colour): estimate
                for key, table in self.tables.items()
                for colour, estimate in table.items()
            },
            differences={
                (w, colour, x): difference
                for w, colour in trees
                for x, difference in self._tree(w, colour).items()
            },
            least={key: self.extract_min_colour(*key) for key in self.tables},
            greatest={tree: top for tree in trees if (top := self.greatest_difference(*tree))},
        )

    def attach(self, u: int, v: int, colour: int) -> None:
        """Count an edge in a colour, and put it just before the cursor at both ends."""
        super().attach(u, v, colour)
        for end, other in ((u, v), (v, u)):
            self.rings.setdefault(end, {}).setdefault(colour, deque()).append(other)
            self.differences.setdefault(end, {_OTHER_COLOURS: {}})
        self._enter_differences(u, v)

    def detach(self, u: int, v: int) -> int:
        """Stop counting an edge, take it off its lists, and return the colour that it had."""
        self._remove_differences(u, v)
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

    def _refresh(self, u: int, v: int) -> None:
        """Write the true surpluses into an edge's table, and its new entries into MSD."""
        table = self._true_table(u, v)
        if table != self.tables[edge(u, v)]:
            self._remove_differences(u, v)
            self.tables[edge(u, v)] = table
            self._enter_differences(u, v)

    def _tree(self, w: int, colour: int) -> dict[int, int]:
        """Return MSD_κ(w)."""
        trees = self.differences[w]
        return trees.get(colour, trees[_OTHER_COLOURS])

    def _enter_differences(self, u: int, v: int) -> None:
        estimates = self.tables[edge(u, v)]
        if not (own := estimates.get(self.colour_of(u, v))):
            return
        for w, x in ((u, v), (v, u)):
            trees = self.differences[w]
            for colour in estimates:
                if colour not in trees:
                    trees[colour] = dict(trees[_OTHER_COLOURS])
            for colour, tree in trees.items():
                if (gain := own - estimates.get(colour, 0)) > 0:
                    tree[x] = gain

    def _remove_differences(self, u: int, v: int) -> None:
        if v in self.differences[u][_OTHER_COLOURS]:
            for w, x in ((u, v), (v, u)):
                for tree in self.differences[w].values():
                    tree.pop(x, None)

    def _violator(self, w: int, colour: int) -> int | None:
        """Return the other end of the edge that maximises MSD_κ(w), if that is a violation."""
        self.recorder.spend("edges_scanned", len(self._tree(w, colour)))
        if (greatest := self.greatest_difference(w, colour)) is None:
            return None
        x, difference = greatest
        return x if is_violation(Fraction(difference, self.t), self.constants.eta) else None

    def _push_violations(self, u: int, v: int, queue: Queue) -> None:
        # No edge gains more than it would in a colour without any surplus.
        most = max(max(self._tree(w, _OTHER_COLOURS).values(), default=0) for w in (u, v))
        if most and is_violation(Fraction(most, self.t), self.constants.eta):
            for colour in range(1, self.t + 1):
                for w in (u, v):
                    if self._violator(w, colour) is not None:
                        queue.append((w, colour))

    def _process(self, queue: Queue, update: str) -> list[tuple[Edge, int]]:
        """Run the loop that ends both Insert and Delete. Return its recolourings."""
        self.former = {}
        writes: list[tuple[Edge, int]] = []
        while queue:
            w, colour = queue.popleft()
            self.recorder.spend("queue_pops")
            x = self._violator(w, colour)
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
