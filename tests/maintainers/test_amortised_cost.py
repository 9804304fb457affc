"""Counted work per update grows at most threefold when Δ or m grows a hundredfold."""

from dataclasses import replace
from fractions import Fraction

import pytest

from edgecolour import fast
from edgecolour.harness.adversaries.counting import total_work
from edgecolour.harness.adversaries.streams import SYSTEM
from edgecolour.maintainers.bench.amortised import ADVERSARIES
from edgecolour.model import Work

#: The units in which a search would show. The total alone is so large that it could hide one.
SEARCHES = ("reads", "scans", "offers", "lookups", "listed")
#: The theorem lets the cost grow with n, and gives the t = 2 splitter no bound.
UNBOUNDED = ("churn as n grows", "flipped hub")


def means(name, without=""):
    """Return the mean work per update at two sizes. The full layer is slow to build."""
    make = ADVERSARIES[name].make
    system, sizes = replace(SYSTEM, n=3000, mu=Fraction(3, 4)), (5, 500)
    if make(system, 5).settings.layer != "full":
        system, sizes = SYSTEM, (100, 10_000)
    runs = [total_work(fast, make(system, size), without) for size in sizes]
    return [Work._make(count / len(updates) for count in work) for work, updates in runs]


def fastest_growing_search(small, large):
    return max(getattr(large, unit) / max(1, getattr(small, unit)) for unit in SEARCHES)


@pytest.mark.parametrize("name", [name for name in ADVERSARIES if name not in UNBOUNDED])
def test_no_adversary_makes_the_work_follow_the_size(name):
    small, large = means(name)
    assert sum(large) <= 3 * sum(small)
    # This hierarchy goes from three levels to seven, and two of those split eight ways.
    assert fastest_growing_search(small, large) <= (5 if name == "hub churn" else 3)


@pytest.mark.parametrize("name", [name for name, each in ADVERSARIES.items() if each.needs])
def test_an_adversary_wins_without_the_part_that_it_was_made_for(name):
    assert fastest_growing_search(*means(name, ADVERSARIES[name].needs)) > 10


def test_the_splitters_adversary_makes_it_recolour():
    assert all(work.recolourings > 0.05 for work in means("recoloured hub"))


def test_the_two_splitter_scans_as_the_docs_say():
    assert fastest_growing_search(*means("flipped hub")) > 10
