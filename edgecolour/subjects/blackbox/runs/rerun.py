"""Ask another process the same questions, and compare the answers."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from edgecolour.model import Edge, Violation, edge
from edgecolour.model.wording import describe_edge
from edgecolour.subjects.blackbox.drivers.child import Allowance
from edgecolour.subjects.blackbox.drivers.driver import Driver, Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change

#: Each edge with its colour as text, under the key by which the code can change it.
_Colours = dict[Hashable, tuple[Edge, str]]


class Exchange(NamedTuple):
    """A request of the first run and its answer, or ``None`` if it only disturbs the code."""

    position: int
    request: Request
    allowance: Allowance
    changes: list[Change] | None


class Difference(NamedTuple):
    """How many updates it takes to show a different answer, and the violation."""

    position: int
    violation: Violation


class Wording(NamedTuple):
    """How to say that two answers differ. ``later`` is for a round other than the first."""

    message: str
    premise: str
    first: str
    later: str
    conclusion: str
    no_answer: str
    one: str


OF_A_STREAM = Wording(
    "Two runs of the same updates differ {when}",
    "The same updates must give the same colours.",
    "The rerun was in another process, with other seeds for hash() and random.",
    "The rerun was a second start in one process, so look for state that objects share.",
    "But {when},",
    "the first run answered, and the rerun",
    "one run",
)
OF_A_GRAPH = Wording(
    "Two calls on the same graph differ",
    "The same graph must get the same colours.",
    "The second was in another process, with other seeds for hash() and random.",
    "The second came after a call on another graph, so look for state that outlives a call.",
    "But",
    "the first answered, and the second",
    "one",
)


def rerun(driver: Driver, rounds: Sequence[Sequence[Exchange]], say: Wording) -> Difference | None:
    """Return the first difference. The first round is the whole case, and the others follow it."""
    for later, asked in enumerate(rounds):
        driver.send([exchange.request for exchange in asked])
        # These are kept only once the answers differ, which most reruns never see.
        first: _Colours = {}
        second: _Colours = {}
        alike = True
        for place, (position, request, allowance, changes) in enumerate(asked):
            try:
                again = driver.receive(allowance)
            except Fault as fault:
                edges: tuple[Edge, ...] = ()
                # A fault on another graph says nothing of this one.
                if changes is None:
                    return None
                difference = f"{say.no_answer} {fault.deed}"
                witness = {"fault": fault.violation.check}
            else:
                if changes is None or (alike and again == changes):
                    continue
                for earlier in asked[:place] if alike else ():
                    _write(first, earlier.request, earlier.changes or ())
                    _write(second, earlier.request, earlier.changes or ())
                _write(first, request, changes)
                _write(second, request, again)
                # Answers may name an edge either way round, and still be the same colouring.
                edges, difference = _difference(first, second, say)
                alike, witness = False, {}
            if difference:
                when = f"after update {position:,}" if position else "at the start"
                violation = Violation(
                    "determinism",
                    "second_start" if later else "rerun",
                    f"{say.message.format(when=when)}: {difference}. "
                    "Give --randomised if that is meant.",
                    argument=(
                        say.premise,
                        say.later if later else say.first,
                        f"{say.conclusion.format(when=when)} {difference}.",
                    ),
                    edges=edges,
                    witness=witness,
                )
                return Difference(rounds[0][-1].position if later else position, violation)
    return None


def _write(colours: _Colours, request: Request, changes: Sequence[Change]) -> None:
    if whole := request.verb == "colour":
        colours.clear()
    for place, (u, v, number, label) in enumerate(changes):
        if number is None:
            colours.pop((u, v), None)
        else:
            colours[place if whole else (u, v)] = edge(u, v), label or str(number)


def _difference(first: _Colours, second: _Colours, say: Wording) -> tuple[tuple[Edge, ...], str]:
    runs = set(first.values()), set(second.values())
    edges = sorted({pair for pair, _ in runs[0] ^ runs[1]})
    if not edges:
        return (), ""
    was, now = (
        " and ".join(f"colour {each}" for pair, each in sorted(run) if pair == edges[0])
        or "no colour"
        for run in runs
    )
    return tuple(edges), f"{describe_edge(edges[0])} has {was} in {say.one} and {now} in the other"
