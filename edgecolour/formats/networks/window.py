"""Timed contacts as a stream with deletions."""

from collections import OrderedDict
from operator import attrgetter
from typing import NamedTuple

from edgecolour.formats.networks.builders import Stream
from edgecolour.formats.text.times import Time


class Contact(NamedTuple):
    """One timed record."""

    time: Time
    u: str
    v: str
    line: int


def slide(contacts: list[Contact], window: Time, graph: Stream) -> None:
    """Fill a stream in which an edge lasts for ``window`` after it was last seen.

    Records are sorted by time, stably. Before the record at time s, every edge last seen at
    or before s - window is deleted, oldest first, and named as it was when inserted.
    """
    two_sides = any(graph.sides)
    alive: OrderedDict[tuple[str, str], Time] = OrderedDict()
    for time, u, v, line in sorted(contacts, key=attrgetter("time")):
        while alive and next(iter(alive.values())) <= time - window:
            graph.update(False, *alive.popitem(last=False)[0], line)
        graph.add(u, v, line)
        if u != v or two_sides:
            pair = (v, u) if (v, u) in alive and not two_sides else (u, v)
            alive[pair] = time
            alive.move_to_end(pair)
