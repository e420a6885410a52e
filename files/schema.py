"""The tables of a case and their columns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, get_args

from pydantic import BaseModel

from ..market import firms, terms
from ..market.fields import Field, Kind
from ..market.recourse import Recourse

ColumnKind = Literal[
    "name",
    "names",
    "text",
    "answer",
    "family",
    "quality",
    "location",
    "cell",
    "lane",
    "lanes",
    "day",
    "days",
    "day text",
    "period",
    "number",
    "per day",
    "degrees",
]
"""A day is one of the case's. Days are any dates and ranges, and a day text keeps them as text."""

Measure = Literal[
    "quantity",
    "price",
    "fee",
    "unit fee",
    "day count",
    "share",
    "rent",
    "km",
    "rent per km",
    "unit fee per km",
]
"""What a figure counts. A `rent` is for a unit and a day; a quote's `price` keeps its period."""

_MEASURES: dict[str, Measure] = {
    **dict.fromkeys(
        ("capacity", "load", "free", "tier1_capacity", "scale", "quantity", "move_limit"),
        "quantity",
    ),
    **dict.fromkeys(("lend_cost", "wait_cost", "tier1_price", "tier2_price"), "rent"),
    **dict.fromkeys(("move_cost", "loss_cost"), "unit fee"),
    **dict.fromkeys(("reach_km", "km", "radius_km", "x_km", "y_km"), "km"),
    **dict.fromkeys(("yield", "utilisation"), "share"),
    "unit_price": "price",
    "truck_cost": "fee",
    "transfer_cost": "rent per km",
    **dict.fromkeys(("move_cost_km", "truck_cost_km"), "unit fee per km"),
}
"""For the columns that no `Field` describes."""


@dataclass(frozen=True)
class Column:
    """A column of a table, or a field of a YAML file."""

    name: str
    kind: ColumnKind
    required: bool = True
    """Whether the column must be there, and filled in unless it `may_be_blank`."""
    may_be_blank: bool = False
    loose: bool = False
    """For a column of exports: no heading is taken for a slip of it, and of two the first holds."""
    gathers: Callable[[str], bool] | None = None
    """Says which spare headings are read too, each as the value `name:heading`."""
    is_stand_in: bool = False
    """Whether it is only another way to give the table's own columns."""
    is_usual: bool = False
    """For an optional figure: whether most rows have it, as most answers have a price."""
    has_history: bool = False
    """For the day: whether rows outside the case's days are left out."""
    field: Field | None = None
    """What it is made from, if people also fill it in on forms."""

    @property
    def measure(self) -> Measure | None:
        """None if no unit can be converted for it."""
        if self.field is None:
            return _MEASURES.get(self.name)
        return next((each for each in get_args(Measure) if each == self.field.kind), None)

    @property
    def other_headings(self) -> list[str]:
        """What else people call it."""
        usual = _OTHER_HEADINGS.get(self.name, self.name).split(",")
        return [*usual, *self.field.aliases] if self.field else usual

    @property
    def may_be_percent(self) -> bool:
        return self.measure == "share" or self.name in LOADS

    @property
    def is_main_figure(self) -> bool:
        return self.is_figure and (self.required or self.is_usual)

    @property
    def is_figure(self) -> bool:
        return self.kind in ("number", "per day")


Columns = tuple[Column, ...]

