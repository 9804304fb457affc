"""A failing case, as it is reported."""

from dataclasses import dataclass, replace

from edgecolour.harness.subject import Failure, Subject
from edgecolour.model import Case

#: What can end shrinking early.
EFFORT, TIME, CTRL_C = "effort", "time", "Ctrl-C"


@dataclass(frozen=True, slots=True)
class Finding:
    """A case, how it fails, and where it came from.

    Attributes:
        origin: Completes the sentence "Found ...".
        original_size: The planted edges and updates before shrinking.
        minimal: Whether shrinking ran until no single removal kept it failing.
        stopped_by: What ended shrinking early, if anything did.
        causes: The settings without which it passes, though its updates do not need them.
    """

    case: Case
    failure: Failure
    subject: Subject
    origin: str
    original_size: int
    minimal: bool
    stopped_by: str = ""
    causes: tuple[str, ...] = ()

    @classmethod
    def unshrunk(cls, case: Case, failure: Failure, subject: Subject, origin: str) -> "Finding":
        """Return the finding for a case as it failed."""
        cut = up_to_failure(case, failure)
        return cls(cut, failure, subject, origin, size(cut), minimal=False)


def up_to_failure(case: Case, failure: Failure) -> Case:
    """Return a case without the updates after its failure, or the comments on the whole."""
    earlier = failure.earlier or case.earlier
    return replace(case, updates=case.updates[: failure.position], comments=(), earlier=earlier)


def signature(case: Case, failure: Failure) -> str:
    """Return what two failures share if they are taken for the same finding."""
    return f"{case.settings.layer} {failure.kind} {failure.blames[0].side}"


def size(case: Case) -> int:
    """Return the number of planted edges and updates."""
    return len(case.planted) + len(case.updates)
