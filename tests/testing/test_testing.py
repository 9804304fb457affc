import subprocess
import sys
from pathlib import Path
from random import SystemRandom

import networkx
import pytest
from hypothesis import HealthCheck, Phase, find, given, settings
from hypothesis.stateful import run_state_machine_as_test

from edgecolour import DynamicEdgeColouring, InputError
from edgecolour.cli import main
from edgecolour.formats import parse_case
from edgecolour.harness.families import belongs
from edgecolour.testing import (
    EdgeColouringMachine,
    assert_edge_colouring,
    check_colourer,
    graphs,
    streams,
)

EXAMPLES = Path(__file__).parents[2] / "examples"
sys.path.insert(0, str(EXAMPLES))

import broken  # noqa: E402

SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
PATH = [("a", "b"), ("b", "c"), ("c", "d")]


def run_machine(chosen=SEEDED, **attributes):
    run_state_machine_as_test(type("Machine", (EdgeColouringMachine,), attributes), settings=chosen)


def test_any_vertices_orientation_and_colours_pass():
    assert_edge_colouring(PATH, {("b", "a"): 0, frozenset("bc"): "red", ("c", "d"): (1, 2)})
    assert_edge_colouring([], {})
    grid = networkx.grid_2d_graph(3, 3)
    assert_edge_colouring(grid.edges, networkx.greedy_color(networkx.line_graph(grid)), "2D-1")


@pytest.mark.parametrize(
    ("colours", "palette", "words"),
    [
        ({("a", "b"): "x", ("c", "b"): "x", ("c", "d"): 1}, None, "at 'b' have colour 'x'"),
        ({("a", "b"): 1, ("b", "c"): 2}, None, "'c'-'d' has no colour"),
        (dict(zip([*PATH, ("a", "z")], range(4), strict=True)), None, "'a'-'z', which is not"),
        (dict(zip([*PATH, "ab"], range(4), strict=True)), None, "'ab', which is not an edge"),
        (dict(zip(PATH, range(3), strict=True)), 2, "3 colours, and at most 2"),
        (dict(zip(PATH, range(3), strict=True)), "D", "3 colours, and at most 2"),
        ({pair: float("nan") for pair in PATH}, None, "'a'-'b' has no colour"),
        ([1, 2, 1], None, "not a mapping"),
    ],
)
def test_the_assertion_names_the_fault_in_the_users_terms(colours, palette, words):
    with pytest.raises(AssertionError, match=words):
        assert_edge_colouring(PATH, colours, palette)


@pytest.mark.parametrize(
    ("edges", "palette", "words"),
    [([("a", "a")], None, "loop"), (PATH, "many", "looks like"), (PATH, "(1+eps)D", "1.5D")],
)
def test_a_bad_question_is_no_failed_assertion(edges, palette, words):
    with pytest.raises(InputError, match=words):
        assert_edge_colouring(edges, {}, palette)


@SEEDED
@given(streams())
def test_streams_are_legal(stream):
    colouring = DynamicEdgeColouring(max_degree=stream.max_degree)
    for insert, u, v in stream.updates:
        assert {u, v} <= set(range(stream.n))
        (colouring.insert if insert else colouring.delete)(u, v)


def test_streams_grow_long_and_shrink():
    unshrunk = settings(SEEDED, phases=[Phase.generate])
    assert find(streams(), lambda each: len(each.updates) > 25, settings=unshrunk)
    smallest = find(streams(), lambda each: not all(x[0] for x in each.updates), settings=SEEDED)
    assert [each.insert for each in smallest.updates] == [True, False]
    with pytest.raises(InputError, match="max_vertices"):
        streams(max_vertices=1)


@pytest.mark.parametrize("name", ["WholeFan", "PathFromLeaf", "SpareColour", "DeleteOneEnd"])
def test_the_machine_prints_a_small_case_that_check_fails(name, tmp_path):
    with pytest.raises(AssertionError) as caught:
        run_machine(settings(SEEDED, phases=[Phase.generate]), implementation=getattr(broken, name))
    text = str(caught.value).partition("\n\n")[2]
    assert len(parse_case(text).updates) <= 12
    (case := tmp_path / "printed.case").write_text(text)
    words = ["--impl", f"{EXAMPLES}/broken.py:{name}", "--no-shrink", "--out", str(tmp_path)]
    assert main(["check", str(case), *words]) == 1


