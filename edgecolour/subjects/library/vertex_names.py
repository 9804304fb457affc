"""Values that programs use as vertices. Each call makes a new object, equal to the last."""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Colliding:
    """A vertex whose hash is that of a small integer, and of many others of its kind."""

    number: int

    def __hash__(self) -> int:
        return self.number % 5


def numbered(vertex: int, front: bool = True) -> Hashable:
    """Return the number itself."""
    return vertex


def scattered(vertex: int, front: bool = True) -> Hashable:
    """Return a whole number, mostly far ahead of the count of vertices."""
    return vertex if vertex % 3 == 0 else 3 * (330 + 23 * vertex) + 1


def mixed(vertex: int, front: bool = True) -> Hashable:
    """Return a value of one of many types. Some equal numbers differ in type by ``front``."""
    if vertex < 3:
        return (0 if front else False, True if front else 1.0, None)[vertex]
    kinds: tuple[Hashable, ...] = (
        f"v{vertex}",
        (vertex, "v"),
        vertex if front else float(vertex),
        -vertex,
        Colliding(vertex),
        2**64 + vertex,
        Fraction(vertex) if front else vertex,
        vertex + 0.5,
        2**31 - 12 + vertex // 11,
        frozenset((vertex,)),
        str(vertex).encode(),
    )
    return kinds[vertex % len(kinds)]
