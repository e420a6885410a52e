"""Quotes as a model. Their terms are public, so either method may use it.

With u the units used on a day, and for each billing block n the units billed:

    u ≤ n ≤ quantity,    n = lot × a whole number,
    minimum × open ≤ n   and   u ≤ quantity × open,   where open is 0 or 1 for the block,
    u ≤ quantity × taken,                             where taken is 0 or 1 for the quote.

The cost is the rent of each block's n, the move fee on each rise in u, and the fee if taken.
A booking puts a floor under n and under taken.
"""

import math
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...market.bid import Bid
from ...market.commodity import Commodity, Family
from ...market.region import Region
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.program import Entries, Program, typical
from .trading import TradingModel, Way, earlier_columns, with_rises


class QuoteModel(TradingModel):
    """Some quotes. A trade's variable counts the capacity given, which is units × yield.

    Args:
        bids: The quotes. Those that share a fee must be in one model.
        traded: The commodities that exist. A quote's other days are left out.
        region: The case's days.
        most_needed: By family, an amount that no plan needs to exceed. It keeps a quantity that
            stands for "plenty" out of the whole-number conditions, where it would blunt them.
    """

    def __init__(
        self,
        bids: Sequence[Bid],
        traded: Container[Commodity],
        region: Region,
        most_needed: Mapping[Family, float] | None = None,
    ) -> None:
        self._costs: list[float] = []
        self._limits: list[float] = []
        self._rows: list[dict[int, float]] = []
        self._floors: dict[int, float] = {}
        self._choices: list[int] = []
        self._taken: dict[str, int] = {}
        ways = []
        for bid in bids:
            commodities = [commodity for commodity in bid.commodities if commodity in traded]
            most = (most_needed or {}).get(bid.commodity.family, math.inf)
            ways += self._add(bid, commodities, min(bid.quantity * bid.unit_yield, most))
        entries = [(r, *term) for r, row in enumerate(self._rows) for term in row.items()]
        units = typical([self._limits[way.column] for way in ways]), typical(self._costs)
        amounts = Program.of_amounts(np.array(self._costs), np.array(self._limits))
        program = replace(amounts, units=units).with_rows(
            Entries.of(*zip(*entries, strict=True)), np.zeros(len(self._rows))
        )
        floors = Entries.of(range(len(self._floors)), list(self._floors), -1.0)
        program = program.with_rows(floors, -np.array(list(self._floors.values()), dtype=float))
        columns, days = [way.column for way in ways], [way.commodity.day for way in ways]
        earlier = earlier_columns(columns, [way.holder for way in ways], days, region)
        program = with_rises(program, columns, earlier, [way.move_rate for way in ways])
        super().__init__(bids[0].id if bids else "", program, ways)
        self.choices = np.array(self._choices, dtype=np.intp)
        """The variables that must be whole numbers."""
        self.links_days = any(bid.later_days and not bid.conditions.are_plain for bid in bids)
        self.capacity_rows = len(self._costs) + np.arange(np.isfinite(self._limits).sum())

    def _add(self, bid: Bid, commodities: Sequence[Commodity], most: float) -> list[Way]:
        terms, gain = bid.conditions, bid.unit_yield
        holder = Holder.of(Party(kind="provider", id=bid.provider), bid.commodity, bid.id)
        is_metered = terms.block == 1 and not (terms.minimum or terms.lot or terms.booked)
        rate = bid.daily_price / gain * is_metered
        delivered, ways = dict(terms.delivered), list[Way]()
        for commodity in commodities:
            column = self._column(rate, min(most, delivered.get(commodity.day, math.inf) * gain))
            ways.append(Way(column, holder, commodity, 1, rate, (terms.move_fee or 0) / gain))
        blocks: dict[int, list[int]] = defaultdict(list)
        for way in ways:
            blocks[bid.block_of(way.commodity.day)].append(way.column)
        for block, uses in blocks.items():
            booked = max((n for day, n in terms.booked if bid.block_of(day) == block), default=0.0)
            switches = [] if is_metered else self._add_block(bid, uses, most, booked)
            if terms.fixed_fee:
                taken = self._fee_column(bid.fee_group or bid.id, terms.fixed_fee)
                self._floors |= {taken: 1.0} if booked else {}
                self._rows += [{switch: 1.0, taken: -1.0} for switch in switches]
                self._rows += [{use: 1.0, taken: -most} for use in uses if not switches]
        return ways

    def _add_block(self, bid: Bid, uses: Sequence[int], most: float, booked: float) -> list[int]:
        """Adds the units billed in one block. Returns its `open` variable, if it needs one."""
        terms = bid.conditions
        step = terms.lot or 1.0
        limit = math.floor(bid.quantity / step + 1e-9) if terms.lot else bid.quantity
        billed = self._column(bid.daily_price * terms.block * step, limit, is_whole=bool(terms.lot))
        self._rows += [{use: 1.0, billed: -step * bid.unit_yield} for use in uses]
        if booked:
            self._floors[billed] = min(terms.billed(booked) / step, limit)
        if booked or not terms.minimum or terms.minimum <= (terms.lot or 0):
            return []
        is_open = self._column(0.0, 1.0, is_whole=True)
        self._rows.append({is_open: terms.billed(terms.minimum) / step, billed: -1.0})
        self._rows += [{use: 1.0, is_open: -most} for use in uses]
        return [is_open]

    def _fee_column(self, group: str, fee: float) -> int:
        if group not in self._taken:
            self._taken[group] = self._column(fee, 1.0, is_whole=True)
        return self._taken[group]

    def _column(self, cost: float, limit: float, *, is_whole: bool = False) -> int:
        if is_whole:
            self._choices.append(len(self._costs))
        self._costs.append(cost)
        self._limits.append(limit)
        return len(self._costs) - 1