_OTHER_HEADINGS = {
    "day": "date, days, dates, period",
    "first_day": "from, start, start date, from date, date from, valid from, from day",
    "last_day": "to, until, through, end, end date, to date, date to, valid to, to day, "
    "valid until",
    "quality": "class, quality class, temperature",
    "family": "service",
    "location": "cell, place, site",
    "capacity": "cap, total capacity",
    "load": "demand, need, needed, required, used, in use, occupied",
    "free": "free capacity, free space, spare, spare capacity, unused, available, "
    "available capacity, empty, vacant, open, remaining, headroom",
    "utilisation": "utilization, utilised, utilized, util, occupancy, full, fill rate",
    "reach_km": "reach",
    "wait_cost": "waiting cost, cost of waiting",
    "move_limit": "door limit, doors, door capacity, daily limit, max moves, moves per day, "
    "throughput, in and out",
    "truck_cost": "cost per truck, trip cost, cost per trip",
    "truck_cost_km": "cost per km",
    "radius_km": "radius",
    "unit": "units, uom, unit of measure, per",
    "class": "quality",
    "from": "origin",
    "to": "destination",
    "km": "distance, road distance, kilometres, kilometers, miles",
    "firm": "firm id, company, firm name, company name, member, member name",
    "provider": "provider id, vendor, supplier",
    "unit_price": "price, price per unit, rate",
    "tier1_price": "price, emergency price, rate",
    "quantity": "qty",
    "lat": "latitude",
    "lon": "longitude, lng, long",
    "aliases": "alias",
    "phone": "telephone, tel, phone number",
    "name": "company, company name, business name, facility name, establishment name",
    "description": "profile, about, overview, company description",
    "services": "service, services offered, activities, category, facility type, capabilities, "
    "families",
    "address": "street address, street, address 1, address line 1, full address",
    "region": "location, area",
    "city": "town, locality",
    "state": "province, state/province, st",
    "postcode": "zip, zip code, postal code, zip/postal code",
    "email": "email address",
    "places": "place, locations, location",
    "days": "day, dates",
    "classes": "class, quality",
    "size": "quantity",
    "stance": "price, pricing",
    "do_not_contact": "do not call, dnc, opt out, opted out",
}
"""The other headings that people give each column, parted by commas."""

_KINDS: dict[str, ColumnKind] = {
    **dict.fromkeys(("id", "url", "token_env", "file", "function"), "name"),
    "family": "family",
    "quality": "quality",
    "location": "location",
    "day": "days",
    "home": "cell",
    "lane": "lane",
    "lanes": "lanes",
}


_KIND_OF_FIELD: dict[Kind, ColumnKind] = {
    "switch": "answer",
    "period": "period",
    "family": "family",
    "day": "day text",
    "days": "day text",
}


def column_of(name: str, field: Field) -> Column:
    """The optional column for the attribute `name`.

    Places, classes, choices and times stay text, for the field's own parser. An answer may name a
    town that the case lacks so far.
    """
    kind = "number" if field.kind in get_args(Measure) else _KIND_OF_FIELD.get(field.kind, "text")
    return Column(field.name or name, kind, required=False, field=field)


def columns_of(model: type[BaseModel], *, without: tuple[str, ...] = ()) -> Columns:
    return tuple(
        Column(
            name,
            _KINDS.get(name, "per day" if field.annotation == firms.PerDay else "number"),
            field.is_required(),
        )
        for name, field in model.model_fields.items()
        if name not in without
    )


LOADS = ("load", "free", "utilisation")
"""Any one of these gives a pool's load."""


def with_stand_ins(columns: Columns) -> Columns:
    """A table's columns, and the others that planners use to say the same."""
    kinds = {column.name: column.kind for column in columns}
    others: dict[str, ColumnKind] = {}
    if "load" in kinds:
        others |= dict.fromkeys(LOADS[1:], "number")
    if kinds.get("day") in ("days", "day text") and len(columns) > 1:
        others |= dict.fromkeys(("first_day", "last_day"), "days")
    if "location" in kinds:
        others |= dict.fromkeys(("origin", "destination", "currency"), "text")
    if "location" in kinds or "km" in kinds:
        others["unit"] = "text"
    stand_ins = (
        Column(name, kind, False, loose=True, is_stand_in=True) for name, kind in others.items()
    )
    return (*columns, *stand_ins)


@dataclass(frozen=True)
class FirmKind:
    """A kind of detailed firm. `table` holds such firms when they are not in YAML files."""

    model: type[BaseModel]
    table: str | None
    lists: dict[str, type[BaseModel]]

    @property
    def columns(self) -> Columns:
        return columns_of(self.model, without=("kind", "source", *self.lists))


