"""Goods that go from place to place, and the doors that they pass.

A firm's own model has one place for each cell, and fractions of a truck. A written plan has one
for each host. Both are these equations, for each owner, place and day:

    held − held yesterday = moved in + delivered − moved out − shipped
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...market.region import Region
from ..agent import Indices
from ..model.expressions import ABSENT, Expression, Variables, numbered
from ..model.model import Model
from ..plan.moves import Goods, is_trip
from ..plan.results import Holder, Move, Place
from ..solvers.program import Entries, sums

Door = tuple[str, str | None, date]
"""A firm, its site and a day."""
Passage = tuple[Door, int]
"""A variable that counts against a door."""


class Stock(NamedTuple):
    """Something that is kept from day to day.

    Attributes:
        opening: How much was there on the day before the plan's first.
        columns: The variable for how much is there, on each day on which there may be any.
    """

    opening: float
    columns: dict[date, int]


class Owner(NamedTuple):
    """A pool whose goods are hauled.

    Attributes:
        growth: By day, its load less that of the day before.
        away: Its goods at each place that is not its own building.
    """

    growth: Mapping[date, float]
    away: Mapping[Place, Stock]


class Haulage:
    """Adds the moves of some owners' goods, each of which pays its share of a truck.

    Args:
        model: It has the variables for what is held.
        owners: The goods, and where they may be.
        days: The plan's days, and the day after the last.
        region: The distances and the trucks.

    Attributes:
        routes: Each move that may be made, with no quantity yet. Its cost is that of one truck.
        moved: The quantity of each.
        per_truck: What one truck of each holds.
    """

    def __init__(
        self, model: Model[Any], owners: Mapping[Goods, Owner], days: Sequence[date], region: Region
    ) -> None:
        self.routes = [route for each in owners.items() for route in _routes(*each, days, region)]
        rules = region.vocabulary.family
        self.per_truck = np.array([rules(route.family).per_truck for route in self.routes], float)
        self.trip_cost = np.array([route.cost for route in self.routes], float)
        self.moved = model.variables(
            "moved", len(self.routes), cost=self.trip_cost / self.per_truck
        )
        stocks = {
            (goods, place): stock
            for goods, owner in owners.items()
            for place, stock in owner.away.items()
        }
        self._days = _StockDays(stocks, days)
        left = self._at_hosts([route.origin for route in self.routes])
        arrived = self._at_hosts([route.destination for route in self.routes])
        self._left = left
        change = self._days.held - self._days.before
        model.require((change - arrived + left).equals(self._days.opening), name="goods")
        self._limit_straight(model, owners)

    def move_once_a_day(self, model: Model[Any]) -> None:
        """Only what was at a host yesterday can leave it, so none is used as a cross-dock."""
        model.require(self._left - self._days.before <= self._days.opening, name="once a day")

    def pay_by_the_truck(self, model: Model[Any]) -> Indices:
        """Charges for trucks in place of shares. It gives their variables, for the paid routes."""
        is_paid = self.trip_cost > 0
        model.charge(-self.trip_cost / self.per_truck * self.moved)
        trucks = model.variables("trucks", int(is_paid.sum()), cost=self.trip_cost[is_paid])
        model.require(self.moved[is_paid] <= self.per_truck[is_paid] * trucks, name="trucks")
        return trucks.columns

    def passages(self) -> Iterator[Passage]:
        """Each end of a move that is at a firm's site."""
        for route, column in zip(self.routes, self.moved.columns.tolist(), strict=True):
            for place in (route.origin, route.destination):
                if place and place.holder.party.kind == "firm":
                    yield door_of(place.holder, route.day), column

    def _at_hosts(self, ends: Sequence[Place | None]) -> Expression:
        """For each host and day, the sum of the moves that have this end there."""
        entry = self._days.entry
        rows = [
            entry.get((((route.owner, route.family), place), route.day), ABSENT)
            for route, place in zip(self.routes, ends, strict=True)
        ]
        hosts = np.array(rows, dtype=np.intp)
        return self.moved.where(hosts != ABSENT).summed_by(hosts, len(entry))

    def _limit_straight(self, model: Model[Any], owners: Mapping[Goods, Owner]) -> None:
        """What is delivered to hosts, or shipped from them, is at most the change in the load."""
        own = [n for n, r in enumerate(self.routes) if r.origin is None or r.destination is None]
        keys = [((r.owner, r.family), r.day) for r in map(self.routes.__getitem__, own)]
        most = np.array([abs(owners[goods].growth[day]) for goods, day in dict.fromkeys(keys)])
        straight = self.moved[np.array(own, dtype=np.intp)].summed_by(numbered(keys), len(most))
        model.require(straight <= most, name="straight")


