"""Sculpted adversaries: lay out a long fan or a long path, then insert the edge that needs it."""

from edgecolour.harness.generators.sculptor import Sculptor
from edgecolour.harness.generators.table import Stream, Table

#: A trap is worth nothing until it is sprung, so these cases may do more work than most.
_EFFORT = 10_000


def fan_trap(table: Table) -> None:
    """A fan in which each leaf lacks only the colour that leads to the next."""
    degree = table.rng.choice((4, 5, 6, 8, 10, 11, 12, 13, 14, 18))
    _trap(table, degree, table.rng.choice((degree - 1, degree - 1, degree // 2)), (0, 0, 2, 5))


def path_trap(table: Table) -> None:
    """A short fan, with paths that may be long, or may come back to it or to its centre."""
    degree = table.rng.choice((3, 3, 3, 4, 4, 5))
    longest = table.rng.choice((4, 10, 25, 40, 40, 70))
    _trap(table, degree, table.rng.randint(2, degree - 1), range(longest * 3 // 4, longest + 1))


def snake(table: Table) -> None:
    """One long two-coloured path, prodded at its ends."""
    rng = table.rng
    length, degree = rng.choice((12, 36, 36, 50, 70, 140)), rng.choice((2, 3, 3, 4))
    stream, sculptor = _open(table, length + 12 * degree, degree)
    if len(sculptor.palette) < 2:
        return
    ahead, behind = sculptor.palette[:2] if rng.random() < 0.3 else rng.sample(sculptor.palette, 2)
    head = sculptor.fresh()
    tail, _ = sculptor.extend(head, ahead, behind, length)
    ends = [head, tail, *(sculptor.fresh() for _ in range(stream.cap + 3))]
    _prod(stream, ends, 60)


def _open(table: Table, n: int, degree: int) -> tuple[Stream, Sculptor]:
    table.effort = max(table.effort, _EFFORT)
    sculptor = Sculptor(table.open(n, degree))
    sculptor.learn_palette()
    return sculptor.stream, sculptor


def _trap(table: Table, degree: int, size: int, lengths: range | tuple[int, ...]) -> None:
    rng = table.rng
    stream, sculptor = _open(table, (degree + 6) * degree + 3 * max(lengths) + 6, degree)
    colours = sculptor.palette[: stream.cap + 1]
    rng.shuffle(colours)
    if len(colours) < 4:
        return
    free, spokes = colours[:2], colours[2 : 2 + size]
    # Code that picks the first or the last free colour then goes the longest way round.
    spokes[:2] = sorted(spokes[:2], key=sculptor.palette.index, reverse=rng.random() < 0.3)
    free.sort(key=sculptor.palette.index, reverse=rng.random() < 0.3)
    centre, first = sculptor.fresh(), sculptor.fresh()
    sculptor.furnish(centre, free)
    sculptor.furnish(first, spokes[:2])
    leaves = [first]
    repeat = rng.choice((0, rng.randrange(len(spokes) - 1)))
    last = free[0] if rng.random() < 0.15 else spokes[repeat]
    for spoke, missing in zip(spokes, [*spokes[1:], last], strict=True):
        if (leaf := stream.by_colour(centre).get(spoke)) is None:
            return
        sculptor.furnish(leaf, [missing])
        leaves.append(leaf)
    # Three vertices lack one of the two colours, and any of them may start the path.
    pair = free[0], spokes[repeat]
    starts = [(centre, *pair[::-1]), (leaves[-1], *pair), (leaves[repeat], *pair)]
    rng.shuffle(starts)
    ends = [sculptor.extend(*start, rng.choice(lengths)) for start in starts]
    if rng.random() < 0.5:
        (u, lacks), (v, other_lacks) = ends[:2]
        if lacks != other_lacks:
            v, _ = sculptor.extend(v, other_lacks, lacks, 1)
        sculptor.join(u, v, lacks)
    _spring(stream, centre, first)
    _prod(stream, [centre, *leaves], 6)


def _spring(stream: Stream, centre: int, first: int) -> None:
    stream.insert(*stream.rng.sample((centre, first), 2))


def _prod(stream: Stream, vertices: list[int], rounds: int) -> None:
    """Toggle edges among a few vertices."""
    for _ in range(rounds):
        u, v = stream.rng.sample(vertices, 2)
        if not stream.insert(u, v):
            stream.delete(u, v)
