"""An invalid variant: a fan that is free ends on the centre's smallest available colour.

That colour need not be available at the last leaf, so this breaks ``lma:fan1``.

edgecolour fuzz --variant examples/variants/ignore_the_leaf.py --first
"""

from edgecolour import reference
from edgecolour.reference import Colouring, Fan, FanEnd


def first_fan(colouring: Colouring, centre: int, first_leaf: int) -> Fan:
    """Call the original, and change its last colour."""
    fan = reference.first_fan(colouring, centre, first_leaf)
    if fan.end is not FanEnd.FREE:
        return fan
    smallest = min(colouring.available(centre))
    return fan._replace(representatives=(*fan.representatives[:-1], smallest))
