"""Breadth-first search over every reachable state within a small bound."""

import hashlib
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, permutations
from typing import Any, NamedTuple

from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.reach import reach_of
from edgecolour.harness.subject import Failure, Result, Subject
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker import Line, Worker, WorkerLost
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.model import Case, InputError, Settings, Update

Stream = tuple[Update, ...]

#: Waits for a job to end, or raises.
Wait = Callable[[Future[Any]], object]

#: Constants so small that each layer has work to do on four or five vertices.
_TINY = {
    "ell": 2,
    "a": 2,
    "steps": 2,
    "t": 2,
    "t2": 2,
    "eta": 2,
    "round_robin": 1,
    "budget": 20,
    "threshold": 3,
    "slack": "1/2",
    "mu": "1/2",
}
_OWN: dict[str, dict[str, Any]] = {"two-splitter": {"eta": 1}, "full": {"threshold": "paper"}}

#: The bounds tried in turn, as (n, Δmax).
_LADDER = ((2, 1), (3, 2), (4, 2), (4, 3), (5, 2), (5, 3), (5, 4), (6, 3))
_MOST_VERTICES = 12

_STATES_PER_JOB = 4
_JOBS_PER_ROUND = 16


class _Arrival(NamedTuple):
    stream: Stream
    result: Result
    state: bytes | None


@dataclass
class Bound:
    """The search within one choice of settings.

    Attributes:
        depth: Every stream of up to this many updates has been covered.
        failing: A shortest failing case, once there is one.
    """

    settings: Settings
    depth: int = 0
    transitions: int = 0
    failing: tuple[Case, Failure] | None = None
    seen: set[bytes] = field(default_factory=set)
    waiting: deque[Stream] = field(default_factory=lambda: deque([()]))

    @property
    def complete(self) -> bool:
        """Whether every update has been tried in every reachable state, and passed."""
        return not self.waiting and not self.failing

    def advance(
        self, subject: Subject, pool: WorkerPool, totals: Totals, wait: Wait = Future.result
    ) -> None:
        """Try every update in the next few states."""
        # They wait until their results are in, so that an interrupted search is not complete.
        streams = list(islice(self.waiting, _STATES_PER_JOB * _JOBS_PER_ROUND))
        count = len(streams)
        jobs = [
            pool.submit(
                partial(_expand, subject, self.settings, streams[at : at + _STATES_PER_JOB])
            )
            for at in range(0, count, _STATES_PER_JOB)
        ]
        for job in jobs:
            wait(job)
            for stream, result, state in job.result():
                self.transitions += bool(stream)
                case = Case(self.settings, (), stream)
                totals.add(result, reach_of(case), case)
                if result.failure:
                    self.failing = Case(self.settings, (), stream), result.failure
                    self.depth = max(0, len(stream) - 1)
                    return
                if state is not None and state not in self.seen:
                    self.seen.add(state)
                    if stream:
                        self.waiting.append(stream)
        for _ in streams:
            self.waiting.popleft()
        self.depth = len(self.waiting[0]) if self.waiting else len(streams[-1]) + 1


def ladder(layer: str, chosen: Mapping[str, Any]) -> list[Settings]:
    """Return the bounds for a layer, the smallest first, with the user's settings applied."""
    if chosen.get("n", 0) > _MOST_VERTICES:
        raise InputError(f"--exhaustive needs n at most {_MOST_VERTICES}, not {chosen['n']}")
    bounds = []
    for n, degree in _LADDER:
        values = {"profile": "scaled", "n": n, "max_degree": degree, **chosen, "layer": layer}
        if values["profile"] == "scaled":
            values = _TINY | _OWN.get(layer, {}) | values
        if layer == "full":
            del values["max_degree"]
        elif "max_degree" not in chosen:
            values["max_degree"] = max(1, min(degree, values["n"] - 1))
        bounds.append(Settings.of(**values))
    return list(dict.fromkeys(bounds))


def explore(
    subject: Subject,
    ladders: Sequence[Sequence[Settings]],
    pool: WorkerPool,
    totals: Totals,
    wait: Wait = Future.result,
) -> Iterator[list[Bound]]:
    """Climb each ladder until it fails or ends. Yield the bounds begun, after each round."""
    begun = [[Bound(rungs[0])] for rungs in ladders]
    while True:
        for rungs, bounds in zip(ladders, begun, strict=True):
            if bounds[-1].complete and len(bounds) < len(rungs):
                bounds.append(Bound(rungs[len(bounds)]))
        unfinished = [each for each in begun if each[-1].waiting and not each[-1].failing]
        if not unfinished:
            return
        behind = min(unfinished, key=lambda each: sum(bound.transitions for bound in each))
        behind[-1].advance(subject, pool, totals, wait)
        yield [bound for bounds in begun for bound in bounds]


def _successors(settings: Settings, stream: Stream, subject: Subject) -> list[Stream]:
    graph = LegalGraph(settings, family=subject.family)
    for update in stream:
        graph.apply(update)
    updates = (
        Update(v not in graph.neighbours[u], u, v) for u, v in permutations(range(settings.n), 2)
    )
    longer = [
        (*stream, update)
        for update in updates
        if (update.insert or subject.deletions) and graph.allows(update)
    ]
    # The start state has to be checked and recorded too.
    return longer if stream else [(), *longer]


def _expand(
    subject: Subject, settings: Settings, streams: list[Stream], worker: Worker
) -> list[_Arrival]:
    longer = [each for stream in streams for each in _successors(settings, stream, subject)]
    visit = partial(_visit, subject, settings, longer)

    def one_by_one(loss: WorkerLost) -> list[_Arrival]:
        for stream in longer:
            if (result := run_isolated(worker, subject, Case(settings, (), stream))).failure:
                return [_Arrival(stream, result, None)]
        return worker.call(visit)

    return worker.call(visit, if_lost=one_by_one)


def _visit(
    subject: Subject, settings: Settings, streams: list[Stream], line: Line
) -> list[_Arrival]:
    """Replay each stream from the start, so that no engine has to be copied."""
    arrivals = []
    for stream in streams:
        line.beat()
        # Any case but the first of a campaign may go without the slow checks.
        session = subject.for_case(1).start(settings, ())
        session.foresee(stream)
        for update in stream:
            if not session.over:
                session.apply(update)
        state = None if session.over else repr(session.state()).encode()
        result = session.finish()
        result.colours = {}
        digest = state and hashlib.blake2b(state, digest_size=16).digest()
        arrivals.append(_Arrival(stream, result, digest))
    return arrivals
