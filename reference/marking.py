"""The structures Dᵢ, kept up to date by the marking scheme (§6.3)."""

from collections.abc import Hashable

from edgecolour.model.case import edge
from edgecolour.model.events import ROOT, Address
from edgecolour.model.structures import Call, Marking, StoredStep, Structures
from edgecolour.reference.colouring import Colouring, Pair
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Fuser, Processes
from edgecolour.reference.skeleton import Change, Entrance, Skeleton, entrances_of

#: Marks from this level up share one probe.
_LAST_PROBED_MARK = 4


class MarkedSets:
    """A colouring with its skeleton and all its sets Sⁱ. Changes go through this class.

    Attributes:
        stored: Dᵢ(e, w) is ``stored[i][e][w]``, for each level i, each edge e of Y₁ and
            each neighbour w of the tail of e.
    """

    def __init__(
        self,
        colouring: Colouring,
        constants: ChainConstants,
        recorder: Recorder,
        address: Address = ROOT,
    ) -> None:
        self.address = address
        self.colouring = colouring
        self.constants = constants
        self.recorder = recorder
        self.skeleton = Skeleton(colouring, constants.step_length, recorder)
        self.stored: dict[int, dict[Entrance, dict[int, Processes]]] = {
            level: {} for level in range(1, constants.steps + 1)
        }
        self._recompute(dict.fromkeys(self.skeleton.entrances(colouring.vertices()), 1))

    def look_up(self, level: int, centre: int, end: int, colours: Pair) -> Processes:
        """Return the stored Sⁱ(w, y, Q), where Q is the maximal path from y in two colours."""
        return self.stored[level][end, colours][centre]

    def state(self) -> Hashable:
        """Return the skeleton and the sets. They follow from the colouring if marking is right."""
        sets = sorted(
            (level, entrance, *sorted(by_centre.items()))
            for level, by_entrance in self.stored.items()
            for entrance, by_centre in by_entrance.items()
        )
        arcs = sorted(self.skeleton.arcs(), key=repr)
        return (tuple(sorted(self.skeleton.paths.items())), tuple(arcs), tuple(sets))

    def structures(self) -> Structures:
        """Return a copy of the skeleton and of the sets that are not empty."""
        sets = {
            (level, entrance, centre): tuple(
                tuple(StoredStep(step.centre, step.path, step.beyond) for step in process)
                for process in processes
            )
            for level, by_entrance in self.stored.items()
            for entrance, by_centre in by_entrance.items()
            for centre, processes in by_centre.items()
            if processes
        }
        return Structures(self.skeleton.shown_paths(), self.skeleton.coloured_edges(), sets)

    def colour(self, u: int, v: int, colour: int) -> None:
        """colour(uv, κ)."""
        self.colouring.colour(u, v, colour)
        self._update("colour", u, v, self.skeleton.bcs_colour(u, v, colour))

    def uncolour(self, u: int, v: int) -> int:
        """un-colour(uv). Return the colour that the edge had."""
        colour = self.colouring.uncolour(u, v)
        self._update("uncolour", u, v, self.skeleton.bcs_uncolour(u, v, colour))
        return colour

    def add(self, u: int, v: int) -> None:
        """add(uv).

        Departure: the paper marks nothing here. The skeleton stays, but N² grows, and
        the paths that end at u and v need sets for a new neighbour.
        """
        self.colouring.add(u, v)
        self._update("add", u, v, Change())

    def remove(self, u: int, v: int) -> None:
        """remove(uv). It marks for the same reasons as ``add``."""
        self.colouring.remove(u, v)
        self._update("remove", u, v, Change())

    def _update(self, operation: Call, u: int, v: int, change: Change) -> None:
        self.recorder.hit(f"marking.{operation}")
        self.recorder.after_skeleton_update(self.skeleton, operation, (u, v))
        for sets in self.stored.values():
            for entrance in change.removed:
                del sets[entrance]
        marks, frontiers = self._mark(u, v, change)
        by_level = tuple(
            frozenset(entrance for entrance, mark in marks.items() if mark == level)
            for level in self.stored
        )
        self.recorder.markings.append(Marking(self.address, operation, edge(u, v), by_level))
        self.recorder.spend("marked_edges", len(marks))
        for mark in sorted(set(marks.values())):
            self.recorder.hit(f"marking.level.{min(mark, _LAST_PROBED_MARK)}")
        self.recorder.after_marking(self, operation, (u, v), marks, frontiers)
        self._recompute(marks)
        self.recorder.after_rebuild(self, operation, (u, v))

    def _mark(self, u: int, v: int, change: Change) -> tuple[dict[Entrance, int], list[set[int]]]:
        """Return each marked edge's lowest mark, and the sets M₁ = R, M₂, ..."""
        skeleton = self.skeleton
        # All new edges are marked 1.
        marks = dict.fromkeys(change.added, 1)
        # R is N²(u, v), the ends of the new paths and the ends of the paths that are gone.
        region = {*self.colouring.two_hops((u, v))}
        region.update(end for end, _ in change.added + change.removed)
        # All edges of Y₁ at R are marked 1.
        marks.update(dict.fromkeys(skeleton.entrances(sorted(region)), 1))
        self.recorder.spend("marks_given", len(marks))
        frontiers = [region]
        # One step of a process, taken backwards: along Y₂, then Y₃, then Y₁.
        for mark in range(2, self.constants.steps + 1):
            points = [x for y in frontiers[-1] for x in skeleton.neighbours.get(y, ())]
            paths = [name for x in set(points) for name in skeleton.passing.get(x, ())]
            entrances = [entrance for name in sorted({*paths}) for entrance in entrances_of(name)]
            self.recorder.spend("skeleton_edges", len(points) + len(paths) + len(entrances))
            self.recorder.spend("marks_given", len(entrances))
            for entrance in entrances:
                marks.setdefault(entrance, mark)
            frontiers.append({end for end, _ in entrances})
        return marks, frontiers

    def _recompute(self, marks: dict[Entrance, int]) -> None:
        """Rebuild Dᵢ at every edge marked i or less, finishing each level before the next."""
        fuser = Fuser(self.colouring, self.constants, self.recorder)
        paths = {entrance: self.skeleton.path(*entrance) for entrance in marks}
        for level, sets in self.stored.items():
            for entrance, mark in marks.items():
                if mark <= level:
                    centres = self.colouring.neighbours(entrance[0])
                    self.recorder.spend("sets_rebuilt", len(centres))
                    sets[entrance] = {
                        centre: fuser.fuse(level, centre, paths[entrance], self.look_up)
                        for centre in centres
                    }

    def outdated(self) -> list[tuple[int, Entrance]]:
        """Return each level and edge of Y₁ whose stored sets differ from their definition."""
        defined = DefinedSets(self.colouring, self.constants, Recorder())
        skeleton = Skeleton(self.colouring, self.constants.step_length, Recorder())
        entrances = skeleton.entrances(self.colouring.vertices())
        wrong: list[tuple[int, Entrance]] = []
        for level, sets in self.stored.items():
            right = {
                entrance: {
                    centre: defined.look_up(level, centre, *entrance)
                    for centre in self.colouring.neighbours(entrance[0])
                }
                for entrance in entrances
            }
            wrong += [
                (level, entrance)
                for entrance in sorted({*sets, *right})
                if sets.get(entrance) != right.get(entrance)
            ]
        return wrong

    def audit(self) -> list[str]:
        """Describe each difference from a skeleton and sets that are built from scratch."""
        kept = self.skeleton
        fresh = Skeleton(self.colouring, self.constants.step_length, Recorder())
        faults = [
            f"the skeleton has {kept.paths.get(name)} for {name}, not {fresh.paths.get(name)}"
            for name in sorted({*kept.paths, *fresh.paths})
            if kept.paths.get(name) != fresh.paths.get(name)
        ]
        kept_arcs, fresh_arcs = kept.arcs(), fresh.arcs()
        faults += sorted(f"the skeleton lacks the edge {arc}" for arc in fresh_arcs - kept_arcs)
        faults += sorted(f"the skeleton has a stray edge {arc}" for arc in kept_arcs - fresh_arcs)
        faults += [
            f"the sets S^{level} for the path from {end} in colours {colours} are out of date"
            for level, (end, colours) in self.outdated()
        ]
        return faults
