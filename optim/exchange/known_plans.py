"""What one agent's answers prove that it can do, as a linear model.

Every answer is a plan that the firm can carry out at a stated cost. The model allows all that
follows from those plans, so its optimum is feasible and never costs the firm more than it says.

- Any trade that some answer listed may be made in any amount, at the cost that it had there.
- A pool may lend, net of what it borrows and gives up, as much as in a mix of the answers. That
  mix carries the rest of the firm's costs. With fixed loads, each pool has its own best answer.
- A firm that does not itemise has one pool for each commodity, and trades that cost nothing.
- A firm that declares `Limits` is held to them, with the least loads that its answers imply.
"""

import math
from dataclasses import replace
from datetime import date

import numpy as np

from ...market.region import Region
from ...market.tolerances import FLOAT_ERROR
from ..agent import Duties, FirmAnswer, Item, Listing, Vector
from ..model.days import Timeline
from ..model.model import Model
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.program import Program
from ..trading.duties import LOST, OwnDuties
from ..trading.limits import LimitedPools
from ..trading.model import ShortGoods, TradingModel, Way, peak_shortages


class KnownPlans:
    """Collects one agent's answers.

    Args:
        firm: The firm's id.
        listing: What the agent has said that it trades.
        region: The case's days.
        units: A typical quantity and unit cost, for the solver.
        told: Its duties.
    """

    def __init__(
        self,
        firm: str,
        listing: Listing,
        region: Region,
        units: tuple[float, float],
        told: Duties,
    ) -> None:
        self._firm = firm
        self._listing = listing
        self._region = region
        self._units = units
        self._pools = listing.commodities if listing.pools is None else listing.pools
        self._duties = OwnDuties(firm, self._pools, listing.commodities, told)
        party = Party(kind="firm", id=firm)
        self._holders = [
            Holder(party) if listing.pools is None else Holder.of(party, own) for own in self._pools
        ]
        self._rates: dict[tuple[int, int, int], tuple[float, float]] = {}
        """By pool, commodity and sign: the cost of a unit, and of a rise by one unit."""
        self._plans: dict[bytes, tuple[Vector, float]] = {}
        """What each pool lends net, and the cost that is not itemised."""
        self._most_lent, self._most_lost = np.zeros((2, len(self._pools)))
        self._most_away = np.zeros(len(self._pools))
        self._model: TradingModel | None = None
        self._spare = None
        if listing.limits:
            self._spare = np.array([pool.spare for pool in listing.limits.pools])
            self._most_lent = np.maximum(self._spare, 0.0)

    def add(self, answer: FirmAnswer, is_exact: bool) -> bool:
        """Whether the answer shows something new.

        Args:
            answer: It may hold no plan.
            is_exact: Whether it is an answer to bare prices. With fixed loads such a plan is at
                the pools' true limits, which keeps whole numbers whole.
        """
        if answer.injections is None or answer.cost is None:
            return False
        items = answer.items
        if items is None:
            amounts = enumerate(answer.injections.tolist())
            items = [Item(k, k, amount, 0.0, 0.0) for k, amount in amounts if amount]
        known = len(self._rates)
        net, lent, lost = np.zeros((3, len(self._pools)))
        for pool, commodity, amount, daily_cost, first_cost in (*items, *answer.options):
            key = pool, LOST if commodity is None else commodity, 1 if amount > 0 else -1
            if key not in self._rates:
                self._rates[key] = _per_unit(daily_cost, amount), _per_unit(first_cost, amount)
        for pool, commodity, amount, *_ in items:
            net[pool] += amount
            lent[pool] += max(amount, 0.0)
            if commodity is None:
                lost[pool] -= amount
        is_new = len(self._rates) > known
        if is_exact or not self._listing.has_fixed_loads:
            is_new |= self._add_plan(net if self._spare is None else self._spare, answer.cost)
            seen = [(self._most_lent, lent), (self._most_lost, lost)]
            if self._spare is not None:
                seen.append((self._most_away, lent - net))
            for most, amounts in seen:
                is_new |= bool((amounts > most * (1 + FLOAT_ERROR)).any())
                np.maximum(most, amounts, out=most)
        if is_new:
            self._model = None
        return is_new

    @property
    def model(self) -> TradingModel:
        """The variables are the trades, the lost goods, the mix and the moves."""
        self._model = self._model or self._built()
        return self._model

    def _add_plan(self, net: Vector, cost: float) -> bool:
        if not self._listing.has_fixed_loads:
            is_new = cost < self._plans.get(net.tobytes(), (net, math.inf))[1]
            if is_new:
                self._plans[net.tobytes()] = net, cost
            return is_new
        best, least = self._plans.get(b"", (np.full(len(net), -np.inf), cost))
        self._plans[b""] = np.maximum(best, net), min(cost, least)
        return bool((net > best + FLOAT_ERROR * abs(net)).any())

    def _limited(self) -> LimitedPools | None:
        """A load is at least its shortage, and what was away. Its growth gives the other days."""
        limits = self._listing.limits
        if limits is None or self._spare is None:
            return None
        least = np.maximum(self._most_away, -self._spare)
        growth = np.array([pool.growth for pool in limits.pools])
        series, day_before = self._duties.series, self._region.day_before
        runs: dict[tuple[object, date | None], list[int]] = {}
        for n, own in sorted(enumerate(self._pools), key=lambda each: each[1].day):
            runs[series[n], own.day] = [*runs.pop((series[n], day_before.get(own.day)), ()), n]
        loads = np.zeros(len(least))
        for run in runs.values():
            grown = growth[run].cumsum()
            loads[run] = grown + (least[run] - grown).max()
        return LimitedPools(self._firm, self._pools, limits, loads, self._duties, self._region)

    def _built(self) -> TradingModel:
        listing = self._listing
        count = len(self._pools)
        keys = sorted(self._rates)
        pool, commodity, sign = np.array(keys, dtype=np.intp).reshape(-1, 3).T
        rate, move_rate = np.array([self._rates[key] for key in keys]).reshape(-1, 2).T
        nets = np.array([net for net, _ in self._plans.values()])
        costs = np.array([cost for _, cost in self._plans.values()])

        model = Model(replace(Program.empty(self._units), constant=float(costs.min())))
        most = np.where(commodity == LOST, self._most_lost[pool], np.inf)
        held = model.variables("held", len(keys), cost=rate, upper=most)
        lent = held.where(sign > 0).summed_by(pool, count)
        model.require(lent <= self._most_lent, name="lend")
        net_lent = (sign.astype(float) * held).summed_by(pool, count)
        limited = self._limited()
        if limited:
            net_lent -= limited.waiting(model)
        if len(nets) == 1:
            model.require(net_lent <= nets[0], name="capacity")
        else:
            quantity = self._units[0]  # The weights add up to this, to suit the tolerances.
            weights = model.variables("mix", len(nets), cost=(costs - costs.min()) / quantity)
            plan, of_pool = nets.nonzero()
            spare = (nets[plan, of_pool] / quantity * weights[plan]).summed_by(of_pool, count)
            model.require(net_lent - spare <= 0.0, name="capacity")
            all_weights = weights.summed_by(np.zeros(len(nets), dtype=np.intp), 1)
            model.require(all_weights.equals(quantity), name="mix")

        ways, lost_goods = [], []
        for n, (p, k, s) in enumerate(keys):
            if k == LOST:
                lost_goods.append(ShortGoods(n, self._pools[p], self._rates[p, k, s][1]))
            else:
                ways.append(
                    Way(n, self._holders[p], listing.commodities[k], s, *self._rates[p, k, s])
                )
        known = TradingModel(self._firm, model.program, ways, listing.commodities)
        if move_rate.any():
            stays = (self._duties.stay(*key) for key in keys)
            timeline = Timeline(stays, self._region.day_before, self._duties.stock)
            known.pay_for_moves(model, held, move_rate, timeline)
        known.missed = self._duties.bind(model, ways)
        if limited:
            is_lost = commodity == LOST
            given_up = held.where(is_lost).summed_by(pool, count)
            known.waiting_goods = limited.waiting_goods
            known.hauled = limited.bind(model, ways, pool[~is_lost], given_up)
            known.links_days |= bool(known.hauled)
        known.program = model.program
        known.has_whole_figures = listing.has_whole_figures
        known.lost_goods = lost_goods
        if listing.has_fixed_loads and not limited:
            known.most_needed = peak_shortages(self._pools, self._duties.series, -nets[0])
        return known


def _per_unit(cost: float, amount: float) -> float:
    """Without the division's round-off, which would break ties."""
    return float(f"{cost / abs(amount):.13g}")
