"""The incumbents as a case describes them. `optim.firms` turns these into models."""

from datetime import date
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field

from .commodity import Family, Quality
from .model import Frozen, Name, NonNegative, Positive

PerDay = NonNegative | tuple[NonNegative, ...]


def per_day(value: float | tuple[float, ...], days: int) -> tuple[float, ...]:
    """A value for each of `days` days, from one number or from one for each day."""
    return value if isinstance(value, tuple) else (value,) * days


class CapacityRow(Frozen):
    """One pool on one day. docs/case-format.md explains each column."""

    family: Family
    location: Name
    day: date
    quality: Quality
    capacity: NonNegative
    load: NonNegative
    lend_cost: NonNegative = 0.0
    reach_km: NonNegative = 0.0
    transfer_cost: NonNegative = 0.0
    move_cost: NonNegative = 0.0
    move_cost_km: NonNegative = 0.0
    loss_cost: NonNegative | None = None
    """None: the firm may not give these goods up."""
    wait_cost: NonNegative | None = None
    """As the table gives it. `pools.wait_cost` fills in the default."""


class DoorLimit(Frozen):
    """The most units that can pass a site's doors on one day, in and out, over all classes."""

    location: Name
    day: date
    move_limit: NonNegative


class CapacityFirm(Frozen):
    """One firm's rows of the capacity table, and its `doors` from the sites table."""

    id: Name
    kind: Literal["capacity"] = "capacity"
    rows: tuple[CapacityRow, ...]
    doors: tuple[DoorLimit, ...] = ()

    @cached_property
    def door_limits(self) -> dict[str, dict[date, float]]:
        """By site and day. A site or a day that is not listed has no limit."""
        limits: dict[str, dict[date, float]] = {}
        for door in self.doors:
            limits.setdefault(door.location, {})[door.day] = door.move_limit
        return limits


class Member(Frozen):
    """How to reach a firm. An `exempt` firm pays nothing to other members."""

    firm: Name
    phone: str | None = None
    email: str | None = None
    address: str | None = None
    exempt: bool = False


class Facility(Frozen):
    """What all firms that are modelled in detail have. docs/case-format.md explains each kind.

    Attributes:
        id: The firm's name.
        home: The cell of its site.
        reach_km: How far away it may lend or borrow.
        transfer_cost: For each unit, day and kilometre of a trade at another cell.
    """

    id: Name
    home: Name
    reach_km: NonNegative = 0.0
    transfer_cost: NonNegative = 0.0


class Product(Frozen):
    """One product of a warehouse: its demand, the space and hours of a unit, and its costs."""

    id: Name
    demand: PerDay
    opening_stock: NonNegative
    space: NonNegative
    hours_in: NonNegative
    hours_out: NonNegative
    holding_cost: NonNegative
    receiving_cost: NonNegative
    shipping_cost: NonNegative
    backlog_cost: NonNegative


class Warehouse(Facility):
    """A site with storage space and crew hours of one class (equations S2 to S5)."""

    kind: Literal["warehouse"] = "warehouse"
    quality: Quality
    storage: PerDay
    handling: PerDay
    congestion: NonNegative
    products: tuple[Product, ...]


class Station(Frozen):
    """One work station of a hub, with its regular hours and its overtime."""

    id: Name
    quality: Quality
    hours: PerDay
    overtime_hours: PerDay
    overtime_cost: NonNegative
    overtime_congestion: NonNegative


class HubTask(Frozen):
    """One kind of work at a hub: its demand, the station hours of a unit, and its costs."""

    id: Name
    quality: Quality
    demand: PerDay
    hours: NonNegative
    processing_cost: NonNegative
    backlog_cost: NonNegative


class Hub(Facility):
    """A site whose stations process tasks (equations S6 to S9)."""

    kind: Literal["hub"] = "hub"
    stations: Annotated[tuple[Station, ...], Field(min_length=1)]
    tasks: tuple[HubTask, ...]


class TruckLane(Frozen):
    """A cross-dock's truck hours between two cells. One hour moves `throughput` of space."""

    lane: Name
    hours: PerDay
    throughput: Positive
    hourly_cost: NonNegative


class Shipment(Frozen):
    """Freight that arrives at a cross-dock. It may take `lanes`, or with None any lane."""

    id: Name
    arrivals: PerDay
    space: NonNegative
    dock_hours: NonNegative
    dock_cost: NonNegative
    waiting_cost: NonNegative
    expedite_cost: NonNegative
    lanes: tuple[Name, ...] | None = None


class Crossdock(Facility):
    """A site with dock hours, which sends shipments out on lanes (equations S10 to S14)."""

    kind: Literal["crossdock"] = "crossdock"
    quality: Quality
    dock: PerDay
    congestion: NonNegative
    lanes: tuple[TruckLane, ...]
    shipments: tuple[Shipment, ...]


class RemoteFirm(Frozen):
    """A firm that keeps its model at home. It answers at `url`, or with none it dials in."""

    id: Name
    kind: Literal["remote"] = "remote"
    url: Annotated[str, Field(pattern=r"^https?://\S+$")] | None = None
    token_env: Name


class PythonFirm(Frozen):
    """A user's own CVXPY model. `source` holds the text of `file`, so a case stands alone."""

    id: Name
    kind: Literal["python"] = "python"
    file: Name
    function: Name = "build"
    source: str = ""


DescribedFirm = CapacityFirm | Warehouse | Hub | Crossdock
"""A firm whose pools can be read from the case, without running or calling it."""

Firm = Annotated[DescribedFirm | RemoteFirm | PythonFirm, Field(discriminator="kind")]
