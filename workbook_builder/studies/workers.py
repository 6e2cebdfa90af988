"""Runs tasks in this process, on this machine's cores, or on a Dask cluster. A task carries all that it needs."""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, TypeVar

from ..errors import InputError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
_MOST_JOBS = 256
_TASKS_PER_WORKER = 3
"""Enough to keep a worker busy, and few enough for memory to stay flat."""


@dataclass(frozen=True)
class Workers:
    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and not (isinstance(self.jobs, int) and 1 <= self.jobs <= _MOST_JOBS):
            raise InputError(
                f"jobs: {self.jobs!r} is not allowed. Give 1 to {_MOST_JOBS}, or leave it out for all cores."
            )
        if self.jobs is not None and self.scheduler is not None:
            raise InputError("jobs counts the cores of this machine, and a scheduler has its own workers. Give one.")

    def map(self, work: Callable[[Task], Outcome], tasks: Iterable[Task]) -> Iterator[tuple[Task, Outcome | None]]:
        """Return each task with its outcome, as they finish. None means that the task keeps killing its worker."""
        if self.scheduler is not None:
            from .cluster import map_on_cluster

            return map_on_cluster(self.scheduler, work, iter(tasks), _TASKS_PER_WORKER)
        if self.jobs == 1:
            return ((task, work(task)) for task in tasks)
        import loky

        tasks = iter(tasks)
        first = list(islice(tasks, self.jobs or loky.cpu_count()))
        if len(first) <= 1:
            return ((task, work(task)) for task in chain(first, tasks))
        return _map_on_cores(len(first), work, chain(first, tasks))


def _map_on_cores(
    count: int, work: Callable[[Task], Outcome], tasks: Iterator[Task]
) -> Iterator[tuple[Task, Outcome | None]]:
    while True:
        interrupted: list[Task] = []
        yield from _until_a_worker_dies(count, count * _TASKS_PER_WORKER, work, tasks, interrupted)
        if not interrupted:
            return
        # One at a time, so that a second death shows which task causes it.
        suspects = iter(interrupted)
        while True:
            fatal: list[Task] = []
            yield from _until_a_worker_dies(1, 1, work, suspects, fatal)
            if not fatal:
                break
            yield fatal[0], None


def _until_a_worker_dies(
    count: int, window: int, work: Callable[[Task], Outcome], tasks: Iterator[Task], interrupted: list[Task]
) -> Iterator[tuple[Task, Outcome]]:
    import loky

    # Unlike multiprocessing's, these workers do not run the caller's script again, so it needs no main guard.
    with _safe_import_path():
        pool: Any = loky.ProcessPoolExecutor(
            count, initializer=_start_worker, initargs=(os.getpid(),), env=_ENVIRONMENT
        )
    running: dict[Future[Outcome], Task] = {}
    try:
        while True:
            room = 0 if interrupted else window - len(running)
            for task in islice(tasks, room):
                try:
                    with _safe_import_path():
                        running[pool.submit(work, task)] = task
                except BrokenExecutor:
                    interrupted.append(task)
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                if isinstance(future.exception(), BrokenExecutor):
                    interrupted.append(running.pop(future))
                else:
                    yield running.pop(future), future.result()
    finally:
        pool.shutdown(kill_workers=bool(running))


_SAFE_PATH = "PYTHONSAFEPATH"
_ENVIRONMENT = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", _SAFE_PATH), "1")


@contextmanager
def _safe_import_path() -> Iterator[None]:
    """Keep the current folder off the import path of the processes that start meanwhile.

    A new Python would import a user's random.py from the current folder. loky's trackers take no `env`.
    """
    if os.environ.get(_SAFE_PATH):
        yield
        return
    os.environ[_SAFE_PATH] = "1"
    try:
        yield
    finally:
        os.environ.pop(_SAFE_PATH, None)


def _start_worker(parent: int) -> None:
    gc.set_threshold(100_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to answer.
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()


def _end_with(parent: int) -> None:
    """End this worker when its parent ends. It would wait for ever for one that was killed."""
    import psutil

    try:
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    except psutil.NoSuchProcess:
        pass
    os._exit(1)
