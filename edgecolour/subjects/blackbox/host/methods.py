"""Find the methods of a dynamic colourer under the names that people give them."""

from collections.abc import Callable, Mapping
from typing import Any

from edgecolour.subjects.blackbox.host.annotations import signature_of
from edgecolour.subjects.blackbox.host.loading import Refusal
from edgecolour.subjects.blackbox.host.parameters import plain

#: For each of our names, the others that are accepted, the best first.
NAMES = {
    "insert": ("insert", "add_edge", "insert_edge", "add"),
    "delete": ("delete", "remove_edge", "delete_edge", "remove"),
    "colouring": tuple(
        prefix + word for prefix in ("", "get_", "edge_") for word in ("colouring", "coloring")
    ),
}


def method_name(holder: object, ours: str) -> str:
    """Return an object's or a class's name for one of the three methods, or "" if it has none."""
    for name in NAMES[ours]:
        spellings = (each for each in dir(holder) if each[0] != "_" and plain(each) == plain(name))
        for each in [name] if hasattr(holder, name) else spellings:
            value = getattr(holder, each)
            if callable(value) or (ours == "colouring" and isinstance(value, Mapping | property)):
                return each
    return ""


class Methods:
    """Finds the three methods, and looks for the name of each only once."""

    def __init__(self) -> None:
        self._names: dict[tuple[type, str], str] = {}

    def find(self, instance: object, ours: str) -> Callable[..., Any]:
        """Return one of them. The colouring may also be an attribute or a property."""
        if (name := self._names.get((type(instance), ours))) is None:
            name = self._names[type(instance), ours] = method_name(instance, ours) or ours
        found = getattr(instance, name)
        return found if callable(found) else lambda: getattr(instance, name)


def require_method(instance: object, owner: str, ours: str) -> None:
    """Refuse an object on which one of the three methods is missing, or cannot be called."""
    arguments = "" if ours == "colouring" else "uv"
    name = method_name(instance, ours)
    shown = f"{name or ours}({', '.join(arguments)})"
    if not name:
        raise Refusal(f"{owner} has no method {shown}")
    require_call(Methods().find(instance, ours), f"{owner}.{shown}", *arguments)


def require_call(
    target: Callable[..., Any], shown: str, /, *given: object, **named: object
) -> None:
    """Refuse a target that cannot be called with these arguments."""
    if signature := signature_of(target):
        try:
            signature.bind(*given, **named)
        except TypeError as error:
            raise Refusal(f"the call {shown} does not fit {signature}: {error}") from None
