"""Static code through the command line: no adapter, programs, and the files of a finding."""

import argparse
import re
import shlex
import sys
from pathlib import Path

import pytest

from edgecolour import InputError
from edgecolour.cli import check, main
from edgecolour.cli.subjects import chosen_subject
from edgecolour.harness.subject import run_case
from edgecolour.subjects.blackbox.runs.run import TOO_SLOW
from tests.subjects.blackbox.test_static import PATH, case_of

GREEDY = """
def greedy(edges):
    taken = set()
    for u, v in edges:
        colour = min(c for c in range(2 * len(edges)) if not {(u, c), (v, c)} & taken)
        taken |= {(u, colour), (v, colour)}
        yield colour
"""


def subject(*words, campaign=False):
    parser = argparse.ArgumentParser()
    check.configure(parser)
    arguments = parser.parse_args(["file", *map(str, words)], argparse.Namespace(exhaustive=False))
    return chosen_subject(arguments, campaign)


def once(body):
    program = f"import sys; n, m, *ends = sys.stdin.read().split(); m = int(m); {body}"
    return "--impl-once", shlex.join([sys.executable, "-S", "-c", program])


@pytest.mark.parametrize(
    ("source", "takes"),
    [
        ("def mine(n, edges): return range(len(edges))", "edges"),
        (
            "def mine(x): return {(u, v): (u, v) for u in x.keys() for v in x[u] if u < v}",
            "adjacency",
        ),
        (
            "def mine(x: 'dict[int, set[int]]'): "
            "return [[(u, v)] for u in x for v in x[u] - {*range(u)}]",
            "adjacency",
        ),
        ("from edgecolour import edge_colouring as mine", "networkx"),
        ("from rustworkx import graph_misra_gries_edge_color as mine", "rustworkx"),
    ],
)
def test_the_input_is_told_without_an_adapter(bench, source, takes):
    bench.write(source)
    chosen = subject("--impl", "mine.py:mine", "--randomised")
    assert (chosen.interface.takes, chosen.terms.corners) == (takes, takes != "edges")
    result = run_case(case_of(PATH), chosen)
    assert (result.failure, result.checks["properness"].checked) == (None, 1)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ("def mine(graph): return graph.get_edgelist()", "", "cannot tell what mine takes"),
        ("def mine(adj: dict): return {u: [0] * len(adj[u]) for u in adj}", "", "more colours"),
        ("def mine(edges): return len(edges)", "", "it is of type int"),
        (
            "def mine(edges: list[tuple]): return dict.fromkeys(edges, 1)",
            "--multigraph",
            "parallel",
        ),
        ("from misra_gries import MisraGries as mine", "--no-corners", "is for static code"),
        ("from misra_gries import MisraGries as mine", "--graphs complete", "is for static code"),
    ],
)
def test_a_wrong_interface_is_a_usage_message(bench, source, options, words):
    bench.write(source)
    assert words in bench.refusal("fuzz", "--impl", "mine.py:mine", *options.split())


def test_a_guess_that_proves_wrong_later_is_no_finding(bench):
    bench.write("""
        def mine(x):
            edges = x.edges if len(x) > 5 else [(u, v) for u in x for v in x[u] if u < v]
            return {pair: pair for pair in edges}
    """)
    with pytest.raises(InputError, match="can colour as networkx"):
        run_case(case_of([(0, 5)]), subject("--impl", "mine.py:mine"))


@pytest.mark.parametrize(
    ("body", "rule"),
    [
        ("print(*[0, 0, 1, 2][:m] if m != 4 else range(4), sep='\\n', end='')", None),
        ("[print(ends[2 * k + 1], ends[2 * k], k) for k in reversed(range(m))]", None),
        ("print(*[0] * m, sep='\\n')", "clash"),
        ("print(*range(min(m, 2)), sep='\\n')", "malformed"),
        ("print(*range(m), sep='\\n'); sys.exit(m == 3)", "process"),
    ],
)
def test_a_program_reads_one_graph(bench, body, rule):
    failure = run_case(case_of(PATH), subject(*once(body))).failure
    assert (failure and failure.blames[0].violation.rule) == rule


def test_a_program_that_prints_something_else_is_refused(bench):
    assert "It must read 'n m'" in bench.refusal("fuzz", *once("print('colours:', m)"))


def test_slow_code_is_not_taken_for_hung_on_a_large_graph(bench):
    bench.write(f"""import time\n{GREEDY}
def slow(edges): time.sleep(9 * (len(edges) > 50)); return greedy(edges)
def hung(edges): time.sleep(9 * (len(edges) > 150)); return [k % 2 for k, _ in edges]
""")
    case = case_of([(vertex, vertex + 1) for vertex in range(160)])
    slow, hung = (
        run_case(case, subject("--impl", f"mine.py:{name}", "--time-limit", 0.3, campaign=True))
        for name in ("slow", "hung")
    )
    assert (slow.failure, slow.outside) == (None, TOO_SLOW)
    assert hung.failure.check == "budget"


