"""The erratum in the count of ``lma:fuse``: one third centre blocks a whole extension point."""

from functools import cache
from itertools import count

from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen, constants_of, is_wide, opening
from edgecolour.model import Case, Planted, Settings, Update
from edgecolour.paper.definitions import processes as defined
from edgecolour.reference.colouring import Pair
from edgecolour.reference.processes import Process, ProcessStep
from edgecolour.reference.proofs.heavy import heavy_set
from edgecolour.reference.proofs.strings import Limits
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import Fuser, Processes

#: The values of a and ℓ at which the general construction is run.
_SIZES = ((9, 20), (17, 20))


class _PrintedFuser(Fuser):
    """Blocks a point for a/8 processes at level two, whatever their third centres."""

    def _pick(self, first: ProcessStep, onward: Processes) -> list[Process]:
        levels = [self.blocking_level(first, process) for process in onward]
        if 8 * levels.count(2) >= self.constants.breadth:
            return []
        return super()._pick(first, onward)


def one_bad_centre(a: int, ell: int, spacing: str) -> Case:
    """Return an insertion on which the printed rule blocks every point, if 9 ≤ a ≤ ℓ − 3.

    Every path has the colours 1 and 2, and ℓ + 1 edges. Each point p_t of the first extends to a
    second path of its own, q₁ q₂ ..., and an edge joins p_(t−1) to q₂. So q₃ is a third centre
    that is too near the first step. It extends to a third path, and so carries a/4 processes.
    Every other point of the later paths ends its process with a fan.
    """
    planted: list[Planted] = []
    fresh = count(2)

    def grow(vertex: int, *colours: int) -> int:
        """Give a vertex new neighbours in these colours, and return the last."""
        planted.extend(Planted(vertex, next(fresh), colour) for colour in colours)
        return planted[-1].v

    def path_from(start: int, colour: int) -> dict[int, int]:
        path = {1: start}
        for t in range(1, ell + 2):
            path[t + 1] = grow(path[t], colour if t % 2 else 3 - colour)
        return path

    def extend(point: int, t: int, first_colour: int, fan_colour: int) -> dict[int, int]:
        """Give a point a fan whose leaf lacks only the colour of the edge that is cut."""
        leaf = grow(point, fan_colour)
        grow(leaf, *{3, 4, 5} - {fan_colour})
        return path_from(leaf, 3 - first_colour if t % 2 else first_colour)

    # The first fan, on the edge 0-1, goes through two more leaves and repeats the colour 2.
    grow(1, 1, 4, 5)
    grow(grow(0, 4, 2), 1, 4, 5)
    grow(last_leaf := grow(0, 3), 4, 5)
    first = path_from(last_leaf, 1)
    for t in range(3, ell + 1):
        second = extend(first[t], t, 1, 3 if t % 2 else 4)
        planted.append(Planted(first[t - 1], second[2], 5))
        grow(second[3], 4)
        grow(second[4], 5)
        extend(second[3], 3, 2 if t % 2 else 1, 3)
    grow(first[ell], 5)
    grow(first[ell + 1], 4 if ell % 2 else 3, 5)
    chains = {"ell": ell, "a": a, "steps": 4, "spacing": spacing}
    settings = Settings.of("colourer", "scaled", n=next(fresh), max_degree=4, **chains)
    return Case(settings, tuple(planted), (Update(True, 0, 1),))


def _lost_processes(case: Case) -> int:
    """Return the size of the repaired top set, if w is heavy and the printed top set is empty."""
    (graph, colouring, ell, start), _ = opening(case)
    constants, wide = constants_of(case), is_wide(case)

    def top_set(fuser: Fuser) -> Processes:
        @cache
        def look_up(level: int, centre: int, end: int, colours: Pair) -> Processes:
            return fuser.fuse(level, centre, colouring.maximal_path(end, colours), look_up)

        return look_up(constants.steps, *start) if start.colours else ()

    if not graph.is_legal() or top_set(_PrintedFuser(colouring, constants, Recorder())):
        return 0
    repaired = top_set(Fuser(colouring, constants, Recorder()))
    limits = Limits(constants.breadth, constants.steps, ell, wide=wide)
    heavy = repaired and defined.certifies_heavy(
        graph, start, limits, heavy_set(colouring, start, limits)
    )
    return len(repaired) if heavy else 0


def _level_two(case: Case) -> Seen:
    if not (lost := _lost_processes(case)):
        return []
    if not all(_lost_processes(one_bad_centre(*size, case.settings.spacing)) for size in _SIZES):
        return []
    _, ell, a, steps, _ = constants_of(case)
    return [
        f"With a = {a} and ℓ = {ell}, on {len(case.planted)} edges, w is heavy for i = {steps}, "
        f"but the printed rule leaves its set empty. The repaired rule gives {lost} processes.",
        "A construction with Δmax = 4 and about 2ℓ² vertices blocks every point in this way, for "
        "any a from 9 to ℓ − 3. It was run at (a, ℓ) = "
        + " and ".join(map(str, _SIZES))
        + ". That it also works at the printed a and ℓ, where it fits in n vertices once n is "
        "large enough, is an argument and not a run.",
    ]


ERRATA = (
    Erratum(
        "level-two",
        "6.1",
        Effect.RESULT,
        "The proof of lma:fuse blocks an extension point if a/8 of its processes are blocked at "
        "level two, and bounds those processes by lma:prefixcount. That lemma counts prefixes, "
        "and a prefix of length two fixes only the third centre. One third centre carries a/4 "
        "processes, so it can block a point alone. §6.3 builds its sets by this rule, and so may "
        "find no chain for an insertion.",
        "Block a point at level two if a/8 different third centres each have a process that is "
        "blocked there. The two rules are the same for a ≤ 8.",
        _level_two,
        saved=True,
        concerns=("lma:fuse", "cor:setfuse", "thm:colAlg"),
        refutes=("cor:setfuse",),
        uses=(
            "The statement of lma:fuse stands. Each blocked point now accounts for a/8 prefixes, "
            "which is what the proof divides by. Its argument that a/4 third centres survive at "
            "a point that is not blocked already counts centres.",
            "The other two levels are sound. At level one a single prefix is meant to block a "
            "point. At level three the prefix fixes the third and the fourth centre, and a fused "
            "set has one process for each such pair, so processes and prefixes are as many. A "
            "set that the lemma is given must first be thinned to that shape.",
            "lma:checkblock tests the same processes, and only counts them differently. So "
            "cor:setfuse and thm:colAlg follow as printed.",
        ),
    ),
)
