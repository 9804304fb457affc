"""The statements of §4.3 and §5.4, on running t-splitters.

A scaled splitter need not have the printed η or width, so each statement is held to what
its own proof gives for the constants in use. With lists of at most d edges and a width
of w, an edge misses at most ⌊(d−1)/w⌋ calls of Round-Robin at each end, and each call
follows a change of at most 1 in a surplus. At the printed width this is below η/32.

Surpluses are multiplied by t throughout, so that they are whole.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from edgecolour.model import Address, Edge, Operation, Settings, edge
from edgecolour.paper.monitor.log import Allowance, Log

if TYPE_CHECKING:
    from edgecolour.reference.splitter import Splitter


@dataclass(slots=True)
class _History:
    """What has been seen of one splitter."""

    first_potential: Fraction
    longest_list: int = 1
    largest_surplus: int = 0
    insertions: int = 0
    recolourings: int = 0
    with_surplus: set[int] = field(default_factory=set)

    def drift(self, splitter: Splitter) -> int:
        """Return how far the estimate of a sum of two surpluses may be from the truth."""
        return 2 * ((self.longest_list - 1) // splitter.constants.round_robin)

    def least_gain(self, splitter: Splitter) -> Fraction:
        """Return what δ must exceed."""
        return Fraction(splitter.constants.eta, 2) - 2 * self.drift(splitter)


def _recount(splitter: Splitter, vertex: int) -> Counter[int]:
    """Return a vertex's surpluses from the colours of its edges."""
    degrees = Counter(splitter.colour_of(vertex, x) for x in splitter.neighbours(vertex))
    return +Counter({key: splitter.t * d - splitter.max_degree for key, d in degrees.items()})


def _potential(t: int, ends: list[Counter[int]]) -> Fraction:
    return Fraction(sum(sum(range(s, 0, -t)) for end in ends for s in end.values()), t)


