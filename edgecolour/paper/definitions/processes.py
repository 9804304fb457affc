"""Semi-consistent processes (§3.3), and sets of them (§6.1)."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from edgecolour.paper.definitions.graph import (
    ColouredGraph,
    Colours,
    Near,
    path_colours,
    rule_fan,
    too_near,
)
from edgecolour.reference.colouring import PathName
from edgecolour.reference.processes import Process, ProcessStep
from edgecolour.reference.proofs.heavy import Start
from edgecolour.reference.proofs.strings import Limits


def path_name(path: Sequence[int], colours: Colours) -> PathName:
    """Name a maximal path."""
    return PathName(colours, min(path[0], path[-1]), max(path[0], path[-1]))


def path_length(graph: ColouredGraph, start: Start) -> int:
    """Return the number of edges of P."""
    return len(graph.path(start.end, start.colours)) - 1 if start.colours else 0


def steps_from(graph: ColouredGraph, start: Start, ell: int) -> list[ProcessStep]:
    """Return every step of at most ℓ edges along P. If P is that short, it comes last."""
    centre, end, colours = start
    if colours is None:
        return [ProcessStep(centre, (end,))]
    path = graph.path(end, colours)
    name = path_name(path, colours)
    steps = [ProcessStep(centre, path[:t], path[t], name) for t in range(1, len(path))[:ell]]
    return steps + [ProcessStep(centre, path, None, name)] * (len(path) - 1 <= ell)


def extension(graph: ColouredGraph, step: ProcessStep) -> Start:
    """Return the start that ``lma:fan2`` gives under c′, which differs at three vertices."""
    assert step.beyond is not None, "the step is not truncated"
    assert step.maximal is not None, "a fan alone is never truncated"
    first, centre, beyond, both = step.path[0], step.path[-1], step.beyond, step.maximal.colours
    cut = graph.around[centre][beyond]

    def free(vertex: int) -> set[int]:
        if vertex == centre:
            return graph.free(vertex) | ({*both} if centre == first else {*both} - {cut})
        if vertex == first:
            return graph.free(vertex) ^ {*both}
        return graph.free(vertex) | ({cut} if vertex == beyond else set())

    fan = rule_fan(graph, centre, beyond, cut, free)
    return Start(centre, fan.leaves[-1], path_colours(fan, free(centre), both))


def changed(step: ProcessStep) -> tuple[int, ...]:
    """Return a step's path, with the far end of the edge that it leaves uncoloured."""
    return step.path if step.beyond is None else (*step.path, step.beyond)


def keeps_apart(near: Near, process: Process, cut_edges: bool = True, wide: bool = False) -> bool:
    """Return whether the last step keeps its distance from the others, as ``def:sc`` asks.

    Without ``cut_edges`` a truncated path stops at its extension point, as printed.
    """

    def span(step: ProcessStep) -> tuple[int, ...]:
        return (step.centre, *(changed(step) if cut_edges else step.path))

    *before, last = process
    for gap, step in enumerate(reversed(before), start=1):
        if near([step.centre]).intersection(span(last)) or step.maximal == last.maximal:
            return False
        if gap > 1 and too_near(near, span(step), span(last), wide):
            return False
    return True


def is_semi_consistent(
    graph: ColouredGraph, start: Start, process: Process, wide: bool = False
) -> bool:
    """``def:sc``, for a process that should begin at a given start."""
    for number, step in enumerate(process):
        if number:
            if process[number - 1].beyond is None:
                return False
            start = extension(graph, process[number - 1])
        if step not in steps_from(graph, start, len(step.path)):
            return False
        if not keeps_apart(graph.near, process[: number + 1], wide=wide):
            return False
    return bool(process)


def processes_from(
    graph: ColouredGraph,
    start: Start,
    ell: int,
    steps: int,
    cut_edges: bool = True,
    wide: bool = False,
    so_far: Process = (),
) -> Iterator[Process]:
    """Yield every semi-consistent process within the limits, augmenting or not."""
    for step in steps_from(graph, start, ell):
        process = (*so_far, step)
        if keeps_apart(graph.near, process, cut_edges, wide):
            yield process
            if step.beyond is not None and len(process) < steps:
                onward = extension(graph, step)
                yield from processes_from(graph, onward, ell, steps, cut_edges, wide, process)


def obeys(process: Process, limits: Limits) -> bool:
    """Items 1 to 4 of ``def:restricted``."""
    return (
        len(process) <= limits.steps
        and all(len(changed(step)) - 1 <= limits.step_length for step in process)
        and not any(step.maximal in limits.taken for step in process)
        and not any(
            grade.intersection(changed(step))
            for k, grade in enumerate(limits.paths)
            for step in process[k:]
        )
        and not any(
            step.centre in grade for k, grade in enumerate(limits.centres) for step in process[k:]
        )
    )


def augmenting_processes(graph: ColouredGraph, start: Start, limits: Limits) -> list[Process]:
    """Return every augmenting, semi-consistent, restricted process."""
    found = processes_from(graph, start, limits.step_length, limits.steps, wide=limits.wide)
    return [process for process in found if process[-1].beyond is None and obeys(process, limits)]


def branches(strings: Collection[Process], breadth: int | Fraction, depth: int) -> bool:
    """``def:agood``: each prefix shorter than ``depth`` has a ways on, or just a last step."""
    onward: dict[Process, set[ProcessStep]] = defaultdict(set)
    for string in strings:
        for length, step in enumerate(string[:depth]):
            onward[string[:length]].add(step)
    return bool(strings) and all(
        len(ways) >= breadth or [step.beyond for step in ways] == [None] for ways in onward.values()
    )


def are_augmenting(
    graph: ColouredGraph, start: Start, strings: Collection[Process], wide: bool = False
) -> bool:
    """Return whether every string is an augmenting, semi-consistent process from a start."""
    return all(
        s[-1].beyond is None and is_semi_consistent(graph, start, s, wide=wide) for s in strings
    )


def certifies_heavy(
    graph: ColouredGraph, start: Start, limits: Limits, strings: Collection[Process]
) -> bool:
    """``def:heavy``."""
    return (
        branches(strings, limits.breadth, limits.steps)
        and all(obeys(string, limits) for string in strings)
        and are_augmenting(graph, start, strings, limits.wide)
    )


def certifies_spread(
    graph: ColouredGraph,
    start: Start,
    breadth: Fraction,
    steps: int,
    strings: Collection[Process],
    wide: bool = False,
) -> bool:
    """``def:spread``."""
    return (
        branches(strings, breadth, 1)
        and branches(strings, breadth / 2, 2)
        and all(len(string) <= steps for string in strings)
        and are_augmenting(graph, start, strings, wide)
    )


def is_heavy(graph: ColouredGraph, start: Start, limits: Limits) -> bool:
    """Decide ``def:heavy`` by listing every process, and pruning thin branches from the leaves."""
    good = set(augmenting_processes(graph, start, limits))
    for length in reversed(range(limits.steps)):
        onward: dict[Process, list[ProcessStep]] = defaultdict(list)
        for prefix in good:
            if len(prefix) == length + 1:
                onward[prefix[:length]].append(prefix[length])
        good.update(
            prefix
            for prefix, ways in onward.items()
            if len(ways) >= limits.breadth or any(step.beyond is None for step in ways)
        )
    return () in good


def spell_process(process: Process) -> str:
    """Write a process as w + P + w + P ..., with a bar before the far end of a cut edge."""
    return " + ".join(
        f"{step.centre} + ({' '.join(map(str, step.path))}"
        + (")" if step.beyond is None else f" | {step.beyond})")
        for step in process
    )
