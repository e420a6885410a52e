"""The public geography, calendar and vocabulary of a case."""

import math
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache, cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from .commodity import Commodity, cells_of
from .model import Frozen, Name, NonNegative
from .vocabulary import Vocabulary

EARTH_RADIUS_KM = 6371.0


class Cell(Frozen):
    """A place where capacity is traded. Without a position it needs road distances.

    Attributes:
        id: Its short name in tables.
        name: Its name in reports.
        aliases: Other names that tables and cards may use.
        lat: With `lon`, its position in degrees.
        x_km: With `y_km`, its position on a plane, in place of `lat` and `lon`.
        radius_km: A town, postcode or point belongs to the nearest cell that is this near.
        is_providers: Whether it is only a provider's own town, which a quote has brought into the
            case. It has no emergency supply, no firm lends there, and its radius is 0.
    """

    id: Name
    name: Name
    aliases: tuple[Name, ...] = ()
    lat: Annotated[float, Field(ge=-90, le=90)] | None = None
    lon: Annotated[float, Field(ge=-180, le=180)] | None = None
    x_km: float | None = None
    y_km: float | None = None
    radius_km: NonNegative = 60.0
    is_providers: bool = False

    @model_validator(mode="after")
    def _has_one_position(self) -> Self:
        given = [value is not None for value in (self.lat, self.lon, self.x_km, self.y_km)]
        if any(given) and given not in ([True, True, False, False], [False, False, True, True]):
            raise ValueError("give either lat and lon, or x_km and y_km")
        return self

    @property
    def has_position(self) -> bool:
        return self.lat is not None or self.x_km is not None

    @property
    def position(self) -> tuple[float, float]:
        """(lon, lat) or (x_km, y_km): east first, then north."""
        if self.lat is not None and self.lon is not None:
            return self.lon, self.lat
        return self.x_km or 0.0, self.y_km or 0.0

    def km_to(self, other: "Cell") -> float:
        """In a straight line. It is infinite if either cell has no position."""
        if not (self.has_position and other.has_position):
            return 0.0 if self.id == other.id else math.inf
        between = math.dist if self.lat is None else great_circle_km
        return between(self.position, other.position)


def great_circle_km(one: tuple[float, float], other: tuple[float, float]) -> float:
    """The distance over the earth between two points, each as (lon, lat) in degrees."""
    lon1, lat1, lon2, lat2 = map(math.radians, (*one, *other))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2
        + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1.0)))


class Distance(Frozen):
    """A road distance. It holds both ways, unless the reverse is listed too."""

    origin: Name
    destination: Name
    km: NonNegative


class Region(Frozen):
    """Where, when and what the firms trade. This is all that a reader knows of a case.

    Attributes:
        cells: The places.
        days: The days, in order.
        distances: Road distances. Other pairs of cells use their coordinates.
        vocabulary: The families and the classes.
        trade_at: With "lender", a pool lends only at its own cell. With "any", as in the paper,
            lender and borrower may meet at any cell that both can reach.
    """

    cells: tuple[Cell, ...]
    days: tuple[date, ...]
    distances: tuple[Distance, ...] = ()
    vocabulary: Vocabulary = Field(default_factory=Vocabulary)
    trade_at: Literal["any", "lender"] = "any"

    @cached_property
    def cell_by_id(self) -> dict[str, Cell]:
        return {cell.id: cell for cell in self.cells}

    @cached_property
    def day_before(self) -> dict[date, date]:
        """For each day but the first, the day of the case that comes before it."""
        return dict(zip(self.days[1:], self.days, strict=False))

    @cached_property
    def days_and_next(self) -> tuple[date, ...]:
        """The days, and the day after the last, on which all goods go back to their owners."""
        return *self.days, self.days[-1] + timedelta(1)

    @cached_property
    def _roads(self) -> dict[tuple[str, str], float]:
        back = {(road.destination, road.origin): road.km for road in self.distances}
        return back | {(road.origin, road.destination): road.km for road in self.distances}

    def with_cells(self, cells: Iterable[Cell | None]) -> "Region":
        """The region with those of the cells that it lacks. A None is passed over."""
        new = {cell.id: cell for cell in cells if cell and cell.id not in self.cell_by_id}
        return self.replace(cells=(*self.cells, *new.values())) if new else self

    def is_providers(self, location: str) -> bool:
        """Whether it is only a provider's own town."""
        return location in self.cell_by_id and self.cell_by_id[location].is_providers

    def km(self, origin: str, destination: str) -> float:
        """By road if that is listed, or else in a straight line. Infinite if neither is known."""
        if (road := self._roads.get((origin, destination))) is not None:
            return road
        return self.cell_by_id[origin].km_to(self.cell_by_id[destination])

    def place_name(self, location: str) -> str:
        """'Joliet', or 'Joliet → Aurora' for a lane. A cell that a re-plan dropped keeps its id."""
        cells = self.cell_by_id
        return " → ".join(cells[c].name if c in cells else c for c in cells_of(location))

    def describe(self, commodity: Commodity, days: Iterable[date] = ()) -> str:
        """'chilled storage in Joliet on Mon 11 Jan'. `days` stand in for the commodity's day."""
        family, location, day, quality = commodity
        what = self.vocabulary.label(family) + (" in" if len(cells_of(location)) == 1 else "")
        return f"{quality} {what} {self.place_name(location)} on {days_name([*days] or [day])}"


@cache
def day_name(day: date) -> str:
    """'Mon 11 Jan'."""
    return f"{day:%a} {day.day} {day:%b}"


def days_name(days: Iterable[date]) -> str:
    """'Mon 11 Jan' for one day, or else '11–14 Jan, 30 Jan – 2 Feb'."""
    ordered = sorted(set(days))
    if len(ordered) == 1:
        return day_name(ordered[0])
    names = []
    for first, last in day_ranges(ordered):
        if first == last:
            start = ""
        else:
            start = f"{first.day}–" if first.month == last.month else f"{first.day} {first:%b} – "
        names.append(f"{start}{last.day} {last:%b}")
    return ", ".join(names)


def day_ranges(days: Iterable[date]) -> list[tuple[date, date]]:
    """The first and the last day of each unbroken run of calendar days."""
    ranges: list[tuple[date, date]] = []
    for day in sorted(set(days)):
        if ranges and (day - ranges[-1][1]).days == 1:
            ranges[-1] = ranges[-1][0], day
        else:
            ranges.append((day, day))
    return ranges
