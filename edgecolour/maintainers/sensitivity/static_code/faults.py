"""Each fault by name, so that ``--impl`` can load it from this module."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from edgecolour.maintainers.sensitivity.static_code import held_out, styles


class Style(NamedTuple):
    """A correct colourer, its options, and the faults that it can be told to have."""

    function: Callable[..., Any]
    faults: tuple[str, ...]
    takes: str = "edges"
    promise: str = "D+1"
    graphs: str = "any"

    @property
    def held_out(self) -> bool:
        """Whether no generator was tuned on its faults."""
        return self.function.__module__ == held_out.__name__


STYLES = (
    Style(styles.misra_gries, ("whole_fan", "stale_prefix", "fan_buffer", "path_buffer")),
    Style(
        styles.vizing, ("path_to_centre", "path_to_fan", "short_rotation", "swap_limit"), "networkx"
    ),
    Style(
        styles.kempe_first,
        ("no_swap", "late_leaf", "odd_cycle", "one_component", "no_vertices"),
        "adjacency",
    ),
    Style(styles.konig, ("last_edge", "depth_limit"), promise="D", graphs="bipartite"),
    Style(styles.bit_sets, ("highest_bit", "word_of_64", "byte_vertices"), promise="2D-1"),
    Style(
        held_out.matrix,
        ("first_ends_only", "first_leaf", "one_pass", "stops_at_fan", "last_free_leaf"),
    ),
    Style(held_out.matchings, ("vertex_zero", "degree_rounds"), "networkx", "2D-1"),
    Style(held_out.line_graph, ("isolated_vertex", "joined_names"), "adjacency", "2D-1"),
    Style(
        held_out.lowest_pair,
        ("smaller_end", "stale_marks", "array_of_100"),
        "edges",
        "D",
        "bipartite",
    ),
)

FAULTS = {name: style for style in STYLES for name in style.faults}


def __getattr__(name: str) -> Callable[..., Any]:
    if name not in FAULTS:
        raise AttributeError(name)
    return partial(FAULTS[name].function, fault=name)
