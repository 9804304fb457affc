"""Where somebody else's code is, what it is told, and the limits that it runs under."""

from dataclasses import dataclass
from typing import Any

from edgecolour.model import InputError, Settings
from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.drivers import Driver, Location, Request
from edgecolour.subjects.blackbox.faults import Fault
from edgecolour.subjects.blackbox.terms import Terms

DEFAULT_SECONDS = 2.0
DEFAULT_MEGABYTES = 2048

#: The time allowed grows by one ``seconds`` for this many edges.
_EDGES_PER_LIMIT = 1000

#: Loading the code may take this many times as long as a call, and never less than by default.
_LOADING_FACTOR = 10

#: The limits while a hang or a runaway is shrunk. The result is confirmed under the full ones.
_SHORT_SECONDS, _SHORT_MEGABYTES = 0.05, 128

_LINE_BYTES, _LINE_BYTES_PER_EDGE = 1 << 20, 500

#: The subjects that have used up a full allowance in this process.
_overrun: set[Location] = set()


@dataclass(frozen=True)
class Setup:
    """A class, a static function or a program, and how to test it.

    Attributes:
        static: Whether it is a function from edges to colours.
        parameters: The names that its signature takes.
        hasty: Whether to shorten the limits once it has overrun them. A campaign that has
            that finding would otherwise spend all its time waiting for it again.
        least_eta: The smallest η that a splitter is asked to keep.
        takes: The form in which static code is given a graph.
        told_by: How that was settled. It completes "It is given ..., as ...".
        guessed: Whether only a trial call speaks for it.
        annotation: Of the parameter that takes the graph.
        direct: Whether a trial call showed that its tuples or sets are colours.
        corners: Whether static code must handle degenerate graphs and unusual names.
    """

    location: Location
    terms: Terms = Terms()  # noqa: RUF009
    static: bool = False
    parameters: tuple[str, ...] = ()
    seconds: float = DEFAULT_SECONDS
    megabytes: int = DEFAULT_MEGABYTES
    every_update: bool = False
    hasty: bool = False
    least_eta: int = 1
    reruns: bool = True
    short: bool = False
    takes: str = "edges"
    told_by: str = ""
    guessed: bool = False
    annotation: str = ""
    direct: bool = False
    corners: bool = False

    @property
    def loading(self) -> Allowance:
        """What importing or starting the code may take."""
        seconds = _LOADING_FACTOR * self.seconds
        return Allowance(max(seconds, 2 * DEFAULT_SECONDS), max(self.megabytes, DEFAULT_MEGABYTES))

    @property
    def impatient(self) -> bool:
        """Whether calls are held to the short limits."""
        return self.short or (self.hasty and self.location in _overrun)

    def allowance(self, edges: int) -> Allowance:
        """Return what one call may take on a graph of this size."""
        seconds, megabytes = self.seconds, self.megabytes
        if self.impatient:
            seconds, megabytes = min(seconds, _SHORT_SECONDS), min(megabytes, _SHORT_MEGABYTES)
        length = _LINE_BYTES + _LINE_BYTES_PER_EDGE * edges
        return Allowance(seconds * (1 + edges // _EDGES_PER_LIMIT), megabytes, length)

    def note_overrun(self) -> None:
        """Remember an overrun of the full limits."""
        if not self.short:
            _overrun.add(self.location)

    def arguments(self, settings: Settings) -> dict[str, Any]:
        """Return what the code is built with. A program is told everything."""
        needed: tuple[str, ...] = () if self.static else ("n", "max_degree")
        needed += {"splitter": ("t", "eta"), "two-splitter": ("eta",)}.get(self.terms.layer, ())
        return {
            name: value
            for name, value in self.terms.arguments(settings).items()
            if self.location.program or name in needed or name in self.parameters
        }

    def examine(self, driver: Driver, settings: Settings) -> None:
        """Raise ``InputError`` unless the code has the interface. Other faults are findings."""
        driver.send([Request("examine", self.arguments(settings), False)])
        try:
            driver.receive(self.allowance(0))
        except Fault as fault:
            # Without a signature to read, this is how a wrong one shows.
            if not (self.parameters or self.static) and fault.violation.rule == "TypeError":
                raise InputError(
                    f"{self.location.words[1]} cannot be built. {fault.violation.argument[-1]}"
                ) from None
