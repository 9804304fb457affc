"""Which contestants meet which workloads at which sizes, and the points that come of it."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from statistics import fmean, median
from typing import NamedTuple

from edgecolour.maintainers.bench.comparison import contestants, workloads
from edgecolour.maintainers.bench.comparison.measurement import Measurement, Rejected
from edgecolour.maintainers.bench.comparison.workloads import Instance, Script
from edgecolour.model import InputError
from edgecolour.subjects.blackbox.drivers.driver import Location
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.setup import Interface, Setup

#: The degree while n varies, and the least n while the degree does.
FIXED_DEGREE, FIXED_ORDER = 8, 512

LIBRARY, WORST_CASE = "edgecolour", "edgecolour, worst case"
LONG_PATH, TRAPS = "long path", "traps"

#: Four traps and their paths need this many vertices.
_LEAST_FOR_TRAPS = 256

WORKLOADS: dict[str, Callable[[Instance], Script]] = {
    "random churn": workloads.churn,
    "random insertions": workloads.churn,
    "no free colour": workloads.no_free_colour,
    LONG_PATH: workloads.long_path,
    TRAPS: workloads.traps,
    "random graph": workloads.random_graph,
    "cliques": workloads.cliques,
}


class Plan(NamedTuple):
    """The sizes of a comparison. ``updates`` are measured at each, and timed ``repeats`` times."""

    orders: Sequence[int]
    degrees: Sequence[int]
    updates: int
    repeats: int
    seed: int


class Sweep(NamedTuple):
    """One line of a plot. ``varied`` is ``n`` or ``max_degree``."""

    code: str
    workload: str
    varied: str
    instances: list[Instance]


@dataclass(frozen=True)
class Point:
    """One row of the table. Recourse is ``None`` for static code.

    Attributes:
        seconds: The median processor time per update, or per edge for static code.
        repeats: The same for each repeat.
    """

    code: str
    workload: str
    varied: str
    n: int
    max_degree: int
    edges: int
    updates: int
    colours: int
    mean_recourse: float | None
    largest_recourse: int | None
    seconds: float
    repeats: list[float]


@dataclass
class Comparison:
    """The user's code, under the name ``label``, and the library's modes that make a like promise.

    Attributes:
        notes: Sentences that a reader of the figures needs.
        unfinished: Whether a limit on time or memory left out some points.
    """

    own: Setup
    label: str
    plan: Plan
    points: list[Point] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unfinished: bool = False

    def __post_init__(self) -> None:
        _require_comparable(self.own, self.plan)
        self.setups = {self.label: self.own, **_library(self.own)}
        self.sweeps = list(self._sweeps())

    def run(self, announce: Callable[[Sweep, Instance], None]) -> None:
        """Measure every point. Raises ``Rejected`` if a result is wrong."""
        try:
            for sweep in self.sweeps:
                self._follow(sweep, announce)
        finally:
            for setup in self.setups.values():
                setup.code.close()

    def _sweeps(self) -> Iterator[Sweep]:
        plan, terms = self.plan, self.own.terms
        bipartite = terms.graphs == "bipartite"
        order = max(FIXED_ORDER, 4 * max(plan.degrees))
        base = Instance(order, FIXED_DEGREE, plan.updates, plan.seed, bipartite, terms.deletions)
        by_order = [base._replace(n=n) for n in plan.orders]
        by_degree = [base._replace(degree=degree) for degree in plan.degrees]
        names = ["random churn", "no free colour"] if terms.deletions else ["random insertions"]
        if self.own.interface.static:
            names = ["random graph", "cliques"]
        # The worst-case mode differs from the default only on long paths.
        usual = [code for code in self.setups if code != WORST_CASE]
        for name in names:
            yield from (Sweep(code, name, "n", by_order) for code in usual)
            yield from (Sweep(code, name, "max_degree", by_degree) for code in usual)
        if "no free colour" in names:
            thin = [each._replace(degree=3) for each in by_order]
            yield from (Sweep(code, LONG_PATH, "n", thin) for code in self.setups)
            large = [each for each in thin if each.n >= _LEAST_FOR_TRAPS and not bipartite]
            yield from (Sweep(code, TRAPS, "n", large) for code in self.setups)

    def _follow(self, sweep: Sweep, announce: Callable[[Sweep, Instance], None]) -> None:
        for instance in sweep.instances:
            announce(sweep, instance)
            place = f"{sweep.workload} at n = {instance.n:,} and Δ = {instance.degree:,}"
            script = WORKLOADS[sweep.workload](instance)
            try:
                found = Measurement(self.setups[sweep.code], instance, script).figures(
                    self.plan.repeats
                )
            except Rejected as rejected:
                if rejected.violation.check != "budget":
                    rejected.add_note(f"{sweep.code} on {place}")
                    raise
                self.unfinished = True
                self.notes.append(
                    f"{sweep.code} passed --time-limit or --memory-limit on {place}, "
                    "so that line ends there."
                )
                return
            if not found.as_intended:
                self.notes.append(
                    f"{sweep.code} did not take the colours that are planned for {place}. "
                    "That leaves no hard case to measure, so the line ends there."
                )
                return
            if found.seconds:
                self.points.append(
                    Point(
                        *sweep[:3],
                        n=instance.n,
                        max_degree=instance.degree,
                        edges=found.edges,
                        updates=len(found.recourse),
                        colours=found.colours,
                        mean_recourse=fmean(found.recourse) if found.recourse else None,
                        largest_recourse=max(found.recourse, default=None),
                        seconds=median(found.seconds),
                        repeats=found.seconds,
                    )
                )


def _require_comparable(own: Setup, plan: Plan) -> None:
    terms = own.terms
    if terms.splits or terms.lockstep:
        raise InputError("bench compares colourers, and neither a splitter nor --lockstep")
    if terms.graphs not in ("any", "bipartite"):
        raise InputError(f"bench has no {terms.graphs} graphs: --graphs must be any or bipartite")
    if terms.graphs == "any" and terms.promise.colours(3, terms.eps or Fraction(1)) <= 3:
        raise InputError("Δ colours are too few for some of these graphs: add --graphs bipartite")
    if min(plan.orders) < 4 * FIXED_DEGREE:
        raise InputError(f"--sizes must be at least {4 * FIXED_DEGREE}")
    if min(plan.degrees) < 2:
        raise InputError("--degrees must be at least 2")


def _library(own: Setup) -> dict[str, Setup]:
    """Return the library, with the user's ε if they promise (1+ε)Δ, and else with Δ+1 colours."""

    def setup(name: str, terms: Terms, interface: Interface) -> Setup:
        location = Location((contestants.__file__, name), False, os.getcwd())
        return Setup(location, terms, interface)

    if own.interface.static:
        return {LIBRARY: setup("whole_graph", Terms(current_degree=True), Interface(static=True))}
    if own.terms.promise.factor is None:
        terms = Terms("full", Promise(None, 0), True, own.terms.eps)
        return {LIBRARY: setup("Unbounded", terms, Interface(parameters=("eps",)))}
    modes = {LIBRARY: "Bounded", WORST_CASE: "WorstCase"}
    return {label: setup(name, Terms(), Interface()) for label, name in modes.items()}
