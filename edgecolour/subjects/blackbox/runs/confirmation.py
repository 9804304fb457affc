"""A failure must not rest on how the harness ran the code: in a fork, or after other cases."""

from collections.abc import Callable
from dataclasses import replace

from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Tally, Violation
from edgecolour.subjects.blackbox.setup import Setup

#: One hang or death that does not recur may be the machine's doing. Two this close are not.
_CASES_APART = 200

_HISTORY = "A process that had run other cases failed this one, and a new process passed it."


def confirmed(setup: Setup, result: Result, reused: bool, afresh: Callable[[], Result]) -> Result:
    """Return what to report for a run.

    Args:
        reused: Whether a process of the run had played other cases.
        afresh: Plays the same case in newly started processes, which do not fork.
    """
    code, failure = setup.code, result.failure
    code.cases += 1
    if failure and _in_doubt(setup, failure, reused):
        again = afresh()
        if not again.failure:
            return _not_recurring(setup, result, failure, again, reused)
        if not reused and again.failure.kind != failure.kind:
            code.stop_forking()
        result, failure = again, again.failure
        code.confirmed.add(failure.kind)
    if failure and failure.check == "budget" and not setup.short_limits:
        code.has_overrun = True
    return result


def _in_doubt(setup: Setup, failure: Failure, reused: bool) -> bool:
    if setup.location.program:
        return reused or (_gave_no_answer(failure) and not _seen(setup, failure))
    # An import is dear. Where the reruns are spared, as in shrinking, so is this.
    if reused:
        return setup.reruns or not _seen(setup, failure)
    return _gave_no_answer(failure) and not _seen(setup, failure)


def _seen(setup: Setup, failure: Failure) -> bool:
    return setup.short_limits or setup.shared_process or failure.kind in setup.code.confirmed


def _gave_no_answer(failure: Failure) -> bool:
    """Return whether it crashed or hung, be that in the first run or in the rerun."""
    return failure.check in ("crash", "budget") or "fault" in failure.blames[0].violation.witness


def _not_recurring(
    setup: Setup, result: Result, failure: Failure, again: Result, reused: bool
) -> Result:
    (side, violation), code = failure.blames[0], setup.code
    if not _gave_no_answer(failure):
        noted = replace(violation, argument=(_HISTORY, *violation.argument))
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
