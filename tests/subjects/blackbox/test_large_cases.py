"""Large cases: how often they are read, and what an overrun on one means."""

from dataclasses import replace

import pytest

from edgecolour.harness.subject import run_case
from edgecolour.model import Update
from edgecolour.subjects.blackbox.local import local_class
from edgecolour.subjects.blackbox.runs.run import TOO_BIG, TOO_SLOW
from tests.subjects.blackbox.test_static import case_of
from tests.subjects.blackbox.test_static_commands import GREEDY, subject

WORK = """
def work(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass
"""


def matching(edges):
    return case_of([(2 * k, 2 * k + 1) for k in range(edges)])


def in_a_campaign(case, *words):
    """Run a case as a campaign would, well after the cases whose coverage is always measured."""
    return run_case(case, subject(*words, campaign=True).for_batch().for_case(100))


class OneColour:
    def __init__(self, n, max_degree):
        self.colours = {}

    def insert(self, u, v):
        self.colours[u, v] = 1

    def delete(self, u, v):
        del self.colours[u, v]

    def colouring(self):
        return self.colours


def test_the_reads_of_a_large_colouring_grow_further_apart():
    result = run_case(matching(10_000), replace(local_class(OneColour), reruns=False))
    assert not result.failure
    assert 300 < result.checks["properness"].checked < 600


def test_a_colouring_is_read_where_filling_turns_to_draining():
    class LosesTheLast(OneColour):
        def insert(self, u, v):
            if len(self.colours) < 2999:
                super().insert(u, v)

        def delete(self, u, v):
            self.colours.pop((u, v), None)

    case = matching(3000)
    drain = Update(False, 0, 1), Update(False, 5998, 5999)
    failure = run_case(
        replace(case, updates=case.updates + drain), local_class(LosesTheLast)
    ).failure
    assert failure.position == 3001


def test_the_first_bad_update_of_a_long_stream_is_searched_for(bench):
    impl = bench.mine("def insert(self, u, v): u == 2 * 2776 or super().insert(u, v)")
    failure = run_case(matching(4000), subject(*impl)).failure
    assert (failure.check, failure.position) == ("properness", 2777)
    assert "any of them" not in repr(failure)


@pytest.mark.parametrize(
    ("deed", "outside"),
    [
        ("work(0.2 * (u == 1200)); time.sleep(9 * (u == 1400))", TOO_SLOW),
        ("time.sleep(9 * (u == 1400))", None),
    ],
    ids=["slow", "hung"],
)
def test_a_slow_update_on_a_large_graph_is_no_hang(bench, deed, outside):
    impl = bench.mine(f"def insert(self, u, v): {deed}; super().insert(u, v)", WORK)
    result = in_a_campaign(matching(800), *impl, "--time-limit", 0.3)
    assert (result.outside, result.too_large) == (outside, bool(outside))
    assert (result.failure and result.failure.position) == (None if outside else 701)


@pytest.mark.parametrize(
    ("table", "outside"),
    [
        ("time.sleep(n / 100)", TOO_SLOW),
        ("[b'x' * n * 20 for _ in range(n)]; time.sleep(1)", TOO_BIG),
    ],
)
def test_many_vertices_are_no_finding_against_a_table_of_them(bench, table, outside):
    impl = bench.mine(
        f"""
        def __init__(self, n, max_degree):
            kept = {table} if n > 99 else 0
            super().__init__(n, max_degree)
        """
    )
    result = in_a_campaign(case_of([(0, 2999)]), *impl, "--time-limit", 0.2, "--memory-limit", 30)
    assert (result.failure, result.outside, result.too_large) == (None, outside, True)


def test_static_code_that_is_slow_only_on_the_second_half_is_not_hung(bench):
    slow = "time.sleep(max(0, len(edges) - 100) / 150); return [0] * len(edges)"
    bench.write(f"import time\ndef mine(edges): {slow}")
    result = in_a_campaign(matching(200), "--impl", "mine.py:mine", "--time-limit", 0.4)
    assert (result.failure, result.outside) == (None, TOO_SLOW)


@pytest.mark.parametrize("name", ["function", "Class"])
def test_the_first_call_may_take_as_long_as_an_import(bench, name):
    bench.write(f"""import functools, time, misra_gries\n{GREEDY}
warm_up = functools.cache(lambda: time.sleep(0.5))
def function(edges): warm_up(); return greedy(edges)
class Class(misra_gries.MisraGries):
    def insert(self, u, v): warm_up(); super().insert(u, v)
""")
    summary = bench.fuzz(
        "--impl", f"mine.py:{name}", "--time-limit", 0.2, "--promise", "2D-1", cases=5
    )
    assert (summary["verdict"], summary["outside_hypothesis"]) == ("pass", {})
