"""How a check says what a call of the library must answer."""

from collections.abc import Callable
from typing import Any

from edgecolour.model import Violation

#: Some calls of the library, which return the violation if an answer was wrong.
Step = Callable[[], Violation | None]

_LONGEST_VALUE = 300


class WrongAnswer(Exception):
    """A call of the library did not answer as it must."""

    def __init__(self, rule: str, call: str, got: object, wanted: object) -> None:
        super().__init__(rule, call, got, wanted)
        self.rule, self.call, self.got, self.wanted = rule, call, got, wanted

    def violation(self, habit: str) -> Violation:
        """Return the violation, given what the calling program does."""
        got, wanted = (repr(value)[:_LONGEST_VALUE] for value in (self.got, self.wanted))
        argument = (
            f"The library was called by a program that {habit}.",
            f"For {self.call}, it must give {wanted}.",
            f"But it gave {got}.",
        )
        message = f"The library gave a wrong answer for {self.call}."
        return Violation("library", self.rule, message, argument=argument)


def expect(rule: str, call: str, got: object, wanted: object) -> None:
    """Raise ``WrongAnswer`` unless two values are equal and of one type."""
    if got != wanted or (type(wanted) in (int, bool, list) and type(got) is not type(wanted)):
        raise WrongAnswer(rule, call, got, wanted)


def refused(call: str, action: Callable[[], object], kind: type[Exception], *named: str) -> Any:
    """Return the error that a bad call must raise. Its message must hold each of ``named``."""
    try:
        answer = action()
    except kind as error:
        if not all(map(str(error).__contains__, named)):
            wanted = f"a message that names {' and '.join(named)}"
            raise WrongAnswer("refusals", call, error, wanted) from None
        return error
    raise WrongAnswer("refusals", call, answer, kind)


def step(habit: str, action: Callable[..., object], *arguments: object) -> Step:
    """Return a step of a program. ``habit`` completes "a program that ..." in its violation."""

    def run() -> Violation | None:
        try:
            action(*arguments)
        except WrongAnswer as wrong:
            return wrong.violation(habit)
        return None

    return run
