"""A stream's graph and its latest colouring, kept up to date at the cost of what changes."""

from collections import defaultdict
from collections.abc import Iterable

from edgecolour.model import Edge, Update
from edgecolour.model.outside_code import colour_of
from edgecolour.subjects.blackbox.host.answers import Change


class Tracker:
    """Tells quickly that a colouring is proper. If it is not, the oracle says what is wrong.

    Attributes:
        edges: In the order and direction of their insertion.
        degree: The present maximum degree.
        answer: The colours, by the keys that the code gave.
        colours: The colour of each edge in the answer, smaller end first.
        along: For each vertex, the neighbour along each colour.
        uses: How many edges have each colour that is in use.
        proper: Whether each answer so far has been a proper colouring of exactly the edges.
    """

    def __init__(self) -> None:
        self.edges: dict[Edge, tuple[int, int]] = {}
        self.neighbours: defaultdict[int, set[int]] = defaultdict(set)
        self.deleted: set[Edge] = set()
        self.degree = 0
        self.answer: dict[tuple[int, int], int] = {}
        self.colours: dict[Edge, int] = {}
        self.along: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self.uses: dict[int, int] = {}
        self.proper = True
        #: How many vertices have more than 0, 1, 2, ... neighbours.
        self._above: list[int] = []

    def apply(self, update: Update) -> Edge:
        """Change the graph, and return the edge."""
        insert, u, v = update
        pair = (u, v) if u < v else (v, u)
        at_u, at_v, above = self.neighbours[u], self.neighbours[v], self._above
        if insert:
            self.edges[pair] = u, v
            if len(above) in (len(at_u), len(at_v)):
                above.append(0)
            above[len(at_u)] += 1
            above[len(at_v)] += 1
            at_u.add(v)
            at_v.add(u)
        else:
            del self.edges[pair]
            self.deleted.add(pair)
            at_u.remove(v)
            at_v.remove(u)
            above[len(at_u)] -= 1
            above[len(at_v)] -= 1
            if not above[-1]:
                above.pop()
        self.degree = len(above)
        return pair

    def take(self, changes: Iterable[Change]) -> dict[Edge, int | None]:
        """Note an answer, and return each edge's new colour. ``recolour`` must follow."""
        answer, colours = self.answer, self.colours
        touched = []
        for u, v, number, label in changes:
            touched.append((u, v) if u < v else (v, u))
            if number is None:
                answer.pop((u, v), None)
            else:
                answer[u, v] = number if label is None else colour_of(number, label)
        now = {}
        for pair in touched:
            backward = answer.get((pair[1], pair[0]))
            new, old = answer.get(pair, backward), colours.get(pair)
            if backward is not None and backward != new:
                self.proper = False
            if new != old or type(new) is not type(old):
                now[pair] = new
        return now

    def recolour(self, now: dict[Edge, int | None], updates: Iterable[Update]) -> None:
        """Give edges their new colours. ``updates`` are those since the last answer."""
        colours, along, uses, edges = self.colours, self.along, self.uses, self.edges
        for pair in now:
            if (old := colours.get(pair)) is not None:
                along[pair[0]].pop(old, None)
                along[pair[1]].pop(old, None)
                uses[old] -= 1
                if not uses[old]:
                    del uses[old]
        for pair, new in now.items():
            if new is None:
                del colours[pair]
                continue
            u, v = pair
            at_u, at_v = along[u], along[v]
            if new in at_u or new in at_v or pair not in edges:
                self.proper = False
            colours[pair], at_u[new], at_v[new] = new, v, u
            uses[new] = uses.get(new, 0) + 1
        for _, u, v in updates:
            pair = (u, v) if u < v else (v, u)
            if (pair in colours) != (pair in edges):
                self.proper = False
