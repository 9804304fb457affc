"""Each way of enlarging a case finds a loop that no counter sees, and passes correct code."""

import pytest

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import Case, Settings
from edgecolour.oracle.growth import check_growth
from edgecolour.subjects.lockstep.enlargements import WAYS
from edgecolour.subjects.mutants.loader import load_fast_source
from tests.oracle.support import minus, plus

SWING = (plus(0, 1), plus(0, 2), minus(0, 2), plus(0, 2), minus(0, 2))


def swing(layer, **settings):
    return Case(Settings.of(layer, "scaled", n=5, **settings), (), SWING)


class Wasteful:
    """Fast, with an empty loop after each update. ``length`` reads this object and the update."""

    def __init__(self, length):
        self.length = length

    def build(self, settings, planted, changes):
        self.engine = load_fast_source(None).build(settings, planted, changes=changes)
        self.work = self.engine.work
        self.edges, self.updates = {frozenset(each[:2]) for each in planted}, 0
        return self

    def insert(self, u, v):
        self.waste(u, v)
        return self.engine.insert(u, v)

    def delete(self, u, v):
        self.waste(u, v)
        return self.engine.delete(u, v)

    def waste(self, u, v):
        self.edges ^= {frozenset((u, v))}
        self.updates += 1
        for _ in range(self.length(self, u)):
            pass


def degree(run, vertex):
    # Built-ins alone, so that finding the degree runs no lines.
    return sum(map({vertex}.issubset, run.edges))


def verdict(way, case, fast):
    return check_growth(WAYS[way](case, [], fast), case.updates, "thm:FullColour")


STARS = parse_case(corpus_texts()["thresholds/eta32.splitter.case"])

LOOPS = {
    "splitter's degree": ("higher_degree", STARS, degree),
    "hierarchy's degree": ("higher_degree", swing("hierarchy", max_degree=4), degree),
    "scheduler's degree": ("higher_degree", swing("full", admission="vertex"), degree),
    "history": ("longer_history", swing("colourer", max_degree=3), lambda run, _: run.updates),
    "edges in full": ("larger_graph", swing("full"), lambda run, _: 4 * len(run.edges)),
}


@pytest.mark.parametrize("name", LOOPS)
def test_a_loop_is_found_and_correct_code_passes(name):
    way, case, length = LOOPS[name]
    assert verdict(way, case, Wasteful(length))[1].rule == way
    compared, violation = verdict(way, case, load_fast_source(None))
    assert compared >= len(case.updates)
    assert violation is None


def test_a_rare_pass_over_the_graph_shows_in_the_mean():
    """The case's own updates never make it, and a pass at each doubling is paid for."""
    case = swing("hierarchy", max_degree=4)
    often = Wasteful(lambda run, vertex: 8 * len(run.edges) * (vertex > 4 and run.updates % 8 == 0))
    assert verdict("larger_graph", case, often)[1].witness["update"] == 0
    seldom = Wasteful(lambda run, _: 8 * len(run.edges) * (run.updates.bit_count() == 1))
    assert verdict("larger_graph", case, seldom)[1] is None


def test_the_path_trees_do_not_begin_between_two_sizes():
    case = Case(Settings.of("colourer", "practical", n=5, max_degree=3), (), SWING)
    measure = WAYS["larger_graph"](case, [], load_fast_source(None)).measure
    assert len({measure(size, 2)[1].counts["reads"] for size in (16, 256)}) == 1
