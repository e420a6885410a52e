"""A case's head: its name, days, cells and vocabulary, and how its tables are written."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import Any, get_args

from ...market.commodity import BUILT_IN_CLASSES, BUILT_IN_FAMILIES
from ...market.errors import suggest
from ...market.options import CaseSettings, Method, Mismatch, SettlementRule
from ...market.region import Region
from ...market.vocabulary import ClassRules, FamilyRules, Vocabulary
from .. import limits
from ..entry import Entry, refuse_repeats
from ..findings import Findings, quoted, refusal
from ..layouts.source import Source
from ..schema import TABLES, Column, with_stand_ins
from ..values.conventions import Conventions, Conversions
from ..values.days import ORDERS
from ..values.parsing import Parsing
from ..values.words import parse_family, parse_quality, plain
from .cells import placed, read_cells, read_distances
from .head_forms import FIELDS, PARTS, RATES, SETTINGS, SURE_UNTIL, read_form

_SETTING_CHOICES = {"method": Method, "settlement": SettlementRule, "on_mismatch": Mismatch}
_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}


@dataclass
class Head:
    """What must be known to read a case's tables. After an error, it holds what could be read.

    Attributes:
        firm_order: The ids of the firms, if the case says in which order they come.
        own_headings: By table and column, the headings that the user has for it.
        conventions: How the tables' numbers, dates and units are to be read.
        declared: The fields of `Case` that say how money, units and days are to be understood.
    """

    name: str
    currency: str
    region: Region
    settings: CaseSettings
    firm_order: tuple[str, ...]
    own_headings: dict[str, dict[str, list[str]]]
    conventions: Conventions
    declared: dict[str, Any]
    is_before_format_3: bool


def read_head(source: Source) -> Head:
    """Reads all that is needed to understand the case's other tables."""
    findings = source.findings
    region = Region(cells=(), days=())
    top, given = read_form(source)
    Parsing(region, "", findings).parse([top], FIELDS, has_points=True)
    currency = top.values.get("currency", "")
    declared: dict[str, Any] = {
        "decimal_mark": _choice(top, "decimal_mark", _MARKS, findings),
        "date_order": _choice(top, "date_order", ORDERS, findings),
        "rates": _rates(given.get("rates", []), currency, findings),
    }
    conventions = Conventions(
        declared["decimal_mark"] or source.settings.decimal_mark,
        declared["date_order"] or source.settings.date_order,
        rates=declared["rates"],
    )
    is_before_format_3 = top.values.get("format") in (1, 2)
    usual_trade_at = "any" if is_before_format_3 else "lender"

    def part(name: str) -> list[Entry]:
        """Is read with as much of the region and the conventions as is known by then."""
        if name not in given:
            return source.table(name, Parsing(region, currency, findings, conventions))
        if source.has(name):
            top.fault(name, f"is also given by a {name} table. Keep one of them.", findings)
        parsing = Parsing(region, currency, findings, replace(conventions, decimal_mark=None))
        parsing.parse(given[name], TABLES[name], has_points=True)
        return given[name]

    days = part("days")
    cells = part("cells")
    day_count = sum(len(entry.values.get("day", [None])) for entry in days)
    _require_some(top, "days", days, day_count, limits.DAYS, findings)
    _require_some(top, "cells", cells, len(cells), limits.CELLS, findings)
    region = Region(
        cells=read_cells(cells, findings),
        days=_days(days, findings),
        vocabulary=_vocabulary(part("families"), part("classes"), findings),
        trade_at=_choice(top, "trade_at", ("any", "lender"), findings) or usual_trade_at,
    )
    if region.days:
        Parsing(region, currency, findings, conventions).parse(
            [top], (SURE_UNTIL,), has_points=True
        )
        declared["sure_until"] = top.values.get("sure_until")
    units = part("units")
    refuse_repeats(units, ("family",), "family", findings)
    unit_of = {entry.values["family"]: entry.values["unit"] for entry in units if not entry.faults}
    region = region.replace(vocabulary=region.vocabulary.with_units(unit_of))
    own_headings = _own_headings(part("columns"), findings)
    conversions = _conversions(part("conversions"), findings)
    for (family, unit), factor in conversions.items():
        declared.setdefault("conversions", {}).setdefault(family, {})[unit] = factor
    conventions = replace(
        conventions,
        conversions=conversions,
        defaults=_defaults(part("defaults"), findings),
    )
    parsing = Parsing(region, currency, findings, conventions)
    roads = source.table("distances", parsing, own_headings.get("distances"))
    region = region.replace(distances=read_distances(roads, findings))
    has_distances = source.has("distances")
    return Head(
        top.values.get("name", ""),
        currency,
        region.replace(cells=placed(cells, region, findings, has_distances=has_distances)),
        _settings(given.get("settings", []), Parsing(region, currency, findings), findings),
        top.values.get("firm_order", ()),
        own_headings,
        conventions,
        declared,
        is_before_format_3,
    )


