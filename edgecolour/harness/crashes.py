"""Crashes and hangs as violations."""

import traceback
from pathlib import PurePath

from edgecolour.model import Violation


def crash(error: BaseException) -> Violation:
    """Return the violation for an exception from an implementation."""
    frames = traceback.extract_tb(error.__traceback__)
    name = type(error).__name__
    # Where a recursion overflows depends on the depth of the caller's stack.
    place = "" if isinstance(error, RecursionError) or not frames else f" in {frames[-1].name}"
    calls = [f"{PurePath(frame.filename).name}:{frame.lineno} {frame.name}" for frame in frames]
    return Violation(
        "crash",
        f"{name}{place}",
        f"A legal update raised {name}{place}.",
        argument=(
            "Every update in the case is legal, so each must return.",
            f"The last one raised {name}: {error}",
        ),
        witness={"traceback": calls[-8:]},
    )


def hang(seconds: float) -> Violation:
    """Return the violation for an update that used up its work budget."""
    return Violation(
        "budget",
        "time",
        "An update did not finish within its work budget.",
        argument=(
            f"An update on a graph of this size may take {seconds:.2g} s of processor time.",
            "The last one was still running then.",
        ),
    )


def death(cause: str) -> Violation:
    """Return the violation for a case that takes the whole process down."""
    return Violation(
        "crash",
        "process",
        f"The process running the case {cause}.",
        argument=(
            "Every update in the case is legal, so each must return.",
            f"Instead, the process {cause}.",
        ),
    )
