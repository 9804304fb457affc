"""Passes that leave a local minimum. They are random, and seeded by the case.

None touches a stream from a file, which is shrunk within its own edges so that its names
mean something.
"""

import random
from collections import Counter
from dataclasses import replace

from edgecolour.harness.finding import size
from edgecolour.harness.shrink.editing import degrees_of, edges_of
from edgecolour.harness.shrink.fresh_cases import churn, fresh_case
from edgecolour.harness.shrink.search import EFFORT_OF_LUCK, Search
from edgecolour.harness.shrink.sidesteps import SIDESTEPS, add_an_edge, with_room
from edgecolour.model import PLANTABLE, Case, Planted

_CHURN = 40

#: A trial counts as one for each this much effort, and one that is not run as a fraction.
_EFFORT_OF_A_TRIAL, _UNRUN = 40, 0.1

#: Trials without a smaller case after which the search ends: so many for each line.
_PATIENCE, _MOST_PATIENCE = 150, 4500

#: The same for one walk, and for one hunt of a new start, for each line of the case.
_WALK, _HUNT = 10, 5

#: A walk may climb so many lines above its smallest case, and this share of it more.
_CLIMB, _SHARE_CLIMBED = 2, 0.2

#: How many lines more than the best case a new start may have.
_HEAD_START = 15

#: Removals are quick on a case up to the first size. No new case is above the second.
_SMALL, _LARGEST_FRESH = 12, 160


def start_afresh(search: Search) -> None:
    """Replace a large case by any smaller new one that fails too."""
    luck = _Luck(search)
    while (now := size(search.case)) > _SMALL and not search.case.names:
        if luck.idle >= _WALK * min(now, _LARGEST_FRESH):
            return
        luck.try_fresh(_SMALL // 2, now - 1)


def wander(search: Search) -> bool:
    """Walk among failing cases, from the best and from new ones in turn. Return whether it paid."""
    luck, before = _Luck(search), search.case
    while luck.lasts and not before.names:
        _walk(luck, luck.home)
        now, end = size(search.case), luck.trials + _HUNT * size(search.case)
        while luck.lasts and luck.trials < end:
            if start := luck.try_fresh(min(0.6 * now, _SMALL), now + min(now, _HEAD_START)):
                _walk(luck, start)
                break
    return search.case != before


def try_small_graphs(search: Search) -> bool:
    """Churn on a few vertices until that fails too, and plant the state just before it did."""
    case, rng = search.case, random.Random(size(search.case))
    plantable = search.subject.planting and case.settings.layer in PLANTABLE
    if size(case) <= 3 or case.names or not plantable:
        return False
    end = search.spent + EFFORT_OF_LUCK
    while search.spent < end:
        # A stream that was tried before is not run again, and must not be free.
        search.spent += 1
        found = search.failing(churn(rng, case, rng.randint(4, 6), _CHURN))
        if not found:
            continue
        stream = found[0]
        if before := search.run(replace(stream, updates=stream.updates[:-1])):
            planted = tuple(Planted(u, v, colour) for (u, v), colour in before.colours.items())
            if search.attempt(replace(stream, planted=planted, updates=stream.updates[-1:])):
                return True
    return False


class _Luck:
    """The trials of one random pass.

    Attributes:
        idle: How many there have been since the case last got smaller.
        home: The latest failing case that is as small as the search's own.
    """

    def __init__(self, search: Search) -> None:
        self.search, self.home = search, search.case
        self.rng = random.Random(repr(search.case.updates))
        self.trials = self.idle = 0.0

    @property
    def lasts(self) -> bool:
        """Whether it is worth going on."""
        lines = size(self.search.case)
        return lines > 1 and self.idle < min(_PATIENCE * lines, _MOST_PATIENCE)

    def count(self, trials: float) -> None:
        """Note some trials, or a part of one."""
        self.search.wait()
        self.trials += trials
        self.idle += trials

    def trial(self, candidate: Case) -> Case | None:
        """Return a candidate up to its failure, if it fails. A smaller one becomes the search's."""
        search, spent = self.search, self.search.spent
        found = search.failing(candidate, quick=True)
        effort = search.spent - spent
        self.count(max(1, effort / _EFFORT_OF_A_TRIAL) if effort else _UNRUN)
        if not found:
            return None
        case = found[0]
        if size(case) < size(search.case):
            if not search.attempt(case):
                return None
            self.idle = 0
        if size(case) == size(search.case):
            self.home = case
        return case

    def try_fresh(self, least: float, most: float) -> Case | None:
        """Try a new case, whose size is as likely to be in one octave as in another."""
        most = min(most, _LARGEST_FRESH)
        length = round(least * (most / least) ** self.rng.random())
        return self.trial(fresh_case(self.rng, self.search.subject, self.home, length))


def _walk(luck: _Luck, here: Case) -> None:
    """Take each random edit that keeps the case failing, until none has cut it for a while."""
    rng, lowest, since = luck.rng, size(here), luck.trials
    edits, shares = list(SIDESTEPS), list(SIDESTEPS.values())
    tried: Counter[object] = Counter()
    edges, degrees = set(edges_of(here)), degrees_of(here)
    while luck.lasts and luck.trials - since < _WALK * lowest:
        (edit,) = rng.choices(edits, shares)
        if edit is add_an_edge and size(here) - lowest >= _CLIMB + int(_SHARE_CLIMBED * lowest):
            continue
        moved = edit(rng, here)
        # A change of edges that was tried will mostly go the same way, until their ends change.
        change = tuple(
            (u, v, degrees[u], degrees[v]) for u, v in sorted(edges ^ {*edges_of(moved)})
        )
        if moved == here or (change and rng.random() * (1 + tried[change]) > 1):
            luck.count(_UNRUN)
            continue
        tried[change] += 1
        if found := luck.trial(with_room(moved)):
            here, edges, degrees = found, set(edges_of(found)), degrees_of(found)
            if size(here) < lowest:
                lowest, since = size(here), luck.trials
