"""§6.2 and §6.3: the skeleton, and the sets that the marking scheme keeps."""

from dataclasses import replace
from itertools import combinations

import networkx
import pytest

from edgecolour.model import Case, Settings, Update
from edgecolour.reference import build
from edgecolour.reference.colouring import PathName
from edgecolour.reference.recorder import Recorder
from tests.reference.planting import churn, planted_colouring
from tests.reference.replaying import WITNESSES, apply


def arcs_by_definition(colouring, ell):
    """def:skeleton, from the components of each two-coloured subgraph."""
    coloured = {key: colour for key, colour in colouring.colours().items() if colour}
    arcs = {*coloured, *((v, u) for u, v in coloured)}
    for colours in combinations(range(1, colouring.palette + 1), 2):
        graph = networkx.Graph([key for key, colour in coloured.items() if colour in colours])
        for component in networkx.connected_components(graph):
            ends = sorted(vertex for vertex in component if graph.degree(vertex) == 1)
            for end in ends:
                name = PathName(colours, *ends)
                near = networkx.single_source_shortest_path_length(graph, end, ell - 1)
                arcs |= {(end, name), *((name, vertex) for vertex in near)}
    return arcs


class Watcher(Recorder):
    """Checks lma:skeletonCorrect and lma:markCorrectly inside each operation."""

    def __init__(self):
        super().__init__()
        self.tight = set()

    def after_skeleton_update(self, skeleton, call, edge):
        assert skeleton.arcs() == arcs_by_definition(skeleton.colouring, skeleton.step_length)

    def after_marking(self, sets, call, edge, marks, frontiers):
        assert frontiers[0] >= sets.colouring.two_hops(edge)
        for level, entrance in sets.outdated():
            assert marks[entrance] <= level
            self.tight.add(marks[entrance])


def assert_modes_agree(case, recorder=None):
    marked = build(replace(case.settings, marking=True), case.planted, recorder)
    defined = build(replace(case.settings, marking=False), case.planted)
    outcomes = []
    for update in case.updates:
        outcomes.append(apply(marked, update))
        assert outcomes[-1] == apply(defined, update)
        assert marked.audit() == defined.audit() == []
    assert marked.snapshot() == defined.snapshot()
    return outcomes


def churned(seed, n, max_degree, length, **settings):
    planted = planted_colouring(seed, n, max_degree)
    return Case(
        Settings.of("colourer", "scaled", n=n, max_degree=max_degree, **settings),
        tuple(planted),
        tuple(churn(seed, n, max_degree, length, planted)),
    )


def test_every_set_that_changes_is_marked_low_enough():
    watcher = Watcher()
    assert_modes_agree(churned(1, 12, 3, 25, ell=3, a=2, steps=3), watcher)
    deep = WITNESSES["chain.steps.4"]
    deep = replace(deep, settings=replace(deep.settings, steps=3))
    for u, v, _ in deep.planted:
        there_and_back = (Update(False, u, v), Update(True, u, v))
        assert_modes_agree(replace(deep, updates=there_and_back), watcher)
    # Marks of every level were needed, so none of them is idle.
    assert watcher.tight == {1, 2, 3}
    assert watcher.probes["marking.cycle"] > 0


@pytest.mark.parametrize(
    "name", [name for name in sorted(WITNESSES) if WITNESSES[name].settings.layer == "colourer"]
)
def test_the_modes_agree_on_each_witness(name):
    assert_modes_agree(WITNESSES[name])


def test_the_modes_agree_under_churn():
    outcomes = assert_modes_agree(churned(83, 40, 3, 100, ell=3, a=2, steps=3))
    chains = [operation.chain for outcome in outcomes for operation in outcome.operations]
    assert any(len(chain.steps) > 1 for chain in chains if chain)


def test_the_modes_agree_in_the_leaves_of_a_hierarchy():
    settings = Settings.of("hierarchy", "scaled", n=9, max_degree=6, threshold=6, slack="3/4")
    outcomes = assert_modes_agree(Case(settings, updates=tuple(churn(1, 9, 6, 40))))
    assert {len(outcome.operations) for outcome in outcomes} >= {2}


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda marked: marked.stored[2].popitem(), "are out of date"),
        (lambda marked: marked.skeleton.paths.popitem(), "the skeleton has None"),
        (lambda marked: marked.skeleton.passing.popitem(), "lacks the edge"),
        (lambda marked: marked.skeleton.neighbours[0].add(99), "stray edge"),
    ],
)
def test_damage_shows_in_the_audit_and_in_the_state(damage, complaint):
    case = WITNESSES["chain.steps.2"]
    engine = build(replace(case.settings, marking=True), case.planted)
    sound = engine.state()
    damage(engine.part.marked)
    assert complaint in engine.audit()[0]
    assert engine.state() != sound


def test_an_edge_that_only_the_wide_spacing_notices_is_marked_for():
    case = WITNESSES["sets.offends.path_near_first_span"]
    steps = set()
    for u, v, _ in case.planted:
        updates = (Update(False, u, v), *case.updates)
        last = assert_modes_agree(replace(case, updates=updates))[-1]
        steps.add(len(last.operations[0].chain.steps))
    # The case is minimal, so some deletion ends the offence and leaves a three-step chain.
    assert 3 in steps
