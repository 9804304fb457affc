"""Trials of our own faulty code without child processes, so that hundreds of shrinks are quick."""

import signal
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, cast

from edgecolour.harness.subject import Blame, Failure, Result, Session
from edgecolour.model import Edge, Planted, Settings, Update, edge
from edgecolour.model.outside_code import SIDE
from edgecolour.oracle import check_colouring
from edgecolour.subjects.blackbox import faults
from edgecolour.subjects.blackbox.loading import load
from edgecolour.subjects.blackbox.subject import BlackBox

#: Processor seconds for one update. The examples need a thousandth of this.
_SECONDS = 0.05


@dataclass(frozen=True)
class LocalClass(BlackBox):
    """A dynamic colourer that promises Δmax+1 colours, and names an edge's smaller end first."""

    method: Any = None

    @classmethod
    def like(cls, real: BlackBox) -> "LocalClass":
        """Return the subject that loads another's class into this process."""
        return cls(**vars(real), method=load(*real.location.words))

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        return _Run(self.method(**self.arguments(settings)), cast(int, settings.max_degree) + 1)


class _Run(Session):
    def __init__(self, colourer: Any, palette: int) -> None:
        self._colourer, self._palette = colourer, palette
        self._edges: set[Edge] = set()
        self._result = Result()
        self._slots: set[tuple[int, int]] = set()
        signal.signal(signal.SIGVTALRM, _overrun)

    @property
    def over(self) -> bool:
        return self._result.failure is not None

    @property
    def effort(self) -> int:
        return self._result.effort

    @property
    def colours(self) -> dict[Edge, int]:
        return dict.fromkeys(self._edges, 0) | self._result.colours

    split = colours

    def apply(self, update: Update) -> None:
        result, (insert, u, v) = self._result, update
        self._edges ^= {edge(u, v)}
        result.updates += 1
        result.effort += 1 + len(self._edges) // 40
        try:
            self._call(self._colourer.insert if insert else self._colourer.delete, u, v)
            old, result.colours = result.colours, dict(self._colourer.colouring())
            fine = self._is_fine(old, result.colours)
            violations = [] if fine else check_colouring(self._edges, result.colours, self._palette)
        except faults.Fault as fault:
            violations = [fault.violation]
        if violations:
            result.failure = Failure(result.updates, (Blame(SIDE, violations[0]),))

    def _is_fine(self, old: dict[Edge, int], new: dict[Edge, int]) -> bool:
        """Tell quickly what the oracle would."""
        changed = old.items() ^ new.items()
        for (u, v), colour in changed:
            self._slots ^= {(u, colour), (v, colour)}
        proper = len(self._slots) == 2 * len(new) and new.keys() == self._edges
        return proper and len(set(new.values())) <= self._palette

    @staticmethod
    def _call(method: Callable[[int, int], None], u: int, v: int) -> None:
        signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS)
        try:
            method(u, v)
        except faults.Fault:
            raise
        except Exception as error:
            trace = error.__traceback__
            while trace and trace.tb_next:
                trace = trace.tb_next
            place = trace.tb_frame.f_code.co_name if trace else ""
            raise faults.raised(type(error).__name__, str(error), place, ()) from None
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    def state(self) -> Hashable:
        return tuple(sorted(self.colours.items()))

    def finish(self) -> Result:
        return self._result


def _overrun(number: int, frame: object) -> None:
    raise faults.too_slow(_SECONDS)
