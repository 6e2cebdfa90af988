"""Runs tasks on Dask distributed. Its workers need the same Workbook Builder, and no file of ours."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from ..errors import InputError, WorkbookBuilderError
from .code_digest import code_digest

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
CONNECT_SECONDS = 10
WORKER_SECONDS = 120
"""How long a cluster may be without any worker."""
_INSTALL = (
    "Install this same copy, the same Dask, and the package of any model of your own, on the scheduler and on every "
    "worker."
)


def map_on_cluster(
    address: str, work: Callable[[Task], Outcome], tasks: Iterator[Task], tasks_per_thread: int
) -> Iterator[tuple[Task, Outcome | None]]:
    with _connection(address) as client:
        from distributed import KilledWorker

        executor, window = client.get_executor(pure=False), 0
        running: dict[Future[Outcome], Task] = {}
        finished: set[Future[Outcome]] = set()
        while True:
            with _failures(address):
                window = window if finished else tasks_per_thread * _threads(client, address)
                for task in islice(tasks, max(0, window - len(running))):
                    running[executor.submit(_run, code_digest(), work, task)] = task
            if not running:
                return
            finished = wait(running, CONNECT_SECONDS, FIRST_COMPLETED).done
            for future in finished:
                with _failures(address):
                    # Dask itself tries a task again on another worker.
                    outcome = None if isinstance(future.exception(), KilledWorker) else future.result()
                yield running.pop(future), outcome


def _run(digest: str, work: Callable[[Task], Outcome], task: Task) -> Outcome:
    if digest != code_digest():
        raise InputError(f"A worker has another version of Workbook Builder than this machine. {_INSTALL}")
    return work(task)


@contextmanager
def _connection(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'A scheduler needs Dask. In a copy of Workbook Builder\'s repository, run: pip install ".[cluster]"'
        ) from None
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)  # It logs tracebacks for what we put into words.
    try:
        try:
            if not address.strip():
                raise ValueError("the address is empty")
            dask: Any = distributed
            client = dask.Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"scheduler {address}: no connection ({error}). "
                "Start it with `dask scheduler`, and give the address that it prints, such as tcp://HOST:8786."
            ) from None
        try:
            yield client
        finally:
            client.close()
    finally:
        logger.setLevel(level)


def _threads(client: Any, address: str) -> int:
    try:
        client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except TimeoutError:
        raise InputError(f"scheduler {address}: it has no worker. Start some with `dask worker {address}`.") from None
    return max(1, sum(client.nthreads().values()))


@contextmanager
def _failures(address: str) -> Iterator[None]:
    try:
        yield
    except WorkbookBuilderError:
        raise
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        raise InputError(
            f"scheduler {address}: the work stopped ({cause}). Check that it still runs. {_INSTALL}"
        ) from error
