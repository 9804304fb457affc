"""How much room the paper leaves: the smallest η that works, and the worst degree allowed."""

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import z3

from edgecolour.ledger.solver.interrupts import interruptible
from edgecolour.ledger.solver.query import Answer, Term, ask, positive_part, script, within
from edgecolour.ledger.solver.splitters import flip
from edgecolour.model import Edge

_LARGEST_ETA_TRIED = 64


class SmallestEta(NamedTuple):
    """The least whole η from which on an argument works, or ``None`` if z3 could not tell.

    Attributes:
        below: Values at which the argument fails for η − 1.
        scripts: The question for η and above, and the one for η − 1.
    """

    name: str
    argument: str
    eta: int | None
    below: dict[str, str]
    scripts: tuple[str, ...] = ()


def _failures(eta: Term) -> dict[str, tuple[str, Term]]:
    """Return, for each form of the potential argument, what it means for it to fail."""
    difference, fall = flip(z3.RealVector("old_excess", 2), z3.RealVector("new_excess", 2))
    error = z3.Real("error")
    chosen = z3.And(within(error, eta / 8), difference + error > eta / 2)
    return {
        "printed": (
            "δ ≥ η/4 lowers Φ by η/8, as printed",
            z3.And(difference >= eta / 4, fall < eta / 8),
        ),
        "any-fall": ("δ ≥ η/4 lowers Φ at all", z3.And(difference >= eta / 4, fall <= 0)),
        "stale": ("an estimate above η/2, out by at most η/8, lowers Φ", z3.And(chosen, fall <= 0)),
        "exact": ("a true difference above η/2 lowers Φ", z3.And(difference > eta / 2, fall <= 0)),
    }


@interruptible
def smallest_etas() -> list[SmallestEta]:
    """Find the least η for each form of the argument."""
    eta = z3.Real("eta")
    found = []
    for name, (argument, failure) in _failures(eta).items():
        result = SmallestEta(name, argument, None, {})
        for value in range(2, _LARGEST_ETA_TRIED):
            upwards = script([failure, eta >= value], "unsat")
            status = ask(upwards).status
            if status == "unsat":
                before = script([failure, eta == value - 1], "sat")
                if (answer := ask(before)).status == "sat":
                    result = SmallestEta(name, argument, value, answer.values, (upwards, before))
            if status != "sat":
                break
        found.append(result)
    return found


class WorstDegree(NamedTuple):
    """The largest degree in one colour that Invariant 1 allows on n vertices.

    Attributes:
        degree: Reached by ``colouring``, at vertex 0 in colour 1.
        settled: Whether z3 showed that one more is impossible.
        scripts: The questions for ``degree`` and for one more, by the names ``reached`` and
            ``above``. The second is missing if Δmax or n rules it out.
    """

    n: int
    max_degree: int
    t: int
    eta: int
    degree: int
    settled: bool
    colouring: dict[Edge, int]
    scripts: dict[str, str]

    @property
    def share(self) -> Fraction:
        """Return Δmax/t."""
        return Fraction(self.max_degree, self.t)


def _colourings(n: int, max_degree: int, t: int, eta: int) -> Callable[[int], list[Term]]:
    """Return a function from a degree to the constraints that a t-split reaches it."""
    edges, colours = list(combinations(range(n), 2)), range(1, t + 1)
    has = {(edge, i): z3.Bool(f"edge_{edge[0]}_{edge[1]}_{i}") for edge in edges for i in colours}
    degree = {
        (vertex, i): z3.Sum([z3.If(has[edge, i], 1, 0) for edge in edges if vertex in edge])
        for vertex in range(n)
        for i in colours
    }
    # Scaled by t, so that every surplus is whole.
    surplus = {key: positive_part(t * value - max_degree) for key, value in degree.items()}
    rules = [
        z3.Not(z3.And(has[edge, i], has[edge, j]))
        for edge in edges
        for i, j in combinations(colours, 2)
    ]
    rules += [z3.Sum([degree[vertex, i] for i in colours]) <= max_degree for vertex in range(n)]
    rules += [
        z3.Implies(
            has[(u, v), own],
            surplus[u, own] + surplus[v, own] <= t * eta + surplus[u, other] + surplus[v, other],
        )
        for u, v in edges
        for own in colours
        for other in colours
        if other != own
    ]
    # The vertices are interchangeable, so vertex 0 may as well be joined to the first few.
    return lambda reach: [*rules, *(has[(0, far), 1] for far in range(1, reach + 1))]


def _read(answer: Answer) -> dict[Edge, int]:
    names = [name for name, value in answer.values.items() if value == "True"]
    numbers = [map(int, name.split("_")[1:]) for name in names if name.startswith("edge_")]
    return {(u, v): colour for u, v, colour in numbers}


@interruptible
def worst_degree(n: int, max_degree: int, t: int, eta: int) -> WorstDegree:
    """Raise one degree until no graph on n vertices and no t-split of it can reach it."""
    reaching = _colourings(n, max_degree, t, eta)
    degree = max_degree // t - 1
    colouring: dict[Edge, int] = {}
    scripts: dict[str, str] = {}
    while degree < min(max_degree, n - 1):
        text = script(reaching(degree + 1), "unknown")
        answer = ask(text)
        text = text.replace(":status unknown", f":status {answer.status}", 1)
        if answer.status != "sat":
            settled, scripts["above"] = answer.status == "unsat", text
            return WorstDegree(n, max_degree, t, eta, degree, settled, colouring, scripts)
        degree, colouring, scripts["reached"] = degree + 1, _read(answer), text
    return WorstDegree(n, max_degree, t, eta, degree, True, colouring, scripts)
