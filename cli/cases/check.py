"""`openpool check`: lists every problem in a case, and what was read from where."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...market.text import counted, number
from ..common import case_argument, config_option, json_option, note, show, show_json, warn

if TYPE_CHECKING:
    from ...files.check import FirmTotal
    from ...market.case import Case


@click.command()
@case_argument
@config_option
@json_option
def command(case_path: Path, config_file: Path | None, as_json: bool) -> None:
    """List every problem in a case, and say what was read.

    CASE is a folder or an .xlsx workbook. The exit status is 2 if there is an error; warnings
    alone leave it 0. No firm is called and no code is run.

    \b
    Example:
      openpool check my-case
    """
    from ...files.check import check_case, totals_by_firm
    from ...runtime.config import load_config

    checked = check_case(case_path, config=load_config(config_file))
    case = checked.case
    offers = None if checked.offers is None else len(checked.offers)
    totals = totals_by_firm(case) if case else []
    for problem in checked.errors:
        note(f"error: {problem}")
    for problem in checked.warnings:
        warn(problem)
    tally = f"{counted(len(checked.errors), 'error')}, {counted(len(checked.warnings), 'warning')}."
    if as_json:
        show_json(
            {
                "ok": case is not None,
                "errors": [asdict(problem) for problem in checked.errors],
                "warnings": [asdict(problem) for problem in checked.warnings],
                "summary": case and _counts(case) | {"offers": offers},
                "read": [asdict(note) for note in checked.notes],
                "totals": [asdict(total) for total in totals],
            }
        )
    else:
        account = "\n  ".join(["What was read", *map(str, checked.notes)])
        parts = [_summary(case, offers), account, _totals(totals)] if case else []
        show("\n\n".join(filter(None, [*parts, tally])))
    if checked.errors:
        click.get_current_context().exit(2)


def _totals(totals: list["FirmTotal"]) -> str:
    from ...report.words.text_table import text_table

    figures = ("First day: capacity", "load", "All days: capacity", "load")
    headings = ("Firm", "Counted in", "Days", *figures)
    rows = [
        [
            total.firm,
            f"{total.family}, {total.unit}",
            str(total.days),
            *map(number, (total.first_capacity, total.first_load, total.capacity, total.load)),
        ]
        for total in totals
    ]
    return f"Totals by firm\n{text_table(headings, rows, '<<>>>>>')}" if totals else ""


def _counts(case: "Case") -> dict[str, object]:
    return {
        "name": case.name,
        "days": len(case.region.days),
        "cells": len(case.region.cells),
        "firms": len(case.firms),
        "sites_with_limits": _limited_sites(case),
        "recourse_rows": len(case.recourse),
        "providers": len(case.providers),
    }


def _limited_sites(case: "Case") -> int:
    return sum(len(firm.door_limits) for firm in case.firms if firm.kind == "capacity")


def _summary(case: "Case", offers: int | None) -> str:
    days = case.region.days
    kinds = Counter(firm.kind for firm in case.firms)
    firms = ", ".join(f"{count} {kind}" for kind, count in kinds.items())
    dates = " to ".join(map(str, sorted({days[0], days[-1]})))
    lines = [
        case.name,
        f"{counted(len(days), 'day')} ({dates}) and {counted(len(case.region.cells), 'cell')}",
        f"{counted(len(case.firms), 'firm')} ({firms})" if firms else "no firms: nothing to plan",
        f"{counted(len(case.recourse), 'emergency price')} in {case.currency}",
        counted(len(case.providers), "provider"),
        "no offers table: a person answers the contacts"
        if offers is None
        else f"{counted(offers, 'hidden offer')}: contacts are simulated",
    ]
    if sites := _limited_sites(case):
        lines.append(f"door limits at {counted(sites, 'site')}")
    if case.sure_until:
        lines.append(f"sure to last until {case.sure_until}")
    lines += [f"1 {code} is worth {rate:g} {case.currency}" for code, rate in case.rates.items()]
    return "\n  ".join(lines)
