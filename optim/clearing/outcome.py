"""From a market's program to its best plan, and from that plan to an `Outcome`."""

import time
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from ...market.commodity import Commodity
from ...market.region import Region
from ...market.tolerances import DUST, LAST_DIGITS, ROUND_OFF
from ..agent import Indices, Vector
from ..markets import MarketResult
from ..model.days import Timeline
from ..model.expressions import Variables
from ..model.model import Model
from ..plan.commitments import Past
from ..plan.costs import quote_lines, total, with_past_use
from ..plan.results import Loss, Move, Wait
from ..plan.transfers import Holder, Pair, transfers_of
from ..solvers.diving import settle, whole_point
from ..solvers.linear import LinearProgram
from ..solvers.mixed import GAP, Optimum, best_choices, best_whole, best_with
from ..solvers.sizes import ordinary_share
from ..solvers.warm import WarmProgram
from ..trading.model import TradingModel
from .problem import MarketProblem
from .tidy import fewest_transfers

DEAR = 0.25
"""A move that would lose this many typical unit costs is not tried."""


def whole_optimum(
    problem: MarketProblem, whole: Indices, seconds: float, chosen: Vector | None = None
) -> Optimum:
    """The best plan. Its bound holds without whole transfers too.

    The quotes are chosen first. Whole transfers then seldom cost more, or change a choice.

    Args:
        problem: The market.
        whole: The trades that must be whole numbers.
        seconds: After this long, the best plan so far is returned.
        chosen: The quotes' choices, if they are settled.
    """
    program, choices = problem.program, problem.choices
    deadline = time.monotonic() + seconds
    is_open = chosen is None and len(choices) > 0
    divisible = (
        best_choices(program, choices, seconds) if is_open else best_with(program, choices, chosen)
    )
    if not len(whole):
        return divisible
    same_choices = Model(program)
    same_choices.require(Variables(choices).equals(divisible.x[choices]), name="same choices")
    integers = np.append(choices, whole)
    best = best_whole(same_choices.program, integers, deadline - time.monotonic())
    gap = GAP * ordinary_share(program.c, best.x)
    if is_open and best.cost - divisible.bound > gap * abs(best.cost):
        if divisible.is_proved and (left := deadline - time.monotonic()) > 0:
            best = best_whole(program, integers, left, start=best)
        else:
            best = best._replace(is_proved=False)
    return best._replace(bound=divisible.bound, is_proved=best.is_proved and divisible.is_proved)


def large_optimum(problem: MarketProblem, seconds: float) -> Optimum:
    """The best plan in fractions that is found for a large market with trucks or doors.

    HiGHS would need minutes for it. So the major choices are settled first, a dive makes the
    others, and HiGHS improves on that without the moves that are dear at the prices so far.
    """
    deadline = time.monotonic() + seconds
    choices = problem.choices
    warm = WarmProgram(LinearProgram.of(problem.program))
    settled = settle(warm, choices, seconds)
    program = warm.narrowed
    if settled.x[choices].tolist() != np.round(settled.x[choices]).tolist():
        is_firms = np.arange(len(program.c)) < problem.columns[len(problem.firms)].start
        is_dear = is_firms & (warm.reduced_costs > DEAR * program.units[1])
        is_dear[problem.trades.columns] = False
        narrow = program.fixing(np.flatnonzero(is_dear), program.lower[is_dear]).reduced()
        x = whole_point(narrow, [choices])
        x = narrow.improving(x, choices, GAP, None, deadline - time.monotonic())
        warm.bound(choices, x[choices], x[choices])
    cost = warm.cost()
    is_proved = cost - settled.bound <= GAP * abs(cost)
    return Optimum(warm.x, cost, min(settled.bound, cost), is_proved, warm.row_duals)


def tidied(
    problem: MarketProblem, plans: LinearProgram, x: Vector, whole: Indices, clean: bool
) -> MarketResult:
    """The outcome of a plan, but for its status, its prices and its bound.

    Args:
        problem: The market.
        plans: All the plans that are as good as `x`.
        x: One of them.
        whole: The variables that must stay whole numbers.
        clean: Whether to look among `plans` for few and steady transfers, and list them.
    """
    if clean:
        return described(problem, *fewest_transfers(problem, plans, x, whole))
    return described(problem, x, None)


