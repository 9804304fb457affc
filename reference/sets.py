"""The sets Sⁱ of augmenting processes, built by ``lma:fuse`` (§6.1)."""

from collections.abc import Callable, Iterable, Sequence

from edgecolour.model.errors import PreconditionError
from edgecolour.reference.colouring import Colouring, MaximalPath, Pair
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.processes import (
    Process,
    ProcessStep,
    extension_at,
    truncated_step,
    whole_step,
)
from edgecolour.reference.recorder import Recorder

#: One set Sⁱ(w, y, Q). It is ordered, so that "pick any" has one answer.
Processes = tuple[Process, ...]

#: Returns Sⁱ(w, y, Q), given i, w, y and the colours of Q.
LookUp = Callable[[int, int, int, Pair], Processes]


def extension_points(
    colouring: Colouring, centre: int, path: MaximalPath, step_length: int
) -> Iterable[int]:
    """``lma:fuse``: return each t whose point p_t is tried on a long path, in that order.

    The lemma takes any a/2 of the first ℓ points that are not blocked. We take the first.
    p_t is ``path.vertices[t - 1]``, and is passed over if it is within two edges of the centre.

    >>> line = Colouring(3, {(0, 1): 3} | {(k, k + 1): 1 + k % 2 for k in range(1, 7)})
    >>> list(extension_points(line, 0, line.maximal_path(1, (1, 2)), 4))
    [1, 2, 3, 4]
    """
    if path.length <= step_length:
        raise PreconditionError(f"lma:fuse needs a path of more than ℓ = {step_length} edges")
    return range(1, step_length + 1)


def is_blocked(processes: Processes, levels: Sequence[int | None], breadth: int) -> bool:
    """``lma:fuse``: return whether an extension point is blocked.

    ``processes`` is the point's own set, so a process's second centre is the third of the
    fused process. ``levels`` has the level at which each is blocked, or ``None``.

    Departure: the proof counts processes at level two, but can bound only their prefixes. One
    third centre carries a/4 processes, and would block the point alone. This counts the centres.

    >>> process = (ProcessStep(5, (6,)),)
    >>> is_blocked((process,), [None], 16), is_blocked((process,), [1], 16)
    (False, True)
    """
    if len(levels) != len(processes):
        raise PreconditionError("lma:fuse needs one level for each process")
    paired = zip(processes, levels, strict=True)
    at_level_two = len({process[1].centre for process, level in paired if level == 2})
    return 1 in levels or 8 * at_level_two >= breadth or 32 * levels.count(3) >= breadth**2


