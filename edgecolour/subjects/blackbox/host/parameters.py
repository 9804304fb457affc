"""Which of the values that we can give goes to which parameter of the user's code."""

import inspect
import re
from collections.abc import Callable, Mapping
from inspect import Parameter
from typing import Any

from edgecolour.subjects.blackbox.host.annotations import signature_of, written_out

#: What people call a graph, and the form that each name suggests.
GRAPH_NAMES = {
    **dict.fromkeys(("edges", "edge_list", "edgelist", "pairs", "E"), "edges"),
    **dict.fromkeys(("adj", "adjacency", "neighbours", "neighbors"), "adjacency"),
    **dict.fromkeys(("G", "g", "graph"), "networkx"),
}

#: The usual names for each of our values, in lower case and without underscores.
_USUAL_NAMES = {
    "n": r"(n|num|numberof|max)(nodes|vertices|verts)|(node|vertex)count",
    "max_degree": r"(max|maximum)(deg|degree|delta|d)|(delta|d|deg|degree)(max|bound)|delta|δ",
    "eps": r"epsilon|ε",
    "seed": r"(random|rng)seed|randomstate",
}

#: These are clear in a constructor. In a function, they could be anything.
_SHORT_NAMES = {"n": r"n|v|size|order", "max_degree": r"d|degree"}

#: A parameter with such a name wants something other than n or Δ, wherever it stands.
_SOMETHING_ELSE = re.compile(
    r".*(colou?r|palette|graph|edge|adj|neighbo|nodes|vertices|rng|random|name|config|option).*"
    r"|[cegkmpqt]|eta|ell|eps|seed"
)

_BOUNDS = ("n", "max_degree")


def plain(name: str) -> str:
    """Return a name in lower case and without underscores, so that styles compare alike."""
    return name.lower().replace("_", "")


class Parameters:
    """The parameters of a class, of a function that builds an object, or of a static function.

    Attributes:
        static: Whether it is a function that colours a whole graph.
        ours: For each parameter, our name for its value. That is its own name if we have none.
        graph: The parameter that takes a static function's graph, if it shows.
    """

    def __init__(self, target: Callable[..., Any], static: bool | None = None) -> None:
        self.target, self.signature = target, signature_of(target)
        self._all = list(self.signature.parameters.values()) if self.signature else []
        self.ours = {each.name: each.name for each in self._all}
        self._match(_USUAL_NAMES)
        self.graph = self._graph_parameter()
        # A function of n and max_degree builds an object, as a class does.
        sized = bool(self._all) and self.ours[self._all[0].name] in _BOUNDS
        builds = sized and not (self.graph and self.graph.name in GRAPH_NAMES)
        builds |= inspect.isclass(getattr(target, "func", target))
        self.static = not builds if static is None else static
        if self.static:
            # A bound that it can do without would only loosen the promise.
            for each in self._all:
                if each.default is not each.empty and self.ours[each.name] in _BOUNDS:
                    self.ours[each.name] = each.name
        else:
            self.graph = None
            self._match(_SHORT_NAMES)
            self._match_by_position()

    def describe(self) -> dict[str, Any]:
        """Return what the harness needs to know, as plain data."""
        graph = self.graph
        annotated = graph is not None and graph.annotation is not graph.empty
        return {
            "static": self.static,
            "parameters": list(self.ours.values()),
            "renamed": {theirs: ours for theirs, ours in self.ours.items() if theirs != ours},
            "graph": graph.name if graph else "",
            "annotation": written_out(graph.annotation, self.target) if graph and annotated else "",
        }

    def arguments(self, told: Mapping[str, Any], *graph: Any) -> tuple[list[Any], dict[str, Any]]:
        """Return the arguments of a call, by position and by name."""
        if self.signature is None:
            return list(graph), dict(told)
        left, kinds = dict(told), {each.kind for each in self._all}
        given: list[Any] = []
        named: dict[str, Any] = {}
        for each in self._all:
            if each is self.graph and graph:
                value, graph = graph[0], ()
            elif (ours := self.ours[each.name]) in left:
                value = left.pop(ours)
                # A case without a seed leaves the code its own, if it has one.
                if ours == "seed" and value is None:
                    value = 0 if each.default in (None, each.empty) else each.default
            else:
                continue
            if each.kind in (each.POSITIONAL_ONLY, each.VAR_POSITIONAL) or (
                each is self.graph and not named and each.kind != each.KEYWORD_ONLY
            ):
                given.append(value)
            else:
                named[each.name] = value
        if Parameter.VAR_KEYWORD not in kinds:
            # It need not ask for the bounds. Anything else that is left over shows a misfit.
            bounds = [left.pop(name) for name in _BOUNDS if name in left]
            given += bounds if Parameter.VAR_POSITIONAL in kinds and not named else []
        return [*given, *graph], named | left

    def call(self, told: Mapping[str, Any], *graph: Any) -> Any:
        """Call the code."""
        given, named = self.arguments(told, *graph)
        try:
            return self.target(*given, **named)
        except TypeError:
            if self.signature or self.static:
                raise
        # Compiled code often has neither a signature nor keywords.
        return self.target(*named.values())

    def _match(self, names: Mapping[str, str]) -> None:
        for ours, pattern in names.items():
            for each in self._all:
                free = ours not in self.ours.values() and self.ours[each.name] == each.name
                # In ``delta=0.01`` it is a probability.
                whole = ours == "eps" or not isinstance(each.default, float)
                if free and whole and re.fullmatch(pattern, plain(each.name)):
                    self.ours[each.name] = ours

    def _match_by_position(self) -> None:
        """Give n to the first parameter and Δ to the second, if nothing speaks against it."""
        first_two = [each for each in self._all[:2] if each.kind <= Parameter.POSITIONAL_OR_KEYWORD]
        for each, ours in zip(first_two, _BOUNDS, strict=False):
            unknown = self.ours[each.name] == each.name not in _BOUNDS
            wanted = each.default is each.empty and not _SOMETHING_ELSE.fullmatch(plain(each.name))
            if unknown and wanted and len(first_two) == 2 and ours not in self.ours.values():
                self.ours[each.name] = ours

    def _graph_parameter(self) -> Parameter | None:
        for place, each in enumerate(self._all):
            if self.ours[each.name] not in _BOUNDS:
                return None if place and each.default is not each.empty else each
        return None
