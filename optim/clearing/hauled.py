"""The plan of a market with trucks or doors. docs/coordination.md gives the method and its reasons.

1. The major choices among quotes are made in fractions of a truck. That gives the lower bound.
2. Each owner's goods are given hosts, in the cells where that plan keeps them.
3. The other choices, the trucks and the units are rounded, one at a time.
4. That plan is improved by a short search, on the routes that it uses and some near them.
"""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ...market.tolerances import ROUND_OFF
from ..agent import Vector
from ..markets import MarketResult
from ..plan.results import EMERGENCY, Holder, Status, Transfer
from ..plan.transfers import Pair, paired
from ..solvers.diving import Settled, whole_point
from ..solvers.mixed import GAP, Optimum
from ..solvers.trucks import in_whole_trucks
from ..solvers.warm import WarmProgram
from .bottlenecks import bottlenecks
from .hosts import HostProblem, stay_of
from .outcome import described, rounded
from .prices import lowest_prices, within_tiers
from .problem import MarketProblem

GOOD_ENOUGH = 0.01
"""A written plan within this share of its bound, which is in fractions, has met its tolerance."""


def hauled_outcome(
    problem: MarketProblem,
    warm: WarmProgram,
    settled: Settled,
    in_fractions: bool,
    deadline: float,
    prices: Vector | None = None,
) -> MarketResult:
    """The plan by host, with its moves.

    Args:
        problem: The market.
        warm: Its program, with the major choices held as they are settled.
        settled: The optimum with those choices, and the bound on all.
        in_fractions: Whether to leave out the whole trucks and units, and what binds.
        deadline: After this time, the plan is no longer improved.
        prices: If they are known.
    """
    program = warm.narrowed
    hosts = HostProblem(problem, program, _stays_near(problem, settled.x))
    used = hosts.pairs(hosts.program.solve().x)
    hosts = HostProblem(problem, program, _with_fallbacks(problem, used))
    choices = problem.choices
    x = whole_point(hosts.program, [choices])
    if not in_fractions:
        x = in_whole_trucks(hosts.program, x, hosts.whole, deadline)
    x = rounded(x)
    own = x[: len(program.c)]
    others = {
        leg: amount
        for leg, amount in problem.legs(own).items()
        if leg.commodity.family not in problem.hauled_families
    }
    pairs = hosts.pairs(x) | paired(others, problem.promised)
    outcome = described(problem, own, pairs, hosts.moves(x, in_fractions))

    warm.bound(choices, own[choices], own[choices])
    cost = warm.cost()
    optimum = Optimum(warm.x, cost, cost, True, warm.row_duals)
    if prices is None and in_fractions:
        prices = within_tiers(problem, optimum.duals[problem.balance])
    elif prices is None:
        prices = lowest_prices(problem, optimum)
    if not in_fractions:
        outcome = replace(outcome, bottlenecks=bottlenecks(problem, warm))
    cost = outcome.cost or 0.0
    return replace(
        outcome,
        status=status_of(cost, settled.bound, time.monotonic() >= deadline),
        lower_bound=min(settled.bound, cost),
        prices=_covering(prices, outcome.transfers or (), problem),
    )


def status_of(cost: float, bound: float, is_late: bool) -> Status:
    if cost - bound <= GAP * abs(cost):
        return "optimal"
    if cost - bound <= GOOD_ENOUGH * abs(cost):
        return "tolerance_met"
    return "time_limit" if is_late else "node_cap"


def _stays_near(problem: MarketProblem, x: Vector) -> list[Pair]:
    """For each borrower, every host in the cells that it uses."""
    hosts: dict[object, dict[Holder, None]] = defaultdict(dict)
    for way in problem.ways:
        if way.sign > 0:
            hosts[way.commodity._replace(day=None)][way.holder] = None
    borrowed = (leg for leg in problem.legs(x) if leg.sign < 0)
    used = dict.fromkeys(stay_of(Pair(leg.holder, leg.holder, leg.commodity)) for leg in borrowed)
    stays = (
        stay._replace(giver=host)
        for stay in used
        for host in hosts[stay.commodity._replace(day=None)]
    )
    return _with_fallbacks(problem, stays)


def _with_fallbacks(problem: MarketProblem, pairs: Iterable[Pair]) -> list[Pair]:
    """These stays, those that are promised or in place, and emergency capacity near each."""
    past = (promise.pair for promise in problem.commitments.past.transfers)
    stays = dict.fromkeys(map(stay_of, (*pairs, *dict(problem.promised), *past)))
    for _, taker, commodity in list(stays):
        for place in (commodity, commodity._replace(location=taker.site or commodity.location)):
            stays[Pair(Holder.of(EMERGENCY, place), taker, place)] = None
    return [
        stay
        for stay in stays
        if stay.giver != stay.taker and stay.commodity.family in problem.hauled_families
    ]


def _covering(prices: Vector, transfers: Sequence[Transfer], problem: MarketProblem) -> Vector:
    """Whole trucks bring loans that the prices did not foresee. These must still pay the lender."""
    market = problem.market
    prices = prices.copy()
    stays: dict[object, list[Transfer]] = defaultdict(list)
    for transfer in transfers:
        if transfer.giver_cost:
            own = market.commodities[market.places.searchsorted(transfer.commodity)]
            lender = transfer.giver, transfer.giver_site, transfer.giver_quality
            stays[lender, own._replace(day=None)].append(transfer)
    for own in stays.values():
        days = market.places.searchsorted([transfer.commodity for transfer in own])
        quantities = np.array([transfer.quantity for transfer in own])
        unpaid = sum(transfer.giver_cost or 0.0 for transfer in own) - prices[days] @ quantities
        if unpaid > ROUND_OFF:
            prices[days] += unpaid / quantities.sum()
    return np.minimum(prices, market.tariff.top_price)
