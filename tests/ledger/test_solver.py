"""A query counts as proved only if all three of its questions come out right."""

from itertools import combinations, product

import pytest
import z3

from edgecolour.checks.definitions.splits import Split
from edgecolour.ledger.solver.fans import fan_queries
from edgecolour.ledger.solver.query import Implication, Query, prove
from edgecolour.ledger.solver.tightness import worst_degree
from edgecolour.ledger.tightness import Tightness

X = z3.Real("x")


@pytest.mark.parametrize(
    ("implication", "status"),
    [
        (Implication([], X > 2, X > 0, X > 1), "proved"),
        (Implication([], X > 0, X > -1, X > 1), "false"),
        (Implication([X < 0], X > 2, X > -5, X > 1), "vacuous"),
        (Implication([], X > 3, X > 2, X > 1), "insensitive"),
    ],
)
def test_status(implication, status):
    assert prove(Query(status, "", "", lambda: implication)).status == status


def test_running_out_of_work_is_unknown():
    (query,) = fan_queries(2, 5, 5)
    assert prove(query, limit=100).status == "unknown"


@pytest.mark.parametrize(("n", "max_degree", "t"), [(4, 3, 2), (4, 2, 2), (4, 3, 3)])
def test_the_worst_degree_is_that_of_a_full_search(n, max_degree, t):
    edges = list(combinations(range(n), 2))
    splits = (
        Split({e: c for e, c in zip(edges, colours, strict=True) if c}, max_degree, t, 1)
        for colours in product(range(t + 1), repeat=len(edges))
    )
    allowed = [
        s.largest_degree for s in splits if s.within_degree_bound() and s.sum_form_gap() <= 1
    ]
    worst = worst_degree(n, max_degree, t, 1)
    assert (worst.degree, worst.settled) == (max(allowed), True)


def test_a_degree_above_the_oracles_bound_is_a_finding():
    worst = worst_degree(5, 4, 2, 1)
    assert Tightness([], [(worst, worst.degree)]).findings == []
    assert "the oracle allows" in Tightness([], [(worst, worst.degree - 1)]).findings[0]
    assert "does not reach" in Tightness([], [(worst._replace(colouring={}), 4)]).findings[0]
