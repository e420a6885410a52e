"""Writes a case as an ordinary folder, which loads back equal."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import yaml

from ..bid import Offer
from ..case import CASE_FORMAT, Case
from ..commodity import Commodity
from ..firms import CapacityFirm, CapacityRow, PythonFirm
from ..provider import OfferKey, Provider
from ..recourse import Recourse
from .csv_out import write_csv

Row = dict[str, Any]


def write_case(folder: str | Path, case: Case, offers: Sequence[Offer] | None = None) -> None:
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    _write_yaml(folder / "case.yaml", _head(case))
    if case.recourse:
        rows = (row.model_dump() for row in case.recourse)
        _write_table(folder / "recourse.csv", list(Recourse.model_fields), rows)
    _write_firms(folder, case)
    if case.providers:
        rows = [row for provider in case.providers for row in _provider_rows(provider)]
        headings = dict.fromkeys(["id", "name", "description", *(key for r in rows for key in r)])
        _write_table(folder / "providers.csv", list(headings), rows)
    if offers is not None:
        write_csv(
            folder / "offers.csv",
            ["provider", *Commodity._fields, "unit_price", "quantity", "yield"],
            ((o.provider, *o.commodity, o.unit_price, o.quantity, o.unit_yield) for o in offers),
        )


def _head(case: Case) -> Row:
    head: Row = {"format": CASE_FORMAT, "name": case.name, "currency": case.currency}
    if case.units:
        head["units"] = case.units
    head["days"] = list(case.region.days)
    head["cells"] = [c.model_dump(mode="json", exclude_defaults=True) for c in case.region.cells]
    return head


def _write_firms(folder: Path, case: Case) -> None:
    simple = [firm for firm in case.firms if isinstance(firm, CapacityFirm)]
    if simple:
        rows = ({"firm": firm.id} | row.model_dump() for firm in simple for row in firm.rows)
        _write_table(folder / "capacity.csv", ["firm", *CapacityRow.model_fields], rows)
    detailed = [firm for firm in case.firms if not isinstance(firm, CapacityFirm)]
    for number, firm in enumerate(detailed, 1):
        # Firms load in the order of their file names, so the names are numbered.
        stem = f"{number:0{len(str(len(detailed)))}}-{re.sub(r'[^A-Za-z0-9]+', '-', firm.id)[:40]}"
        fields = firm.model_dump(mode="json", exclude_none=True, exclude={"source"})
        _write_yaml(folder / "firms" / f"{stem}.yaml", {"id": firm.id, "kind": firm.kind} | fields)
        if isinstance(firm, PythonFirm):
            code = (folder / "firms" / firm.file).resolve()
            code.parent.mkdir(parents=True, exist_ok=True)
            code.write_text(firm.source, encoding="utf-8")


def _provider_rows(provider: Provider) -> Iterator[Row]:
    """One row, or one for each registered offer."""
    row = provider.model_dump(exclude_defaults=True, exclude={"registration"})
    if provider.do_not_contact:
        row["do_not_contact"] = "yes"
    if provider.registration is not None:
        row["has_offer"] = "yes" if provider.registration else "no"
    for key in provider.registration or [OfferKey()]:
        yield row | {f"offer_{part}": value for part, value in key if value is not None}


def _write_table(path: Path, headings: list[str], rows: Iterable[Row]) -> None:
    write_csv(path, headings, ([row.get(heading) for heading in headings] for row in rows))


def _write_yaml(path: Path, fields: Row) -> None:
    path.parent.mkdir(exist_ok=True)
    text = yaml.safe_dump(fields, sort_keys=False, default_flow_style=None, allow_unicode=True)
    path.write_text(text, encoding="utf-8")
