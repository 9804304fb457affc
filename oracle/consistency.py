"""That each step is the one that the fan lemmas give, and keeps to the limits."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import islice

from edgecolour.model import Chain, Step
from edgecolour.oracle.colourings import Colouring
from edgecolour.oracle.constants import ChainRules
from edgecolour.oracle.fans import Fan, consistent_fan, whole_step
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.findings import names
from edgecolour.oracle.shifts import shift, step_edges
from edgecolour.oracle.trial import Trial


def check_steps(colouring: Colouring, chain: Chain, rules: ChainRules) -> None:
    """Check the limits, and items 1, 2 and 5 of ``def:cVc``, on a shiftable chain."""
    count = len(chain.steps)
    allowed = 1 if chain.fallback else rules.steps
    if count > allowed:
        kind = "A fallback" if chain.fallback else "A chain"
        raise ChainFault(
            "steps",
            "thm:colourStructures",
            f"The chain has {count} steps, and the limit is {allowed}.",
            f"{kind} has at most this many steps: {allowed}.",
            f"But this one has {count}, centred on {names(each.centre for each in chain.steps)}.",
            edges=[step_edges(each)[0] for each in chain.steps],
        )
    trial, unshifted = (Trial(colouring, rules.max_degree + 1) for _ in range(2))
    last: tuple[int, int] | None = None
    taken: list[tuple[set[int], tuple[int, ...]]] = []
    for number, step in enumerate(chain.steps, start=1):
        fan = consistent_fan(trial, step.centre, step.fan[0], last)
        maximal = _path(unshifted, fan)
        _check_new_path(number, step, fan, taken)
        if number == count:
            _compare(number, step, whole_step(step.centre, fan, _path(trial, fan)), fan)
            _check_whole_length(number, step, len(maximal) - 1, rules.ell, chain.fallback)
            return
        _compare(
            number, step, Step(step.centre, fan.leaves, _path(trial, fan, len(step.path))), fan
        )
        _check_truncated_length(number, step, len(maximal) - 1, rules.ell)
        assert fan.colours is not None
        # The colour of the edge left uncoloured goes second.
        last = fan.colours if len(step.path) % 2 else fan.colours[::-1]
        taken.append((set(fan.colours), maximal))
        shift(trial, step_edges(step))


def _check_new_path(
    number: int, step: Step, fan: Fan, taken: Sequence[tuple[set[int], tuple[int, ...]]]
) -> None:
    """Check item 5 against every earlier step, as the erratum ``same-path`` repairs it."""
    start = fan.leaves[-1]
    for earlier, (colours, path) in enumerate(taken, start=1):
        if colours == set(fan.colours or ()) and start in path:
            raise ChainFault(
                "same_path",
                "def:cVc",
                f"Steps {earlier} and {number} lie on one maximal path.",
                f"Before any shift, step {earlier} lies on the path {names(path)}.",
                f"Step {number} has the same colours and starts on it, at <{start}>.",
                "But all steps must lie on different maximal paths.",
                edges=step_edges(step),
            )


def _path(trial: Trial, fan: Fan, most: int | None = None) -> tuple[int, ...]:
    if fan.colours is None:
        return fan.leaves[-1:]
    return tuple(islice(trial.walk(fan.leaves[-1], fan.colours), most))


def _compare(number: int, step: Step, expected: Step, fan: Fan) -> None:
    if step == expected:
        return
    lemma = "lma:fan1" if number == 1 else "lma:fan2"
    follows = (
        f"The path from its last leaf has the colours {fan.colours[0]} and {fan.colours[1]}."
        if fan.colours
        else "Its last colour is free at the centre, so no path follows."
    )
    wrong = "fan" if step.fan != expected.fan else "path"
    raise ChainFault(
        wrong,
        lemma,
        f"Step {number} does not have the consistent {wrong}.",
        f"At <{step.centre}>, the rules of {lemma} give the leaves {names(fan.leaves)}, "
        f"with the available colours {list(fan.representatives)}.",
        follows,
        f"So the step has leaves ({names(expected.fan)}) and path ({names(expected.path)}).",
        f"But it is reported with leaves ({names(step.fan)}) and path ({names(step.path)}).",
        edges=step_edges(step),
    )


def _check_whole_length(number: int, step: Step, length: int, ell: int, fallback: bool) -> None:
    if fallback and length <= ell:
        demand = f"The chain is a fallback, but a path within ℓ = {_figure(ell)} edges needs none."
        raise _length_fault("needless_fallback", number, step, length, demand)
    if not fallback and length > ell:
        demand = f"But only a fallback may take a whole path of more than ℓ = {ell} edges."
        raise _length_fault("length", number, step, length, demand)


def _check_truncated_length(number: int, step: Step, length: int, ell: int) -> None:
    if length <= ell:
        demand = (
            f"The step is truncated, but a path within ℓ = {_figure(ell)} edges is taken whole."
        )
        raise _length_fault("needless_truncation", number, step, length, demand)
    if len(step.path) - 1 > ell:
        demand = f"The step takes {len(step.path) - 1} of them, but the limit is ℓ = {ell}."
        raise _length_fault("length", number, step, length, demand)


def _figure(ell: int) -> str:
    # The paper's ℓ has hundreds of digits.
    return format(Decimal(ell), ".10g")


def _length_fault(rule: str, number: int, step: Step, length: int, demand: str) -> ChainFault:
    return ChainFault(
        rule,
        "thm:colourStructures",
        f"Step {number} does not follow the limit ℓ on the length of a path.",
        f"Step {number}, at <{step.centre}>, lies on a maximal path of {length} edges.",
        demand,
        edges=step_edges(step),
    )
