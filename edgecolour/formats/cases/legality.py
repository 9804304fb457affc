"""Whether the plant lines and updates of a case file are legal under its settings."""

from collections import Counter
from collections.abc import Iterable, Sequence

from edgecolour.formats.errors import FormatError
from edgecolour.model import PLANTABLE, Case, Edge, Planted, Update, edge


def _as_updates(planted: Iterable[Planted], updates: Iterable[Update]) -> Iterable[Update]:
    yield from (Update(True, u, v) for u, v, _ in planted)
    yield from updates


def peak_degree(planted: Iterable[Planted], updates: Iterable[Update]) -> int:
    """Return the largest degree at any time."""
    degrees: Counter[int] = Counter()
    peak = 0
    for insert, u, v in _as_updates(planted, updates):
        for end in (u, v):
            degrees[end] += 1 if insert else -1
            peak = max(peak, degrees[end])
    return peak


def check_legal(case: Case, lines: Sequence[int]) -> None:
    """Raise at the first illegal line. ``lines`` numbers the plant lines, then the updates."""
    settings = case.settings
    if case.planted and settings.layer not in PLANTABLE:
        raise FormatError(
            f"the {settings.layer} layer takes no plant lines; only {', '.join(PLANTABLE)} do",
            lines[0],
        )
    present: set[Edge] = set()
    degrees: Counter[int] = Counter()
    taken: dict[tuple[int, int], int] = {}
    for index, (insert, u, v) in enumerate(_as_updates(case.planted, case.updates)):
        line = lines[index]
        if max(u, v) >= settings.n:
            raise FormatError(
                f"vertex {max(u, v)} is out of range: vertices are 0 to {settings.n - 1}", line
            )
        if u == v:
            raise FormatError(f"the edge {u}-{v} is a loop", line)
        if settings.multigraph and (not insert or index < len(case.planted)):
            raise FormatError("a multigraph is only insertions, as '+ u v'", line)
        if not settings.multigraph and (edge(u, v) in present) == insert:
            state = "is already present" if insert else "is deleted but not present"
            raise FormatError(f"the edge {u}-{v} {state}", line)
        present ^= {edge(u, v)}
        for end in (u, v):
            degrees[end] += 1 if insert else -1
            if settings.max_degree is not None and degrees[end] > settings.max_degree:
                raise FormatError(
                    f"the edge {u}-{v} takes vertex {end} past max_degree {settings.max_degree}",
                    line,
                )
        if index < len(case.planted):
            _check_colour(case, case.planted[index], taken, line)


def _check_colour(
    case: Case, planted: Planted, taken: dict[tuple[int, int], int], line: int
) -> None:
    settings = case.settings
    u, v, colour = planted
    palette = {
        "colourer": (settings.max_degree or 0) + 1,
        "two-splitter": 2,
        "splitter": settings.t or 0,
    }[settings.layer]
    if not 1 <= colour <= palette:
        raise FormatError(f"colour {colour} is out of range: colours are 1 to {palette}", line)
    if settings.layer == "colourer":
        for end in (u, v):
            earlier = taken.setdefault((end, colour), line)
            if earlier != line:
                raise FormatError(
                    f"colour {colour} clashes at vertex {end} with the edge on line {earlier}", line
                )
