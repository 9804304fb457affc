"""What a reader builds, row by row, under the user's own vertex names."""

from array import array
from collections import Counter
from collections.abc import Collection

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.network import Network, pairs, renumbered
from edgecolour.formats.text.decoding import check_name, is_whole
from edgecolour.model import edge

#: What goes before the names of first ends and of second ends, to keep them apart.
Sides = tuple[str, str]
ONE_SIDE, LEFT_RIGHT, ROW_COLUMN = ("", ""), ("left:", "right:"), ("row:", "column:")


class GraphBuilder:
    """The edges that a file lists. Loops are skipped at once, and repeats at the end.

    Args:
        bare: Take the marks of the sides off again, if the two sides share no name.
    """

    def __init__(self, sides: Sides = ONE_SIDE, bare: bool = False) -> None:
        self.sides = sides
        self.loops = 0
        self._bare = bare
        self._numbers: dict[str, int] = {}
        # Set instead, if the names came already in their final order.
        self._ordered: list[str] | None = None
        self._ends = array("i")
        self._sifted: tuple[array[int], array[int]] | None = None
        self._declared = 0
        self._counted = array("i")
        self.headings: tuple[str, ...] = ()

    @classmethod
    def of(cls, names: list[str], ends: "array[int]", loops: int) -> "GraphBuilder":
        """Return a graph that was read in bulk, with its names ordered as by :meth:`finish`."""
        graph = cls()
        graph._ordered, graph._ends, graph.loops = names, ends, loops
        return graph

    @property
    def names(self) -> Collection[str]:
        """The vertices that the file has named so far."""
        return self._numbers.keys() if self._ordered is None else self._ordered

    @property
    def listed(self) -> int:
        """The number of rows, loops and repeats included."""
        return len(self._ends) // 2 + self.loops

    @property
    def edges(self) -> int:
        """The number of distinct edges. Ask only after the last row."""
        return len(self._sift()[0]) // 2

    @property
    def repeats(self) -> int:
        """The number of rows that list an edge again. Ask only after the last row."""
        return len(self._sift()[1]) // 2

    def declare(self, count: int, line: int | None) -> None:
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
        return number

    def add(self, first: str, second: str, line: int | None) -> None:
        """Take an edge of a graph file."""
        u, v = self._pair(first, second, line)
        if u == v:
            self.loops += 1
        else:
            self._append(u, v, line)

    def note_count(self, first: str, second: str, line: int | None) -> None:
        """Note that the file gives an edge a number that could count parallel edges."""
        self._counted.extend(self._pair(first, second, line))

    def _pair(self, first: str, second: str, line: int | None) -> tuple[int, int]:
        return self.vertex(self.sides[0] + first, line), self.vertex(self.sides[1] + second, line)

    def _append(self, u: int, v: int, line: int | None) -> None:
        self._ends.append(u)
        self._ends.append(v)
        limits.check_updates(len(self._ends) // 2, line)

    def _sift(self) -> "tuple[array[int], array[int]]":
        """Return the ends of each edge's first row, and the ends of the other rows."""
        if self._sifted is None and len(self._ends) >= 2 * limits.BULK_ROWS:
            from edgecolour.formats import arrays

            self._sifted = arrays.sift(self._ends)
        elif self._sifted is None:
            seen = set()
            self._sifted = array("i"), array("i")
            for u, v in pairs(self._ends):
                self._sifted[edge(u, v) in seen].extend((u, v))
                seen.add(edge(u, v))
        return self._sifted

    def finish(self, multigraph: bool = False) -> Network:
        """Return the graph on vertices 0, 1, ... In a multigraph, every row is an edge."""
        names, final = self._final_names()
        kept, skipped = (self._ends, array("i")) if multigraph else self._sift()
        return Network(
            names=names,
            ends=renumbered(kept, final),
            repeats=renumbered(skipped, final),
            counted=renumbered(self._counted, final),
            headings=self.headings,
            sides=self.sides,
            vertices=max(len(names), self._declared),
            edges=len(kept) // 2,
            loops=self.loops,
            peak_degree=_max_degree(kept),
        )

    def _final_names(self) -> tuple[list[str], list[int] | None]:
        """Return the names in order, and each provisional number's place if any has moved.

        Numeric names keep their order, because tie-breaks go by the smallest vertex. Other
        names go by first appearance.
        """
        if self._ordered is not None:
            return self._ordered, None
        names = list(self._numbers)
        if self._bare:
            bare = [name.partition(":")[2] for name in names]
            return bare if len(set(bare)) == len(bare) else names, None
        if not all(map(is_whole, names)):
            return names, None
        names.sort(key=int)
        final = [0] * len(names)
        for number, name in enumerate(names):
            final[self._numbers[name]] = number
        return names, final


class Stream(GraphBuilder):
    """A legal sequence of insertions and deletions."""

    def __init__(self, sides: Sides = ONE_SIDE, bare: bool = False) -> None:
        super().__init__(sides, bare)
        # Every edge ever seen, and whether it is there now.
        self._present: dict[tuple[int, int], bool] = {}
        self._inserts = bytearray()
        self._repeats = array("i")
        self._degrees: Counter[int] = Counter()
        self._peak_degree = 0

    @property
    def listed(self) -> int:
        """The number of rows that give an edge, loops and repeats included."""
        return sum(self._inserts) + len(self._repeats) // 2 + self.loops

    @property
    def edges(self) -> int:
        """The number of distinct edges over all time."""
        return len(self._present)

    def add(self, first: str, second: str, line: int | None) -> None:
        """Insert an edge, unless it is a loop or is there already."""
        u, v = self._pair(first, second, line)
        if u == v:
            self.loops += 1
        elif self._present.get(edge(u, v)):
            self._repeats.extend((u, v))
        else:
            self._record(True, u, v, line)

    def update(self, insert: bool, first: str, second: str, line: int | None) -> None:
        """Take an update. An illegal one is an error."""
        u, v = self._pair(first, second, line)
        if u == v:
            raise FormatError(f"the edge at {quote(first)} is a loop", line)
        if self._present.get(edge(u, v), False) == insert:
            state = "is already present" if insert else "is deleted but not present"
            raise FormatError(f"the edge between {quote(first)} and {quote(second)} {state}", line)
        self._record(insert, u, v, line)

    def _record(self, insert: bool, u: int, v: int, line: int | None) -> None:
        self._append(u, v, line)
        self._present[edge(u, v)] = insert
        self._inserts.append(insert)
        for end in (u, v):
            self._degrees[end] += 1 if insert else -1
            if self._degrees[end] > self._peak_degree:
                self._peak_degree = self._degrees[end]

    def finish(self, multigraph: bool = False) -> Network:
        """Return the stream on vertices 0, 1, ..."""
        if multigraph:
            raise FormatError("--multigraph is for a list of edges, not for updates or a window")
        names, final = self._final_names()
        return Network(
            names=names,
            ends=renumbered(self._ends, final),
            repeats=renumbered(self._repeats, final),
            headings=self.headings,
            sides=self.sides,
            vertices=len(names),
            edges=self.edges,
            loops=self.loops,
            peak_degree=self._peak_degree,
            inserts=b"" if all(self._inserts) else bytes(self._inserts),
        )


def _max_degree(ends: "array[int]") -> int:
    if len(ends) < 2 * limits.BULK_ROWS:
        return max(Counter(ends).values(), default=0)
    from edgecolour.formats import arrays

    return arrays.max_degree(ends)
