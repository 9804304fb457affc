"""Choose the next cases from what the earlier ones reached.

Results are taken in order, and case k is planned once a number of them that depends only
on k is in. So the campaign is the same on any number of workers, and after a restart.
Only under a time limit, once there are large cases, does the clock play a part.

A feature is a layer, a probe and about how often it fired. A case that is first to show one is
kept, and later cases vary it. Each generator's share follows how rare its recent features were,
between half and three and a half times its starting weight.
"""

import math
import random
from collections import Counter, deque
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from edgecolour.formats import format_case, parse_case
from edgecolour.harness.campaign.growth import (
    FIRST_LARGE,
    Growth,
    GrowthState,
    most_size,
    size_in_turn,
)
from edgecolour.harness.campaign.one_case import CORPUS, VARIATION, CaseRun, Plan, Recipe
from edgecolour.harness.generators import GENERATORS, HIGH_RECOURSE, LARGE
from edgecolour.harness.generators.growing import STRETCHES, high_recourse
from edgecolour.harness.generators.whole_graphs.order import turn_of
from edgecolour.model import InputError

_LAYER_SHARES = {"colourer": 3, "two-splitter": 1, "splitter": 2, "hierarchy": 2, "full": 2}

#: The share of a layer's cases that vary a kept case, before any source has paid.
_VARIATION_SHARE = 0.2

#: Cases planned ahead: few at first, so that a short campaign adapts, and later enough to
#: keep a cluster busy.
_LEAST_AHEAD, _MOST_AHEAD = 24, 1024

#: The number of the first case of the large tier, and how many cases lie between two.
_FIRST_OF_TIER, _BETWEEN_LARGE = 10_000, 6000

#: Static code gets a variation in one case of so many, once a case has run a new branch.
_GRAPHS_PER_VARIATION = 5

#: No larger case is kept for variation, since each would cost as much again.
_LARGEST_KEPT = 5000

#: The weight of the latest case in a source's running pay.
_FORGETTING = 0.1


@cache
def corpus_texts() -> dict[str, str]:
    """Return the text of each saved case, by its path within the corpus."""
    return {
        f"{folder.name}/{file.name}": file.read_text(encoding="utf-8")
        for folder in sorted(files("edgecolour.corpus").iterdir(), key=lambda each: each.name)
        if folder.is_dir()
        for file in sorted(folder.iterdir(), key=lambda each: each.name)
        if file.name.endswith(".case")
    }


@dataclass
class Memory:
    """What a planner has learnt. Only so many features exist, so it stops growing.

    Attributes:
        taken: How many results are in.
        ahead: The plans whose results are not.
        features: How many cases showed each feature: a layer, a probe, and about how often.
        pay: For each layer and source, a running mean of how rare its features were.
        kept: The text of each case that was first to show a feature, by its file name.
        varied: How many variations static code has been planned.
        growth: How far the large cases have come.
    """

    taken: int = 0
    ahead: deque[Plan] = field(default_factory=deque)
    features: Counter[str] = field(default_factory=Counter)
    pay: dict[str, float] = field(default_factory=dict)
    kept: dict[str, str] = field(default_factory=dict)
    varied: int = 0
    growth: GrowthState = field(default_factory=GrowthState)


