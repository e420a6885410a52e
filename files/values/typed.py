"""One value as a person types it. Each parser raises ValueError with the cause and remedy."""

from ...market.terms import Period
from ...market.vocabulary import Vocabulary
from ..schema import Column
from .days import parse_day
from .figures import split_unit
from .locations import parse_location
from .numbers import parse_number
from .units import Units
from .words import parse_family, parse_period, parse_quality

__all__ = [
    "parse_day",
    "parse_family",
    "parse_location",
    "parse_number",
    "parse_period",
    "parse_price",
    "parse_quality",
    "parse_share",
]


def parse_price(text: str, vocabulary: Vocabulary | None = None) -> tuple[float, Period | None]:
    """A price, and what it buys if the text says so: '18/month' or '18 per pallet a month'."""
    units = Units(vocabulary or Vocabulary(), "")
    amount, unit = split_unit(text, units)
    how = units.conversion(Column("unit_price", "number"), (unit,), None)
    price = parse_number(amount) * how.factor
    if how.days and not how.period:  # A fortnight is no billing period, so the price is a day's.
        price /= how.days
    return price, how.period


def parse_share(text: str) -> float:
    """A number, or a percentage: '0.75' or '75%'."""
    return parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)