class SplitterChecks(Log):
    """Follows every t-splitter of one engine."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._histories: dict[Address, _History] = {}
        self._allowance = Allowance(one_part_in=6, free=400)
        self._before = (Fraction(0), Fraction(0))
        self._passed_down: Counter[int] = Counter()

    def after_round_robin(self, splitter: Splitter, edge: Edge) -> None:
        """``lma:rrbounds``. Only the edges at these two vertices can have become worse."""
        history = self._histories.get(splitter.address)
        if history is None:
            history = self._histories[splitter.address] = _History(splitter.potential())
        changed = []
        for w in edge:
            for ring in splitter.rings[w].values():
                if len(ring) > history.longest_list:
                    history.longest_list = len(ring)
            if surpluses := splitter.scaled_surpluses(w):
                history.largest_surplus = max(history.largest_surplus, *surpluses.values())
                history.with_surplus.add(w)
                changed.append(w)
            elif w in history.with_surplus:
                history.with_surplus.remove(w)
                changed.append(w)
        if not changed:
            self.passed("lma:rrbounds", could_fail=False)
        elif self._allowance.permits(self.work["update_ds_calls"]):
            self._allowance.charge(sum(len(splitter.neighbours(w)) for w in changed))
            if all(self._estimates_hold(splitter, history, w) for w in changed):
                self.passed("lma:rrbounds")

    def _estimates_hold(self, splitter: Splitter, history: _History, w: int) -> bool:
        t, drift = splitter.t, history.drift(splitter)
        near = splitter.scaled_surpluses(w)
        for x in splitter.neighbours(w):
            table, far = splitter.tables[edge(w, x)], splitter.scaled_surpluses(x)
            for colour in {*table, *near, *far}:
                stored, true = table.get(colour, 0), near.get(colour, 0) + far.get(colour, 0)
                if abs(stored - true) <= t * drift:
                    continue
                error = Fraction(abs(stored - true), t)
                argument = [
                    f"The surpluses of <{w}> and <{x}> in colour {colour} add up to "
                    f"{Fraction(true, t)}, and the edge's table says {Fraction(stored, t)}.",
                    f"No list has had more than {history.longest_list} edges, and Round-Robin "
                    f"refreshes {splitter.constants.round_robin} of each, so an edge misses at "
                    f"most {drift // 2} changes at each end.",
                    f"So the estimate is out by at most {drift}, but it is out by {error}.",
                ]
                message = f"The estimate of edge <{w}>–<{x}> in colour {colour} is too stale."
                values = {"colour": colour, "error": str(error), "bound": drift}
                self.failed("lma:rrbounds", message, argument, [(w, x)], splitter.address, **values)
                return False
        return True

    def before_recolour(self, splitter: Splitter, edge: Edge, old: int, new: int) -> None:
        """``lma:goodflip``."""
        u, v = edge
        history = self._histories.setdefault(splitter.address, _History(Fraction(0)))
        ends = [_recount(splitter, u), _recount(splitter, v)]
        leaves, joins = (Fraction(ends[0][key] + ends[1][key], splitter.t) for key in (old, new))
        gain, least = leaves - joins, history.least_gain(splitter)
        self._before = (gain, _potential(splitter.t, ends))
        if gain > least:
            self.passed("lma:goodflip", could_fail=least >= 0)
            return
        argument = [
            f"Edge <{u}>–<{v}> goes from colour {old} to colour {new}.",
            f"Its ends' surpluses add up to {leaves} in the old colour and {joins} in the new.",
            f"An edge is recoloured only if its estimated gain exceeds η/2 = "
            f"{Fraction(splitter.constants.eta, 2)}, and each of the two estimates is out by at "
            f"most {history.drift(splitter)}.",
            f"So the true gain exceeds {least}, but it is {gain}.",
        ]
        message = f"Recolouring edge <{u}>–<{v}> gains too little."
        values = {"old": old, "new": new, "gain": str(gain), "bound": str(least)}
        self.failed("lma:goodflip", message, argument, [edge], splitter.address, **values)

    def after_recolour(self, splitter: Splitter, edge: Edge) -> None:
        """The fall in Φ, from the proof of ``lma:tsplitterRecourse``."""
        u, v = edge
        gain, before = self._before
        after = _potential(splitter.t, [_recount(splitter, u), _recount(splitter, v)])
        if before - after >= gain - 2:
            self.passed("lma:tsplitterRecourse")
            return
        argument = [
            f"Recolouring edge <{u}>–<{v}> was to gain δ = {gain}.",
            f"The terms of Φ at its two ends went from {before} to {after}.",
            f"Φ falls by at least δ − 2 = {gain - 2}, but it fell by {before - after}.",
        ]
        message = f"Recolouring edge <{u}>–<{v}> does not lower the potential enough."
        values = {"gain": str(gain), "fall": str(before - after)}
        self.failed("lma:tsplitterRecourse", message, argument, [edge], splitter.address, **values)

    def after_splitter_update(self, splitter: Splitter, operation: Operation) -> None:
        """The two recourse bounds."""
        if (history := self._histories.get(splitter.address)) is None:
            return
        recolourings = len(operation.writes) - operation.insert
        history.insertions += operation.insert
        history.recolourings += recolourings
        if recolourings:
            self._amortised(splitter, history)
        level = len(splitter.address[1])
        if below := self.work.get(f"operations.level.{level + 1}"):
            self._level_recourse(splitter.address, below)
        self._passed_down[level] += 1 + 2 * recolourings

    def _amortised(self, splitter: Splitter, history: _History) -> None:
        fall = history.least_gain(splitter) - 2
        largest = Fraction(history.largest_surplus, splitter.t)
        supply = history.first_potential + 2 * largest * history.insertions
        if history.recolourings * fall <= supply:
            self.passed("lma:tsplitterRecourse", could_fail=fall > 0)
            return
        argument = [
            f"Φ began at {history.first_potential}, and each of {history.insertions} insertions "
            f"added at most twice the largest surplus, {largest}. That makes {supply}.",
            f"Each recolouring lowers Φ by more than {fall}, and Φ is never negative.",
            f"So there are at most {supply // fall} recolourings, not {history.recolourings}.",
        ]
        message = "The splitter has recoloured more edges than its potential pays for."
        values = {"recolourings": history.recolourings, "bound": supply // fall}
        self.failed("lma:tsplitterRecourse", message, argument, (), splitter.address, **values)

    def _level_recourse(self, address: Address, below: int) -> None:
        level = len(address[1])
        most = self._passed_down[level]
        if below <= most:
            self.passed("lma:hierarchyRecourse")
            return
        argument = [
            f"An operation at level {level} causes one at level {level + 1}, and each of its "
            "recolourings causes at most two more.",
            f"So far that allows {most} operations at level {level + 1}, but there were {below}.",
        ]
        message = f"Level {level + 1} of the hierarchy has had too many operations."
        self.failed(
            "lma:hierarchyRecourse", message, argument, (), address, operations=below, bound=most
        )
