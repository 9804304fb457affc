"""Ways to run a case's updates again at any size: of the graph, its paths, Δ and the history.

The enlarged runs list no changes, and ``full`` runs with few copies and no levels. At a higher
degree a hierarchy has one level. A colourer's degree is not raised, because its cost is polynomial
in Δmax by ``thm:colAlg``.

A case is too slow to enlarge if it has over 3,000 planted edges (3,000/Δmax in a colourer), or if
it has marking in ``full`` or with Δmax above 16. A run that takes too long is given up, and counts
as vacuous.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, cycle, islice, pairwise
from types import ModuleType

from edgecolour.model import (
    PLANTABLE,
    Case,
    InputError,
    Outcome,
    Planted,
    Settings,
    Update,
    Work,
    edge,
)
from edgecolour.model.settings import MAX_VERTICES
from edgecolour.oracle import Oracle
from edgecolour.oracle.growth import LARGEST_FACTOR, Enlargement, Measurement
from edgecolour.subjects.lockstep.measurement import MeasuredRun

#: Each size builds its start state afresh, and a planted edge lies on up to Δmax paths.
_MOST_PLANTED_PATHS = 3000

#: Under marking even a lone edge has Δmax paths, and sets for each. In ``full`` Δmax follows n.
_LARGEST_MARKED_DEGREE = 16

_FIRST_SIZE = 16
_MOST_TAILS = 3

#: A path has to pass 2ℓ edges before its length stops mattering, which is too slow above this.
_LARGEST_ELL = 16

#: A splitter's degree is raised only if that takes this many edges or fewer for each of the size.
_MOST_PADDED_RINGS = 36

#: These two ways are the slowest, and so take only a case's first updates.
_MOST_UPDATES_AT_HIGHER_DEGREE, _MOST_UPDATES_IN_HISTORY = 40, 16

#: Each round of a history also inserts and deletes this many new edges, among so many vertices.
_NEW_EDGES_PER_ROUND, _SPARE_VERTICES = 8, 34

#: A threshold that no degree reaches, so that a hierarchy is one leaf.
_NO_LEVELS = 2**31

#: A vertex, the colour of the first edge that is added there, and the colour of the second.
Tail = tuple[int, int, int]

Measured = dict[int, Measurement]

#: Returns one way to enlarge a case, if it suits, given the outcomes and fast as source code.
Way = Callable[[Case, Sequence[Outcome], ModuleType], Enlargement | None]


def can_enlarge(settings: Settings, planted: Sequence[Planted]) -> bool:
    """Return whether a case is cheap enough to run at larger sizes."""
    degree = settings.max_degree or 1
    paths = len(planted) * (degree if settings.layer == "colourer" else 1)
    if settings.marking and (settings.layer == "full" or degree > _LARGEST_MARKED_DEGREE):
        return False
    return paths <= _MOST_PLANTED_PATHS and settings.n <= MAX_VERTICES // 2


def larger_graph(case: Case, outcomes: Sequence[Outcome], fast: ModuleType) -> Enlargement:
    """Add edges apart from the case's own."""
    words = "with {} other edges in the graph, apart from its own"
    measure = partial(_in_larger_graph, fast, case)
    return Enlargement("larger_graph", "the graph's size", words, _FIRST_SIZE, measure)


def longer_paths(case: Case, outcomes: Sequence[Outcome], fast: ModuleType) -> Enlargement | None:
    """Lengthen a few paths that a colourer's updates meet."""
    if not (ell := _small_ell(case.settings)) or not (tails := _choose_tails(case, outcomes)):
        return None
    ends = ", ".join(f"<{end}> (colours {first} and {second})" for end, first, second in tails)
    return Enlargement(
        "longer_paths",
        "the paths' length",
        f"with two-coloured paths of {{}} edges joined to {ends}",
        2 * ell + _FIRST_SIZE,
        partial(_beside_longer_paths, fast, case, tails),
        ("tree_nodes", "lines"),
    )


def longer_paths_in_leaf(
    case: Case, outcomes: Sequence[Outcome], fast: ModuleType
) -> Enlargement | None:
    """Do the same with the colourer as a leaf, since a hierarchy's own cases have short paths."""
    if case.settings.marking or not (alone := longer_paths(case, outcomes, fast)):
        return None
    settings = replace(case.settings, layer="hierarchy", threshold=_NO_LEVELS)
    tails = _choose_tails(case, outcomes)
    return alone._replace(
        rule="longer_paths_in_leaf",
        words=f"as the only leaf of a hierarchy, {alone.words}",
        measure=partial(_beside_longer_paths, fast, replace(case, settings=settings), tails),
    )


