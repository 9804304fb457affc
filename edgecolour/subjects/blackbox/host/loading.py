"""Find the user's class or function. This runs in the child."""

import importlib
import importlib.util
import inspect
import os
import sys
import traceback
from collections.abc import Callable, Mapping
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_READERS = ("colouring", "coloring")

#: What people call a graph, and the form that each name suggests.
GRAPH_NAMES = {
    **dict.fromkeys(("edges", "edge_list", "edgelist", "pairs", "E"), "edges"),
    **dict.fromkeys(("adj", "adjacency", "neighbours", "neighbors"), "adjacency"),
    **dict.fromkeys(("G", "g", "graph"), "networkx"),
}


class Refusal(Exception):
    """The code cannot be tested at all. The message names the cause."""


def load(place: str, name: str) -> Any:
    """Return the object called ``name`` in a file, given by its whole path, or in a module."""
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


def describe(target: Callable[..., Any]) -> dict[str, Any]:
    """Return whether a target is a static function, and what its signature says."""
    signature = _signature(target)
    names = list(signature.parameters) if signature else []
    name, annotation = graph_parameter(target)
    # A function of n and max_degree builds an object, as a class does.
    builds = names[:1] in (["n"], ["max_degree"]) and name not in GRAPH_NAMES
    static = not inspect.isclass(target) and not builds
    return {"static": static, "parameters": names, "graph": name, "annotation": annotation}


def graph_parameter(function: Callable[..., Any]) -> tuple[str, str]:
    """Return the name and the annotation of the parameter that takes the graph, if they show."""
    signature = _signature(function)
    for place, each in enumerate(signature.parameters.values() if signature else ()):
        if each.name not in ("n", "max_degree"):
            if place and each.default is not each.empty:
                break
            return each.name, "" if each.annotation is each.empty else str(each.annotation)
    return "", ""


def with_graph(
    function: Callable[..., Any], graph: object, told: Mapping[str, Any]
) -> tuple[list[Any], dict[str, Any]]:
    """Return the arguments of a static function, in which n may come before the graph."""
    if (
        told
        and (signature := _signature(function))
        and next(iter(signature.parameters), "") in told
    ):
        return [], {**told, graph_parameter(function)[0]: graph}
    return [graph], dict(told)


def require_call(target: Callable[..., Any], shown: str, *given: object, **named: object) -> None:
    """Refuse a target that cannot be called with these arguments."""
    if signature := _signature(target):
        try:
            signature.bind(*given, **named)
        except TypeError as error:
            raise Refusal(f"the call {shown} does not fit {signature}: {error}") from None


def require_methods(instance: object, name: str) -> None:
    """Refuse an object that lacks one of the three methods."""
    for method, arguments in (("insert", "uv"), ("delete", "uv"), (reader_name(instance), "")):
        shown = f"{method}({', '.join(arguments)})"
        if not callable(getattr(instance, method, None)):
            raise Refusal(f"{name} has no method {shown}")
        require_call(getattr(instance, method), f"{name}.{shown}", *arguments)


def reader_name(instance: object) -> str:
    """Return how an object spells ``colouring``."""
    return next((name for name in _READERS if callable(getattr(instance, name, None))), _READERS[0])


def own_calls(error: BaseException) -> list[str]:
    """Return an exception's traceback, without the harness and the import system."""
    return [
        f"{Path(frame.filename).name}:{frame.lineno} in {frame.name}: {frame.line}"
        for frame in traceback.extract_tb(error.__traceback__)
        if not Path(frame.filename).is_relative_to(Path(__file__).parents[1])
        and "importlib" not in frame.filename
    ]


def _signature(target: Callable[..., Any]) -> inspect.Signature | None:
    try:
        return inspect.signature(target)
    except (TypeError, ValueError):
        # Compiled code often has none.
        return None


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
