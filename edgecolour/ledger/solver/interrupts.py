"""Lets Ctrl-C stop z3.

Left to itself, z3 takes the signal during a search and answers ``unknown``. Between searches,
its Python layer loses a ``KeyboardInterrupt`` that lands in a destructor. So all work with z3
runs in a second thread, where no signal handler does, while the main thread waits.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import wraps
from threading import current_thread, main_thread
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

#: The contexts in which a search is under way.
_searching: list[Any] = []


def check(solver: Any) -> str:
    """Return ``sat``, ``unsat`` or ``unknown``. Call it from an ``interruptible`` function."""
    solver.set("ctrl_c", False)
    _searching.append(solver.ctx)
    try:
        return str(solver.check())
    finally:
        _searching.remove(solver.ctx)


def interruptible(work: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a function that uses z3 end promptly with ``KeyboardInterrupt`` on Ctrl-C."""

    @wraps(work)
    def run(*given: Arguments.args, **named: Arguments.kwargs) -> Result:
        if current_thread() is not main_thread():
            return work(*given, **named)
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(work, *given, **named)
            try:
                return future.result()
            finally:
                while not future.done():
                    for context in _searching.copy():
                        context.interrupt()
                    wait([future], timeout=0.02)

    return run
