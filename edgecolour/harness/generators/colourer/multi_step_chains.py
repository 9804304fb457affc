"""Colourings that are planted around the insertions that will be made in them."""

from dataclasses import replace

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.colourer.chain_planter import ChainPlanter
from edgecolour.model import Edge, Planted, Settings

#: Δmax, ℓ, a and the most steps. Where ℓ = 2 + ⌈a/2⌉, every extension point is needed.
#: With Δmax = 3, every path of a chain has the same two colours.
_CONSTANTS = (
    *((3, 3, 2, 3), (3, 3, 2, 3), (3, 3, 2, 4), (3, 3, 1, 5), (3, 4, 4, 3)),
    *((3, 5, 4, 3), (3, 5, 2, 3), (3, 6, 6, 3)),
    *((4, 3, 2, 2), (4, 3, 2, 3), (4, 4, 2, 4), (4, 4, 3, 3), (4, 5, 6, 4), (4, 8, 9, 3)),
    *((4, 6, 8, 3), (4, 6, 8, 3), (5, 6, 7, 3), (5, 5, 2, 3), (4, 5, 5, 3)),
)

_MOST_VERTICES = 3000


def _plant_chains(
    builder: CaseBuilder, settings: Settings, vertices: int
) -> tuple[Stream, list[Edge]]:
    """Begin a case with fans and paths on about this many vertices. Return its insertions too."""
    planter = ChainPlanter(builder.rng, settings)
    planter.room = max(planter.room, vertices // 2)
    insertions = []
    while len(planter.missing) + 2 <= min(settings.n, vertices):
        insertions.append(planter.plant_insertion())
    planter.finish()
    if "n" not in builder.chosen:
        settings = replace(settings, n=len(planter.missing))
    label = builder.rng.sample(range(len(planter.missing)), len(planter.missing))
    planted = [
        Planted(label[u], label[v], colour)
        for u, across in enumerate(planter.across)
        for colour, v in across.items()
        if u < v
    ]
    return builder.start(settings, planted), [(label[u], label[v]) for u, v in insertions]


def woven(builder: CaseBuilder) -> None:
    """Insertions whose chains take several steps, and run into their own fans and paths."""
    weave(builder, builder.rng.choice(_CONSTANTS), vertices=400)


def weave(builder: CaseBuilder, constants: tuple[int, int, int, int], vertices: int) -> None:
    """Plant such insertions under a Δmax, ℓ, a and number of steps, and make them."""
    degree, ell, a, steps = constants
    settings = builder.settings(
        max(_MOST_VERTICES, 4 * vertices), degree, ell=ell, a=a, steps=steps
    )
    stream, insertions = _plant_chains(builder, settings, vertices)
    for u, v in insertions:
        stream.insert(u, v)


def woven_marking(builder: CaseBuilder) -> None:
    """One planted insertion under marking, where an update changes sets that are far from it."""
    rng = builder.rng
    constants = {"marking": True, "ell": rng.randint(3, 7), "a": 2, "steps": rng.choice((2, 2, 3))}
    stream, insertions = _plant_chains(
        builder, builder.settings(_MOST_VERTICES, 3, **constants), vertices=12
    )
    graph = stream.graph
    # The later steps' paths were planted last.
    inner = [(u, v) for u, v, _ in stream.planted if graph.degree(u) == 2]
    for _ in range(4):
        u, v = rng.choice(inner[len(inner) // 2 :] or insertions)
        if rng.random() < 0.5 and stream.delete(u, v):
            stream.insert(u, v)
            continue
        # An edge from beside the first centre changes its N², and so what is blocked.
        leaf = rng.choice([*graph.neighbours[insertions[0][0]]] or [v])
        if not stream.has_room(leaf):
            stream.delete(leaf, min(graph.neighbours[leaf], key=graph.degree))
        if stream.insert(leaf, u):
            stream.delete(leaf, u)
    for u, v in insertions:
        stream.insert(u, v)
