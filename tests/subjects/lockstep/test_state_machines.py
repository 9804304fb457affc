"""A Hypothesis state machine for each layer, in lockstep under the oracle."""

import random
from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from edgecolour.harness.generators.case_builder import CaseBuilder, CaseOver
from edgecolour.harness.generators.colourer.long_chains import plant_colouring, press
from edgecolour.harness.generators.splitters.surplus import climb, plant_split
from edgecolour.model import LAYERS, PLANTABLE
from edgecolour.subjects.lockstep.pair import Pair

#: The vertices, the degree and the constants of each machine, and what it must reach.
#: A machine that never fires these probes has tested only the easy part of its layer.
SHAPES = {
    "colourer": (150, 4, {"ell": 4, "a": 2, "steps": 3}, ("fan1.repeat", "chain.steps.2")),
    "two-splitter": (12, 8, {"eta": 1}, ("two_splitter.recolour.after_insert",)),
    "splitter": (
        12,
        9,
        {"t": 3, "eta": 3, "round_robin": 2},
        ("splitter.recolour", "splitter.stale_estimate"),
    ),
    "hierarchy": (
        12,
        10,
        {"t": 2, "t2": 2, "eta": 2, "threshold": 6, "slack": "1/2"},
        ("hierarchy.depth.2", "hierarchy.cascade"),
    ),
    "full": (9, 8, {"mu": "1/2"}, ("scheduler.evict", "scheduler.readmit", "scheduler.switch")),
}

vertices = st.integers(0, 11)
seeds = st.integers(0, 10**6)


def machine_for(layer, fired):
    n, degree, constants, _ = SHAPES[layer]

    class Machine(RuleBasedStateMachine):
        stream = None

        @initialize(seed=seeds)
        def begin(self, seed):
            rng, chosen = random.Random(seed), {"profile": "scaled"}
            builder = CaseBuilder(rng, Pair(), layer, chosen, effort=10**9, watch=lambda step: None)
            drawn = builder.settings(n, degree, **constants)
            planted = []
            if layer == "colourer":
                planted = plant_colouring(rng, drawn)
            elif layer in PLANTABLE:
                planted = plant_split(rng, drawn, hubs=4)
            self.stream = builder.start(drawn, planted, degree)

        @rule(u=vertices, others=st.lists(vertices, min_size=1, max_size=6))
        def insert_at(self, u, others):
            with suppress(CaseOver):
                for v in others:
                    self.stream.insert(u, v)

        @rule(u=vertices, pick=st.integers(0, 8))
        def delete_at(self, u, pick):
            if neighbours := sorted(self.stream.graph.neighbours[u]):
                with suppress(CaseOver):
                    self.stream.delete(u, neighbours[pick % len(neighbours)])

        @rule(seed=seeds)
        def let_the_adversary_play(self, seed):
            self.stream.rng.seed(seed)
            with suppress(CaseOver):
                if layer == "colourer":
                    press(self.stream, lambda fan, path: path, rounds=20)
                else:
                    climb(self.stream, hubs=5, rounds=12)

        @invariant()
        def every_check_passes(self):
            assert self.stream.session.failure is None

        def teardown(self):
            if self.stream:
                result = self.stream.session.finish()
                fired.update(result.probes)
                assert result.failure is None

    return Machine


@pytest.mark.parametrize("layer", LAYERS)
def test_lockstep_holds(layer):
    fired = Counter()
    quick = settings(
        max_examples=16,
        stateful_step_count=25,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(machine_for(layer, fired), settings=quick)
    assert [probe for probe in SHAPES[layer][3] if not fired[probe]] == []
