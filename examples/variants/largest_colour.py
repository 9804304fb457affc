"""A valid variant: the first fan takes the largest available colour, and not the smallest.

edgecolour fuzz --variant examples/variants/largest_colour.py
"""

from edgecolour.reference import Colouring, Fan, FanEnd


def first_fan(colouring: Colouring, centre: int, first_leaf: int) -> Fan:
    """Follow the three rules in the proof of ``lma:fan1``, with every tie broken the other way."""
    leaves = [first_leaf]
    chosen: list[int] = []
    while True:
        available = set(colouring.available(leaves[-1]))
        if common := available.intersection(colouring.available(centre)):
            return Fan(centre, tuple(leaves), (*chosen, max(common)), FanEnd.FREE)
        if repeated := available.intersection(chosen):
            return Fan(centre, tuple(leaves), (*chosen, max(repeated)), FanEnd.REPEAT)
        chosen.append(max(available))
        leaves.append(colouring.across(centre)[chosen[-1]])
