"""Whether a graph or multigraph has a proper edge colouring with so many colours.

The question is NP-complete, so the answer may be that we could not tell. Every limit here
counts steps, not seconds, so the answer is the same on any machine.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import networkx as nx

from edgecolour.oracle.kempe_search import search_colouring

_Edges = Sequence[tuple[int, int]]

#: The most vertices of a component that is searched for an overfull part.
_MOST_CUT_VERTICES = 150

#: The most pairs of an edge and a colour that z3 is given, and its ``rlimit``.
_MOST_VARIABLES, _SOLVER_STEPS = 4000, 3_000_000


class Answer(NamedTuple):
    """What is known of one graph and one number of colours.

    Attributes:
        possible: ``None`` if we could not tell.
        colouring: If it is possible, each edge's colour from 1, in the order of the edges.
        reason: A phrase that says how we know, or why we do not.
    """

    possible: bool | None
    colouring: list[int] | None
    reason: str


def colourable(edges: _Edges, colours: int) -> Answer:
    """Decide whether ``colours`` colours are enough. Edges may repeat, but may not be loops."""
    if any(u == v for u, v in edges):
        raise ValueError("a loop has no proper colouring")
    degree = max(Counter(end for edge in edges for end in edge).values(), default=0)
    if degree > colours:
        return Answer(False, None, f"{degree:,} edge{'s' * (degree > 1)} at one vertex")
    colouring = [0] * len(edges)
    doubt = None
    for indices in _components(edges):
        answer = _decide([edges[index] for index in indices], min(colours, 2 * degree - 1))
        if answer.possible is False:
            return answer
        if answer.colouring is None:
            doubt = answer
        else:
            for index, colour in zip(indices, answer.colouring, strict=True):
                colouring[index] = colour
    return doubt or Answer(True, colouring, "such a colouring was found")


def _components(edges: _Edges) -> list[list[int]]:
    roots: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for u, v in edges:
        roots.union(u, v)
    members = defaultdict(list)
    for index, (u, _) in enumerate(edges):
        members[roots[u]].append(index)
    return sorted(members.values(), key=len)


def _decide(edges: _Edges, colours: int) -> Answer:
    vertices = {end for edge in edges for end in edge}
    if refusal := _overfull(edges, vertices, colours):
        return refusal
    if colouring := search_colouring(edges, colours):
        return Answer(True, colouring, "")
    if len(vertices) <= _MOST_CUT_VERTICES:
        for part in _tight_parts(edges, vertices, colours):
            if refusal := _overfull(edges, part, colours):
                return refusal
    if len(edges) * colours > _MOST_VARIABLES:
        return Answer(None, None, "a search found none, and the graph is too large for z3")
    return _solve(edges, colours)


def _overfull(edges: _Edges, part: set[int], colours: int) -> Answer | None:
    inside, matching = sum(u in part and v in part for u, v in edges), len(part) // 2
    if inside <= colours * matching:
        return None
    reason = (
        f"{inside:,} edges among {len(part):,} vertices, "
        f"where one colour can take at most {matching:,} of them"
    )
    return Answer(False, None, reason)


def _tight_parts(edges: _Edges, vertices: set[int], colours: int) -> list[set[int]]:
    """Return sets of vertices, of which one is overfull if any set is (Padberg and Rao, 1982).

    Join each vertex to a new one by as many edges as it has colours to spare. An odd set is
    then overfull just if fewer than ``colours`` edges leave it, and the least such cut is
    among those of a Gomory-Hu tree.
    """
    spare = min(vertices) - 1
    degrees = Counter(end for edge in edges for end in edge)
    capacities = Counter((min(edge), max(edge)) for edge in edges)
    capacities.update({(spare, vertex): colours - degrees[vertex] for vertex in degrees})
    network: nx.Graph[int] = nx.Graph()
    network.add_weighted_edges_from(((*pair, n) for pair, n in capacities.items()), "capacity")
    tree = nx.bfs_tree(nx.gomory_hu_tree(network), spare)
    return sorted(({vertex, *nx.descendants(tree, vertex)} for vertex in sorted(vertices)), key=len)


def _solve(edges: _Edges, colours: int) -> Answer:
    import z3

    # A context of its own keeps the step count independent of earlier questions.
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", ctx=context)
    # Left to itself, z3 swallows Ctrl-C and answers "unknown".
    solver.set(rlimit=_SOLVER_STEPS, ctrl_c=False)
    has = [[z3.Bool(f"{i}/{c}", context) for c in range(colours)] for i in range(len(edges))]
    meeting = defaultdict(list)
    for row, edge in zip(has, edges, strict=True):
        solver.add(z3.Or(row), *(z3.Not(z3.And(pair)) for pair in combinations(row, 2)))
        for end in edge:
            meeting[end].append(row)
    for rows in meeting.values():
        for column in zip(*rows, strict=True):
            solver.add(z3.AtMost(*column, 1))
            if len(rows) == colours:
                solver.add(z3.Or(column))
    # Colours can be renamed, so those at one vertex may be fixed.
    busiest = max(meeting.values(), key=len)
    solver.add(*(row[colour] for colour, row in enumerate(busiest)))
    verdict = solver.check()
    if verdict == z3.unsat:
        return Answer(False, None, "z3 ruled out every colouring")
    if verdict != z3.sat:
        return Answer(None, None, "a search found none, and z3 reached its limit")
    model = solver.model()
    return Answer(True, [[z3.is_true(model[x]) for x in row].index(True) + 1 for row in has], "")
