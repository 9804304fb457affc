"""The programs that use the public library during a case, beside the reference.

Each has its own ``DynamicEdgeColouring``, and must get the reference's colours, changed edges,
degrees and counters. One makes a plain call for each update, and ``habits`` has the others. Their
vertices are small and scattered integers, and values of many types with colliding hashes.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import Any

from edgecolour.model import Outcome, Settings, Update
from edgecolour.subjects.library.answers import Step, step
from edgecolour.subjects.library.client import Client, Expected
from edgecolour.subjects.library.habits import Batching, Careless, Copying, Forgetting
from edgecolour.subjects.library.vertex_names import mixed, numbered, scattered

#: The constants that a case may change and still run the library.
_CHAIN_CONSTANTS = ("ell", "a", "steps")

#: The options cost a second reference, and memory for every vertex.
_MOST_VERTICES_FOR_OPTIONS = 1000

#: Each update pays for auditing this many edges. Audits that are further apart than lockstep's
#: let ``extend`` have long runs, and let a copy live for a while.
_AUDITED_EDGES_PER_UPDATE = 2

#: The programs sit out the rest of a case that skips more vertex numbers than this at once.
_MOST_SKIPPED = 100_000


def serves(settings: Settings) -> bool:
    """Return whether the library runs under these settings, or under them with other chains."""
    if settings.layer not in ("colourer", "full"):
        return False
    own = _library_settings(settings)
    return settings == replace(own, **{name: getattr(settings, name) for name in _CHAIN_CONSTANTS})


def open_colouring(library: ModuleType, settings: Settings, **options: Any) -> Any:
    """Return an empty ``DynamicEdgeColouring`` for settings that it serves."""
    mode = {"max_degree": settings.max_degree} if settings.max_degree else {"eps": settings.eps}
    graph = library.DynamicEdgeColouring(**mode, **options)
    if settings != _library_settings(settings):
        # Under its own constants no small graph has a long path. A saved state spells them out.
        state, spelled = graph.__getstate__(), settings.spelled()
        state["settings"] |= {name: spelled[name] for name in _CHAIN_CONSTANTS}
        graph = object.__new__(type(graph))
        graph.__setstate__(state)
    return graph


class Programs:
    """Programs that follow one stream, each with a colouring of its own.

    They hand out their calls as steps, so that the session can run each under its work budget.

    Attributes:
        clients: Empty until :meth:`open`, and again once they have given up the case.
    """

    def __init__(self) -> None:
        self.expected = Expected()
        self.clients: list[Client] = []
        self._unaudited = 0

    def open(self, library: ModuleType, reference: ModuleType, settings: Settings) -> None:
        """Start each program, under settings that the library serves."""
        fresh, expected = partial(open_colouring, library, settings), self.expected
        clients = [
            Client(fresh(), numbered, expected),
            Careless(fresh(), mixed, expected, settings.max_degree),
            Copying(fresh(), mixed, expected),
            Batching(fresh(), scattered, expected),
        ]
        if settings.n <= _MOST_VERTICES_FOR_OPTIONS:
            name = (numbered, scattered, mixed)[settings.n % 3]
            clients.append(Forgetting(fresh(forget_isolated=True), name, reference.build(settings)))
            if settings.max_degree:
                # One more vertex introduces the others.
                bounded = fresh(worst_case=True, n=settings.n + 1)
                clients.append((Client, Copying)[settings.n % 2](bounded, name, expected))
        self.clients = clients

    def follow(self, update: Update, outcome: Outcome) -> Iterator[Step]:
        """Yield the steps that make an update, which must answer as the reference's did."""
        self.expected.follow(update, outcome)
        if len(self.expected.introduced) > _MOST_SKIPPED:
            self.clients.clear()
        for client in self.clients:
            yield step(client.habit, client.update, update)
        self._unaudited += 1
        if self._unaudited * _AUDITED_EDGES_PER_UPDATE >= len(self.expected.colours):
            yield from self.audits()

    def audits(self) -> list[Step]:
        """Return the steps that check each program's whole colouring."""
        self._unaudited = 0
        return [step(client.habit, client.audit) for client in self.clients]


def _library_settings(settings: Settings) -> Settings:
    kept = ("n", "max_degree", "eps", "reference")
    return Settings.of(settings.layer, **{name: getattr(settings, name) for name in kept})
