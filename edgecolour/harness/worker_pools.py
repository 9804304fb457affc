"""Where jobs run: child processes on this machine, or those of a Dask cluster."""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from edgecolour import __version__
from edgecolour.harness.worker import Worker
from edgecolour.model import InputError

_Value = TypeVar("_Value")

#: Each thread of an executor drives one child process.
_own = threading.local()


class WorkerPool(NamedTuple):
    """Runs picklable functions of a :class:`Worker`."""

    executor: Executor

    def submit(self, job: Callable[[Worker], _Value]) -> Future[_Value]:
        """Start a job."""
        return self.executor.submit(_with_worker, job, __version__)


def _with_worker(job: Callable[[Worker], _Value], version: str) -> _Value:
    if version != __version__:
        raise InputError(f"a worker has edgecolour {__version__}, and this campaign has {version}")
    if not hasattr(_own, "worker"):
        # On a cluster, the child ends by itself when the Dask worker does.
        _own.worker = Worker()
    return job(_own.worker)


@contextmanager
def local_pool(jobs: int | None) -> Iterator[WorkerPool]:
    """Run jobs in up to ``jobs`` child processes, or in one for each core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers: list[Worker] = []

    def start_worker() -> None:
        _own.worker = Worker()
        workers.append(_own.worker)

    executor = ThreadPoolExecutor(jobs or cores or 1, initializer=start_worker)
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
    with client:
        yield WorkerPool(client.get_executor(pure=False))
