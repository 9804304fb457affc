"""What a campaign reached in a black box, measured from its colours and the stream alone."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction

from edgecolour.harness.graph import LegalGraph
from edgecolour.model import Edge, Update, edge

_FANS = (2, 4, 9)
_PATHS = (2, 8, 32)
_RECOURSES = (1, 4, 16)

STATIC_PROBES = {
    "palette.above_degree": "more colours were in use than the graph's maximum degree",
    "palette.full": "every promised colour was in use",
}
COLOURER_PROBES = {
    **STATIC_PROBES,
    "insert.no_common_colour": "each colour in use was at one end of the new edge already",
    "insert.again": "an edge was inserted that had been deleted before",
    **{f"recourse.{k}": f"an update recoloured {k} or more other edges" for k in _RECOURSES},
    **{f"fan.{k}": f"{k} or more edges at one end of the new edge took a colour" for k in _FANS},
    **{f"path.{k}": f"two colours were swapped along {k} or more edges" for k in _PATHS},
    "path.at_centre": "a swapped path had one end at the centre of the fan",
    "path.on_fan": "a swapped path had both ends on the fan, its centre included",
    "path.elsewhere": "a swapped path had an end away from the fan",
}
SPLITTER_PROBES = {
    "split.recolour.after_insert": "an insertion recoloured another edge",
    "split.recolour.after_delete": "a deletion recoloured an edge",
    "split.cascade": "one update recoloured two or more other edges",
    "split.surplus": "an end of the updated edge had a surplus",
    "split.surplus.half_eta": "an end of the updated edge had a surplus above η/2",
}


def palette_probes(used: int, degree: int, promised: int) -> Iterator[str]:
    """Yield the probes of a colouring."""
    if used > degree:
        yield "palette.above_degree"
    if used == promised > 0:
        yield "palette.full"


def splitter_probes(
    graph: LegalGraph,
    update: Update,
    now: Mapping[Edge, int],
    recoloured: int,
    share: Fraction,
    eta: int,
) -> Iterator[str]:
    """Yield the probes of one update of a splitter. ``share`` is Δmax/t."""
    if recoloured:
        yield f"split.recolour.after_{'insert' if update.insert else 'delete'}"
    if recoloured > 1:
        yield "split.cascade"
    counts = Counter((w, now[edge(w, x)]) for w in update[1:] for x in graph.neighbours[w])
    surplus = max(counts.values(), default=0) - share
    if surplus > 0:
        yield "split.surplus"
    if 2 * surplus > eta:
        yield "split.surplus.half_eta"


class Step:
    """One update of a colourer, between two proper colourings.

    Attributes:
        was: The earlier colour of each edge that was recoloured.
    """

    def __init__(
        self, graph: LegalGraph, update: Update, now: Mapping[Edge, int], was: Mapping[Edge, int]
    ) -> None:
        self.graph, self.update, self.now, self.was = graph, update, now, was

    def probes(self, used: int) -> Iterator[str]:
        """Yield its probes. ``used`` is the number of colours that were in use before it."""
        yield from (f"recourse.{k}" for k in _RECOURSES if len(self.was) >= k)
        insert, u, v = self.update
        if not insert:
            return
        if 0 < used == len(self._before(u).keys() | self._before(v).keys()):
            yield "insert.no_common_colour"
        if not self.was:
            return
        at = {end: sum(end in pair for pair in self.was) for end in (u, v)}
        centre, first = (v, u) if at[v] > at[u] else (u, v)
        yield from (f"fan.{k}" for k in _FANS if at[centre] + 1 >= k)
        away = [pair for pair in self.was if centre not in pair]
        swaps = {frozenset((self.was[pair], self.now[pair])) for pair in away}
        if len(swaps) != 1:
            return
        colours = self.was[away[0]], self.now[away[0]]
        ends = {self._end(end, *colours) for end in away[0]}
        yield from (f"path.{k}" for k in _PATHS if len(away) + (centre in ends) >= k)
        if centre in ends:
            yield "path.at_centre"
        yield "path.on_fan" if ends <= self._fan(centre, first) else "path.elsewhere"

    def _before(self, vertex: int) -> dict[int, int]:
        """Return a vertex's neighbours by the colour that led to them before the update."""
        new = edge(self.update.u, self.update.v)
        pairs = ((edge(vertex, other), other) for other in self.graph.neighbours[vertex])
        return {self.was.get(pair, self.now[pair]): other for pair, other in pairs if pair != new}

    def _end(self, vertex: int, behind: int, ahead: int) -> int:
        seen = set()
        while vertex not in seen and ahead in (around := self._before(vertex)):
            seen.add(vertex)
            vertex, behind, ahead = around[ahead], ahead, behind
        return vertex

    def _fan(self, centre: int, first: int) -> set[int]:
        """Return the centre and every neighbour that some fan from the new edge reaches."""
        unreached, leaves = self._before(centre), [first]
        for leaf in leaves:
            leaves += [unreached.pop(colour) for colour in unreached.keys() - self._before(leaf)]
        return {centre, *leaves}
