"""Takes a run to its end or its next question, and shows the outcome. For `run` and `resume`."""

import sys
from datetime import datetime
from functools import partial
from pathlib import Path

import click

from ...graph.runs import Run
from ...market.errors import InputError, OpenpoolError
from ...report.briefing import briefing, briefing_json
from ...report.outputs import PAGE, write_outputs
from ...report.summary import summary, summary_json
from ...report.words.narrate import narrate
from ...runtime.shell import quoted
from ...tools.state.events import Event
from ...tools.state.result import Result
from ..common import WAITING_FOR_A_PERSON, note, show, show_json, warn
from .recalling import LinkOf, Standing, remember

FIRMS_WITH_EXTRACTS = 20
"""In a larger pool, writing the extracts after each answer would hold up the next."""
_LOGGED = "coordinated", "retrieved", "engaged", "screened", "withdrawn"


def finish_and_show(
    run: Run, before: Result | None = None, *, quiet: bool, verbose: bool, as_json: bool
) -> None:
    """Steps the run, prints its outcome and writes its files. Exits with 3 if it then waits.

    Args:
        run: The run.
        before: The run before what the person has just recorded, if they have.
        quiet: Whether to leave out the count of contacts on a terminal.
        verbose: Whether to log each step, and to print the whole summary.
        as_json: Whether to print JSON in place of text.
    """
    since = datetime.now().astimezone()
    resume = _resume(run.folder)
    try:
        result = _finished(run, counts=not quiet and sys.stderr.isatty(), logs=verbose)
        if result.live and not as_json:
            # The next call need not wait for the payments, or for the report's files.
            show(_briefing(before, result, resume, run.link_of))
        result = run.result(settle=True)
    except (OpenpoolError, KeyboardInterrupt) as error:
        if run.folder and not isinstance(error, InputError):
            note(f"The run is saved up to here. Continue it with: {resume}")
        raise
    for problem in run.send_plan():
        warn(problem)
    run.free_firms()
    if not as_json and (verbose or not result.live):
        show("\n" * result.live + summary(result, run.link_of, log=verbose))
    if run.folder:
        held: list[str] = []
        extracts = _has_extracts(result)
        write_outputs(result, run.folder, warn=held.append, extracts=extracts, second_process=True)
        for problem in held:
            warn(problem)
        if not extracts:
            note(_extracts_later(run.folder))
        if not held:
            remember(run, result, partial(_standing, result, run.folder), since)
    if as_json:
        out = {"out": run.folder and str(run.folder)}
        show_json(summary_json(result, run.link_of) | briefing_json(before, result) | out)
    elif run.folder and (before is None or result.status == "done"):
        show(_saved_in(run.folder))
    if result.status == "waiting":
        if as_json:
            note(_how_to_answer(result, resume))
        raise click.exceptions.Exit(WAITING_FOR_A_PERSON)


def _standing(result: Result, folder: Path, link_of: LinkOf) -> Standing:
    """What `finish_and_show` would print next time, if nothing were recorded."""
    if result.live:
        text = _briefing(None, result, _resume(folder), link_of)
    else:
        text = summary(result, link_of)
    notes = [] if _has_extracts(result) else [_extracts_later(folder)]
    return Standing(f"{text}\n{_saved_in(folder)}", notes, result.status == "waiting")


def _briefing(before: Result | None, result: Result, resume: str, link_of: LinkOf) -> str:
    text = briefing(before, result, resume=resume, link_of=link_of)
    return f"{text}\n{_how_to_answer(result, resume)}" if result.status == "waiting" else text


def _resume(folder: Path | None) -> str:
    return f"openpool resume {quoted(str(folder))}"


def _has_extracts(result: Result) -> bool:
    return result.status != "waiting" or len(result.case.firms) <= FIRMS_WITH_EXTRACTS


def _extracts_later(folder: Path) -> str:
    return f"The firms' extracts come at the end. For them now: openpool report {quoted(folder)}"


def _saved_in(folder: Path) -> str:
    return f"\nSaved in {folder}. The report is {folder / PAGE}"


def _finished(run: Run, *, counts: bool, logs: bool) -> Result:
    start = run.result()
    for problem in () if start.plan else start.warnings:  # Once, not at every resume.
        warn(problem)
    contacts = start.contacts

    def show_step(event: Event) -> None:
        nonlocal contacts
        if logs and event.kind in _LOGGED:
            note(f"{event.step:<11}{narrate(event, start)}")
        elif counts and event.kind == "engaged":
            contacts += 1
            click.echo(f"Contacts made: {contacts:,}\r", err=True, nl=False)

    result = run.finish(show_step, settle=False)
    if contacts > start.contacts:
        click.echo(" " * 30 + "\r", err=True, nl=False)
    return result


def _how_to_answer(result: Result, resume: str) -> str:
    answer = f"{resume} --provider {quoted(result.requests[0].provider)}"
    return (
        f"Then       {answer} --price PRICE --quantity QUANTITY\n"
        f"or         {answer} --outcome not-eligible    (or declined, or no-answer)"
    )
