"""Ways to fail other than by a wrong colouring."""

import signal
from collections.abc import Sequence

from edgecolour.model import Violation
from edgecolour.subjects.blackbox.host.answers import as_text

LEGAL = "Every update in the case is legal, so each must be answered."


class Fault(Exception):
    """The code under test gave no usable answer.

    Attributes:
        deed: What it did instead. It completes "The code under test ...".
        printed: The last lines that it printed, if someone has fetched them.
    """

    def __init__(self, check: str, rule: str, deed: str, *argument: str, **witness: object) -> None:
        super().__init__(deed)
        self.deed = deed
        self.printed: tuple[str, ...] = ()
        message = f"The code under test {deed}."
        self.violation = Violation(check, rule, message, argument=argument, witness=witness)

    @property
    def misfit(self) -> bool:
        """Whether it is what comes of an argument of the wrong type."""
        return self.violation.rule.startswith(("AttributeError", "TypeError"))


def raised(name: str, text: str, place: str, calls: Sequence[str]) -> Fault:
    """Return the fault for an exception."""
    what = f"{name} in {place}" if place else name
    detail = as_text(f"{name}: {text}" if text else name)
    where = "".join(f", at {as_text(call)}" for call in calls[-1:])
    return Fault(
        "budget" if name == "MemoryError" else "crash",
        what,
        f"raised {what}",
        LEGAL,
        f"Instead it raised {detail}{where}",
        traceback=[as_text(call) for call in calls],
    )


def refused(reason: str) -> Fault:
    """Return the fault for a program's own report of an error."""
    reason = as_text(reason)
    return Fault("crash", "error", f"answered {reason!r}", LEGAL, f"Instead it said: {reason}")


def ended(status: int | None) -> Fault:
    """Return the fault for a process that died, or that closed its output and lived."""
    if status is None:
        deed = "closed its standard output"
    elif status < 0:
        deed = f"was ended by signal {-status} ({signal.strsignal(-status)})"
    else:
        deed = f"exited with status {status}"
    return Fault("crash", "process", deed, LEGAL, f"Instead it {deed}.")


def too_slow(seconds: float) -> Fault:
    """Return the fault for a call that did not return."""
    return Fault(
        "budget",
        "time",
        f"did not answer within {seconds:.3g} s, which --time-limit sets",
        f"This call may take {seconds:.3g} s, which --time-limit sets.",
        "The last one had not returned by then.",
    )


def too_large(megabytes: int) -> Fault:
    """Return the fault for runaway allocation."""
    return Fault(
        "budget",
        "memory",
        f"took more than {megabytes:,} MB of memory",
        f"It may take {megabytes:,} MB beyond what loading it took, which --memory-limit sets.",
        "It had taken more when it was stopped.",
    )


def malformed(cause: str) -> Fault:
    """Return the fault for an answer that cannot be read."""
    return Fault(
        "properness",
        "malformed",
        f"gave a malformed answer: {cause}",
        "An answer must have its documented shape, or it shows no colouring.",
        f"But reading it fails: {cause}.",
    )
