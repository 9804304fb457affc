"""Adversaries of the colourer: planted colourings, long paths and long fans."""

import random
from collections.abc import Callable, Mapping

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.general.churn import saturate
from edgecolour.model import Planted, Settings, edge

#: What an adversary wants of an insertion, from its fan's size and its path's length.
Aim = Callable[[int, int], float]

_LONGEST = 200


def plant_colouring(rng: random.Random, settings: Settings) -> list[Planted]:
    """Give each vertex one missing colour, and for each colour match the others at random.

    A colour that few vertices miss makes long paths, so the odds vary by case.
    """
    vertices = range(min(settings.n, 3000))
    palette = range(1, min(settings.max_degree or 1, 200) + 2)
    skew = rng.choice((0, 0, 1, 3))
    missing = rng.choices(palette, [0.02 + rng.random() ** skew for _ in palette], k=len(vertices))
    planted: dict[tuple[int, int], int] = {}
    for colour in palette:
        waiting = [vertex for vertex in vertices if missing[vertex] != colour]
        rng.shuffle(waiting)
        while len(waiting) > 1:
            u = waiting.pop()
            for place in range(len(waiting) - 1, max(-1, len(waiting) - 8), -1):
                if edge(u, waiting[place]) not in planted:
                    planted[edge(u, waiting.pop(place))] = colour
                    break
    return [Planted(u, v, colour) for (u, v), colour in planted.items()]


def forecast(stream: Stream, u: int, v: int, most: int = _LONGEST) -> tuple[int, int]:
    """Guess the size of the fan, and the length of the path, that ``+ u v`` would need.

    Nothing is checked against this. It only steers, and looks no further than ``most``.
    """
    return _forecast(stream.cap, stream.by_colour, u, v, most)


def _forecast(
    cap: int, by_colour: Callable[[int], Mapping[int, int]], u: int, v: int, most: int = _LONGEST
) -> tuple[int, int]:
    palette = range(1, min(cap, most) + 2)
    at_centre = by_colour(u)
    free = [colour for colour in palette if colour not in at_centre]
    seen: list[int] = []
    while True:
        here = by_colour(v)
        missing = [colour for colour in palette if colour not in here]
        if not free or not missing or any(colour in free for colour in missing):
            return len(seen) + 1, 0
        if repeated := [colour for colour in seen if colour in missing]:
            break
        seen.append(missing[0])
        v = at_centre[missing[0]]
    pair, length = (free[0], repeated[0]), 0
    while length < most and pair[length % 2] in here:
        here = by_colour(here[pair[length % 2]])
        length += 1
    return len(seen) + 1, length


def press(stream: Stream, aim: Aim, rounds: int = 2000) -> None:
    """Again and again, make the insertion that best meets an aim, after making room."""
    rng = stream.rng
    open_ends = [vertex for vertex in range(min(stream.n, 3000)) if stream.has_room(vertex)]
    for _ in range(rounds):
        open_ends = [vertex for vertex in dict.fromkeys(open_ends) if stream.has_room(vertex)]
        pairs = [
            (u, v)
            for u, v in (rng.sample(open_ends, 2) for _ in range(10 if open_ends[1:] else 0))
            if v not in stream.graph.neighbours[u]
        ]
        scored = [(aim(*forecast(stream, u, v)), u, v) for u, v in pairs]
        score, u, v = max(scored, default=(0, 0, 0))
        # An easy insertion is still worth making when it restores saturation.
        if score > aim(1, 0) or (scored and len(open_ends) > 8) or (scored and rng.random() < 0.3):
            stream.insert(u, v)
        elif stream.graph.edges:
            u, v = stream.graph.random_edge(rng)
            stream.delete(u, v)
            open_ends += (u, v)


def _long_path(fan: int, path: int) -> float:
    return path + fan / 100


def _long_fan(fan: int, path: int) -> float:
    return fan + (path > 0)


def planted_small(builder: CaseBuilder) -> None:
    """A small planted colouring, where paths run into fans and chains into each other."""
    rng = builder.rng
    degree = rng.choice((2, 3, 3, 4, 4, 5, 6))
    settings = builder.settings(rng.randint(degree + 2, 50), degree)
    stream = builder.start(settings, plant_colouring(rng, settings))
    press(stream, rng.choice((_long_path, _long_fan)))


