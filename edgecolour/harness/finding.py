"""A failing case, as it is reported."""

from dataclasses import dataclass

from edgecolour.harness.session import Failure, Rig
from edgecolour.model import Case


@dataclass(frozen=True, slots=True)
class Finding:
    """A case, how it fails, and where it came from.

    Attributes:
        origin: Completes the sentence "Found ...".
        original_size: The planted edges and updates before shrinking.
        minimal: Whether shrinking ran until no single removal kept it failing.
    """

    case: Case
    failure: Failure
    rig: Rig
    origin: str
    original_size: int
    minimal: bool


def signature(case: Case, failure: Failure) -> str:
    """Return what two failures share if they are taken for the same finding."""
    return f"{case.settings.layer} {failure.kind} {failure.blames[0].side}"


def size(case: Case) -> int:
    """Return the number of planted edges and updates."""
    return len(case.planted) + len(case.updates)
