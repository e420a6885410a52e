"""`openpool resume`."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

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
    from ...runtime.config import Config

_PATH = click.Path(path_type=Path)
_UNDER_WAY = ".answer-under-way"
"""Holds a typed answer from just before it is recorded until its result has been shown."""
_TAKES = {"book": {"quantity"}, "short": {"quantity", "days"}}
"""The flags of an answer that another action takes as its own."""


@click.command("resume")
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option(
    "--provider",
    metavar="NAME",
    help="Who answered: an id, or part of a name.  [default: the one open request]",
)
@click.option("--outcome", help="quote (the default), not-eligible, declined or no-answer.")
@click.option("--price", metavar="X", help="The price of a unit for a day, or as in 18/month.")
@click.option("--quantity", metavar="X", help="The most units on offer, per day.")
@click.option("--family", help="What is quoted, if not what was asked for.")
@click.option("--location", help="Where, if not as asked. Any town will do.")
@click.option(
    "--day",
    "days",
    multiple=True,
    help="When, if not as asked: a day, or '14 Sep to 26 Sep'. Repeat for more.",
)
@click.option("--quality", help="Which class, if not as asked.")
@click.option("--yield", "unit_yield", metavar="X", help="Capacity gained per unit.  [default: 1]")
@click.option("--minimum", metavar="X", help="The fewest units billed in a block that is used.")
@click.option("--per", metavar="day|week|month", help="What the price buys.  [default: day]")
@click.option(
    "--block-days", metavar="N", help="Days that are billed together.  [default: as --per]"
)
@click.option("--lot", metavar="X", help="Units are billed in multiples of this.")
@click.option("--in-fee", metavar="X", help="A charge on each unit that goes in.")
@click.option("--out-fee", metavar="X", help="A charge on each unit that comes out.")
@click.option("--move-fee", metavar="X", help="The in and out fees as one figure.")
@click.option("--fixed-fee", metavar="X", help="A one-off charge for the quote.")
@click.option("--expires", metavar="TIME", help="When the quote lapses: 17:00, or '14 Sep 5pm'.")
@click.option("--ring-back", metavar="TIME", help="When to ring this provider again.")
@click.option("--note", metavar="TEXT", help="Anything else that was said.")
@click.option("--phone", metavar="NUMBER", help="The provider's number. It adds a new provider.")
@click.option("--email", metavar="ADDRESS", help="The provider's email, likewise.")
@click.option("--answers", type=_PATH, metavar="FILE", help="A table of answers, one quote a row.")
@click.option("--add", is_flag=True, help="This is a further quote from the same provider.")
@click.option("--correct", is_flag=True, help="Replace the provider's earlier answer.")
@click.option("--call", metavar="NAME", help="Ring this provider next.")
@click.option(
    "--book",
    metavar="ID",
    multiple=True,
    help="Commit to a quote, or to the loans 'LENDER>BORROWER'. Repeat for more.",
)
@click.option(
    "--cancel",
    "--withdraw",
    "cancel",
    metavar="ID",
    multiple=True,
    help="This quote or loan is taken back, from today on.",
)
@click.option(
    "--short",
    metavar="ID",
    help="This quote or loan brings only --quantity, on --day or from today on.",
)
@click.option("--today", metavar="DATE", help="Move on to this day. Earlier days are then fixed.")
@click.option("--undo", is_flag=True, help="Take back the last thing that was recorded.")
@click.option("--budget", metavar="K|none", help="Go on with another budget.")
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
    today: str | None,
    budget: str | None,
    out: Path | None,
    author: str | None,
    quiet: bool,
    verbose: bool,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Continue a saved run: record an answer, a booking, a cancellation or a new day.

    With no flags, it says where the run stands, what to book and whom to ring.

    \b
    Example:
      openpool resume monday --price 18/month --quantity 300 --day "14 Sep to 26 Sep"
      openpool resume monday --provider "Hub City" --ring-back 15:30
      openpool resume monday --book P1
      openpool resume monday --today "14 Sep" --replan my-case --out tuesday
    """
    from ...graph.runs import Run
    from ...report.words.narrate import narrate
    from ...runtime.config import load_config
    from ...tools.desk.decisions import last_decision
    from ...tools.desk.spoken import read_today
    from ..cases.index import reading_progress
    from .finishing import finish_and_show

    flags = {name: value for name, value in flags.items() if value}
    action = _the_action(flags, has_today=bool(today), has_out=bool(out))
    shown = {"quiet": quiet, "verbose": verbose, "as_json": as_json}
    config, on_reading = load_config(config_file), None if quiet else reading_progress("reader")
    with Run.open(folder, config=config, allow_python=allow_python, on_reading=on_reading) as run:
        run.author = (author or "").strip() or run.author
        start = before = run.result()
        settings = start.settings if budget is None else start.settings.changed(budget=budget)
        day = read_today(today, start) if today else None
        if action == "replan":
            case, without = flags.get("replan", start.case), flags.get("without", ())
            with run.replan(case, out=out, today=day, without=without) as updated:
                updated.save_if_needed(always=True)
                updated.set_budget(settings.budget)
                finish_and_show(updated, before, **shown)
            return
        if start.live and start.status == "running" and (last := last_decision(start.progress)):
            before = run.result(last)  # The last command was cut off before it gave its verdict.

        def record() -> None:
            if day:
                run.set_today(day)
            run.set_budget(settings.budget)
            if action and action != "undo":
                _ACTIONS[action](run, flags, config)

        if action == "undo":
            note(f"{'Undone':<11}{narrate(run.undo(), start)}")
        if action or day or budget:
            run.all_or_nothing(record)
            if run.events == tuple(start.events):
                note("That was recorded already, so nothing has changed.")
        has_news = bool(action or day) or before is not start
        try:
            finish_and_show(run, before if has_news else None, **shown)
        except click.exceptions.Exit:
            (folder / _UNDER_WAY).unlink(missing_ok=True)
            raise
        (folder / _UNDER_WAY).unlink(missing_ok=True)


