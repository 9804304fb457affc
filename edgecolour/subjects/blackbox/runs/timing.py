"""Time the code on longer and longer prefixes of a case, and hold it to ``--growth``."""

import math
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import chain

from edgecolour.harness.families import belongs
from edgecolour.harness.graph import final_graph
from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Case, Tally, Update
from edgecolour.model.outside_code import SIDE, colour_of
from edgecolour.subjects.blackbox.drivers.driver import Driver, Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging import time_growth
from edgecolour.subjects.blackbox.judging.judge import Judge
from edgecolour.subjects.blackbox.setup import Setup

_LEAST_SIZE = 64

#: A shorter case has too few prefixes to compare.
LEAST_TIMED = _LEAST_SIZE << time_growth.LEAST_DOUBLINGS

#: A small quadratic term shows only on large inputs. So the sizes grow, even while all is well,
#: until one has this size and takes this long, or else is slow.
_LARGE, _MEASURABLE_SECONDS, _SLOW_SECONDS = 2**15, 0.5, 3.0

#: No size is tried that is expected to take longer. A steeper step is not expected to recur.
_MOST_SECONDS, _STEEPEST_STEP = 30.0, 8

#: Added to each time, so that a ratio never rests on what the clock cannot resolve.
_TICK_OF_PYTHON, _TICK_OF_A_PROGRAM = 1e-4, 1e-2

#: So much of the fixed cost is still counted, since it varies from call to call.
_SHARE_LEFT_IN = 1 / 4

#: So many new processes must each show this share of the margin. The first time that passes a
#: margin is often a high one, and each further size takes several times as long.
_CONFIRMATIONS, _SHARE_TO_CONFIRM = 2, 0.8

UNDECIDED = "undecided growth"


class Misbehaved(Exception):
    """The code gave a wrong answer, or none, while it was timed on this case."""

    def __init__(self, case: Case, deed: str) -> None:
        super().__init__(f"while it was timed on {len(case.updates):,} updates, the code {deed}")
        self.case = case


def with_growth(setup: Setup, case: Case, result: Result) -> Result:
    """Return the result of a case that passed, together with that of timing it."""
    try:
        return timed(setup, case, result)
    except Misbehaved as cause:
        return replace(result, outside=UNDECIDED, unfair=str(cause))


def timed(setup: Setup, case: Case, result: Result) -> Result:
    """Add the verdict on growth to a result, if the case is long enough. Raises ``Misbehaved``."""
    power, static = setup.terms.growth, setup.interface.static
    whole = final_graph(case) if static else case
    if power is None or len(whole.updates) < LEAST_TIMED:
        return result
    (times, broken_since), unit = _climb(setup, whole, power), "edges" if static else "updates"
    sizes, tally = sorted(times), Tally()
    large, steps = sizes[-1], sizes[-time_growth.LEAST_DOUBLINGS - 1 :]
    result = replace(result, checks=result.checks | {"growth": tally})
    if not (broken_since or time_growth.is_kept(times, power)):
        # Noise only ever adds time, so the lesser of two is nearer the truth.
        times |= {size: min(times[size], each) for size, each in _measure(setup, whole, steps)}
    measured = time_growth.measured_power(times, steps[0], large) if steps[1:] else 0.0
    if broken_since:
        blame = Blame(SIDE, time_growth.violation(times, broken_since, large, power, unit))
        position = large if len(whole.updates) == len(case.updates) else len(case.updates)
        result.failure, tally.violated = Failure(position, (blame,)), 1
    elif time_growth.is_kept(times, power):
        tally.checked = 1
    else:
        result.outside = UNDECIDED
        result.unfair = (
            f"from {steps[0]:,} to {large:,} {unit} the time grew with the power {measured:.2f}, "
            f"and that neither keeps nor clearly breaks --growth {power:g}"
        )
    seconds = [round(times[size], 4) for size in sizes]
    result.timing = {"sizes": sizes, "seconds": seconds, "power": round(measured, 2)}
    return result


