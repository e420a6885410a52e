"""The two forms of a case's head: case.yaml, and the `case` sheet of a workbook."""

import re
from dataclasses import replace

from ...market.case import CASE_FORMAT
from ...market.errors import Problem, suggest
from ...market.options import CaseSettings
from ..entry import Entry
from ..findings import quoted, refusal
from ..formats.grid import Raw
from ..layouts.source import Source
from ..layouts.yaml_file import Node, YamlFile
from ..schema import TABLES, Column
from ..values.parsing import as_text
from ..values.words import plain

FIELDS = (
    Column("format", "number"),
    Column("name", "name"),
    Column("currency", "name"),
    Column("trade_at", "name", False),
    Column("firm_order", "names", False),
    Column("decimal_mark", "name", False),
    Column("date_order", "name", False),
)
SURE_UNTIL = Column("sure_until", "day", False)
"""It can be read only once the days are known."""
RATES = (Column("currency", "name"), Column("rate", "number"))
SETTINGS = tuple(
    Column(name, "number" if name == "contact_cost" else "name", False)
    for name in CaseSettings.model_fields
)
PARTS = ("days", "cells", "families", "classes", "units", "conversions", "columns", "defaults")
"""These may stand in case.yaml, or in tables of their own."""

Parts = dict[str, list[Entry]]


def read_form(source: Source) -> tuple[Entry, Parts]:
    """The head's own fields, and the `PARTS`, settings and rates that it holds, all unparsed."""
    return _from_sheet(source) if source.is_workbook else _from_yaml(source)


def _require_known_format(raw: Raw, file: str, row: int | None) -> None:
    """Comes before all else: a newer case would otherwise show as a list of unknown fields."""
    text = as_text(raw).removesuffix(".0")
    if text not in ("", *map(str, range(1, CASE_FORMAT + 1))):
        is_newer = text.replace(".", "", 1).isdecimal() and float(text) > CASE_FORMAT
        cause = "is newer than this openpool reads" if is_newer else "is not known"
        remedy = "Upgrade openpool." if is_newer else f"Write format: {CASE_FORMAT}."
        raise refusal(
            f"case format {text[:20]} {cause} (format {CASE_FORMAT}). {remedy}", file, row
        )


def _from_yaml(source: Source) -> tuple[Entry, Parts]:
    file = source.yaml(source.head_file())
    for key, node in file.fields(file.root, None).items():
        if plain(key) == "format" and isinstance(node.value, str):
            _require_known_format(node.value, file.label, node.line)
    top, nested = file.entry(file.root, (*FIELDS, SURE_UNTIL), (*PARTS, "settings", "rates"))
    return top, {name: _part(file, name, node) for name, node in nested.items()}


def _part(file: YamlFile, name: str, node: Node) -> list[Entry]:
    """A part of case.yaml, as the rows that the table of the same name would have."""
    if name == "settings":
        return [file.entry(node, SETTINGS)[0]]
    if name == "days":
        days = [node] if isinstance(node.value, str) else file.items(node, name)
        return [_row(file, name, day, day) for day in days]
    if name == "cells":
        return [
            _row(file, name, cell, "", cell)
            if isinstance(cell.value, str)
            else file.entry(cell, TABLES[name])[0]
            for cell in file.items(node, name)
        ]
    fields = file.fields(node, name).items()
    if name in ("units", "rates"):
        return [_row(file, name, value, key, value) for key, value in fields]
    if name in ("families", "classes"):
        return [_named(file, name, key, rules) for key, rules in fields]
    return [
        _row(file, name, value, outer, inner, value)
        for outer, values in fields
        for inner, given in file.fields(values, outer).items()
        for value in (given.value if isinstance(given.value, list) else [given])
    ]


def _named(file: YamlFile, part: str, name: str, rules: Node) -> Entry:
    """A family or a class, whose name is its key. It may have no fields."""
    key, *columns = TABLES[part]
    entry, _ = file.entry(Node(rules.line, rules.value or {}), tuple(columns))
    entry.values[key.name] = name
    return entry


