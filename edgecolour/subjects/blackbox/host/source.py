"""Find the Python source that a class or a function can reach, and the numbers in it."""

import functools
import os
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

from edgecolour.subjects.blackbox.host.methods import NAMES
from edgecolour.subjects.blackbox.host.parameters import plain

#: Smaller numbers are met by any campaign, and larger ones are no sizes.
_LEAST_CONSTANT, _MOST_CONSTANT = 8, 1 << 24

_MOST_VALUES, _MOST_ITEMS = 20_000, 64
_NOT_WORK = ("__repr__", "__str__", "__firstlineno__")
_CACHED = type(functools.cache(int))


class Source(NamedTuple):
    """The user's own functions, as far as names lead to them from the code under test.

    Attributes:
        lines: Each file, with the lines of those functions' bodies.
        constants: The whole numbers that they spell, or read from a module or a class.
    """

    lines: tuple[tuple[str, tuple[int, ...]], ...] = ()
    constants: tuple[int, ...] = ()

    @classmethod
    def from_json(cls, data: Any) -> "Source":
        """Return the source that a host described."""
        lines, constants = data
        return cls(tuple((file, tuple(numbers)) for file, numbers in lines), tuple(constants))


def source_of(target: object, static: bool) -> Source:
    """Return the source of the code. Installed packages other than its own are left out."""
    module = getattr(getattr(target, "func", target), "__module__", None)
    walk = _Walk(str(module).partition(".")[0])
    if not static:
        walk.names.update(plain(name) for names in NAMES.values() for name in names)
    values, seen = [target], set()
    for value in values:
        if id(value) not in seen and len(values) < _MOST_VALUES:
            seen.add(id(value))
            # An odd object must not stop the code from being tested.
            with suppress(Exception):
                values += walk.visit(value)
    numbers = {abs(value) for value in values if type(value) is int}
    return Source(
        tuple((file, tuple(sorted(lines))) for file, lines in sorted(walk.lines.items())),
        tuple(sorted(each for each in numbers if _LEAST_CONSTANT <= each <= _MOST_CONSTANT)),
    )


class _Walk:
    def __init__(self, package: str) -> None:
        self._package = package
        self.lines: defaultdict[str, set[int]] = defaultdict(set)
        #: The names that have been mentioned, and the members of classes that wait for theirs.
        self.names: set[str] = set()
        self._waiting: defaultdict[str, list[object]] = defaultdict(list)

    def visit(self, value: Any) -> Iterable[object]:
        """Note the lines of a function, and return the values that a value leads to."""
        kind = type(value)
        if kind is FunctionType:
            return self._of_function(value)
        if kind in (tuple, list, set, frozenset, dict):
            items = value.values() if kind is dict else value
            return items if len(items) <= _MOST_ITEMS else ()
        if kind is functools.partial:
            return value.func, value.args, value.keywords
        if kind is MethodType:
            return value.__func__, value.__self__
        if kind in (staticmethod, classmethod, _CACHED):
            return [value.__wrapped__]
        if kind is property:
            return value.fget, value.fset
        if issubclass(kind, type):
            return self._of_class(value)
        return (
            [kind, *getattr(value, "__dict__", {}).values()] if self._has(kind.__module__) else ()
        )

    def _of_class(self, kind: type) -> Iterator[object]:
        for base in (each for each in kind.__mro__ if self._has(each.__module__)):
            for name, member in vars(base).items():
                # Python calls special methods without naming them.
                if plain(name) in self.names or (name[-2:] == "__" and name not in _NOT_WORK):
                    yield member
                else:
                    self._waiting[plain(name)].append(member)

    def _of_function(self, function: FunctionType) -> Iterator[object]:
        # A library's decorator holds the user's function in a cell.
        for cell in function.__closure__ or ():
            with suppress(ValueError):
                yield cell.cell_contents
        outer, scope = function.__code__, function.__globals__
        if not self._has(scope.get("__name__", ""), outer.co_filename):
            return
        codes = [outer]
        for code in codes:
            codes += (each for each in code.co_consts if isinstance(each, CodeType))
            yield from code.co_consts
        if os.path.isfile(outer.co_filename):
            lines = {line for code in codes for *_, line in code.co_lines() if line}
            # The first line runs on import, unless it is the body too.
            body = lines - {outer.co_firstlineno} or lines
            self.lines[os.path.realpath(outer.co_filename)] |= body
        yield from (function.__defaults__, function.__kwdefaults__)
        names, scopes = {name for code in codes for name in code.co_names}, [scope]
        texts = (each for code in codes for each in code.co_consts if isinstance(each, str))
        for name in map(plain, (*names, *texts)):
            self.names.add(name)
            yield from self._waiting.pop(name, ())
        for each in scopes:
            for value in (each[name] for name in sorted(names & each.keys())):
                if type(value) is not ModuleType:
                    yield value
                elif self._has(value.__name__) and all(vars(value) is not s for s in scopes):
                    scopes.append(vars(value))

    def _has(self, module: str, file: str = "") -> bool:
        """Return whether a module is the user's."""
        top = module.partition(".")[0]
        file = file or getattr(sys.modules.get(module), "__file__", None) or ""
        if top == self._package:
            return True
        return not (top in sys.stdlib_module_names or top == "edgecolour" or "-packages" in file)
