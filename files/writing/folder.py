"""Writes a case as an ordinary folder, which loads back equal."""

import re
from collections.abc import Sequence
from pathlib import Path

import yaml

from ...market.bid import Offer
from ...market.case import CASE_FORMAT, Case
from ...market.errors import InputError, Problem
from ...market.firms import CapacityFirm, PythonFirm
from ...market.vocabulary import Vocabulary
from ..formats.csv_out import write_csv
from ..schema import TABLES
from ..tables.incumbents import python_file
from ..values.day_lists import days_text
from .rows import RowValues, cell_rows, own_rules, table_rows, with_mark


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
        cells = ([_csv_cell(row.get(heading), case) for heading in headings] for row in rows)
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


def _csv_cell(value: object, case: Case) -> object:
    if isinstance(value, float) and case.decimal_mark == ",":
        return with_mark(repr(value).removesuffix(".0"), case)
    return "yes" if value is True else value


def _head(case: Case) -> RowValues:
    region = case.region
    built_in = Vocabulary()
    days = days_text(region.days).split("; ")
    is_detailed = [not isinstance(firm, CapacityFirm) for firm in case.firms]
    head: RowValues = {
        "format": CASE_FORMAT,
        "name": case.name,
        "currency": case.currency,
        "days": days[0] if len(days) == 1 else days,
        "sure_until": case.sure_until,
        "rates": case.rates,
        "trade_at": region.trade_at,
        "decimal_mark": case.decimal_mark,
        "date_order": case.date_order,
        "settings": case.settings.model_dump(exclude_none=True),
        "conversions": case.conversions,
        "families": own_rules(region.vocabulary.families, built_in.families),
        "classes": own_rules(region.vocabulary.classes, built_in.classes),
        "cells": cell_rows(case),
        "firm_order": [] if is_detailed == sorted(is_detailed) else [f.id for f in case.firms],
    }
    return {key: value for key, value in head.items() if value not in (None, {}, [])}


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


def _write_yaml(path: Path, fields: RowValues) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    text = yaml.safe_dump(fields, sort_keys=False, default_flow_style=None, allow_unicode=True)
    path.write_text(text, encoding="utf-8")
