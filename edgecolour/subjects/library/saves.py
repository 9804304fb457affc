"""Saved colourings of a case's last graph: in the first format, long in use, and damaged."""

import random
from array import array
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import chain
from math import ceil
from types import ModuleType
from typing import Any

from edgecolour.model import BrokenColouringError, Edge, InputError, Settings, largest_degree
from edgecolour.oracle import check_colouring
from edgecolour.subjects.library.answers import expect, refused

State = dict[str, Any]

#: The largest rank, and the end of a span that has none.
_LARGEST = 2**31 - 1

_MOST_EDGES = 24
_DAMAGES = 6


def check_saves(library: ModuleType, edges: list[Edge]) -> None:
    """Save a part of a graph under one drawn mode, and load it in each way."""
    rng = random.Random(repr(edges))
    edges = edges[: rng.randint(1, _MOST_EDGES)]
    if not edges:
        return
    degree = largest_degree(edges)
    mode = rng.choice(({"max_degree": degree}, {"eps": rng.choice((1, 0.5, 0.1, 0.01))}))
    forgetting = rng.random() < 0.5
    graph = library.DynamicEdgeColouring(**mode, forget_isolated=forgetting)
    gone = rng.sample(edges, len(edges) // 3)
    graph.extend(edges)
    for pair in gone:
        graph.delete(*pair)
    state, load = graph.__getstate__(), partial(_load, type(graph))
    graph.extend(gone)
    alike = _with_late_ranks(state) if forgetting else _in_first_format(state, edges, gone)
    for what, saved in alike:
        twin = load(saved)
        twin.extend(gone)
        expect("saves", f"colouring() after loading {what}", twin.colouring(), graph.colouring())
    for _ in range(_DAMAGES):
        _check_damaged(type(graph), *_damaged(state, rng))


def _load(kind: type, state: State) -> Any:
    graph: Any = object.__new__(kind)
    graph.__setstate__(state)
    return graph


def _with_late_ranks(state: State) -> Iterator[tuple[str, State]]:
    """Only the order of the ranks may matter, even when they run out."""
    shift = _LARGEST - max(state["ranks"], default=0)
    yield "the last ranks", state | {"ranks": [rank + shift for rank in state["ranks"]]}


def _in_first_format(
    state: State, edges: list[Edge], gone: list[Edge]
) -> Iterator[tuple[str, State]]:
    """Under ``eps``, format 1 held either the history or each copy whole."""
    later = ("n", "forget_isolated", "ranks", "spare")
    state = {key: value for key, value in state.items() if key not in later} | {"version": 1}
    if state["max_degree"] is not None:
        yield "format 1", state
        return
    triples, limits = state["colourings"]
    copies = [array("i") for _ in range(1 + max(set(limits) - {_LARGEST}, default=0))]
    for span, (first, end) in enumerate(zip(limits[::2], limits[1::2], strict=True)):
        for cells in copies[first:end]:
            cells.extend(triples[3 * span : 3 * span + 3])
    *lowest, whole = copies
    yield "format 1 with copies", state | {"colourings": [whole, array("i"), *lowest]}
    number = {vertex: place for place, vertex in enumerate(state["vertices"], 1)}
    log = array("i")
    for insert, pairs in ((1, edges), (0, gone)):
        for u, v in pairs:
            log.extend((number[u], number[v], insert))
    yield "format 1 with a history", state | {"colourings": [whole, log]}


def _damaged(state: State, rng: random.Random) -> tuple[str, State]:
    """Return the state with one number changed, or with one more vertex said to be free."""
    colourings = [array("i", cells) for cells in state["colourings"]]
    beyond = len(state["vertices"]) + 1
    if rng.random() < 0.2:
        spare = rng.choice((0, 1, beyond - 1, beyond, *state["spare"]))
        return f"a save with {spare} as a free vertex", state | {"spare": [*state["spare"], spare]}
    part = rng.randrange(len(colourings))
    cells = colourings[part]
    place = rng.randrange(len(cells))
    near = min(cells[place] + rng.choice((-1, 1)), _LARGEST)
    cells[place] = rng.choice((-1, 0, near, near, cells[place - 1], beyond, rng.choice(cells)))
    return f"a save with {cells[place]} at [{part}][{place}]", state | {"colourings": colourings}


def _check_damaged(kind: type, what: str, state: State) -> None:
    """Damage that cannot be told from another graph's save must at least give a sound one."""
    graph: Any = object.__new__(kind)
    try:
        graph.__setstate__(state)
    except InputError:
        refused(f"len() after refusing {what}", partial(len, graph), BrokenColouringError)
        expect("saves", f"repr() after refusing {what}", repr(graph)[-7:], "broken>")
        return
    edges = list(graph)
    bound, eps = state["max_degree"], Settings.from_spelled(state["settings"]).eps
    # Deletions bring the hidden copies into view.
    while True:
        when = f"after loading {what}, with {len(edges)} edges left"
        _check_sound(graph, edges, bound, eps, when)
        if not edges:
            return
        graph.delete(*edges.pop())


def _check_sound(
    graph: Any, edges: list[Edge], bound: int | None, eps: Fraction, when: str
) -> None:
    colours = graph.colouring()
    degrees = Counter(chain.from_iterable(edges))
    largest = max(degrees.values(), default=0)
    palette = bound + 1 if bound else ceil((1 + eps) * largest)
    faults = [each.message for each in check_colouring(edges, colours)]
    faults += [f"colour {colour}" for colour in colours.values() if not 1 <= colour <= palette]
    faults += [f"degree {largest}"] if bound and largest > bound else []
    expect("saves", f"the faults {when}", faults, [])
    expect("saves", f"the sizes {when}", (len(graph), len(colours)), (len(edges), len(edges)))
    shown = {vertex: graph.degree(vertex) for vertex in degrees}
    expect("saves", f"the degrees {when}", shown, dict(degrees))
