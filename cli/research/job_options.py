"""What `batch` and `study` share: where they run, their progress, and how they end."""

import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path

import click

from ...market.errors import OpenpoolError
from ..common import note
from ..run_options import Command

FAILURES_SHOWN = 10
SECONDS_BETWEEN_LINES = 10


def results_option(default: str) -> Callable[[Command], Command]:
    return click.option(
        "--out",
        type=click.Path(path_type=Path, file_okay=False),
        default=default,
        show_default=True,
        metavar="DIR",
        help="Where results go. Those already there are reused.",
    )


def worker_options(command: Command) -> Command:
    command = click.option(
        "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
    )(command)
    return click.option(
        "--workers",
        type=click.IntRange(min=1),
        metavar="N",
        help="Processes on this machine.  [default: one per core]",
    )(command)


@contextmanager
def progress_bar(noun: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal; in a log, a line now and then."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    terminal, shown = sys.stderr.isatty(), -float("inf")
    bar = Progress(*columns, console=Console(stderr=True), transient=True)
    task = bar.add_task(noun.capitalize(), total=None)

    def advance(done: int, total: int) -> None:
        nonlocal shown
        bar.update(task, completed=done, total=total)
        if not terminal and (done == total or time.monotonic() > shown + SECONDS_BETWEEN_LINES):
            shown = time.monotonic()
            note(f"{done:,} of {total:,} {noun}")

    with bar if terminal else nullcontext():
        yield advance


def fail_if_any(failures: Mapping[str, str]) -> None:
    if failures:
        lines = [f"  {name}: {cause}" for name, cause in failures.items()][:FAILURES_SHOWN]
        more = len(failures) - len(lines)
        raise OpenpoolError(
            f"{len(failures):,} failed. The rest are kept, and the same command retries these.\n"
            + "\n".join(lines + [f"  … and {more:,} more, which --json lists"] * (more > 0))
        )
