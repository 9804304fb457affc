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

    def plan(self, copy: int) -> Plan:
        """Return the levels of a copy."""
        max_degree = self._settings.max_degree or self._floors[copy + 1]
        if max_degree not in self._plans:
            self._plans[max_degree] = make_plan(self._settings, max_degree)
        return self._plans[max_degree]

    def visible(self, max_degree: int) -> int:
        """Return the first copy that admits a degree."""
        return bisect_left(self._floors, max(1, max_degree))

    def deliveries(self, update: Update, graph: CurrentGraph, parts: Contents) -> list[Delivery]:
        """Return what the copies must do, given the graph after and the parts before."""
        insert, u, v = update
        if not self.scheduled:
            return [(0, insert, u, v)]
        due: list[Delivery] = []
        if insert:
            for end in (u, v):
                # Its edges left the copies with a lower bound when it passed those.
                for copy in self._with_floor(graph.degree(end) - 1, offset=1):
                    held = parts.get((copy, ()), {})
                    others = sorted(graph.neighbours[end])
                    due += [(copy, False, end, x) for x in others if edge(end, x) in held]
            first = self.visible(max(graph.degree(u), graph.degree(v)))
            due += [(copy, True, u, v) for copy in range(first, self.copies.stop)]
        else:
            pair = edge(u, v)
            due += [
                (copy, False, u, v) for copy in self.copies if pair in parts.get((copy, ()), ())
            ]
            for end in (u, v):
                degree = graph.degree(end)
                for copy in self._with_floor(degree, offset=0):
                    held = parts.get((copy, ()), {})
                    others = [x for x in sorted(graph.neighbours[end]) if graph.degree(x) <= degree]
                    due += [(copy, True, end, x) for x in others if edge(end, x) not in held]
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
        larger = {pair: max(map(graph.degree, pair)) for pair in graph.edges}
        for copy in self.copies:
            held = parts.get((copy, ()), {})
            admits, keeps = self._floors[copy : copy + 2] or (graph.max_degree,) * 2
            for pair in held.keys() - graph.edges:
                self._misplaced(copy, pair, False, graph, findings)
            for pair, degree in larger.items():
                if degree > keeps if pair in held else degree <= admits:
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
