"""Where jobs run: child processes on this machine, or those of a Dask cluster."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from edgecolour import __version__
from edgecolour.harness.processors import usable_processors
from edgecolour.harness.worker import InlineWorker, Line, Worker
from edgecolour.model import InputError

_Value = TypeVar("_Value")

#: Each thread of an executor drives one child process.
_own = threading.local()

_SECONDS_BETWEEN_TICKS = 0.2
_SECONDS_BETWEEN_QUESTIONS = 1.0
_SECONDS_TO_CLOSE = 3.0

#: The memory that one worker may hold. The largest cases that a campaign makes take half of it.
MOST_MEGABYTES = 4096

#: How long a scheduler may be silent, or without workers, before it is given up.
SECONDS_OF_PATIENCE = 30.0


class PoolLost(Exception):
    """No more jobs can be run. The message is a clause that says why."""


class WorkerPool:
    """Runs picklable functions of a :class:`Worker`."""

    #: Whether a job has a cost of its own, so that quick cases should share one.
    batches = True

    def __init__(self, executor: Executor) -> None:
        self._executor = executor

    def submit(self, job: Callable[[Worker], _Value]) -> Future[_Value]:
        """Start a job."""
        return self._executor.submit(_with_worker, job, __version__)

    def finished(self, job: Future[Any], patient: bool) -> bool:
        """Wait a moment for a job. Only a ``patient`` caller waits on and on for workers."""
        return bool(wait([job], _SECONDS_BETWEEN_TICKS).done)

    def trouble(self) -> str:
        """Return why jobs do not start, if that is known."""
        return ""


class InlinePool(WorkerPool):
    """Runs jobs in this process, each only when it is waited for."""

    batches = False

    def __init__(self, line: Line | None = None) -> None:
        self._worker = InlineWorker(line)
        self._waiting: dict[Future[Any], Callable[[Worker], Any]] = {}

    def submit(self, job: Callable[[Worker], _Value]) -> Future[_Value]:
        future: Future[_Value] = Future()
        self._waiting[future] = job
        return future

    def finished(self, job: Future[Any], patient: bool) -> bool:
        if not job.done():
            job.set_result(self._waiting.pop(job)(self._worker))
        return True


class _Cluster(WorkerPool):
    """Dask waits for ever for a scheduler that is silent, so a thread keeps asking it."""

    def __init__(self, client: Any, address: str) -> None:
        super().__init__(client.get_executor(pure=False))
        self._client, self._name = client, f"the Dask scheduler at {address}"
        self._answered = self._staffed = time.monotonic()
        self._empty = False
        self.closed = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, job: Callable[[Worker], _Value]) -> Future[_Value]:
        self._require_connection()
        return super().submit(job)

    def finished(self, job: Future[Any], patient: bool) -> bool:
        done = super().finished(job, patient)
        if done and not job.cancelled():
            self._answered = self._staffed = time.monotonic()
            return True
        self._require_connection()
        if done:
            raise PoolLost(f"{self._name} was lost, or cancelled a case")
        if time.monotonic() - self._answered > SECONDS_OF_PATIENCE:
            raise PoolLost(f"{self._name} has not answered for {SECONDS_OF_PATIENCE:g} s")
        if self._empty and not patient and time.monotonic() - self._staffed > SECONDS_OF_PATIENCE:
            raise PoolLost(self.trouble())
        return False

    def trouble(self) -> str:
        return f"{self._name} has no workers" if self._empty else ""

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise PoolLost(f"{self._name} was lost")

    def _watch(self) -> None:
        while not self.closed.is_set():
            with suppress(Exception):
                self._empty = not self._client.nthreads(callback_timeout=SECONDS_OF_PATIENCE)
                self._answered = time.monotonic()
                if not self._empty:
                    self._staffed = self._answered
            self.closed.wait(_SECONDS_BETWEEN_QUESTIONS)


def _with_worker(job: Callable[[Worker], _Value], version: str) -> _Value:
    if version != __version__:
        raise InputError(f"a worker has edgecolour {__version__}, and this campaign has {version}")
    if not hasattr(_own, "worker"):
        # On a cluster, the child ends by itself when the Dask worker does.
        _own.worker = Worker(MOST_MEGABYTES)
    return job(_own.worker)


@contextmanager
def local_pool(jobs: int | None) -> Iterator[WorkerPool]:
    """Run jobs in up to ``jobs`` child processes, or in one for each usable processor."""
    workers: list[Worker] = []

    def start_worker() -> None:
        _own.worker = Worker(MOST_MEGABYTES)
        workers.append(_own.worker)

    executor = ThreadPoolExecutor(jobs or usable_processors(), initializer=start_worker)
    try:
        yield WorkerPool(executor)
    finally:
        executor.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.interrupt()
        executor.shutdown()
        for worker in workers:
            worker.close()


@contextmanager
def dask_pool(address: str) -> Iterator[WorkerPool]:
    """Run jobs on the workers of a Dask scheduler, which reassigns those of a lost worker."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: install with pip install ".[dask]"') from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    # Dask would log a traceback for each try to reach a lost scheduler. The verdict says it once.
    for name in ("distributed", "distributed.client", "tornado.application"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    cluster = _Cluster(client, address)
    try:
        yield cluster
    finally:
        cluster.closed.set()
        # The results are safe by now, and a scheduler that is gone cannot say goodbye.
        with suppress(Exception):
            client.close(timeout=_SECONDS_TO_CLOSE)
