"""The rig of somebody else's code."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from edgecolour.blackbox import probes
from edgecolour.blackbox.child import Allowance
from edgecolour.blackbox.drivers import Driver, Request, Subject
from edgecolour.blackbox.faults import Fault
from edgecolour.blackbox.promise import Promise
from edgecolour.blackbox.run import Run
from edgecolour.blackbox.terms import Terms
from edgecolour.harness.session import Failure
from edgecolour.model import Case, InputError, Planted, Settings

DEFAULT_SECONDS = 2.0
DEFAULT_MEGABYTES = 2048

#: The time allowed grows by one ``seconds`` for this many edges.
_EDGES_PER_LIMIT = 1000

#: Loading the code may take this many times as long as a call, and never less than by default.
_LOADING_FACTOR = 10

#: The limits while a hang or a runaway is shrunk. The result is confirmed under the full ones.
_SHORT_SECONDS, _SHORT_MEGABYTES = 0.05, 128

#: Below this, recolouring at a difference of η/2, as the paper does, need not settle.
LEAST_ETA = 4

_LINE_BYTES, _LINE_BYTES_PER_EDGE = 1 << 20, 500

#: The subjects that have used up a full allowance in this process.
_overrun: set[Subject] = set()


@dataclass(frozen=True)
class BlackBox:
    """A class, a static function or a program, and how to test it.

    Attributes:
        static: Whether it is a function from edges to colours.
        parameters: The names that its signature takes.
        hasty: Whether to shorten the limits once it has overrun them. A campaign that has
            that finding would otherwise spend all its time waiting for it again.
        least_eta: The smallest η that a splitter is asked to keep.
    """

    subject: Subject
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

    planting = False

    @property
    def layers(self) -> tuple[str, ...]:
        """The one layer that it is tested as."""
        return (self.terms.layer,)

    @property
    def probes(self) -> Mapping[str, str]:
        """What can be told from its colours."""
        if self.terms.splits:
            return probes.SPLITTER_PROBES
        return probes.STATIC_PROBES if self.static else probes.COLOURER_PROBES

    @property
    def flags(self) -> tuple[str, ...]:
        """The command-line words that select this rig."""
        terms, words = self.terms, self.subject.words
        plain = terms.layer == "colourer" and not terms.eps and terms.promise == Promise()
        implied = terms.layer == "full" or (self.static and "max_degree" not in self.parameters)
        options = {
            "--impl-cmd": self.subject.program and shlex.join(words),
            "--impl": not self.subject.program and ":".join(words),
            "--layer": (terms.layer != "colourer" or "eta" in self.parameters) and terms.layer,
            "--promise": not (plain or terms.splits) and str(terms.promise),
            "--eps": terms.eps and str(terms.eps),
            "--current-degree": terms.current_degree and not implied,
            "--randomised": terms.randomised,
            "--lockstep": terms.lockstep is not None,
            "--profile": terms.lockstep,
            "--time-limit": self.seconds != DEFAULT_SECONDS and str(self.seconds),
            "--memory-limit": self.megabytes != DEFAULT_MEGABYTES and str(self.megabytes),
            "--every-update": self.every_update,
        }
        return tuple(
            word
            for name, value in options.items()
            if value
            for word in ((name, value) if isinstance(value, str) else (name,))
        )

    @property
    def loading(self) -> Allowance:
        """What importing or starting the code may take."""
        seconds = _LOADING_FACTOR * self.seconds
        return Allowance(max(seconds, 2 * DEFAULT_SECONDS), max(self.megabytes, DEFAULT_MEGABYTES))

    def allowance(self, edges: int) -> Allowance:
        """Return what one call may take on a graph of this size."""
        seconds, megabytes = self.seconds, self.megabytes
        if self.short or (self.hasty and self.subject in _overrun):
            seconds, megabytes = min(seconds, _SHORT_SECONDS), min(megabytes, _SHORT_MEGABYTES)
        length = _LINE_BYTES + _LINE_BYTES_PER_EDGE * edges
        return Allowance(seconds * (1 + edges // _EDGES_PER_LIMIT), megabytes, length)

    def note(self, fault: Fault) -> None:
        """Remember an overrun of the full limits."""
        if fault.violation.check == "budget" and not self.short:
            _overrun.add(self.subject)

    def arguments(self, settings: Settings) -> dict[str, Any]:
        """Return what the code is built with. A program is told everything."""
        needed: tuple[str, ...] = () if self.static else ("n", "max_degree")
        needed += {"splitter": ("t", "eta"), "two-splitter": ("eta",)}.get(self.terms.layer, ())
        return {
            name: value
            for name, value in self.terms.arguments(settings).items()
            if self.subject.program or name in needed or name in self.parameters
        }

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Run:
        """Begin a run."""
        if planted:
            raise InputError("the code under test cannot be given planted edges")
        if self.terms.splits and (settings.eta or self.least_eta) < self.least_eta:
            raise InputError(f"eta must be at least {self.least_eta}")
        if self.terms.lockstep not in (None, settings.profile):
            raise InputError(f"lockstep is under the {self.terms.lockstep} profile")
        return Run(self, settings)

    def examine(self, driver: Driver, settings: Settings) -> None:
        """Raise ``InputError`` unless the code has the interface. Other faults are findings."""
        driver.send([Request("examine", self.arguments(settings), False)])
        try:
            driver.receive(self.allowance(0))
        except Fault as fault:
            # Without a signature to read, this is how a wrong one shows.
            if not self.parameters and fault.violation.rule == "TypeError":
                raise InputError(
                    f"{self.subject.words[1]} cannot be built. {fault.violation.argument[-1]}"
                ) from None

    def impatient(self) -> "BlackBox":
        """Return the same rig with short limits."""
        return replace(self, short=True)

    def suited(self, settings: Settings) -> Settings:
        """Return drawn settings without the constants that the code is never told."""
        if self.terms.lockstep:
            return replace(settings, marking=False)
        kept: dict[str, Any] = {"n": settings.n, "max_degree": settings.max_degree}
        kept["eps"] = self.terms.eps or "1/2"
        if self.terms.splits:
            kept |= {"t": settings.t, "eta": settings.eta and max(settings.eta, self.least_eta)}
        return Settings.of(settings.layer, "paper", **kept)

    def focused(self, case: Case, failure: Failure) -> "BlackBox":
        """Return the rig on which to shrink a failure."""
        least = LEAST_ETA if self.terms.layer == "splitter" and not self.terms.lockstep else 1
        return replace(
            self,
            reruns=failure.check == "determinism",
            short=failure.check == "budget",
            least_eta=min(least, case.settings.eta or least),
        )