def _the_action(flags: dict[str, Any], *, has_today: bool, has_out: bool) -> str | None:
    """The one change that the flags ask for, besides a new day or budget."""
    actions = [name for name in (*_ACTIONS, "undo", "replan") if name in flags]
    actions += ["replan"] * ("without" in flags and "replan" not in flags)
    taken = {"add", "correct", "without", *actions}.union(
        *(_TAKES.get(name, ()) for name in actions)
    )
    actions += ["answer"] * bool(flags.keys() - taken)
    named = ["an answer" if name == "answer" else f"--{name}" for name in actions]
    # A new day changes what is asked for, which an answer relies on.
    named += ["--today"] * (has_today and bool({"undo", "answer", "answers"} & {*actions}))
    if len(named) > 1:
        raise click.UsageError(f"Give {named[0]} and {named[1]} in separate calls.")
    action = actions[0] if actions else None
    if has_out and action != "replan":
        raise click.UsageError("--out goes with --replan. A resumed run stays in its folder.")
    if flags.keys() & {"add", "correct"} and action not in ("answer", "answers"):
        raise click.UsageError("--add and --correct go with the answer that they are about.")
    if flags.keys() >= {"add", "correct"}:
        raise click.UsageError("Give --add for a further quote, or --correct to replace one.")
    if action == "short" and "quantity" not in flags:
        raise click.UsageError("--short needs --quantity: what is in fact delivered on each day.")
    return action


def _answer(run: "Run", flags: dict[str, Any], _: "Config") -> None:
    """An answer that is typed again after a crash is for the same provider, not for the next."""
    from ...tools.desk.answer_form import asked_provider, last_to_quote

    marker, provider = Path(run.folder or "") / _UNDER_WAY, flags.get("provider")
    with suppress(OSError, ValueError):
        earlier, meant = json.loads(marker.read_text())
        provider = meant if json.dumps(earlier) == json.dumps(flags) else provider
    if not provider:
        provider = last_to_quote(run.result()) if "add" in flags else ""
        provider = provider or asked_provider("", run.result()).provider
    said: dict[str, Any] = flags | {"provider": provider}
    run.answer_as_spoken(**said)
    marker.write_text(json.dumps([flags, provider]))


def _answers(run: "Run", flags: dict[str, Any], config: "Config") -> None:
    from ...tools.desk.answer_file import read_answers

    correct, add = "correct" in flags, "add" in flags
    answers = read_answers(
        flags["answers"],
        run.result(),
        config,
        correct=correct or add,
        warn=warn,
        prepare=run.prepare_for,
    )
    run.answer(answers, correct=correct, add=add)


def _book(run: "Run", flags: dict[str, Any], _: "Config") -> None:
    for name in flags["book"]:
        run.book(name, _quantity(flags) if "quantity" in flags else None)


def _cancel(run: "Run", flags: dict[str, Any], _: "Config") -> None:
    for name in flags["cancel"]:
        run.withdraw(name)


def _short(run: "Run", flags: dict[str, Any], _: "Config") -> None:
    from ...tools.desk.spoken import read_days

    run.fall_short(flags["short"], _quantity(flags), read_days(flags.get("days", ()), run.result()))


def _quantity(flags: dict[str, Any]) -> float:
    from ...tools.desk.spoken import not_negative, read_field

    return read_field("quantity", flags["quantity"], not_negative)


_ACTIONS: dict[str, Callable[["Run", dict[str, Any], "Config"], None]] = {
    "answer": _answer,
    "answers": _answers,
    "call": lambda run, flags, _: run.call(flags["call"]),
    "book": _book,
    "cancel": _cancel,
    "short": _short,
}
