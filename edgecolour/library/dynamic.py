"""``DynamicEdgeColouring``: the public face of fast."""

import functools
import operator
from collections.abc import Collection, Hashable, Iterable, Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, Self, SupportsIndex, TypeVar

from edgecolour.fast.graph import COMPILED, Graph, Tally
from edgecolour.library.inputs import refuse_whole_graph
from edgecolour.library.interrupts import Shielded
from edgecolour.library.pickles import VERSION, checked, restore_first_format
from edgecolour.model import MissingEdgeError, Settings, SettingsError, UpdateError
from edgecolour.model.settings import MAX_VERTICES
from edgecolour.model.wording import counted

if TYPE_CHECKING:
    import typing_extensions

    # With a default, a type checker accepts a colouring that has no annotation.
    Vertex = typing_extensions.TypeVar("Vertex", bound=Hashable, default=Any)
else:
    Vertex = TypeVar("Vertex", bound=Hashable)


@functools.lru_cache(maxsize=256)
def bounded_settings(max_degree: int) -> Settings:
    """Return the settings for a degree bound. Checking them takes longer than a small graph."""
    return Settings.of("colourer", n=MAX_VERTICES, max_degree=max(1, max_degree))


def _whole_number(name: str, value: object, least: int) -> int:
    if isinstance(value, SupportsIndex) and not isinstance(value, bool):
        number = operator.index(value)
        if number >= least:
            return number
    raise SettingsError(f"{name} must be a whole number from {least}, not {value!r}")


class EdgeColours(dict[tuple[Vertex, Vertex], int]):
    """A dict from edges to colours. Each edge is one key, but ``[v, u]`` finds ``(u, v)``."""

    def __missing__(self, edge: tuple[Vertex, Vertex]) -> int:
        if isinstance(edge, tuple) and edge[::-1] in self:
            return self[edge[1], edge[0]]
        raise KeyError(edge)


