"""A firm's new capacities and loads, from its form or from a file."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from ...files.entry import Entry, one_per_day, refuse_repeats
from ...files.findings import Findings
from ...files.layouts.homes import TABLE_FILES
from ...files.layouts.source import Source
from ...files.schema import TABLES
from ...files.tables.loads import POOL, with_loads
from ...files.values.conventions import Conventions
from ...files.values.day_lists import days_text
from ...files.values.numbers import unambiguous
from ...files.values.parsing import Parsing
from ...files.values.typed import TypedFigures
from ...files.values.words import plain
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.firms import CapacityFirm, CapacityRow
from ...market.region import days_name
from ...market.text import number
from ...report.words.folding import grouped
from ...tools.desk.revisions import Figures, row_key
from ...tools.desk.spoken import Days, parsed
from ...tools.state.result import Result
from ..inbox import CheckedForm, Move
from ..visit import Visit
from .files import csv_file, suffix_of, uploads
from .form import PREVIEW, Form, fault

Figure = Literal["capacity", "load"]
Changes = dict[str, dict[Figure, float]]
"""New figures, by `row_key`."""
FIGURES: tuple[Figure, ...] = ("capacity", "load")
_FIELDS = {
    "pool": Field("What and where", ""),
    "day": Field("Days", "Such as 14 Sep to 26 Sep. Blank: all that are to come.", "days"),
    "capacity": Field("New capacity", "What you have. Blank: unchanged.", "quantity"),
    "load": Field("New load", "What you need yourself. Blank: unchanged.", "quantity"),
}
_COLUMNS = tuple(c for c in TABLES["capacity"] if c.name != "firm")
_MOST_TOLD = 6


def rows_ahead(result: Result, firm: str) -> list[CapacityRow]:
    """The firm's rows from today on. It has none if its figures are in a model of its own."""
    own = next(each for each in result.case.firms if each.id == firm)
    rows = own.rows if isinstance(own, CapacityFirm) else ()
    return [row for row in rows if not result.has_passed(row.day)]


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
    return [(group[0], sorted(row.day for row in group)) for group in groups]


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
    result = visit.result
    rows = [r for r in rows_ahead(result, visit.link.party) if pool_key(r) == visit.text("pool")]
    if not rows:
        raise fault("pool", "is not one of yours. Pick one from the list.")
    typed = TypedFigures(result.case, rows[0].family, map(visit.text, FIGURES))
    new: dict[Figure, float] = {}
    problems = []
    for name in FIGURES:
        try:
            if visit.text(name):
                new[name] = typed.read(name, _FIELDS[name], visit.typed[name]).value
        except ValueError as error:
            problems.append(Problem(str(error), column=name))
    try:
        rows = _on_days(rows, visit) if visit.texts("day") else rows
    except ValueError as error:
        problems.append(Problem(str(error), column="day"))
    if problems or not new:
        raise InputError(problems or "Nothing is filled in. Give a capacity, a load or both.")
    changes = {row_key(dict(row)): new for row in rows}
    was = {row_key(dict(row)): {name: getattr(row, name) for name in new} for row in rows}
    return _change(changes, visit, "", {"was": was})


def upload(visit: Visit) -> CheckedForm:
    """A figure that the form has since replaced comes from an older file, and does not count."""
    firm = visit.link.party
    findings = Findings()
    known = {row_key(dict(row)): row for row in rows_ahead(visit.result, firm)}
    replaced = [each.details.get("was", {}) for each in visit.sent if each.state == "entered"]
    changes: Changes = {}
    kept = []
    for entry in (entry for entry in _read_upload(visit, findings) if not entry.faults):
        values = entry.values
        if plain(values.get("firm", firm)) != plain(firm):
            entry.fault("firm", f"is not {firm}. Send only your own rows.", findings)
        elif visit.result.has_passed(values["day"]):
            continue
        elif (row := known.get(key := row_key(values))) is None:
            message = "is not in your figures for that day. Ask the coordinator to add it."
            entry.fault(None, message, findings)
        elif min(values[name] for name in FIGURES) < 0:
            entry.fault(None, "has a negative figure. Give 0 or more.", findings)
        else:
            for name in FIGURES:
                if values[name] == getattr(row, name):
                    continue
                if any(was.get(key, {}).get(name) == values[name] for was in replaced):
                    kept.append(row.day)
                else:
                    changes.setdefault(key, {})[name] = values[name]
    warnings: list[Problem] = []
    findings.conclude(warnings.append)
    remarks = "".join(f" Check {problem}" for problem in warnings[:_MOST_TOLD])
    if kept:
        remarks += (
            f" What you typed in here for {days_name(kept)} stays, since the file has the figures "
            "from before. To go back to those, type them in."
        )
    if not changes:
        raise InputError(f"The file has no new capacity or load for today or later.{remarks}")
    return _change(changes, visit, remarks, {})


