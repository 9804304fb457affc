"""Twelve ways to get Misra and Gries's method wrong. Each changes one step.

edgecolour fuzz --first --impl examples/broken.py:WholeFan
edgecolour fuzz --first --impl examples/broken.py:whole_fan
"""

from misra_gries import MisraGries, colour_with

Path = list[tuple[int, int]]


class NoSwap(MisraGries):
    """Rotates the fan without first freeing its last colour at the centre."""

    def swap(self, path: Path, one: int, other: int) -> None:
        pass


class WholeFan(MisraGries):
    """Rotates the whole fan, although the swap may have broken it."""

    def prefix(self, centre: int, fan: list[int], colour: int) -> list[int]:
        return fan


class PrefixBeforeSwap(MisraGries):
    """Cuts the fan before the swap, and so misses a path that ends on the fan."""

    def insert(self, u: int, v: int) -> None:
        fan = self.fan(u, v)
        free_at_centre, free_at_leaf = self.free(u), self.free(fan[-1])
        prefix = self.prefix(u, fan, free_at_leaf)
        self.swap(self.path(u, free_at_leaf, free_at_centre), free_at_leaf, free_at_centre)
        self.rotate(u, prefix, free_at_leaf)


class PathFromLeaf(MisraGries):
    """Swaps from the last leaf, and forgets that such a path can end at the centre."""

    def insert(self, u: int, v: int) -> None:
        fan = self.fan(u, v)
        free_at_centre, free_at_leaf = self.free(u), self.free(fan[-1])
        self.swap(self.path(fan[-1], free_at_centre, free_at_leaf), free_at_leaf, free_at_centre)
        self.rotate(u, self.prefix(u, fan, free_at_centre), free_at_centre)


class LastEdgeUnswapped(MisraGries):
    """Stops one edge short of the end of a path."""

    def path(self, start: int, ahead: int, behind: int) -> Path:
        path = super().path(start, ahead, behind)
        return path[:-1] or path


class SwapInPlace(MisraGries):
    """Recolours a path edge by edge, so that each edge wipes the entry of the one before."""

    def swap(self, path: Path, one: int, other: int) -> None:
        for u, v in path:
            colour = self.colours[min(u, v), max(u, v)]
            self.along[u].pop(colour, None)
            self.along[v].pop(colour, None)
            self.paint(u, v, one if colour == other else other)


class EndlessFan(MisraGries):
    """Does not note which leaves the fan has, and so can go round them for ever."""

    def fan(self, centre: int, first: int) -> list[int]:
        leaf = first
        while (colour := self.free(leaf)) in self.along[centre]:
            leaf = self.along[centre][colour]
        return super().fan(centre, first)


class SpareColour(MisraGries):
    """Takes one colour too many when none is free at both ends."""

    def insert(self, u: int, v: int) -> None:
        taken = self.along[u].keys() | self.along[v].keys()
        spare = [colour for colour in range(1, len(self.palette) + 2) if colour not in taken]
        self.paint(u, v, spare[0] if spare else len(self.palette) + 2)


class DeleteOneWay(MisraGries):
    """Deletes an edge only if its smaller end is named first."""

    def delete(self, u: int, v: int) -> None:
        if (u, v) in self.colours:
            self.erase(u, v)


class DeleteOneEnd(MisraGries):
    """Frees a deleted edge's colour at one end only."""

    def delete(self, u: int, v: int) -> None:
        del self.along[u][self.colours.pop((min(u, v), max(u, v)))]


class PathBuffer(MisraGries):
    """Keeps a path in a buffer of 32 edges."""

    def path(self, start: int, ahead: int, behind: int) -> Path:
        return super().path(start, ahead, behind)[:32]


class FanBuffer(MisraGries):
    """Keeps a fan in a buffer of 8 leaves."""

    def fan(self, centre: int, first: int) -> list[int]:
        return super().fan(centre, first)[:8]


def whole_fan(edges: list[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """One of the mistakes as a static function."""
    return colour_with(WholeFan, edges)
