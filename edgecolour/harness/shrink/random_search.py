"""Passes that leave a local minimum. They are random, with a fixed seed."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from edgecolour.harness.finding import size
from edgecolour.harness.graph import Graph, legalised
from edgecolour.harness.shrink.editing import with_settings
from edgecolour.harness.shrink.search import EFFORT_OF_LUCK, LOWERED, Search
from edgecolour.model import PLANTABLE, Case, Planted, Update

#: Each sidestep in a larger case costs more, and is less likely to pay.
_LARGEST = 30
_SHORT_STREAMS = 250
_SIDESTEPS = 400
_CHURN = 40

#: Constants under which a handful of updates can reach a layer's deeper branches.
_TINY = {
    "t": (2,),
    "t2": (2,),
    "eta": (1, 1, 2),
    "round_robin": (1,),
    "ell": (1, 2, 3),
    "threshold": (2, 3),
}


def try_short_streams(search: Search) -> bool:
    """Try fresh, shorter streams on a few vertices. Return whether one failed too."""
    case, rng = search.case, random.Random(size(search.case))
    # A stream from a file is shrunk within its own edges, so that its names mean something.
    if size(case) <= 1 or case.names:
        return False
    end = search.spent + EFFORT_OF_LUCK
    for _ in range(_SHORT_STREAMS):
        if search.spent >= end:
            break
        length = min(12, size(case) - 1)
        n = rng.randint(2, max(2, min(7, length + 2)))
        if search.attempt(_fresh_stream(rng, case, n, length)):
            return True
    return False


def try_small_graphs(search: Search) -> bool:
    """Churn on a few vertices until that fails too, and plant the state just before it did."""
    case, rng = search.case, random.Random(size(search.case))
    plantable = search.subject.planting and case.settings.layer in PLANTABLE
    if size(case) <= 3 or case.names or not plantable:
        return False
    end = search.spent + EFFORT_OF_LUCK
    while search.spent < end:
        # A stream that was tried before is not run again, and must not be free.
        search.spent += 1
        found = search.failing(_fresh_stream(rng, case, rng.randint(4, 6), _CHURN))
        if not found:
            continue
        stream = found[0]
        if before := search.run(replace(stream, updates=stream.updates[:-1])):
            planted = tuple(Planted(u, v, colour) for (u, v), colour in before.colours.items())
            if search.attempt(replace(stream, planted=planted, updates=stream.updates[-1:])):
                return True
    return False


def _fresh_stream(rng: random.Random, case: Case, n: int, length: int) -> Case:
    degree = case.settings.max_degree and rng.randint(1, n - 1)
    fresh = with_settings(Case(case.settings), n=n, max_degree=degree)
    if rng.random() < 0.5:
        tiny = {name: rng.choice(_TINY[name]) for name in _TINY if getattr(case.settings, name)}
        fresh = with_settings(fresh, **tiny)
    if case.settings.layer == "full" and rng.random() < 0.7:
        # mu sets the degrees at which the scheduler acts, and without levels no case stops early.
        threshold = rng.choice((None, fresh.settings.threshold))
        fresh = with_settings(fresh, mu=Fraction(1, rng.choice((2, 2, 3, 5))), threshold=threshold)
    graph = Graph(fresh.settings)
    attempts = (Update(rng.random() < 0.75, *rng.sample(range(n), 2)) for _ in range(5 * length))
    return replace(fresh, updates=tuple(islice(filter(graph.apply, attempts), length)))


def walk_sideways(search: Search) -> bool:
    """Move among failing cases of the same size. Return whether one could be cut down."""
    here, rng = search.case, random.Random(size(search.case))
    if not 1 < size(here) <= _LARGEST or here.names:
        return False
    end = search.spent + EFFORT_OF_LUCK
    for _ in range(_SIDESTEPS):
        if search.spent >= end:
            break
        moved = legalised(_sidestep(rng, here))
        if moved == here or not (found := search.failing(moved)):
            continue
        here = found[0]
        cuts = [here]
        for field in ("planted", "updates"):
            items = getattr(here, field)
            for place in rng.sample(range(len(items)), min(2, len(items))):
                cuts.append(replace(here, **{field: items[:place] + items[place + 1 :]}))
        if any(size(cut) < size(search.case) and search.attempt(cut) for cut in cuts):
            return True
    return False


def _sidestep(rng: random.Random, case: Case) -> Case:
    if rng.random() < 0.15:
        name = rng.choice([name for name in ("n", *LOWERED) if getattr(case.settings, name)])
        return with_settings(case, **{name: getattr(case.settings, name) + rng.choice((-1, -1, 1))})
    planted, updates = list(case.planted), list(case.updates)
    place, vertex = rng.randrange(size(case)), rng.randrange(case.settings.n)
    if place < len(planted):
        u, v, colour = old = planted[place]
        planted[place] = rng.choice(
            (
                old._replace(u=vertex),
                old._replace(v=vertex),
                old._replace(colour=rng.randint(1, colour + 1)),
            )
        )
    else:
        insert, u, v = updates.pop(place := place - len(planted))
        ends = rng.choice(((v, u), (u, vertex), (vertex, v), None))
        place = place if ends else rng.randint(0, len(updates))
        updates.insert(place, Update(insert, *(ends or (u, v))))
    return replace(case, planted=tuple(planted), updates=tuple(updates))