def planted_large(builder: CaseBuilder) -> None:
    """A planted colouring with room for chains of three and four steps."""
    rng = builder.rng
    degree, n = rng.choice(((3, 120), (4, 200), (4, 400), (5, 400), (6, 600), (8, 800)))
    ell, a = rng.choice(((3, 2), (3, 2), (4, 2), (4, 4), (5, 2), (6, 4), (6, 6), (8, 9), (9, 12)))
    settings = builder.settings(n, degree, ell=ell, a=a, steps=rng.choice((2, 3, 3, 4, 4)))
    press(builder.start(settings, plant_colouring(rng, settings)), _long_path)


def revisits(builder: CaseBuilder) -> None:
    """So many long paths in one small colouring that the same ones come up again."""
    rng = builder.rng
    constants = {"ell": 3, "a": 2, "steps": rng.randint(2, 3)}
    settings = builder.settings(rng.randint(12, 20), 3, **constants)
    # The odds of a second visit grow with the square of the case's length.
    builder.effort *= 3
    stream = builder.start(settings, plant_colouring(rng, settings))
    for _ in range(300):
        state = {vertex: stream.by_colour(vertex) for vertex in range(stream.n)}
        choices = []
        for u, v in (rng.sample(range(len(state)), 2) for _ in range(40 if stream.n > 1 else 0)):
            if v not in stream.graph.neighbours[u]:
                kept = {end: _with_room(stream, state[end]) for end in (u, v)}
                length = _forecast(stream.cap, (state | kept).__getitem__, u, v)[1]
                choices.append((length, u, v, kept))
        _, u, v, kept = max(choices, key=lambda choice: choice[0], default=(0, 0, 0, {}))
        for end, edges in kept.items():
            for other in set(stream.graph.neighbours[end]).difference(edges.values()):
                stream.delete(end, other)
        stream.insert(u, v)
        saturate(stream)


def _with_room(stream: Stream, edges: Mapping[int, int]) -> dict[int, int]:
    """Return a vertex's edges by colour, less a random one if it has no room."""
    gone = stream.rng.choice(list(edges)) if len(edges) >= stream.cap else None
    return {colour: other for colour, other in edges.items() if colour != gone}


def marking(builder: CaseBuilder) -> None:
    """A colouring whose sets are maintained by marking. Only a lone colourer's can be planted."""
    rng = builder.rng
    constants: dict[str, object] = {"marking": True, "ell": rng.randint(2, 4), "a": 2}
    constants["steps"] = rng.randint(2, 3)
    if builder.layer == "colourer":
        settings = builder.settings(rng.randint(8, 36), rng.choice((2, 3, 3)), **constants)
        stream = builder.start(settings, plant_colouring(rng, settings))
    else:
        # Each copy and each leaf marks, and a write costs a power of its Δmax.
        builder.effort *= 2
        constants |= {"steps": 2, "mu": 1, "threshold": rng.choice((3, 4, "paper"))}
        stream = builder.open(rng.randint(4, 7), rng.choice((3, 4)), **constants)
        saturate(stream)
    press(stream, _long_path)


def long_paths(builder: CaseBuilder) -> None:
    """From the empty graph, read the colours and grow long two-coloured paths."""
    stream = builder.open(builder.rng.randint(8, 70), builder.rng.choice((2, 3, 3, 4, 5)))
    saturate(stream)
    press(stream, _long_path)


def long_fans(builder: CaseBuilder) -> None:
    """From the empty graph, read the colours and force long fans."""
    degree = builder.rng.randint(3, 10)
    stream = builder.open(degree + builder.rng.randint(2, 10), degree)
    saturate(stream)
    press(stream, _long_fan)


def wide_palette(builder: CaseBuilder) -> None:
    """A planted colouring with more colours than fit in one machine word."""
    degree = builder.rng.choice((31, 32, 62, 63, 64, 65))
    settings = builder.settings(degree + builder.rng.randint(6, 20), degree)
    press(builder.start(settings, plant_colouring(builder.rng, settings)), _long_fan, rounds=80)
