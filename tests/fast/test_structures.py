"""Each structure against a naive model. Compiled, their methods are hidden from Python."""

import itertools
import math
import random

import pytest

from edgecolour.fast import COMPILED
from edgecolour.fast.counts import Counts
from edgecolour.fast.differences import Differences
from edgecolour.fast.forest import Forest
from edgecolour.fast.maps import IntMap
from edgecolour.fast.narrow_table import NarrowTable
from edgecolour.fast.paths import PathTrees
from edgecolour.fast.vectors import Ints
from edgecolour.fast.wide_table import WideTable

pytestmark = pytest.mark.skipif(COMPILED, reason="test_builds.py runs these uncompiled")


@pytest.mark.parametrize("colliding", [False, True])
def test_the_map_behaves_as_a_dict_in_logarithmic_time_whatever_collides(colliding, monkeypatch):
    if colliding:
        monkeypatch.setattr(IntMap, "bucket", lambda self, high, low: 0)
    rng, work, model = random.Random(0), Counts(), {}
    table = IntMap(work)
    # Vertices, the edges of a star and other edges, all on vertices of 10 bits.
    keys = [u << 31 | v for u in (0, 1, 700) for v in range(800, 1000)]
    keys += [rng.randrange(2**10) << 31 | 1023 for _ in range(200)]
    for value in range(1, 4000):
        key, before = rng.choice(keys), work.lookups
        if key not in model:
            table.put(key, value)
            model[key] = value
        elif rng.random() < 0.4:
            table.remove(key)
            del model[key]
        assert work.lookups - before <= 2 * 10 + 1
        key = rng.choice(keys)
        assert table.get(key) == model.get(key, 0)
    assert len(model) > 400


def test_the_heaps_give_the_greatest_difference_in_logarithmic_time():
    rng, work, ends, leaves = random.Random(0), Counts(), Ints(), 200
    differences, model = Differences(2, ends, work), {}
    ranks = rng.sample(range(1000), leaves + 1)
    ends.grow(2 * leaves + 2)
    for edge in range(1, leaves + 1):
        ends.data[2 * edge], ends.data[2 * edge + 1] = 1, edge + 1
        differences.add(edge, 0, ranks[edge])
    for step in range(3000):
        edge, before = rng.randint(1, leaves), work.heap_entries
        model[edge] = rng.randint(-3, 12) if step < 2000 else 0
        differences.put(edge, 1, model[edge])
        assert work.heap_entries - before <= 2 * math.log2(leaves) + 2
        best = max(model, key=lambda edge: (model[edge], -ranks[edge]))
        assert differences.greatest(3) == (2 * best if model[best] > 0 else 0)
        assert differences.greatest(2 * edge + 3) == (2 * edge + 1 if model[edge] > 0 else 0)
        assert differences.greatest(2) == 0


def test_a_vector_refuses_to_outgrow_its_indices():
    with pytest.raises(MemoryError, match="too large"):
        Ints().grow(2**31)


@pytest.mark.parametrize(
    ("layout", "palette"), [(NarrowTable, 5), (NarrowTable, 31), (WideTable, 62), (WideTable, 400)]
)
def test_a_table_behaves_as_a_dict_of_dicts(layout, palette):
    rng, table = random.Random(0), layout(palette)
    model = {vertex: {} for vertex in range(1, 150)}
    for _ in range(1500):
        u, v = rng.randint(1, 3), rng.randint(4, rng.choice([12, 149]))
        present = [colour for colour, far in model[u].items() if far == v]
        assert [table.colour_of(u, v)] == [table.colour_of(v, u)] == (present or [0])
        table.reserve(u)
        table.reserve(v)
        free = [c for c in range(1, palette + 1) if c not in model[u] and c not in model[v]]
        assert table.common_free(u, v) == (free or [0])[0]
        if present and rng.random() < 0.3:
            table.erase(u, v, present[0])
            del model[u][present[0]], model[v][present[0]]
        elif free and not present:
            colour = free[0] if rng.random() < 0.8 else rng.choice(free)
            table.paint(u, v, colour)
            model[u][colour], model[v][colour] = v, u
        for vertex in u, v:
            after, edges = rng.randint(0, palette), Ints()
            later = (c for c in range(after + 1, palette + 1) if c not in model[vertex])
            assert table.next_free(vertex, after) == next(later, 0)
            assert table.neighbour(vertex, after or 1) == model[vertex].get(after or 1, 0)
            assert table.degree(vertex) == len(model[vertex])
            table.list_edges(vertex, 2, edges)
            cells = edges.head(edges.size)
            listed = dict(zip(cells[2::3], cells[1::3], strict=True))
            assert listed == {colour: far for colour, far in model[vertex].items() if far > 2}


