"""A firm's new capacities and loads, from its form or from a file."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from ..files.entry import Entry, one_per_day, refuse_repeats
from ..files.findings import Findings
from ..files.layouts.homes import TABLE_FILES
from ..files.layouts.source import Source
from ..files.schema import TABLES
from ..files.tables.loads import POOL, with_loads
from ..files.values.conventions import Conventions
from ..files.values.day_lists import days_text, parse_days
from ..files.values.numbers import unambiguous
from ..files.values.parsing import Parsing
from ..files.values.typed import TypedFigures
from ..files.values.words import plain
from ..market.errors import InputError, Problem
from ..market.fields import Field
from ..market.firms import CapacityFirm, CapacityRow
from ..market.region import days_name
from ..market.text import counted, number
from ..report.words.folding import grouped
from ..tools.desk.revisions import Figures, row_key
from ..tools.state.result import Result
from .inbox import CheckedForm
from .visit import Visit, csv_file

FIGURES = ("capacity", "load")
_COLUMNS = tuple(c for c in TABLES["capacity"] if c.name != "firm")


def rows_ahead(result: Result, firm: str) -> list[CapacityRow]:
    """The firm's rows from today on. It has none if its figures are in a model of its own."""
    own = next(each for each in result.case.firms if each.id == firm)
    rows = own.rows if isinstance(own, CapacityFirm) else ()
    return [row for row in rows if not result.commitments.is_past(row.day)]


def pool_key(row: CapacityRow) -> str:
    return f"{row.family}|{row.location}|{row.quality}"


def pool_name(row: CapacityRow, result: Result) -> str:
    """'frozen storage, Lake Charles (pallets)'."""
    region = result.case.region
    what = f"{row.quality} {region.vocabulary.label(row.family)}"
    return f"{what}, {region.place_name(row.location)} ({result.case.unit(row.family)})"


def equal_days(rows: Iterable[CapacityRow]) -> list[tuple[CapacityRow, list[date]]]:
    """One row for each pool and pair of figures, with the days on which they hold."""
    groups = grouped(rows, lambda row: (pool_key(row), row.capacity, row.load))
    return [(group[0], [row.day for row in group]) for group in groups]


def capacity_file(visit: Visit) -> bytes:
    """The firm's figures, in the form that `upload` reads."""
    rows = equal_days(rows_ahead(visit.result, visit.link.party))
    cells = [
        dict(row)
        | {"firm": visit.link.party, "day": days_text(days)}
        | {name: unambiguous(getattr(row, name)) for name in FIGURES}
        for row, days in rows
    ]
    return csv_file([*POOL, *FIGURES], cells)


def figures(visit: Visit) -> CheckedForm:
    """A new capacity or load for one pool, on some days or on all from today."""
    result, problems, new = visit.result, [], {}
    rows = [r for r in rows_ahead(result, visit.link.party) if pool_key(r) == visit.field("pool")]
    if not rows:
        raise InputError([Problem("is not one of yours. Pick one from the list.", column="pool")])
    case = result.case
    typed = TypedFigures(case, rows[0].family, map(visit.field, FIGURES))
    for name in (*FIGURES, "day"):
        try:
            if (text := visit.field(name)) and name == "day":
                days = parse_days(text, case.region.days, [*filter(None, [case.date_order])])
                if not (rows := [row for row in rows if row.day in days]):
                    raise ValueError("are past, or outside the plan. Name days that are to come.")
            elif text:
                new[name] = typed.read(name, Field(name, "", "quantity"), text).value
        except ValueError as error:
            problems.append(Problem(str(error), column=name))
    if problems or not new:
        raise InputError(problems or "Nothing is filled in. Give a capacity, a load or both.")
    said = " and ".join(f"{name} {number(value)}" for name, value in new.items())
    summary = f"New {said} for {pool_name(rows[0], result)}, {days_name(r.day for r in rows)}."
    changes = {row_key(dict(row)): new for row in rows}
    return CheckedForm("figures", summary, asks=Figures(firm=visit.link.party, changes=changes))


def upload(visit: Visit) -> CheckedForm:
    """A capacity table. Its rows replace the figures of the same pools and days."""
    result, firm, findings = visit.result, visit.link.party, Findings()
    known = {row_key(dict(row)): row for row in rows_ahead(result, firm)}
    changes = {}
    warnings: list[Problem] = []
    for entry in (entry for entry in _read_upload(visit, findings) if not entry.faults):
        values = entry.values
        if plain(values.get("firm", firm)) != plain(firm):
            entry.fault("firm", f"is not {firm}. Send only your own rows.", findings)
        elif result.commitments.is_past(values["day"]):
            continue
        elif (row := known.get(row_key(values))) is None:
            message = "is not one of your pools on that day. Ask the coordinator to add it."
            entry.fault(None, message, findings)
        elif min(values[name] for name in FIGURES) < 0:
            entry.fault(None, "has a negative figure. Give 0 or more.", findings)
        elif any(values[name] != getattr(row, name) for name in FIGURES):
            changes[row_key(values)] = {name: values[name] for name in FIGURES}
    findings.conclude(warnings.append)
    if not changes:
        raise InputError("The file has no new capacity or load for today or later. Check it.")
    pools = counted(len({pool_key(known[key]) for key in changes}), "pool")
    summary = f"New figures from a file for {pools}, {days_name(known[k].day for k in changes)}."
    summary += "".join(f" Warning: {problem}" for problem in warnings[:3])
    return CheckedForm("figures", summary, asks=Figures(firm=firm, changes=changes))


def _read_upload(visit: Visit, findings: Findings) -> list[Entry]:
    """The file's entries, one for each pool and day. The file's own name never names a path."""
    suffix = Path(visit.upload.name).suffix.lower() if visit.upload else ""
    if not visit.upload or suffix not in TABLE_FILES:
        raise InputError([Problem("is not a table. Choose a .csv or .xlsx file.", column="file")])
    case = visit.result.case
    columns = (replace(TABLES["capacity"][0], required=False), *_COLUMNS)
    with TemporaryDirectory() as folder:
        file = Path(folder, f"capacity{suffix}")
        file.write_bytes(visit.upload.content)
        source = Source(file, visit.config, findings, only_table="capacity")
        conventions = Conventions.of(case, source.settings.decimal_mark, source.settings.date_order)
        parsing = Parsing(case.region, case.currency, findings, conventions)
        entries = source.table("capacity", parsing, columns=columns)
    for entry in entries:
        entry.values.setdefault("firm", visit.link.party)
    daily = one_per_day(entries, case.region.days, findings, spread_blank=True)
    entries = with_loads(daily, findings)
    refuse_repeats(entries, POOL, "family, location, day and quality", findings)
    return entries