def higher_degree(case: Case, outcomes: Sequence[Outcome], fast: ModuleType) -> Enlargement | None:
    """Add edges at the case's own vertices, in the layers whose cost is logarithmic in Δ."""
    case = replace(case, updates=case.updates[:_MOST_UPDATES_AT_HIGHER_DEGREE])
    settings = case.settings
    if settings.layer == "splitter":
        crowded = _crowded_vertices(case)
        if not crowded or len(crowded) * (settings.t or 2) > _MOST_PADDED_RINGS:
            return None
        try:
            Oracle(*_padded_split(case, crowded, _FIRST_SIZE))
        except InputError:
            # A planted edge can be at rest thanks to its other end, where a new one is not.
            return None
        words = "with {} more edges of each colour at each vertex that can have a surplus"
        measure = partial(_in_padded_split, fast, case, crowded)
    elif settings.layer == "hierarchy" or settings.admission == "vertex":
        hub, degree = _hub(case)
        words = f"under other constants, with edges at <{hub}> that bring its degree to about {{}}"
        measure = partial(_at_larger_hub, fast, case, hub, degree)
    else:
        return None
    return Enlargement("higher_degree", "the degree", words, _FIRST_SIZE, measure)


def longer_history(case: Case, outcomes: Sequence[Outcome], fast: ModuleType) -> Enlargement:
    """Make and undo the case's updates many times first."""
    case = replace(case, updates=case.updates[:_MOST_UPDATES_IN_HISTORY])
    return Enlargement(
        "longer_history",
        "the length of the history",
        "after {} updates, which made and undid its own again and again",
        2 * (len(case.updates) + _NEW_EDGES_PER_ROUND),
        partial(_after_history, fast, case),
        # Undoing an update leaves other colours and cursors behind, so the work varies.
        (*Work._fields, "lines"),
    )


WAYS: dict[str, Way] = {
    way.__name__: way
    for way in (larger_graph, longer_paths, longer_paths_in_leaf, higher_degree, longer_history)
}


def _small_ell(settings: Settings) -> int | None:
    """Return ℓ, if the layer is a colourer in which long paths are cheap to make."""
    if settings.layer != "colourer" or settings.max_degree == 1:
        return None
    return settings.ell if settings.ell and settings.ell <= _LARGEST_ELL else None