def _climb(setup: Setup, case: Case, power: float) -> tuple[dict[int, float], int]:
    """Return the times at doubling sizes, up to the first that settles the matter.

    Also return the size since which they are confirmed to break the promise, or else 0.
    """
    total, times = len(case.updates), dict[int, float]()
    sizes = [total >> halvings for halvings in range((total // _LEAST_SIZE).bit_length())][::-1]
    if setup.terms.graphs == "complete":
        sizes = list(map(_edges_of_a_clique, sizes))
    with closing(_measure(setup, case, sizes)) as measured:
        for size, seconds in measured:
            last, least = max(times.values(), default=seconds), min(times.values(), default=0)
            times[size] = seconds
            if broken := time_growth.is_broken_since(times, power):
                small, margin = broken[0], broken[1] * _SHARE_TO_CONFIRM
                again = (dict(_measure(setup, case, (small, size))) for _ in range(_CONFIRMATIONS))
                if all(time_growth.excess(each, small, size, power) > margin for each in again):
                    return times, small
            large = (size >= _LARGE and seconds >= _MEASURABLE_SECONDS) or seconds >= _SLOW_SECONDS
            # A fixed cost hides the growth at first, and the last step is the first to show it.
            settled = large and seconds >= 10 * least and seconds / last <= 1.1 * 2**power
            if (settled and time_growth.is_kept(times, power)) or seconds * min(
                max(2, seconds / last), _STEEPEST_STEP
            ) > _MOST_SECONDS:
                break
    return times, 0


def _edges_of_a_clique(most: int) -> int:
    order = (1 + math.isqrt(1 + 8 * most)) // 2
    return order * (order - 1) // 2


def _measure(
    setup: Setup, case: Case, sizes: Sequence[int]
) -> Generator[tuple[int, float], None, None]:
    """Yield the time of each prefix in a new process, less most of the time of a tiny one."""
    tick = _TICK_OF_A_PROGRAM if setup.location.program else _TICK_OF_PYTHON
    tiny = _prefix(case, _edges_of_a_clique(_LEAST_SIZE // 4))
    with closing(setup.code.borrow(setup.launch(fresh=True))) as driver:
        # The first call may compile the code. A program's start may take longer than its work.
        fixed = min(_seconds(setup, driver, tiny) for _ in range(2))
        for size in sizes:
            seconds = _seconds(setup, driver, _prefix(case, size))
            yield size, max(0, seconds - fixed) + fixed * _SHARE_LEFT_IN + tick


def _prefix(case: Case, size: int) -> Case:
    """Return the first updates on just their own vertices, so that n grows with the size."""
    updates = case.updates[:size]
    used = sorted(set(chain.from_iterable(update[1:] for update in updates)))
    place = {vertex: number for number, vertex in enumerate(used)}
    renumbered = tuple(Update(insert, place[u], place[v]) for insert, u, v in updates)
    return Case(replace(case.settings, n=len(used), vertices="all"), (), renumbered)


def _seconds(setup: Setup, driver: Driver, case: Case) -> float:
    """Return the processor time that the code takes for a case, and one look at its colours."""
    settings, interface, terms = case.settings, setup.interface, setup.terms
    told, edges = setup.arguments(settings), [(u, v) for _, u, v in case.updates]
    if not interface.static:
        requests = [Request("start", told, False)]
        requests += (
            Request("insert" if i else "delete", (u, v), False) for i, u, v in case.updates
        )
        requests[-1] = requests[-1]._replace(read=True)
    elif belongs(terms.graphs, settings.n, edges):
        question = Question(list(range(settings.n)), edges, interface.takes, told, terms.multigraph)
        question = question._replace(
            annotation=interface.annotation, tuples_are_colours=interface.tuples_are_colours
        )
        requests = [Request("colour", question, True)]
    else:
        raise Misbehaved(case, f"could not be called, as that much is not {terms.graphs}")
    allowance = setup.allowance(len(edges))
    allowance = allowance._replace(seconds=max(allowance.seconds, 3 * _MOST_SECONDS))
    before = driver.seconds()
    try:
        driver.send(requests)
        for _ in requests:
            changes = driver.receive(allowance)
    except Fault as fault:
        raise Misbehaved(case, fault.deed) from None
    seconds = driver.seconds() - before
    judge = Judge(terms, settings, interface.static)
    if interface.static:
        rows = [((u, v), colour_of(n, text)) for u, v, n, text in changes if n is not None]
        wrong = judge.check_whole(edges, rows, judge.bounds(edges))
    else:
        for update in case.updates:
            judge.apply(update)
        wrong = judge.read(changes)
    if wrong:
        raise Misbehaved(case, f"failed the check of {wrong[0].check}")
    return seconds