def _require_some(
    top: Entry, name: str, entries: list[Entry], count: int, limit: int, findings: Findings
) -> None:
    if count > limit:
        raise refusal(
            f"has {count:,} {name}, past the limit of {limit:,}. Use fewer.", entries[0].file
        )
    if not entries and name not in top.faults:
        top.fault(name, f"the case has no {name}. List at least one.", findings)


def _choice(
    entry: Entry, field: str, choices: tuple[str, ...] | Mapping[str, str], findings: Findings
) -> Any:
    """The choice that a field names, or what that stands for. None if it is blank or unknown."""
    if (typed := entry.values.get(field)) is None:
        return None
    for choice in choices:
        if plain(choice) == plain(typed):
            return choices[choice] if isinstance(choices, Mapping) else choice
    entry.fault(field, f"{quoted(typed)} is not known. {suggest(typed, choices)}", findings)
    return None


def _settings(entries: list[Entry], parsing: Parsing, findings: Findings) -> CaseSettings:
    parsing.parse(entries, SETTINGS, has_points=True)
    chosen: dict[str, Any] = {}
    for entry in entries:
        values = entry.values
        for name, kind in _SETTING_CHOICES.items():
            values[name] = _choice(entry, name, get_args(kind), findings)
        values["budget"] = budget = values.get("budget", "").casefold() or None
        if budget not in (None, "none") and not budget.isdecimal():
            message = f"{quoted(budget)} is not a number of contacts. Write one, or none."
            entry.fault("budget", message, findings)
        if settings := entry.build(CaseSettings, values, findings):
            chosen |= settings.model_dump(exclude_none=True)
    return CaseSettings(**chosen)


def _days(entries: list[Entry], findings: Findings) -> tuple[date, ...]:
    is_whole = all("day" in entry.values for entry in entries)
    entries = [replace(e, values={"day": day}) for e in entries for day in e.values.get("day", ())]
    refuse_repeats(entries, ("day",), "day", findings)
    sound = [entry for entry in entries if not entry.faults]
    for before, entry in pairwise(sound):
        if entry.values["day"] < before.values["day"]:
            cause = f"{entry.values['day']} is listed after {before.values['day']}"
            entry.fault("day", f"{cause}. List the days in order.", findings)
    return tuple(sorted({entry.values["day"] for entry in entries})) if is_whole else ()


def _rates(entries: list[Entry], currency: str, findings: Findings) -> dict[str, float]:
    Parsing(Region(cells=(), days=()), currency, findings).parse(entries, RATES, has_points=True)
    for entry in (entry for entry in entries if not entry.faults):
        entry.values["currency"] = code = entry.values["currency"].upper()
        if not re.fullmatch("[A-Z]{3}", code):
            message = f"{quoted(code)} is not a currency's code. Write three letters, as in EUR."
            entry.fault("currency", message, findings)
        elif entry.values["rate"] <= 0:
            message = f"must be more than 0. Say what one {code} is worth in {currency}."
            entry.fault("rate", message, findings)
        elif code == currency.upper() and entry.values["rate"] != 1:
            message = f"{code} is the case's own currency. Name the other one, and its worth in it."
            entry.fault("currency", message, findings)
    refuse_repeats(entries, ("currency",), "currency", findings)
    return {e.values["currency"]: e.values["rate"] for e in entries if not e.faults}


def _conversions(entries: list[Entry], findings: Findings) -> Conversions:
    refuse_repeats(entries, ("family", "unit"), "family and unit", findings)
    for entry in entries:
        if entry.values.get("factor", 1) <= 0:
            message = "must be more than 0. Give the family's units in one of these."
            entry.fault("factor", message, findings)
    sound = (entry.values for entry in entries if not entry.faults)
    return {(values["family"], values["unit"]): values["factor"] for values in sound}


def _own_headings(entries: list[Entry], findings: Findings) -> dict[str, dict[str, list[str]]]:
    own: dict[str, dict[str, list[str]]] = {}
    for entry, table, column in _about_columns(entries, findings):
        if column.name in own.get(table, {}) and column.kind not in ("text", "name"):
            entry.fault("heading", f"{column.name} takes one heading only. Choose one.", findings)
        else:
            own.setdefault(table, {}).setdefault(column.name, []).append(entry.values["heading"])
    return own


