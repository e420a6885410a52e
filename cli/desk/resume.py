"""`openpool resume`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import click

from ..common import (
    allow_python_option,
    config_option,
    json_option,
    note,
    quiet_option,
    verbose_option,
    warn,
)
from ..run_options import without_option

if TYPE_CHECKING:
    from ...graph.runs import Run

_PATH = click.Path(path_type=Path)
_UNDER_WAY = ".under-way"


class _WithActionFlags(click.Command):
    """Their fields take a while to import, and `openpool --help` has no need of them."""

    @cached_property
    def _action_flags(self) -> list[click.Option]:
        from .action_flags import options

        return options()

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        return [*self._action_flags, *super().get_params(ctx)]


@click.command("resume", cls=_WithActionFlags)
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--replan", type=_PATH, metavar="CASE", help="Go on from this updated case.")
@click.option(
    "--out", type=_PATH, metavar="DIR", help="Where --replan or --without saves the new run."
)
@without_option
@click.option("--author", metavar="NAME", help="Who records this.  [default: coordinator]")
@quiet_option
@verbose_option
@allow_python_option
@config_option
@json_option
def command(
    folder: Path,
    replan: Path | None,
    out: Path | None,
    without: tuple[str, ...],
    author: str | None,
    quiet: bool,
    verbose: bool,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Record an answer, a booking or a new day in a saved run.

    With no flags, it says where the run stands, what to book and whom to ring.

    \b
    Example:
      openpool resume monday --price 18/month --quantity 300 --day "14 Sep to 26 Sep"
      openpool resume monday --provider "Hub City" --ring-back 15:30
      openpool resume monday --book P1
      openpool resume monday --today "14 Sep" --replan my-case --out tuesday
    """
    from ...graph.runs import Run
    from ...runtime.config import load_config
    from ...tools.desk.days import Today
    from ..cases.index import reading_progress
    from .action_flags import actions_in
    from .finishing import finish_and_show

    flags = {name: value for name, value in flags.items() if value}
    replans = bool(replan or without)
    actions = actions_in(flags, replans=replans)
    if out and not replans:
        raise click.UsageError("--out goes with --replan. A resumed run stays in its folder.")
    shown = {"quiet": quiet, "verbose": verbose, "as_json": as_json}
    config = load_config(config_file)
    on_reading = None if quiet else reading_progress("reader")
    with Run.open(folder, config=config, allow_python=allow_python, on_reading=on_reading) as run:
        run.author = (author or "").strip() or run.author
        start = run.result()
        if replans:
            budget = start.settings.changed(
                budget=flags.get("budget", start.settings.budget)
            ).budget
            today = Today.read({"today": flags["today"]}, start).today if "today" in flags else None
            with run.replan(replan or start.case, out=out, today=today, without=without) as updated:
                updated.save_if_needed(always=True)
                updated.set_budget(budget)
                finish_and_show(updated, start, **shown)
            return
        before = start if flags.keys() - {"budget"} else None
        if start.live and start.status == "running" and start.last_decision:
            before = run.result(start.last_decision)  # The last command gave no verdict.
        with _key_until_shown(folder, flags) as key:
            if actions:
                _record(run, [action | {"key": f"{key} {action['do']}"} for action in actions])
            finish_and_show(run, before, **shown)


def _record(run: "Run", actions: list[dict[str, Any]]) -> None:
    from ...report.words.narrate import narrate

    start = run.result()
    receipts = {}
    run.all_or_nothing(lambda: receipts.update({each["do"]: run.apply(each) for each in actions}))
    for receipt in receipts.values():
        for problem in receipt.warnings:
            warn(problem)
        if receipt.undone:
            note(f"{'Undone':<11}{narrate(receipt.undone[0], start)}")
    if not any(receipt.recorded or receipt.undone for receipt in receipts.values()):
        note("That was recorded already, so nothing has changed.")


@contextmanager
def _key_until_shown(folder: Path, flags: Mapping[str, Any]) -> Iterator[str]:
    """A command that is typed again after a crash gets the same key, and so counts once."""
    from ...runtime.storage import digest

    marker = folder / _UNDER_WAY
    typed = digest(sorted(flags.items()))
    key = f"{typed} {uuid4().hex}"
    with suppress(OSError, ValueError):
        if (earlier := marker.read_text()).startswith(typed):
            key = earlier
    if flags:
        marker.write_text(key)
    try:
        yield key
    except click.exceptions.Exit:
        marker.unlink(missing_ok=True)
        raise
    marker.unlink(missing_ok=True)