class DynamicEdgeColouring(Generic[Vertex]):
    """A proper edge colouring of a simple graph, kept under insertions and deletions.

    Colours are whole numbers from 1. Vertices are any hashable values, and may arrive at any
    time. The same calls always give the same colours. A call that is refused changes nothing.
    Every edge that a method returns has in front the end that the graph met first.

    The algorithm is that of A. B. G. Christiansen, *Deterministic Dynamic Edge Colouring*
    (SODA 2026), with constants tuned for real sizes.

    Args:
        max_degree: A promise that no degree will exceed this. At most ``max_degree + 1``
            colours are used, and a deletion recolours nothing. This is the faster mode.
        eps: From 0.001 to 1. With no bound on the degree, at most ⌈(1 + eps)Δ⌉ colours are
            used, where Δ is the current maximum degree. It is 0.5 if neither is given.
        worst_case: Keep every call quick, at a cost in memory and average time. The colours are
            the same. It needs ``max_degree`` and ``n``.
        n: With ``worst_case``, the most vertices there will be. Their memory is taken at once.
        forget_isolated: Forget a vertex when its last edge goes. If it returns, it is new.
        changes: Whether ``insert`` and ``delete`` list the edges whose colour changed. Under
            ``eps`` that can be every edge, whenever Δ moves. The colours are the same either way.

    Raises:
        SettingsError: If an argument is out of range, or the arguments do not go together.

    Examples:
        >>> g = DynamicEdgeColouring(max_degree=2)
        >>> g.extend([("a", "b"), ("b", "c")])
        >>> g.insert("c", "a")
        [('a', 'c')]
        >>> g.colouring()
        {('a', 'b'): 1, ('a', 'c'): 3, ('b', 'c'): 2}
    """

    def __init__(
        self,
        *,
        max_degree: SupportsIndex | None = None,
        eps: float | Fraction | None = None,
        worst_case: bool = False,
        n: SupportsIndex | None = None,
        forget_isolated: bool = False,
        changes: bool = True,
    ) -> None:
        if max_degree is not None and eps is not None:
            raise SettingsError("give max_degree or eps, not both")
        switches = {
            "worst_case": worst_case,
            "forget_isolated": forget_isolated,
            "changes": changes,
        }
        for name, switch in switches.items():
            if switch not in (True, False):
                raise SettingsError(f"{name} must be True or False, not {switch!r}")
        if worst_case and (max_degree is None or n is None):
            raise SettingsError("worst_case needs max_degree and n, the most vertices")
        if n is not None and not worst_case:
            raise SettingsError("n is only for worst_case=True; otherwise any number may come")
        capacity = 0 if n is None else _whole_number("n", n, 1)
        if capacity > MAX_VERTICES:
            raise SettingsError(f"n must be at most {MAX_VERTICES:,}, not {capacity:,}")
        if max_degree is None:
            bound = None
            settings = Settings.of("full", n=MAX_VERTICES, eps=0.5 if eps is None else eps)
        else:
            bound = _whole_number("max_degree", max_degree, 0)
            settings = bounded_settings(bound)
        self._start(settings, bound, capacity, bool(forget_isolated), changes)

    def _start(
        self,
        settings: Settings,
        max_degree: int | None,
        capacity: int,
        forgetting: bool,
        changes: bool,
    ) -> None:
        graph = Graph(settings, False, None)
        graph.forgetting = forgetting
        if not changes:
            graph.layer.stop_listing()
        if max_degree is not None:
            graph.max_degree = max_degree
        if capacity:
            graph.make_room(capacity)
        self._settings = settings
        self._max_degree = max_degree
        self._graph = graph
        self._updates = graph if COMPILED else Shielded(graph)

    def _whole(self) -> Graph:
        self._graph.check_whole()
        return self._graph

    def insert(self, u: Vertex, v: Vertex) -> list[tuple[Vertex, Vertex]]:
        """Insert the edge uv. Return the edges whose colour changed, the new one first.

        With ``changes=False`` the list is empty, here and in ``delete``.

        Raises:
            LoopError: If u and v are equal.
            DuplicateEdgeError: If the edge is present, in either orientation.
            DegreeBoundError: If u or v already has ``max_degree`` edges.
            UpdateError: If the edge would bring more than ``n`` vertices.
        """
        return self._updates.insert(u, v)

    def delete(self, u: Vertex, v: Vertex) -> list[tuple[Vertex, Vertex]]:
        """Delete the edge uv. Return the remaining edges whose colour changed.

        Raises:
            MissingEdgeError: If the edge is not present.
        """
        return self._updates.delete(u, v)

    def extend(self, edges: Iterable[tuple[Vertex, Vertex]]) -> None:
        """Insert many edges, with the same result as one by one, only faster.

        If a bad edge, the iterable or Ctrl-C stops it, the edges before that point stay
        inserted and properly coloured. The exception's ``applied`` attribute counts them.
        Text and dicts are not pairs, and a whole graph is refused: pass its edges.
        """
        tally = Tally()
        try:
            refuse_whole_graph("extend", edges)
            self._updates.extend(edges, len(edges) if isinstance(edges, list | tuple) else 0, tally)
        except BaseException as error:
            applied = tally.count
            progress = f"extend stopped after inserting {counted(applied, 'edge')}"
            vars(error)["applied"] = applied
            if isinstance(error, UpdateError):
                error.args = (f"{error}; {progress}",)
            else:
                error.add_note(progress)
            raise

    def colour(self, u: Vertex, v: Vertex) -> int:
        """Return the colour of the edge uv.

        Raises:
            MissingEdgeError: If the edge is not present.
        """
        if colour := self._graph.colour(u, v):
            return colour
        raise MissingEdgeError(f"the edge ({u!r}, {v!r}) is not present")

    def colouring(self) -> dict[tuple[Vertex, Vertex], int]:
        """Return a new dict from each edge to its colour. Index it in either orientation."""
        colours: EdgeColours[Vertex] = EdgeColours()
        colours.update(self._graph.colouring({}))
        return colours

    color = colour
    coloring = colouring

    def matchings(self) -> dict[int, list[tuple[Vertex, Vertex]]]:
        """Return the edges of each colour in use, by rising colour. Each list is a matching."""
        classes: dict[int, list[tuple[Vertex, Vertex]]] = {}
        for edge, colour in self._graph.colouring({}).items():
            classes.setdefault(colour, []).append(edge)
        return dict(sorted(classes.items()))

    def degree(self, vertex: Vertex) -> int:
        """Return the number of edges at a vertex, which is 0 if it has never had one."""
        return self._graph.degree(vertex)

    @property
    def recourse(self) -> int:
        """How many times, in all, an edge that was already present has changed colour.

        Raises:
            SettingsError: With ``changes=False``, since counting them is as slow as listing them.
        """
        if not self._whole().layer.listing:
            raise SettingsError("recourse is not counted with changes=False")
        return self._graph.recourse

    @property
    def fallbacks(self) -> int:
        """How many insertions found no short chain, and so recoloured one long path."""
        return self._whole().layer.fallbacks

    def copy(self) -> Self:
        """Return an independent colouring that behaves as this one. Vertices are shared."""
        twin = type(self).__new__(type(self))
        twin.__setstate__(self.__getstate__())
        return twin

    def __len__(self) -> int:
        return self._whole().size

    def __contains__(self, edge: object) -> bool:
        self._graph.check_whole()
        if not isinstance(edge, tuple | list):
            # A numpy scalar has no length, and an array of no dimensions refuses to give one.
            if isinstance(edge, str | bytes) or getattr(edge, "ndim", 1) != 1:
                return False
            if not isinstance(edge, Collection):
                return False
        return len(edge) == 2 and self._graph.colour(*edge) != 0

    def __iter__(self) -> Iterator[tuple[Vertex, Vertex]]:
        return iter(self._graph.colouring({}))

    def __repr__(self) -> str:
        mode = f"max_degree={self._max_degree}"
        if self._max_degree is None:
            mode = f"eps={float(self._settings.eps):g}"
        if self._graph.capacity:
            mode += f", worst_case=True, n={self._graph.capacity}"
        if self._graph.forgetting:
            mode += ", forget_isolated=True"
        if not self._graph.layer.listing:
            mode += ", changes=False"
        if self._graph.torn:
            return f"<{type(self).__name__} {mode}, broken>"
        return f"<{type(self).__name__} {mode}, {counted(len(self), 'edge')}>"

    def __getstate__(self) -> dict[str, Any]:
        # Only what the colours depend on, so that any build of any later version can load it.
        own = ("_settings", "_max_degree", "_graph", "_updates")
        vertices, ranks, spare = self._graph.vertices()
        return {
            "version": VERSION,
            "settings": self._settings.spelled(),
            "max_degree": self._max_degree,
            "n": self._graph.capacity,
            "forget_isolated": self._graph.forgetting,
            "changes": self._graph.layer.listing,
            "vertices": vertices,
            "ranks": ranks,
            "spare": spare,
            "colourings": self._graph.layer.export(),
            "recourse": self._graph.recourse if self._graph.layer.listing else 0,
            "fallbacks": self.fallbacks,
            "attributes": {name: value for name, value in vars(self).items() if name not in own},
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        state, settings = checked(state)
        vars(self).update(state["attributes"])
        self._start(
            settings, state["max_degree"], state["n"], state["forget_isolated"], state["changes"]
        )
        vertices, colourings = state["vertices"], state["colourings"]
        if state["version"] == 1 and state["max_degree"] is None:
            restore_first_format(self._graph, vertices, colourings)
        else:
            self._graph.restore(vertices, colourings, state["ranks"], state["spare"])
        self._graph.recourse = state["recourse"]
        self._graph.layer.fallbacks = state["fallbacks"]
