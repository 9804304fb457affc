"""The checks at the end of a case see faults that leave the colours of its updates right."""

from types import SimpleNamespace

from edgecolour import fast
from edgecolour.model import Planted, Settings
from edgecolour.subjects.lockstep.path_ends import check_path_ends
from edgecolour.subjects.lockstep.start_states import check_refusals

PATH = {(vertex, vertex + 1): 1 + vertex % 2 for vertex in range(20)}
SETTINGS = Settings.of("colourer", "scaled", n=22, max_degree=2, ell=3)


def test_trees_that_give_the_wrong_end_are_blamed():
    engine = fast.build(SETTINGS, [Planted(*pair, colour) for pair, colour in PATH.items()])
    assert engine.far_ends([(0, 1, 2), (20, 2, 1)]) == [20, 0]
    assert check_path_ends(engine, PATH) is None
    stuck = SimpleNamespace(far_ends=lambda starts: [start[0] for start in starts])
    assert check_path_ends(stuck, PATH).rule == "path_ends"


def test_a_side_that_takes_any_start_state_is_blamed():
    cycle = PATH | {(20, 21): 1, (0, 21): 2}
    assert check_refusals(fast, SETTINGS, cycle) is None
    trusting = SimpleNamespace(build=lambda settings, planted: None)
    found = check_refusals(trusting, SETTINGS, cycle)
    assert (found.check, found.rule) == ("properness", "start")
