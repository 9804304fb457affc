"""Which kind of graph each case of a campaign gets: the likeliest to fail come first.

A slow function sees only the opening, so that has every kind in it. Afterwards the atlas
takes a third of the turns, and the large graphs, which cost most, are rare.
"""

from collections.abc import Callable
from functools import partial

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.whole_graphs import shapes
from edgecolour.harness.generators.whole_graphs.asking import ask, edgeless

_SHAPES = (
    *(shapes.dense, shapes.uniform, shapes.atlas, shapes.regular, shapes.complete),
    *(shapes.class_two, shapes.lattice, shapes.thin, shapes.disconnected),
    *(shapes.long_paths, shapes.long_fans, shapes.wide),
)

WHOLE_GRAPHS: dict[str, Callable[[CaseBuilder], None]] = {
    **{f"graph-{shape.__name__.replace('_', '-')}": partial(ask, shape) for shape in _SHAPES},
    "graph-edgeless": edgeless,
}

_OPENING = """
    dense thin disconnected edgeless dense regular thin dense uniform complete dense thin
    regular class-two dense lattice atlas edgeless dense uniform thin disconnected atlas dense
    long-fans long-paths wide edgeless dense complete atlas class-two regular lattice dense
    long-paths long-fans edgeless atlas dense
""".split()  # noqa: SIM905
_ROUND = """
    dense atlas uniform dense atlas regular dense atlas complete uniform atlas class-two
    dense atlas lattice regular atlas thin uniform atlas disconnected dense atlas atlas
""".split()  # noqa: SIM905
_CYCLE = [
    name for deep in ("long-paths", "wide", "long-fans", "edgeless") for name in (*_ROUND, deep)
]


def turn_of(number: int) -> tuple[str, int]:
    """Return the generator of a case, and how many cases it has made before."""
    if number < len(_OPENING):
        name = _OPENING[number]
        return f"graph-{name}", _OPENING[:number].count(name)
    cycles, place = divmod(number - len(_OPENING), len(_CYCLE))
    name = _CYCLE[place]
    earlier = _OPENING.count(name) + cycles * _CYCLE.count(name) + _CYCLE[:place].count(name)
    return f"graph-{name}", earlier
