"""The public geography and calendar of a case."""

import math
from datetime import date
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from .commodity import Commodity, cells_of
from .model import Frozen, Name

EARTH_RADIUS_KM = 6371.0


class Cell(Frozen):
    id: Name
    name: Name
    aliases: tuple[Name, ...] = ()
    lat: Annotated[float, Field(ge=-90, le=90)] | None = None
    lon: Annotated[float, Field(ge=-180, le=180)] | None = None
    x_km: float | None = None
    y_km: float | None = None

    @model_validator(mode="after")
    def _has_one_position(self) -> Self:
        given = [value is not None for value in (self.lat, self.lon, self.x_km, self.y_km)]
        if given not in ([True, True, False, False], [False, False, True, True]):
            raise ValueError("give either lat and lon, or x_km and y_km")
        return self

    @property
    def position(self) -> tuple[float, float]:
        """(lon, lat) or (x_km, y_km): east first, then north."""
        if self.lat is not None and self.lon is not None:
            return self.lon, self.lat
        return self.x_km or 0.0, self.y_km or 0.0

    def km_to(self, other: "Cell") -> float:
        if self.lat is None:
            return math.dist(self.position, other.position)
        lon1, lat1, lon2, lat2 = map(math.radians, (*self.position, *other.position))
        haversine = (
            math.sin((lat2 - lat1) / 2) ** 2
            + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
        )
        return 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1.0)))


class Region(Frozen):
    """Where and when a pool trades. This is all that a reader knows of a case."""

    cells: tuple[Cell, ...]
    days: tuple[date, ...]

    @cached_property
    def cell_by_id(self) -> dict[str, Cell]:
        return {cell.id: cell for cell in self.cells}

    def km(self, first: str, second: str) -> float:
        return self.cell_by_id[first].km_to(self.cell_by_id[second])

    def place_name(self, location: str) -> str:
        """'Joliet', or 'Joliet → Aurora' for a lane. A cell that a re-plan dropped keeps its id."""
        cells = self.cell_by_id
        return " → ".join(cells[c].name if c in cells else c for c in cells_of(location))

    def describe(self, commodity: Commodity) -> str:
        """'chilled storage in Joliet on Mon 11 Jan'."""
        family, location, day, quality = commodity
        what = "trucking" if family == "lane" else f"{family} in"
        return f"{quality} {what} {self.place_name(location)} on {day_name(day)}"


def day_name(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b}"
