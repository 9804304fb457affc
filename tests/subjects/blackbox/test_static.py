"""Static code in this process: the graphs that it is given, and how its answers are read."""

from dataclasses import replace
from functools import partial
from itertools import chain, count

import networkx as nx
import numpy
import pytest
import rustworkx

from edgecolour.harness.campaign.one_case import Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.generators.whole_graphs.order import WHOLE_GRAPHS, turn_of
from edgecolour.harness.subject import run_case
from edgecolour.harness.totals import Totals
from edgecolour.maintainers.sensitivity.static_code import testers
from edgecolour.maintainers.sensitivity.static_code.faults import FAULTS, STYLES, Style
from edgecolour.model import Case, Settings, Update
from edgecolour.model.outside_code import BETTER
from edgecolour.subjects.blackbox.host.graph_inputs import KINDS, Question, present
from edgecolour.subjects.blackbox.judging.fairness import IMPOSSIBLE
from edgecolour.subjects.blackbox.judging.markers import suspicions
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.testing import assert_edge_colouring

PATH, TRIANGLE = [(0, 1), (3, 2), (1, 2)], [(0, 1), (1, 2), (2, 0)]


def greedy(edges):
    taken = set()
    for u, v in edges:
        colour = next(each for each in count() if not {(u, each), (v, each)} & taken)
        taken |= {(u, colour), (v, colour)}
        yield colour


def subject_of(function, promise="D+1", takes="edges", corners=False, **terms):
    subject = testers.subject_of(function, Style(function, (), takes, promise))
    return replace(subject, terms=replace(subject.terms, corners=corners, **terms))


def case_of(edges, n=None, **settings):
    n = n or max(chain.from_iterable(edges)) + 1
    updates = tuple(Update(True, u, v) for u, v in edges)
    return Case(Settings.of("colourer", "paper", n=n, max_degree=9, **settings), (), updates)


def outcome(answer, edges=PATH, promise="D+1", **terms):
    subject = subject_of(lambda graph: answer, promise, **terms)
    case = case_of(edges, multigraph=terms.get("multigraph", False))
    return run_case(case, replace(subject, reruns=False))


def rule(*given, **named):
    failure = outcome(*given, **named).failure
    return failure and failure.blames[0].violation.rule


def played(subject, cases, **chosen):
    recipe = Recipe(subject, subject.layers, chosen=chosen)
    planner = Planner(recipe, Memory())
    for _ in range(cases):
        planner.take(ran := run_plan(recipe, planner.memory.ahead[0], "", lambda step: None))
        yield ran


SHAPES = {
    "list": lambda colours: colours,
    "generator": iter,
    "floats": lambda colours: numpy.array(colours, float),
    "tuples as colours": lambda colours: [(colour, 9) for colour in colours],
    "by edge": lambda colours: dict(zip(PATH, colours, strict=True)),
    "by index": lambda colours: dict(enumerate(colours)),
    "triples": lambda colours: [(*pair, c) for pair, c in zip(PATH, colours, strict=True)],
    "array of rows": lambda colours: numpy.column_stack([PATH, colours]),
    "matrix": lambda c: [[9, c[0], 9, 9], [c[0], 9, c[2], 9], [9, c[2], 9, c[1]], [9, 9, c[1], 9]],
    "items": lambda colours: list(zip(PATH, colours, strict=True)),
    "classes": lambda colours: [
        {pair for pair, c in zip(PATH, colours, strict=True) if c == each} for each in range(3)
    ],
    "classes of indices": lambda colours: {
        str(each): [index for index, c in enumerate(colours) if c == each] for each in colours
    },
    "nested": lambda colours: {u: {v: c} for (u, v), c in zip(PATH, colours, strict=True)},
}


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_each_shape_of_answer_passes_if_right_and_fails_if_wrong(shape):
    assert rule(shape([0, 0, 1]), promise="D") is None
    assert rule(shape([0, 1, 1])) == "clash"
    assert rule(shape([0, 1, 2]), promise="D") == "count"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ([0, 0], "malformed"),
        (None, "malformed"),
        ({0: 0, 1: 0, 2: 1, 3: 2}, "malformed"),
        ([0, 0, None], "uncoloured"),
        (numpy.array([0, 0, numpy.nan]), "uncoloured"),
        ([[(0, 1), (2, 3)]], "uncoloured"),
        ([[(0, 1), (2, 3)], [(1, 2)], [(1, 0)]], "two_colours"),
        ([[(0, 1), (2, 3)], [(1, 2), (0, 3)]], "stray"),
    ],
)
def test_an_incomplete_answer_never_passes(answer, expected):
    assert rule(answer) == expected


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ([0, 1, 2], None),
        ({(0, 1, 0): 0, (1, 0, 0): 0, (0, 1, 1): 1, (1, 2, 0): 2}, None),
        ({(0, 1): [0, 1], (1, 2): [2]}, None),
        ([0, 0, 1], "parallel"),
        ([[(0, 1)], [(1, 2)]], "parallel"),
        ([0, 1, 1], "clash"),
        ({(0, 1): 0, (1, 2): 2}, "malformed"),
    ],
)
def test_parallel_edges_are_edges_of_their_own(answer, expected):
    assert rule(answer, [(0, 1), (1, 0), (1, 2)], "D+M", multigraph=True) == expected


