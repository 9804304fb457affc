"""The driver of Python code that is called in this process."""

import signal

from edgecolour.model import InputError
from edgecolour.subjects.blackbox.drivers import faults
from edgecolour.subjects.blackbox.drivers.child import Allowance
from edgecolour.subjects.blackbox.drivers.driver import Driver, Launch, LocalCode, Request
from edgecolour.subjects.blackbox.host.answers import Change, Malformed
from edgecolour.subjects.blackbox.host.calls import Calls, described
from edgecolour.subjects.blackbox.host.loading import Refusal


class _Overrun(BaseException):
    """Interrupts a call. It passes through the code's own ``except Exception``."""


def _interrupt(number: int, frame: object) -> None:
    raise _Overrun


class InProcessDriver(Driver):
    """Makes the calls that the host would. Nothing limits memory, or survives a segfault."""

    def __init__(self, code: LocalCode, name: str, launch: Launch) -> None:
        super().__init__(launch)
        self._code, self._calls = code, Calls(code.target, name, code.static)
        if code.timed:
            signal.signal(signal.SIGVTALRM, _interrupt)

    def _answer(self, request: Request, allowance: Allowance) -> list[Change]:
        self._code.calls += 1
        try:
            self._set_timer(allowance.seconds)
            try:
                return self._calls.answer(*request)
            finally:
                self._set_timer(0)
        except _Overrun:
            raise faults.too_slow(allowance.seconds) from None
        except Refusal as refusal:
            raise InputError(str(refusal)) from None
        except Malformed as cause:
            raise faults.malformed(str(cause)) from None
        except Exception as error:
            self._code.error = error
            raise faults.raised(**described(error)) from None

    def _set_timer(self, seconds: float) -> None:
        if self._code.timed:
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
