"""Colourings in five colours, built so that inserting 0-1 needs a chosen chain."""

from itertools import cycle, pairwise

from edgecolour.model import Chain, Step, edge
from tests.oracle.support import lone, plus, start


class Sketch:
    """Starts as a first fan 1, 2, 3 at vertex 0, whose path from 3 has the colours 4 and 1."""

    def __init__(self):
        self.colours = {}
        self.size = 2
        self._wanted = [(0, 3)]
        self.fan = self.fork(0, 1, own=(1, 2), free=(4, 5))

    def leaf(self, vertex, colour):
        self.size += 1
        self.join(vertex, self.size - 1, colour)
        return self.size - 1

    def join(self, u, v, colour):
        self.colours[edge(u, v)] = colour

    def want(self, vertex, *colours):
        """Give a vertex these colours in the end, by new leaves if it still lacks them."""
        self._wanted += [(vertex, colour) for colour in colours]

    def fork(self, centre, first, own, free):
        """Return a fan along the centre's own colours. No leaf lacks one that is free there."""
        leaves = (first, *(self.leaf(centre, colour) for colour in own))
        for leaf in leaves:
            self.want(leaf, *free)
        return leaves

    def path(self, first, colours, length):
        vertices = [first]
        for _, colour in zip(range(length), cycle(colours)):
            vertices.append(self.leaf(vertices[-1], colour))
        return tuple(vertices)

    def finish(self):
        for vertex, colour in self._wanted:
            if colour not in self.at(vertex):
                self.leaf(vertex, colour)
        return self.colours

    def at(self, vertex):
        return {colour for pair, colour in self.colours.items() if vertex in pair}

    def judge(self, *steps, colour=None, fallback=False, **settings):
        """Return the verdict on a chain, reported with the colours that shifting it gives."""
        before = self.finish()
        chain = Chain(tuple(Step(*step) for step in steps), colour, fallback)
        edges = [(0, 1)]
        for centre, fan, path in chain.steps:
            edges += [edge(centre, leaf) for leaf in fan[1:]]
            edges += [edge(*pair) for pair in pairwise(path)]
        after = before | {empty: before[following] for empty, following in pairwise(edges)}
        if colour is None:
            taken = {after[pair] for pair in after if pair != edges[-1] and {*pair} & {*edges[-1]}}
            chain = chain._replace(colour=min({1, 2, 3, 4, 5} - taken))
        after[edges[-1]] = chain.colour
        writes = sorted(item for item in after.items() if before.get(item[0]) != item[1])
        self.outcome = lone(plus(0, 1), *writes, chain=chain)
        self.oracle = start("colourer", before, **{"max_degree": 4, **settings})
        return self.oracle.observe(plus(0, 1), self.outcome)
