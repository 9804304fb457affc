"""Strings of processes, their tries, and good, restricted and spread sets (§6.1).

A process is its own string, and each step is one character.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import zip_longest
from typing import Self

from edgecolour.reference.colouring import Colouring, PathName
from edgecolour.reference.processes import Process, ProcessStep
from edgecolour.reference.sets import Processes

Trie = dict[ProcessStep, "Trie"]

#: A₀, A₁, ... The grades that are left out are empty.
Graded = tuple[frozenset[int], ...]


def with_prefix(strings: Iterable[Process], prefix: Process) -> Processes:
    """Return S(p)."""
    return tuple(string for string in strings if string[: len(prefix)] == prefix)


def substrings(strings: Iterable[Process], first: int, last: int) -> Processes:
    """Return S_(i,j), which keeps characters i to j of each string, counting from 1."""
    return tuple(dict.fromkeys(string[first - 1 : last] for string in strings))


def trie(strings: Iterable[Process]) -> Trie:
    """Return the trie over some strings."""
    root: Trie = {}
    for string in strings:
        node = root
        for character in string:
            node = node.setdefault(character, {})
    return root


def is_good(strings: Iterable[Process], breadth: int | Fraction, depth: int) -> bool:
    """``def:agood``. Only a last step is compressed: a node with just that counts as a leaf."""

    def good(node: Trie, depth: int) -> bool:
        if depth == 0 or list(node.values()) == [{}]:
            return True
        children = [child for child in node.values() if child]
        return len(node) >= breadth and all(good(child, depth - 1) for child in children)

    return good(trie(strings), depth)


def is_spread(strings: Collection[Process], breadth: int | Fraction, steps: int) -> bool:
    """``def:spread``, for augmenting, semi-consistent processes with one start."""
    return (
        all(len(string) <= steps for string in strings)
        and is_good(strings, breadth, 1)
        and is_good(strings, Fraction(breadth, 2), 2)
    )


def union(one: Graded, other: Graded) -> Graded:
    """Return A ∪ B, grade by grade."""
    return tuple(a | b for a, b in zip_longest(one, other, fillvalue=frozenset[int]()))


def lowered(graded: Graded) -> Graded:
    """Return the same restriction as a process sees it once its first step is removed."""
    return union(graded[:1], graded[1:])


@dataclass(frozen=True)
class Limits:
    """The parameters a, i, ℓ, A and B of ``def:heavy``.

    Attributes:
        paths: A. The paths of steps k+1 and later avoid grade k. A truncated path
            includes both ends of the edge that it leaves uncoloured.
        centres: B, likewise for the centres.
        taken: Maximal paths that earlier steps lie on. No graded set can express these.
        wide: Whether ``def:sc`` has the spacing ``wide``.
    """

    breadth: int
    steps: int
    step_length: int
    paths: Graded = ()
    centres: Graded = ()
    taken: frozenset[PathName | None] = frozenset()
    wide: bool = False

    def allow(self, step: ProcessStep, number: int = 1) -> bool:
        """Return whether a step may come at this place in a process."""
        return (
            len(step.span) - 2 <= self.step_length
            and step.maximal not in self.taken
            and all(grade.isdisjoint(step.span[1:]) for grade in self.paths[:number])
            and all(step.centre not in grade for grade in self.centres[:number])
        )

    def after(self, colouring: Colouring, first: ProcessStep) -> Self:
        """Return Ā and B̄ of ``lma:reversheriditary``: what may follow a first step.

        Ā₁ gains N²(P′), as printed. Read narrowly, ``def:sc`` keeps paths only off P′ itself.
        """
        near = colouring.two_hops([first.centre])
        around = colouring.two_hops(first.span)
        avoided = around if self.wide else frozenset(first.span)
        return replace(
            self,
            steps=self.steps - 1,
            paths=union(lowered(self.paths), (near, avoided)),
            centres=union(lowered(self.centres), (near, around)),
            taken=self.taken | {first.maximal},
        )


def is_restricted(strings: Iterable[Process], limits: Limits, first: ProcessStep) -> bool:
    """``def:restricted``, where ``first`` is the step w + y + P along all of P."""
    return all(
        len(string) <= limits.steps
        and string[0].span == first.span[: len(string[0].span)]
        and all(limits.allow(step, number) for number, step in enumerate(string, start=1))
        for string in strings
    )
