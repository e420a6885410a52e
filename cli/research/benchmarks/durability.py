"""`openpool benchmark durability`."""

import os
import tempfile
from importlib import import_module
from pathlib import Path

import click

from ....market.errors import InputError
from ...common import json_option, show, show_json

_SLOW_IMPORTS = (
    "graph.machine",
    "graph.runs",
    "index.build",
    "index.offline.reader",
    "report.meeting.pages",
    "report.meeting.workbooks",
)


@click.command("durability")
@click.option("--kills", type=click.IntRange(1), default=1000, show_default=True, help="How often.")
@click.option(
    "--steps", type=click.IntRange(20), default=20_000, show_default=True, help="Of the long run."
)
@click.option("--seed", type=int, default=0, show_default=True, help="Draws the moments.")
@json_option
@click.pass_context
def command(context: click.Context, kills: int, steps: int, seed: int, as_json: bool) -> None:
    """Kill runs at random moments, and time a very long one.

    \b
    Example:
      openpool benchmark durability --kills 20 --steps 2000
    """
    from ....studies.benchmarks.durability import kill_often, long_run

    if not hasattr(os, "fork"):
        raise InputError("This benchmark forks processes. Run it on Linux or macOS.")
    import_module("cvxpy")
    for module in _SLOW_IMPORTS:  # Kills should fall on the work, not on Python's start.
        import_module(f"openpool.{module}")
    program = context.find_root().command.main
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["OPENPOOL_CACHE"] = str(Path(scratch, "cache"))
        killed = kill_often(program, kills, seed, Path(scratch))
        long = long_run(steps, Path(scratch, "long"))
    if as_json:
        show_json(killed._asdict() | long._asdict())
    else:
        show(
            f"{killed.kills:,} kills in {killed.sittings:,} sittings, of which {killed.wrong} did "
            f"not end in the uninterrupted result.\n{long.steps:,} steps take "
            f"{long.megabytes:.1f} MB and {long.milliseconds:.1f} ms of CPU each. The last tenth "
            f"take {long.slowdown:.2f} times as long as the first."
        )
    context.exit(1 if killed.wrong else 0)
