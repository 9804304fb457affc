"""The (Δmax + 1)-edge-colourer of ``thm:colAlg`` (§6.5)."""

from collections.abc import Collection, Hashable, Sequence

from edgecolour.model.case import Edge, Planted
from edgecolour.model.events import Address, Chain, Operation
from edgecolour.reference.chains import edges_of_steps, shift_chain
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.fans import FanEnd, first_fan
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.processes import process_to_chain
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets
from edgecolour.reference.vizing import VizingChain, attach_path, first_path_colours

#: Chains of this many steps or more share one probe.
_LAST_PROBED_STEPS = 4


class Colourer:
    """Keeps a proper colouring of one part, by multi-step Vizing chains.

    Attributes:
        marked: The sets as the marking scheme keeps them, or ``None`` if each is
            evaluated from its definition when an insertion needs it.
    """

    def __init__(
        self,
        address: Address,
        constants: ChainConstants,
        recorder: Recorder,
        planted: Sequence[Planted] = (),
        marking: bool = False,
    ) -> None:
        self.address = address
        self.constants = constants
        self.recorder = recorder
        self.colouring = Colouring(constants.max_degree + 1)
        for u, v, colour in planted:
            self.colouring.add(u, v)
            self.colouring.colour(u, v, colour)
        self.marked = MarkedSets(self.colouring, constants, recorder, address) if marking else None

    def neighbours(self, vertex: int) -> Collection[int]:
        """Return a vertex's neighbours in this part."""
        return self.colouring.neighbours(vertex)

    def colour_of(self, u: int, v: int) -> int:
        """Return an edge's colour."""
        return self.colouring.colour_of(u, v)

    def colours(self) -> dict[Edge, int]:
        """Return every edge's colour."""
        return self.colouring.colours()

    def state(self) -> Hashable:
        """Return the colours, and what the marking scheme keeps."""
        return (tuple(sorted(self.colours().items())), self.marked and self.marked.state())

    def colour(self, u: int, v: int, colour: int) -> None:
        """colour(uv, κ)."""
        self.recorder.spend("colour_calls")
        (self.marked or self.colouring).colour(u, v, colour)

    def uncolour(self, u: int, v: int) -> int:
        """un-colour(uv). Return the colour that the edge had."""
        self.recorder.spend("uncolour_calls")
        return (self.marked or self.colouring).uncolour(u, v)

    def delete(self, u: int, v: int) -> Operation:
        """delete(uv)."""
        self.uncolour(u, v)
        (self.marked or self.colouring).remove(u, v)
        return Operation(self.address, False, u, v)

    def insert(self, u: int, v: int) -> Operation:
        """insert(uv)."""
        # 1. Add the edge.
        (self.marked or self.colouring).add(u, v)
        # 2 to 4. Find an augmenting chain.
        chains, fallback = self._augmenting_chain(u, v)
        self.recorder.before_shift(self, (u, v), chains)
        self._probe(chains)
        steps = tuple([chain.step for chain in chains])
        edges = edges_of_steps(steps)
        # 5. Shift it.
        shift_chain(self, edges)
        # 6. Colour its last edge.
        colour = self.colouring.smallest_common(*edges[-1])
        assert colour is not None, "the chain is not augmenting"
        self.colour(*edges[-1], colour)
        # Every edge of the chain has changed: its old colour is now on the edge before it.
        writes = tuple([(edge, self.colouring.colour_of(*edge)) for edge in sorted(edges)])
        return Operation(self.address, True, u, v, writes, Chain(steps, colour, fallback))

    def _augmenting_chain(self, u: int, v: int) -> tuple[list[VizingChain], bool]:
        """Return the steps of a chain on uv, and whether it is the fallback."""
        colouring, constants = self.colouring, self.constants
        # 2. Build the fan at u. It names a path.
        fan = first_fan(colouring, u, v)
        colours = first_path_colours(colouring, fan)
        whole = attach_path(colouring, fan, colours, None)
        # 3. A short path augments. Otherwise a set of the top level holds a process.
        end = fan.leaves[-1]
        if colours is None or colouring.maximal_path(end, colours).length <= constants.step_length:
            return [whole], False
        sets = self.marked or DefinedSets(colouring, constants, self.recorder)
        processes = sets.look_up(constants.steps, u, end, colours)
        self.recorder.after_look_up(self, (u, v), processes, sets.look_up)
        if not processes:
            # Departure: cor:setfuse rules this out only for the paper's own ℓ and a.
            self.recorder.hit("chain.fallback")
            return [whole], True
        # 4. Turn the process into a chain.
        return process_to_chain(colouring, v, processes[0]), False

    def _probe(self, chains: list[VizingChain]) -> None:
        hit = self.recorder.hit
        hit(f"chain.steps.{min(len(chains), _LAST_PROBED_STEPS)}")
        if self.constants.wide and len(chains) > 2:
            hit(f"chain.wide.steps.{min(len(chains), _LAST_PROBED_STEPS)}")
        for number, chain in enumerate(chains):
            fan, path = ("fan2", "extension") if number else ("fan1", "path")
            if chain.fan.end is FanEnd.FREE:
                hit(f"{fan}.free.{'at_once' if len(chain.fan.leaves) == 1 else 'later'}")
            else:
                hit(f"{fan}.{chain.fan.end.value}")
            if chain.path_end is not None:
                hit(f"{path}.{chain.path_end.value}.{'truncated' if chain.truncated else 'whole'}")
