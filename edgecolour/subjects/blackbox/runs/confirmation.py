"""A failure must not rest on how the code was run: in a fork, traced, or after other cases."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Protocol

from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Case, InputError, Tally, Violation
from edgecolour.subjects.blackbox.setup import Setup

#: One hang or death that does not recur may be the machine's doing. Two this close are not.
_CASES_APART = 200

_HISTORY = "A process that had run other cases failed this one, and a new process passed it."


class Attempt(NamedTuple):
    """How a case was first run.

    Attributes:
        reused: Whether in a process that cannot fork, and had played other cases.
        history: The cases that its process or fork had played.
        traced: Whether coverage was measured, which slows the code.
    """

    reused: bool
    history: tuple[Case, ...]
    traced: bool


class Replay(Protocol):
    """Plays the same case again from a clean start."""

    def __call__(self, earlier: tuple[Case, ...] | None, fresh: bool) -> Result:
        """``earlier`` are played first. ``fresh`` asks for new processes, and not forks."""


def confirmed(setup: Setup, result: Result, attempt: Attempt, replay: Replay) -> Result:
    """Return what to report for a run."""
    code, failure = setup.code, result.failure
    code.cases += 1
    if failure and _in_doubt(setup, failure, attempt.reused):
        fresh = attempt.reused or (_gave_no_answer(failure) and not _seen(setup, failure))
        again = replay(setup.earlier, fresh or not code.forks)
        if again.failure and again.failure.kind == failure.kind:
            # The counts stay those of the first run, which is the same on every worker.
            result = replace(result, failure=again.failure, updates=again.updates)
        elif again.failure:
            result = again
            if fresh and not (attempt.reused or setup.first_attempt):
                code.stop_forking()
        elif again.too_large or _was_hurried(setup, result, attempt):
            code.worth_tracing &= not attempt.traced or again.too_large
            return again
        elif leak := _after_history(setup, attempt, replay):
            return leak
        else:
            return _not_recurring(setup, result, failure, again, attempt.reused)
        if fresh:
            code.confirmed.add(again.failure.kind)
    if result.failure and result.failure.check == "budget" and not setup.short_limits:
        code.has_overrun = True
    return result


def _in_doubt(setup: Setup, failure: Failure, reused: bool) -> bool:
    if setup.first_attempt:
        return not (failure.check == "budget" and setup.limits_are_cut)
    if setup.location.program:
        return reused or (_gave_no_answer(failure) and not _seen(setup, failure))
    # An import is slow. Where the reruns are spared, as in shrinking, so is this.
    if reused:
        return setup.reruns or not _seen(setup, failure)
    return _gave_no_answer(failure) and not _seen(setup, failure)


def _seen(setup: Setup, failure: Failure) -> bool:
    return setup.short_limits or setup.is_quick_trial or failure.kind in setup.code.confirmed


def _was_hurried(setup: Setup, result: Result, attempt: Attempt) -> bool:
    """Return whether an overrun may come of tracing, or of a first attempt's shorter wait."""
    if not (result.failure and result.failure.check == "budget"):
        return False
    # A fork's first case may be slow for the sake of its first call, and then forking must stop.
    if setup.code.forks and not attempt.history:
        return False
    shortened = setup.allowance(result.updates) != setup.allowance(result.updates, in_full=True)
    return attempt.traced or shortened


def _after_history(setup: Setup, attempt: Attempt, replay: Replay) -> Result | None:
    """Return the failure with the cases before it, if they make the difference and not chance."""
    if not (attempt.history and (setup.reruns or setup.first_attempt)):
        return None
    with suppress(InputError):
        result = replay(attempt.history, False)
        if result.failure and not replay((), False).failure:
            return result if replay(attempt.history, False).failure else None
    return None


def _gave_no_answer(failure: Failure) -> bool:
    """Return whether it crashed or hung, be that in the first run or in the rerun."""
    return failure.check in ("crash", "budget") or "fault" in failure.blames[0].violation.witness


def _not_recurring(
    setup: Setup, result: Result, failure: Failure, again: Result, reused: bool
) -> Result:
    (side, violation), code = failure.blames[0], setup.code
    if not _gave_no_answer(failure):
        noted = replace(violation, argument=(_HISTORY,) * reused + violation.argument)
        blames = (Blame(side, noted), *failure.blames[1:])
        return replace(result, failure=replace(failure, blames=blames, recurs=False))
    if not reused and code.stop_forking():
        return replace(again, unconfirmed=True)
    own_words = failure.check == "crash" and violation.rule != "process"
    if not own_words:
        if setup.limits_are_cut:
            return again
        last, code.last_loss = code.last_loss, code.cases
        if code.cases - last > _CASES_APART:
            return replace(again, unconfirmed=True)
    if not reused:
        return replace(result, failure=replace(failure, recurs=False))
    again.checks.setdefault("determinism", Tally()).violated += 1
    blames = (Blame(side, _forgetful(violation)),)
    return replace(again, failure=replace(failure, blames=blames, recurs=False))


def _forgetful(cause: Violation) -> Violation:
    return Violation(
        "determinism",
        "history",
        "The code failed a case after earlier ones, but passes it in a new process.",
        argument=(
            "After start, nothing may depend on an earlier case, or on chance.",
            f"A process that had run other cases failed this one: {cause.message}",
            "A new process passed it.",
        ),
    )
