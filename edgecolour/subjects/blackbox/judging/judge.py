"""Hold a black box's colourings to its terms."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from edgecolour.harness.recourse import Recourse
from edgecolour.model import Edge, Settings, Tally, Update, Violation, edge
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
from edgecolour.subjects.blackbox.judging.recourse import too_much
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.judging.tracker import Tracker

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
        stream: The graph, and the colouring as it was last read.
        unread: The updates since the last answer.
    """

    def __init__(self, terms: Terms, settings: Settings, static: bool = False) -> None:
        self.terms, self.settings, self._static = terms, settings, static
        self.stream = Tracker()
        self.colours = self.stream.colours
        self.unread: list[Update] = []
        self.tally = {name: Tally() for name in terms.checks}
        self.probes: Counter[str] = Counter()
        self.values_seen: dict[str, set[str]] = {}
        #: What the reference has coloured anew since the last answer, in lockstep.
        self.expected: dict[Edge, int] = {}
        self.recourse = Recourse()
        self._updates_read = self._last_degree = 0
        self._replaced: dict[Edge, int | None] = {}
        self._told = terms.arguments(settings)
        self._reference = build(settings) if terms.lockstep else None
        self._agreed: dict[Edge, int] = {}
        self._palettes: dict[int, int] = {}
        self._seen: set[int | None] = set()
        self._probes_steps = not (static or terms.splits)
        self._plain = not (terms.splits or terms.lockstep)

    def apply(self, update: Update) -> None:
        """Note an update. In lockstep this may raise ``OutsideHypothesis``."""
        insert, u, v = update
        if self._reference:
            outcome = (self._reference.insert if insert else self._reference.delete)(u, v)
            self._agreed.pop(edge(u, v), None)
            self._agreed.update(outcome.changes)
            self.expected = (self.expected if self.unread else {}) | outcome.changes
        pair = self.stream.apply(update)
        self.unread.append(update)
        if insert and pair in self.stream.deleted and self._probes_steps:
            self.probes["insert.again"] += 1

    def read(self, changes: Iterable[Change]) -> list[Violation]:
        """Take an answer, and return what is wrong with it."""
        stream, colours = self.stream, self.colours
        if self._static:
            changes = [*((*pair, None, None) for pair in stream.answer), *changes]
        now = stream.take(changes)
        updates, self.unread = self.unread, []
        self._replaced = {pair: colours.get(pair) for pair in now}
        was = {pair: colours[pair] for pair in now if pair in colours and now[pair] is not None}
        fired: list[str] = []
        if len(updates) == 1 and (was or updates[0].insert) and self._probes_steps:
            fired += probes.Step(stream.along, updates[0], now, was).probes(len(stream.uses))
        stream.recolour(now, updates)
        palette = self._palette()
        if self._plain and stream.proper and self._within(palette):
            violations: list[Violation] = []
            self._count("properness", bool(stream.edges or stream.deleted))
            self._count("palette", self._could_exceed(len(stream.edges), palette))
        else:
            violations, live = self._check()
            for name in live.keys() - {each.check for each in violations}:
                self._count(name, live[name])
        self._updates_read += len(updates)
        if len(updates) == 1 and not (violations or self._static):
            recourse = self.recourse
            recourse.updates += 1
            recourse.total += len(was)
            if len(was) > recourse.largest:
                recourse.largest, recourse.position = len(was), self._updates_read
            if self.terms.recourse:
                violations = self._check_recourse(was)
        if violations:
            return violations
        if not self.terms.splits:
            fired += probes.palette_probes(len(stream.uses), stream.degree, palette)
            if not (self._seen.issuperset(now.values()) or self.terms.current_degree):
                self._seen.update(now.values())
                if self.terms.bounded:
                    self._remember(stream.uses, self._told["max_degree"], palette)
        elif len(updates) == 1:
            share, eta = Fraction(self._told["max_degree"], self._told["t"]), self._told["eta"]
            fired += probes.splitter_probes(
                stream.neighbours, updates[0], colours, len(was), share, eta
            )
        for name in fired:
            self.probes[name] += 1
        return violations

    def audit(self) -> list[Violation]:
        """Have the oracle check the last answer from scratch, if only the tracker has."""
        return self._check()[0] if self._plain else []

    @property
    def changed(self) -> list[Edge]:
        """The edges that the last answer coloured anew."""
        return [pair for pair in self._replaced if pair in self.colours]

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
        self._count("properness", bool(edges))
        self._count("palette", self._could_exceed(len(edges), bounds.palette))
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

    def _count(self, name: str, could_fail: bool) -> None:
        if could_fail:
            self.tally[name].checked += 1
        else:
            self.tally[name].vacuous += 1

    def before(self) -> dict[Edge, int]:
        """Return the last colouring that was read before the latest update."""
        colours = self.colours | ({} if self.unread else self._replaced)
        return {pair: colour for pair, colour in colours.items() if colour is not None}

    def unfairness(self) -> Unfair | None:
        """Return why no failure on the present graph can be held against the code."""
        return unfairness(list(self.stream.edges), self._palette()) if self._plain else None

    def _check_recourse(self, was: dict[Edge, int]) -> list[Violation]:
        # A deletion that lowers the degree is held to the degree that it started from.
        degree, self._last_degree = max(self.stream.degree, self._last_degree), self.stream.degree
        limit = self.terms.recourse_limit(self.settings, degree) or 0
        if len(was) > limit:
            return [too_much(was, self.colours, limit, self.terms.recourse_formula)]
        self._count("recourse", len(self.stream.edges) > limit + 1)
        return []

    def _palette(self) -> int:
        degree = self.stream.degree
        if degree not in self._palettes:
            self._palettes[degree] = self.terms.palette(self.settings, degree)
        return self._palettes[degree]

    def _within(self, palette: int) -> bool:
        used, first = self.stream.uses, self.terms.first_colour
        if first is None:
            return len(used) <= palette
        return all(type(colour) is int and first <= colour < first + palette for colour in used)

    def _check(self) -> tuple[list[Violation], dict[str, bool]]:
        """Return what the oracle and the reference find, and which checks could have failed."""
        violations, live = self._check_split() if self.terms.splits else self._check_colouring()
        # Even on the empty graph, a deleted edge could have been left in the answer.
        live["properness"] = bool(self.stream.edges or self.stream.deleted)
        if self._reference:
            live["agreement"] = bool(self._agreed)
            violations += self._disagreement()
        return violations, live

    def _check_colouring(self) -> tuple[list[Violation], dict[str, bool]]:
        edges, answer = list(self.stream.edges), self.stream.answer
        if not self.terms.bounded:
            return check_colouring(edges, answer), {}
        bounds = Bounds(self.stream.degree, 1, self._palette())
        found = check_colouring(edges, answer, bounds.palette)
        violations = self._by_the_terms(found, edges, self.colours.items(), bounds)
        return violations, {"palette": self._could_exceed(len(edges), bounds.palette)}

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

    def _could_exceed(self, edges: int, palette: int) -> bool:
        return edges > palette or (self.terms.first_colour is not None and edges > 0)

    def _remember(self, colours: Iterable[int], degree: int, palette: int) -> None:
        if self.terms.first_colour is None:
            for key, values in markers.values_seen(colours, degree, palette).items():
                self.values_seen.setdefault(key, set()).update(values)

    def _check_split(self) -> tuple[list[Violation], dict[str, bool]]:
        edges, told = list(self.stream.edges), self._told
        if not self.terms.bounded:
            found = check_colouring(edges, self.stream.answer)
            return [each for each in found if each.rule != "clash"], {}
        numbers = {name: told[name] for name in ("n", "t", "max_degree", "eta")}
        two = self.terms.layer == "two-splitter"
        violations = check_split(edges, self.stream.answer, form="max" if two else "sum", **numbers)
        t, bound = told["t"], told["max_degree"]

        def most_load(pair: Edge) -> int:
            """Return t times the load that an edge would have if all edges had its colour."""
            loads: list[int] = [
                max(0, t * len(self.stream.neighbours[end]) - bound) for end in pair
            ]
            return max(loads) if two else sum(loads)

        return violations, {
            "palette": bool(edges),
            "invariant": any(most_load(pair) > t * told["eta"] for pair in edges),
            "splitter_degree": self.stream.degree > degree_bound(told["n"], t, bound, told["eta"]),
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
