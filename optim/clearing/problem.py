"""One market as one program: its firms, its quotes and emergency capacity.

    minimise  Σ firms' costs + Σ quotes' bills + Σ Φ(gap)
    subject to   Σ injections + Σ quotes' use + gap = 0   for each commodity  (dual: its price)

Without terms or move costs, this is the paper's master problem: equations 3 and 6.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...market.bid import Bid
from ...market.commodity import Family
from ...market.region import Region
from ...market.tolerances import DUST, FLOAT_ERROR
from ..agent import Indices, Vector
from ..markets import Market
from ..model.expressions import Expression
from ..model.model import Model
from ..plan.commitments import NO_COMMITMENTS, Commitments
from ..plan.transfers import Leg, Pair
from ..solvers.linear import LARGE, NO_COLUMNS, is_whole
from ..solvers.program import Corner, Entries, Program
from ..solvers.sizes import price_unit
from ..trading.model import TradingModel, Way


class MarketProblem:
    """The variables are each firm's, then the quotes', then the emergency purchases.

    Args:
        market: The commodities and their emergency prices.
        firms: A model for each of the market's agents, with its duties.
        bids: The quotes that the plan may use.
        region: The case's days and vocabulary.
        commitments: What the plan may not change.
    """

    def __init__(
        self,
        market: Market,
        firms: Sequence[TradingModel],
        bids: Sequence[Bid],
        region: Region,
        commitments: Commitments = NO_COMMITMENTS,
    ) -> None:
        self.market = market
        self.firms = firms
        self.bids = bids
        self.region = region
        has_choices = any(bid.conditions.need_choices for bid in bids)
        self.most_needed = _most_needed(firms) if has_choices else None
        most = _with_agreed(self.most_needed, commitments) if self.most_needed else {}
        quotes = market.outside.quotes(bids, region, most, commitments)
        self.models = *firms, quotes, market.outside.emergency
        self.commitments = commitments
        starts = np.cumsum([0, *(len(model.program.c) for model in self.models)]).tolist()
        self.columns = tuple(map(slice, starts, starts[1:]))
        """Each model's variables."""
        heights = np.cumsum([0, *(model.program.height for model in self.models)]).tolist()
        self.rows = tuple(map(slice, heights, heights[1:]))
        """Each model's constraints."""
        hauled = (firm.hauled.growth for firm in firms if firm.hauled)
        self.hauled_families = {family for pools in hauled for _, family in pools}
        self.choices: Indices = starts[len(firms)] + quotes.choices
        self.gap_columns: Indices = starts[-2] + np.arange(len(market.commodities))
        self.links_days = any(model.links_days for model in self.models)

        own = [np.array([market.index[c] for c in m.commodities], np.intp) for m in self.models]
        self.trades = Entries.join(
            *(
                Entries(index[m.injection.rows], m.injection.columns + start, m.injection.values)
                for m, index, start in zip(self.models, own, starts, strict=False)
            )
        )
        """For each way to trade: its commodity, its variable and its sign."""
        curved = [firm.program for firm in firms if not firm.program.is_linear]
        quantity, price = Program.typical_units(curved or [firm.program for firm in firms])
        together = Program.side_by_side([m.program for m in self.models])
        model = Model(replace(together, units=(quantity, price_unit(price, together.c))))
        shortage = -Expression(self.trades, len(market.commodities))
        model.require(shortage.equals(0.0), name="balance")
        self.balance = model.rows["balance"]
        self.program = model.program

    @property
    def is_large(self) -> bool:
        """Whether it is linear, and takes long enough to be worth a warm start."""
        return self.program.is_linear and len(self.program.c) > LARGE

    def start_at(self, corner: Corner | None) -> None:
        """Has the solver start from a corner of the same market without quotes."""
        if corner:
            count, quotes = len(self.firms), self.models[len(self.firms)].program
            row = sum(len(firm.program.b) for firm in self.models[:count])
            columns = np.insert(corner.columns, [self.columns[count].start] * len(quotes.c), False)
            rows = np.insert(corner.rows, [row] * len(quotes.b), True)
            self.program = replace(self.program, corner=Corner(columns, rows))

    @cached_property
    def ways(self) -> list[Way]:
        """Every way to trade, in the order of `trades`. Their columns are their own models'."""
        return [way for model in self.models for way in model.ways]

    @cached_property
    def promised(self) -> list[tuple[Pair, float]]:
        """The transfers that must stay, and then all those that should."""
        floors = self.commitments.floors()
        wanted = dict(floors)
        for promise in self.commitments.planned:
            wanted[promise.pair] = max(promise.quantity, wanted.get(promise.pair, 0.0))
        return [*floors.items(), *wanted.items()]

    @cached_property
    def borrowed_away(self) -> Indices:
        """The variables for what a pool borrows at another cell than its own."""
        is_away = [way.sign < 0 and way.holder.site != way.commodity.location for way in self.ways]
        return self.trades.columns[np.array(is_away, dtype=bool)]

    @cached_property
    def curved_columns(self) -> Indices:
        """The operations of the firms whose models are not linear."""
        operations = [
            own.start + np.arange(firm.operation_count)
            for firm, own in zip(self.firms, self.columns, strict=False)
            if not firm.program.is_linear
        ]
        return np.concatenate([NO_COLUMNS, *operations])

    @cached_property
    def loss_columns(self) -> Indices:
        """The variables for goods that are given up, or wait."""
        lost = [
            own.start + goods.column
            for firm, own in zip(self.firms, self.columns, strict=False)
            for goods in (*firm.lost_goods, *firm.waiting_goods)
        ]
        return np.array(lost, dtype=np.intp)

    @cached_property
    def whole_columns(self) -> Indices:
        """The trades that must be whole numbers: those of whole families, or all if the data is."""
        agreed = list(self.commitments.floors().values())
        if not is_whole(np.array(agreed)):  # They come from a plan of other data.
            return NO_COLUMNS
        if self._has_whole_data():
            return self.trades.columns
        rules = self.region.vocabulary.family
        is_whole_family = np.array([rules(c.family).whole for c in self.market.commodities], bool)
        return self.trades.columns[is_whole_family[self.trades.rows]]

    def dust(self, x: Vector) -> Vector:
        """By commodity, the amount below which a trade is the solver's error."""
        commodity, column, sign = self.trades
        borrowed = np.bincount(commodity, x[column] * (sign < 0), len(self.balance))
        if self.program.is_linear:
            return np.maximum(DUST * borrowed, FLOAT_ERROR)
        return DUST * np.maximum(borrowed, self.program.units[0])

    def legs(self, x: Vector) -> dict[Leg, float]:
        """What each holder lends and borrows, but for dust."""
        commodity, column, _ = self.trades
        legs: dict[Leg, float] = defaultdict(float)
        for way in np.flatnonzero(x[column] > self.dust(x)[commodity]).tolist():
            legs[self.ways[way].leg] += float(x[column[way]])
        return dict(legs)

    def _has_whole_data(self) -> bool:
        amounts = [self.market.tariff.tier1_capacity]
        for bid in self.bids:
            sizes = bid.quantity, *bid.conditions.figures("quantity")
            amounts.append(np.array(sizes) * bid.unit_yield)
        return all(f.has_whole_figures for f in self.firms) and is_whole(np.concatenate(amounts))


def _most_needed(firms: Sequence[TradingModel]) -> dict[Family, float] | None:
    """By family, what no plan needs to exceed; None if some firm's loads can change."""
    totals: dict[Family, float] = defaultdict(float)
    for firm in firms:
        if firm.most_needed is None:
            return None
        for family, amount in firm.most_needed.items():
            totals[family] += amount
    return totals


def _with_agreed(needs: dict[Family, float], commitments: Commitments) -> dict[Family, float]:
    """What is agreed, or in place, may be supplied even if nobody needs it any more."""
    daily: dict[tuple[Family, object], float] = defaultdict(float)
    stock = ((promise.pair, promise.quantity) for promise in commitments.past.transfers)
    for pair, quantity in (*stock, *commitments.floors().items()):
        daily[pair.commodity.family, pair.commodity.day] += quantity
    return {
        family: need + max((math.ceil(n) for (f, _), n in daily.items() if f == family), default=0)
        for family, need in needs.items()
    }
