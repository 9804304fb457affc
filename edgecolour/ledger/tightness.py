"""How tight the paper is: z3's findings, beside the oracle's degree bound."""

from dataclasses import dataclass
from functools import cache

from edgecolour.ledger.solver.tightness import SmallestEta, WorstDegree, smallest_etas, worst_degree
from edgecolour.oracle.bounds import degree_bound
from edgecolour.paper.definitions.splits import Split

#: n, Δmax, t and η.
_QUICK = ((5, 4, 2, 1), (7, 6, 2, 1), (7, 6, 3, 1), (7, 6, 2, 2), (9, 8, 2, 1))
_DEEP = ((9, 8, 2, 2), (9, 8, 4, 1), (10, 9, 3, 1), (11, 10, 2, 1), (12, 6, 2, 1))


def _where(worst: WorstDegree) -> str:
    return f"n = {worst.n}, Δmax = {worst.max_degree}, t = {worst.t}, η = {worst.eta}"


def _is_reached(worst: WorstDegree) -> bool:
    split = Split(worst.colouring, worst.max_degree, worst.t, worst.eta)
    valid = split.within_degree_bound() and split.sum_form_gap() <= worst.eta
    return valid and split.largest_degree >= worst.degree


@dataclass(frozen=True)
class Tightness:
    """The smallest η for each form of the argument, and worst degrees with the oracle's bound."""

    etas: list[SmallestEta]
    degrees: list[tuple[WorstDegree, int]]

    @property
    def findings(self) -> list[str]:
        """Return each colouring that satisfies Invariant 1 and passes the oracle's bound."""
        return [
            f"the oracle allows degree {bound} for {_where(worst)}, not {worst.degree}"
            for worst, bound in self.degrees
            if worst.degree > bound and _is_reached(worst)
        ]

    @property
    def doubts(self) -> list[str]:
        """Return each answer that is missing, or wrong by the definitions."""
        found = [f"z3 found no smallest η for: {e.argument}" for e in self.etas if e.eta is None]
        for worst, _ in self.degrees:
            if not worst.settled:
                found.append(f"z3 did not settle the worst degree for {_where(worst)}")
            elif not _is_reached(worst):
                found.append(f"z3's colouring for {_where(worst)} does not reach {worst.degree}")
        return found

    def scripts(self) -> dict[str, str]:
        """Return the deciding questions as SMT-LIB, by name."""
        scripts = {
            f"smallest-eta-{each.name}.{part}": text
            for each in self.etas
            for part, text in zip(("upwards", "below"), each.scripts, strict=False)
        }
        return scripts | {
            f"worst-degree-{w.n}-{w.max_degree}-{w.t}-{w.eta}.{part}": text
            for w, _ in self.degrees
            for part, text in w.scripts.items()
        }


@cache
def measure_tightness(deep: bool) -> Tightness:
    """Ask z3."""
    degrees = [
        (worst_degree(n, max_degree, t, eta), degree_bound(n, t, max_degree, eta))
        for n, max_degree, t, eta in _QUICK + (_DEEP if deep else ())
    ]
    return Tightness(smallest_etas(), degrees)
