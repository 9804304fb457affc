"""That a reported chain is a chain: joined up, non-overlapping, shiftable and augmenting."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from edgecolour.model import Chain, Edge, Step, edge
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.findings import name, names
from edgecolour.oracle.trial import Trial


def step_edges(step: Step) -> list[Edge]:
    """Return the edges of a step, in the order in which they are shifted."""
    fan = [edge(step.centre, leaf) for leaf in step.fan]
    return fan + [edge(*pair) for pair in pairwise(step.path)]


def chain_edges(chain: Chain, u: int, v: int, present: Mapping[Edge, int]) -> list[Edge]:
    """Return the edges of a chain on the new edge uv, once they are known to form a chain."""
    edges = [edge(u, v)]
    start: Sequence[int] = (u, v)
    for number, step in enumerate(chain.steps, start=1):
        if (step.centre, *step.fan[:1]) != start or step.path[:1] != step.fan[-1:]:
            raise ChainFault(
                "joined",
                "def:truncVC",
                f"Step {number} does not start where it must.",
                f"Step {number} must have the centre and first leaf ({names(start)}), "
                "and a path that starts at its last leaf.",
                f"But it has centre <{step.centre}>, leaves ({names(step.fan)}) "
                f"and path ({names(step.path)}).",
                edges=edges[-1:],
            )
        edges += step_edges(step)[1:]
        start = step.path[-2:]
    seen = {edges[0]}
    for position, pair in enumerate(edges[1:], start=2):
        if pair in seen:
            raise ChainFault(
                "overlap",
                "def:nonO",
                f"The chain uses {name(pair)} twice.",
                f"The chain's edges number {edges.index(pair) + 1} and {position} "
                f"are both {name(pair)}.",
                "But a non-overlapping chain repeats no edge.",
                edges=(pair,),
            )
        if pair not in present:
            raise ChainFault(
                "absent_edge",
                "def:truncVC",
                f"The chain uses {name(pair)}, which is not an edge.",
                f"The chain's edge number {position} is {name(pair)}.",
                "A chain consists of edges of its graph, but this is not one.",
                edges=(pair,),
            )
        seen.add(pair)
    return edges


def shift(trial: Trial, edges: Sequence[Edge]) -> None:
    """Move each colour one edge towards the start. The colouring must stay proper."""
    for empty, following in pairwise(edges):
        colour = trial.colour(following)
        trial.paint(following, None)
        for vertex in empty:
            if colour in trial.at(vertex):
                rival = edge(vertex, trial.at(vertex)[colour])
                raise ChainFault(
                    "shiftable",
                    "sct:prelim",
                    f"Shifting colour {colour} onto {name(empty)} makes a clash at <{vertex}>.",
                    f"The shift moves colour {colour} from {name(following)} to {name(empty)}.",
                    f"At that moment {name(rival)} has colour {colour} too.",
                    f"They meet at <{vertex}>, but each shift must leave a proper colouring.",
                    edges=(empty, following, rival),
                )
        trial.paint(empty, colour)


def augment(trial: Trial, last: Edge, colour: int) -> None:
    """Colour the chain's last edge, which must take the smallest colour free at both ends."""
    smallest = next(trial.free(*last), None)
    if smallest is None or colour != smallest:
        taken = [sorted(trial.at(vertex)) for vertex in last]
        usable = colour in trial.free(*last)
        raise ChainFault(
            "last_colour" if usable else "augmenting",
            "sct:prelim",
            f"The chain's last edge {name(last)} cannot take colour {colour!r}.",
            f"After the shift, <{last[0]}> has the colours {taken[0]} "
            f"and <{last[1]}> has {taken[1]}.",
            f"The smallest colour free at both is {smallest}, but the chain gives {colour!r}."
            if smallest
            else "No colour of the palette is free at both, so the chain does not augment.",
            edges=(last,),
        )
    trial.paint(last, colour)


def compare_replay(trial: Trial, before: Mapping[Edge, int], writes: Mapping[Edge, int]) -> None:
    """Check that the edges said to have changed are those that the shift changed."""
    replayed = {
        pair: colour for pair, colour in trial.changed.items() if colour != before.get(pair)
    }
    for pair in (*replayed, *writes):
        if replayed.get(pair) != writes.get(pair):
            ours, theirs = (each.get(pair, "no new colour") for each in (replayed, writes))
            raise ChainFault(
                "replay",
                "thm:colAlg",
                f"Replaying the chain does not give the reported colour of {name(pair)}.",
                f"For {name(pair)}, shifting the chain and colouring its last edge gives: {ours}.",
                f"The colourer must end in that colouring, but it reports: {theirs}.",
                edges=(pair,),
            )