def test_the_machine_holds_code_to_its_own_promise():
    few = settings(SEEDED, max_examples=25, phases=[Phase.generate])

    def unbounded(n, max_degree):
        return DynamicEdgeColouring(eps=0.5)

    run_machine(few, implementation=unbounded, promise="1.5D", current_degree=True)
    with pytest.raises(AssertionError, match="The promise is Δ colours"):
        run_machine(few, implementation=unbounded, promise="D", current_degree=True)


def test_a_machine_without_a_fit_class_says_so():
    once = settings(SEEDED, phases=[Phase.generate])
    with pytest.raises(InputError, match="must set implementation"):
        run_machine(once)
    with pytest.raises(InputError, match="no method insert"):
        run_machine(once, implementation=dict)


def test_the_example_passes_under_pytest(tmp_path):
    words = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider"]
    run = subprocess.run(
        [*words, EXAMPLES / "test_with_pytest.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert "5 passed" in run.stdout, run.stdout


def test_the_machine_sends_a_static_function_elsewhere():
    with pytest.raises(InputError, match="use check_colourer"):
        run_machine(settings(SEEDED, phases=[Phase.generate]), implementation=broken.whole_fan)


def test_the_machine_passes_a_correct_colourer_that_tosses_its_own_coins():
    class Shuffled(broken.MisraGries):
        def free(self, vertex):
            return SystemRandom().choice([c for c in self.palette if c not in self.along[vertex]])

    run_machine(settings(SEEDED, max_examples=30), implementation=Shuffled)


def test_the_users_settings_are_added_to_the_machines():
    @settings(max_examples=7)
    class Machine(EdgeColouringMachine):
        implementation = broken.WholeFan

    merged = Machine.TestCase.settings
    assert (merged.max_examples, merged.deadline) == (7, None)
    assert Phase.shrink not in merged.phases


@pytest.mark.filterwarnings("ignore:Generating overly large repr")
def test_a_stream_can_be_very_long():
    unshrunk = settings(SEEDED, phases=[Phase.generate])
    assert find(streams(max_updates=10_000), lambda x: len(x.updates) > 1000, settings=unshrunk)


@pytest.mark.parametrize("family", ["bipartite", "connected", "complete"])
def test_graphs_are_of_their_family(family):
    @settings(SEEDED, max_examples=15)
    @given(graphs(family, max_vertices=7))
    def check(edges):
        graph = networkx.Graph(edges)
        assert (sorted(graph), len(graph.edges)) == (list(range(len(graph))), len(edges))
        assert belongs(family, len(graph), edges)

    check()


def test_graphs_shrink():
    def repeats(edges):
        return len(set(map(frozenset, edges))) < len(edges)

    assert len(find(graphs(max_vertices=4, multigraph=True), repeats, settings=SEEDED)) == 2


def test_check_colourer_fails_a_local_function_with_a_minimal_graph():
    colour = "red"
    with pytest.raises(
        AssertionError, match=r"(?s)have colour 'red'.*edges = \[\(.*\)\]$"
    ) as caught:
        check_colourer(lambda edges: [colour] * len(edges), generator="graph-atlas")
    assert str(caught.value).splitlines()[-1].count("(") == 2


def test_check_colourer_refuses_what_the_command_does():
    with pytest.raises(InputError, match=r"^a promise looks like"):
        check_colourer(broken.whole_fan, promise="few")


def test_check_colourer_takes_settings_as_a_mapping():
    summary = check_colourer(lambda edges: range(len(edges)), cases=2, set={"n": 3})
    assert max(made["most_vertices"] for made in summary["generated"].values()) == 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cases": 0}, "^argument --cases: needs a whole number above 0"),
        ({"case": 3}, "^unrecognized arguments: --case=3$"),
        ({"cases": 3, "time": 3}, "not allowed with argument"),
        ({"json": True}, "^check_colourer takes no json$"),
        ({"time": 1e-6}, "^inconclusive: the time ran out before the first case ended"),
    ],
)
def test_check_colourer_names_a_bad_option(options, message):
    with pytest.raises(InputError, match=message):
        check_colourer(lambda edges: range(len(edges)), takes="edges", **options)