class Planner:
    """Plans cases, and learns from their results. ``seconds`` is the campaign's time limit."""

    def __init__(self, recipe: Recipe, memory: Memory, seconds: float | None = None) -> None:
        self.recipe, self.memory = recipe, memory
        #: A whole graph is far quicker than a stream, so it looks ahead this many times as fast.
        self.pace = 4 if recipe.subject.whole_graphs else 1
        self._growth = Growth(recipe, memory.growth, seconds)
        self._generators = {
            layer: weights for layer in recipe.layers if (weights := self._weights(layer))
        }
        if not self._generators:
            raise InputError(
                f"no chosen generator suits the {' or '.join(recipe.layers)} layer of this target"
            )
        plain = recipe.subject.runs_library and not recipe.chosen and not recipe.generators
        self._large = [each for each in recipe.layers if plain and each in GENERATORS[LARGE].layers]
        self._climbs = recipe.subject.recourse_limit(1) is not None
        self._corpus = []
        # A saved case has its own settings, so it cannot honour chosen ones.
        if recipe.corpus and not (
            recipe.chosen or recipe.generators or recipe.subject.whole_graphs
        ):
            for name, text in corpus_texts().items():
                case = parse_case(text, name)
                if case.settings.layer in recipe.layers and (
                    recipe.subject.planting or not case.planted
                ):
                    self._corpus.append((case.settings.layer, name))
            self._corpus.sort(key=lambda each: not each[1].startswith("probes/"))
        # A later release may have dropped a generator or a saved case that was planned.
        if not all(plan.source in GENERATORS or self.parent_text(plan) for plan in memory.ahead):
            memory.ahead.clear()
        self._plan_ahead()

    def parent_text(self, plan: Plan) -> str:
        """Return the case that a plan replays or varies."""
        return (corpus_texts() if plan.source == CORPUS else self.memory.kept).get(plan.parent, "")

    def take(self, ran: CaseRun) -> bool:
        """Learn from the first plan ahead. Return whether it reached something new."""
        memory = self.memory
        plan = memory.ahead.popleft()
        memory.taken += 1
        features = [
            f"{plan.layer} {probe} {min(3, (count.bit_length() + 1) // 3)}"
            for probe, count in sorted(ran.result.probes.items())
        ]
        if self._climbs and ran.result.recourse:
            # Each step up is new, so the case is kept, and varied in search of the next.
            features.append(
                f"{plan.layer} recourse {int(4 * math.log2(1 + ran.result.recourse.largest))}"
            )
        # Which known branches a result repeats depends on the worker, so only new ones count.
        branches = sorted(
            {f"branch {each}" for each in ran.result.branches} - memory.features.keys()
        )
        new = bool(branches) or any(feature not in memory.features for feature in features)
        memory.features.update(features := features + branches)
        rarity = sum(1 / memory.features[feature] for feature in features)
        arm = f"{plan.layer} {plan.source}"
        memory.pay[arm] = (1 - _FORGETTING) * memory.pay.get(arm, rarity) + _FORGETTING * rarity
        self._growth.take(plan, ran, bool(branches))
        worth = branches if self.recipe.subject.whole_graphs else new
        small = len(ran.case.planted) + len(ran.case.updates) <= _LARGEST_KEPT or not plan.size
        if worth and small and not ran.result.failure and not self.recipe.generators:
            memory.kept[f"{plan.layer}.{plan.number}.case"] = format_case(ran.case)
        self._plan_ahead()
        return new

    def plan_further(self) -> None:
        """Plan half as many cases again, without waiting for results."""
        self._plan_ahead(len(self.memory.ahead) * 3 // 2)

    def _plan_ahead(self, least: int = 0) -> None:
        memory = self.memory
        usual = _LEAST_AHEAD + memory.taken * self.pace // 16
        while len(memory.ahead) < min(_MOST_AHEAD, max(least, usual)):
            memory.ahead.append(self._plan(memory.taken + len(memory.ahead)))

    def _plan(self, number: int) -> Plan:
        memory = self.memory
        if large := self._growth.plan(number):
            return large
        rng = random.Random(f"{self.recipe.seed}/{number}/plan")
        ordinary = number - memory.growth.planned
        if self.recipe.subject.whole_graphs and not self.recipe.generators:
            if memory.kept and number >= FIRST_LARGE and ordinary % _GRAPHS_PER_VARIATION == 0:
                memory.varied += 1
                return Plan(number, VARIATION, self.recipe.layers[0], rng.choice(list(memory.kept)))
            source, turn = turn_of(ordinary - memory.varied)
            return Plan(number, source, self.recipe.layers[0], turn=turn)
        # Saved cases are small and quick, so three in four are replays until they run out.
        place = ordinary - ordinary // 4 - 1
        if ordinary % 4 and place < len(self._corpus):
            return Plan(number, CORPUS, *self._corpus[place])
        layers = list(self._generators)
        layer = rng.choices(layers, [_LAYER_SHARES[each] for each in layers])[0]
        if (
            self._large
            and ordinary >= _FIRST_OF_TIER
            and not (ordinary - _FIRST_OF_TIER) % _BETWEEN_LARGE
        ):
            return Plan(number, LARGE, rng.choice(self._large))
        weights = dict(self._generators[layer])
        parents = [name for name in self.memory.kept if name.startswith(f"{layer}.")]
        if parents:
            weights[VARIATION] = sum(weights.values()) * _VARIATION_SHARE / (1 - _VARIATION_SHARE)
        pays = {source: self.memory.pay.get(f"{layer} {source}") for source in weights}
        known = [pay for pay in pays.values() if pay is not None]
        if sum(known):
            for source, pay in pays.items():
                # No source starves: a bug may lie where no probe does.
                relative = 1 if pay is None else pay * len(known) / sum(known)
                weights[source] *= 0.5 + min(3, relative)
        source = rng.choices(list(weights), list(weights.values()))[0]
        if stretch := STRETCHES.get(source):
            # It was named, so it has no lane.
            size, turn = size_in_turn(rng, stretch, number, most_size(self.recipe, stretch))
            return Plan(number, source, layer, "", turn, size)
        parent = rng.choice(parents) if source == VARIATION else ""
        return Plan(number, source, layer, parent, number)

    def _weights(self, layer: str) -> dict[str, float]:
        subject, named = self.recipe.subject, self.recipe.generators
        weights, limit = {}, subject.recourse_limit(high_recourse.DEGREE)
        for name, generator in GENERATORS.items():
            if layer not in generator.layers or (generator.plants and not subject.planting):
                continue
            if named:
                wanted = name in named
            elif name == HIGH_RECOURSE:
                wanted = limit is not None
            elif generator.forces_colours:
                wanted = subject.deletions and not subject.planting
            elif generator.whole_graphs:
                # Without deletions, a stream is little more than a graph in some order.
                wanted = not subject.deletions
            else:
                wanted = name != LARGE and name not in STRETCHES
            if wanted:
                weights[name] = generator.weight
        if HIGH_RECOURSE in weights:
            weights[HIGH_RECOURSE] *= high_recourse.share(limit or 0)
        return weights
