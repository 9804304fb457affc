"""Ask another process the same questions, and compare the answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from edgecolour.model import Edge, Violation, edge
from edgecolour.model.wording import describe_edge
from edgecolour.subjects.blackbox.answers import Change
from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.drivers import Driver, Request
from edgecolour.subjects.blackbox.faults import Fault

#: After the whole stream, its start is repeated on new objects, which shows state that they
#: share. A short one is repeated often, or a coin toss would pass half of its replays.
_REPEATED_REQUESTS = 40
_MOST_REPEATS = 12

_ADVICE = "Give --randomised if that is meant."

_Colours = dict[tuple[int, int], str]


class Exchange(NamedTuple):
    """A request of the first run, and its answer."""

    position: int
    request: Request
    allowance: Allowance
    changes: list[Change]


def rerun(driver: Driver, exchanges: Sequence[Exchange]) -> tuple[int, Violation] | None:
    """Return how many updates it takes to show a different answer, and the difference."""
    repeats = min(_MOST_REPEATS, max(1, _REPEATED_REQUESTS // len(exchanges)))
    for run in range(1 + repeats):
        asked = exchanges[:_REPEATED_REQUESTS] if run else exchanges
        driver.send([exchange.request for exchange in asked])
        first: _Colours = {}
        second: _Colours = {}
        alike = True
        for position, _, allowance, changes in asked:
            edges: tuple[Edge, ...] = ()
            witness = {}
            try:
                again = driver.receive(allowance)
            except Fault as fault:
                difference = f"the first run answered, and the rerun {fault.deed}"
                witness = {"fault": fault.violation.check}
            else:
                _write(first, changes)
                _write(second, again)
                # Answers may name an edge either way round, and still be the same colouring.
                alike &= again == changes
                edges, difference = ((), "") if alike else _difference(first, second)
            if difference:
                needed = exchanges[-1].position if run else position
                return needed, replace(
                    _violation(run, position, edges, difference), witness=witness
                )
    return None


def _write(colours: _Colours, changes: Sequence[Change]) -> None:
    for u, v, number, label in changes:
        if number is None:
            colours.pop((u, v), None)
        else:
            colours[u, v] = label or str(number)


def _difference(first: _Colours, second: _Colours) -> tuple[tuple[Edge, ...], str]:
    runs = [{edge(*pair): colour for pair, colour in each.items()} for each in (first, second)]
    edges = sorted({pair for pair, _ in runs[0].items() ^ runs[1].items()})
    if not edges:
        return (), ""
    one, other = (f"colour {run[edges[0]]}" if edges[0] in run else "no colour" for run in runs)
    return tuple(edges), f"{describe_edge(edges[0])} has {one} in one run and {other} in the other"


def _violation(run: int, position: int, edges: tuple[Edge, ...], difference: str) -> Violation:
    how = (
        "The rerun was a second start in one process, so look for state that objects share."
        if run
        else "The rerun was in another process, with other seeds for hash() and random."
    )
    when = f"after update {position:,}" if position else "at the start"
    return Violation(
        "determinism",
        "second_start" if run else "rerun",
        f"Two runs of the same updates differ {when}: {difference}. {_ADVICE}",
        argument=(
            "The same updates must give the same colours.",
            how,
            f"But {when}, {difference}.",
        ),
        edges=edges,
    )
