"""Plan the large cases of a campaign, so that more time buys larger ones.

Each generator that stretches a dimension has a lane on each layer. A lane's ceiling grows
fourfold every third turn, and in between its sizes are drawn on a logarithmic scale. The next
large case comes from the lane that is furthest behind its share, once the ordinary cases have
done enough work to pay for it. So small cases come first, and cheap dimensions go furthest.

Half of the drawn sizes are within one of a power of two or ten. Under a time limit, a stream is cut
short after a third of it, and static code is not given a graph that would take longer than that at
quadratic growth.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe
from edgecolour.harness.generators.growing import STRETCHES, Stretch
from edgecolour.harness.generators.growing.playing import log_uniform
from edgecolour.harness.generators.whole_graphs.asking import takes_gaps
from edgecolour.model.settings import MAX_VERTICES

#: No case before this one is large.
FIRST_LARGE = 48

#: Each ceiling is a tenth above a power of four, and so just above 64, 256, 1,000 and 65,536.
_LEAST_SIZE, _FIRST_CEILING, _STEP, _TURNS_PER_STEP = 8, 17.6, 4, 3

#: The work of a case beside its updates.
_WORK_OF_A_START = 100
_WORK_OF_A_SMALL_CASE = 500

#: For each unit of work on ordinary cases, the work on large ones. The reference's faults are
#: mostly in rare branches, which small cases reach soonest.
_WORK_ON_OUTSIDE_CODE, _WORK_ON_THE_REFERENCE = 4.0, 0.5

#: Under a time limit, work is measured by the clock. Large cases then get at most this many
#: seconds for each second of ordinary ones, and one case gets this share of the limit.
_SECONDS_PER_SECOND, SHARE_OF_THE_TIME = 3.0, 1 / 3

#: In lockstep, these two layers are what the library runs.
_LAYER_SHARES = {"colourer": 3, "full": 4}

#: The sizes that are tried around a constant, and how much later each comes.
_AROUND = ((-1, 4), (0, 2), (1, 1))

_ON_CONSTANTS = " constants"


@dataclass
class Lane:
    """How far one generator has come on one layer.

    Attributes:
        spent: The work of its cases so far.
        passed: The largest size that has a result.
        rate: The real work of that case, for each unit that the generator expected.
        too_large: The least size that the code under test had no time or memory for, or 0.
    """

    turn: int = 0
    spent: float = 0.0
    passed: int = 0
    rate: float = 1.0
    too_large: int = 0


@dataclass
class GrowthState:
    """What a restart needs to go on growing.

    Attributes:
        planned: How many large cases have been planned.
        earned: The work of the ordinary cases.
    """

    planned: int = 0
    earned: float = 0.0
    lanes: dict[str, Lane] = field(default_factory=dict)


class _Offer(NamedTuple):
    """A lane's next case. Those that are further ``behind`` have a lower number."""

    behind: float
    lane: str
    work: float
    plan: Plan


