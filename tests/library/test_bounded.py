"""Memory stays in proportion to the graph, and no failure leaves a wrong colouring in use."""

import itertools
import pickle
import sys
import tracemalloc
import weakref
from array import array

import numpy
import pytest

from edgecolour import (
    BrokenColouringError,
    DuplicateEdgeError,
    DynamicEdgeColouring,
    InputError,
    SettingsError,
    UpdateError,
)
from edgecolour.fast import COMPILED
from tests.library.histories import digest, perform, waves

WORST_CASE = {"max_degree": 4, "worst_case": True, "n": 200}


@pytest.fixture
def held():
    """A function that gives the bytes held now, and the most since it was last called."""

    def measure():
        sizes = tracemalloc.get_traced_memory()
        tracemalloc.reset_peak()
        return sizes

    DynamicEdgeColouring().insert(0, 1)
    tracemalloc.start()
    yield measure
    tracemalloc.stop()


def test_the_copies_share_the_edges_that_they_agree_on(held):
    g = DynamicEdgeColouring(eps=0.01)
    g.extend((2 * index, 2 * index + 1) for index in range(1000))
    g.extend(("hub", -leaf) for leaf in range(1, 41))
    for leaf in range(1, 41):
        g.delete("hub", -leaf)
    assert held()[1] < 600 * 1040


def slide(g, start, stop, name=str):
    """Keep a window of 20 edges on a path of ever-new names."""
    for index in range(start, stop):
        g.insert(name(index), name(index + 1))
        if index >= 20:
            g.delete(name(index - 20), name(index - 19))


@pytest.mark.parametrize("options", [{}, {"max_degree": 4}])
def test_a_departed_vertex_costs_little(options, held):
    g = DynamicEdgeColouring(**options)
    slide(g, 0, 100)
    before = held()[0]
    slide(g, 100, 1500)
    assert held()[0] - before < 200 * 1400


@pytest.mark.parametrize("options", [{}, {"max_degree": 40}, WORST_CASE])
@pytest.mark.parametrize("name", [str, lambda index: index + 2000])
def test_memory_is_flat_when_isolated_vertices_are_forgotten(options, name, held):
    g = DynamicEdgeColouring(**options, forget_isolated=True)
    slide(g, 0, 100, name)
    before = held()[0]
    slide(g, 100, 700, name)
    assert held()[0] - before < 600


@pytest.mark.parametrize("options", [{"eps": 0.5}, {"eps": 0.1}, WORST_CASE])
@pytest.mark.parametrize("name", [str, int, lambda vertex: vertex * 40, lambda vertex: -vertex])
def test_a_forgotten_vertex_returns_as_a_new_one(options, name):
    g = DynamicEdgeColouring(**options, forget_isolated=True)
    plain = DynamicEdgeColouring(**{key: options[key] for key in list(options)[:1]})
    lives = [0] * 40
    for step, (insert, u, v) in enumerate(waves(7, 400, 40, options.get("max_degree", 9))):
        if step % 40 == 0:
            state = g.__getstate__()
            # As if two billion vertices had come and gone.
            shift = 2**31 - 3 - max(state["ranks"], default=0)
            g.__setstate__(state | {"ranks": [rank + shift for rank in state["ranks"]]})
        expected = perform(plain, insert, (name(u), lives[u]), (name(v), lives[v]))
        changed = perform(g, insert, name(u), name(v))
        assert {pair: g.colour(*pair) for pair in changed} == {
            (x[0], y[0]): plain.colour(x, y) for x, y in expected
        }
        for end in u, v:
            lives[end] += not g.degree(name(end))
    assert sum(lives) > 40
    assert g.colouring() == {(x[0], y[0]): colour for (x, y), colour in plain.colouring().items()}


def test_a_forgotten_vertex_is_let_go():
    g, vertex = DynamicEdgeColouring(forget_isolated=True), frozenset("v")
    watcher = weakref.ref(vertex)
    g.insert(vertex, 0)
    g.delete(0, vertex)
    del vertex
    assert watcher() is None


