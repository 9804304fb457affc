"""Correct ways to colour one more edge, each told step by step. Colours count from 1 here."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from edgecolour.model import Edge, edge
from edgecolour.model.wording import counted, describe_edge
from edgecolour.reference.chains import edges_of_step, shift_chain
from edgecolour.reference.colouring import Colouring, pair
from edgecolour.reference.vizing import PathEnd, consistent_chain

#: Turns a colour into the words for it.
Namer = Callable[[int], str]

_MOST_LISTED = 120


class Insertion(NamedTuple):
    """One correct insertion.

    Attributes:
        case: The branch of the method that it takes.
        steps: Sentences, in which vertex 7 is ``<7>``.
        fan: The centre, and then the leaves.
        path: The vertices of the two-coloured path, if one is needed.
        writes: The new colour of each edge that gets one.
    """

    method: str
    case: str
    steps: tuple[str, ...]
    fan: tuple[int, ...]
    path: tuple[int, ...]
    writes: dict[Edge, int]


def by_vizing_chain(colouring: Colouring, u: int, v: int, name: Namer) -> Insertion:
    """Return the paper's consistent chain (§3.2), whole. It needs Δ+1 colours."""
    chain = consistent_chain(colouring, u, v, None)
    leaves, wanted = chain.fan.leaves, chain.fan.representatives[-1]
    last, start = leaves[-1], chain.step.fan[-1]
    steps = [_fan_sentence(colouring, u, leaves, name)] if leaves[1:] else []
    path: tuple[int, ...] = ()
    if chain.colours is None:
        case = "the fan alone is enough" if leaves[1:] else "a colour is free at both ends"
        steps.append(f"Both <{u}> and <{last}> lack {name(wanted)}, so no path is needed.")
    else:
        path = colouring.maximal_path(last, chain.colours).vertices
        earlier = leaves[chain.fan.representatives.index(wanted)]
        steps += [
            f"No leaf shares a free colour with <{u}>. The fan stops, since leaf <{last}> lacks "
            f"{name(wanted)} as leaf <{earlier}> does. The centre lacks "
            f"{name(sum(chain.colours) - wanted)}.",
            f"The path in those two colours from <{last}> is {_walk(path)}.",
        ]
        if chain.path_end is PathEnd.ELSEWHERE:
            case = "Case 3, the path ends away from the fan"
            steps.append("It ends neither at a leaf nor at the centre, so keep the whole fan.")
        else:
            on_fan = chain.path_end is PathEnd.ON_FAN
            case = "Case 1, the path ends at a leaf"
            case = case if on_fan else "Case 2, the path ends at the centre"
            steps.append(
                f"It {'ends at' if on_fan else 'enters the centre from'} the leaf <{start}>. "
                f"So cut the fan after <{start}>, and take the path backwards from there."
            )
    edges, after = edges_of_step(chain.step), colouring.draft()
    if edges[1:]:
        steps.append(
            f"Shift along {listed(map(describe_edge, edges))}: each edge takes the colour of the "
            "next, and the last takes one that is then free at both its ends."
        )
    shift_chain(after, edges)
    after.colour(*edges[-1], after.smallest_common(*edges[-1]) or 0)
    method = "By a Vizing chain (the paper's lma:fan1, §3.2)"
    return Insertion(method, case, tuple(steps), (u, *leaves), path, _writes(after, edges))


