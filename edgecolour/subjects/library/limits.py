"""The limits that the library documents, each tried from both sides."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import chain
from types import ModuleType
from typing import Any

from edgecolour.model import (
    DegreeBoundError,
    Edge,
    InputError,
    MissingEdgeError,
    SettingsError,
    UpdateError,
)
from edgecolour.model.settings import MAX_VERTICES
from edgecolour.subjects.library.answers import expect, refused

#: Arguments that make no colouring, and a word that the error must hold.
_BAD_ARGUMENTS: tuple[tuple[dict[str, Any], str], ...] = (
    ({"max_degree": -1}, "max_degree"),
    ({"max_degree": True}, "max_degree"),
    ({"max_degree": 2.0}, "max_degree"),
    ({"max_degree": 2, "eps": 0.5}, "not both"),
    ({"eps": 0}, "eps"),
    ({"max_degree": 2, "worst_case": True}, "worst_case"),
    ({"n": 2, "worst_case": True}, "worst_case"),
    ({"max_degree": 2, "n": 2}, "worst_case"),
    ({"max_degree": 2, "n": 0, "worst_case": True}, "n must"),
    ({"max_degree": 2, "n": MAX_VERTICES + 1, "worst_case": True}, "n must"),
    ({"forget_isolated": "no"}, "forget_isolated"),
)

#: Arguments that only just do, and how the colouring then describes itself.
_GOOD_ARGUMENTS: tuple[tuple[dict[str, Any], str], ...] = (
    ({}, "eps=0.5"),
    ({"max_degree": 0}, "max_degree=0"),
    ({"eps": 1, "forget_isolated": True}, "eps=1, forget_isolated=True"),
    ({"max_degree": 1, "n": 1, "worst_case": True}, "max_degree=1, worst_case=True, n=1"),
)

#: ``worst_case`` takes time in proportion to the degree for each edge.
_MOST_EDGES = 60


class _Meddler:
    """A vertex that runs an action whenever it is hashed."""

    def __init__(self, action: Callable[[], object]) -> None:
        self.action = action

    def __hash__(self) -> int:
        self.action()
        return -7


def check_arguments(library: ModuleType) -> None:
    """Try the constructor's arguments, and a saved colouring of a later format."""
    new = library.DynamicEdgeColouring
    for arguments, word in _BAD_ARGUMENTS:
        refused(f"the arguments {arguments}", partial(new, **arguments), SettingsError, word)
    for arguments, mode in _GOOD_ARGUMENTS:
        wanted = f"<{new.__name__} {mode}, 0 edges>"
        expect("limits", f"repr() under {arguments}", repr(new(**arguments)), wanted)
    refused("insert under max_degree=0", partial(new(max_degree=0).insert, 0, 1), DegreeBoundError)
    graph = new()
    newer = graph.__getstate__() | {"version": 99}
    refused("a later format", partial(graph.__setstate__, newer), InputError, "upgrade")


def check_bounds(library: ModuleType, edges: list[Edge]) -> None:
    """Fill a colouring to its ``max_degree`` and its ``n``, and try to pass them."""
    for size in (1, _MOST_EDGES) if edges else ():
        _check_bounds(library, edges[:size])


def _check_bounds(library: ModuleType, edges: list[Edge]) -> None:
    degrees = Counter(chain.from_iterable(edges))
    ((hub, degree),) = degrees.most_common(1)
    graph = library.DynamicEdgeColouring(max_degree=degree, worst_case=True, n=len(degrees) + 1)
    graph.extend(edges)
    before, (u, v) = graph.colouring(), edges[0]
    for pair in ((hub, "a"), ("a", hub)):
        action = partial(graph.insert, *pair)
        refused(f"insert{pair} at the bound", action, DegreeBoundError, f"take {hub} past")
    refused("two new vertices with room for one", partial(graph.insert, "a", "b"), UpdateError, "n")
    meddler = _Meddler(partial(graph.delete, u, v))
    for method in (graph.insert, graph.delete):
        refused("an update within an update", partial(method, meddler, u), RuntimeError, "during")
    expect("limits", "colouring() after refused calls", graph.colouring(), before)
    refused("an absent edge in colouring()", lambda: before[u, u], KeyError)
    refused("a vertex as a key of colouring()", lambda: before[u], KeyError)
    for shape, held in ((frozenset, True), (iter, False), (str, False)):
        expect("limits", f"an edge as {shape.__name__} in it", shape((u, v)) in graph, held)
    count = f" {len(edges)} edge{'s' * (len(edges) != 1)}>"
    expect("limits", "the end of repr()", repr(graph)[-len(count) :], count)
    graph.delete(u, v)
    graph.insert(u, "last")
    for pair in ((v, "more"), ("more", v)):
        refused(f"insert{pair} with no room", partial(graph.insert, *pair), UpdateError, "past n")
    refused("deleting that edge", partial(graph.delete, v, "more"), MissingEdgeError)
