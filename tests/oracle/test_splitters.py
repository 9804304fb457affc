"""The invariant, the degree bound and each write of a lone splitter."""

from fractions import Fraction

import pytest

from edgecolour.model import ROOT, Snapshot
from edgecolour.oracle import check_split
from tests.oracle.support import checked, lone, minus, plus, star, start

ONES = star(0, 1, 1, 1, 1, 1)


def splitter(colours, **settings):
    """Δmax/t is 3, and estimates never lag, so differences stay within η/2 = 1."""
    return start("splitter", colours, **{"max_degree": 6, "t": 2, "eta": 2} | settings)


def audit(oracle, colours):
    return oracle.audit(Snapshot(colours, {ROOT: colours}, {}))


def test_a_new_edge_takes_the_smallest_colour_of_least_surplus(broken):
    new = plus(0, 9)
    assert splitter(ONES).observe(new, lone(new, ((0, 9), 2))) == []
    assert splitter(star(0, 1, 1, 1, 1)).observe(new, lone(new, ((0, 9), 1))) == []
    broken(splitter({}).observe(new, lone(new, ((0, 9), 2))), "invariant/first_colour")
    oracle = start("two-splitter", ONES, max_degree=6, eta=4)
    broken(oracle.observe(new, lone(new, ((0, 9), 1))), "invariant/first_colour")


def test_when_every_colour_has_a_surplus_the_least_wins():
    colours = star(0, 2, *[1] * 7) | star(1, 10, *[2] * 6)
    for colour, rules in (2, []), (1, ["first_colour"]):
        oracle = splitter(colours, max_degree=10, eta=8)
        verdict = oracle.observe(plus(0, 1), lone(plus(0, 1), ((0, 1), colour)))
        assert [each.rule for each in verdict] == rules


#: The edge 0-1 is at its limit: colour 1 has the surplus 2 at 0, and colour 2 has 1 at 1.
#: Each other edge at 0 is held in the same way.
def held(count=5):
    colours = star(0, 1, *[1] * count)
    for leaf in range(1, count + 1):
        colours |= star(leaf, 10 * leaf, 2, 2, 2, 2)
    return colours


def test_a_deletion_elsewhere_can_break_rest(broken):
    gone = minus(1, 10)
    broken(splitter(held()).observe(gone, lone(gone)), "invariant/at_rest")
    assert splitter(held()).observe(gone, lone(gone, ((0, 1), 2))) == []


def test_a_narrow_round_robin_allows_for_lag():
    gone = minus(1, 10)
    assert splitter(held(), round_robin=4).observe(gone, lone(gone)) == []
    assert splitter(held(), round_robin=5).observe(gone, lone(gone)) != []


def test_the_sum_form(broken):
    colours = star(0, 1, 1, 1, 1, 2, 2, 2)
    verdict = audit(splitter(colours, n=20), dict.fromkeys(colours, 1))
    broken(verdict, "invariant/sum_form", "splitter_degree/degree")


def test_lag_beyond_eta_is_blamed_on_rest(broken):
    colours = star(0, 1, *[1, 2] * 10)
    oracle = splitter(colours, max_degree=20, round_robin=10)
    verdict = audit(oracle, dict.fromkeys(colours, 1))
    broken(verdict, "invariant/at_rest", "splitter_degree/degree")


def test_the_max_form(broken):
    gone = minus(1, 10)

    def judge(*writes):
        return start("two-splitter", held(), max_degree=6, eta=1).observe(gone, lone(gone, *writes))

    broken(judge(), "invariant/max_form")
    assert judge(((0, 1), 2)) == []


def test_a_recolouring_must_gain_more_than_the_trigger(broken):
    gone, colours = minus(8, 9), ONES | {(8, 9): 1}
    outcome = lone(gone, ((0, 1), 2))
    broken(splitter(colours).observe(gone, outcome), "invariant/needless_recolouring")
    oracle = start("two-splitter", colours, max_degree=6, eta=1)
    broken(oracle.observe(gone, outcome), "invariant/needless_recolouring")
    assert splitter(colours, round_robin=5).observe(gone, outcome) == []


def test_the_budget_counts_recolourings_only(broken):
    gone, new = minus(1, 10), plus(0, 9)
    outcome = lone(gone, ((0, 1), 2))
    assert splitter(held(), budget=1).observe(gone, outcome) == []
    assert splitter(held(), budget=None).observe(gone, outcome) == []
    assert splitter({}, budget=0).observe(new, lone(new, ((0, 9), 1))) == []
    broken(splitter(held(), budget=0).observe(gone, outcome), "invariant/over_budget")