FIRM_KINDS = {
    "warehouse": FirmKind(firms.Warehouse, "warehouses", {"products": firms.Product}),
    "hub": FirmKind(firms.Hub, "hubs", {"stations": firms.Station, "tasks": firms.HubTask}),
    "crossdock": FirmKind(
        firms.Crossdock, "crossdocks", {"lanes": firms.TruckLane, "shipments": firms.Shipment}
    ),
    "remote": FirmKind(firms.RemoteFirm, None, {}),
    "python": FirmKind(firms.PythonFirm, None, {}),
}


def _optional(kind: ColumnKind, *names: str, loose: bool = False) -> Columns:
    return tuple(Column(name, kind, required=False, loose=loose) for name in names)


def _by_day(model: type[BaseModel]) -> Columns:
    return tuple(
        replace(column, may_be_blank=True, has_history=True) if column.name == "day" else column
        for column in columns_of(model)
    )


_FIRM = Column("firm", "name")
ADDRESS = ("address", "city", "state", "postcode", "country", "lat", "lon")

TERM_COLUMNS = {
    attribute: column_of(attribute, field)
    for attribute, field in terms.TERMS.items()
    if field.kind != "deadline"  # A simulated answer is given whenever it is asked for.
}
"""The terms that the offers table can give, by their attribute in `Terms`."""
TERMS = tuple(TERM_COLUMNS.values())

TABLES: dict[str, Columns] = {
    "days": (Column("day", "days"),),
    "cells": (
        Column("id", "name", False),
        Column("name", "name"),
        Column("aliases", "names", False),
        *_optional("degrees", "lat", "lon"),
        *_optional("number", "x_km", "y_km", "radius_km"),
    ),
    "families": (
        Column("family", "name"),
        Column("unit", "name", False),
        *_optional("answer", "whole", "on_lanes"),
        *_optional("number", "per_truck", "truck_cost", "truck_cost_km"),
        Column("follows", "name", False),
        Column("words", "names", False),
        Column("own_class_only", "answer", False),
        Column("label", "name", False),
    ),
    "classes": (Column("class", "name"), *_optional("names", "serves", "words")),
    "distances": (Column("from", "cell"), Column("to", "cell"), Column("km", "number")),
    "members": (
        _FIRM,
        *_optional("text", "phone", "email", "address"),
        Column("exempt", "answer", False),
    ),
    "units": (Column("family", "family"), Column("unit", "name")),
    "columns": (Column("table", "name"), Column("column", "name"), Column("heading", "name")),
    "defaults": (Column("table", "name"), Column("column", "name"), Column("value", "name")),
    "conversions": (Column("family", "family"), Column("unit", "name"), Column("factor", "number")),
    "recourse": _by_day(Recourse),
    "capacity": (_FIRM, *_by_day(firms.CapacityRow)),
    "sites": (_FIRM, *_by_day(firms.DoorLimit)),
    "providers": (
        Column("id", "name"),
        Column("name", "name", may_be_blank=True),
        Column("description", "text", may_be_blank=True),
        *_optional("text", "family", "region", "summary"),
        *_optional("text", "services", *ADDRESS, loose=True),
        *_optional("text", "phone", "email"),
        *_optional("answer", "do_not_contact", "has_offer"),
        Column("offer_family", "family", False),
        Column("offer_location", "location", False),
        Column("offer_day", "day", False),
        Column("offer_quality", "quality", False),
    ),
    "corrections": (
        Column("provider", "name"),
        *_optional("text", "services", "places", "days", "classes", "size", "stance", "note"),
    ),
    "offers": (
        Column("provider", "name"),
        Column("family", "family"),
        Column("location", "location", False),
        Column("day", "days", may_be_blank=True),
        Column("quality", "quality"),
        Column("unit_price", "number"),
        Column("quantity", "number"),
        Column("yield", "number", False),
        *TERMS,
    ),
}
for _kind in FIRM_KINDS.values():
    if _kind.table:
        TABLES[_kind.table] = _kind.columns
        TABLES.update({name: (_FIRM, *columns_of(model)) for name, model in _kind.lists.items()})
