"""Find the user's class or function. This runs in the child."""

import importlib
import importlib.util
import os
import sys
import traceback
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

#: Code that a test has handed over, by place and name. A fork of that test need not import it.
HANDED_OVER: dict[tuple[str, str], Any] = {}


class Refusal(Exception):
    """The code cannot be tested at all. The message names the cause."""


def load(place: str, name: str) -> Any:
    """Return the object called ``name`` in a file, given by its whole path, or in a module."""
    if (place, name) in HANDED_OVER:
        return HANDED_OVER[place, name]
    try:
        found: Any = _import_file(Path(place)) if os.path.isabs(place) else _import_module(place)
    except SystemExit as stop:
        raise Refusal(
            f"importing {place} called sys.exit({stop.code!r}); "
            'put its script under if __name__ == "__main__"'
        ) from None
    except BaseException as error:
        where = "".join(f" ({call})" for call in own_calls(error)[-1:])
        raise Refusal(f"importing {place} raised {type(error).__name__}: {error}{where}") from None
    for word in name.split("."):
        if not hasattr(found, word):
            raise Refusal(f"{place} has no {name}{_offer(found)}")
        found = getattr(found, word)
    if not callable(found):
        raise Refusal(f"{name} is a {type(found).__name__}, not a class or a function")
    return found


def own_calls(error: BaseException) -> list[str]:
    """Return an exception's traceback, without the harness and the import system."""
    return [
        f"{Path(frame.filename).name}:{frame.lineno} in {frame.name}: {frame.line}"
        for frame in traceback.extract_tb(error.__traceback__)
        if not Path(frame.filename).is_relative_to(Path(__file__).parents[1])
        and "importlib" not in frame.filename
    ]


def _import_module(name: str) -> ModuleType:
    sys.path.insert(0, os.getcwd())
    return importlib.import_module(name)


def _import_file(path: Path) -> ModuleType:
    """Import a file with its siblings in reach, and as part of its package if it has one."""
    root = path.parent
    while (root / "__init__.py").is_file() and root.name.isidentifier():
        root = root.parent
    sys.path[:0] = dict.fromkeys((str(root), str(path.parent)))
    sys.argv = [str(path)]
    words = [word for word in path.relative_to(root).with_suffix("").parts if word != "__init__"]
    if root != path.parent and path.suffix == ".py" and words[-1].isidentifier():
        return importlib.import_module(".".join(words))
    name = f"{path.stem}_under_test" if path.stem in sys.modules else path.stem
    loader = SourceFileLoader(name, str(path))
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert spec is not None, "a spec is refused only for want of a loader"
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def _offer(holder: object) -> str:
    names = [
        name
        for name, value in getattr(holder, "__dict__", {}).items()
        if callable(value)
        and not name.startswith("_")
        and getattr(value, "__module__", None) == getattr(holder, "__name__", "")
    ]
    return f"; it defines {', '.join(names[:20])}" if names else ""