def _defaults(entries: list[Entry], findings: Findings) -> dict[str, dict[str, str]]:
    refuse_repeats(entries, ("table", "column"), "table and column", findings)
    defaults: dict[str, dict[str, str]] = {}
    for entry, table, column in _about_columns(entries, findings):
        defaults.setdefault(table, {})[column.name] = entry.values["value"]
    return defaults


def _about_columns(entries: list[Entry], findings: Findings) -> Iterator[tuple[Entry, str, Column]]:
    """Each entry that names a table and one of its columns, with those two."""
    tables = [name for name in TABLES if name not in PARTS]
    for entry in (entry for entry in entries if not entry.faults):
        table = plain(entry.values["table"])
        name = entry.values["column"]
        if table not in tables:
            cause = f"{quoted(entry.values['table'])} is not a table"
            entry.fault("table", f"{cause}. {suggest(table, tables)}", findings)
            continue
        known = with_stand_ins(TABLES[table])
        if column := next((c for c in known if plain(c.name) == plain(name)), None):
            yield entry, table, column
        else:
            remedy = suggest(name, (c.name for c in known))
            entry.fault("column", f"{quoted(name)} is not a column of {table}. {remedy}", findings)


def _vocabulary(families: list[Entry], classes: list[Entry], findings: Findings) -> Vocabulary:
    """A family or class with a fault keeps its name, so that rows may still use it."""
    by_family = _by_name(families, "family", BUILT_IN_FAMILIES, findings)
    by_class = _by_name(classes, "class", BUILT_IN_CLASSES, findings)
    known = Vocabulary(
        classes={n: ClassRules(words=e.values.get("words", ())) for n, e in by_class.items()}
    )
    for entry in by_class.values():
        try:
            if "serves" in entry.values:
                entry.values["serves"] = [parse_quality(n, known) for n in entry.values["serves"]]
        except ValueError as error:
            entry.fault("serves", str(error), findings)
    _check_families(by_family, findings)
    fields: dict[str, Any] = {
        "families": {
            n: e.build(FamilyRules, e.values, findings) or {} for n, e in by_family.items()
        },
        "classes": {n: e.build(ClassRules, e.values, findings) or {} for n, e in by_class.items()},
    }
    return Vocabulary.model_validate(fields)


def _check_families(by_family: dict[str, Entry], findings: Findings) -> None:
    """Only goods that are kept at a cell go by truck, or are followed. They follow nothing."""
    naming = ("words", "on_lanes", "label")
    families = {
        name: {key: entry.values[key] for key in naming if key in entry.values}
        for name, entry in by_family.items()
    }
    known = Vocabulary.model_validate({"families": families})
    for name, entry in by_family.items():
        cost = next(filter(entry.values.get, ("truck_cost", "truck_cost_km")), None)
        if cost and known.family(name).on_lanes:
            remedy = "Give the truck cost to the family that is moved, such as storage."
            entry.fault(cost, f"{name} is on lanes, and keeps no goods. {remedy}", findings)
    followers = {name: entry for name, entry in by_family.items() if "follows" in entry.values}
    for name, entry in followers.items():
        try:
            entry.values["follows"] = goods = parse_family(entry.values["follows"], known)
        except ValueError as error:
            entry.fault("follows", str(error), findings)
            continue
        remedy = "Name the family in which its goods are kept, such as storage."
        if goods == name:
            entry.fault("follows", f"{name} cannot follow itself. {remedy}", findings)
        elif known.family(name).on_lanes:
            message = f"{name} is on lanes, and so is not done where goods are kept. Remove this."
            entry.fault("follows", message, findings)
        elif known.family(goods).on_lanes:
            entry.fault("follows", f"{goods} is on lanes, and keeps no goods. {remedy}", findings)
        elif goods in followers:
            entry.fault("follows", f"{goods} itself follows another family. {remedy}", findings)


def _by_name(
    entries: list[Entry], key: str, built_in: tuple[str, ...], findings: Findings
) -> dict[str, Entry]:
    """Names that differ only in case or punctuation are one name, as they are in the tables."""
    spelling = {name: name for name in built_in}
    named = [entry for entry in entries if key in entry.values]
    for entry in named:
        entry.values[key] = spelling.setdefault(plain(entry.values[key]), entry.values[key])
    refuse_repeats(named, (key,), key, findings)
    return {entry.values.pop(key): entry for entry in named}
