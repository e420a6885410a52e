"""What firms and quotes have in common as models: a program, some of whose variables are trades."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ...market.commodity import Commodity, Family, display_order
from ..agent import Indices, Tariff, Vector
from ..model.days import Timeline
from ..model.expressions import Expression, Variables
from ..model.model import Model
from ..plan.moves import Goods
from ..plan.transfers import Holder, Leg
from ..solvers.linear import NO_COLUMNS
from ..solvers.program import Entries, Program
from .haulage import Door, Haulage


class Way(NamedTuple):
    """One way in which a pool or a quote may trade one commodity.

    Attributes:
        column: The variable that holds the amount.
        holder: The pool or the quote.
        commodity: What is traded.
        sign: 1 to lend, −1 to borrow.
        rate: What a unit costs the holder on that day.
        move_rate: What it costs the holder if the unit was not traded on the day before.
    """

    column: int
    holder: Holder
    commodity: Commodity
    sign: int
    rate: float = 0.0
    move_rate: float = 0.0

    @property
    def leg(self) -> Leg:
        return Leg(self.holder, self.commodity, self.sign)


class ShortGoods(NamedTuple):
    """The variable for goods that are lost or wait, their pool's commodity, and a unit's cost."""

    column: int
    own: Commodity
    cost: float


class Hauled(NamedTuple):
    """The end of a firm's program: its moves in fractions of a truck, and its doors.

    Attributes:
        first_column: Where that part begins. Likewise `first_row`.
        haulage: The moves.
        growth: For each pool that is hauled, the change in its load by day.
        limits: The most that can pass each door.
        door_rows: The rows that say so.
        beyond: The variables for what passes all the same.
    """

    first_column: int
    first_row: int
    haulage: Haulage
    growth: Mapping[Goods, Mapping[date, float]]
    limits: Mapping[Door, float]
    door_rows: Mapping[Door, int]
    beyond: Indices


class TradingModel:
    """A firm or a set of quotes. Its injections follow `commodities`, and lending is positive.

    Args:
        id: The firm's id.
        program: Its costs and constraints.
        ways: The variables that are trades.
        commodities: By default, those of `ways`.
    """

    def __init__(
        self, id: str, program: Program, ways: Sequence[Way], commodities: Sequence[Commodity] = ()
    ) -> None:
        self.id = id
        self.program = program
        self.ways = ways
        self.commodities = tuple(
            commodities or sorted({way.commodity for way in ways}, key=display_order)
        )
        position = {commodity: k for k, commodity in enumerate(self.commodities)}
        self.injection = Entries.of(
            [position[way.commodity] for way in ways],
            [way.column for way in ways],
            [way.sign for way in ways],
        )
        """The matrix that turns the variables into injections: one entry for each way."""
        self.capacity_rows: Indices = NO_COLUMNS
        """The rows that say how much it can lend."""
        self.links_days = False
        """Whether what it trades on one day changes what trading costs on the next."""
        self.operation_count = 0
        """How many variables, at the start, are a firm's own operations."""
        self.lost_goods: Sequence[ShortGoods] = ()
        self.waiting_goods: Sequence[ShortGoods] = ()
        self.hauled: Hauled | None = None
        self.missed: Indices = NO_COLUMNS
        """The variables for the floors that it misses."""
        self.has_whole_figures = False
        """Whether its loads are fixed, and they and its capacities are whole numbers."""
        self.most_needed: Mapping[Family, float] | None = None
        """By family, the sum of its pools' highest shortages. None if its loads can change."""

    @property
    def injected(self) -> Expression:
        """What it lends of each commodity, less what it borrows."""
        return Expression(self.injection, len(self.commodities))

    def injections(self, x: Vector) -> Vector:
        return self.injection.times(x, len(self.commodities))

    def cost(self, x: Vector) -> float:
        """What a plan costs it. A deterrent is no money."""
        x = x.copy()
        x[self.missed] = 0.0
        if self.hauled:
            x[self.hauled.beyond] = 0.0
        return self.program.value(x)

    def costs_less_income(self, prices: Vector) -> Vector:
        """The linear costs, when each injection earns its price."""
        commodity, column, sign = self.injection
        c = self.program.c.copy()
        c[column] -= sign * prices[commodity]
        return c

    def on_its_own(self, tariff: Tariff, whole: Sequence[int] = ()) -> Program:
        """The program when emergency capacity is its only partner.

        The commodities at the positions `whole` will be bought in whole units. The unit in which
        their cheap tier ends gets its blended price, so that the optimum seldom needs rounding.
        """
        count = len(self.commodities)
        part = np.isin(np.arange(count), whole) * (tariff.tier1_capacity % 1)
        (split,) = part.nonzero()
        price = (part * tariff.tier1_price + (1 - part) * tariff.top_price)[split]
        model = Model(self.program)
        cheap = model.variables(
            "cheap", count, cost=tariff.tier1_price, upper=tariff.tier1_capacity - part
        )
        dear = model.variables("dear", count, cost=tariff.top_price)
        blended = model.variables("blended", len(split), cost=price, upper=1.0)
        bought = cheap + dear + blended.summed_by(split, count)
        model.require((-self.injected - bought).equals(0.0), name="balance")
        return model.program

    def pay_for_moves(
        self, model: Model[Program], held: Variables, rates: Vector, timeline: Timeline
    ) -> None:
        """Charges each rise in what is held, be it a trade or goods that are given up."""
        moved_in = timeline.moved_in(model, held, where=rates != 0)
        model.charge(rates * moved_in)
        self.links_days = bool(len(model.rows["move in"]))


def peak_shortages(
    pools: Iterable[Commodity], series: Iterable[Hashable], shortages: Vector
) -> dict[Family, float]:
    """`TradingModel.most_needed`, from each pool's own commodity, its series and what it lacks."""
    peaks: dict[tuple[Family, Hashable], float] = defaultdict(float)
    for own, key, shortage in zip(pools, series, shortages.tolist(), strict=True):
        peaks[own.family, key] = max(peaks[own.family, key], math.ceil(shortage))
    totals: dict[Family, float] = defaultdict(float)
    for (family, _), peak in peaks.items():
        totals[family] += peak
    return totals


def series_of(pools: Iterable[Commodity]) -> list[Hashable]:
    """What stays the same of each pool from day to day. Pools that are alike go by their order."""
    seen, series = defaultdict[Commodity, int](int), list[Hashable]()
    for own in pools:
        seen[own] += 1
        series.append((own.family, own.location, own.quality, seen[own]))
    return series
