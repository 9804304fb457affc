"""What a check says, and what a whole run does."""

from dataclasses import dataclass, field
from typing import Any

from edgecolour.model.case import Edge
from edgecolour.model.events import Address

#: The checks that every campaign lists, whether or not they ran.
CHECKS = ("agreement", "properness", "palette", "invariant", "splitter_degree", "chain", "cost")


@dataclass(slots=True)
class Tally:
    """Evaluations of one check. Each counts in exactly one field.

    Attributes:
        checked: It could have failed, and passed.
        vacuous: It could not have failed.
        violated: It failed.
    """

    checked: int = 0
    vacuous: int = 0
    violated: int = 0

    def add(self, other: "Tally") -> None:
        """Add another tally to this one."""
        self.checked += other.checked
        self.vacuous += other.vacuous
        self.violated += other.violated


@dataclass(frozen=True, slots=True)
class Violation:
    """One failed evaluation, with what a reader needs to confirm it by hand.

    Text names vertex 7 as ``<7>``, so that a report can put the user's name there.

    Attributes:
        check: One of ``CHECKS``, or ``crash``, ``budget`` or ``statement``.
        rule: A short, stable name for the condition within the check, such as ``clash``.
        message: One sentence.
        statement: The label of the paper's statement that is broken, if there is one.
        argument: Sentences with the numbers filled in. The last is the contradiction.
        edges: The offending edges.
        address: The part they lie in, or ``None`` for the visible colouring.
        witness: The values involved, fit for JSON.
    """

    check: str
    rule: str
    message: str
    statement: str = ""
    argument: tuple[str, ...] = ()
    edges: tuple[Edge, ...] = ()
    address: Address | None = None
    witness: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Verdict:
    """What a whole run shows. A finding stands even if the rest of the run was cut short.

    Attributes:
        found: Whether what was tested did something wrong.
        tested: Whether any check could have failed. Without that, nothing passes.
        cause: Why the run settles less than it was asked to, as a clause.
        interrupted: Whether Ctrl-C ended it.
    """

    found: bool
    tested: bool
    cause: str = ""
    interrupted: bool = False

    @property
    def doubt(self) -> str:
        """What keeps the run from passing, apart from its findings."""
        if self.interrupted:
            return "interrupted"
        return self.cause or ("" if self.tested or self.found else "no check could have failed")

    @property
    def word(self) -> str:
        """``pass``, ``finding`` or ``inconclusive``."""
        return "finding" if self.found else "inconclusive" if self.doubt else "pass"

    @property
    def status(self) -> int:
        """The exit status."""
        return 1 if self.found else 130 if self.interrupted else 2 if self.doubt else 0