def described(
    problem: MarketProblem,
    x: Vector,
    pairs: Mapping[Pair, float] | None,
    moves: Sequence[Move] = (),
) -> MarketResult:
    """As `tidied`, for a plan with these transfers, and with these moves besides those in `x`."""
    market = problem.market
    region = problem.region
    past = problem.commitments.past
    transfers = None
    place = dict(zip(market.commodities, market.places.tolist(), strict=True))
    if pairs is not None:
        used = (problem.ways[n] for n in np.flatnonzero(x[problem.trades.columns]).tolist())
        rates = {w.leg: (w.rate, w.move_rate) for w in used if _is_known_pool(w.holder)}
        amounts = dict(zip(pairs, rounded(np.array(list(pairs.values()))).tolist(), strict=True))
        transfers = transfers_of(
            amounts, rates, place, region, {p.pair: p.quantity for p in past.transfers}
        )
    dust = problem.dust(x)
    x = rounded(x)
    plans_of = [x[own] for own in problem.columns]
    firms = list(zip(problem.firms, plans_of, strict=False))
    costs = [firm.cost(own) + _haulage(firm, moves) for firm, own in firms]
    injections = np.concatenate([firm.injections(own) for firm, own in firms])
    use = _use(problem, plans_of[len(firms)], dust)
    daily = {bid: {c.day: units for c, units in own.items()} for bid, own in use.items()}
    billed = total(quote_lines(problem.bids, with_past_use(daily, problem.bids, past), region))
    emergency = market.supply(())
    gaps = np.maximum(x[problem.gap_columns], 0.0)
    return MarketResult(
        status="optimal",
        cost=sum(costs) + emergency.cost(gaps) + billed,
        lower_bound=None,
        gaps=emergency.rounded(gaps, dust),
        prices=np.zeros(len(gaps)),
        positions=market.positions(injections, costs, dust),
        use={bid: {place[c]: units for c, units in own.items()} for bid, own in use.items()},
        transfers=transfers,
        losses=[loss for firm, own in firms for loss in _losses(firm, own, place, region, past)],
        waits=[wait for firm, own in firms for wait in _waits(firm, own, place)],
        moves=moves,
    )


def _haulage(firm: TradingModel, moves: Sequence[Move]) -> float:
    pools = firm.hauled.growth if firm.hauled else ()
    return sum(move.cost for move in moves if (move.owner, move.family) in pools)


def _waits(firm: TradingModel, x: Vector, place: dict[Commodity, int]) -> list[Wait]:
    return [
        Wait(firm.id, place[own], quantity, cost * quantity)
        for column, own, cost in firm.waiting_goods
        if (quantity := float(x[column])) > ROUND_OFF and own in place
    ]


def _losses(
    firm: TradingModel, x: Vector, place: dict[Commodity, int], region: Region, past: Past
) -> list[Loss]:
    goods = {each.own: each for each in firm.lost_goods}
    if not goods:
        return []
    lost = [float(x[each.column]) for each in goods.values()]
    before = {_stay(loss.commodity): loss.quantity for loss in past.losses if loss.firm == firm.id}
    timeline = Timeline(map(_stay, goods), region.day_before, before)
    newly_lost = timeline.moves(lost).moved_in.tolist()
    return [
        Loss(firm=firm.id, commodity=place[own], quantity=quantity, newly_lost=new, cost=cost * new)
        for (_, own, cost), quantity, new in zip(goods.values(), lost, newly_lost, strict=True)
        if quantity > DUST and own in place
    ]


def _stay(own: Commodity) -> tuple[Commodity, date]:
    return own._replace(day=date.min), own.day


def _use(problem: MarketProblem, x: Vector, dust: Vector) -> dict[str, dict[Commodity, float]]:
    """The units that are taken of each quote. `x` holds the quotes' variables."""
    bids, use = {bid.id: bid for bid in problem.bids}, defaultdict(dict)
    for way in problem.models[len(problem.firms)].ways:
        bid, crumb = bids[way.holder.bid or ""], dust[problem.market.index[way.commodity]]
        if (given := float(x[way.column])) > crumb:
            is_all = given >= bid.quantity * bid.unit_yield - crumb
            use[bid.id][way.commodity] = bid.quantity if is_all else given / bid.unit_yield
    return use


def _is_known_pool(holder: Holder) -> bool:
    return holder.party.kind == "firm" and holder.site is not None


def rounded(amounts: Vector) -> Vector:
    """Clears the round-off from amounts that are all but whole numbers."""
    nearest = np.round(amounts) + 0.0
    is_near = abs(amounts - nearest) <= LAST_DIGITS * np.maximum(abs(nearest), 1)
    return np.where(is_near, nearest, amounts)
