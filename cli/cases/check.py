"""`openpool check`: lists every problem in a case, and what was read from where."""

from collections import Counter, defaultdict
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...market.errors import Problem
from ...market.text import counted, number
from ..common import case_argument, config_option, json_option, note, show, show_json, warn

if TYPE_CHECKING:
    from ...files.check import FirmTotal
    from ...market.case import Case
    from ...market.commodity import Commodity
    from ...runtime.config import Config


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

    config = load_config(config_file)
    checked = check_case(case_path, config=config)
    case = checked.case
    offers = None if checked.offers is None else len(checked.offers)
    totals = totals_by_firm(case) if case else []
    if case and (unmatched := _unmatched(case, config)):
        checked = replace(checked, warnings=[*checked.warnings, *map(Problem, unmatched)])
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


def _unmatched(case: "Case", config: "Config") -> list[str]:
    """The firms' shortages that no provider matches, by the offline reader, which sends nothing."""
    from ...index.columns import with_columns
    from ...index.corrections import with_corrections
    from ...index.offline.reader import OfflineReader
    from ...index.readers import vocabulary_files
    from ...index.unmatched import unmatched_needs

    providers = [provider for provider in case.providers if not provider.do_not_contact]
    costs = _shortage_costs(case)
    if not (providers and costs):
        return []
    reader = OfflineReader(case.region, vocabulary_files(config))
    records = with_columns([reader.read(p.card) for p in providers], providers, case.region)
    return unmatched_needs(costs, with_corrections(records, providers, case.region), case.region)


def _shortage_costs(case: "Case") -> "dict[Commodity, float]":
    """What each load above its capacity would cost, before any sharing."""
    from ...market.commodity import Commodity
    from ...market.recourse import PriceList

    prices = PriceList(case.recourse)
    costs: dict[Commodity, float] = defaultdict(float)
    for row in (row for firm in case.firms if firm.kind == "capacity" for row in firm.rows):
        if (short := row.load - row.capacity) > 0:
            need = Commodity(row.family, row.location, row.day, row.quality)
            price = prices.get(need)
            costs[need] += price.cost(short) if price else short * (row.loss_cost or 0.0)
    return costs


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
