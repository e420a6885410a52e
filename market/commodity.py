"""What is traded: one family of capacity, at one place, on one day, of one class."""

from datetime import date
from typing import Literal, NamedTuple, get_args

Family = Literal["storage", "handling", "processing", "dock", "lane"]
Quality = Literal["ambient", "chilled", "pharma"]

FAMILIES: tuple[Family, ...] = get_args(Family)
QUALITIES: tuple[Quality, ...] = get_args(Quality)
"""From the lowest class to the highest."""


class Commodity(NamedTuple):
    """`location` is a cell id, or `origin>destination` for a lane."""

    family: Family
    location: str
    day: date
    quality: Quality

    def columns(self) -> dict[str, str]:
        """The four fields as they stand in a CSV file or in JSON."""
        return {**self._asdict(), "day": self.day.isoformat()}


def lane(origin: str, destination: str) -> str:
    return f"{origin}>{destination}"


def cells_of(location: str) -> tuple[str, ...]:
    """The one cell of a place, or the origin and the destination of a lane."""
    return tuple(location.split(">"))


def covers(held: Quality, needed: Quality) -> bool:
    """Whether capacity of class `held` is good enough for goods of class `needed`."""
    return QUALITIES.index(held) >= QUALITIES.index(needed)


def display_order(commodity: Commodity) -> tuple[int, str, date, int]:
    """The sort key of every list of commodities."""
    family, location, day, quality = commodity
    return FAMILIES.index(family), location, day, QUALITIES.index(quality)
