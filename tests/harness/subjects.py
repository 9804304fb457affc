"""Subjects with a planted fault whose smallest trigger is known."""

import os
import signal
import time
from dataclasses import dataclass
from pathlib import Path

from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.subject import Blame, Failure, Result, Subject
from edgecolour.model import LAYERS, Case, Settings, Update, Violation


def closes_triangle(graph, update):
    shared = graph.neighbours[update.u].keys() & graph.neighbours[update.v].keys()
    return update.insert and bool(shared)


def makes_degree_four(graph, update):
    return update.insert and graph.degree(update.u) == 4


def deletes_inside_a_path(graph, update):
    return not update.insert and graph.degree(update.u) > 0 and graph.degree(update.v) > 0


def never(graph, update):
    return False


def hoard(megabytes, line):
    held = b"x" * (megabytes << 20)
    time.sleep(30)
    return len(held)


@dataclass(frozen=True)
class Faulty(Subject):
    """Does ``effect`` after an update that ``trigger`` accepts; only once if given a ``fuse``."""

    trigger: object = closes_triangle
    effect: str = "fail"
    fuse: str | None = None
    planting: bool = False
    dies_if_read: bool = False

    layers = LAYERS

    @property
    def probes(self):
        return {}

    def start(self, settings, planted):
        return FaultySession(self, LegalGraph(settings, planted))


class FaultySession:
    def __init__(self, subject, graph):
        self.subject, self.graph = subject, graph
        self.effort, self.failure = 0, None

    @property
    def over(self):
        return self.failure is not None

    @property
    def colours(self):
        if self.subject.dies_if_read:
            os._exit(3)
        return dict.fromkeys(self.graph.edges, 1)

    split = colours

    def foresee(self, updates):
        pass

    def apply(self, update):
        assert self.graph.apply(update), f"the harness issued an illegal update: {update}"
        self.effort += 1
        if not self.subject.trigger(self.graph, update):
            return
        if self.subject.fuse:
            try:
                Path(self.subject.fuse).touch(exist_ok=False)
            except FileExistsError:
                return
        if self.subject.effect == "die":
            os.kill(os.getpid(), signal.SIGKILL)
        while self.subject.effect == "spin":
            time.process_time()
        violation = Violation("properness", "planted", "The planted fault at <0>.")
        self.failure = Failure(self.effort, (Blame("fast", violation),))

    def state(self):
        return tuple(sorted(self.graph.edges))

    def finish(self):
        return Result(self.effort, self.effort, failure=self.failure, colours=self.colours)


def case_of(text, layer="colourer", **settings):
    """Return a case from updates such as ``"+0 1, -0 1"``."""
    words = [each.strip() for each in text.split(",")]
    updates = tuple(Update(each[0] == "+", *map(int, each[1:].split())) for each in words)
    values = {"n": 10, "max_degree": 5} | settings
    return Case(Settings.of(layer, "scaled", **values), (), updates)