def test_writes_must_colour_the_new_edge_first_and_only_edges(broken):
    new, gone = plus(0, 9), minus(0, 1)

    def judge(update, *writes):
        changes = {(0, 9): 2} if update.insert else {}
        return splitter(ONES).observe(update, lone(update, *writes)._replace(changes=changes))

    broken(judge(new), "properness/uncoloured")
    broken(judge(new, ((0, 1), 2), ((0, 9), 2)), "properness/uncoloured")
    broken(judge(new, ((0, 9), 2), ((7, 8), 1)), "properness/stray")
    broken(judge(gone, ((0, 1), 2)), "properness/stray")
    broken(judge(new, ((0, 9), 3)), "palette/range")


def test_the_visible_colour_is_the_splits(broken):
    new = plus(0, 9)
    outcome = lone(new, ((0, 9), 1))
    verdict = splitter({}).observe(new, outcome._replace(changes={(0, 9): 2}))
    broken(verdict, "invariant/shown_colour")
    broken(splitter({}).observe(new, outcome._replace(changes={(0, 9): 3})), "palette/range")


@pytest.mark.parametrize(
    ("degree", "live"),
    [(4, set()), (5, {"invariant"}), (6, {"invariant", "splitter_degree"})],
)
def test_a_check_counts_only_where_the_degrees_let_it_fail(degree, live):
    colours = star(0, 1, *[1, 2, 1, 2, 1, 2][:degree])
    oracle = splitter(colours, n=20)
    assert checked(oracle, lambda: audit(oracle, colours)) == live | {"palette"}


def test_a_recolouring_counts_as_checked():
    gone = minus(0, 1)
    oracle = splitter(star(0, 1, 1, 1), round_robin=1)
    assert "invariant" in checked(oracle, lambda: oracle.observe(gone, lone(gone, ((0, 2), 2))))


def split(colours, **given):
    return check_split(colours, colours, **{"n": 100, "t": 2, "max_degree": 6, "eta": 2} | given)


def test_a_black_box_is_held_to_eta_itself(broken):
    assert split(star(0, 1, *[1] * 5)) == []
    broken(split(star(0, 1, *[1] * 6)), "invariant/sum_form")


def test_surpluses_are_exact_fractions(broken):
    colours = star(0, 1, 2, 2, 2, 1)
    assert split(colours, t=3, max_degree=7, eta=Fraction(2, 3)) == []
    broken(split(colours, t=3, max_degree=7, eta=Fraction(1, 2)), "invariant/sum_form")


def test_the_two_forms_differ(broken):
    colours = ONES | star(1, 10, 1, 1, 1)
    assert split(colours, eta=1, form="max") == []
    broken(split(colours, eta=1, form="sum"), "invariant/sum_form")


def test_the_degree_argument_counts_vertices(broken):
    colours = star(0, 1, *[1] * 8, 2)
    verdict = split(colours, n=12, max_degree=10, eta=1)
    broken(verdict, "invariant/sum_form", "splitter_degree/degree")


def test_an_update_examines_only_the_vertices_that_it_touches():
    new, oracle = plus(8, 9), splitter(star(0, 1, 1, 2, 1, 2, 1, 2))
    assert checked(oracle, lambda: oracle.observe(new, lone(new, ((8, 9), 1)))) == {"palette"}


def test_the_gain_is_net_of_the_new_colours_surplus():
    gone = minus(8, 9)
    verdict = splitter(held() | {(8, 9): 1}).observe(gone, lone(gone, ((0, 1), 2)))
    assert (verdict[0].rule, verdict[0].witness["gain"]) == ("needless_recolouring", "1")


def test_the_degree_argument_where_no_edge_fits(broken):
    verdict = split(star(0, 1, 1, 1), max_degree=2, eta=0)
    broken(verdict, "invariant/sum_form", "splitter_degree/degree")


def test_a_degree_on_the_bound_is_allowed():
    verdict = split(star(0, 1, *[1] * 7, 2), n=12, max_degree=10, eta=1)
    assert [each.rule for each in verdict] == ["sum_form"]


def test_a_deleted_edge_loses_its_visible_colour():
    gone, oracle = minus(0, 1), splitter(star(0, 1, 1, 2))
    assert oracle.observe(gone, lone(gone)) == []
    assert oracle.colours == {(0, 2): 2}
