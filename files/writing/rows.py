"""A case as the rows of its tables, for a folder or a workbook."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from ...market.bid import Offer
from ...market.case import Case
from ...market.firms import CapacityFirm
from ...market.model import Frozen
from ...market.provider import OfferKey, Provider
from ..schema import TERM_COLUMNS
from ..tables.corrections import correction_words
from ..values.day_lists import days_text

RowValues = dict[str, Any]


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


def _provider_rows(provider: Provider) -> Iterator[RowValues]:
    """One row, or one for each registered offer."""
    row = provider.model_dump(exclude_defaults=True, exclude={"registration", "correction"})
    if provider.do_not_contact:
        row["do_not_contact"] = "yes"
    if provider.registration is not None:
        row["has_offer"] = "yes" if provider.registration else "no"
    for key in dict.fromkeys(provider.registration or [OfferKey()]):
        yield row | {f"offer_{part}": value for part, value in key}
