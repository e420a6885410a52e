"""One market's exact optimum, from all of its firms' models at once.

    minimise  Σ firm costs + cost of outside supply
    subject to   Σ injections + outside supply ≥ 0   for each commodity  (dual: its price)

A lender can always lend less, so the inequality has the optimum of the paper's equality, and it
keeps prices from going negative.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...market.bid import Bid
from ..agent import Vector
from ..firms.model import FirmModel, Trades
from ..firms.program import Entries, Program, Solution, SolverError, sums
from ..markets import Market, Outcome
from ..supply import Supply
from .routing import Router

DUST = 1e-7
"""Of a quantity or price: below this share of its usual size, a difference is the solver's."""
REMEMBERED = 512


class MarketMaster:
    def __init__(self, market: Market, models: Sequence[FirmModel]) -> None:
        self.market, self.models = market, models
        firms = Program.side_by_side([model.program for model in models])
        columns = np.cumsum([0, *(len(model.program.c) for model in models)])
        pools = np.cumsum([0, *(len(model.pools) for model in models)])
        self._columns = tuple(map(slice, columns[:-1], columns[1:]))
        shifted = (
            (t.column + columns[i], t.pool + pools[i], t.commodity + own.start, t.sign, t.cost)
            for i, (t, own) in enumerate(
                zip((m.trades for m in models), market.slices, strict=True)
            )
        )
        column, pool, self._edge, sign, cost = map(np.concatenate, zip(*shifted, strict=True))
        self._trades = Trades(column, pool, market.edges[self._edge], sign, cost)

        self._balance = len(firms.b) + np.arange(len(market.commodities))
        shortage = Entries(self._trades.commodity, column, -sign)
        self._program = firms.with_rows(shortage, np.zeros(len(market.commodities)))
        capacity = np.concatenate([model.capacity for model in models])
        self._units = firms.units
        self._router = Router(self._trades, capacity, self._units)
        self.outcome = lru_cache(REMEMBERED)(self._outcome)

    def cost_with(self, bids: tuple[Bid, ...], injection: Vector) -> float:
        """The optimum when `injection` is added to the balance for nothing."""
        return self._solve(self.market.supply(bids), injection).bound

    def operations(self, bids: tuple[Bid, ...]) -> list[Vector]:
        """Each firm's variables in the optimal plan."""
        supply = self.market.supply(bids)
        x = self._routed(self._solve(supply), supply)
        return [x[own] for own in self._columns]

    def _outcome(self, bids: tuple[Bid, ...]) -> Outcome:
        market, trades = self.market, self._trades
        supply = market.supply(bids)
        solution = self._solve(supply)
        x = self._routed(solution, supply)
        injections = sums(self._edge, trades.sign * x[trades.column], len(market.edges))
        costs = [m.program.value(x[own]) for m, own in zip(self.models, self._columns, strict=True)]
        borrowed = market.total(np.maximum(-injections, 0.0))
        dust = DUST * np.maximum(borrowed, self._units[0])
        shortage = -market.total(injections)
        cost = sum(costs) + supply.cost(shortage)
        purchase = supply.buy(supply.rounded(shortage, dust))
        prices = self._prices(solution, borrowed <= dust)
        return Outcome(
            "optimal",
            cost,
            min(solution.bound, cost),
            purchase.gaps,
            np.clip(prices, purchase.lowest_price, purchase.highest_price),
            market.positions(injections, costs, dust),
            purchase.uptake,
        )

    def _solve(self, supply: Supply, injection: Vector | float = 0.0) -> Solution:
        commodity = supply.usable.nonzero()[0]
        program = self._program.with_amounts(
            supply.price[supply.usable],
            supply.size[supply.usable],
            Entries.of(self._balance[commodity], np.arange(len(commodity)), -1.0),
        )
        program.b[self._balance] = injection
        try:
            return program.solve()
        except SolverError as error:
            names = ", ".join(dict.fromkeys(self.market.firms))
            raise SolverError(
                f"The market of {names} has no optimum: {error}. "
                "Try each firm with `openpool firm check`."
            ) from None

    def _routed(self, solution: Solution, supply: Supply) -> Vector:
        x, column = solution.x.copy(), self._trades.column
        if len(column):
            x[column] = 0.0
            pairs = zip(self.models, self._columns, strict=True)
            room = np.concatenate([model.spare(x[own]) for model, own in pairs])
            x[column] = self._router.route(room, supply)
        return x

    def _prices(self, solution: Solution, unneeded: np.ndarray) -> Vector:
        """Of the valid prices of a commodity that nobody borrows, the lowest: a unit's worth."""
        _, pool, commodity, sign, cost = self._trades
        rows = np.cumsum([0, *(len(model.program.b) for model in self.models)])
        pool_rows = np.concatenate([m.pool_rows + rows[i] for i, m in enumerate(self.models)])
        worth = np.zeros(len(unneeded))
        np.maximum.at(
            worth, commodity[sign < 0], (solution.duals[pool_rows][pool] - cost)[sign < 0]
        )
        prices = np.where(unneeded, worth, solution.duals[self._balance])
        return np.where(prices > DUST * self.market.tariff.tier1_price, prices, 0.0)
