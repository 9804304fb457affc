"""The shrinker reaches the known minimum of a planted fault."""

import random
from dataclasses import replace
from itertools import combinations, count

import pytest

from edgecolour.harness.finding import size
from edgecolour.harness.graph import LegalGraph, legalised
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import shrink
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker import InlineWorker
from edgecolour.model import Case, Settings, Update
from edgecolour.reports.markdown import headline
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.local import local_function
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


def greedy(edges, key=lambda vertex: vertex):
    used, colours = {}, []
    for u, v in edges:
        at_u, at_v = used.setdefault(key(u), set()), used.setdefault(key(v), set())
        colours.append(min(set(range(len(at_u) + len(at_v) + 1)) - at_u - at_v))
        at_u.add(colours[-1])
        at_v.add(colours[-1])
    return colours


def static(function):
    return local_function(function, Terms(promise=Promise.parse("2D-1")))


def matching(n):
    updates = tuple(Update(True, u, u + 1) for u in range(0, n, 2))
    return Case(Settings.of("colourer", "paper", n=n, max_degree=1), (), updates)


def test_large_vertex_numbers_are_kept_while_the_rest_goes():
    subject = static(lambda edges: greedy(edges, lambda vertex: vertex % 256))
    finding = shrunk(InlineWorker(), subject, matching(600))
    assert len(finding.case.updates) == 2
    assert finding.causes == (f"vertex numbers up to {finding.case.settings.n - 1}",)
    assert finding.case.settings.n <= 259


def test_code_that_cannot_take_gaps_is_not_given_any():
    def needs_packed_numbers(edges):
        table = [0] * min(140, len({end for pair in edges for end in pair}))
        return greedy(edges, lambda vertex: vertex + table[vertex])

    finding = shrunk(InlineWorker(), static(needs_packed_numbers), matching(160), effort=10_000)
    assert len({end for update in finding.case.updates for end in update[1:]}) > 140


def fills_five(graph, update):
    return sum(graph.degree(vertex) >= 4 for vertex in list(graph.neighbours)) >= 5


def test_the_smallest_dense_graphs_are_tried_first():
    pairs = ", ".join(f"+{u} {v}" for u, v in combinations(range(15), 2))
    case, worker, trials = case_of(pairs, n=15, max_degree=14), InlineWorker(), []
    shrunk(worker, Faulty(fills_five), case, effort=100, on_smaller=trials.append)
    assert (trials[0].settings.n, len(trials[0].updates)) == (5, 10)


def test_a_long_stream_is_halved_before_anything_finer():
    toggles = [Update(insert, 2, 3) for _ in range(5000) for insert in (True, False)]
    ends = case_of("+0 1, +1 4, +0 4")
    case = replace(ends, updates=(*ends.updates[:2], *toggles, ends.updates[2]))
    sizes = []
    shrunk(
        InlineWorker(), Faulty(closes_late), case, on_smaller=lambda each: sizes.append(size(each))
    )
    assert sizes[0] <= size(case) // 2 + 2


def closes_late(graph, update):
    return closes_triangle(graph, update) and 4 in update[1:]


def fails_at_a_word(graph, update):
    return graph.cap == 64


def test_the_headline_names_a_setting_that_is_the_cause():
    case = case_of("+0 1, +1 2", max_degree=64)
    finding = shrunk(InlineWorker(), Faulty(fails_at_a_word), case)
    assert headline(finding).endswith("at update 1, with max_degree 64")
    assert not shrunk(InlineWorker(), Faulty(), case_of("+0 1, +1 2, +0 2", max_degree=64)).causes


def test_effort_runs_out_sooner_on_trials_that_take_long(monkeypatch):
    ticks = count()
    clock = type("Clock", (), {"process_time": staticmethod(lambda: next(ticks) * 10.0)})
    monkeypatch.setattr("edgecolour.harness.isolated.time", clock)
    worker = InlineWorker()
    finding = shrunk(worker, Faulty(), case_of("+0 1, +1 2, +3 4, +0 2"), effort=100_000)
    assert (finding.stopped_by, worker.calls < 8) == ("effort", True)
