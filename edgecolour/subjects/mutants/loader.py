"""Import a private copy of an implementation from its source, with edits.

The shipped code needs no switches for this, and the real modules are never touched.
"""

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from functools import cache
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

from edgecolour.subjects.mutants.catalogue import find_mutant
from edgecolour.subjects.mutants.mutant import Edit, source_folder


def load_pair(mutant: str | None, uncompiled: bool) -> tuple[ModuleType, ModuleType]:
    """Return the packages to use as the reference and as fast."""
    return _load("reference", _edits(mutant), False), _load("fast", _edits(mutant), uncompiled)


def load_fast_source(mutant: str | None) -> ModuleType:
    """Return that pair's fast, uncompiled."""
    return _load("fast", _edits(mutant), True)


def load_library(mutant: str | None, uncompiled: bool) -> ModuleType:
    """Return the package to use as the library. It stands on that pair's fast."""
    fast = _load("fast", _edits(mutant), uncompiled).__name__
    return _load("library", _edits(mutant), fast != "edgecolour.fast", fast)


def private_reference() -> ModuleType:
    """Return a new copy of the reference, which may be changed without harm to the real one."""
    # Past the cache, so that no two callers share one.
    return _private_copy.__wrapped__("reference", (), "edgecolour.fast")


def edited_source(side: str, file: str, edits: Sequence[Edit]) -> str:
    """Return the text of one of a side's files after the edits that name it."""
    source = (source_folder(side) / file).read_text(encoding="utf-8")
    for edit in edits:
        if edit.file == f"{side}/{file}":
            if (count := source.count(edit.old)) != 1:
                raise LookupError(f"{edit.file} has {edit.old!r} {count} times, not once")
            source = source.replace(edit.old, edit.new)
    return source


@cache
def _edits(mutant: str | None) -> tuple[Edit, ...]:
    return find_mutant(mutant).edits if mutant else ()


def _load(
    side: str, edits: Sequence[Edit], from_source: bool, fast: str = "edgecolour.fast"
) -> ModuleType:
    own = tuple(edit for edit in edits if edit.file.startswith(f"{side}/"))
    if not own and not from_source:
        return importlib.import_module(f"edgecolour.{side}")
    return _private_copy(side, own, fast)


@cache
def _private_copy(side: str, own: tuple[Edit, ...], fast: str) -> ModuleType:
    for edit in own:
        # An edit that no longer fits must fail here, not as a crash that kills the mutant.
        compile(edited_source(side, edit.file.partition("/")[2], own), edit.file, "exec")
    finder = _CopyFinder(side, f"_edgecolour_{side}_{len(sys.meta_path)}", own, fast)
    sys.meta_path.insert(0, finder)
    return importlib.import_module(finder.alias)


class _CopyFinder(MetaPathFinder, Loader):
    """Serves one side's source files under another package name."""

    def __init__(self, side: str, alias: str, edits: Sequence[Edit], fast: str) -> None:
        self.side, self.alias, self.edits, self.fast = side, alias, edits, fast

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, *inner = name.split(".")
        if package != self.alias:
            return None
        place = source_folder(self.side).joinpath(*inner)
        file = place / "__init__.py" if place.is_dir() else place.with_suffix(".py")
        if not file.is_file():
            return None
        spec = ModuleSpec(name, self, origin=str(file), is_package=place.is_dir())
        spec.has_location = True
        return spec

    def exec_module(self, module: ModuleType) -> None:
        assert module.__file__ is not None
        file = Path(module.__file__).relative_to(source_folder(self.side)).as_posix()
        source = edited_source(self.side, file, self.edits)
        source = source.replace(f"edgecolour.{self.side}", self.alias)
        source = source.replace("edgecolour.fast", self.fast)
        exec(compile(source, module.__file__, "exec"), module.__dict__)
