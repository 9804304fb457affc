"""Lay out a long fan or path through updates alone, then insert the edge that needs it."""

from collections.abc import Sequence

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.colourer.colour_forcer import ColourForcer

#: A trap is worth nothing until it is sprung, so these cases may do more work than most.
_EFFORT = 10_000


def fan_trap(builder: CaseBuilder) -> None:
    """A fan in which each leaf lacks only the colour that leads to the next."""
    degree = builder.rng.choice((4, 6, 10, 10, 11, 12, 12, 14, 18))
    _trap(builder, degree, builder.rng.choice((degree, degree, degree, degree // 2)), (0, 0, 2, 5))


def path_trap(builder: CaseBuilder) -> None:
    """A short fan, with paths that may be long, or may come back to it or to its centre."""
    degree = builder.rng.choice((3, 3, 3, 4, 4, 5))
    longest = builder.rng.choice((4, 20, 44, 44, 44, 90))
    _trap(builder, degree, builder.rng.randint(2, degree - 1), range(longest * 3 // 4, longest + 1))


def snake(builder: CaseBuilder) -> None:
    """One long two-coloured path, prodded at its ends."""
    rng = builder.rng
    length, degree = rng.choice((12, 36, 36, 50, 70, 140)), rng.choice((2, 3, 3, 4))
    stream, forcer = _open(builder, length + 12 * degree, degree)
    if len(forcer.palette) < 2:
        return
    ahead, behind = forcer.palette[:2] if rng.random() < 0.3 else rng.sample(forcer.palette, 2)
    head = forcer.fresh()
    tail, _ = forcer.extend(head, ahead, behind, length)
    ends = [head, tail, *(forcer.fresh() for _ in range(stream.cap + 3))]
    _prod(stream, ends, 60)


def _open(builder: CaseBuilder, n: int, degree: int) -> tuple[Stream, ColourForcer]:
    builder.effort = max(builder.effort, _EFFORT)
    forcer = ColourForcer(builder.open(n, degree))
    forcer.learn_palette()
    return forcer.stream, forcer


def _trap(builder: CaseBuilder, degree: int, size: int, lengths: Sequence[int]) -> None:
    rng = builder.rng
    stream, forcer = _open(builder, (degree + 8) * degree + 6 * max(lengths) + 6, degree)
    colours = forcer.palette[: stream.cap + 1]
    rng.shuffle(colours)
    # Some code needs its last colour so seldom that none can be forced. It is free, then.
    free = colours[: 2 if len(colours) > stream.cap else 1]
    spokes = colours[len(free) :][:size]
    if len(spokes) < 2:
        return
    # Code that takes the first free colour in its own order then goes the way that is laid.
    spokes[:2] = sorted(spokes[:2], key=forcer.palette.index, reverse=rng.random() < 0.15)
    free.sort(key=forcer.palette.index, reverse=rng.random() < 0.15)
    repeat = rng.choice((0, rng.randrange(len(spokes) - 1), len(spokes) - 2))
    last = free[0] if len(spokes) > 4 and rng.random() < 0.4 else spokes[repeat]
    centre, first = forcer.fresh(), forcer.fresh()
    forcer.furnish(centre, free)
    forcer.furnish(first, spokes[:2])
    leaves = [first]
    for spoke, missing in zip(spokes, [*spokes[1:], last], strict=True):
        if (leaf := stream.by_colour(centre).get(spoke)) is not None:
            forcer.furnish(leaf, [missing])
            leaves.append(leaf)
    if len(leaves) < 2:
        return
    # Three vertices lack one of the two colours, and any of them may start the path.
    lacked, held = spokes[repeat], free[0]
    starts = [(leaf, held, lacked) for leaf in (leaves[-1], leaves[min(repeat, len(leaves) - 1)])]
    starts.append((centre, lacked, held))
    joined = rng.random() < 0.5
    if joined and len(spokes) > 4:
        # Some code builds a fan only if a swap between the new edge's ends comes back.
        starts = [(first, held, spokes[0]), (centre, spokes[0], held)]
    _lay_paths(forcer, starts, lengths, joined)
    if rng.random() < 0.5:
        # For code with no order of its own, the centre's other free colour leads far too.
        starts = [(leaves[-1], free[-1], lacked), (centre, lacked, free[-1])]
        _lay_paths(forcer, [*starts, (leaves[-2], free[-1], spokes[-1])], lengths, False)
    # If the code centres its fan on the other end, the trap is still set for a second try.
    order = rng.choice((1, -1))
    stream.insert(*(centre, first)[::order])
    stream.delete(centre, first)
    forcer.furnish(second := forcer.fresh(), spokes[:2])
    stream.insert(*(second, centre)[::order])
    _prod(stream, [centre, *leaves], 6)


def _lay_paths(
    forcer: ColourForcer, starts: list[tuple[int, int, int]], lengths: Sequence[int], joined: bool
) -> None:
    """Grow a path from each start, and perhaps join two of them end to end."""
    rng = forcer.stream.rng
    rng.shuffle(starts)
    ends = [
        forcer.extend(*start, rng.choice(lengths) // (2 if joined and place < 2 else 1))
        for place, start in enumerate(starts)
    ]
    if joined:
        (u, lacks), (v, other_lacks) = ends[:2]
        if lacks != other_lacks:
            v, _ = forcer.extend(v, other_lacks, lacks, 1)
        forcer.join(u, v, lacks)


def _prod(stream: Stream, vertices: list[int], rounds: int) -> None:
    """Toggle edges among a few vertices."""
    for _ in range(rounds):
        u, v = stream.rng.sample(vertices, 2)
        if not stream.insert(u, v):
            stream.delete(u, v)
