"""Build a chosen colouring through updates alone, for code that takes no planted state.

An edge cannot be told its colour, but the other colours can be taken away: fill both
ends with pendant edges, open one gap in each, insert, and remove the pendants. Nothing
is assumed about how colours are picked, so each step may fail, and the rest goes on.
"""

from collections.abc import Collection

from edgecolour.harness.generators.case_builder import CaseOver, Stream


class ColourForcer:
    """Grows a graph from vertices that have no edges.

    Attributes:
        palette: The colours seen, in the order in which the code first used them.
    """

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.palette: list[int] = []
        self._spare = list(range(stream.n))
        # Which neighbour comes first can depend on the vertices' numbers.
        if stream.rng.random() < 0.5:
            stream.rng.shuffle(self._spare)
        self._newer_first = True

    def fresh(self) -> int:
        """Return an unused vertex. The case ends if there is none."""
        if not self._spare:
            raise CaseOver
        return self._spare.pop()

    def learn_palette(self) -> None:
        """See every colour: a full star has all but one, and two stars force the last."""
        u, v = self.fresh(), self.fresh()
        first, second = self.fill(u), self.fill(v)
        self._drop(u, first[-1:])
        self._drop(v, second[:1])
        self._attach(u, v)
        self.stream.delete(u, v)
        self._drop(u, first[:-1])
        self._drop(v, second[1:])
        self._spare += (u, v)

    def fill(self, vertex: int, until: int | None = None) -> list[int]:
        """Add pendant edges until the vertex is full, or has a colour. Return their leaves."""
        leaves = []
        while self.stream.has_room(vertex) and until not in self.stream.by_colour(vertex):
            leaves.append(self.fresh())
            self._attach(vertex, leaves[-1])
        return leaves

    def join(self, u: int, v: int, colour: int) -> None:
        """Insert an edge while, as far as can be arranged, only one colour is free for it."""
        pendants, opened = {}, None
        for end in (u, v):
            leaves = pendants[end] = self.fill(end)
            gaps = {each: w for each, w in self.stream.by_colour(end).items() if w in leaves}
            other = next((each for each in gaps if each != opened), None)
            opened = colour if colour in gaps else other
            if opened is not None:
                leaves.remove(gaps[opened])
                self._drop(end, [gaps[opened]])
        self._attach(u, v)
        for end, leaves in pendants.items():
            self._drop(end, leaves)

    def sprout(self, vertex: int, colour: int) -> int | None:
        """Return the neighbour along a colour, after adding one if need be."""
        leaves = self.fill(vertex, until=colour)
        found = self.stream.by_colour(vertex).get(colour)
        self._drop(vertex, [leaf for leaf in leaves if leaf != found])
        if found is None and self.stream.has_room(vertex):
            self.join(vertex, leaf := self.fresh(), colour)
            found = self.stream.by_colour(vertex).get(colour)
            if found != leaf:
                self._drop(vertex, [leaf])
        return found

    def furnish(self, vertex: int, missing: Collection[int]) -> None:
        """Give a vertex every colour but some."""
        leaves = self.fill(vertex)
        around = self.stream.by_colour(vertex)
        self._drop(vertex, [w for each, w in around.items() if each in missing and w in leaves])
        for colour in self.palette[: self.stream.cap + 1]:
            if colour not in missing and colour not in around and self.stream.has_room(vertex):
                self.sprout(vertex, colour)

    def extend(self, vertex: int, ahead: int, behind: int, length: int) -> tuple[int, int]:
        """Grow a two-coloured path to a length. Return its end, and what that lacks."""
        for step in range(self.stream.n):
            following = self.stream.by_colour(vertex).get(ahead)
            if following is None and step < length:
                following = self.sprout(vertex, ahead)
            if following is None:
                break
            vertex, ahead, behind = following, behind, ahead
        return vertex, ahead

    def _attach(self, older: int, newer: int) -> None:
        """Insert an edge. If that disturbs the older end, name the ends the other way next time."""
        before = self.stream.by_colour(older)
        self.stream.insert(*((newer, older) if self._newer_first else (older, newer)))
        after = self.stream.by_colour(older)
        self.palette += [colour for colour in after if colour not in self.palette]
        if self.stream.graph.degree(newer) == 1 and not before.items() <= after.items():
            self._newer_first = not self._newer_first

    def _drop(self, vertex: int, leaves: Collection[int]) -> None:
        for leaf in leaves:
            self.stream.delete(vertex, leaf)
            if not self.stream.graph.degree(leaf):
                self._spare.append(leaf)
