"""The sculpting generators reach deep faults whatever the code's tie-breaks."""

import random
import runpy
from contextlib import suppress
from pathlib import Path

import pytest

from edgecolour.harness.generators import GENERATORS
from edgecolour.harness.generators.case_builder import CaseBuilder, CaseOver
from edgecolour.harness.subject import Subject
from edgecolour.oracle import check_colouring

CLASSES = runpy.run_path(str(Path(__file__).with_name("styles.py")))
STYLES = [style.__name__ for style in CLASSES["STYLES"]]


class Direct(Subject):
    """A subject and its session in this process, which is several times faster."""

    over = False
    effort = 0

    def __init__(self, build):
        self.build = build

    def start(self, settings, planted):
        self.instance = self.build(settings.n, settings.max_degree)
        self.colours = self.instance.colours
        return self

    def apply(self, update):
        self.effort += 2
        try:
            (self.instance.insert if update.insert else self.instance.delete)(*update[1:])
        except (KeyError, StopIteration):
            self.over = True


def fails(name, generator, seed, **chosen):
    subject = Direct(CLASSES[name])
    builder = CaseBuilder(random.Random(seed), subject, "colourer", chosen, 1000, lambda step: None)
    with suppress(CaseOver):
        GENERATORS[generator].play(builder)
    return subject.over or bool(check_colouring(builder.stream.graph.edges, subject.colours))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(("fault", "trap"), [("LongPath", "path-trap"), ("LongFan", "fan-trap")])
def test_a_trap_finds_the_fault_and_passes_the_correct_code(style, fault, trap):
    seed = next((seed for seed in range(40) if fails(style + fault, trap, seed)), None)
    assert seed is not None
    assert not fails(style, trap, seed)


@pytest.mark.parametrize("generator", ["path-trap", "fan-trap", "snake"])
@pytest.mark.parametrize(
    "chosen", [{"n": 1}, {"n": 7}, {"max_degree": 1}, {"max_degree": 2}, {"max_degree": 40}]
)
def test_a_trap_copes_with_settings_that_leave_it_no_room(generator, chosen):
    assert not any(fails("Vizing", generator, seed, **chosen) for seed in range(4))
