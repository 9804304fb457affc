"""Values that programs use as vertices. Each call makes a new object, equal to the last."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Colliding:
    """A vertex whose hash is that of a small integer, and of many others of its kind."""

    number: int

    def __hash__(self) -> int:
        return self.number % 5


_KINDS: tuple[Callable[[int, bool], Hashable], ...] = (
    lambda vertex, front: f"v{vertex}",
    lambda vertex, front: (vertex, "v"),
    lambda vertex, front: vertex if front else float(vertex),
    lambda vertex, front: -vertex,
    lambda vertex, front: Colliding(vertex),
    lambda vertex, front: 2**64 + vertex,
    lambda vertex, front: Fraction(vertex) if front else vertex,
    lambda vertex, front: vertex + 0.5,
    lambda vertex, front: 2**31 - 12 + vertex // 11,
    lambda vertex, front: frozenset((vertex,)),
    lambda vertex, front: str(vertex).encode(),
)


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
    return _KINDS[vertex % len(_KINDS)](vertex, front)
