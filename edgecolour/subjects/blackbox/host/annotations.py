"""Signatures, and their annotations as text with every alias written out."""

import ast
import builtins
import inspect
import sys
import typing
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property
from types import UnionType
from typing import Any

#: An alias may refer to itself, and only its outer levels matter.
_DEEPEST = 12


def signature_of(target: Callable[..., Any]) -> inspect.Signature | None:
    """Return a signature, or ``None`` if there is none to read, as is common in compiled code."""
    with suppress(Exception):
        return inspect.signature(target)
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        # Annotations are evaluated only now, and may name what only a type checker imports.
        with suppress(TypeError, ValueError):
            return inspect.signature(target, annotation_format=Format.STRING)
    return None


def written_out(annotation: object, function: Callable[..., Any]) -> str:
    """Return an annotation of a function, as in ``dict[int, set[int]]``, without ``| None``."""
    while hasattr(function, "func") and callable(function.func):
        function = function.func
    function = inspect.unwrap(function)
    names = getattr(function, "__globals__", None) or vars(inspect.getmodule(function) or builtins)
    return _Names(names).spell(annotation, _DEEPEST)


class _Names:
    """The names of one module. A name that cannot be resolved is left as it is."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = {**vars(builtins), **values}

    def spell(self, annotation: Any, depth: int) -> str:
        """Return an annotation that is text, a syntax tree or an object."""
        if depth and isinstance(annotation, str):
            with suppress(SyntaxError):
                return self._of_syntax(ast.parse(annotation.strip(), mode="eval").body, depth - 1)
        elif depth:
            # An alias that is evaluated late may fail in any way.
            with suppress(Exception):
                return self._of_object(annotation, depth - 1)
            if (name := getattr(annotation, "__name__", "")) in self._for_type_checkers:
                return self.spell(self._for_type_checkers[name], depth - 1)
        return str(annotation)

    def _of_object(self, value: Any, depth: int) -> str:
        origin, arguments = typing.get_origin(value), typing.get_args(value)
        if origin is typing.Annotated:
            return self.spell(arguments[0], depth)
        if origin in (typing.Union, UnionType):
            return _union([self.spell(each, depth) for each in arguments])
        if origin:
            inside = ", ".join(self.spell(each, depth) for each in arguments)
            return self.spell(origin, depth) + f"[{inside}]" * bool(arguments)
        if isinstance(value, type):
            return f"{value.__module__}.{value.__qualname__}".removeprefix("builtins.")
        # A reference in quotes, the alias of a ``type`` statement, a NewType, and a TypeVar.
        for name in ("__forward_arg__", "__value__", "__supertype__", "__bound__"):
            if meant := getattr(value, name, None):
                return self.spell(meant, depth)
        return str(value)

    def _of_syntax(self, node: ast.expr, depth: int) -> str:
        match node:
            case ast.Constant(str(text)):
                return self.spell(text, depth)
            case ast.BinOp(left, ast.BitOr(), right):
                return _union([self._of_syntax(each, depth) for each in (left, right)])
            case ast.Subscript(outer, inner):
                items = inner.elts if isinstance(inner, ast.Tuple) else [inner]
                inside = [self._of_syntax(each, depth) for each in items]
                name = ast.unparse(outer).rpartition(".")[2]
                if name in ("Annotated", "Optional", "Union"):
                    return _union(inside if name == "Union" else inside[:1])
                return f"{self._of_syntax(outer, depth)}[{', '.join(inside)}]"
        text = ast.unparse(node)
        first, *others = text.split(".")
        if first in self._values:
            with suppress(AttributeError):
                value = self._values[first]
                for name in others:
                    value = getattr(value, name)
                return self.spell(value, depth)
        elif first in self._for_type_checkers:
            return self.spell(".".join([self._for_type_checkers[first], *others]), depth)
        return text

    @cached_property
    def _for_type_checkers(self) -> dict[str, str]:
        """What each name under ``if TYPE_CHECKING``, or of a ``type`` statement, stands for."""
        try:
            with open(self._values["__file__"], "rb") as file:
                module = ast.parse(file.read())
        except (KeyError, OSError, SyntaxError, TypeError, ValueError):
            return {}
        meanings: dict[str, str] = {}
        for block in module.body:
            if sys.version_info >= (3, 12) and isinstance(block, ast.TypeAlias):
                meanings[block.name.id] = ast.unparse(block.value)
            guarded = isinstance(block, ast.If) and "TYPE_CHECKING" in ast.unparse(block.test)
            for statement in ast.walk(block) if guarded else ():
                match statement:
                    case ast.Import(names):
                        meanings |= {each.asname: each.name for each in names if each.asname}
                    case ast.ImportFrom(source, names):
                        meanings |= {
                            each.asname or each.name: f"{source}.{each.name}" for each in names
                        }
                    case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(
                        ast.Name(name), _, ast.expr() as value
                    ):
                        meanings[name] = ast.unparse(value)
        return meanings


def _union(members: list[str]) -> str:
    return " | ".join(each for each in members if each not in ("None", "NoneType"))
