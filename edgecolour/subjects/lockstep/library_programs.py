"""The programs that use the public library during a case."""

from array import array
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import chain
from types import ModuleType
from typing import Any

from edgecolour.model import DuplicateEdgeError, Edge, InputError, LoopError, Settings
from edgecolour.oracle import check_colouring
from edgecolour.subjects.lockstep.library_client import Client, Expected, expect, refused
from edgecolour.subjects.lockstep.library_habits import Batching, Careless, Copying, Forgetting
from edgecolour.subjects.lockstep.vertex_names import mixed, numbered, scattered

#: The constants that a case may change and still run the library.
_CHAIN_CONSTANTS = ("ell", "a", "steps")

#: The options cost a second reference, and memory for every vertex.
_MOST_VERTICES_FOR_OPTIONS = 1000


def serves(settings: Settings) -> bool:
    """Return whether the library runs under these settings, or under them with other chains."""
    if settings.layer not in ("colourer", "full"):
        return False
    own = _library_settings(settings)
    return settings == replace(own, **{name: getattr(settings, name) for name in _CHAIN_CONSTANTS})


def open_colouring(library: ModuleType, settings: Settings, **options: Any) -> Any:
    """Return an empty ``DynamicEdgeColouring`` for settings that it serves."""
    mode = {"max_degree": settings.max_degree} if settings.max_degree else {"eps": settings.eps}
    graph = library.DynamicEdgeColouring(**mode, **options)
    if settings != _library_settings(settings):
        # Under its own constants no small graph has a long path. A saved state spells them out.
        state, spelled = graph.__getstate__(), settings.spelled()
        state["settings"] |= {name: spelled[name] for name in _CHAIN_CONSTANTS}
        graph = object.__new__(type(graph))
        graph.__setstate__(state)
    return graph


def clients(
    library: ModuleType, reference: ModuleType, settings: Settings, expected: Expected
) -> list[Client]:
    """Return the programs, each with a colouring of its own."""
    fresh = partial(open_colouring, library, settings)
    programs = [
        Client(fresh(), numbered, expected),
        Careless(fresh(), mixed, expected, settings.max_degree),
        Copying(fresh(), mixed, expected),
        Batching(fresh(), scattered, expected),
    ]
    if settings.n <= _MOST_VERTICES_FOR_OPTIONS:
        name = (numbered, scattered, mixed)[settings.n % 3]
        programs.append(Forgetting(fresh(forget_isolated=True), name, reference.build(settings)))
        if settings.max_degree:
            # One more vertex introduces the others.
            bounded = fresh(worst_case=True, n=settings.n + 1)
            programs.append((Client, Copying)[settings.n % 2](bounded, name, expected))
    return programs


def check_pairs(library: ModuleType, edges: list[Edge]) -> list[int]:
    """Return ``colour_edges(edges)``, once it has passed the oracle and matched ``extend``."""
    listed: list[int] = library.colour_edges(edges)
    expect("whole_graph", "the length of colour_edges()", len(listed), len(edges))
    degree = _check_colours("colour_edges", edges, dict(zip(edges, listed, strict=True)))
    dynamic = library.DynamicEdgeColouring(max_degree=degree)
    dynamic.extend(edges)
    expect("whole_graph", "colour_edges()", listed, [dynamic.colour(*each) for each in edges])
    return listed


def check_whole_graph(library: ModuleType, edges: list[Edge]) -> None:
    """Check the functions that colour a whole graph, with each kind of vertex and of bad edge."""
    import networkx

    graph = networkx.Graph(edges)
    keyed = library.edge_colouring(graph)
    expect("whole_graph", "the edges of edge_colouring()", list(keyed), list(graph.edges()))
    _check_colours("edge_colouring", edges, dict(keyed))
    listed = check_pairs(library, edges)
    _check_arrays(library, edges, listed)
    for name in (scattered, mixed):
        renamed = [(name(u), name(v, False)) for u, v in edges]
        call = f"colour_edges() on {name.__name__} names"
        for given in (iter(renamed), list(map(list, renamed))):
            expect("whole_graph", call, library.colour_edges(given), listed)
        for u, v in renamed[-1:]:
            for bad, kind in (
                ((v, u), DuplicateEdgeError),
                ((u, u), LoopError),
                ((u,), InputError),
            ):
                action = partial(library.colour_edges, [*renamed, bad])
                error = refused(f"{call} with {bad!r} last", action, kind, repr(bad))
                expect("whole_graph", f"the index of {bad!r} in {call}", error.index, len(edges))


def _check_arrays(library: ModuleType, edges: list[Edge], listed: list[int]) -> None:
    """An array of the same edges must get the same colours, whatever its numbers are."""
    for first, stride in ((0, 1), (-3, 1), (5, 7)):
        ends = array("i", [first + stride * end for pair in edges for end in pair])
        colours = list(library.colour_numbered(ends))
        expect("whole_graph", f"colour_numbered() from {first} by {stride}", colours, listed)
    for other in (array("f", [0, 1]), array("q", [0, 1]), array("i", [0, 1, 2])):
        action = partial(library.colour_numbered, other)
        refused(f"colour_numbered() on {other}", action, InputError, "32-bit")
    try:
        import numpy
    except ImportError:
        return
    rows = numpy.array(edges, numpy.int64).reshape(-1, 2)
    highest = int(rows.max(initial=0))
    for shift in (0, 2**31 - 1 - highest, 2**31 - highest, -(2**31) - 1, 2**40):
        call = f"colour_edges() on an array from {shift}"
        expect("whole_graph", call, library.colour_edges(rows + shift), listed)
    for bad in (rows.ravel(), rows + 0.5, rows[:, :1]) if edges else ():
        call = f"colour_edges() on an array of {bad.dtype} of shape {bad.shape}"
        refused(call, partial(library.colour_edges, bad), InputError, "array")


def _check_colours(function: str, edges: list[Edge], colours: dict[Edge, int]) -> int:
    """Hold a colouring to the colours 1 to Δ + 1, and return Δ."""
    degree = max(Counter(chain.from_iterable(edges)).values(), default=0)
    faults = [each.message for each in check_colouring(edges, colours)]
    faults += [f"colour {each!r}" for each in set(colours.values()) - set(range(1, degree + 2))]
    expect("whole_graph", f"the faults of {function}()", faults, [])
    return degree


def _library_settings(settings: Settings) -> Settings:
    kept = ("n", "max_degree", "eps", "reference")
    return Settings.of(settings.layer, **{name: getattr(settings, name) for name in kept})
