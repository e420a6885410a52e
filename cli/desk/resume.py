"""`openpool resume`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import click

from ...market.errors import OpenpoolError
from ..common import (
    WAITING_FOR_A_PERSON,
    allow_python_option,
    config_option,
    json_option,
    note,
    quiet_option,
    show,
    verbose_option,
    warn,
)

if TYPE_CHECKING:
    from ...graph.runs import Run

_PATH = click.Path(path_type=Path)
_UNDER_WAY = ".under-way"
_HAS_ACTION = "has action"


class _WithActionFlags(click.Command):
    """Their fields take a while to import, and a command line that gives none is spared it."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        own = {flag for option in self.params for flag in option.opts}
        has_other_flag = any(arg.startswith("-") and arg not in own for arg in args)
        ctx.meta[_HAS_ACTION] = has_other_flag or ctx.resilient_parsing  # The shell completes all.
        return super().parse_args(ctx, args)

    @cached_property
    def _action_flags(self) -> list[click.Option]:
        from .action_flags import options

        return options()

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        actions = self._action_flags if ctx.meta.get(_HAS_ACTION, True) else []
        return [*actions, *super().get_params(ctx)]


@click.command("resume", cls=_WithActionFlags)
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--replan", type=_PATH, metavar="CASE", help="Copy the run, and --revise the copy.")
@click.option("--out", type=_PATH, metavar="DIR", help="Where to save that copy.")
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
      openpool resume monday --today "14 Sep" --revise my-case
      openpool resume monday --confirm all
    """
    from ...runtime.config import load_config

    config = load_config(config_file)
    if not (flags or replan or out or verbose or as_json) and _shown_as_before(folder):
        return

    from ...graph.runs import Run
    from ..cases.index import reading_progress
    from .action_flags import actions_in
    from .finishing import finish_and_show

    flags = {name: value for name, value in flags.items() if value}
    if replan and "revise" in flags:
        raise click.UsageError("Give --revise to stay in this folder, or --replan for a copy.")
    actions = actions_in(flags | {"revise": replan} if replan else flags)
    copies = bool(replan or out)
    if out and not (replan or "without" in flags):
        raise click.UsageError("--out goes with --replan. A resumed run stays in its folder.")
    shown = {"quiet": quiet, "verbose": verbose, "as_json": as_json}
    on_reading = None if quiet else reading_progress("reader")
    with Run.open(folder, config=config, allow_python=allow_python, on_reading=on_reading) as run:
        run.author = (author or "").strip() or run.author
        try:
            run.read_again()
        except OpenpoolError as error:  # The search can go on without those cards.
            warn(f"Some cards are still unread. {error}")
        start = run.result()
        if copies:
            with run.copy() as copy:
                _record(copy, actions)
                if out:
                    copy.save(out)
                copy.save_if_needed(always=True)
                finish_and_show(copy, start, **shown)
            return
        before = start if flags.keys() - {"budget"} else None
        if start.live and start.status == "running" and (last := start.last_action()):
            before = run.result(last[0])  # The last command was cut off before its verdict.
        with _same_until_shown(run, actions) as repeatable:
            if repeatable:
                _record(run, repeatable)
            finish_and_show(run, before, **shown)


def _shown_as_before(folder: Path) -> bool:
    """Says where the run stands without opening it, if nothing has changed since last time."""
    from .recalling import recalled_standing

    standing = None if (folder / _UNDER_WAY).exists() else recalled_standing(folder)
    if standing is None:
        return False
    show(standing.text)
    for text in standing.notes:
        note(text)
    if standing.is_waiting:
        raise click.exceptions.Exit(WAITING_FOR_A_PERSON)
    return True


def _record(run: "Run", actions: list[dict[str, Any]]) -> None:
    from ...report.words.narrate import narrate, what_was_done

    start = run.result()
    receipts = {}
    run.all_or_nothing(lambda: receipts.update({each["do"]: run.apply(each) for each in actions}))
    for receipt in receipts.values():
        for problem in receipt.warnings:
            warn(problem)
        if receipt.undone:
            note(f"{'Undone':<11}{narrate(what_was_done(receipt.undone), start)}")
    if not any(receipt.recorded or receipt.undone for receipt in receipts.values()):
        note("That was recorded already, so nothing has changed.")


@contextmanager
def _same_until_shown(run: "Run", actions: list[dict[str, Any]]) -> Iterator[list[dict[str, Any]]]:
    """The actions with their keys. A command that is typed again after a crash counts once."""
    marker = Path(run.folder or "") / _UNDER_WAY
    typed = repr(actions)
    stamps = [{"key": uuid4().hex} for _ in actions]
    for action, stamp in zip(actions, stamps, strict=True):
        if action["do"] == "undo" and (last := run.result().last_action(run.author)):
            stamp["of"] = run.events[last[0]].time.isoformat()
    with suppress(OSError, ValueError):
        stamps = json.loads(marker.read_text()).get(typed, stamps)
    if actions:
        marker.write_text(json.dumps({typed: stamps}))
    try:
        yield [action | stamp for action, stamp in zip(actions, stamps, strict=True)]
    except click.exceptions.Exit:
        marker.unlink(missing_ok=True)
        raise
    marker.unlink(missing_ok=True)