def test_a_vertex_that_is_let_go_cannot_see_half_an_update():
    g, refusals = DynamicEdgeColouring(forget_isolated=True), []

    class Curious(str):
        def __del__(self):
            with pytest.raises(RuntimeError, match="during one of its updates") as caught:
                len(g)
            refusals.append(caught.type)

    g.insert(Curious("v"), 0)
    g.delete("v", 0)
    assert (refusals, len(g)) == ([RuntimeError], 0)


def test_labels_with_one_hash_stay_apart():
    labels = [-1, -2, *(5 + index * (2**61 - 1) for index in range(1, 30))]
    g = DynamicEdgeColouring(max_degree=40, forget_isolated=True)
    g.extend(("hub", label) for label in labels)
    for label in labels[::2]:
        g.delete("hub", label)
    assert [g.degree(label) for label in labels] == [index % 2 for index in range(len(labels))]


@pytest.mark.parametrize("degree", [3, 35])
def test_worst_case_gives_the_same_colours(degree):
    updates = list(waves(degree, 1000, 40, degree))
    g = DynamicEdgeColouring(max_degree=degree, worst_case=True, n=40)
    plain = DynamicEdgeColouring(max_degree=degree)
    assert digest(g, updates[:400]) == digest(plain, updates[:400])
    g = pickle.loads(pickle.dumps(g))
    assert digest(g, updates[400:]) == digest(plain, updates[400:])
    assert f"max_degree={degree}, worst_case=True, n=40, " in repr(g)


@pytest.mark.skipif(not COMPILED, reason="the interpreter and its tracers allocate as they run")
@pytest.mark.parametrize("name", [str, int, lambda vertex: 3 * vertex])
@pytest.mark.parametrize("degree", [2, 40])
def test_worst_case_allocates_nothing_as_the_graph_grows(name, degree, held):
    names = [name(vertex) for vertex in range(1500)]
    g = DynamicEdgeColouring(max_degree=degree, worst_case=True, n=1500, forget_isolated=True)
    g.insert(*names[:2])
    before = held()[0]
    g.extend(itertools.pairwise(itertools.islice(names, 1, None)))
    for pair in itertools.pairwise(names):
        g.delete(*pair)
    # Scratch space may grow. One cell for each vertex would be 6,000 bytes.
    assert held()[1] - before < 4000


def test_worst_case_refuses_one_vertex_too_many():
    g = DynamicEdgeColouring(max_degree=2, worst_case=True, n=3)
    g.insert("a", "b")
    with pytest.raises(UpdateError, match="past n = 3 vertices"):
        g.insert("c", "d")
    assert g.insert("d", "a") == [("a", "d")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"worst_case": True, "n": 5}, "needs max_degree and n"),
        ({"worst_case": True, "max_degree": 5}, "needs max_degree and n"),
        ({"n": 5, "max_degree": 5}, "only for worst_case"),
        (WORST_CASE | {"n": 0}, "n must be a whole number from 1"),
        (WORST_CASE | {"n": 1e6}, "n must be a whole number from 1"),
        (WORST_CASE | {"n": 10**12}, "n must be at most"),
        ({"forget_isolated": "no"}, "True or False"),
    ],
)
def test_options_that_do_not_go_together_are_refused(options, message):
    with pytest.raises(SettingsError, match=message):
        DynamicEdgeColouring(**options)


def with_no_memory(moment, call, *arguments):
    """Make one allocation of a call fail."""
    hooks = pytest.importorskip("_testcapi")
    hooks.set_nomemory(moment, moment + 1)
    try:
        call(*arguments)
    finally:
        hooks.remove_mem_hooks()


def with_an_exception(moment, call, *arguments):
    """Raise on entry to a function of fast, which is where a signal's handler would run."""
    entries = itertools.count()

    def profile(frame, event, _):
        inside = event == "call" and frame.f_globals["__name__"].startswith("edgecolour.fast")
        if inside and next(entries) == moment:
            raise TimeoutError

    sys.setprofile(profile)
    try:
        call(*arguments)
    finally:
        sys.setprofile(None)


