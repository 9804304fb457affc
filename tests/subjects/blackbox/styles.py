"""Correct colourers with other tie-breaks than the examples', and deep faults to put in each."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[3] / "examples"))

from misra_gries import MisraGries


class Largest(MisraGries):
    """Counts from 0, and takes the largest free colour."""

    def __init__(self, n, max_degree):
        super().__init__(n, max_degree)
        self.palette = range(max_degree, -1, -1)


class SecondEnd(MisraGries):
    """Has names for colours, tries a common one first, and centres fans on the second end."""

    def __init__(self, n, max_degree):
        super().__init__(n, max_degree)
        self.palette = [f"c{number}" for number in range(max_degree + 1)]

    def insert(self, u, v):
        if not paint_if_easy(self, u, v):
            super().insert(v, u)


class Vizing(MisraGries):
    """Follows one free colour from each leaf, stops early, and swaps from a leaf."""

    def insert(self, u, v):
        fan = self.fan(u, v)
        if (colour := common(self, u, fan[-1])) is None:
            colour, wanted = self.free(u), self.free(fan[-1])
            path = self.path(fan[-1], colour, wanted)
            if path and path[-1][1] == u:
                fan = self.prefix(u, fan, wanted)
                path = self.path(fan[-1], colour, wanted)
            self.swap(path, colour, wanted)
            fan = self.prefix(u, fan, colour)
        self.rotate(u, fan, colour)

    def fan(self, centre, first):
        fan = [first]
        while common(self, centre, fan[-1]) is None:
            following = self.along[centre][self.free(fan[-1])]
            if following in fan:
                break
            fan.append(following)
        return fan


class Hashed(Vizing):
    """Picks a different free colour at each vertex, and centres fans on the larger end."""

    def insert(self, u, v):
        super().insert(max(u, v), min(u, v))

    def free(self, vertex):
        free = [colour for colour in self.palette if colour not in self.along[vertex]]
        return free[vertex * 7919 % 11 % len(free)]


class KempeFirst(MisraGries):
    """Builds a fan only if neither a common colour nor one swap will do."""

    def insert(self, u, v):
        if paint_if_easy(self, u, v):
            return
        here, there = self.free(u), self.free(v)
        path = self.path(v, here, there)
        if path[-1][1] == u:
            super().insert(u, v)
        else:
            self.swap(path, here, there)
            self.paint(u, v, here)


def common(self, u, v):
    free = (each for each in self.palette if each not in self.along[u])
    return next((each for each in free if each not in self.along[v]), None)


def paint_if_easy(self, u, v):
    if (colour := common(self, u, v)) is not None:
        self.paint(u, v, colour)
    return colour is not None


class LongPath:
    def swap(self, path, one, other):
        super().swap(path[:30], one, other)


class LongFan:
    def rotate(self, centre, fan, last):
        super().rotate(centre, fan[:8], last)


class LongPathToFan:
    """Fails only where a path of a dozen edges comes back to a fan of three leaves or more."""

    leaves = ()

    def fan(self, centre, first):
        self.leaves = super().fan(centre, first)
        return self.leaves

    def swap(self, path, one, other):
        returns = len(path) >= 12 and len(self.leaves) > 2 and path[-1][1] in self.leaves
        self.leaves = ()
        super().swap(path[:-1] if returns else path, one, other)


class AfterDelete:
    """Leaves a deleted edge in its tables, but only one that a swap has recoloured."""

    swapped = frozenset()

    def swap(self, path, one, other):
        self.swapped |= set(map(frozenset, path))
        super().swap(path, one, other)

    def delete(self, u, v):
        colour = self.erase(u, v)
        if {u, v} in self.swapped:
            self.along[u][colour] = v


STYLES = (MisraGries, Largest, SecondEnd, Vizing, Hashed, KempeFirst)
FAULTS = (LongPath, LongFan, LongPathToFan, AfterDelete)

for style in STYLES:
    for fault in FAULTS:
        name = style.__name__ + fault.__name__
        globals()[name] = type(name, (fault, style), {})
