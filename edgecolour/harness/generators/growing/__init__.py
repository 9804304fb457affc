"""Generators that stretch one dimension of a case to the size that they are given.

Static code gets those that make a single graph. The reference is given the colourings of
``laid-path`` and ``laid-fan`` as a start state. Outside code gets their edges in order of colour,
which builds the same colouring only if it takes the first free colour.
"""

from collections.abc import Callable
from typing import NamedTuple

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.growing import chains, constants, graphs, streams
from edgecolour.model import LAYERS
from edgecolour.model.profiles import SPLITTERS

_CHAINS = ("colourer", "full")


class Stretch(NamedTuple):
    """A way to make a case that is large in one dimension, and no larger than it need be.

    Attributes:
        play: Plays one case of ``builder.size``. In turn 0 it plays its most general variant.
        work: About how many updates a size takes, with more for those at a high degree.
        most: The largest size within a number of vertices and a maximum degree.
        share: Its share of the work on large cases.
        layers: Where the reference runs it. Outside code runs it on any layer.
        static: Whether it makes a single graph, and so suits static code too.
        plants: Whether it is only for a subject that accepts a start state.
        gaps: If it is only for subjects that take unused vertex numbers, or only for the others.
        in_turn: Whether its sizes go up one by one, and not on a logarithmic scale.
        start: How many of the lowest ceilings it skips, as ordinary cases or cheap ones cover them.
    """

    play: Callable[[CaseBuilder], None]
    work: Callable[[int], float]
    most: Callable[[int, int], int]
    share: float = 1
    layers: tuple[str, ...] = LAYERS
    static: bool = True
    plants: bool = False
    gaps: bool | None = None
    in_turn: bool = False
    start: int = 0


def _hub_work(degree: int) -> float:
    return 4 * degree * (1 + degree / 100)


STRETCHES = {
    "many-vertices": Stretch(
        graphs.many_vertices, lambda n: 2 * n, lambda n, degree: min(n, 300_000), 3.5, start=2
    ),
    "large-numbers": Stretch(
        graphs.large_numbers,
        lambda n: 200 + n / 100,
        lambda n, degree: min(n, 1_200_000),
        gaps=True,
        start=4,
    ),
    "padded-numbers": Stretch(
        graphs.large_numbers,
        lambda n: n / 2,
        lambda n, degree: min(n, 1_200_000),
        gaps=False,
        start=2,
    ),
    "many-edges": Stretch(
        graphs.many_edges,
        lambda edges: edges * (1 + edges**0.5 / 70),
        lambda n, degree: min(n * degree // 2, 300_000),
        start=2,
    ),
    "high-degree": Stretch(
        graphs.hubs,
        _hub_work,
        lambda n, degree: min(degree, n - 1, 4600),
        layers=LAYERS[:-1],
        start=1,
    ),
    "every-degree": Stretch(
        graphs.hubs,
        _hub_work,
        lambda n, degree: min(degree, n - 1, 132),
        3,
        ("colourer",),
        in_turn=True,
    ),
    "path-with-knots": Stretch(
        chains.path_with_knots,
        lambda length: 2 * length + 400,
        lambda n, degree: min(n - 12, 300_000),
        share=0.5,
        layers=_CHAINS,
        start=1,
        static=False,
    ),
    "cut-matchings": Stretch(
        chains.cut_matchings,
        lambda length: 5 * length,
        lambda n, degree: min(n // 3 - 8, 80_000) * (degree > 2),
        start=1,
        layers=("colourer",),
    ),
    "laid-path": Stretch(
        chains.laid_path,
        lambda length: 4 * length,
        lambda n, degree: min(n // 4, 80_000) * (degree > 2),
        start=1,
        share=0.5,
        layers=("colourer",),
    ),
    "staircase": Stretch(
        chains.staircase,
        lambda leaves: leaves**2 / 2 * (1 + leaves / 100),
        lambda n, degree: min(n // 2 - 1, degree, 530),
        share=0.5,
        layers=("colourer",),
    ),
    "laid-fan": Stretch(
        chains.laid_fan,
        lambda leaves: leaves**2,
        lambda n, degree: min(n // 3 - 16, degree - 3, 530),
        share=2,
        layers=("colourer",),
    ),
    "long-stream": Stretch(
        streams.long_stream,
        lambda length: 2 * length,
        lambda n, degree: 1_200_000,
        share=10,
        static=False,
        start=2,
    ),
    "one-edge": Stretch(
        streams.one_edge,
        lambda length: 2 * length,
        lambda n, degree: 1_200_000,
        static=False,
        start=2,
    ),
    "fill-and-drain": Stretch(
        streams.fill_and_drain,
        lambda edges: 3 * edges,
        lambda n, degree: min(n * min(degree, 8) // 2, 300_000),
        start=1,
        static=False,
    ),
    "wide-swing": Stretch(
        streams.wide_swing,
        _hub_work,
        lambda n, degree: min(degree, n - 1, 4600),
        layers=("colourer", "splitter", "hierarchy", "full"),
        start=1,
        static=False,
    ),
    "large-a": Stretch(
        constants.large_a, lambda a: 8 * a * a, lambda n, degree: 48, 2, ("colourer",), plants=True
    ),
    "large-eta": Stretch(
        constants.large_eta, lambda eta: 10 * eta, lambda n, degree: 4600, 1, SPLITTERS, plants=True
    ),
}