@pytest.mark.parametrize("options", [{}, {"max_degree": 6, "forget_isolated": True}])
def test_a_failed_update_is_undone_or_breaks_the_colouring_for_good(options):
    fail, moments = (with_no_memory, range(12)) if COMPILED else (with_an_exception, (0, 3, 14, 40))
    updates = list(waves(1, 70, 9, 6))
    g, outcomes = DynamicEdgeColouring(**options), set()
    for step, (insert, u, v) in enumerate(updates):
        expected = digest(g.copy(), updates[step : step + 3])
        for moment in moments:
            twin = g.copy()
            try:
                fail(moment, twin.insert if insert else twin.delete, u, v)
                break
            except (MemoryError, TimeoutError):
                outcomes.add(broken := repr(twin).endswith("broken>"))
            if broken:
                assert_refuses_every_call(twin)
            else:
                assert digest(twin, updates[step : step + 3]) == expected
        perform(g, insert, u, v)
    assert True in outcomes
    # With a degree bound, compiled code allocates nothing before it starts to change.
    assert False in outcomes or (COMPILED and "max_degree" in options)


def assert_refuses_every_call(g):
    calls = [len, list, pickle.dumps, lambda g: g.recourse, lambda g: g.fallbacks]
    calls += [lambda g: g.insert(20, 21), lambda g: g.delete(0, 1), lambda g: g.extend([])]
    calls += [lambda g: g.colour(0, 1), lambda g: g.degree(0), lambda g: (0, 1) in g]
    calls += [lambda g: g.colouring(), lambda g: g.matchings(), lambda g: g.copy()]
    for call in calls:
        with pytest.raises(BrokenColouringError, match="stopped an update midway"):
            call(g)


def test_applied_counts_only_the_insertions_of_its_own_call():
    g = DynamicEdgeColouring()

    def meddling():
        for vertex in range(5):
            yield vertex, vertex + 1
            g.delete(vertex, vertex + 1)
        g.extend([(0, 1), (7, 8)])
        yield 0, 1

    with pytest.raises(DuplicateEdgeError, match="after inserting 5 edges") as caught:
        g.extend(meddling())
    assert caught.value.applied == 5


def test_numpy_rows_are_edges():
    rows = numpy.array([[0, 1], [1, 5000], [2, 3]])
    g = DynamicEdgeColouring()
    g.extend(rows[:2])
    assert [row in g for row in rows] == [True, True, False]
    assert (5000, 1) in g
    assert not any(other in g for other in (rows[:2], rows[:, 0], rows[0, 0], numpy.array(0), 7))


@pytest.mark.parametrize(
    ("name", "damaged", "message"),
    [
        ("colourings", [[1, 2, 1, 1, 3, 1], [0, 2**31 - 1] * 2], "not proper"),
        ("colourings", [[1, 2, 1], [3, 2]], "not proper"),
        ("colourings", [[1, 2, 1], [0, 2**30]], "not proper"),
        ("colourings", [[1, 2, 1], [0, 1]], "thresholds"),
        ("colourings", [[1, 2, 9], [0, 2**31 - 1]], "thresholds"),
        ("colourings", [[1, 2, 1, 1, 2, 2], [1, 2**31 - 1] * 2], "an edge twice"),
        ("colourings", [[3, 4, 1, 1, 2, 1], [0, 2**31 - 1] * 2], "out of order"),
        ("spare", [1], "vertices are damaged"),
        ("spare", [4, 4], "vertices are damaged"),
    ],
)
def test_damaged_copies_are_refused(name, damaged, message):
    g = DynamicEdgeColouring(forget_isolated=True)
    g.extend([(0, 1), (2, 3)])
    if name == "colourings":
        damaged = [array("i", cells) for cells in damaged]
    with pytest.raises(InputError, match=message):
        g.__setstate__(g.__getstate__() | {name: damaged})