class Growth:
    """Plans large cases, and learns what they cost.

    Only with ``seconds``, the campaign's time limit, does the clock play a part: quick code then
    gets larger ones, and slow code smaller.
    """

    def __init__(self, recipe: Recipe, state: GrowthState, seconds: float | None) -> None:
        self._recipe, self._state = recipe, state
        subject = recipe.subject
        self._ratio = _WORK_ON_THE_REFERENCE if subject.planting else _WORK_ON_OUTSIDE_CODE
        self._longest = (seconds or 0) * SHARE_OF_THE_TIME
        self._ordinary_work = self._ordinary_seconds = 0.0
        self._ordinary_cases = 0
        #: For each lane, the most work that would fit in the time of one case.
        self._affordable: dict[str, float] = {}
        self._most = {name: most_size(recipe, stretch) for name, stretch in STRETCHES.items()}
        self._lanes = [
            (layer, name)
            for name, stretch in STRETCHES.items()
            for layer in recipe.layers
            if not recipe.generators and self._most[name] > _FIRST_CEILING
            if (layer in stretch.layers if subject.planting else not stretch.plants)
            if stretch.static or (subject.deletions and not subject.whole_graphs)
            if stretch.gaps in (None, takes_gaps(subject))
            if subject.graphs.family != "complete" or name == "many-edges"
        ]
        # Just past a constant is where most comparisons with it change.
        near = {c + step: c * delay for c in subject.constants for step, delay in _AROUND}
        self._constants = sorted(near, key=lambda size: (near[size], size))
        self._best: _Offer | None = None
        self._stale = True

    def plan(self, number: int) -> Plan | None:
        """Return a large case for this place, if one is due."""
        state = self._state
        # If the cases are counted, half of them at least must be ordinary ones.
        if number < FIRST_LARGE + (0 if self._longest else 2 * state.planned):
            return None
        if self._stale:
            self._best, self._stale = min(self._offers(), default=None), False
        offer = self._best
        spent = sum(lane.spent for lane in state.lanes.values())
        if not offer or spent + offer.work > self._ratio * state.earned:
            return None
        lane = state.lanes[offer.lane]
        lane.turn, lane.spent = lane.turn + 1, lane.spent + offer.work
        state.planned, self._stale = state.planned + 1, True
        return offer.plan._replace(number=number)

    def take(self, plan: Plan, ran: CaseRun, new: bool) -> None:
        """Learn from a result. A large case that reached something ``new`` is free."""
        result = ran.result
        work: float = _WORK_OF_A_START + max(result.effort, result.updates)
        if not plan.size:
            self._state.earned += work
            self._ordinary_work += work
            self._ordinary_seconds += ran.seconds
            self._ordinary_cases += 1
            return
        key = f"{plan.layer} {plan.source}"
        lane, expected = self._lane(key), _expected_work(plan.source, plan.size)
        work = max(work, expected)
        if self._longest and self._ordinary_seconds:
            speed = self._ordinary_work / self._ordinary_seconds
            work = ran.seconds * speed * max(1, self._ratio / _SECONDS_PER_SECOND)
            if plan.size >= lane.passed and ran.seconds:
                self._affordable[key] = self._scaled(expected, ran.seconds)
        # The expected work was charged when the case was planned.
        lane.spent = max(0, lane.spent + work * (not new) - plan.work)
        if result.too_large:
            lane.too_large = min(plan.size, lane.too_large or plan.size)
        elif plan.size >= lane.passed:
            lane.passed, lane.rate = plan.size, work / expected
        self._stale = True

    def _scaled(self, work: float, seconds: float) -> float:
        """Return the work that would fit in the time of one case, if so much took so long."""
        # A stream can be cut short. One call cannot, and may take quadratic time.
        power = 0.5 if self._recipe.subject.whole_graphs else 1
        return float(work * (self._longest / seconds) ** power)

    def _lane(self, key: str) -> Lane:
        return self._state.lanes.setdefault(key, Lane())

    def _offers(self) -> Iterator[_Offer]:
        for layer, name in self._lanes:
            key, stretch = f"{layer} {name}", STRETCHES[name]
            lane, most = self._lane(key), self._ceiling(key, name)
            rng = random.Random(f"{self._recipe.seed}/{key}/{lane.turn}")
            sizes = {key: size_in_turn(rng, stretch, lane.turn, most)}
            small = _expected_work(name, most) < _WORK_OF_A_SMALL_CASE
            if small and lane.passed >= most and sizes[key][1]:
                # It can grow no further, and ordinary cases cover such sizes.
                continue
            untried = [size for size in self._constants if _LEAST_SIZE <= size <= self._most[name]]
            if not stretch.in_turn and (left := untried[self._lane(key + _ON_CONSTANTS).turn :]):
                sizes[key + _ON_CONSTANTS] = left[0], 0
            first = _ceiling_after(stretch.start)
            share = stretch.share * (
                _LAYER_SHARES.get(layer, 1) if self._recipe.subject.planting else 1
            )
            for each, (size, variant) in sizes.items():
                # A lane waits for the result of one step before it takes the next.
                if _LEAST_SIZE <= size <= min(most, max((_STEP + 1) * lane.passed, first)):
                    work = _expected_work(name, size) * lane.rate
                    behind = (self._lane(each).spent + work) / share
                    # Going through every size again matters less than the first time.
                    behind *= _STEP if stretch.in_turn and variant else 1
                    yield _Offer(behind, each, work, Plan(0, name, layer, "", variant, size, work))

    def _ceiling(self, key: str, name: str) -> int:
        """Return the largest size that is allowed, and that the code can be expected to manage."""
        most = min(self._most[name], self._lane(key).too_large // 2 or self._most[name])
        if self._longest and (cases := self._ordinary_cases) and self._ordinary_seconds:
            usual = self._scaled(self._ordinary_work / cases, self._ordinary_seconds / cases)
            while most and _expected_work(name, most) > self._affordable.get(key, usual):
                most = most * 9 // 10
        return most


def _ceiling_after(steps: int) -> int:
    return round(_FIRST_CEILING * float(_STEP ** min(steps, 20)))


def _powers_up_to(size: int) -> tuple[int, int]:
    return 2 ** (size.bit_length() - 1), 10 ** (len(str(size)) - 1)


def _expected_work(name: str, size: int) -> float:
    return _WORK_OF_A_START + STRETCHES[name].work(size)


def most_size(recipe: Recipe, stretch: Stretch) -> int:
    """Return the largest size that fits within the settings that the user chose."""
    n = recipe.chosen.get("n", MAX_VERTICES)
    return stretch.most(n, min(n - 1, recipe.chosen.get("max_degree") or n))


def size_in_turn(rng: random.Random, stretch: Stretch, turn: int, most: int) -> tuple[int, int]:
    """Return the size of a lane's case, and 0 if it is the first of that size or else its turn."""
    if stretch.in_turn:
        # Sizes beside a power of two or ten come first, in case there is no time for all.
        sizes = range(_LEAST_SIZE, max(_LEAST_SIZE, most) + 1)
        order = sorted(sizes, key=lambda size: size + 1 - max(_powers_up_to(size + 1)) > 2)
        rounds, place = divmod(turn, len(order))
        return order[place], rounds
    steps, place = divmod(turn, _TURNS_PER_STEP)
    ceiling = _ceiling_after(stretch.start + steps)
    if place == 0 and (turn == 0 or ceiling < _STEP * most):
        return min(ceiling, most), 0
    least = _LEAST_SIZE if ceiling > most else max(_LEAST_SIZE, ceiling // _STEP**2)
    size = log_uniform(rng, least, min(ceiling, most))
    if rng.random() < 0.5:
        power = rng.choice(_powers_up_to(size))
        size = power + rng.choice((-1, 0, 1))
    return max(_LEAST_SIZE, min(size, most)), turn