def _in_larger_graph(fast: ModuleType, case: Case, size: int, count: int) -> Measured:
    """Add edges elsewhere: half planted where the layer allows it, and the rest inserted."""
    settings = case.settings
    others = [(settings.n + 2 * index, settings.n + 2 * index + 1) for index in range(size)]
    # Below one edge for each colour, a lone edge has a surplus and may not be at rest.
    plants = settings.layer in PLANTABLE and (settings.max_degree or 0) >= (settings.t or 2)
    planted = [Planted(u, v, 1) for u, v in others[: size // 2 * plants]]
    if planted and (ell := _small_ell(settings)):
        # Only long paths have sets to store.
        run = ell + 2
        starts = (settings.n + index + index // run for index in range(len(planted)))
        planted = [Planted(u, u + 1, 1 + index % run % 2) for index, u in enumerate(starts)]
    most_added = 3 * _FIRST_SIZE * LARGEST_FACTOR
    if settings.layer == "full":
        # The copies follow n, so it is the same at every size.
        larger = _few_copies(settings, settings.n + most_added)
    elif settings.ell and settings.n <= settings.ell < settings.n + most_added:
        # A colourer keeps trees only if n passes ℓ, so it must do so at every size.
        larger = replace(settings, n=settings.ell + 2 * size)
    else:
        larger = replace(settings, n=settings.n + 2 * size)
    insertions = [Update(True, u, v) for u, v in others[len(planted) :]]
    start = [*planted, *case.planted]
    return MeasuredRun(fast, larger, start).measure(insertions, case.updates[:count])


def _few_copies(settings: Settings, n: int) -> Settings:
    """Return settings for the scheduler that are cheap at every size: few copies, and no levels."""
    return replace(settings, profile="scaled", n=n, mu=Fraction(1), threshold=_NO_LEVELS)


def _beside_longer_paths(
    fast: ModuleType, case: Case, tails: Sequence[Tail], size: int, count: int
) -> Measured:
    """Lengthen some paths. A new vertex has the same number at every size."""
    planted, n = list(case.planted), case.settings.n
    for number, (end, *colours) in enumerate(tails):
        path = [end, *range(n + number, n + size * len(tails), len(tails))]
        planted += [Planted(*pair, colours[at % 2]) for at, pair in enumerate(pairwise(path))]
    settings = replace(case.settings, n=n + size * len(tails))
    return MeasuredRun(fast, settings, planted).measure((), case.updates[:count])


def _choose_tails(case: Case, outcomes: Sequence[Outcome]) -> list[Tail]:
    """Return the far ends of a few paths that the updates meet, where another edge is legal."""
    along: dict[int, dict[int, int]] = {}
    for u, v, colour in case.planted:
        along.setdefault(u, {})[colour], along.setdefault(v, {})[colour] = v, u
    peaks = _peak_degrees(case)
    tails: dict[int, Tail] = {}
    for start, colour, other in _paths_met(case, outcomes):
        end, seen = start, set()
        while colour in along.get(end, ()) and end not in seen:
            seen.add(end)
            end, colour, other = along[end][colour], other, colour
        if end not in seen and peaks[end] < (case.settings.max_degree or 0):
            tails.setdefault(end, (end, colour, other))
        if len(tails) == _MOST_TAILS:
            break
    return list(tails.values())


def _paths_met(case: Case, outcomes: Sequence[Outcome]) -> Iterator[Tail]:
    """Yield a vertex and two colours for each planted path of a chain, then for each update."""
    colours = {edge(u, v): colour for u, v, colour in case.planted}
    for outcome in outcomes:
        chain = outcome.operations[0].chain
        for step in chain.steps if chain else ():
            first, second, *_ = [colours.get(edge(*pair)) for pair in pairwise(step.path)] + [0, 0]
            if first and second:
                yield step.path[0], first, second
    for _, u, v in case.updates:
        own = colours.get(edge(u, v), 1)
        yield u, 2 if own == 1 else 1, own
        yield v, 2 if own == 1 else 1, own


def _peak_degrees(case: Case) -> Counter[int]:
    degrees = Counter(end for each in case.planted for end in each[:2])
    peaks = degrees.copy()
    for insert, *ends in case.updates:
        for end in ends:
            degrees[end] += 1 if insert else -1
            peaks[end] = max(peaks[end], degrees[end])
    return peaks


def _crowded_vertices(case: Case) -> list[int]:
    """Return the vertices of a splitter's case whose degree ever passes Δmax/t."""
    share = Fraction(case.settings.max_degree or 0, case.settings.t or 2)
    return sorted(vertex for vertex, peak in _peak_degrees(case).items() if peak > share)


def _padded_split(case: Case, crowded: Sequence[int], size: int) -> tuple[Settings, list[Planted]]:
    """Raise Δmax/t by the size, and each colour at some vertices too, which keeps every surplus."""
    settings, t = case.settings, case.settings.t or 2
    leaves = range(settings.n, settings.n + t * size)
    padding = [Planted(vertex, leaf, 1 + leaf % t) for vertex in crowded for leaf in leaves]
    padded = replace(
        settings,
        n=leaves.stop,
        max_degree=(settings.max_degree or 0) + t * size,
        # The paper's width does not grow with Δmax, because its η does.
        round_robin=min(settings.round_robin or 2, 2),
        eta=settings.eta or 16,
        budget=min(settings.budget or 40, 40),
    )
    return padded, [*padding, *case.planted]


def _in_padded_split(
    fast: ModuleType, case: Case, crowded: Sequence[int], size: int, count: int
) -> Measured:
    run = MeasuredRun(fast, *_padded_split(case, crowded, size), limited=True)
    return run.measure((), case.updates[:count])


def _hub(case: Case) -> tuple[int, int]:
    """Return a vertex and a degree: those to which deletions most often lead, if there are any."""
    degrees: Counter[int] = Counter()
    reached: Counter[tuple[int, int]] = Counter()
    for insert, *ends in case.updates:
        for end in ends:
            degrees[end] += 1 if insert else -1
            reached[end, degrees[end]] += 1 if insert else len(case.updates)
    return reached.most_common(1)[0][0]


def _at_larger_hub(
    fast: ModuleType, case: Case, hub: int, degree: int, size: int, count: int
) -> Measured:
    """Give a hub new leaves, so that where it had a degree it now has the size."""
    # A colourer with paths to cut would keep trees, at a cost of Δmax for each edge.
    settings = replace(case.settings, marking=False, ell=None, a=None)
    if settings.layer == "full":
        # Each size is then an admission bound, with as many copies above it.
        settings = _few_copies(settings, settings.n + 2 * size)
    else:
        # The threshold leaves one level at every size.
        bound = max(_peak_degrees(case).values()) + size
        settings = replace(settings, n=settings.n + size, max_degree=bound, threshold=bound)
        settings = replace(settings, t2=2, slack=Fraction(1, 2), eta=4, round_robin=2, budget=40)
    leaves = range(case.settings.n, case.settings.n + size - degree)
    run = MeasuredRun(fast, settings, (), limited=True)
    return run.measure([Update(True, hub, leaf) for leaf in leaves], case.updates[:count])


def _after_history(fast: ModuleType, case: Case, size: int, count: int) -> Measured:
    n = case.settings.n + _SPARE_VERTICES
    settings = _few_copies(case.settings, n) if case.settings.layer == "full" else case.settings
    undoing = [each._replace(insert=not each.insert) for each in reversed(case.updates)]
    new_edges = cycle(combinations(range(case.settings.n, n), 2))
    history: list[Update] = []
    while len(history) < size:
        history += [*case.updates, *undoing]
        for u, v in islice(new_edges, _NEW_EDGES_PER_ROUND):
            history += Update(True, u, v), Update(False, u, v)
    run = MeasuredRun(fast, replace(settings, n=n), case.planted)
    return run.measure(history, case.updates[:count])
