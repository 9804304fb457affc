"""Run updates on fast's source, and count their work and the lines that they execute."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from types import FrameType, ModuleType
from typing import Any

from edgecolour.model import Outcome, OutsideHypothesis, Planted, Settings, Update
from edgecolour.oracle.cost import CostOracle
from edgecolour.oracle.growth import WHOLE_RUN, Measurement

#: Fast's containers grow in methods of this name. That is amortised, so only a mean includes it.
_DOUBLING = "enlarge"


class MeasuredRun:
    """One engine, which lists no changes, since that is no part of the theorem's cost.

    The updates of a ``limited`` run are compared whatever their outcomes, against their limits.
    """

    def __init__(
        self,
        fast: ModuleType,
        settings: Settings,
        planted: Sequence[Planted],
        limited: bool = False,
    ) -> None:
        self._engine = fast.build(settings, planted, changes=False)
        self._oracle = CostOracle(settings, planted) if limited else None

    def measure(
        self, preparation: Sequence[Update], updates: Iterable[Update]
    ) -> dict[int, Measurement]:
        """Return the mean of the preparation, and then each update, until the run stops."""
        measured: dict[int, Measurement] = {}
        with suppress(OutsideHypothesis):
            if preparation:
                measured[WHOLE_RUN] = _mean([self._measure(each, "") for each in preparation])
            for index, update in enumerate(updates):
                measured[index] = self._measure(update, _DOUBLING)
        return measured

    def _measure(self, update: Update, ignored: str) -> Measurement:
        engine = self._engine
        before = engine.work()
        call = partial(engine.insert if update.insert else engine.delete, update.u, update.v)
        outcome, lines = _counting_lines(call, ignored)
        work = engine.work().since(before)
        counts = {**work._asdict(), "lines": lines}
        if self._oracle is None:
            return Measurement(outcome, counts)
        self._oracle.observe(update, outcome)
        return Measurement(None, counts, self._oracle.limits(work)._asdict())


def _mean(measurements: Sequence[Measurement]) -> Measurement:
    counts: Counter[str] = Counter()
    limits: Counter[str] = Counter()
    for each in measurements:
        counts.update(each.counts)
        limits.update(each.limits)
    means = (
        {unit: total // len(measurements) for unit, total in totals.items()}
        for totals in (counts, limits)
    )
    return Measurement(None, *means)


def _counting_lines(call: Callable[[], Outcome], ignored: str) -> tuple[Outcome, int]:
    """Return what a call returns and the lines of Python that it ran, which no loop escapes."""
    lines = 0

    def count(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        lines += event == "line"
        return count

    def enter(frame: FrameType, event: str, argument: object) -> Any:
        caller = frame.f_back
        if frame.f_code.co_name == ignored or not ((caller and caller.f_trace) or caller is here):
            return None
        return count

    earlier, here = sys.gettrace(), sys._getframe()
    sys.settrace(enter)
    try:
        return call(), lines
    finally:
        sys.settrace(earlier)
