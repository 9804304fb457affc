"""What a splitter's insertions have paid into Φ, and the calls of ReColour that it has made."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from edgecolour.model import Edge, Operation, Planted, edge
from edgecolour.paper.definitions.splits import potential_of, surplus_of

#: The wrong splitter calls ReColour on one edge in this many, to no purpose, at each insertion.
NEEDLESS_ONE_IN = 25


def least_fall(t: int, eta: int) -> Fraction:
    """Return the least fall in Φ if estimates are exact: δ is a multiple of 1/t above η/2."""
    return Fraction(t * eta // 2 + 1, t) - 2


class Account:
    """Follows one t-splitter by its operations, and counts the degrees itself.

    Attributes:
        supply: Φ at the start, and what each new edge added to it with its first colour.
        calls: The calls of Round-Robin. Each operation makes one, and so does each ReColour
            of an old edge, whether or not the splitter reports it.
        needless: The further calls that the wrong splitter would have made.
    """

    def __init__(self, max_degree: int, t: int, planted: Iterable[Planted] = ()) -> None:
        self.max_degree, self.t = max_degree, t
        self.operations = self.insertions = self.calls = self.needless = 0
        self._colours: dict[Edge, int] = {}
        self._degrees: Counter[tuple[int, int]] = Counter()
        for u, v, colour in planted:
            self._write(edge(u, v), colour)
        self.supply = self.start = potential_of(map(self._surplus, self._degrees))

    @property
    def recolourings(self) -> int:
        """Return the calls of ReColour on edges that had a colour."""
        return self.calls - self.operations

    def follow(self, operation: Operation) -> None:
        """Take in one operation."""
        self.operations += 1
        if not operation.insert:
            self._write(edge(operation.u, operation.v), None)
        for number, (ends, colour) in enumerate(operation.writes):
            self._write(ends, colour)
            if operation.insert and number == 0:
                self.insertions += 1
                self.needless += len(self._colours) // NEEDLESS_ONE_IN
                self.supply += sum(self._surplus((end, colour)) for end in ends)

    def _surplus(self, key: tuple[int, int]) -> Fraction:
        return surplus_of(self._degrees[key], self.max_degree, self.t)

    def _write(self, ends: Edge, colour: int | None) -> None:
        if (old := self._colours.pop(ends, None)) is not None:
            self._degrees.subtract((end, old) for end in ends)
        if colour is not None:
            self._colours[ends] = colour
            self._degrees.update((end, colour) for end in ends)
