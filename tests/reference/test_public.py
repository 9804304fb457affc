"""The public procedures: their examples run, and each refuses a broken precondition by name."""

import doctest
from xml.etree import ElementTree

import networkx as nx
import pytest

from edgecolour import reference, workbench
from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import InputError
from edgecolour.reference import (
    Colouring,
    Hierarchy,
    PreconditionError,
    Splitter,
    augmenting_processes,
    build,
    chain_of_process,
    choose_colour,
    extension_points,
    first_fan,
    is_blocked,
    second_fan,
    shift_chain,
    vizing_chain,
)
from edgecolour.workbench import from_networkx, to_networkx

EDGES = {(0, 1): 0, (1, 2): 1, (2, 3): 2, (0, 4): 1}
PUBLIC = [(module, name) for module in (reference, workbench) for name in module.__all__]


@pytest.mark.parametrize(("module", "name"), PUBLIC, ids=[name for _, name in PUBLIC])
def test_each_public_name_has_an_example_that_runs(module, name):
    if name != "PreconditionError":
        tests = doctest.DocTestFinder(recurse=False).find(getattr(module, name))
        failed, attempted = doctest.DocTestRunner().run(*tests)
        assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda c: c.add(5, 5), "is a loop"),
        (lambda c: c.add(2, 1), "already in the graph"),
        (lambda c: c.colour(7, 8, 1), "7-8 is not in the graph"),
        (lambda c: c.colour(1, 2, 3), "colour needs an uncoloured edge"),
        (lambda c: c.colour(0, 1, 1), "not available at both ends"),
        (lambda c: c.colour(0, 1, 4), "not a colour from 1 to 3"),
        (lambda c: c.uncolour(0, 1), "already uncoloured"),
        (lambda c: c.remove(1, 2), "remove needs an uncoloured edge"),
        (lambda c: c.maximal_path(2, (1, 2)), "has both colours"),
        (lambda c: Colouring(0), "number of colours"),
        (lambda c: first_fan(c, 1, 2), "lma:fan1 needs an uncoloured edge"),
        (
            lambda c: first_fan(Colouring(2, EDGES | {(1, 5): 2}), 0, 1),
            "more colours than the maximum degree",
        ),
        (lambda c: second_fan(c, 1, 2, 3), "lma:fan2 needs an uncoloured edge"),
        (lambda c: second_fan(c, 0, 1, 1), "to be available at 1"),
        (lambda c: vizing_chain(c, 0, 1, -1), "cannot be cut"),
        (lambda c: shift_chain(c, []), "not shiftable"),
        (lambda c: shift_chain(c, [(0, 1), (1, 2), (2, 3)]), "not shiftable"),
        (lambda c: augmenting_processes(c, 1, 2, ell=3, a=2, steps=2), "uncoloured edge"),
        (lambda c: chain_of_process(c, 1, ()), "lma:processToChain needs"),
        (lambda c: extension_points(c, 0, c.maximal_path(1, (1, 2)), 2), "more than ℓ = 2"),
        (lambda c: is_blocked((), [1], 2), "one level for each"),
        (lambda c: choose_colour(Splitter(2, 2), 0, 1), "not in the graph"),
    ],
)
def test_a_broken_precondition_is_named_and_changes_nothing(call, words):
    colouring = Colouring(3, EDGES)
    with pytest.raises(PreconditionError, match=words):
        call(colouring)
    assert colouring.colours() == EDGES


@pytest.mark.parametrize("make", [lambda: Splitter(1, 2), lambda: Hierarchy(5, 1)])
def test_a_splitter_and_a_hierarchy_refuse_an_illegal_update(make):
    graph = make()
    graph.insert(0, 1)
    for call, ends, words in (
        (graph.insert, (2, 2), "loop"),
        (graph.insert, (1, 0), "already"),
        (graph.insert, (2, 1), "vertex 1 past max_degree"),
        (graph.delete, (0, 2), "not in the graph"),
        (graph.colour_of, (0, 2), "not in the graph"),
    ):
        with pytest.raises(PreconditionError, match=words):
            call(*ends)
    graph.delete(1, 0)
    assert graph.colours() == {}


def test_a_constant_out_of_range_is_refused():
    with pytest.raises(InputError, match="t must be"):
        Splitter(4, 1)
    with pytest.raises(InputError, match="ell must be"):
        augmenting_processes(Colouring(3, EDGES), 0, 1, ell=0, a=2, steps=2)


def test_an_insertion_by_hand_gives_the_colourers_colours():
    case = parse_case(corpus_texts()["probes/chain.wide.steps.3.case"])
    given, ((_, u, v),) = case.settings, case.updates
    colouring = Colouring(given.max_degree + 1, {(x, y): k for x, y, k in case.planted})
    colouring.add(u, v)
    process, *_ = augmenting_processes(colouring, u, v, ell=given.ell, a=given.a, steps=given.steps)
    with pytest.raises(PreconditionError, match="semi-consistent"):
        chain_of_process(colouring, v, (process[0], process[2]))
    chain = chain_of_process(colouring, v, process)
    shift_chain(colouring, chain)
    colouring.colour(*chain[-1], colouring.smallest_common(*chain[-1]))
    engine = build(given, case.planted)
    engine.insert(u, v)
    assert colouring.colours() == engine.snapshot().colours


def test_a_colouring_goes_to_networkx_and_back():
    graph = to_networkx(Colouring(3, EDGES), "color")
    assert from_networkx(graph, attribute="color").colours() == EDGES
    assert from_networkx(nx.petersen_graph()).palette == 4


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (nx.DiGraph([(0, 1)]), "simple graphs"),
        (nx.Graph([(0, "a")]), "cannot be sorted"),
        (nx.Graph([(0, 1, {"colour": "red"})]), "not a colour"),
        (nx.Graph([(0, 1, {"colour": 0})]), "not a colour"),
        (nx.Graph([(0, 1, {"colour": 1}), (1, 2, {"colour": 1})]), "not available"),
    ],
)
def test_a_graph_that_is_no_colouring_is_refused(graph, words):
    with pytest.raises(PreconditionError, match=words):
        from_networkx(graph)


def test_a_colouring_draws_itself_with_its_names_as_text():
    picture = ElementTree.fromstring(Colouring(3, {("<b>", "c"): 3, ("c", "d"): 0})._repr_svg_())
    assert sorted(each.text for each in picture.findall(".//{*}text")) == ["3", "<b>", "c", "d"]
    dashes = [each.get("stroke-dasharray") for each in picture.findall("{*}path")]
    assert list(map(bool, dashes)) == [False, True]
    assert ElementTree.fromstring(Colouring(1)._repr_svg_()).findall("{*}path") == []
