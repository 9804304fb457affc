"""Subjects whose Python code runs in this process, under the same runs and judge as any other."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from edgecolour.subjects.blackbox.drivers.driver import LocalCode, Location
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.setup import DEFAULT_SECONDS, Interface, Limits
from edgecolour.subjects.blackbox.static_subject import StaticColourer
from edgecolour.subjects.blackbox.subject import BlackBox


def local_class(
    build: Callable[..., Any], terms: Terms | None = None, seconds: float | None = None
) -> BlackBox:
    """Return a dynamic colourer as a subject. ``seconds`` limits the processor time of a call."""
    location = _location(LocalCode(build, static=False, timed=seconds is not None))
    return BlackBox(location, terms or Terms(), limits=Limits(seconds or DEFAULT_SECONDS))


def local_function(
    function: Callable[..., Any], terms: Terms | None = None, takes: str = "edges"
) -> StaticColourer:
    """Return a function of a graph alone as the subject that a campaign would make of it."""
    return StaticColourer(
        _location(LocalCode(function, static=True)),
        replace(terms or Terms(), current_degree=True, corners=takes != "edges"),
        Interface(static=True, takes=takes),
        in_campaign=True,
    )


def _location(code: LocalCode) -> Location:
    return Location(("", getattr(code.target, "__name__", "the code")), False, "", local=code)
