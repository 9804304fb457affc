"""``thm:main``, and the sets Sⁱ that stand in for its certificates (§6.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import ceil, isqrt

from edgecolour.harness.generators.colourer.blocking_thresholds import Offences, plant_offences
from edgecolour.ledger import constants
from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.chains import first_start
from edgecolour.ledger.instances.graphs import boards, colouring_of
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.constants import ChainConstants, paper_a, paper_ell, root_log_n
from edgecolour.reference.proofs.heavy import Start, heavy_set
from edgecolour.reference.proofs.setfuse import fused_levels
from edgecolour.reference.proofs.strings import Limits
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Fuser, Processes

#: Building every set of a larger graph would take most of the quick ledger's time.
_MOST_EDGES_FUSED = 700


@dataclass(frozen=True)
class Built:
    """The set that was built for one start."""

    graph: ColouredGraph
    start: Start
    limits: Limits
    strings: Processes

    def __str__(self) -> str:
        limits = self.limits
        such = f", such as {defined.spell_process(self.strings[0])}" if self.strings else ""
        return (
            f"In {self.graph}, from vertex {self.start.centre}, with a = {limits.breadth}, "
            f"i = {limits.steps} and ℓ = {limits.step_length}: {len(self.strings)} processes{such}"
        )


@dataclass(frozen=True)
class Counted(Built):
    """A set with exactly a/2 extension points, and the offences that were planted at the last."""

    offences: Offences

    def __str__(self) -> str:
        two, _, three = self.offences
        return f"{super().__str__()}. Last point's offences: {two} at level two, {three} at three"


@dataclass(frozen=True)
class Sizes:
    """ℓ and a for one Δmax and r = √log n."""

    max_degree: int
    root: int
    ell: int
    a: int

    def __str__(self) -> str:
        return (
            f"Δmax = {self.max_degree}, n = 2^{self.root**2}: ℓ {constants.spell(self.ell)}, "
            f"a {constants.spell(self.a)}"
        )


def _certificates(effort: Effort) -> Iterator[Built]:
    for graph, colouring, ell, starts in boards(effort):
        limits = Limits(2, root_log_n(len(graph.around)), ell, wide=effort.wide)
        for start in starts:
            yield Built(graph, start, limits, heavy_set(colouring, start, limits))


@cache
def _fused(effort: Effort) -> list[Built]:
    found = []
    for graph, colouring, ell, starts in boards(effort):
        for a in (6, 4, 2):
            chosen = ChainConstants(graph.palette - 1, ell, a, 4, effort.wide)
            sets = DefinedSets(colouring, chosen, Recorder())
            for start in starts:
                assert start.colours is not None, "these starts have long paths"
                for steps in (3, 2, 4):
                    strings = sets.look_up(steps, start.centre, start.end, start.colours)
                    found.append(
                        Built(graph, start, Limits(a, steps, ell, wide=effort.wide), strings)
                    )
    return found


@cache
def _at_thresholds(effort: Effort) -> list[Counted]:
    random, found = effort.random("thresholds"), []
    for a in (16, 36, *(random.randint(9, 40) for _ in effort.times(1))):
        centres, processes = ceil(a / 8), ceil(a * a / 32)
        for offences in (
            Offences(centres - 1, 1, processes - 1),
            Offences(centres, 0, processes - 1),
            Offences(centres - 1, 0, processes),
        ):
            planted = plant_offences(random, a, effort.wide, offences)
            graph = ColouredGraph({(0, 1): 0} | {(u, v): colour for u, v, colour in planted}, 6)
            start, limits = (
                first_start(graph, 0, 1),
                Limits(a, 4, 2 + ceil(a / 2), wide=effort.wide),
            )
            chosen = ChainConstants(5, limits.step_length, a, 4, effort.wide)
            sets = DefinedSets(colouring_of(graph), chosen, Recorder())
            strings = sets.look_up(4, start.centre, start.end, (1, 2))
            found.append(Counted(graph, start, limits, strings, offences))
    return found


def _top_sets(effort: Effort) -> Iterator[Built]:
    for graph, colouring, ell, _ in boards(effort):
        if len(graph.colours) <= _MOST_EDGES_FUSED:
            steps = root_log_n(len(graph.around))
            chosen = ChainConstants(graph.palette - 1, ell, 4, steps, effort.wide)
            top = fused_levels(colouring, chosen)[-1]
            for start, strings in top.items():
                yield Built(graph, start, Limits(4, steps, ell, wide=effort.wide), strings)


def sizes(_: Effort) -> Iterator[Sizes]:
    """Sweep the printed ℓ and both ends of the range of a, up to n = 2^10000."""
    for root in (4, 1, 2, 3, 10, 30, 100):
        for max_degree in (3, 1, 2, 8, 100, 10**6):
            n = 2 ** (root * root)
            ell = paper_ell(n, max_degree)
            yield Sizes(max_degree, root, ell, paper_a(n, max_degree, ell))
            yield Sizes(max_degree, root, ell, int(constants.breadth_range(max_degree, root)[1]))


def sizes_are_printed(found: Sizes) -> bool:
    """ℓ is as printed, and a lies in its printed range."""
    least, most = constants.breadth_range(found.max_degree, found.root)
    ell = constants.step_length(found.max_degree, found.root)
    return found.ell == ell and least <= found.a <= most


def _bobs_budget(found: Sizes) -> Iterator[Bound]:
    cube, root = (found.max_degree + 1) ** 3, found.root
    # The first is hardest at i = r, and the second is shown for the exponent r.
    needed, rival = ((8 * cube) ** root * a * cube for a in (found.a, found.ell // 8**root))
    yield Bound("(8(Δmax+1)³)ʳ·a/γ ≤ ℓ, so Bob can afford Dᵢ", needed, found.ell, rival)
    yield Bound("8(Δmax+1)³·2ʳ < ℓ, so the game outgrows n", 8 * cube * 2**root + 1, found.ell)


def _blocked_points(found: Sizes) -> Iterator[Bound]:
    k, root = found.max_degree + 1, found.root
    near, prefixes = k**2 * (found.ell + 1), 3 * k**3
    for power, level, blocked in (
        (1, "one", 6 * prefixes * k**2),
        (2, "two", 6 * 8 * 3 * prefixes**2 * near),
        (3, "three", 6 * 32 * root**2 * prefixes**root * near),
    ):
        what = f"points blocked at level {level} ≤ a/6, cleared of fractions"
        most = found.a**power
        yield Bound(what, blocked, most, blocked * (found.a // isqrt(found.ell)) ** power)


def path_is_long(found: Built) -> bool:
    """P has more than ℓ edges. On a shorter path the one whole step settles the matter."""
    return defined.path_length(found.graph, found.start) > found.limits.step_length


def start_is_heavy(found: Built) -> bool:
    """P is long, and a search of all processes shows that w is (a, i)-heavy."""
    return path_is_long(found) and defined.is_heavy(found.graph, found.start, found.limits)


def set_is_not_empty(found: Built) -> bool:
    """Enough extension points were left unblocked."""
    return bool(found.strings)


def certifies_heavy(found: Built) -> bool:
    """The set certifies that w is (a, √log n)-heavy."""
    return defined.certifies_heavy(found.graph, found.start, found.limits, found.strings)


def certifies_spread(found: Built) -> bool:
    """The set certifies that w is (a/2, i)-spread."""
    half, steps, wide = Fraction(found.limits.breadth, 2), found.limits.steps, found.limits.wide
    return defined.certifies_spread(found.graph, found.start, half, steps, found.strings, wide)


def follows_the_count(found: Counted) -> bool:
    """The set is spread, unless a/8 third centres or a²/32 processes block its last point."""
    a, (centres, _, processes) = found.limits.breadth, found.offences
    if 8 * centres >= a or 32 * processes >= a * a:
        return not found.strings
    return certifies_spread(found)


def _size(found: Built) -> Iterator[Bound]:
    half = Fraction(found.limits.breadth, 2)
    most = ceil(half) * ceil(half / 2)
    yield Bound("processes ≤ ⌈a/2⌉⌈a/4⌉", len(found.strings), most, origin="printed")


_PRINTED = "ℓ and a take their printed values."
_SWEEP = "The proof's inequalities at both ends of the range of a, up to n = 2^10000"
_SHORT = "With the printed ℓ every path of a feasible graph is short, and the claim is immediate."
_THIN = "A set that is empty, too thin, or holds a process that breaks def:sc"

MAIN = Statement(
    "thm:main",
    f"Any vertex w, neighbour y and maximal path P from y. {_PRINTED}",
    (heavy_set,),
    (
        Claim(
            "heavy",
            "w is (a, √log n)-heavy.",
            (
                Experiment(
                    "Long paths, with a = 2 and ℓ from 5 to 12",
                    _certificates,
                    path_is_long,
                    certifies_heavy,
                    catches=_THIN,
                    scaled=True,
                    promised=False,
                    spaced=True,
                ),
                Experiment(
                    _SWEEP, sizes, sizes_are_printed, bounds=_bobs_budget, catches="a = ℓ/8ʳ"
                ),
            ),
            note=_SHORT,
        ),
    ),
)

STATEMENTS = (
    Statement(
        "lma:fuse",
        f"w is (a, i)-heavy along a long path, and heavy points have spread sets. {_PRINTED}",
        (Fuser.fuse,),
        (
            Claim(
                "spread",
                "Those sets can be fused into one of at most a²/8 processes that shows w to be "
                "(a/2, i)-spread.",
                (
                    Experiment(
                        "Heavy starts, with a from 2 to 6 and ℓ from 5 to 12",
                        _fused,
                        start_is_heavy,
                        certifies_spread,
                        catches=_THIN,
                        scaled=True,
                        promised=False,
                        spaced=True,
                    ),
                    Experiment(
                        "Every fused set that is not empty",
                        _fused,
                        set_is_not_empty,
                        certifies_spread,
                        bounds=_size,
                        catches="A set that is too thin, too large, or breaks def:sc",
                        scaled=True,
                        spaced=True,
                    ),
                    Experiment(
                        "Sets on both sides of a/2, a/4, a/8 and a²/32, with a from 9 to 40",
                        _at_thresholds,
                        path_is_long,
                        follows_the_count,
                        catches="A threshold that is out by one, or the printed count at level two",
                        scaled=True,
                        spaced=True,
                    ),
                    Experiment(
                        _SWEEP, sizes, sizes_are_printed, bounds=_blocked_points, catches="a = √ℓ"
                    ),
                ),
                (z3.unblocked_choices,),
            ),
        ),
    ),
    Statement(
        "cor:setfuse",
        f"The sets Sⁱ are fused level by level. {_PRINTED}",
        (fused_levels,),
        (
            Claim(
                "spread",
                "Every set of level √log n is not empty, and shows its vertex to be (a/2)-spread.",
                (
                    Experiment(
                        "Every long path of a graph, with a = 4 and ℓ from 5 to 12",
                        _top_sets,
                        path_is_long,
                        certifies_spread,
                        catches=_THIN,
                        scaled=True,
                        promised=False,
                        spaced=True,
                    ),
                ),
                note=_SHORT,
            ),
        ),
    ),
)