class Fuser:
    """Builds sets from those one level down. It is valid until the colouring changes."""

    def __init__(self, colouring: Colouring, constants: ChainConstants, recorder: Recorder) -> None:
        self.colouring = colouring
        self.constants = constants
        self.recorder = recorder
        # Neither depends on the level, and many sets ask for the same ones.
        self._extensions: dict[tuple[int, Pair, int], tuple[int, Pair | None]] = {}
        self._near: dict[int, frozenset[int]] = {}

    def fuse(self, level: int, centre: int, path: MaximalPath, look_up: LookUp) -> Processes:
        """``lma:fuse``: return Sⁱ(w, y, Q) for i = ``level``.

        Departure: §6.3 and §6.5 call a path short at ℓ in one place and ℓ + 1 in others.
        Here it is short at ℓ edges, as in the lemma.
        """
        self.recorder.spend("sets_fused")
        if path.length <= self.constants.step_length:
            self.recorder.hit("sets.short")
            return ((whole_step(centre, path),),)
        if level == 1:
            self.recorder.hit("sets.out_of_steps")
            return ()
        fused: list[Process] = []
        points = 0
        for t in extension_points(self.colouring, centre, path, self.constants.step_length):
            point = path.vertices[t - 1]
            self.recorder.spend("points_tried")
            if point in self._two_hops(centre):
                self.recorder.hit("sets.point.near_centre")
                continue
            leaf, colours = self._extension_at(path, t)
            if colours is None:
                onward: Processes = ((ProcessStep(point, (leaf,)),),)
            else:
                onward = look_up(level - 1, point, leaf, colours)
            first = truncated_step(centre, path, t)
            if kept := self._pick(first, onward):
                fused += [(first, *process) for process in kept]
                points += 1
                if 2 * points >= self.constants.breadth:
                    self.recorder.hit("sets.spread")
                    return tuple(fused)
        self.recorder.hit("sets.too_few_points")
        return ()

    def _pick(self, first: ProcessStep, onward: Processes) -> list[Process]:
        """Return the processes to keep from one extension point: none if it is blocked.

        Departure: §6.3 keeps one process for each point, which is not (a/4, 2)-good.
        This keeps a/4, as the proof of ``lma:fuse`` does.
        """
        if not onward:
            self.recorder.hit("sets.point.empty")
            return []
        breadth = self.constants.breadth
        levels = [self.blocking_level(first, process) for process in onward]
        if is_blocked(onward, levels, breadth):
            self.recorder.hit("sets.point.blocked")
            if breadth > 8 and {*levels} <= {None, 2}:
                self.recorder.hit("sets.point.many_bad_centres")
            return []
        if 8 * levels.count(2) >= breadth:
            self.recorder.hit("sets.point.few_bad_centres")
        if len(onward[0]) == 1:
            self.recorder.hit("sets.point.single")
            return [onward[0]]
        self.recorder.hit("sets.point.several")
        by_third_centre: dict[int, Process] = {}
        for process, level in zip(onward, levels, strict=True):
            if level is None:
                by_third_centre.setdefault(process[1].centre, process)
            else:
                self.recorder.hit("sets.point.partly_blocked")
        return list(by_third_centre.values())[: -(-breadth // 4)]

    def blocking_level(self, first: ProcessStep, process: Process) -> int | None:
        """Return the level at which a process is blocked when ``first`` is put before it."""
        self.recorder.spend("blocking_checks")
        for number, step in enumerate(process, start=2):
            if offences := self._offences(first, number, step):
                level = min(number - 1, 3)
                self.recorder.hit(f"sets.blocked.level.{level}")
                for offence in offences:
                    self.recorder.hit(f"sets.offends.{offence}")
                return level
        return None

    def _offences(self, first: ProcessStep, number: int, step: ProcessStep) -> list[str]:
        """Return each way in which step ``number`` breaks ``def:sc`` against step 1.

        Departure: the proof of ``lma:fuse`` takes a return to the first maximal path to
        be one of the other offences. It can come alone, so it is checked alone.
        """
        offences = []
        if not self._two_hops(first.centre).isdisjoint(step.span):
            offences.append("near_first_centre")
        if step.maximal == first.maximal:
            offences.append("same_path")
        if number >= 3:
            if not set(first.span).isdisjoint(step.span):
                offences.append("meets_first_span")
            if not self._two_hops(step.centre).isdisjoint(first.span):
                offences.append("centre_near_first_span")
            if self.constants.wide and not offences:
                near = frozenset().union(*map(self._two_hops, first.span))
                if not near.isdisjoint(step.span):
                    offences.append("path_near_first_span")
        return offences

    def _two_hops(self, vertex: int) -> frozenset[int]:
        if vertex not in self._near:
            self._near[vertex] = self.colouring.two_hops([vertex])
        return self._near[vertex]

    def _extension_at(self, path: MaximalPath, t: int) -> tuple[int, Pair | None]:
        key = (path.vertices[0], path.colours, t)
        if key not in self._extensions:
            self.recorder.spend("extension_fans")
            self._extensions[key] = extension_at(self.colouring, path, t)
        return self._extensions[key]


class DefinedSets:
    """The sets, evaluated from their definition. It is valid until the colouring changes."""

    def __init__(self, colouring: Colouring, constants: ChainConstants, recorder: Recorder) -> None:
        self._fuser = Fuser(colouring, constants, recorder)
        self._known: dict[tuple[int, int, int, Pair], Processes] = {}

    def look_up(self, level: int, centre: int, end: int, colours: Pair) -> Processes:
        """Return Sⁱ(w, y, Q), where Q is the maximal path from y in two colours."""
        key = (level, centre, end, colours)
        if key not in self._known:
            path = self._fuser.colouring.maximal_path(end, colours)
            self._known[key] = self._fuser.fuse(level, centre, path, self.look_up)
        return self._known[key]
