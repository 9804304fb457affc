"""The faults that the shrinker is measured on, and the smallest case known for each."""

from dataclasses import replace
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import edgecolour
from edgecolour.harness.subject import Subject
from edgecolour.maintainers.sensitivity.static_code import faults
from edgecolour.maintainers.sensitivity.static_code.testers import subject_of
from edgecolour.model import Case, Settings, Update
from edgecolour.subjects.blackbox.host.loading import load
from edgecolour.subjects.blackbox.local import local_class

_PACKAGE = Path(edgecolour.__file__).parent

#: The examples are within an installed package, and beside the one in a checkout.
BROKEN = (_PACKAGE if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent) / "examples/broken.py"

#: Processor seconds for one update. The examples need a thousandth of this.
_SECONDS = 0.05

_TUNED = ("NoSwap", "WholeFan", "PrefixBeforeSwap", "EndlessFan", "SpareColour", "DeleteOneWay")
_TUNED_DEEP = ("PathBuffer", "FanBuffer")
_HELD_OUT = ("PathFromLeaf", "LastEdgeUnswapped", "SwapInPlace", "DeleteOneEnd")


class Target(NamedTuple):
    """A class of ``examples/broken.py`` or a static fault, and whether tuning never saw it."""

    name: str
    held_out: bool

    @property
    def static(self) -> bool:
        """Whether it is a static fault."""
        return self.name in faults.FAULTS

    def in_process(self) -> Subject:
        """Return it as a subject without child processes."""
        if self.static:
            style = faults.FAULTS[self.name]
            return subject_of(partial(style.function, fault=self.name), style)
        subject = local_class(load(str(BROKEN), self.name), seconds=_SECONDS)
        return replace(subject, reruns=False)

    def options(self) -> list[str]:
        """Return the options that put it under test."""
        if not self.static:
            return ["--impl", f"{BROKEN}:{self.name}"]
        style = faults.FAULTS[self.name]
        terms = ["--takes", style.takes, "--promise", style.promise, "--graphs", style.graphs]
        return ["--impl", f"{faults.__name__}:{self.name}", *terms]


TARGETS = {
    **{name: Target(name, name in _HELD_OUT) for name in (*_TUNED, *_TUNED_DEEP, *_HELD_OUT)},
    **{name: Target(name, style.held_out) for name, style in faults.FAULTS.items()},
}


def best_known() -> dict[tuple[str, str], Case]:
    """Return the smallest case that any search has found, by fault and kind of failure."""
    cases = {}
    for line in (files(__package__) / "best_known.tsv").read_text("utf-8").splitlines()[1:]:
        name, kind, n, max_degree, vertices, stream = line.split("\t")
        settings = Settings.of(
            "colourer", "paper", n=int(n), max_degree=int(max_degree), vertices=vertices
        )
        words = map(str.split, filter(None, stream.split(",")))
        updates = tuple(Update(sign == "+", int(u), int(v)) for sign, u, v in words)
        cases[name, kind] = Case(settings, updates=updates)
    return cases
