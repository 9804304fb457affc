"""A work budget for one call, in processor time, so that a busy machine does not trip it."""

import signal
import threading
from collections.abc import Callable
from functools import cache
from types import FrameType
from typing import TypeVar

_Value = TypeVar("_Value")


class BudgetExceeded(BaseException):
    """A call used up its budget. No ``except Exception`` in the code under test can hide it."""


def _expire(number: int, frame: FrameType | None) -> None:
    raise BudgetExceeded


@cache
def _install_handler() -> None:
    signal.signal(signal.SIGVTALRM, _expire)


def within(seconds: float, call: Callable[..., _Value], *arguments: object) -> _Value:
    """Return ``call(*arguments)``, or raise ``BudgetExceeded``.

    Signals reach only Python code on the main thread. Elsewhere the call runs unguarded,
    and a loop in compiled code is left to the worker's own limit.
    """
    if threading.get_ident() != threading.main_thread().ident:
        return call(*arguments)
    _install_handler()
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        return call(*arguments)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
