"""Hold a black box's colourings to its terms."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from edgecolour.harness.graph import LegalGraph
from edgecolour.model import Edge, Settings, Tally, Update, Violation, edge
from edgecolour.model.outside_code import colour_of
from edgecolour.model.wording import describe_edge
from edgecolour.oracle import check_colouring, check_split, degree_bound
from edgecolour.oracle.black_box import check_rows
from edgecolour.reference import build
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.judging import markers, probes
from edgecolour.subjects.blackbox.judging.fairness import (
    Unfair,
    measure,
    unfairness,
    with_better_colouring,
)
from edgecolour.subjects.blackbox.judging.terms import Terms

#: Each edge that the code coloured, with its colour.
Rows = list[tuple[tuple[int, int], int]]

_Pairs = Sequence[tuple[int, int]]


class Bounds(NamedTuple):
    """A graph's maximum degree, its most parallel edges, and the colours that it may be given."""

    degree: int
    multiplicity: int
    palette: int


class Judge:
    """Checks and counts the answers of one case. It never calls the code itself.

    It follows a stream with ``apply`` and ``read``. A whole graph needs only ``check_whole``.

    Attributes:
        colours: The colour of each edge in the answer, smaller end first.
        unread: The updates since the last answer.
        changed: The edges that the last answer coloured anew.
    """

    def __init__(self, terms: Terms, settings: Settings, static: bool = False) -> None:
        self.terms, self.settings, self._static = terms, settings, static
        self.graph = LegalGraph(settings)
        self.colours: dict[Edge, int] = {}
        self.unread: list[Update] = []
        self.changed: list[Edge] = []
        self.tally = {name: Tally() for name in terms.checks}
        self.probes: Counter[str] = Counter()
        self.sightings: dict[str, set[str]] = {}
        #: What the reference has coloured anew since the last answer, in lockstep.
        self.expected: dict[Edge, int] = {}
        self._replaced: dict[Edge, int | None] = {}
        self._answer: dict[tuple[int, int], int] = {}
        self._told = terms.arguments(settings)
        self._reference = build(settings) if terms.lockstep else None
        self._agreed: dict[Edge, int] = {}
        self._deleted: set[Edge] = set()
        self._degrees: Counter[int] = Counter()
        self._degree = self._used = 0

    def apply(self, update: Update) -> None:
        """Note an update. In lockstep this may raise ``OutsideHypothesis``."""
        insert, u, v = update
        if self._reference:
            outcome = (self._reference.insert if insert else self._reference.delete)(u, v)
            self._agreed.pop(edge(u, v), None)
            self._agreed.update(outcome.changes)
            self.expected = (self.expected if self.unread else {}) | outcome.changes
        self.graph.apply(update)
        self.unread.append(update)
        for end in (u, v):
            degree = self.graph.degree(end)
            self._degrees[degree - 1 if insert else degree + 1] -= 1
            self._degrees[degree] += 1
            self._degree = max(self._degree, degree)
        if self._degree and not self._degrees[self._degree]:
            self._degree -= 1
        if not insert:
            self._deleted.add(edge(u, v))
        elif edge(u, v) in self._deleted and not (self._static or self.terms.splits):
            self.probes["insert.again"] += 1

    def read(self, changes: Iterable[Change]) -> list[Violation]:
        """Take an answer, and return what is wrong with it."""
        if self._static:
            changes = [*((*pair, None, None) for pair in self._answer), *changes]
        was = self._take(changes)
        updates, self.unread = self.unread, []
        used, self._used = self._used, len(set(self.colours.values()))
        violations, live = self._check_split() if self.terms.splits else self._check_colouring()
        if self._reference:
            live["agreement"] = bool(self._agreed)
            violations += self._disagreement()
        failed = {each.check for each in violations}
        self._count({name: could_fail for name, could_fail in live.items() if name not in failed})
        if not violations:
            self.probes.update(self._probes(updates, was, used))
        return violations

    def bounds(self, edges: _Pairs) -> Bounds:
        """Measure a whole graph."""
        degree, multiplicity = measure(edges)
        return Bounds(degree, multiplicity, self.terms.palette(self.settings, degree, multiplicity))

    def check_whole(self, edges: _Pairs, rows: Rows, bounds: Bounds) -> list[Violation]:
        """Return what is wrong with the colouring of a whole graph, or multigraph."""
        return self._by_the_terms(check_rows(edges, rows, bounds.palette), edges, rows, bounds)

    def count_whole(self, edges: _Pairs, rows: Rows, bounds: Bounds) -> None:
        """Count a whole graph that passed."""
        self.count_answer()
        self._count({"properness": bool(edges), "palette": self._could_exceed(edges, bounds)})
        colours = {colour for _, colour in rows}
        self.probes.update(probes.palette_probes(len(colours), bounds.degree, bounds.palette))
        self._remember(colours, bounds.degree, bounds.palette)

    def count_answer(self) -> None:
        """Count a call that returned in time."""
        self.tally["crash"].checked += 1
        self.tally["budget"].checked += 1

    def count_violated(self, violations: Iterable[Violation]) -> None:
        """Count the checks that a failure breaks."""
        for name in {each.check for each in violations}:
            self.tally[name].violated += 1

    def _count(self, live: dict[str, bool]) -> None:
        for name, could_fail in live.items():
            self.tally[name].checked += could_fail
            self.tally[name].vacuous += not could_fail

    def before(self) -> dict[Edge, int]:
        """Return the last colouring that was read before the latest update."""
        colours = self.colours | ({} if self.unread else self._replaced)
        return {pair: colour for pair, colour in colours.items() if colour is not None}

    def unfairness(self) -> Unfair | None:
        """Return why no failure on the present graph can be held against the code."""
        if self.terms.splits or self.terms.lockstep:
            return None
        return unfairness(self.graph.edges, self.terms.palette(self.settings, self._degree))

    def _take(self, changes: Iterable[Change]) -> dict[Edge, int]:
        """Update the colours, and return the earlier colour of each edge that was recoloured."""
        self._replaced = touched = {}
        for u, v, number, label in changes:
            touched[edge(u, v)] = self.colours.get(edge(u, v))
            if number is None:
                self._answer.pop((u, v), None)
            else:
                self._answer[u, v] = colour_of(number, label)
        self.changed, was = [], {}
        for pair, old in touched.items():
            new = self._answer.get(pair, self._answer.get((pair[1], pair[0])))
            if new is None:
                self.colours.pop(pair, None)
            elif new != old or type(new) is not type(old):
                self.colours[pair] = new
                self.changed.append(pair)
                if old is not None:
                    was[pair] = old
        return was

    def _check_colouring(self) -> tuple[list[Violation], dict[str, bool]]:
        edges = self.graph.edges
        # Even on the empty graph, a deleted edge could have been left in the answer.
        live = {"properness": bool(edges or self._deleted)}
        if not self.terms.bounded:
            return check_colouring(edges, self._answer), live
        bounds = Bounds(self._degree, 1, self.terms.palette(self.settings, self._degree))
        found = check_colouring(edges, self._answer, bounds.palette)
        if not (found or self.terms.current_degree):
            colours = (self.colours[pair] for pair in self.changed)
            self._remember(colours, self._told["max_degree"], bounds.palette)
        violations = self._by_the_terms(found, edges, self.colours.items(), bounds)
        return violations, live | {"palette": self._could_exceed(edges, bounds)}

    def _by_the_terms(
        self,
        found: list[Violation],
        edges: _Pairs,
        rows: Iterable[tuple[Edge, int]],
        bounds: Bounds,
    ) -> list[Violation]:
        """Return the oracle's violations in the terms of the promise, and any of the range."""
        terms, (degree, multiplicity, palette) = self.terms, bounds
        if terms.first_colour is not None:
            # It comes first, for two markers that meet are no clash of colours.
            found = markers.out_of_range(rows, terms.first_colour, palette) + found
        return [
            with_better_colouring(
                terms.explained(each, self.settings, degree, multiplicity, rows),
                edges,
                palette,
                terms.first_colour,
            )
            for each in found
        ]

    def _could_exceed(self, edges: _Pairs, bounds: Bounds) -> bool:
        return len(edges) > bounds.palette or (self.terms.first_colour is not None and bool(edges))

    def _remember(self, colours: Iterable[int], degree: int, palette: int) -> None:
        if self.terms.first_colour is None:
            for key, values in markers.sightings(colours, degree, palette).items():
                self.sightings.setdefault(key, set()).update(values)

    def _check_split(self) -> tuple[list[Violation], dict[str, bool]]:
        edges, told = self.graph.edges, self._told
        live = {"properness": bool(edges or self._deleted)}
        if not self.terms.bounded:
            found = check_colouring(edges, self._answer)
            return [each for each in found if each.rule != "clash"], live
        numbers = {name: told[name] for name in ("n", "t", "max_degree", "eta")}
        two = self.terms.layer == "two-splitter"
        violations = check_split(edges, self._answer, form="max" if two else "sum", **numbers)
        t, bound = told["t"], told["max_degree"]

        def most_load(pair: Edge) -> int:
            """Return t times the load that an edge would have if all edges had its colour."""
            loads: list[int] = [max(0, t * self.graph.degree(end) - bound) for end in pair]
            return max(loads) if two else sum(loads)

        return violations, live | {
            "palette": bool(edges),
            "invariant": any(most_load(pair) > t * told["eta"] for pair in edges),
            "splitter_degree": self._degree > degree_bound(told["n"], t, bound, told["eta"]),
        }

    def _disagreement(self) -> list[Violation]:
        # A colour that only stands for the user's own value is not the reference's.
        if self.colours == self._agreed and all(type(self.colours[e]) is int for e in self.changed):
            return []
        differing = sorted(
            pair
            for pair in self.colours.keys() | self._agreed.keys()
            if repr(self.colours.get(pair)) != repr(self._agreed.get(pair))
        )
        pair = describe_edge(differing[0])
        theirs, ours = (
            f"colour {colours[differing[0]]!r}" if differing[0] in colours else "no colour"
            for colours in (self.colours, self._agreed)
        )
        message = f"The code under test gives {pair} {theirs}, and the reference gives it {ours}."
        argument = (
            "In lockstep, the documented tie-breaks fix every colour, counted from 1.",
            f"They give {pair} {ours}, but the code under test gives it {theirs}.",
        )
        return [Violation("agreement", "colours", message, "", argument, tuple(differing))]

    def _probes(self, updates: list[Update], was: dict[Edge, int], used: int) -> Iterable[str]:
        told, single = self._told, len(updates) == 1 and not self._static
        if not self.terms.splits:
            palette = self.terms.palette(self.settings, self._degree)
            yield from probes.palette_probes(self._used, self._degree, palette)
            if single:
                yield from probes.Step(self.graph, updates[0], self.colours, was).probes(used)
        elif len(updates) == 1:
            share = Fraction(told["max_degree"], told["t"])
            yield from probes.splitter_probes(
                self.graph, updates[0], self.colours, len(was), share, told["eta"]
            )
