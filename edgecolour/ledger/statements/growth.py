"""Experiments that hold the work of an update to a logarithm of the graph around it."""

from collections.abc import Iterator
from fractions import Fraction

from edgecolour.ledger.bound import Bound, Number
from edgecolour.ledger.constants import whole_log
from edgecolour.ledger.instances.accounts import NEEDLESS_ONE_IN
from edgecolour.ledger.instances.growth import (
    Grown,
    beside_longer_paths,
    beside_other_edges,
    on_recoloured_hubs,
    under_adversaries,
)
from edgecolour.ledger.statement import Count, Effort, Experiment, counts
from edgecolour.model import Work

NEEDLESS = f"A splitter that makes m/{NEEDLESS_ONE_IN} needless calls of ReColour at each insertion"

#: The units that count a splitter's calls.
_CALLS = {"recolourings": "calls of Round-Robin", "refreshes": "calls of Update-DS"}

_RATES = ("do not grow", "grow at most as log", "grow at most as log²")


def _bound(grown: Grown, unit: str, power: int, rival: Number) -> Bound:
    """Allow a unit the ratio of the sizes' logarithms, to a power."""
    small, large = map(whole_log, grown.sizes)
    most = getattr(grown.small, unit) * Fraction(large, small) ** power
    what = f"{_CALLS.get(unit, unit.replace('_', ' '))} {_RATES[power]}"
    return Bound(what, getattr(grown.large, unit), most, rival, "growth")


def on_longer_paths(*units: str) -> Experiment[Count]:
    """Return an experiment on some units of the colourer's work. Only the trees may grow."""

    def instances(effort: Effort) -> Iterator[Count]:
        for each in beside_longer_paths(effort):
            bounds = (
                _bound(
                    each,
                    unit,
                    2 * (unit == "tree_nodes"),
                    getattr(each.small, unit) + each.sizes[1],
                )
                for unit in units
            )
            yield Count(each.inputs, tuple(bounds))

    title = "The same update by fast, with marking, as its path grows from 64 edges to thousands"
    return counts(title, instances, "A pass over the path or the graph, or trees never rebalanced")


def among_other_edges(layer: str, *units: str) -> Experiment[Count]:
    """Return an experiment on some units of a layer's work."""

    def instances(effort: Effort) -> Iterator[Count]:
        for each in beside_other_edges(effort, layer):
            # A needless call costs what an average one does.
            factor = 1 + each.insertions * (each.sizes[1] // NEEDLESS_ONE_IN)
            bounds = (
                _bound(each, unit, 1, getattr(each.small, unit) * (factor if unit in _CALLS else 1))
                for unit in units
            )
            yield Count(each.inputs, tuple(bounds))

    title = "The same updates alone, and in a graph with many other edges"
    return counts(title, instances, NEEDLESS)


def against_adversaries(layer: str) -> Experiment[Count]:
    """Return an experiment on every unit of fast's mean work, and on their sum."""

    def instances(effort: Effort) -> Iterator[Count]:
        for each in under_adversaries(effort, layer):
            small, large = map(whole_log, each.sizes)
            # Heaps that were empty at first have no growth to measure, and count only in the sum.
            counted = {unit: (unit,) for unit in Work._fields if unit != "heap_entries"}
            bounds = []
            for name, units in (counted | {"all units": Work._fields}).items():
                first = max(1, sum(getattr(each.small, unit) for unit in units))
                if value := sum(getattr(each.large, unit) for unit in units):
                    what = f"{name.replace('_', ' ')} per update {_RATES[1]}"
                    limit = first * Fraction(large, small)
                    bounds.append(Bound(what, value, limit, first + each.sizes[1], "growth"))
            yield Count(each.inputs, tuple(bounds))

    title = "Adversaries against fast, as Δ, m or the number of updates grows"
    return counts(title, instances, "A pass over a vertex's edges, a path, the graph or its past")


def _primitives(effort: Effort) -> Iterator[Count]:
    t = 2
    for share, work, updates in on_recoloured_hubs(effort):
        # There are fewer edges than 16 shares, and fewer vertices.
        log = whole_log(16 * share)
        writes = work.refreshes + updates
        questions = 2 * t * (updates + work.recolourings) + work.pops
        yield Count(
            f"{updates} updates at a hub, with Δmax/t = {share:,}",
            (
                Bound(
                    "heap entries ≤ 4t·log m for each call of Update-DS and each update",
                    work.heap_entries,
                    4 * t * log * writes,
                    share * writes,
                    "growth",
                ),
                Bound(
                    "entries read ≤ log m for each extraction from MSD",
                    work.scans,
                    log * questions,
                    share * questions,
                    "growth",
                ),
                Bound("look-ups ≤ 8·log m for each update", work.lookups, 8 * log * updates),
            ),
        )


PRIMITIVES = counts(
    "Fast's splitter, while it recolours the edges of a hub",
    _primitives,
    "A scan of the vertex's edges in place of MSD, or MSD as a sorted list",
)