def decide(is_wanted: bool, visit: Visit) -> CheckedForm:
    """A draft counts, or is dropped."""
    drafts = [each for each in visit.sent if each.state == "draft"]
    if not drafts or visit.text("number") not in ("", str(drafts[-1].number)):
        raise InputError("Those figures have been sent or replaced already. Look at them again.")
    draft = drafts[-1]
    move = Move(draft.number, "draft", "due" if is_wanted else "replaced")
    if is_wanted:
        details = {"numbers": [draft.number]}
        return CheckedForm("apply", "Sends the new figures.", details, "noted", (move,))
    return CheckedForm("discard", "Keeps the figures as they were.", {}, "noted", (move,))


def _change(
    changes: Changes, visit: Visit, remarks: str, details: dict[str, object]
) -> CheckedForm:
    result = visit.result
    rows = {row_key(dict(row)): row for row in rows_ahead(result, visit.link.party)}
    cells = [(rows[key], name, new) for key, own in changes.items() for name, new in own.items()]
    sentences = []
    for same in grouped(cells, lambda cell: (pool_key(cell[0]), *cell[1:])):
        row, name, new = same[0]
        days = days_name(cell[0].day for cell in same)
        sentences.append(f"New {name} {number(new)} for {pool_name(row, result)}, {days}.")
    if more := len(sentences[_MOST_TOLD:]):
        sentences[_MOST_TOLD:] = [f"And {more} more."]
    return CheckedForm(
        "figures",
        " ".join(sentences) + remarks,
        details,
        "draft" if visit.is_on("preview") else "due",
        tuple(Move(s.number, "draft", "replaced") for s in visit.sent if s.state == "draft"),
        Figures(firm=visit.link.party, changes=changes),
    )


def _on_days(rows: list[CapacityRow], visit: Visit) -> list[CapacityRow]:
    days = parsed(_FIELDS["day"], visit.typed["day"], visit.result)
    assert isinstance(days, Days)
    if chosen := [row for row in rows if row.day in days.dates]:
        return chosen
    raise ValueError("are past, or outside the plan. Name days that are to come.")


def _read_upload(visit: Visit, findings: Findings) -> list[Entry]:
    """The file's entries, one for each pool and day."""
    sent, *others = uploads(visit, "file")
    if others or suffix_of(sent) not in TABLE_FILES:
        raise fault("file", "is not a table. Choose one spreadsheet, in Excel or CSV.")
    case = visit.result.case
    columns = (replace(TABLES["capacity"][0], required=False), *_COLUMNS)
    with TemporaryDirectory() as folder:
        file = Path(folder, f"capacity{suffix_of(sent)}")
        file.write_bytes(sent.content)
        source = Source(file, visit.config, findings, only_table="capacity")
        conventions = Conventions.of(case, source.settings.decimal_mark, source.settings.date_order)
        parsing = Parsing(case.region, case.currency, findings, conventions)
        entries = source.table("capacity", parsing, columns=columns)
    for entry in entries:
        entry.values.setdefault("firm", visit.link.party)
    daily = one_per_day(entries, case.region.days, findings, spread_blank=True)
    entries = with_loads(daily, findings)
    refuse_repeats(entries, POOL, "service, place, day and kind of goods", findings)
    return entries


_FILE = Field("Spreadsheet", "Excel or CSV, up to 1 MB.", "file")
_DRAFT = {"number": Field("Number", "That of the preview. Blank: the latest.")}
FORMS = {
    "figures": Form(
        "See what this changes",
        "Give a new capacity or load. With `preview` it counts only after `apply`.",
        figures,
        _FIELDS | {"preview": PREVIEW},
        ("pool",),
    ),
    "upload": Form(
        "See what the file changes",
        "Give new capacities and loads in a table. With `preview` they count only after `apply`.",
        upload,
        {"file": _FILE, "preview": PREVIEW},
        ("file",),
    ),
    "apply": Form(
        "Use these figures", "Let a preview count.", lambda visit: decide(True, visit), _DRAFT
    ),
    "discard": Form("Discard them", "Drop a preview.", lambda visit: decide(False, visit), _DRAFT),
}
