"""The shrinker reaches the known minimum of a planted fault."""

import random
from dataclasses import replace

import pytest

from edgecolour.harness.finding import size
from edgecolour.harness.graph import LegalGraph, legalised
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import shrink
from edgecolour.harness.subject import run_case
from edgecolour.model import Case, Settings, Update
from tests.harness.subjects import (
    Faulty,
    case_of,
    closes_triangle,
    deletes_inside_a_path,
    makes_degree_four,
)


def long_stream(seed, n=300, length=3000):
    rng = random.Random(seed)
    settings = Settings.of("colourer", "scaled", n=n, max_degree=9)
    graph, updates = LegalGraph(settings), []
    while len(updates) < length:
        update = Update(True, *rng.sample(range(n), 2))
        if len(graph.edges) > 2 * n:
            update = Update(False, *graph.random_edge(rng))
        if graph.apply(update):
            updates.append(update)
    return Case(settings, (), tuple(updates))


def shrunk(worker, subject, case, **options):
    return shrink(
        worker, subject, case, run_isolated(worker, subject, case).failure, "here", **options
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("trigger", "updates", "n", "max_degree"),
    [(closes_triangle, 3, 3, 2), (makes_degree_four, 4, 5, 4), (deletes_inside_a_path, 4, 3, 2)],
)
def test_the_minimum_is_reached(worker, seed, trigger, updates, n, max_degree):
    finding = shrunk(worker, Faulty(trigger), long_stream(seed))
    settings = finding.case.settings
    assert (len(finding.case.updates), settings.n, settings.max_degree) == (updates, n, max_degree)
    assert (settings.ell, settings.a, settings.steps) == (1, 1, 1)
    assert finding.minimal
    assert finding.failure.position == updates


def test_a_history_becomes_a_planted_start(worker):
    case = shrunk(worker, Faulty(planting=True), long_stream(0)).case
    assert (len(case.planted), len(case.updates)) == (2, 1)


def test_no_single_removal_keeps_it_failing(worker):
    subject = Faulty(deletes_inside_a_path)
    case = shrunk(worker, subject, long_stream(5)).case
    for place in range(len(case.updates)):
        less = replace(case, updates=case.updates[:place] + case.updates[place + 1 :])
        assert run_case(legalised(less), subject).failure is None


def test_names_follow_their_vertices(worker):
    case = replace(case_of("+0 9, +2 5, +5 7, +1 3, +7 2"), names=tuple("abcdefghij"))
    small = shrunk(worker, Faulty(), case).case
    named = [small.name(u) + small.name(v) for _, u, v in small.updates]
    assert (named, small.settings.n) == (["cf", "fh", "hc"], 3)


def test_a_case_that_kills_its_process_shrinks_too(worker):
    case = replace(case_of("+3 4, +0 1, +1 2, +2 0", ell=1, a=1, steps=1), names=tuple("abcde"))
    finding = shrunk(worker, Faulty(effect="die"), case)
    assert (finding.failure.kind, size(finding.case)) == ("crash/process", 3)


def test_a_shrink_that_runs_out_of_effort_says_so(worker):
    finding = shrunk(worker, Faulty(), long_stream(0), effort=30)
    assert not finding.minimal
    assert run_case(finding.case, Faulty()).failure is not None


def test_an_interrupted_shrink_keeps_the_smallest_so_far(worker):
    def interrupt(case):
        raise KeyboardInterrupt

    finding = shrunk(worker, Faulty(), long_stream(0), on_smaller=interrupt, interruptible=True)
    assert not finding.minimal
    assert size(finding.case) < finding.original_size
    assert run_case(finding.case, Faulty()).failure is not None


def test_lowered_constants_are_not_held_to_the_theorem(worker):
    case = case_of("+0 1, +1 2, +2 0", "hierarchy")
    case = replace(case, settings=Settings.of("hierarchy", "practical", n=10, max_degree=5))
    settings = shrunk(worker, Faulty(), case).case.settings
    assert (settings.threshold, settings.profile) == (2, "scaled")


def test_a_shrink_that_runs_out_of_time_says_so(worker):
    finding = shrunk(worker, Faulty(), long_stream(0), seconds=0)
    assert (finding.minimal, finding.stopped_by) == (False, "time")
    assert size(finding.case) == finding.original_size


def test_a_failure_that_does_not_recur_is_kept_and_marked(worker, tmp_path):
    finding = shrunk(worker, Faulty(fuse=str(tmp_path / "fuse")), case_of("+0 1, +1 2, +2 0"))
    assert (size(finding.case), finding.failure.recurs, finding.minimal) == (3, False, False)


def test_a_case_that_is_1_minimal_says_so_even_if_the_search_for_a_smaller_is_cut_short(worker):
    finding = shrunk(worker, Faulty(), case_of("+0 1, +1 2, +2 0"), effort=1500)
    assert (finding.minimal, finding.stopped_by) == (True, "effort")
