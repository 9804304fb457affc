"""The generators, and the layers that each one suits."""

from collections.abc import Callable
from typing import NamedTuple

from edgecolour.harness.generators import (
    chains,
    churn,
    extremes,
    families,
    pyramids,
    surplus,
    tension,
    tower,
    traps,
    weaving,
)
from edgecolour.harness.generators.table import Table
from edgecolour.model import LAYERS


class Generator(NamedTuple):
    """A way to make cases.

    Attributes:
        play: Opens one case on the table, and plays it.
        weight: Its share of a layer's cases before any has paid off.
        plants: Whether it needs a rig that accepts a start state.
        sculpts: Whether it stands in for planting, and so is left out where that works.
    """

    play: Callable[[Table], None]
    layers: tuple[str, ...] = LAYERS
    weight: float = 1
    plants: bool = False
    sculpts: bool = False


_COLOURER = ("colourer",)

GENERATORS = {
    "uniform": Generator(churn.uniform, weight=0.5),
    "saturated": Generator(churn.saturated),
    "sliding-window": Generator(churn.sliding_window, weight=0.5),
    "reinsertion": Generator(churn.reinsertion, weight=0.5),
    "swinging": Generator(churn.swinging, LAYERS[1:]),
    "dense": Generator(families.dense),
    "class-two": Generator(families.class_two, ("colourer", "hierarchy", "full"), 0.5),
    "sparse": Generator(families.sparse, weight=0.5),
    "disconnected": Generator(families.disconnected, weight=0.5),
    "long-paths": Generator(chains.long_paths, _COLOURER),
    "long-fans": Generator(chains.long_fans, _COLOURER),
    "planted-small": Generator(chains.planted_small, _COLOURER, 1.5, plants=True),
    "planted-large": Generator(chains.planted_large, _COLOURER, 1.5, plants=True),
    "wide-palette": Generator(chains.wide_palette, _COLOURER, 0.3, plants=True),
    "marking": Generator(chains.marking, _COLOURER, 0.7, plants=True),
    "fan-trap": Generator(traps.fan_trap, _COLOURER, 2, sculpts=True),
    "path-trap": Generator(traps.path_trap, _COLOURER, 3, sculpts=True),
    "snake": Generator(traps.snake, _COLOURER, 1, sculpts=True),
    "woven": Generator(weaving.woven, _COLOURER, 28, plants=True),
    "woven-marking": Generator(weaving.woven_marking, _COLOURER, 5, plants=True),
    "revisits": Generator(chains.revisits, _COLOURER, 1.5, plants=True),
    "hubs": Generator(extremes.hubs, _COLOURER, 2.5),
    "level-boundaries": Generator(extremes.level_boundaries, ("hierarchy",), 5),
    "tense": Generator(tension.tense, ("two-splitter", "splitter", "hierarchy"), 8),
    "pyramid": Generator(pyramids.pyramid, ("two-splitter", "splitter"), 6, plants=True),
    "surplus": Generator(surplus.surplus, LAYERS[1:], 1.5),
    "tower": Generator(tower.tower, ("two-splitter", "splitter"), 8, sculpts=True),
    "planted-split": Generator(surplus.planted_split, ("two-splitter", "splitter"), 4, plants=True),
}
