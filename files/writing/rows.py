"""A case as the rows of its tables, for a folder or a workbook."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from ...market.bid import Offer
from ...market.case import Case
from ...market.firms import CapacityFirm
from ...market.model import Frozen
from ...market.provider import OfferKey, Provider
from ...market.region import Region
from ..entry import SUBJECT
from ..schema import TERM_COLUMNS
from ..tables.corrections import correction_words
from ..tables.quote_places import place_text
from ..values.day_lists import days_text

RowValues = dict[str, Any]


def table_rows(case: Case, offers: Sequence[Offer] | None) -> dict[str, list[RowValues]]:
    """The rows of each table that the case has. Equal days are folded into ranges."""
    simple = [firm for firm in case.firms if isinstance(firm, CapacityFirm)]
    pools = ({"firm": firm.id} | row.model_dump() for firm in simple for row in firm.rows)
    doors = ({"firm": firm.id} | door.model_dump() for firm in simple for door in firm.doors)
    days = case.region.days
    tables = {
        "distances": [
            {"from": road.origin, "to": road.destination, "km": road.km}
            for road in case.region.distances
        ],
        "recourse": _folded((row.model_dump() for row in case.recourse), days),
        "capacity": _folded(pools, days),
        "sites": _folded(doors, days),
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
        tables["offers"] = [_offer_row(offer, case.region) for offer in offers]
    return tables


def cell_rows(case: Case) -> list[RowValues]:
    """A provider's own place is no part of a case's files. It comes with its quote."""
    cells = (cell for cell in case.region.cells if not cell.is_providers)
    return [cell.model_dump(mode="json", exclude_defaults=True) for cell in cells]


def own_rules(rules: Mapping[str, Frozen], built_in: Mapping[str, Frozen]) -> dict[str, RowValues]:
    """The families or classes that a case adds or changes, each with the fields that differ."""
    own = {}
    for name, given in rules.items():
        usual = (built_in.get(name) or type(given)()).model_dump(mode="json")
        fields = {k: v for k, v in given.model_dump(mode="json").items() if v != usual[k]}
        if fields or name not in built_in:
            own[name] = fields
    return own


def _offer_row(offer: Offer, region: Region) -> RowValues:
    row = dict(offer) | offer.commodity._asdict()
    row["day"] = _day_cell(offer.days, region.days, is_open=offer.open_ended)
    if offer.site:
        row["location"] = place_text(offer.site, region)
    row["yield"] = None if offer.unit_yield == 1 else offer.unit_yield
    stated = offer.conditions.model_dump(exclude_defaults=True)
    return row | {column.name: stated.get(name) for name, column in TERM_COLUMNS.items()}


def _folded(rows: Iterable[RowValues], case_days: Sequence[date]) -> list[RowValues]:
    """Joins neighbouring rows that are about one thing on rising days, so their order is kept."""
    series: list[list[RowValues]] = []
    for row in rows:
        if series and _continues(series[-1][-1], row):
            series[-1].append(row)
        else:
            series.append([row])
    return [
        figures | {"day": _day_cell(days, case_days)}
        for rows in series
        for figures, days in _fewest_rows(rows)
    ]


def _continues(before: RowValues, row: RowValues) -> bool:
    is_alike = all(before.get(name) == row.get(name) for name in SUBJECT)
    return bool(is_alike and before["day"] and row["day"] and before["day"] < row["day"])


def _fewest_rows(rows: list[RowValues]) -> list[tuple[RowValues, list[date]]]:
    """One row for each run of equal figures, or else the usual figures and their exceptions."""
    runs: list[tuple[RowValues, list[date]]] = []
    days_with: dict[tuple[tuple[str, Any], ...], list[date]] = {}
    for row in rows:
        figures = row | {"day": None}
        if not runs or runs[-1][0] != figures:
            runs.append((figures, []))
        if row["day"]:
            runs[-1][1].append(row["day"])
            days_with.setdefault(tuple(figures.items()), []).append(row["day"])
    usual = max(days_with, key=lambda figures: len(days_with[figures]), default=None)
    if usual is None or len(days_with) == len(runs) or 2 * len(days_with[usual]) < len(rows):
        return runs
    exceptions = [(dict(figures), days) for figures, days in days_with.items() if figures != usual]
    return [(dict(usual), [row["day"] for row in rows]), *exceptions]


def _day_cell(
    days: Sequence[date], case_days: Sequence[date], *, is_open: bool = False
) -> date | str | None:
    if len(days) == 1 and not is_open:
        return days[0]
    return days_text(days, case_days, is_open=is_open) or None


def with_mark(text: str, case: Case) -> str:
    """A number as it must be spelt where the case declares its decimal mark."""
    return text.replace(".", case.decimal_mark or ".")


def _provider_rows(provider: Provider) -> Iterator[RowValues]:
    """One row, or one for each registered offer."""
    row = provider.model_dump(exclude_defaults=True, exclude={"registration", "correction"})
    if provider.do_not_contact:
        row["do_not_contact"] = "yes"
    if provider.registration is not None:
        row["has_offer"] = "yes" if provider.registration else "no"
    for key in dict.fromkeys(provider.registration or [OfferKey()]):
        yield row | {f"offer_{part}": value for part, value in key}