def balanced_sequence(forest, tree):
    if not tree:
        return []
    sides = [forest.child(tree, side) for side in (0, 1)]
    low, high = sorted(forest.height.data[side] for side in sides)
    assert high - low <= 1
    assert forest.height.data[tree] == high + 1
    assert all(forest.parent.data[side] == tree for side in sides if side)
    return [*balanced_sequence(forest, sides[0]), tree, *balanced_sequence(forest, sides[1])]


def test_the_forest_keeps_order_and_balance():
    rng, forest = random.Random(0), Forest(Counts())
    tree, model = 0, []
    for _ in range(400):
        model.append(forest.create())
        tree = forest.join(tree, model[-1], 0)
        place = rng.randrange(len(model))
        forest.split(model[place])
        forest.reverse(forest.before)
        tree = forest.join(forest.after, model[place], forest.before)
        model = model[place + 1 :] + model[place::-1]
        if len(model) % 7 == 0:
            assert balanced_sequence(forest, tree) == model
    assert forest.height.data[tree] <= 1.45 * math.log2(len(model) + 2)


def walked(table, vertex, first, second):
    """Return the vertices from this one to the end of its path, or once round its cycle."""
    vertices = [vertex]
    while (far := table.neighbour(vertices[-1], first)) not in (0, vertex):
        vertices.append(far)
        first, second = second, first
    return vertices


def check_component(trees, vertex, first, second):
    """Assert that one tree holds the component's nodes in order, with lawful runs between."""
    table, forest, gap = trees.table, trees.forest, trees.gap
    end = walked(table, vertex, first, second)[-1]
    vertices = max(walked(table, end, first, second), walked(table, end, second, first), key=len)
    cycle = bool(table.neighbour(end, first) and table.neighbour(end, second))
    nodes = [trees.node(each, first, second) for each in vertices]
    runs = [len(run) for run in "".join(".x"[bool(node)] for node in nodes).split("x")]
    nodes = [node for node in nodes if node]
    if not nodes:
        assert len(vertices) <= max(1, 2 * gap)
        return "bare"
    if cycle:
        runs[0] += runs.pop()
    assert all(gap <= run <= 2 * gap for run in runs)
    root = forest.expose(nodes[0])
    held = balanced_sequence(forest, root)
    assert trees.closed.data[root] == cycle
    turn = nodes.index(held[0]) if cycle else 0
    ahead = nodes[turn:] + nodes[:turn]
    assert held in (ahead, ahead[:1] + ahead[:0:-1] if cycle else ahead[::-1])
    return "cycle" if cycle else "path"


@pytest.mark.parametrize("gap", [0, 1, 3])
def test_the_path_trees_follow_links_and_cuts(gap):
    rng, table, n = random.Random(0), NarrowTable(3), 60
    trees, seen = PathTrees(table, gap, Counts()), set()
    trees.make_room(n)
    room = trees.vertices.capacity
    table.reserve(n)
    for _ in range(700):
        colour = rng.randint(1, 3)
        spare = [vertex for vertex in range(1, n + 1) if not table.neighbour(vertex, colour)]
        if len(spare) < rng.choice([2, 4, 6]):
            u = rng.choice([vertex for vertex in range(1, n + 1) if vertex not in spare])
            v = table.neighbour(u, colour)
            trees.erase(u, v, colour)
        else:
            u, v = rng.sample(spare, 2)
            if not table.colour_of(u, v):
                trees.paint(u, v, colour)
        for vertex, other in itertools.product((u, v), {1, 2, 3} - {colour}):
            seen.add(check_component(trees, vertex, colour, other))
            if not table.neighbour(vertex, colour):
                expected = walked(table, vertex, other, colour)[-1]
                assert trees.far_end(vertex, other, colour) == expected
    assert seen >= {"path", "cycle"}
    assert trees.vertices.capacity == room
