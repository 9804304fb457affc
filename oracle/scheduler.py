"""Which copies must hold which edges (§7.2). A layer without a scheduler has one copy, 0."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence

from edgecolour.model import Address, Edge, Settings, Update, edge
from edgecolour.oracle.constants import Plan, make_plan, thresholds
from edgecolour.oracle.findings import Findings, name, place
from edgecolour.oracle.graph import CurrentGraph

Contents = Mapping[Address, Mapping[Edge, int]]

#: An update as one copy receives it: the copy, whether it inserts, and the two ends.
Delivery = tuple[int, bool, int, int]


class Schedule:
    """The copies, with their thresholds and their levels."""

    def __init__(self, settings: Settings) -> None:
        self.scheduled = settings.layer == "full"
        self._settings = settings
        # Entry i is copy i's admission bound, and entry i + 1 is its degree bound.
        self._floors = [0, *thresholds(settings)] if self.scheduled else []
        self.copies = range(1, len(self._floors) - 1) if self.scheduled else range(1)
        self._plans: dict[int, Plan] = {}
        self.by_vertex = self.scheduled and settings.admission == "vertex"
        # The copies that have admitted a vertex are all those from this one on.
        self._first_copy: dict[int, int] = {}

    def plan(self, copy: int) -> Plan:
        """Return the levels of a copy."""
        max_degree = self._settings.max_degree or self._floors[copy + 1]
        if max_degree not in self._plans:
            self._plans[max_degree] = make_plan(self._settings, max_degree)
        return self._plans[max_degree]

    def visible(self, max_degree: int) -> int:
        """Return the first copy that admits a degree."""
        return bisect_left(self._floors, max(1, max_degree))

    def bounds(self, copy: int) -> tuple[int, int]:
        """Return the degree at which a copy admits, and the largest that it keeps."""
        return self._floors[copy], self._floors[copy + 1]

    def follow(self, vertex: int, degree: int, insert: bool) -> range:
        """Take in a vertex's new degree. Return the copies that its edges leave or may enter."""
        # Its edges left the copies with a lower bound when it passed those.
        crossed = self._with_floor(degree - 1, offset=1) if insert else self._with_floor(degree, 0)
        if not self.by_vertex or not crossed:
            return crossed
        first = self._first_copy.get(vertex, 1)
        after = max(first, crossed.stop) if insert else min(first, crossed.start)
        self._first_copy[vertex] = after
        return range(min(first, after), max(first, after))

    def deliveries(self, update: Update, graph: CurrentGraph, parts: Contents) -> list[Delivery]:
        """Follow an update, given the graph after and the parts before. Return what is due."""
        insert, u, v = update
        if not self.scheduled:
            return [(0, insert, u, v)]
        due: list[Delivery] = []
        if not insert:
            holders = [copy for copy in self.copies if edge(u, v) in parts.get((copy, ()), ())]
            due += [(copy, False, u, v) for copy in holders]
        for end in (u, v):
            for copy in self.follow(end, graph.degree(end), insert):
                held = parts.get((copy, ()), {})
                for x in sorted(graph.neighbours[end]):
                    if insert and edge(end, x) in held:
                        due.append((copy, False, end, x))
                    elif not insert and edge(end, x) not in held and self._first(x, graph) <= copy:
                        due.append((copy, True, end, x))
        if insert:
            first = max(self._first(u, graph), self._first(v, graph))
            due += [(copy, True, u, v) for copy in range(first, self.copies.stop)]
        return sorted(due, key=lambda each: each[0])

    def check_deliveries(
        self,
        due: Sequence[Delivery],
        made: Sequence[Delivery],
        graph: CurrentGraph,
        findings: Findings,
    ) -> None:
        """Check that the copies did what they must, and nothing else."""
        if due == made:
            return
        wanted, done = ({(each[0], each[1], edge(*each[2:])) for each in x} for x in (due, made))
        for copy, insert, pair in sorted(wanted ^ done):
            should_hold = insert == ((copy, insert, pair) in wanted)
            before = f"Before this update it was {'outside' if insert else 'inside'}."
            self._misplaced(copy, pair, should_hold, graph, findings, before)
        if wanted == done:
            ours, theirs = next(x for x in zip([*due, None], made, strict=False) if x[0] != x[1])
            findings.add(
                "splitter_degree",
                "order",
                "The top parts received their operations in the wrong order or direction.",
                f"The next operation must be {_delivery(ours)}.",
                f"But it is {_delivery(theirs)}.",
                edges=(edge(*theirs[2:]),),
            )

    def check_contents(self, graph: CurrentGraph, parts: Contents, findings: Findings) -> None:
        """Check from scratch that each copy holds all that it must and only what it may."""
        # Each edge must be in the copies from the first number on, and may be from the second.
        limits = self._limits(graph)
        whole = max((may for _, may in limits.values()), default=0)
        for copy in self.copies:
            held = parts.get((copy, ()), {})
            if copy >= whole and held.keys() == graph.edges:
                continue
            for pair in held.keys() - graph.edges:
                self._misplaced(copy, pair, False, graph, findings)
            for pair, (must, may) in limits.items():
                if copy < may if pair in held else copy >= must:
                    self._misplaced(copy, pair, pair not in held, graph, findings)

    def check_index(self, shown: object, graph: CurrentGraph, findings: Findings) -> None:
        """Check the index of the visible copy."""
        copy = self.visible(graph.max_degree)
        if shown != copy:
            findings.add(
                "splitter_degree",
                "index",
                f"The visible copy is {shown!r} instead of {copy}.",
                f"The maximum degree is {graph.max_degree}, and the first copy that admits it "
                f"is {copy}, at {self._floors[copy]}."
                if self.scheduled
                else "A layer without a scheduler has only copy 0.",
                f"But the visible copy is {shown!r}.",
                statement="sec:dynDelta",
            )

    def _first(self, vertex: int, graph: CurrentGraph) -> int:
        """Return the first copy that a vertex lets an edge enter."""
        if self.by_vertex:
            return self._first_copy.get(vertex, 1)
        return self.visible(graph.degree(vertex))

    def _limits(self, graph: CurrentGraph) -> dict[Edge, tuple[int, int]]:
        if not self.scheduled:
            return dict.fromkeys(graph.edges, (0, 0))
        first = {vertex: self._first(vertex, graph) for vertex in set().union(*graph.edges)}
        musts = {(u, v): max(first[u], first[v]) for u, v in graph.edges}
        return {pair: (must, must - (not self.by_vertex)) for pair, must in musts.items()}

    def _with_floor(self, value: int, offset: int) -> range:
        """Return the copies i for which entry i + offset has a value."""
        low, high = bisect_left(self._floors, value), bisect_right(self._floors, value)
        return range(max(1, low - offset), min(self.copies.stop, high - offset))

    def _misplaced(
        self,
        copy: int,
        pair: Edge,
        should_hold: bool,
        graph: CurrentGraph,
        findings: Findings,
        *history: str,
    ) -> None:
        where = place((copy, ()))
        if pair not in graph.edges:
            reason = f"The graph has no edge {name(pair)}."
        elif self.by_vertex:
            ends = " and ".join(
                f"<{end}>, at degree {graph.degree(end)}, is "
                + ("admitted" if self._first(end, graph) <= copy else "not")
                for end in pair
            )
            reason = (
                f"Copy {copy} holds the edges between its admitted vertices. A vertex leaves when "
                f"its degree exceeds {self._floors[copy + 1]}, and returns when that falls to "
                f"{self._floors[copy]}. Now {ends}."
            )
        elif self.scheduled:
            reason = (
                f"Copy {copy} takes an edge in when its larger degree is at most "
                f"{self._floors[copy]}, and keeps it until that exceeds {self._floors[copy + 1]}. "
                f"For {name(pair)} it is now {max(map(graph.degree, pair))}."
            )
        else:
            reason = f"The graph has the edge {name(pair)}."
        findings.add(
            "splitter_degree",
            "left_out" if should_hold else "kept_in",
            f"The edge {name(pair)} is {'missing from' if should_hold else 'wrongly in'} {where}.",
            reason,
            *history,
            f"So {where} must hold it, but does not."
            if should_hold
            else f"So {where} must not hold it, but does.",
            statement="sec:dynDelta" if self.scheduled else "",
            edges=(pair,),
            address=(copy, ()),
        )


def _delivery(delivery: Delivery | None) -> str:
    if delivery is None:
        return "none"
    copy, insert, u, v = delivery
    return f"{'+' if insert else '-'} <{u}> <{v}> in {place((copy, ()))}"
