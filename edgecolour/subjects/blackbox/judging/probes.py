"""What a campaign reached in a black box, measured from its colours and the stream alone."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from edgecolour.model import Edge, Update, edge

_FANS = {k: f"fan.{k}" for k in (2, 4, 9)}
_PATHS = {k: f"path.{k}" for k in (2, 8, 32)}
_RECOURSES = {k: f"recourse.{k}" for k in (1, 4, 16)}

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
    neighbours: Mapping[int, Iterable[int]],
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
    counts = Counter((w, now[edge(w, x)]) for w in update[1:] for x in neighbours[w])
    surplus = max(counts.values(), default=0) - share
    if surplus > 0:
        yield "split.surplus"
    if 2 * surplus > eta:
        yield "split.surplus.half_eta"


class Step:
    """One update of a colourer.

    Attributes:
        before: For each vertex, the neighbour along each colour before the update.
        now: The new colour of each edge that got one.
        was: The earlier colour of each edge that was recoloured.
    """

    def __init__(
        self,
        before: Mapping[int, dict[int, int]],
        update: Update,
        now: Mapping[Edge, int | None],
        was: Mapping[Edge, int],
    ) -> None:
        self.before, self.update, self.now, self.was = before, update, now, was

    def probes(self, used: int) -> list[str]:
        """Return its probes. ``used`` is the number of colours that were in use before it."""
        (insert, u, v), was = self.update, self.was
        fired = [name for k, name in _RECOURSES.items() if len(was) >= k] if was else []
        if insert and 0 < used == len(self.before[u] | self.before[v]):
            fired.append("insert.no_common_colour")
        if not (insert and was):
            return fired
        away_from_u = [pair for pair in was if u not in pair]
        away_from_v = [pair for pair in was if v not in pair]
        centre, first, away = u, v, away_from_u
        if len(away_from_v) < len(away_from_u):
            centre, first, away = v, u, away_from_v
        fired += [name for k, name in _FANS.items() if len(was) - len(away) + 1 >= k]
        if not away or len({frozenset((was[pair], self.now[pair])) for pair in away}) != 1:
            return fired
        ends = {self._end(end, was[away[0]], self.now[away[0]]) for end in away[0]}
        fired += [name for k, name in _PATHS.items() if len(away) + (centre in ends) >= k]
        if centre in ends:
            fired.append("path.at_centre")
        fired.append(
            "path.on_fan" if self._on_fan(ends - {centre}, centre, first) else "path.elsewhere"
        )
        return fired

    def _end(self, vertex: int, behind: int | None, ahead: int | None) -> int:
        seen = set()
        while vertex not in seen and ahead is not None and ahead in self.before[vertex]:
            seen.add(vertex)
            vertex, behind, ahead = self.before[vertex][ahead], ahead, behind
        return vertex

    def _on_fan(self, vertices: set[int], centre: int, first: int) -> bool:
        """Return whether each vertex is a leaf of some fan from the new edge."""
        unreached, leaves = dict(self.before[centre]), [first]
        for leaf in leaves:
            if vertices.issubset(leaves):
                return True
            leaves += map(unreached.pop, unreached.keys() - self.before[leaf])
        return False