def test_a_fair_failure_stays_fair_with_page(bench):
    bench.write(GREEDY)
    stream = bench.stream("+ a b, + d e, + c d, + b c, + e f, + f g, + g h, + h a")
    words = "--impl", "mine.py:greedy", "--promise", "D", "--first-colour", 0
    finding = bench.finding("check", stream, *words)
    assert "The promise can be kept" in finding["text"]
    page = Path(finding["page"]).read_text()
    assert re.findall("<figcaption>(.*?)<", page) == ["Your code", "A colouring within the promise"]
    replay = shlex.split(re.search("^edgecolour (check .*)", finding["text"], re.M)[1])
    assert bench.finding(*replay, "--no-shrink")["message"] == finding["message"]


@pytest.mark.parametrize("name", ["colour", "MisraGries"])
def test_an_impossible_promise_on_the_users_graph_is_said(bench, capfd, name):
    stream = bench.stream("+ 0 1, + 1 2, + 2 0")
    assert main(["check", stream, "--impl", f"misra_gries.py:{name}", "--promise", "D"]) == 2
    assert "The promise is impossible on this graph" in capfd.readouterr().out


def test_a_stream_must_be_of_the_family_that_a_class_is_held_to(bench):
    words = "--impl", "misra_gries.py:MisraGries", "--graphs", "bipartite"
    message = bench.refusal("check", bench.stream("+ 0 1, + 1 2, + 2 0"), *words)
    assert "after update 3 the graph is not bipartite" in message


def test_the_order_of_a_set_of_our_own_names_is_no_randomness(bench):
    bench.write("def mine(edges): return {pair: k for k, pair in enumerate(set(edges))}")
    star = case_of([(0, leaf) for leaf in range(1, 9)], vertices="named")
    assert not run_case(star, subject("--impl", "mine.py:mine", "--corners")).failure


def test_a_campaign_prefers_the_wrong_answer_that_comes_before_a_hang(bench):
    bench.write(
        "import time\ndef mine(edges): time.sleep(9 * (len(edges) > 4)); return [0] * len(edges)"
    )
    chosen = subject("--impl", "mine.py:mine", "--time-limit", 0.2, campaign=True)
    failure = run_case(case_of([(vertex, vertex + 1) for vertex in range(6)]), chosen).failure
    assert (failure.check, failure.position) == ("properness", 2)


@pytest.mark.parametrize(
    ("answer", "edges"),
    [
        ("[(c, 0, 0) for c in greedy(edges)]", [(0, 1), (1, 2), (0, 2)]),
        ("[(c == 0, c == 1, c) for c in greedy(edges)]", [(1, 0), (0, 2)]),
        ("[(1,) * c for c in greedy(edges)]", [(0, 1), (2, 3)]),
        ("{e: (1,) * c for e, c in zip(edges, greedy(edges))}", [(0, 1), (2, 3)]),
        ("[(*e, (c, 0)) for e, c in zip(edges, greedy(edges))][::-1]", PATH),
    ],
    ids=["matrix", "rows", "classes", "classes by colour", "real rows"],
)
def test_tuples_stay_colours_whatever_they_look_like(bench, answer, edges):
    bench.write(f"{GREEDY}\ndef mine(edges): return {answer}")
    chosen = subject("--impl", "mine.py:mine", "--promise", "2D-1", "--randomised")
    result = run_case(case_of(edges), chosen)
    assert result.failure is None
    assert result.checks["properness"].checked == 1


def test_a_list_of_neighbour_lists_is_a_list_and_has_no_gaps(bench):
    bench.write(
        "def mine(x: list[list[int]]): "
        "return [[(u, v)] for u, around in enumerate(x) for v in around if u < v]"
    )
    chosen = subject("--impl", "mine.py:mine", "--randomised")
    assert (chosen.interface.takes, chosen.terms.corners, chosen.graphs.names) == (
        "adjacency",
        True,
        False,
    )
    assert run_case(case_of([(0, 3), (3, 1)]), chosen).failure is None


@pytest.mark.parametrize(
    ("body", "check"),
    [
        ("seen += edges; return list(greedy(seen))", "properness"),
        ("assert not seen; seen += edges; return greedy(edges)", "crash"),
    ],
)
def test_randomised_code_must_be_right_on_a_later_call_too(bench, body, check):
    bench.write(f"{GREEDY}\ndef mine(edges, seen=[]): {body}")
    options = ("--impl", "mine.py:mine", "--promise", "2D-1", "--randomised")
    finding = bench.finding("check", bench.stream("+ 0 1, + 1 2"), *options)
    assert (finding["check"], finding["rule"], finding["updates"]) == (check, "later_call", 1)


def test_code_that_is_told_n_is_told_0_for_the_empty_graph(bench):
    bench.write(
        "def mine(x: dict, n):\n"
        "    assert list(x) == list(range(n))\n"
        "    return [[(u, v)] for u in x for v in x[u] if u < v]"
    )
    result = run_case(case_of([], n=1, vertices="used"), subject("--impl", "mine.py:mine"))
    assert (result.failure, result.checks["crash"].checked) == (None, 1)
