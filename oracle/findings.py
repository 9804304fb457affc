"""The violations of one evaluation, and the words that they are written in."""

from collections.abc import Iterable
from typing import Any

from edgecolour.model import CHECKS, Address, Edge, Violation


class Findings:
    """The first violation of each rule, and which checks could have failed.

    Attributes:
        theorem: The statement that a violation breaks, unless it names another.
        live: The checks whose evaluation was not vacuous.
    """

    def __init__(self, theorem: str) -> None:
        self.theorem = theorem
        self.live: set[str] = set()
        self._first: dict[tuple[str, str], Violation] = {}

    def add(
        self,
        check: str,
        rule: str,
        message: str,
        *argument: str,
        statement: str = "",
        edges: Iterable[Edge] = (),
        address: Address | None = None,
        **witness: Any,
    ) -> None:
        """Record a violation, unless its rule has one."""
        violation = Violation(
            check,
            rule,
            message,
            statement or self.theorem,
            argument,
            tuple(edges),
            address,
            witness,
        )
        self._first.setdefault((check, rule), violation)

    def violations(self) -> list[Violation]:
        """Return the violations, most basic check first."""
        return sorted(self._first.values(), key=lambda each: CHECKS.index(each.check))


def name(pair: tuple[int, int]) -> str:
    """Return an edge as text."""
    return f"<{pair[0]}>-<{pair[1]}>"


def names(vertices: Iterable[int]) -> str:
    """Return a sequence of vertices as text."""
    return ", ".join(f"<{vertex}>" for vertex in vertices)


def place(address: Address | None) -> str:
    """Return a part, or the visible colouring, as text."""
    if address is None:
        return "the colouring"
    copy, profile = address
    part = "part " + ".".join(map(str, profile)) if profile else "the top part"
    return f"{part} of copy {copy}" if copy else part


def plain(colour: object) -> int | str:
    """Return any colour in a form that JSON can hold."""
    return colour if type(colour) is int else repr(colour)
