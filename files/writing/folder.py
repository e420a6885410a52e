"""Writes a case as an ordinary folder, which loads back equal."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import yaml

from ...market.bid import Offer
from ...market.case import CASE_FORMAT, Case
from ...market.errors import InputError, Problem
from ...market.firms import CapacityFirm, PythonFirm
from ...market.model import Frozen
from ...market.provider import OfferKey, Provider
from ...market.region import day_ranges
from ...market.vocabulary import Vocabulary
from ..formats.csv_out import write_csv
from ..schema import TABLES, TERM_COLUMNS
from ..tables.corrections import correction_words
from ..tables.incumbents import python_file
from ..values.day_lists import days_text

RowValues = dict[str, Any]


def write_case(folder: str | Path, case: Case, offers: Sequence[Offer] | None = None) -> None:
    """Writes a case as a folder of case.yaml and CSV files.

    Args:
        folder: Files of the same names are replaced. Any other file in it is left there.
        case: The case.
        offers: Its hidden offers. With None, no offers table is written.
    """
    folder = Path(folder)
    code = _python_files(folder, case)
    _write_yaml(folder / "case.yaml", _head(case))
    for name, rows in table_rows(case, offers).items():
        used = {key for row in rows for key, value in row.items() if value is not None}
        headings = [c.name for c in TABLES[name] if c.required or c.name in used]
        cells = ([_csv_cell(row.get(heading)) for heading in headings] for row in rows)
        write_csv(folder / f"{name}.csv", headings, cells)
    detailed = [firm for firm in case.firms if not isinstance(firm, CapacityFirm)]
    for number, firm in enumerate(detailed, 1):
        # Firms load in the order of their file names, so the names are numbered.
        stem = f"{number:0{len(str(len(detailed)))}}-{re.sub(r'[^A-Za-z0-9]+', '-', firm.id)[:40]}"
        fields = firm.model_dump(mode="json", exclude_none=True, exclude={"source"})
        _write_yaml(folder / "firms" / f"{stem}.yaml", {"id": firm.id, "kind": firm.kind} | fields)
    for path, source in code.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source, encoding="utf-8")


def table_rows(case: Case, offers: Sequence[Offer] | None) -> dict[str, list[RowValues]]:
    """The rows of each table that the case has. Equal days are folded into ranges."""
    simple = [firm for firm in case.firms if isinstance(firm, CapacityFirm)]
    pools = ({"firm": firm.id} | row.model_dump() for firm in simple for row in firm.rows)
    tables = {
        "distances": [
            {"from": road.origin, "to": road.destination, "km": road.km}
            for road in case.region.distances
        ],
        "recourse": _folded(row.model_dump() for row in case.recourse),
        "capacity": _folded(pools),
        "members": [member.model_dump(exclude_defaults=True) for member in case.members],
        "providers": [row for provider in case.providers for row in _provider_rows(provider)],
        "corrections": [
            {"provider": provider.id} | correction_words(provider.correction)
            for provider in case.providers
            if provider.correction
        ],
    }
    tables = {name: rows for name, rows in tables.items() if rows}
    if offers is not None:
        tables["offers"] = [_offer_row(offer) for offer in offers]
    return tables


def own_rules(rules: Mapping[str, Frozen], built_in: Mapping[str, Frozen]) -> dict[str, RowValues]:
    """The families or classes that a case adds or changes, each with the fields that differ."""
    own = {}
    for name, given in rules.items():
        usual = (built_in.get(name) or type(given)()).model_dump(mode="json")
        fields = {k: v for k, v in given.model_dump(mode="json").items() if v != usual[k]}
        if fields or name not in built_in:
            own[name] = fields
    return own


def _offer_row(offer: Offer) -> RowValues:
    row = dict(offer) | offer.commodity._asdict() | {"day": _day_cell(offer.days)}
    row["yield"] = None if offer.unit_yield == 1 else offer.unit_yield
    stated = offer.conditions.model_dump(exclude_defaults=True)
    return row | {column.name: stated.get(name) for name, column in TERM_COLUMNS.items()}


def _folded(rows: Iterable[RowValues]) -> list[RowValues]:
    """Joins neighbouring rows that differ only in their day, so the order of rows is kept."""
    runs: list[tuple[RowValues, list[date]]] = []
    for row in rows:
        day = row.pop("day")
        if runs and day and runs[-1][0] == row and runs[-1][1] and runs[-1][1][-1] < day:
            runs[-1][1].append(day)
        else:
            runs.append((row, [day] if day else []))
    return [row | {"day": _day_cell(days)} for row, days in runs]


def _day_cell(days: Sequence[date]) -> date | str | None:
    return days[0] if len(days) == 1 else days_text(days) or None


def _csv_cell(value: object) -> object:
    return "yes" if value is True else value


def _head(case: Case) -> RowValues:
    region, built_in = case.region, Vocabulary()
    days = [
        first if first == last else f"{first}..{last}" for first, last in day_ranges(region.days)
    ]
    is_detailed = [not isinstance(firm, CapacityFirm) for firm in case.firms]
    head: RowValues = {
        "format": CASE_FORMAT,
        "name": case.name,
        "currency": case.currency,
        "days": days[0] if len(days) == 1 else days,
        "trade_at": region.trade_at,
        "settings": case.settings.model_dump(exclude_none=True),
        "families": own_rules(region.vocabulary.families, built_in.families),
        "classes": own_rules(region.vocabulary.classes, built_in.classes),
        "cells": [cell.model_dump(mode="json", exclude_defaults=True) for cell in region.cells],
        "firm_order": [] if is_detailed == sorted(is_detailed) else [f.id for f in case.firms],
    }
    return {key: value for key, value in head.items() if value not in ({}, [])}


def _python_files(folder: Path, case: Case) -> dict[Path, str]:
    sources: dict[Path, str] = {}
    for firm in (firm for firm in case.firms if isinstance(firm, PythonFirm)):
        try:
            path = python_file(folder / "firms", firm.file, folder)
            if sources.setdefault(path, firm.source) != firm.source:
                raise ValueError(f"{firm.file!r} holds another firm's code. Choose another name.")
        except ValueError as error:
            raise InputError([Problem(str(error), column=f"firm {firm.id}")]) from None
    return sources


def _provider_rows(provider: Provider) -> Iterator[RowValues]:
    """One row, or one for each registered offer."""
    row = provider.model_dump(exclude_defaults=True, exclude={"registration", "correction"})
    if provider.do_not_contact:
        row["do_not_contact"] = "yes"
    if provider.registration is not None:
        row["has_offer"] = "yes" if provider.registration else "no"
    for key in dict.fromkeys(provider.registration or [OfferKey()]):
        yield row | {f"offer_{part}": value for part, value in key}


def _write_yaml(path: Path, fields: RowValues) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    text = yaml.safe_dump(fields, sort_keys=False, default_flow_style=None, allow_unicode=True)
    path.write_text(text, encoding="utf-8")