def _row(file: YamlFile, part: str, at: Node, *values: Node | str) -> Entry:
    """`values` are those of the table's first columns."""
    columns = RATES if part == "rates" else TABLES[part]
    nodes = {
        column.name: Node(at.line, value) if isinstance(value, str) else value
        for column, value in zip(columns, values, strict=False)
    }
    entry, _ = file.entry(Node(at.line, nodes), columns)
    entry.headings = dict.fromkeys(nodes, part)
    return entry


def _from_sheet(source: Source) -> tuple[Entry, Parts]:
    """The settings may stand on the `case` sheet, or on a sheet of their own."""
    if not source.has("case"):
        remedy = "Add one with format, name and currency, or start from `openpool init my.xlsx`."
        raise refusal(f"has no sheet named 'case'. {remedy}", source.path.name)
    lists = (Column("days", "days"), Column("rates", "text"))
    top, unknown = _fields_of(source, "case", (*FIELDS, SURE_UNTIL, *SETTINGS, *lists))
    lines = top.lines or {}
    _require_known_format(top.values.get("format", ""), top.file, lines.get("format"))
    own = {c.name: top.values.pop(c.name) for c in SETTINGS if c.name in top.values}
    parts = {"settings": [replace(top, values=own, faults=())]}
    if source.has("settings"):
        settings, more = _fields_of(source, "settings", SETTINGS)
        parts["settings"].append(settings)
        unknown += more
    for problem in unknown:
        source.findings.warn(problem)
    if "days" in top.values:
        days = {"day": top.values.pop("days")}
        parts["days"] = [Entry(top.file, lines["days"], days, {"day": "days"})]
    if "rates" in top.values:
        parts["rates"] = _rates_in_cell(top, source)
    return top, parts


def _rates_in_cell(top: Entry, source: Source) -> list[Entry]:
    """'EUR 1.08; GBP 1.27', as a row for each currency."""
    text = as_text(top.values.pop("rates")).strip("{}; ")
    headings = {column.name: "rates" for column in RATES}
    entries = []
    for item in re.split(r"[;\n]|,(?=\s*[^\W\d])", text):
        if found := re.fullmatch(r"([^\W\d]+)[\s:=]*(\S+)", item.strip()):
            values = {"currency": found[1], "rate": found[2]}
            entries.append(Entry(top.file, (top.lines or {})["rates"], values, headings))
        else:
            message = f"{quoted(item)} is not a rate. Write them as in EUR 1.08; GBP 1.27."
            top.fault("rates", message, source.findings)
    return entries


def _fields_of(
    source: Source, sheet: str, columns: tuple[Column, ...]
) -> tuple[Entry, list[Problem]]:
    """A sheet with each field beside its value, or above it. Also returns the unknown fields."""
    grid = source.grid(sheet)
    names = {plain(column.name): column.name for column in columns}
    pairs: list[tuple[int, Raw, Raw]] = []
    rows = iter(grid.rows)
    for number, cells in rows:
        if sum(plain(as_text(cell)) in names for cell in cells) >= 3:
            below, values = next(rows, (number, []))
            pairs += [(below, *pair) for pair in zip(cells, values, strict=False)]
        else:
            start = next(at for at, cell in enumerate(cells) if cell != "")
            pairs.append((number, cells[start], (*cells, "")[start + 1]))
    lines: dict[str, int] = {}
    entry = Entry(grid.label, None, {}, lines=lines)
    unknown = []
    for number, key, value in (pair for pair in pairs if pair[2] != ""):
        name = names.get(plain(as_text(key)))
        if name in lines:
            entry.fault(name, f"is given again in row {number}. Remove one.", source.findings)
        elif name:
            lines[name] = number
            entry.values[name] = value
        elif plain(as_text(value)) != "value":
            cause = f"{quoted(key)} is not a known field, and is not read"
            unknown.append(
                Problem(f"{cause}. {suggest(as_text(key), names.values())}", grid.label, number)
            )
    return entry, unknown
