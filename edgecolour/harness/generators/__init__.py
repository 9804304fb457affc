"""The generators, and the layers that each one suits."""

from collections.abc import Callable
from typing import NamedTuple

from edgecolour.harness.generators import library_streams
from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.colourer import (
    blocking_thresholds,
    long_chains,
    multi_step_chains,
    traps,
    wide_chains,
)
from edgecolour.harness.generators.general import (
    churn,
    graph_families,
    large_degree_bounds,
    large_graphs,
)
from edgecolour.harness.generators.growing import STRETCHES, high_recourse
from edgecolour.harness.generators.splitters import (
    forced_surplus,
    look_ahead,
    planted_cascades,
    surplus,
    surplus_thresholds,
)
from edgecolour.harness.generators.whole_graphs.order import WHOLE_GRAPHS
from edgecolour.model import LAYERS
from edgecolour.model.profiles import SPLITTERS


class Generator(NamedTuple):
    """A way to make cases.

    Attributes:
        play: Opens one case with the builder, and plays it.
        weight: Its share of a layer's cases before any has paid off.
        plants: Whether it is only for a subject that accepts a start state, as ours does.
        forces_colours: Whether it stands in for planting, and so is left out where that works.
        whole_graphs: Whether it is for static code, and so is used for no other unless named.
    """

    play: Callable[[CaseBuilder], None]
    layers: tuple[str, ...] = LAYERS
    weight: float = 1
    plants: bool = False
    forces_colours: bool = False
    whole_graphs: bool = False


#: One case of this takes as long as a thousand others, so it has a schedule, not a share.
LARGE = "large"

#: Unless it is named, this runs only under a promise of recourse.
HIGH_RECOURSE = "high-recourse"

_COLOURER = ("colourer",)

GENERATORS = {
    "uniform": Generator(churn.uniform, weight=0.5),
    "saturated": Generator(churn.saturated),
    "sliding-window": Generator(churn.sliding_window, weight=0.5),
    "reinsertion": Generator(churn.reinsertion, weight=0.5),
    "swinging": Generator(churn.swinging, LAYERS[1:]),
    "dense": Generator(graph_families.dense),
    "class-two": Generator(graph_families.class_two, ("colourer", "hierarchy", "full"), 0.5),
    "sparse": Generator(graph_families.sparse, weight=0.5),
    "disconnected": Generator(graph_families.disconnected, weight=0.5),
    "library": Generator(library_streams.library, ("colourer", "full"), 8, plants=True),
    LARGE: Generator(large_graphs.large, ("colourer", "full"), plants=True),
    "long-paths": Generator(long_chains.long_paths, _COLOURER),
    "long-fans": Generator(long_chains.long_fans, _COLOURER),
    "planted-small": Generator(long_chains.planted_small, _COLOURER, 1.5, plants=True),
    "planted-large": Generator(long_chains.planted_large, _COLOURER, 1.5, plants=True),
    "wide-palette": Generator(long_chains.wide_palette, _COLOURER, 0.3, plants=True),
    "wide-chains": Generator(wide_chains.wide_chains, _COLOURER, 5, plants=True),
    "marking": Generator(long_chains.marking, ("colourer", "hierarchy", "full"), 0.7, plants=True),
    "fan-trap": Generator(traps.fan_trap, _COLOURER, 2, forces_colours=True),
    "path-trap": Generator(traps.path_trap, _COLOURER, 3, forces_colours=True),
    "snake": Generator(traps.snake, _COLOURER, 1, forces_colours=True),
    HIGH_RECOURSE: Generator(high_recourse.high_recourse, ("colourer", "hierarchy", "full"), 5),
    "woven": Generator(multi_step_chains.woven, _COLOURER, 28, plants=True),
    "woven-marking": Generator(multi_step_chains.woven_marking, _COLOURER, 5, plants=True),
    "blocking-thresholds": Generator(
        blocking_thresholds.blocking_thresholds, _COLOURER, 4, plants=True
    ),
    "revisits": Generator(long_chains.revisits, _COLOURER, 1.5, plants=True),
    "hubs": Generator(large_degree_bounds.hubs, _COLOURER, 2.5),
    "level-boundaries": Generator(large_degree_bounds.level_boundaries, ("hierarchy",), 5),
    "tense": Generator(look_ahead.tense, ("two-splitter", "splitter", "hierarchy"), 8),
    "pyramid": Generator(planted_cascades.pyramid, SPLITTERS, 6, plants=True),
    "surplus-thresholds": Generator(
        surplus_thresholds.surplus_thresholds, SPLITTERS, 1.5, plants=True
    ),
    "surplus": Generator(surplus.surplus, LAYERS[1:], 1.5),
    "tower": Generator(forced_surplus.tower, SPLITTERS, 8, forces_colours=True),
    "planted-split": Generator(surplus.planted_split, SPLITTERS, 4, plants=True),
    **{
        name: Generator(play, ("colourer", "hierarchy", "full"), whole_graphs=True)
        for name, play in WHOLE_GRAPHS.items()
    },
    **{
        name: Generator(each.play, each.layers if each.plants else LAYERS, plants=each.plants)
        for name, each in STRETCHES.items()
    },
}