def _routes(goods: Goods, owner: Owner, days: Sequence[date], region: Region) -> Iterator[Move]:
    holder, family = goods
    home = Place(holder, holder.site)
    rules = region.vocabulary.family(family)
    costs: dict[tuple[Place, Place], float] = {}
    for origin in (home, *owner.away):
        for destination in (home, *owner.away):
            km = region.km(origin.cell or "", destination.cell or "")
            if origin != destination and np.isfinite(km):
                costs[origin, destination] = rules.trip_cost(km) * is_trip(origin, destination)
    before = [place for place, stock in owner.away.items() if stock.opening]
    for day in days:
        now = [place for place, stock in owner.away.items() if day in stock.columns]
        for origin in (home, *before):
            for destination in (home, *now):
                if (cost := costs.get((origin, destination))) is not None:
                    yield Move(holder, family, day, origin, destination, 0.0, cost=cost)
        growth = owner.growth.get(day, 0.0)
        if growth > 0:
            yield from (Move(holder, family, day, None, host, 0.0) for host in now)
        elif growth < 0:
            yield from (Move(holder, family, day, host, None, 0.0) for host in before)
        before = now


class _StockDays:
    """Some stocks, with an entry for each day on which one may change."""

    def __init__(self, stocks: Mapping[Any, Stock], days: Sequence[date]) -> None:
        self.entry: dict[tuple[Any, date], int] = {}
        held: list[int] = []
        before: list[int] = []
        opening: list[float] = []
        for key, stock in stocks.items():
            for yesterday, day in pairwise((date.min, *days)):
                start = stock.opening if day == days[0] else 0.0
                if start or day in stock.columns or yesterday in stock.columns:
                    self.entry[key, day] = len(held)
                    held.append(stock.columns.get(day, ABSENT))
                    before.append(stock.columns.get(yesterday, ABSENT))
                    opening.append(start)
        self.held = Variables(np.array(held, dtype=np.intp))
        self.before = Variables(np.array(before, dtype=np.intp))
        self.opening = np.array(opening)


def door_of(holder: Holder, day: date) -> Door:
    return holder.party.id, holder.site, day


def net_changes(
    model: Model[Any], loans: Iterable[tuple[Holder, Hashable, Stock]], days: Sequence[date]
) -> list[Passage]:
    """The rise and the fall in what hosts lend, where the goods themselves are not followed.

    Each loan is its host, its kind and its stock. A host's loans of one kind are netted.
    """
    loans = list(loans)
    stocks = _StockDays({n: stock for n, (_, _, stock) in enumerate(loans)}, days)
    keys = [(loans[n][0], loans[n][1], day) for n, day in stocks.entry]
    group = numbered(keys)
    doors = [door_of(host, day) for host, _, day in dict.fromkeys(keys)]
    rise = model.variables("rise", len(doors))
    fall = model.variables("fall", len(doors))
    change = (stocks.held - stocks.before).summed_by(group, len(doors))
    opening = sums(group, stocks.opening, len(doors))
    model.require((change - rise + fall).equals(opening), name="net change")
    return [
        passage
        for side in (rise, fall)
        for passage in zip(doors, side.columns.tolist(), strict=True)
    ]


def limit_doors(
    model: Model[Any],
    passages: Iterable[Passage],
    limits: Mapping[Door, float],
    in_place: Mapping[tuple[str, str | None], float],
    deterrent: float,
) -> tuple[dict[Door, int], Indices]:
    """Gives the row of each door that is passed, and the variables for what goes beyond it.

    Args:
        model: It has the passages' variables.
        passages: What passes each door.
        limits: The most that may.
        in_place: By firm and site, the goods that past days left in another's building. They can
            always get out, for a lender may withdraw on a closed day.
        deterrent: The cost of each of those that goes beyond a limit.
    """
    columns: dict[Door, list[int]] = defaultdict(list)
    for door, column in passages:
        if door in limits:
            columns[door].append(column)
    rows = [row for row, own in enumerate(columns.values()) for _ in own]
    passed = Entries.of(rows, [column for own in columns.values() for column in own], 1.0)
    stock = np.array([in_place.get((firm, site), 0.0) for firm, site, _ in columns])
    (stocked,) = stock.nonzero()
    beyond = model.variables("beyond the doors", len(stocked), cost=deterrent, upper=stock[stocked])
    used = Expression(passed, len(columns)) - beyond.summed_by(stocked, len(columns))
    model.require(used <= np.array([limits[door] for door in columns]), name="doors")
    return dict(zip(columns, model.rows["doors"].tolist(), strict=True)), beyond.columns
