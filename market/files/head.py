"""A case's name, days and cells: from case.yaml, or from the first sheets of a workbook."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from ..case import CASE_FORMAT
from ..commodity import Family
from ..errors import suggest
from ..region import Cell, Region
from . import limits
from .entry import Entry, refuse_repeats
from .findings import Findings, quoted, refusal
from .grid import Raw
from .headings import Headings
from .parsing import Parsing, as_text
from .places import Places
from .schema import TABLES, Column
from .source import Source
from .table import entries_of
from .words import plain
from .yaml_file import Node, YamlFile

FIELDS = (Column("format", "number"), Column("name", "name"), Column("currency", "name"))
_FIRM_ORDER = Column("firm_order", "names", False)
_PARTS = ("days", "cells", "units", "columns")


@dataclass
class Head:
    """After an error, it holds as much as could be read, so that the tables can be checked."""

    name: str
    currency: str
    region: Region
    units: dict[Family, str]
    firm_order: tuple[str, ...]
    own_headings: dict[str, dict[str, list[str]]]


def read_head(source: Source) -> Head:
    findings = source.findings
    parsing = Parsing(Region(cells=(), days=()), "", findings)
    top, parts = _from_sheet(source) if source.book else _from_yaml(source)
    parsing.parse([top], (*FIELDS, _FIRM_ORDER), has_points=True)
    for name in _PARTS:
        if name in parts and source.has(name):
            top.fault(name, f"is also given by a {name} table. Keep one of them.", findings)
        if name in parts:
            parsing.parse(parts[name], TABLES[name], has_points=True)
        else:
            parts[name] = source.table(name, parsing)
    for name, limit in (("days", limits.DAYS), ("cells", limits.CELLS)):
        if len(parts[name]) > limit:
            message = f"has {len(parts[name]):,} {name}, past the limit of {limit:,}. Use fewer."
            raise refusal(message, parts[name][0].file)
        if not parts[name] and name not in top.faults:
            top.fault(name, f"the case has no {name}. List at least one.", findings)
    refuse_repeats(parts["units"], ("family",), "family", findings)
    return Head(
        top.values.get("name", ""),
        top.values.get("currency", ""),
        Region(cells=_cells(parts["cells"], findings), days=_days(parts["days"], findings)),
        {e.values["family"]: e.values["unit"] for e in parts["units"] if not e.faults},
        top.values.get("firm_order", ()),
        _own_headings(parts["columns"], findings),
    )


def _require_known_format(raw: Raw, file: str, row: int | None) -> None:
    """Comes before all else: a newer case would otherwise show as a list of unknown fields."""
    text = as_text(raw).removesuffix(".0")
    if text not in ("", str(CASE_FORMAT)):
        is_newer = text.replace(".", "", 1).isdecimal() and float(text) > CASE_FORMAT
        cause = "is newer than this openpool reads" if is_newer else "is not known"
        remedy = "Upgrade openpool." if is_newer else f"Write format: {CASE_FORMAT}."
        raise refusal(
            f"case format {text[:20]} {cause} (format {CASE_FORMAT}). {remedy}", file, row
        )


def _from_yaml(source: Source) -> tuple[Entry, dict[str, list[Entry]]]:
    file = source.yaml(source.head_file())
    for key, node in file.fields(file.root, None).items():
        if plain(key) == "format" and isinstance(node.value, str):
            _require_known_format(node.value, file.label, node.line)
    top, nested = file.entry(file.root, (*FIELDS, _FIRM_ORDER), _PARTS)
    parts: dict[str, list[Entry]] = {}
    if node := nested.get("days"):
        days = [node] if isinstance(node.value, str) else file.items(node, "days")
        parts["days"] = [_listed(file, "days", day, day=day) for day in days]
    if node := nested.get("cells"):
        parts["cells"] = [
            file.entry(cell, TABLES["cells"])[0] for cell in file.items(node, "cells")
        ]
    if node := nested.get("units"):
        units = file.fields(node, "units").items()
        parts["units"] = [
            _listed(file, "units", unit, family=key, unit=unit) for key, unit in units
        ]
    if node := nested.get("columns"):
        parts["columns"] = [
            _listed(file, "columns", heading, table=table, column=column, heading=heading)
            for table, columns in file.fields(node, "columns").items()
            for column, own in file.fields(columns, table).items()
            for heading in (own.value if isinstance(own.value, list) else [own])
        ]
    return top, parts


def _listed(file: YamlFile, part: str, at: Node, **values: Node | str) -> Entry:
    """An item of case.yaml, as the row that the table of the same name would have."""
    nodes = {key: Node(at.line, v) if isinstance(v, str) else v for key, v in values.items()}
    entry, _ = file.entry(Node(at.line, nodes), TABLES[part])
    entry.headings = dict.fromkeys(values, part)
    return entry


def _from_sheet(source: Source) -> tuple[Entry, dict[str, list[Entry]]]:
    """The `case` sheet has each field beside its value, or the fields above their values."""
    if not source.has("case"):
        remedy = "Add one with format, name and currency, or start from `openpool init my.xlsx`."
        raise refusal(f"has no sheet named 'case'. {remedy}", source.path.name)
    headings = Headings(FIELDS, {})
    grid = source.grid("case", headings)
    lines: dict[str, int] = {}
    top = Entry(grid.label, None, {}, lines=lines)
    if any(headings.count(cells) == len(FIELDS) for _, cells in grid.rows):
        top = next(iter(entries_of(grid, FIELDS, headings, source.findings)), top)
    else:
        for number, cells in grid.rows:
            start = next(n for n, cell in enumerate(cells) if cell != "")
            name, value = plain(as_text(cells[start])), (*cells, "")[start + 1]
            if name in lines:
                top.fault(name, f"is given again in row {number}. Remove one.", source.findings)
            elif name in (column.name for column in FIELDS) and value != "":
                lines[name], top.values[name] = number, value
    _require_known_format(top.values.get("format", ""), grid.label, lines.get("format", top.row))
    return top, {}


def _days(entries: list[Entry], findings: Findings) -> tuple[date, ...]:
    refuse_repeats(entries, ("day",), "day", findings)
    sound = [entry for entry in entries if not entry.faults]
    for before, entry in pairwise(sound):
        if entry.values["day"] < before.values["day"]:
            cause = f"{entry.values['day']} is listed after {before.values['day']}"
            entry.fault("day", f"{cause}. List the days in order.", findings)
    if any("day" not in entry.values for entry in entries):
        return ()
    return tuple(dict.fromkeys(entry.values["day"] for entry in entries))


def _cells(entries: list[Entry], findings: Findings) -> tuple[Cell, ...]:
    refuse_repeats(entries, ("id",), "id", findings)
    cells: dict[str, Cell] = {}
    first: Cell | None = None
    for entry in entries:
        values = entry.values
        if ">" in values.get("id", ""):
            entry.fault("id", "has a '>', which marks a lane. Choose another id.", findings)
        cell = entry.build(Cell, values, findings)
        first = first or cell
        if cell and first and (cell.lat is None) != (first.lat is None):
            used = "x_km and y_km" if first.lat is None else "lat and lon"
            entry.fault(None, f"cell {first.id!r} has {used}. Use the same for all.", findings)
        if "id" in values:
            names = {key: values[key] for key in ("id", "name", "aliases") if key in values}
            stand_in = {"name": values["id"], "x_km": 0, "y_km": 0} | names
            cells.setdefault(values["id"], cell or Cell.model_validate(stand_in))
    region = Region(cells=tuple(cells.values()), days=())
    for name, ids in Places(region).ids_by_name.items():
        if len(ids) > 1:
            entry = next(entry for entry in entries if entry.values.get("id") == ids[1])
            message = f"the name {quoted(name)} fits both {ids[0]} and {ids[1]}. Rename one."
            findings.warn(entry.problem(None, message))
    return region.cells


def _own_headings(entries: list[Entry], findings: Findings) -> dict[str, dict[str, list[str]]]:
    tables = [name for name in TABLES if name not in _PARTS]
    own: dict[str, dict[str, list[str]]] = {}
    for entry in (entry for entry in entries if not entry.faults):
        table, name = plain(entry.values["table"]), entry.values["column"]
        if table not in tables:
            cause = f"{quoted(entry.values['table'])} is not a table"
            entry.fault("table", f"{cause}. {suggest(table, tables)}", findings)
            continue
        column = next((c for c in TABLES[table] if plain(c.name) == plain(name)), None)
        if column is None:
            remedy = suggest(name, (c.name for c in TABLES[table]))
            entry.fault("column", f"{quoted(name)} is not a column of {table}. {remedy}", findings)
        elif column.name in own.get(table, {}) and column.kind not in ("text", "name"):
            entry.fault("heading", f"{column.name} takes one heading only. Choose one.", findings)
        else:
            own.setdefault(table, {}).setdefault(column.name, []).append(entry.values["heading"])
    return own
