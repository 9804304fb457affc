"""The graph that a reader builds, update by update, under the user's own vertex names."""

from array import array
from collections.abc import KeysView

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.text import check_name, is_whole
from edgecolour.model import Edge, Update, edge


class Graph:
    """A legal stream of updates, with the counts that describe it.

    Attributes:
        peak_degree: The largest degree at any time.
    """

    def __init__(self) -> None:
        self.loops = 0
        self.repeats = 0
        self.peak_degree = 0
        self._numbers: dict[str, int] = {}
        self._degrees: list[int] = []
        # Every edge ever seen, and whether it is there now.
        self._present: dict[Edge, bool] = {}
        self._ends = array("i")
        self._inserts = bytearray()
        self._declared = 0

    @property
    def vertices(self) -> int:
        """The number of vertices, with those that a header declares and no edge uses."""
        return max(len(self._numbers), self._declared)

    @property
    def edges(self) -> int:
        """The number of distinct edges over all time."""
        return len(self._present)

    @property
    def names(self) -> KeysView[str]:
        """The vertices that the file has named so far."""
        return self._numbers.keys()

    def declare(self, count: int, line: int) -> None:
        """Note the number of vertices that a header claims. Nothing is allocated."""
        limits.check_vertices(count, line)
        self._declared = count

    def vertex(self, name: str, line: int | None) -> int:
        """Return a vertex's provisional number, and add the vertex if it is new."""
        number = self._numbers.get(name)
        if number is None:
            check_name(name, line)
            number = self._numbers[name] = len(self._numbers)
            limits.check_vertices(number + 1, line)
            self._degrees.append(0)
        return number

    def add(self, first: str, second: str, line: int | None) -> None:
        """Take an edge of a graph file, where loops and repeats are skipped and counted."""
        u, v = self.vertex(first, line), self.vertex(second, line)
        if u == v:
            self.loops += 1
        elif self._present.get(edge(u, v)):
            self.repeats += 1
        else:
            self._record(True, u, v, line)

    def update(self, insert: bool, first: str, second: str, line: int | None) -> None:
        """Take an update of a stream, where an illegal one is an error."""
        u, v = self.vertex(first, line), self.vertex(second, line)
        if u == v:
            raise FormatError(f"the edge at {quote(first)} is a loop", line)
        if self._present.get(edge(u, v), False) == insert:
            state = "is already present" if insert else "is deleted but not present"
            raise FormatError(f"the edge between {quote(first)} and {quote(second)} {state}", line)
        self._record(insert, u, v, line)

    def _record(self, insert: bool, u: int, v: int, line: int | None) -> None:
        limits.check_updates(len(self._inserts) + 1, line)
        self._present[edge(u, v)] = insert
        self._inserts.append(insert)
        for end in (u, v):
            self._ends.append(end)
            self._degrees[end] += 1 if insert else -1
            if self._degrees[end] > self.peak_degree:
                self.peak_degree = self._degrees[end]

    def finish(self) -> tuple[tuple[Update, ...], tuple[str, ...]]:
        """Return the updates on vertices 0, 1, ..., and the vertices' names.

        Numeric names keep their order, because tie-breaks go by the smallest vertex. Other
        names go by first appearance. The names are empty if they equal the numbers.
        """
        names = list(self._numbers)
        if all(map(is_whole, names)):
            names.sort(key=int)
        final = [0] * len(names)
        for number, name in enumerate(names):
            final[self._numbers[name]] = number
        ends = (final[end] for end in self._ends)
        updates = tuple(map(Update, map(bool, self._inserts), ends, ends))
        plain = all(name == str(number) for number, name in enumerate(names))
        return updates, () if plain else tuple(names)
