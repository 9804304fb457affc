"""What the hidden copies of the scheduler cost, in counts of work on the uncompiled source."""

from collections import Counter
from importlib import import_module
from itertools import combinations

import pytest

from edgecolour import DynamicEdgeColouring
from edgecolour.subjects.mutants.loader import load_fast_source, load_library
from tests.library.histories import digest, perform, stairs

Uncompiled = load_library(None, True).DynamicEdgeColouring


def source(module):
    return import_module(f"{load_fast_source(None).__name__}.{module}")


@pytest.fixture
def work(monkeypatch):
    """Counts the cells that whole-row operations touch, and the pairs that a spill moves."""
    counts = Counter()

    def counting(kind, name, cost):
        method = getattr(kind, name)

        def counted(self, *arguments):
            counts[name] += cost(self, *arguments)
            return method(self, *arguments)

        monkeypatch.setattr(kind, name, counted)

    for name in ("clone", "find", "list_edges"):
        counting(source("rows").Rows, name, lambda rows, row, *_: rows.extent(row))
    counting(
        source("wide_table").WideTable,
        "spill",
        lambda table, row, colour, _: table.spill_end(row) - table.seek(row, colour),
    )
    counting(source("copies").Copies, "isolate", lambda *_: 1)
    return counts


def test_a_graph_that_only_grows_evicts_nothing_until_it_is_saved(work):
    g = Uncompiled()
    g.extend([(100, 101), (102, 103), (104, 105), (106, 107), *combinations(range(12), 2)])
    assert not work["isolate"]
    g.copy()
    assert work["isolate"]


def test_the_copies_fall_behind_again_once_the_graph_has_doubled(work):
    g = Uncompiled()
    g.extend((0, leaf) for leaf in range(1, 11))
    g = g.copy()
    g.extend((-2 * index, 1 - 2 * index) for index in range(1, 11))
    work.clear()
    g.extend((0, leaf) for leaf in range(11, 60))
    assert not work["isolate"]


def test_the_log_stays_in_proportion_to_the_graph():
    g = Uncompiled()
    g.extend((0, leaf) for leaf in range(1, 21))
    lengths = []
    for _ in range(100):
        g.insert("a", "b")
        g.delete("a", "b")
        lengths.append(g._graph.layer.log.size // 2)
    assert 40 < max(lengths) <= 4 * 22
    assert lengths[-1] == 0


@pytest.mark.parametrize("history", ["none", "an old edge went", "a larger hub"])
@pytest.mark.parametrize("degree", [114, 410])
def test_an_edge_that_comes_and_goes_at_a_threshold_touches_few_cells(work, history, degree):
    g = Uncompiled()
    g.extend((0, leaf) for leaf in range(1, degree + 1))
    if history == "an old edge went":
        g.insert(0, "late")
        g.delete(0, 1)
    elif history == "a larger hub":
        g.extend(("hub", -leaf) for leaf in range(1, degree * 5 // 4))
    layer = g._graph.layer
    assert layer.admitting.data[degree] < layer.admitting.data[degree + 1]
    layer.catch_up()
    work.clear()
    for _ in range(100):
        g.insert(0, "guest")
        g.delete(0, "guest")
    assert work.total() < 100 * 100


@pytest.mark.parametrize("options", [{}, {"max_degree": 400}], ids=str)
def test_loading_hubs_whose_colours_run_in_opposite_orders_moves_little(work, monkeypatch, options):
    monkeypatch.setattr(source("layer"), "LARGE_COLOUR", 16)
    g = Uncompiled(**options)
    g.extend([*(("a", leaf) for leaf in range(400)), *(("b", 399 - leaf) for leaf in range(400))])
    state = g.__getstate__()
    work.clear()
    twin = object.__new__(Uncompiled)
    twin.__setstate__(state)
    assert work["spill"] < 2 * len(g)
    assert twin.__getstate__() == state


def test_large_colours_survive_a_copy():
    g = DynamicEdgeColouring(max_degree=1100)
    g.extend((0, leaf) for leaf in range(1, 1101))
    assert g.copy().colouring() == g.colouring()


def assert_differences_are_exact(copies):
    names = source("copies")

    def cells(row):
        edges = names.Ints()
        copies.rows.list_edges(row, 0, edges)
        listed = edges.head(edges.size)
        return dict(zip(listed[2::3], listed[1::3], strict=True))

    differing = set()
    for vertex in range(1, copies.size):
        place = copies.place(vertex)
        count = copies.cells.data[place]
        assert bool(copies.only_row(vertex)) == (count == 1 and place != names.NO_LIST)
        for version in range(place + 4, place + 2 * count + 2, 2):
            earlier, position, row = copies.cells.data[version - 1 : version + 2]
            wanted = len({colour for colour, _ in cells(earlier).items() ^ cells(row).items()})
            assert copies.links.data[names.LINK * row + names.DIFFERENCES] == wanted
            assert wanted or copies.rows.count(row) >= names.EDGES_PER_SPARING
            differing |= {(position, vertex)} if wanted else set()
    listed = {
        (position, vertex)
        for position in range(1, copies.starting.size)
        for vertex in copies.differing(position - 1, position)
    }
    assert listed == differing


def test_the_counts_of_differences_are_those_of_the_rows(monkeypatch):
    monkeypatch.setattr(source("copies"), "EDGES_PER_SPARING", 2)
    g, plain = Uncompiled(), DynamicEdgeColouring()
    for update in stairs(8, 135, 25):
        assert perform(g, *update) == perform(plain, *update)
        assert_differences_are_exact(g._graph.layer.copies)


def test_ranks_that_run_out_while_the_copies_are_behind_change_no_colour():
    updates = list(stairs(9, 135, 200))
    plain = DynamicEdgeColouring(forget_isolated=True)
    plain.insert("a", "b")
    late = object.__new__(DynamicEdgeColouring)
    late.__setstate__(plain.__getstate__() | {"ranks": [2**31 - 101, 2**31 - 100]})
    assert digest(late, updates) == digest(plain, updates)
    assert max(late.__getstate__()["ranks"]) < 1000
    assert late.__getstate__()["colourings"] == plain.__getstate__()["colourings"]


def test_a_save_that_is_stopped_changes_nothing(monkeypatch):
    updates = list(stairs(10, 135, 40))
    g, plain = Uncompiled(), DynamicEdgeColouring()
    assert digest(g, updates[:-40]) == digest(plain, updates[:-40])
    with monkeypatch.context() as patched:
        patched.setattr(source("copies").Copies, "isolate", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            g.copy()
    assert digest(g, updates[-40:]) == digest(plain, updates[-40:])
