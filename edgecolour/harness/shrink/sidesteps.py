"""Small random edits that often keep a case failing, and open the way to a removal."""

import random
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from edgecolour.harness.shrink.editing import (
    degrees_of,
    edges_of,
    keeping,
    relabelled,
    vertices_of,
    with_settings,
)
from edgecolour.harness.shrink.search import LOWERED
from edgecolour.model import Case, Edge, Update, edge

Sidestep = Callable[[random.Random, Case], Case]


def drop_an_edge(rng: random.Random, case: Case) -> Case:
    """Remove every mention of an edge."""
    gone = rng.choice(edges_of(case))
    return keeping(case, lambda u, v: edge(u, v) != gone)


def drop_a_line(rng: random.Random, case: Case) -> Case:
    """Remove one planted edge or update."""
    place = rng.randrange(-len(case.planted), len(case.updates))
    if place < 0:
        return replace(case, planted=case.planted[:~place] + case.planted[-place:])
    return replace(case, updates=case.updates[:place] + case.updates[place + 1 :])


def drop_a_vertex(rng: random.Random, case: Case) -> Case:
    """Remove a vertex, with its edges."""
    gone = _slight_vertex(rng, case)
    return keeping(case, lambda u, v: gone not in (u, v))


def splice(rng: random.Random, case: Case) -> Case:
    """Let one edge do the work of two: a-x and b-y become a-b, best where x and y are leaves."""
    degrees = degrees_of(case)
    ends = [pair[::turn] for pair in edges_of(case) for turn in (1, -1)]
    (a, x), (b, y) = rng.choices(ends, [degrees[end] ** -3 for _, end in ends], k=2)
    return _rewired(keeping(case, lambda u, v: edge(u, v) != edge(b, y)), edge(a, x), x, b)


def contract(rng: random.Random, case: Case) -> Case:
    """Draw one edge together to a point, or two in a row, which keeps a path's colours."""
    edges = edges_of(case)
    kept, gone = first = rng.choice(edges)[:: rng.choice((1, -1))]
    onward = [pair for pair in edges if gone in pair and kept not in pair]
    dropped = {edge(*first)}
    if onward and rng.random() < 0.6:
        dropped.add(second := rng.choice(onward))
        gone = sum(second) - gone
    return relabelled(keeping(case, lambda u, v: edge(u, v) not in dropped), {gone: kept})


def merge(rng: random.Random, case: Case) -> Case:
    """Make two vertices one."""
    return relabelled(case, {_slight_vertex(rng, case): rng.choice(vertices_of(case))})


def rewire(rng: random.Random, case: Case) -> Case:
    """Move one end of an edge to another vertex."""
    pair = rng.choice(edges_of(case))
    return _rewired(case, pair, rng.choice(pair), rng.choice(vertices_of(case)))


def detach(rng: random.Random, case: Case) -> Case:
    """Move one end of an edge to a vertex of its own."""
    pair, degrees = rng.choice(edges_of(case)), degrees_of(case)
    end = rng.choice([end for end in pair if degrees[end] > 1] or pair)
    return _rewired(case, pair, end, _unused(case))


def exchange_ends(rng: random.Random, case: Case) -> Case:
    """Let two edges exchange an end, which keeps every degree."""
    one, other = rng.choices(edges_of(case), k=2)
    x, y = rng.choice(one), rng.choice(other)
    return _rewired(_rewired(case, one, x, y), other, y, x)


def turn_round(rng: random.Random, case: Case) -> Case:
    """Name an update's ends in the other order."""
    updates = list(case.updates)
    if updates:
        insert, u, v = updates[place := rng.randrange(len(updates))]
        updates[place] = Update(insert, v, u)
    return replace(case, updates=tuple(updates))


def reorder(rng: random.Random, case: Case) -> Case:
    """Make an update earlier or later."""
    updates = list(case.updates)
    if updates:
        moved = updates.pop(rng.randrange(len(updates)))
        updates.insert(rng.randint(0, len(updates)), moved)
    return replace(case, updates=tuple(updates))


def renumber(rng: random.Random, case: Case) -> Case:
    """Let two vertices exchange their numbers."""
    one, other = rng.choices(vertices_of(case), k=2)
    return relabelled(case, {one: other, other: one})


def add_an_edge(rng: random.Random, case: Case) -> Case:
    """Insert one more edge, which may make others needless."""
    updates, vertices = list(case.updates), vertices_of(case)
    new = Update(True, *rng.sample([*vertices, _unused(case)], 2))
    updates.insert(rng.randint(0, len(updates)), new)
    return replace(case, updates=tuple(updates))


def recolour(rng: random.Random, case: Case) -> Case:
    """Give a planted edge another colour."""
    planted = list(case.planted)
    if planted:
        old = planted[place := rng.randrange(len(planted))]
        planted[place] = old._replace(colour=rng.randint(1, old.colour + 1))
    return replace(case, planted=tuple(planted))


def nudge_a_setting(rng: random.Random, case: Case) -> Case:
    """Lower or raise a constant by one. A case with few constants gets few such trials."""
    value = getattr(case.settings, name := rng.choice(("n", *LOWERED)))
    return with_settings(case, **{name: value + rng.choice((-1, -1, 1))}) if value else case


#: Each edit, and its share of the trials.
SIDESTEPS: dict[Sidestep, float] = {
    drop_an_edge: 3,
    drop_a_line: 2,
    drop_a_vertex: 1,
    splice: 4,
    contract: 1,
    merge: 2,
    rewire: 3,
    detach: 2.5,
    exchange_ends: 1,
    turn_round: 1,
    reorder: 3,
    renumber: 0.3,
    add_an_edge: 3,
    recolour: 1.5,
    nudge_a_setting: 4,
}


def with_room(case: Case) -> Case:
    """Raise n, and Δmax, as far as an edit has outgrown them."""
    n, cap = max(vertices_of(case), default=0) + 1, case.settings.max_degree
    if n > case.settings.n:
        case = with_settings(case, n=n)
    degrees: Counter[int] = Counter(end for each in case.planted for end in each[:2])
    most = 0
    for insert, u, v in case.updates:
        for end in (u, v):
            degrees[end] += 1 if insert else -1
            most = max(most, degrees[end])
    return with_settings(case, max_degree=most) if cap and most > cap else case


def _rewired(case: Case, pair: Edge, old: int, new: int) -> Case:
    def moved(lines: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(
            each._replace(**{"u" if each.u == old else "v": new})
            if edge(each.u, each.v) == pair
            else each
            for each in lines
        )

    return replace(case, planted=moved(case.planted), updates=moved(case.updates))


def _slight_vertex(rng: random.Random, case: Case) -> int:
    degrees = degrees_of(case)
    return rng.choices(list(degrees), [degree**-2 for degree in degrees.values()])[0]


def _unused(case: Case) -> int:
    used = set(vertices_of(case))
    return next(vertex for vertex in range(len(used) + 1) if vertex not in used)
