"""The statements that a variant is held to. None of them fixes a choice that the paper leaves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import islice
from types import ModuleType
from typing import TYPE_CHECKING, Any, NoReturn

from edgecolour.model import Address, Edge, Operation, Settings, Tally
from edgecolour.paper.monitor.chains import ChainChecks
from edgecolour.paper.monitor.marking import MarkingChecks
from edgecolour.reference import Colouring, Fan, FanEnd
from edgecolour.reference.constants import paper_round_robin
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.vizing import first_path_colours

if TYPE_CHECKING:
    from edgecolour.reference.colourer import Colourer
    from edgecolour.reference.colouring import MaximalPath, Pair
    from edgecolour.reference.sets import LookUp, Processes
    from edgecolour.reference.splitter import Splitter

_CHAINS = ("lma:fuse", "lma:processToChain")
_SPLITS = ("lma:goodflip", "lma:invHolds")

#: The procedures that a variant may replace, with the statements that depend on each.
REPLACEABLE = {
    "first_fan": ("lma:fan1", *_CHAINS),
    "second_fan": ("lma:fan2", *_CHAINS, "lma:markCorrectly"),
    "extension_points": (*_CHAINS, "lma:markCorrectly"),
    "is_blocked": (*_CHAINS, "lma:markCorrectly"),
    "choose_colour": _SPLITS,
    "is_violation": _SPLITS,
}


class StatementBroken(Exception):
    """The monitor has a violation, and the update cannot usefully go on."""


class VariantMonitor(ChainChecks, MarkingChecks):
    """Calls a variant's procedures for the reference, and checks what comes of them.

    It has a method for each name in ``REPLACEABLE``, which takes the variant's function and
    the arguments. A function gets a draft of the colouring, so it may try shifts out.
    ``package`` is the copy of the reference that makes these calls.
    """

    def __init__(self, settings: Settings, package: ModuleType) -> None:
        super().__init__(settings)
        self.tally.update({label: Tally() for label in ("lma:fan1", "lma:fan2", *_SPLITS)})
        self._package = package
        #: Whether a set is being built again, to see if the variant wasted points.
        self._second_try = False

    def failed(self, label: str, message: str, *details: Any, **witness: Any) -> None:
        """Keep a violation, with the statement named in its message."""
        named = message if label in message else f"{message} This breaks {label}."
        super().failed(label, named, *details, **witness)

    def stop(
        self,
        label: str,
        message: str,
        argument: Sequence[str],
        edges: Sequence[Edge] = (),
        address: Address | None = None,
    ) -> NoReturn:
        """Record a violation, and abandon the update."""
        self.failed(label, message, argument, edges, address)
        raise StatementBroken

    def first_fan(self, function: Callable[..., Any], colouring: Colouring, *given: int) -> Fan:
        """``lma:fan1``."""
        return self._fan("lma:fan1", function, colouring, *given)

    def second_fan(self, function: Callable[..., Any], colouring: Colouring, *given: int) -> Fan:
        """``lma:fan2``."""
        return self._fan("lma:fan2", function, colouring, *given)

    def _fan(
        self, lemma: str, function: Callable[..., Any], colouring: Colouring, *given: int
    ) -> Fan:
        centre, leaf, *reserved = given
        fan = _as_fan(function(colouring.draft(), *given))
        opening = f"The fan at <{centre}> on the uncoloured edge to <{leaf}>"
        if not isinstance(fan, Fan):
            fault = "A fan is a Fan with at least one leaf, a colour for each, and a FanEnd."
            argument = [f"{opening} is given as {fan!r:.200}.", fault]
            self.stop(lemma, "The variant does not return a fan.", argument, [(centre, leaf)])
        leaves = ", ".join(f"<{each}>" for each in fan.leaves)
        shown = f"{opening} has the leaves {leaves}, with the colours {list(fan.representatives)}."
        edges = [(centre, x) for x in fan.leaves if x in colouring.neighbours(centre)]
        if fault := _fault_of_fan(colouring, fan, centre, leaf, reserved):
            message = f"The fan at <{centre}> is not one that {lemma} allows."
            self.stop(lemma, message, [shown, fault], edges or [(centre, leaf)])
        if _as_fan(function(colouring.draft(), *given)) != fan:
            fault = "The lemma makes the fan unique, but a second call returned another."
            self.stop(lemma, f"The fan at <{centre}> changes.", [shown, fault], edges)
        self.passed(lemma)
        return fan

    def extension_points(
        self,
        function: Callable[..., Any],
        colouring: Colouring,
        centre: int,
        path: MaximalPath,
        step_length: int,
    ) -> list[int]:
        """``lma:fuse``: the points are among the first ℓ, and none comes twice."""
        answer = function(colouring.draft(), centre, path, step_length)
        points = list(islice(answer, step_length + 1)) if isinstance(answer, Iterable) else None
        allowed = range(1, step_length + 1)
        if (
            points is None
            or not all(isinstance(t, int) and t in allowed for t in points)
            or len({*points}) < len(points)
        ):
            argument = [
                f"For the centre <{centre}> and the path from <{path.vertices[0]}>, the variant "
                f"gives {answer if points is None else points!r:.200}.",
                f"Extension points are different whole numbers from 1 to ℓ = {step_length}.",
            ]
            message = "The variant's extension points are not among the first ℓ, once each."
            self.stop("lma:fuse", message, argument, [(centre, path.vertices[0])])
        return list(dict.fromkeys([*points, *allowed])) if self._second_try else points

    def is_blocked(
        self,
        function: Callable[..., Any],
        processes: Processes,
        levels: Sequence[int | None],
        breadth: int,
    ) -> bool:
        """Any rule may be tried. It is judged by the sets that it leads to."""
        if self._second_try and not any(levels):
            return False
        return bool(function(processes, list(levels), breadth))

    def _check_empty(self, colourer: Colourer, edge: Edge, look_up: LookUp) -> None:
        """No way of counting blocks a point with no blocked process, and each point is tried."""

        def as_before(level: int, centre: int, end: int, colours: Pair) -> Processes:
            self._second_try = False
            processes = look_up(level, centre, end, colours)
            self._second_try = True
            return processes

        colouring, constants = colourer.colouring, colourer.constants
        fan = self._package.fans.first_fan(colouring, *edge)
        colours = first_path_colours(colouring, fan)
        assert colours is not None, "a set is looked up only for a path"
        path = colouring.maximal_path(fan.leaves[-1], colours)
        self._second_try = True
        fuser = self._package.sets.Fuser(colouring, constants, Recorder())
        found = fuser.fuse(constants.steps, edge[0], path, as_before)
        self._second_try = False
        if not found:
            self.passed("lma:fuse", could_fail=False)
            return
        points = ", ".join(dict.fromkeys(f"<{process[0].path[-1]}>" for process in found))
        objection = [
            f"With a = {constants.breadth}, these extension points make a set: {points}.",
            "The variant never offered one of them, or blocked one that has no blocked process.",
        ]
        self._missed(colourer, edge, objection)

    def choose_colour(
        self, function: Callable[..., Any], splitter: Splitter, u: int, v: int
    ) -> int:
        """Any of the t colours may be tried. It is judged by the gain and by the invariant."""
        colour = function(splitter, u, v)
        if not isinstance(colour, int) or not 1 <= colour <= splitter.t:
            argument = [
                f"For the edge <{u}>–<{v}> the variant chooses {colour!r:.200}.",
                f"The invariant is about a split with the colours 1 to t = {splitter.t}.",
            ]
            message = "The variant's choice is not one of the splitter's colours."
            self.stop("lma:invHolds", message, argument, [(u, v)], splitter.address)
        return colour

    def is_violation(self, function: Callable[..., Any], difference: Fraction, eta: int) -> bool:
        """Any test may be tried. It is judged by the gain and by the invariant."""
        return bool(function(difference, eta))

    def before_recolour(self, splitter: Splitter, edge: Edge, old: int, new: int) -> None:
        """``lma:goodflip``: a recolouring gains at least η/4."""
        sums = _sums(splitter, *edge)
        leaves, joins = (Fraction(sums[colour], splitter.t) for colour in (old, new))
        eta, lag = splitter.constants.eta, _lag(splitter)
        if leaves - joins >= Fraction(eta, 4) - lag:
            self.passed("lma:goodflip", could_fail=Fraction(eta, 4) > lag)
            return
        name = f"<{edge[0]}>–<{edge[1]}>"
        argument = [
            f"Edge {name} goes from colour {old} to colour {new}.",
            f"Its ends' surpluses add up to {leaves} in the old colour and {joins} in the new.",
            f"A recolouring gains at least η/4 = {Fraction(eta, 4)}{_allowing(lag)}, but this one "
            f"gains {leaves - joins}.",
        ]
        message = f"Recolouring edge {name} gains too little."
        self.stop("lma:goodflip", message, argument, [edge], splitter.address)

    def after_splitter_update(self, splitter: Splitter, operation: Operation) -> None:
        """``lma:invHolds``, on each edge at a vertex whose surpluses may have changed."""
        touched = {operation.u, operation.v}.union(*(ends for ends, _ in operation.writes))
        t, eta, lag = splitter.t, splitter.constants.eta, _lag(splitter)
        could_fail = False
        edges = [(w, x) for w in sorted(touched) for x in splitter.neighbours(w)]
        for w, x in edges:
            if not (splitter.scaled_surpluses(w) or splitter.scaled_surpluses(x)):
                continue
            sums, own = _sums(splitter, w, x), splitter.colour_of(w, x)
            best = min(range(1, min(t, len(sums) + 1) + 1), key=sums.__getitem__)
            # It could fail if it would, had all the edges at both ends one colour.
            degrees = (len(splitter.neighbours(end)) for end in (w, x))
            worst = sum(max(0, t * degree - splitter.max_degree) for degree in degrees)
            could_fail |= worst > t * (eta + lag)
            if sums[own] - sums[best] > t * (eta + lag):
                ours, least = Fraction(sums[own], t), Fraction(sums[best], t)
                argument = [
                    f"Edge <{w}>–<{x}> has colour {own}, in which its ends' surpluses add up to "
                    f"{ours}. In colour {best} they add up to {least}.",
                    f"After an update the difference is at most η = {eta}{_allowing(lag)}, but it "
                    f"is {ours - least}.",
                ]
                message = f"Edge <{w}>–<{x}> breaks Invariant 1."
                self.failed("lma:invHolds", message, argument, [(w, x)], splitter.address)
                return
        self.passed("lma:invHolds", could_fail)


def _as_fan(answer: object) -> object:
    """Return a fan with tuples for its lists, or else what was given, as a plain value."""
    if not isinstance(answer, Fan):
        return answer
    centre, leaves, colours, end = answer
    if (
        all(isinstance(each, tuple | list) for each in (leaves, colours))
        and 0 < len(leaves) == len(colours)
        and all(isinstance(each, int) for each in (*leaves, *colours))
        and isinstance(end, FanEnd)
    ):
        return Fan(centre, tuple(leaves), tuple(colours), end)
    return tuple(answer)


def _fault_of_fan(
    colouring: Colouring, fan: Fan, centre: int, first_leaf: int, reserved: list[int]
) -> str:
    """Return what keeps a fan from being maximal (§3.1), or from ending in a case of its lemma."""
    if (fan.centre, fan.leaves[0]) != (centre, first_leaf):
        return f"It must have the centre <{centre}>, and start at <{first_leaf}>."
    if len({*fan.leaves}) < len(fan.leaves):
        return "A leaf comes twice."
    at_centre = colouring.neighbours(centre)
    *earlier, last = fan.representatives
    for place, (leaf, colour) in enumerate(zip(fan.leaves, fan.representatives, strict=True)):
        if place and at_centre.get(leaf) != earlier[place - 1]:
            return f"The edge to <{leaf}> must have colour {earlier[place - 1]}, and does not."
        if not 1 <= colour <= colouring.palette or colour in colouring.neighbours(leaf).values():
            return f"Each must be available at its leaf, but colour {colour} is not, at <{leaf}>."
    if {*reserved} & {*earlier}:
        return f"It shifts the edge of colour {reserved[0]}, which is on the previous path."
    if last not in at_centre.values():
        case = FanEnd.FREE
    elif last in earlier:
        case = FanEnd.REPEAT
    elif [last] == reserved and earlier:
        case = FanEnd.RESERVED
    else:
        return f"It is not maximal: colour {last} is not available at <{centre}>, nor a repeat."
    return "" if fan.end is case else f"It ends as {case}, but says {fan.end}."


def _sums(splitter: Splitter, u: int, v: int) -> Counter[int]:
    """Return t times the true s_κ(u) + s_κ(v), by colour."""
    sums = Counter(splitter.scaled_surpluses(u))
    sums.update(splitter.scaled_surpluses(v))
    return sums


def _lag(splitter: Splitter) -> int:
    """Return how far a Round-Robin that is narrower than printed can put a difference out."""
    max_degree, _, eta, width, _ = splitter.constants
    return 0 if width >= paper_round_robin(max_degree, eta) else 4 * ((max_degree - 1) // width)


def _allowing(lag: int) -> str:
    return f", give or take {lag} for stale estimates" if lag else ""
