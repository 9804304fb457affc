"""The ledger's experiments fail on plausible wrong code, and on slightly stronger claims."""

from collections import deque
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest

from edgecolour.ledger.instances import growth, hierarchies
from edgecolour.ledger.statement import Effort
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.ledger.trials import judge
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.scheduler import Scheduler
from edgecolour.reference.sets import Fuser
from edgecolour.reference.skeleton import Skeleton
from edgecolour.reference.splitter import Splitter
from edgecolour.subjects.mutants.loader import load_pair

pytestmark = pytest.mark.xdist_group("ledger")


def experiment_at(place):
    """Return the experiment named by its statement, its claim and its number."""
    source, name, number = place.split()
    (claim,) = (each for each in STATEMENTS[source].claims if each.name == name)
    return claim.experiments[int(number) - 1]


def fails(experiment, effort):
    return any(each.result == "failed" for each in judge(experiment, effort))


def recolour_needlessly(real):
    """Make m/25 more calls of ReColour at each insertion, and report them as any other."""

    def process(self, queue, update):
        writes = real(self, queue, update)
        for ends in list(islice(self.tables, len(self.tables) // 25 * (update == "insert"))):
            self.recorder.spend("recolourings")
            self.former.setdefault(ends, self.colour_of(*ends))
            writes.append((ends, self.recolour(*ends, deque())))
        return writes

    return process


def recolour_in_secret(real):
    """Make as many, leave each colour as it is, and report none."""

    def insert(self, u, v):
        operation = real(self, u, v)
        self.extract_min_colour = self.colour_of
        for ends in list(islice(self.tables, len(self.tables) // 25)):
            self.recolour(*ends, deque())
        del self.extract_min_colour
        return operation

    return insert


def with_constants(**changes):
    """Run a method under other constants than those that the structure was given."""

    def wrap(real):
        def run(self, *given):
            right = self.constants
            self.constants = right._replace(**changes)
            # Observers are told afterwards, so that they see the constants that were given.
            recorder, told = self.recorder, []
            events = [name for name in vars(Recorder) if name.startswith(("before_", "after_"))]
            handlers = {name: getattr(recorder, name) for name in events}
            for name in events:
                setattr(recorder, name, lambda *facts, name=name: told.append((name, facts)))
            result = real(self, *given)
            self.constants = right
            vars(recorder).update(handlers)
            for name, facts in told:
                getattr(recorder, name)(*facts)
            return result

        return run

    return wrap


def keep_the_cursor(real):
    def round_robin(self, u, v):
        real(self, u, v)
        for ring in (ring for w in (u, v) for ring in self.rings[w].values()):
            ring.rotate(self.constants.round_robin)

    return round_robin


def admit_up_to_the_bound(real):
    def start(self, *given):
        real(self, *given)
        self.admissions = tuple(copy.bounds[0] for copy in self.copies)

    return start


def marking(change):
    def wrap(real):
        def mark(self, *given):
            marks, frontiers = real(self, *given)
            change(self, marks, frontiers)
            return marks, frontiers

        return mark

    return wrap


@marking
def mark_everything(sets, marks, _):
    for entrance in sets.skeleton.entrances(sets.colouring.vertices()):
        sets.recorder.spend("marks_given")
        marks.setdefault(entrance, sets.constants.steps)


@marking
def mark_a_level_early(_, marks, __):
    marks.update({at: max(1, mark - 1) for at, mark in marks.items()})


@marking
def take_a_third_hop(sets, _, frontiers):
    frontiers[0].update(*map(sets.colouring.neighbours, list(frontiers[0])))


def rebuild_every_level(real):
    return lambda self, marks: real(self, dict.fromkeys(marks, 1))


def build_afresh(real):
    def colour(self, *given):
        Skeleton(self.colouring, self.step_length, self.recorder)
        return real(self, *given)

    return colour


def try_every_point(real):
    def fuse(self, level, centre, path, look_up):
        longer = max(self.constants.step_length, path.length - 1)
        return with_constants(step_length=longer)(real)(self, level, centre, path, look_up)

    return fuse


def read_the_whole_graph(real):
    def check(self, *given):
        self.colouring.vertices()
        return real(self, *given)

    return check


def parameters(**changes):
    """Go wrong at one size. A deep hierarchy at n = 2^10000 takes long to work out."""
    return lambda real: lambda n, *given: real(n, *given, **(changes if n == 2**1000 else {}))


SPLITTER_COSTS = (
    *(f"lma:tsplitterRecourse recourse {number}" for number in (1, 3)),
    *(f"lma:insdel time {number}" for number in (1, 2)),
    *(f"lma:hierarchyRecourse recourse {number}" for number in (1, 2)),
    *(f"lma:hierarchyTime time {number}" for number in (1, 2)),
)

#: What is patched and how, and each experiment that must then fail.
WRONG = {
    "needless-recolourings": (Splitter, "_process", recolour_needlessly, SPLITTER_COSTS),
    "secret-recolourings": (
        Splitter,
        "insert",
        recolour_in_secret,
        [*SPLITTER_COSTS[::2], "thm:FullColour time 2"],
    ),
    "refresh-every-edge": (
        Splitter,
        "round_robin",
        with_constants(round_robin=10**6),
        ["lma:primitiveUpdateTimes round-robin 1"],
    ),
    "refresh-one-edge": (
        Splitter,
        "round_robin",
        with_constants(round_robin=1),
        ["lma:rrbounds errors 1", "lma:rrbounds errors 2"],
    ),
    "keep-the-cursor": (
        Splitter,
        "round_robin",
        keep_the_cursor,
        ["lma:rrbounds errors 1", "lma:rrbounds errors 2"],
    ),
    "no-hysteresis": (Scheduler, "__init__", admit_up_to_the_bound, ["thm:FullColour time 1"]),
    "one-step-vizing": (
        Colourer,
        "_augmenting_chain",
        with_constants(step_length=10**6),
        ["thm:colAlg time 2"],
    ),
    "mark-everything": (
        MarkedSets,
        "_mark",
        mark_everything,
        ["lma:markedCount count 1", "lma:markingTime time 1"],
    ),
    "mark-a-level-early": (MarkedSets, "_mark", mark_a_level_early, ["lma:markedCount count 1"]),
    "third-hop": (MarkedSets, "_mark", take_a_third_hop, ["lma:RCount count 1"]),
    "rebuild-every-level": (
        MarkedSets,
        "_recompute",
        rebuild_every_level,
        ["thm:colourStructures time 2"],
    ),
    "skeleton-afresh": (Skeleton, "bcs_colour", build_afresh, ["lma:skeletonCorrect time 1"]),
    "every-point": (Fuser, "fuse", try_every_point, ["lma:finalUpdTime time 1"]),
    "whole-graph-check": (
        Fuser,
        "blocking_level",
        read_the_whole_graph,
        ["lma:checkExtension time 1", "lma:checkblock time 1"],
    ),
    "always-narrow": (
        Fuser,
        "blocking_level",
        with_constants(wide=False),
        ["lma:checkExtension correct 1", "lma:fuse spread 2"],
    ),
    "always-wide": (
        Fuser,
        "blocking_level",
        with_constants(wide=True),
        ["lma:checkExtension correct 1"],
    ),
    "only-t2": (
        hierarchies,
        "initialize_parameters",
        parameters(t1=2**1000),
        ["lma:hbound depth 1"],
    ),
    "all-the-slack-at-once": (
        hierarchies,
        "initialize_parameters",
        parameters(slack=Fraction(1, 1600)),
        ["lma:guaranteesHierarchy degree 1"],
    ),
}


@pytest.mark.parametrize("name", WRONG)
def test_wrong_code_fails(name, monkeypatch):
    owner, attribute, wrap, places = WRONG[name]
    monkeypatch.setattr(owner, attribute, wrap(getattr(owner, attribute)))
    # Instances are kept by their seed, so those of wrong code need one of their own.
    effort = Effort(seed=name)
    assert [place for place in places if not fails(experiment_at(place), effort)] == []


@pytest.mark.parametrize(
    ("mutant", "place"),
    [
        ("slow-walk-whole-path", "thm:colAlg time 1"),
        ("slow-never-rebalance", "lma:skeletonCorrect time 2"),
        ("slow-mark-everything", "lma:markingTime time 2"),
        ("slow-rebuild-every-set", "thm:colourStructures time 1"),
        ("slow-scan-for-worst", "lma:primitiveUpdateTimes trees 1"),
        ("slow-scan-for-worst", "lma:insdel time 3"),
        ("slow-leaves-without-trees", "thm:FullColour time 3"),
        ("slow-copy-on-switch", "thm:FullColour time 3"),
        ("slow-scan-at-every-crossing", "thm:FullColour time 3"),
    ],
)
def test_a_slow_mutant_of_fast_fails(mutant, place, monkeypatch):
    monkeypatch.setattr(growth, "fast", load_pair(mutant, False)[1])
    assert fails(experiment_at(place), Effort(seed=mutant))


#: An experiment, the start of one of its bounds, and a factor on the limit that makes it false.
STRONGER = [
    ("thm:FullColour palette 1", "largest colour", "4/5"),
    ("thm:colAlg palette 1", "largest colour", "9/10"),
    ("thm:invGaran degree 1", "largest surplus", "4/5"),
    ("lma:bigN surplus 1", "s_κ(u)", "11/10"),
    ("lma:largeSurplus leads 1", "lead in Xᵢ", "7/5"),
    ("lma:rrbounds errors 2", "drift", "9/10"),
    ("lma:goodflip gain 1", "δ ≥ η/2", "7/5"),
    ("lma:tsplitterRecourse recourse 2", "fall in Φ ≥ δ", "11/10"),
    ("lma:invHolds kept 1", "the same", "3/4"),
    ("lma:est power 1", "(1+μ)", "1/2"),
    ("lma:guaranteesHierarchy leaves 1", "leaves", "9/10"),
    ("lma:RCount count 1", "altered paths", "2/3"),
    ("lma:markedCount count 1", "back along Y₁", "4/5"),
    ("lma:markingTime time 1", "marks ≤", "4/5"),
    ("lma:hereditary points 1", "heavy points", "11/10"),
    ("lma:fuse spread 2", "processes", "9/10"),
]


@pytest.mark.parametrize(("place", "start", "factor"), STRONGER)
def test_a_slightly_stronger_bound_fails(place, start, factor):
    right = experiment_at(place)

    def stronger(instance):
        chosen = (each for each in right.bounds(instance) if each.what.startswith(start))
        return [each._replace(limit=each.limit * Fraction(factor)) for each in chosen]

    assert fails(replace(right, bounds=stronger, conclusion=None), Effort())
