"""Read a variant's file, and put its functions into a private copy of the reference."""

import inspect
import os
import sys
import tokenize
import traceback
from collections import Counter
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import cache, partial
from types import ModuleType
from typing import Any, NamedTuple

from edgecolour import reference
from edgecolour.model import InputError
from edgecolour.paper.monitor.variants import REPLACEABLE, VariantMonitor
from edgecolour.subjects.mutants.loader import private_reference

_MODULE = "_edgecolour_variant"


class VariantFile(NamedTuple):
    """A variant as it was when the command began, so that every worker runs the same one."""

    path: str
    source: str

    @classmethod
    def read(cls, given: str) -> "VariantFile":
        """Read a file, or raise ``InputError``."""
        path = os.path.abspath(os.path.expanduser(given))
        try:
            with tokenize.open(path) as file:
                return cls(path, file.read())
        except (OSError, SyntaxError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"--variant: cannot read {given}: {cause}") from None


@cache
def functions_of(file: VariantFile) -> dict[str, Callable[..., Any]]:
    """Run the file, and return the procedures that it replaces. Raises ``InputError``."""
    name, valid = os.path.basename(file.path), ", ".join(REPLACEABLE)
    functions = {}
    for key, value in vars(_run(file)).items():
        if key in REPLACEABLE:
            if value is not getattr(reference, key):
                _require_parameters(name, key, value)
                functions[key] = value
        elif inspect.isfunction(value) and value.__module__ == _MODULE and key[0] != "_":
            raise InputError(
                f"{name}: {key} replaces nothing. A variant can replace {valid}. "
                "Begin the name of a helper with an underscore"
            )
    if not functions:
        raise InputError(f"{name} replaces nothing. Define one or more of {valid}")
    return {key: functions[key] for key in REPLACEABLE if key in functions}


def _run(file: VariantFile) -> ModuleType:
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = file.path
    # It may import the files beside it, but they do not hide what is installed.
    if (folder := os.path.dirname(file.path)) not in sys.path:
        sys.path.append(folder)
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(file.source, file.path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == file.path]
        place = os.path.basename(file.path) + "".join(lines[-1:])
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None
    return module


def _require_parameters(file: str, name: str, function: Any) -> None:
    wanted = list(inspect.signature(getattr(reference, name)).parameters)
    try:
        inspect.signature(function).bind(*wanted)
    except (TypeError, ValueError):
        raise InputError(f"{file}: {name} must be a function of ({', '.join(wanted)})") from None


class VariedReference:
    """A copy of the reference that calls a variant's functions through a monitor.

    The real reference is untouched, so a variant can call the original of what it replaces.

    Attributes:
        monitor: That of the run whose turn it is. A run sets it before each update.
        calls: Where that run counts the calls of each function.
    """

    monitor: VariantMonitor
    calls: Counter[str]

    def __init__(self, file: VariantFile) -> None:
        self.package = private_reference()
        # The copy must understand the fans that a variant builds from the public classes.
        replacements: dict[str, object] = {"Fan": reference.Fan, "FanEnd": reference.FanEnd}
        for name, function in functions_of(file).items():
            replacements[name] = partial(self._call, name, function)
        replacements["process_to_chain"] = partial(
            self._process_to_chain, self.package.processes.process_to_chain
        )
        for title, module in list(sys.modules.items()):
            if title.startswith(f"{self.package.__name__}."):
                for name in replacements.keys() & vars(module).keys():
                    setattr(module, name, replacements[name])

    def _call(self, name: str, function: Callable[..., Any], *arguments: object) -> Any:
        self.calls[name] += 1
        return getattr(self.monitor, name)(function, *arguments)

    def _process_to_chain(
        self, original: Callable[..., Any], colouring: Any, v: int, process: Any
    ) -> Any:
        """A fan that depends on distant colours may differ once the earlier steps are shifted."""
        try:
            return original(colouring, v, process)
        except (reference.PreconditionError, AssertionError, IndexError) as error:
            frames = traceback.extract_tb(error.__traceback__)
            if any(frame.name == "_call" for frame in frames):
                raise
            u = process[0].centre
            argument = [
                f"The chain on edge <{u}>–<{v}> should follow a process of {len(process)} steps.",
                f"But its steps, built afresh, cannot be shifted: {error}.",
            ]
            message = "A chain leaves the process that it was built from."
            self.monitor.stop("lma:processToChain", message, argument, [(u, v)])


@cache
def varied_reference(file: VariantFile) -> VariedReference:
    """Return this process's copy of the reference for a variant."""
    return VariedReference(file)