@pytest.mark.parametrize(("text", "colours"), [("D+M", 7), ("3D/2", 7), ("3/2D", 8), ("D+M+1", 8)])
def test_the_promises_of_multigraphs(text, colours):
    promise = Promise.parse(text)
    assert promise.colours(5, 0, multiplicity=2) == colours
    assert Promise.parse(str(promise)) == promise


@pytest.mark.parametrize("takes", KINDS)
def test_a_report_shows_the_very_graph_that_was_given(takes):
    question = Question([0, 2, 3, 5], [(3, 0), (0, 2)], takes, {}, named=True)
    scope = {"networkx": nx, "rustworkx": rustworkx}
    exec("\n".join(question.source()), scope)
    look = {
        "networkx": nx.to_dict_of_lists,
        "rustworkx": lambda graph: ([*graph.node_indices()], graph.nodes(), [*graph.edge_list()]),
    }.get(takes, repr)
    assert look(scope.get("graph", scope.get(takes))) == look(present(question).graph)


def test_a_marker_is_pointed_out_and_first_colour_exposes_it():
    def notes(*answers):
        totals = Totals()
        for answer in answers:
            totals.add(outcome(answer))
        return list(suspicions(totals.values_seen))

    assert not notes([1, 1, 2], [1, 2, 3])
    assert "the values 0, 1, 2, 3" in notes([1, 1, 0], [1, 2, 3])[0]
    assert "2^64−1" in notes(numpy.array([1, 1, 2**64 - 1], numpy.uint64))[0]
    assert rule([1, 2, 3], first_colour=1) is None
    for marker in (0, -1, 4, "2"):
        assert rule([1, 1, marker], first_colour=1) == "range"


def test_a_palette_finding_shows_a_better_colouring_or_is_none():
    witness = outcome([0, 1, 2], promise="D").failure.blames[0].violation.witness
    assert_edge_colouring(PATH, dict(zip(PATH, witness[BETTER], strict=True)), "D")
    for answer in ([0, 1, 2], [0, 1, 1], None):
        result = outcome(answer, TRIANGLE, "D")
        assert (result.failure, result.outside) == (None, IMPOSSIBLE)
        assert not result.checks["properness"].checked


@pytest.mark.parametrize("family", ["any", "bipartite", "connected", "complete"])
@pytest.mark.parametrize("corners", [False, True])
def test_a_campaign_gives_only_what_was_promised(family, corners):
    seen = []

    def colourer(graph):
        seen.append(graph)
        return list(greedy(graph.edges()))

    limits = {"max_degree": 3, "n": 9} if corners and family != "any" else {}
    subject = subject_of(colourer, "2D-1", "networkx", corners, graphs=family)
    assert not any(
        ran.result.failure or ran.result.outside for ran in played(subject, 24, **limits)
    )
    fits = {
        "any": lambda graph: True,
        "bipartite": nx.is_bipartite,
        "connected": nx.is_connected,
        "complete": lambda graph: len(graph) and not nx.complement(graph).edges,
    }[family]
    assert all(map(fits, seen))
    assert not limits or all(len(each) <= 9 for each in seen)
    # One call for each graph, and three for the one rerun.
    assert len(seen) == 24 + 3
    usual = [list(g) == list(range(len(g))) and g.edges and not [*nx.isolates(g)] for g in seen]
    assert all(usual) != corners


def test_the_order_has_every_generator_and_skips_no_small_graph():
    turns = [turn_of(number) for number in range(4000)]
    assert {name for name, _ in turns[:40]} == WHOLE_GRAPHS.keys()
    atlas = [turn for name, turn in turns if name == "graph-atlas"]
    assert atlas == list(range(len(atlas)))
    assert len(atlas) > 1043


def test_shrinking_is_offered_only_fair_graphs():
    plain = subject_of(greedy)
    assert plain.fitted(case_of([(4, 2)])) == case_of([(1, 0)])
    assert plain.fitted(case_of([], n=2)) is None
    assert subject_of(greedy, corners=True).fitted(case_of([(4, 2)])) == case_of([(4, 2)])
    for family, edges in (("bipartite", TRIANGLE), ("connected", PATH[:2]), ("complete", PATH)):
        assert subject_of(greedy, graphs=family).fitted(case_of(edges)) is None


def test_state_that_outlives_a_call_is_found():
    calls = count()
    subject = subject_of(lambda edges: [(next(calls) > 5, colour) for colour in greedy(edges)])
    assert run_case(case_of(PATH), subject).failure.blames[0].violation.rule == "second_start"


@pytest.mark.parametrize("style", STYLES, ids=lambda style: style.function.__name__)
def test_each_style_passes_without_its_faults(style):
    assert testers.campaign(testers.subject_of(style.function, style), 0, 25) is None


@pytest.mark.parametrize("name", [name for name in FAULTS if not FAULTS[name].held_out])
def test_each_tuned_fault_is_found(name):
    style = FAULTS[name]
    assert testers.campaign(testers.subject_of(partial(style.function, fault=name), style), 0, 150)