def by_misra_gries(colouring: Colouring, u: int, v: int, name: Namer) -> Insertion:
    """Return the insertion that grows its fan as far as it goes. It needs Δ+1 colours."""
    leaves, spokes = [v], dict(sorted(colouring.across(u).items()))
    while usable := [each for each in spokes if colouring.is_available(leaves[-1], each)]:
        leaves.append(spokes.pop(usable[0]))
    spare, wanted = next(colouring.available(u)), next(colouring.available(leaves[-1]))
    path = colouring.walk(u, wanted, spare)
    after = _swapped(colouring, path, spare, wanted)
    end = next(place for place, leaf in enumerate(leaves) if after.is_available(leaf, wanted))
    steps = [
        _fan_sentence(colouring, u, leaves, name) + " No other edge can extend it.",
        f"The last leaf lacks {name(wanted)}, and "
        + (f"the centre lacks {name(spare)}." if path[1:] else "so does the centre."),
    ]
    case = "no path is needed"
    if path[1:]:
        earlier = leaves[leaves.index(path[1]) - 1]
        steps.append(f"Swap those two colours on the whole path from the centre, {_walk(path)}.")
        if path[-1] == earlier:
            case = "the path ends on the fan"
            steps.append(f"It ends at <{earlier}>, which then no longer lacks {name(wanted)}.")
        elif after.is_available(earlier, spare):
            case = "the swap leaves the fan whole"
        else:
            case = "the swap breaks the fan"
            steps.append(
                f"Now {describe_edge((u, path[1]))} has {name(spare)}, which leaf <{earlier}> does "
                f"not lack. So the fan is valid only as far as <{earlier}>."
            )
    edges = [edge(u, leaf) for leaf in leaves[: end + 1]]
    rotation = "Rotate the fan up to it, and no further, and give" if end else "Give"
    steps.append(
        f"Leaf <{leaves[end]}> is {'now ' * bool(path[1:])}the first that lacks {name(wanted)}. "
        f"{rotation} {describe_edge((u, leaves[end]))} that colour."
    )
    shift_chain(after, edges)
    after.colour(*edges[-1], wanted)
    writes = _writes(after, [*edges, *pairwise(path)])
    method = "By a maximal fan (Misra and Gries)"
    return Insertion(method, case, tuple(steps), (u, *leaves), path if path[1:] else (), writes)


def by_one_swap(colouring: Colouring, u: int, v: int, name: Namer) -> Insertion | None:
    """Return König's insertion. With Δ colours it can fail, but not on a bipartite graph."""
    method = "By one swap (König)"
    if colouring.smallest_common(u, v):
        return by_vizing_chain(colouring, u, v, name)._replace(method=method)
    here, there = (next(colouring.available(end), 0) for end in (u, v))
    if not (here and there):
        return None
    path = colouring.maximal_path(v, pair(here, there)).vertices
    if path[-1] == u:
        return None
    after = _swapped(colouring, path, here, there)
    after.colour(u, v, here)
    steps = (
        f"No colour is free at both ends: <{u}> lacks {name(here)}, and <{v}> lacks {name(there)}.",
        f"Swap those two colours on the whole path from <{v}>, {_walk(path)}.",
        f"It does not reach <{u}>, so both ends now lack {name(here)}.",
    )
    writes = _writes(after, pairwise((u, *path)))
    return Insertion(method, "the path misses the other end", steps, (u, v), path, writes)


def listed(items: Iterable[str], separator: str = ", ") -> str:
    """Join some items. Of very many, only the first and the last are kept."""
    shown = list(items)
    if len(shown) > _MOST_LISTED:
        shown[_MOST_LISTED - 6 : -4] = [f"({len(shown) - _MOST_LISTED + 2:,} more)"]
    return separator.join(shown)


def _fan_sentence(colouring: Colouring, centre: int, leaves: Sequence[int], name: Namer) -> str:
    if len(leaves) == 1:
        return f"The fan at <{centre}> has the one leaf <{leaves[0]}>."
    links = (
        f"leaf <{leaf}> lacks {name(colouring.colour_of(centre, onward))}, which is on "
        + describe_edge((centre, onward))
        for leaf, onward in pairwise(leaves)
    )
    return f"The fan at <{centre}> has {len(leaves):,} leaves: {listed(links, '; ')}."


def _walk(path: Sequence[int]) -> str:
    edges = counted(len(path) - 1, "edge")
    return f"{listed((f'<{vertex}>' for vertex in path), '-')} ({edges})"


def _swapped(colouring: Colouring, path: Sequence[int], one: int, other: int) -> Colouring:
    after = colouring.draft()
    old = [after.uncolour(*ends) for ends in pairwise(path)]
    for ends, colour in zip(pairwise(path), old, strict=True):
        after.colour(*ends, one + other - colour)
    return after


def _writes(after: Colouring, edges: Iterable[tuple[int, int]]) -> dict[Edge, int]:
    return {edge(*ends): after.colour_of(*ends) for ends in edges}
