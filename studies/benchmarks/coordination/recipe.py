"""The paper's recipe: its iteration, with each firm a parametrised CVXPY problem for Clarabel.

It gets every help that the recipe allows. The operations are our own compact ones, the only
parameter is in the linear term, CVXPY compiles each problem once and updates the solver in place,
and no time is spent on a certificate.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

import cvxpy as cp
import numpy as np

from ....market.case import Case
from ....market.commodity import Commodity, display_order
from ....market.errors import InputError, OpenpoolError
from ....market.firms import DescribedFirm
from ....market.pools import Pool, trades_of
from ....optim.agent import Agent, FirmAnswer, Listing, Propose, Vector, ask_in_turn
from ....optim.exchange.group import FirmGroup, talk_together
from ....optim.exchange.paper import PaperExchange
from ....optim.firms.described import operations_of
from ....optim.markets import Market, Trader, traded


class Recipe(NamedTuple):
    rounds: int
    capped: bool


class _Way(NamedTuple):
    """One pool's lending (`sign` 1) or borrowing (-1) of one commodity."""

    pool: int
    commodity: Commodity
    sign: int
    unit_cost: float


def _ways_to_trade(pools: Sequence[Pool], case: Case) -> Iterator[_Way]:
    for index, pool in enumerate(pools):
        for trade in trades_of(pool, case.region, case.price_list):
            carriage = pool.transfer_cost * trade.km
            if trade.may_lend:
                yield _Way(index, trade.commodity, 1, carriage + pool.lend_cost)
            if trade.may_borrow:
                yield _Way(index, trade.commodity, -1, carriage)


class CvxpyFirm:
    def __init__(self, firm: DescribedFirm, case: Case) -> None:
        self.id = firm.id
        operations = operations_of(firm, case)
        pools = operations.pools
        ways = list(_ways_to_trade(pools, case))
        self.commodities = tuple(sorted({way.commodity for way in ways}, key=display_order))
        self._problem: cp.Problem | None = None
        if not ways:
            return
        by_pool = np.zeros((len(pools), len(ways)))
        self._by_commodity = np.zeros((len(self.commodities), len(ways)))
        for column, way in enumerate(ways):
            by_pool[way.pool, column] = way.sign
            self._by_commodity[self.commodities.index(way.commodity), column] = way.sign
        capacity = np.array([pool.capacity for pool in pools])
        self._amounts = amounts = cp.Variable(len(ways), nonneg=True)
        self._pull = cp.Parameter(len(self.commodities))
        self._cost = operations.cost + np.array([way.unit_cost for way in ways]) @ amounts
        self._constraints = [
            *operations.constraints,
            operations.uses + by_pool @ amounts <= capacity,
            np.maximum(by_pool, 0) @ amounts <= capacity,
        ]

    def answer(self, question: Propose) -> FirmAnswer:
        return FirmAnswer(self._propose(*question))

    def _propose(self, target: Vector, penalty: Vector, fresh: bool) -> Vector:
        """The penalty is fixed for a whole coordination, so it is a constant of the problem."""
        if not self.commodities:
            return np.zeros(0)
        if fresh or self._problem is None:
            q = self._by_commodity @ self._amounts
            proximal = (penalty / 2) @ cp.square(q) - self._pull @ q
            self._problem = cp.Problem(cp.Minimize(self._cost + proximal), self._constraints)
        self._pull.value = penalty * target
        self._problem.solve(solver=cp.CLARABEL, warm_start=True)
        if self._amounts.value is None:
            raise OpenpoolError(f"The baseline failed on firm {self.id}: {self._problem.status}.")
        return self._by_commodity @ np.asarray(self._amounts.value, float)


def paper_recipe(case: Case) -> Recipe:
    firms = [CvxpyFirm(firm, case) for firm in described_firms(case)]
    # The bare iteration asks for nothing but proposals.
    members = [Trader(cast(Agent, firm), Listing(firm.commodities, (), None)) for firm in firms]
    commodities = traded([member.listing for member in members])
    market = Market(members, {c: k for k, c in enumerate(commodities)}, case.price_list)
    group = FirmGroup(market)
    (status,) = talk_together([PaperExchange(group, (), None).iterate()], ask_in_turn)
    return Recipe(group.rounds, status == "iteration_cap")


def described_firms(case: Case) -> list[DescribedFirm]:
    firms = [firm for firm in case.firms if isinstance(firm, DescribedFirm)]
    if len(firms) < len(case.firms):
        raise InputError(
            f"The case {case.name} has a remote or python firm, which the benchmark cannot vary. "
            "Choose another case."
        )
    return firms
