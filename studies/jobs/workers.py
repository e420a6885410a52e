"""Runs independent tasks in this process, on this machine's cores, or on a Dask cluster."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from typing import TypeVar

from ...market.errors import InputError, OpenpoolError
from ...runtime.processes import process_pool, usable_cores

Task = TypeVar("Task")
Result = TypeVar("Result")
CONNECT_SECONDS = 10
_ONE_AT_A_TIME = threading.Lock()
"""A Dask worker may have several threads, but CVXPY and a task's CPU time are the process's."""


@dataclass(frozen=True)
class Failure:
    """Stands for the result of a task that raised an error, or whose process died."""

    cause: str

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        known = isinstance(error, OpenpoolError)
        return cls(str(error) if known else f"{type(error).__name__}: {error}")


@dataclass(frozen=True)
class Workers:
    """`count` processes (by default one per core), or the cluster at `scheduler`."""

    count: int | None = None
    scheduler: str | None = None

    def run(
        self, function: Callable[[Task], Result], tasks: Iterable[Task]
    ) -> Iterator[tuple[Task, Result | Failure]]:
        """Yields each task with its outcome as it ends. Tasks are made only as they are needed."""
        count = self.count or usable_cores()
        if self.scheduler:
            return _on_dask(self.scheduler, function, iter(tasks))
        if count == 1:
            return ((task, attempt(function, task)) for task in tasks)
        return _on_processes(count, function, iter(tasks))


def attempt(function: Callable[[Task], Result], task: Task) -> Result | Failure:
    """The task's result, or a `Failure` if it raises an error."""
    try:
        with _ONE_AT_A_TIME:
            return function(task)
    except Exception as error:
        return Failure.of(error)


def _on_processes(
    count: int, function: Callable[[Task], Result], tasks: Iterator[Task]
) -> Iterator[tuple[Task, Result | Failure]]:
    """A process that dies takes its pool with it, so the pool's tasks are then retried alone."""
    while True:
        running: dict[Future[Result | Failure], Task] = {}
        pool = process_pool(count)
        try:
            yield from _drain(pool, lambda: count + 1, function, tasks, running)
            return
        except BrokenProcessPool:
            pass
        finally:
            pool.shutdown(wait=not running, cancel_futures=True)
        for task in running.values():
            with process_pool(1) as alone:
                try:
                    yield task, alone.submit(attempt, function, task).result()
                except BrokenProcessPool:
                    yield task, Failure("its process died. Check the machine's free memory.")


def _on_dask(
    scheduler: str, function: Callable[[Task], Result], tasks: Iterator[Task]
) -> Iterator[tuple[Task, Result | Failure]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. Run: pip install 'openpool[dask]'") from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OpenpoolError(
            f"no Dask scheduler answers at {scheduler} ({error}). Check the address, "
            "which looks like tcp://127.0.0.1:8786."
        ) from None

    def room() -> int:
        return 2 * max(sum(client.nthreads().values()), 1)  # pyright: ignore[reportAttributeAccessIssue]

    with client:
        yield from _drain(client.get_executor(pure=False), room, function, tasks, {})


def _drain(
    executor: Executor,
    room: Callable[[], int],
    function: Callable[[Task], Result],
    tasks: Iterator[Task],
    running: dict[Future[Result | Failure], Task],
) -> Iterator[tuple[Task, Result | Failure]]:
    """Keeps `room()` tasks in `running`, where the caller finds them if the executor breaks."""
    while True:
        for task in tasks:
            try:
                running[executor.submit(attempt, function, task)] = task
            except BrokenProcessPool:
                running[Future()] = task
                raise
            if len(running) >= room():
                break
        if not running:
            return
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            error = future.exception()
            if isinstance(error, BrokenProcessPool):
                raise error
            yield running.pop(future), Failure.of(error) if error else future.result()
