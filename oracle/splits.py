"""A split with its true surpluses, and the checks on its state."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from edgecolour.model import Address, Edge, edge
from edgecolour.oracle.bounds import refute
from edgecolour.oracle.constants import SplitRules
from edgecolour.oracle.findings import Findings, name, place

#: The label of each form of the invariant. The max form has none, so its section stands in.
STATEMENTS = {"sum": "inv:local", "max": "sct:discussTsplits"}


class Split:
    """One splitter's colours. Surpluses are kept multiplied by t, so that they are whole."""

    def __init__(
        self, rules: SplitRules, address: Address | None, colours: Mapping[Edge, int] | None = None
    ) -> None:
        self.rules = rules
        self.address = address
        self.colours: dict[Edge, int] = {}
        self._neighbours: dict[int, dict[int, int]] = {}
        self._counts: dict[int, dict[int, int]] = {}
        self._limit = rules.t * rules.resting.numerator // rules.resting.denominator
        for pair, colour in (colours or {}).items():
            self._add(pair, colour)

    def degree(self, vertex: int) -> int:
        """Return the number of edges at a vertex."""
        return len(self._neighbours.get(vertex, ()))

    def erase(self, pair: Edge) -> None:
        """Remove an edge, if it is there."""
        if pair in self.colours:
            colour = self.colours.pop(pair)
            for vertex, other in (pair, pair[::-1]):
                del self._neighbours[vertex][other]
                self._counts[vertex][colour] -= 1

    def paint(self, pair: Edge, colour: int) -> None:
        """Add an edge, or change its colour."""
        self.erase(pair)
        self._add(pair, colour)

    def load(self, pair: Edge, colour: int) -> int:
        """Return t times the sum, or the maximum, of a colour's surplus at both ends."""
        return self._combine(self._count(pair[0], colour), self._count(pair[1], colour))

    def lightest(self, pair: Edge) -> int:
        """Return the smallest colour of least load."""
        colours = range(1, self.rules.t + 1)
        for colour in colours:
            if not self.load(pair, colour):
                return colour
        return min(colours, key=lambda colour: self.load(pair, colour))

    def explain(self, pair: Edge, colour: int) -> str:
        """Return a load as a sum that can be checked by hand."""
        first, second = (self._surplus(vertex, colour) for vertex in pair)
        total = Fraction(self.load(pair, colour), self.rules.t)
        sums = f"{first} + {second}" if self.rules.form == "sum" else f"max({first}, {second})"
        counts = " and ".join(f"{self._count(vertex, colour)} at <{vertex}>" for vertex in pair)
        return f"Edges of colour {colour} number {counts}, so its surplus is {sums} = {total}."

    def share(self) -> str:
        """Return the sentence that defines a surplus here."""
        t, max_degree = self.rules.t, self.rules.max_degree
        return (
            f"In {place(self.address)}, a surplus is what a vertex has of one colour "
            f"beyond Δmax/t = {max_degree}/{t}."
        )

    def witness(self, vertices: Iterable[int]) -> dict[str, Any]:
        """Return the surpluses and degrees of some vertices, by colour."""
        colours = range(1, self.rules.t + 1)
        return {
            key: {
                str(vertex): [str(value(vertex, each)) for each in colours] for vertex in vertices
            }
            for key, value in (("surplus", self._surplus), ("degrees", self._count))
        }

    def check(self, findings: Findings, vertices: Iterable[int] | None = None) -> None:
        """Check the invariant and the degree bound at some vertices, or at all."""
        neighbours, counts = self._neighbours, self._counts
        for vertex in neighbours if vertices is None else vertices:
            around = neighbours.get(vertex, {})
            most = self._most_opposite(len(around))
            for other, colour in around.items():
                # No colouring of this graph gives the edge more than one colour on all would.
                if len(neighbours[other]) > most:
                    findings.live.add("invariant")
                    if counts[other][colour] > self._most_opposite(counts[vertex][colour]):
                        self._check_edge(findings, edge(vertex, other), colour)
            if len(around) > self.rules.bound:
                findings.live.add("splitter_degree")
                for colour, count in self._counts[vertex].items():
                    if count > self.rules.bound:
                        self._too_many(findings, vertex, colour)

    def _add(self, pair: Edge, colour: int) -> None:
        self.colours[pair] = colour
        u, v = pair
        for vertex, other in ((u, v), (v, u)):
            if vertex in self._neighbours:
                self._neighbours[vertex][other] = colour
                counts = self._counts[vertex]
                counts[colour] = counts.get(colour, 0) + 1
            else:
                self._neighbours[vertex], self._counts[vertex] = {other: colour}, {colour: 1}

    def _most_opposite(self, count: int) -> int:
        """Return the most edges of a colour at the other end that keep a load within the limit."""
        rules, room = self.rules, self._limit
        surplus = rules.t * count - rules.max_degree
        if surplus > room:
            return -1
        if surplus > 0 and rules.form == "sum":
            room -= surplus
        return (rules.max_degree + room) // rules.t

    def _count(self, vertex: int, colour: int) -> int:
        return self._counts[vertex].get(colour, 0) if vertex in self._counts else 0

    def _surplus(self, vertex: int, colour: int) -> Fraction:
        share = Fraction(self.rules.max_degree, self.rules.t)
        return max(Fraction(0), self._count(vertex, colour) - share)

    def _combine(self, here: int, there: int) -> int:
        t, max_degree = self.rules.t, self.rules.max_degree
        first = t * here - max_degree if t * here > max_degree else 0
        second = t * there - max_degree if t * there > max_degree else 0
        return first + second if self.rules.form == "sum" else max(first, second)

    def _check_edge(self, findings: Findings, pair: Edge, colour: int) -> None:
        best = self.lightest(pair)
        excess = self.load(pair, colour) - self.load(pair, best)
        if excess <= self._limit:
            return
        rules = self.rules
        difference = Fraction(excess, rules.t)
        if rules.resting <= rules.eta < difference:
            rule, statement, limit = f"{rules.form}_form", STATEMENTS[rules.form], rules.eta
            promise = f"The invariant allows a difference of η = {limit}"
        else:
            rule, statement, limit = "at_rest", "lma:invHolds", rules.resting
            promise = (
                f"At rest, estimates differ by at most η/2 = {rules.eta / 2} and lag by at most "
                f"{limit - rules.eta / 2}, which allows {limit}"
            )
        findings.add(
            "invariant",
            rule,
            f"On {name(pair)}, the surplus of its colour {colour} exceeds that of colour {best} "
            f"by {difference}, and the limit is {limit}.",
            self.share(),
            f"The edge {name(pair)} has colour {colour}.",
            self.explain(pair, colour),
            self.explain(pair, best),
            f"{promise}, but the difference is {difference} > {limit}.",
            statement=statement,
            edges=(pair,),
            address=self.address,
            colour=colour,
            better=best,
            difference=str(difference),
            limit=str(limit),
            **self.witness(pair),
        )

    def _too_many(self, findings: Findings, vertex: int, colour: int) -> None:
        count, bound = self._count(vertex, colour), self.rules.bound
        around = self._neighbours[vertex]
        findings.add(
            "splitter_degree",
            "degree",
            f"<{vertex}> has {count} edges of colour {colour}, and the bound is {bound}.",
            *_why_bounded(self.rules),
            f"But in {place(self.address)}, <{vertex}> has {count} edges of colour {colour}, "
            f"and {count} > {bound}.",
            statement="thm:invGaran",
            edges=sorted(edge(vertex, other) for other in around if around[other] == colour),
            address=self.address,
            vertex=vertex,
            colour=colour,
            bound=bound,
            **self.witness((vertex,)),
        )


def _why_bounded(rules: SplitRules) -> list[str]:
    given = (
        f"Here n = {rules.n}, Δmax = {rules.max_degree}, t = {rules.t}, "
        f"and surpluses on an edge differ by at most {rules.resting}."
    )
    rings = refute(rules.bound + 1, rules.n, rules.t, rules.max_degree, rules.resting)
    steps = [
        f"Step {number} reaches at least {ring.size} vertices, each with at least {ring.outward} "
        f"edges of the next colour and at most {ring.inward} of the last."
        for number, ring in enumerate(rings[1:], start=1)
    ]
    ending = (
        f"The last two sets are disjoint, and {rings[-2].size} + {rings[-1].size} > n"
        if rings[-1].inward
        else "Those vertices have no room for the edges that reach them"
    )
    return [
        given,
        f"Suppose that the largest degree in a colour is {rules.bound + 1} or more. From that "
        "vertex, follow this colour and the vertex's rarest colour in turn.",
        *steps,
        f"{ending}, so the bound is {rules.bound}.",
    ]
