"""Passes that guess what matters, and so can drop most of a long stream in a few runs."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

from edgecolour.harness.finding import size
from edgecolour.harness.shrink.editing import edges_of, keeping, with_settings
from edgecolour.harness.shrink.search import Search
from edgecolour.model import PLANTABLE, Edge, Planted, Update, edge

#: How many of the last updates stay updates when the history before them is replaced.
_TAILS = (1, 4, 32, 256, 2048)

_LARGEST_COMPLETE = 9


def try_complete_graphs(search: Search) -> None:
    """Try the smallest dense graphs. They take few trials, and small ones, even on slow code."""
    case, subject = search.case, search.subject
    bipartite = "bipartite" in (subject.family, subject.graphs.family)
    for n in range(2, 0 if case.names else _LARGEST_COMPLETE + 1):
        pairs = [(u, v) for u, v in combinations(range(n), 2) if (u + v) % 2 or not bipartite]
        degree = case.settings.max_degree and ((n + 1) // 2 if bipartite else n - 1)
        graph = replace(case, planted=(), updates=tuple(Update(True, u, v) for u, v in pairs))
        # Removals are as quick on a case that is nearly so small.
        if 2 * len(pairs) > size(case) or search.attempt(
            with_settings(graph, n=n, max_degree=degree)
        ):
            return


def try_the_subjects_cases(search: Search) -> None:
    """Try the simpler cases that the subject derives, such as one part of a hierarchy alone."""
    any(map(search.attempt, search.subject.simpler_cases(search.case, search.worker)))


def keep_the_end(search: Search) -> None:
    """Keep only the last updates."""
    length = 1
    while length * 4 <= len(search.case.updates):
        if search.attempt(replace(search.case, updates=search.case.updates[-length:])):
            return
        length *= 4


def plant_the_history(search: Search) -> None:
    """Replace the updates before the last few by the colouring that they lead to."""
    case = search.case
    if not search.subject.planting or case.settings.layer not in PLANTABLE:
        return
    for tail in _TAILS:
        if tail >= len(case.updates):
            return
        result = search.run(replace(case, updates=case.updates[:-tail]))
        if result and not result.failure:
            planted = tuple(Planted(u, v, colour) for (u, v), colour in result.colours.items())
            if search.attempt(replace(case, planted=planted, updates=case.updates[-tail:])):
                return


def keep_the_neighbourhood(search: Search) -> None:
    """Keep only the edges near the last update and near the offending edges."""
    case = search.case
    neighbours = defaultdict(list)
    for u, v in edges_of(case):
        neighbours[u].append(v)
        neighbours[v].append(u)
    near = {end for pair in search.failure.blames[0].violation.edges[:20] for end in pair}
    near.update(end for _, u, v in case.updates[-1:] for end in (u, v))
    radius = 1
    while not search.attempt(keeping(case, lambda u, v: u in near or v in near)):
        before = len(near)
        for _ in range(radius):
            near.update([other for vertex in near for other in neighbours[vertex]])
        if len(near) == before:
            return
        radius *= 2


def insert_the_final_graph(search: Search) -> None:
    """Replace the updates before the last few by insertions of the edges that they leave."""
    case = search.case
    for tail in _TAILS:
        live: dict[Edge, Update] = {}
        cleared = []
        for update in case.updates[:-tail]:
            if update.insert:
                live[edge(update.u, update.v)] = update
            elif live.pop(edge(update.u, update.v), None) is None:
                cleared.append(update)
        updates = (*cleared, *live.values(), *case.updates[-tail:])
        if search.attempt(replace(case, updates=updates)):
            return
