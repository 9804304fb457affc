"""A greedy colourer, which gives every edge one colour while `faults.py` says so."""

import faults


class Greedy:
    def __init__(self, n, max_degree):
        self.colours = {}

    def insert(self, u, v):
        taken = {colour for pair, colour in self.colours.items() if u in pair or v in pair}
        self.colours[frozenset((u, v))] = min(set(range(len(taken) + 1)) - taken)

    def delete(self, u, v):
        del self.colours[frozenset((u, v))]

    def colouring(self):
        return dict.fromkeys(self.colours, 0) if faults.CLASH else self.colours
