"""A graph or a stream as it was read: flat arrays, with no object for each edge."""

from array import array
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.cases.chosen_settings import settle
from edgecolour.formats.cases.legality import peak_degree
from edgecolour.formats.errors import FormatError
from edgecolour.model import Case, Settings, Update, edge, edges_left


def pairs(ends: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield ends two by two."""
    each = iter(ends)
    return zip(each, each, strict=True)


def renumbered(values: "array[int]", numbers: list[int] | None) -> "array[int]":
    """Return the number at each value's place. ``None`` leaves them as they are."""
    if numbers is None:
        return values
    if len(values) < 2 * limits.BULK_ROWS:
        return array("i", map(numbers.__getitem__, values))
    from edgecolour.formats import arrays

    return arrays.renumbered(values, numbers)


@dataclass(frozen=True, slots=True)
class Network:
    """One graph of a file, on vertices 0, 1, ...

    Attributes:
        ends: The two ends of each update, the way round that the file gave them.
        vertices: Their number, with those that a header declares and no edge uses.
        edges: Distinct edges over all time.
        peak_degree: The largest degree at any time.
        repeats: The ends of the rows that were skipped, because their edge was there already.
        counted: The ends of a matrix's entries that are whole numbers above 1.
        headings: What the file's header calls the two ends, if it has one.
        sides: What goes before the names of the two sides, if they are numbered apart.
        inserts: For each update, whether it inserts. Empty if all do.
        saved: The case that this came from, if the file was one.
        in_case: Each vertex's number in that case.
    """

    names: list[str]
    ends: "array[int]"
    vertices: int
    edges: int
    peak_degree: int
    loops: int = 0
    repeats: "array[int]" = field(default_factory=lambda: array("i"))
    counted: "array[int]" = field(default_factory=lambda: array("i"))
    headings: tuple[str, ...] = ()
    sides: tuple[str, str] = ("", "")
    inserts: bytes = b""
    saved: Case | None = None
    in_case: Sequence[int] = ()

    @classmethod
    def of(cls, case: Case) -> "Network":
        """Return a case's planted edges and updates, on the vertices that they use."""
        updates = [*(Update(True, u, v) for u, v, _ in case.planted), *case.updates]
        used = sorted({end for _, u, v in updates for end in (u, v)})
        number = {vertex: index for index, vertex in enumerate(used)}
        inserts = bytes(update.insert for update in updates)
        return cls(
            names=list(map(case.name, used)),
            ends=array("i", (number[end] for _, u, v in updates for end in (u, v))),
            vertices=case.settings.n,
            edges=len({edge(u, v) for _, u, v in updates}),
            peak_degree=peak_degree((), updates),
            inserts=b"" if all(inserts) else inserts,
            saved=case,
            in_case=used,
        )

    def final(self) -> "tuple[array[int], int]":
        """Return the ends of the edges that are left, oldest first, and their maximum degree."""
        if not self.inserts:
            return self.ends, self.peak_degree
        present = edges_left(zip(self.inserts, self.ends[::2], self.ends[1::2], strict=True))
        ends = array("i", chain.from_iterable(present.values()))
        return ends, max(Counter(ends).values(), default=0)

    def settings(self, chosen: Mapping[str, Any]) -> Settings:
        """Return the user's settings, completed from the graph and checked against it."""
        if self.saved:
            return self.saved.settings
        # Vertices that only a header claims get no number, or a short file could fill memory.
        settings = settle({}, chosen, len(self.names), self.peak_degree)
        if settings.n < len(self.names):
            raise FormatError(f"n = {settings.n:,} is too few for {len(self.names):,} vertices")
        if settings.max_degree is not None and settings.max_degree < self.peak_degree:
            raise FormatError(
                f"a degree reaches {self.peak_degree:,}, past --max-degree "
                f"{settings.max_degree:,}; raise it or use --max-degree auto"
            )
        return settings

    def case(self, chosen: Mapping[str, Any]) -> Case:
        """Return the case. Its names are empty if they equal the numbers."""
        if self.saved:
            return self.saved
        ends = iter(self.ends)
        inserts = map(bool, self.inserts) if self.inserts else repeat(True)
        plain = all(name == str(number) for number, name in enumerate(self.names))
        return Case(
            self.settings(chosen),
            updates=tuple(map(Update, inserts, ends, ends)),
            names=() if plain else tuple(self.names),
        )
