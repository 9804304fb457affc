"""Write an adapter for a class that does not fit, with our best guess at each line."""

import inspect
import re
from typing import Any

from edgecolour.subjects.blackbox.host.annotations import signature_of
from edgecolour.subjects.blackbox.host.methods import method_name
from edgecolour.subjects.blackbox.host.parameters import Parameters, plain

_ON_AN_EDGE = r"^(?!.*(node|vertex))(on)?(edge)?"
_LIKELY_METHODS = {
    "insert": _ON_AN_EDGE + r"(add|insert|link|connect|arriv|push|process|colou?redge)",
    "delete": _ON_AN_EDGE + r"(del|remove|unlink|disconnect|drop|erase|cut|uncolou?r)",
    "colouring": r"^(?!num|max|un|re|free|is|check).*(colou?r(s|ing|of|map)?|assignment)$",
}
_LIKELY_VALUES = {
    r"^(n|max_degree)$": r"\1",
    r"^(eps)$": "0.5",
    r"^seed$": "0",
    r".*(colou?r|palette).*|^[kq]$": "max_degree + 1",
    r".*(nodes|vertices).*": "list(range(n))",
    r".*edges.*": "[]",
    r".*adj.*": "{vertex: set() for vertex in range(n)}",
    r"^(graph|g)$": "networkx.empty_graph(n)",
    r"^rng$": "random.Random(0)",
}

_TEMPLATE = """\
Paste this adapter below {name}, check each line, and test {name}Adapter instead:

{imports}class {name}Adapter:
    def __init__(self, n, max_degree):
        self.inner = {name}({arguments})
        self.edges = set()

    def insert(self, u, v):
        {insert}
        self.edges.add((min(u, v), max(u, v)))
{delete}
    def colouring(self):
        return {colouring}"""

_DELETE = """
    def delete(self, u, v):
        {delete}
        self.edges.remove((min(u, v), max(u, v)))
"""


def adapter(parameters: Parameters, name: str, instance: object) -> str:
    """Return advice that ends in the source of a class. ``instance`` is ``None`` if unbuilt."""
    holder = parameters.target if instance is None else instance
    insert, delete, read = (_likely_call(holder, ours) for ours in _LIKELY_METHODS)
    if "u, v" in read:
        read = f"{{(u, v): {read} for u, v in self.edges}}"
    wanted = parameters.signature.parameters.values() if parameters.signature else ()
    arguments = ", ".join(
        f"{each.name}=" * (each.kind != each.POSITIONAL_ONLY)
        + _likely_value(parameters.ours[each.name])
        for each in wanted
        if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    )
    modules = [each for each in ("networkx", "random") if f"={each}." in arguments]
    return _TEMPLATE.format(
        name=name.rpartition(".")[2],
        imports="".join(f"import {each}\n" for each in modules) + "\n\n" * bool(modules),
        arguments=arguments,
        insert=insert or "...  # insert the edge into self.inner",
        delete=_DELETE.format(delete=delete) if delete else "",
        colouring=read or "{(u, v): ... for u, v in self.edges}  # the colour of each edge",
    )


def _likely_value(parameter: str) -> str:
    for pattern, value in _LIKELY_VALUES.items():
        if match := re.fullmatch(pattern, parameter.lower()):
            return match.expand(value)
    return "..."


def _likely_call(holder: Any, ours: str) -> str:
    """Return the expression that seems to do the work of one of our methods, or ""."""
    likely = [
        each
        for each in dir(holder)
        if each[0] != "_" and re.search(_LIKELY_METHODS[ours], plain(each))
    ]
    likely.sort(key=lambda each: not callable(getattr(holder, each, None)))
    name = method_name(holder, ours) or next(iter(likely), "")
    if not name or not callable(found := getattr(holder, name, None)):
        return name and f"self.inner.{name}"
    signature = signature_of(found)
    required = [
        each.name
        for each in (signature.parameters.values() if signature else ())
        if each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD
    ][inspect.isclass(holder) :]
    if not signature:
        required = [] if ours == "colouring" else ["u", "v"]
    arguments = {0: "", 1: "(min(u, v), max(u, v))"}.get(len(required), "u, v")
    return f"self.inner.{name}({arguments}{', ...' * (len(required) - 2)})"
