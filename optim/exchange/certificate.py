"""After the paper's iteration: a feasible plan, its cost and a lower bound, from three more rounds.

1. Each firm hands back any borrowing that it would not use. Where lenders then offer more than
   is wanted they are cut back pro rata, which is always feasible. What is still short is bought
   outside, cheapest first.
2. Each firm gives its cost in that plan. The sum is an upper bound.
3. Each firm gives the value of its best response to the bare prices. By weak duality the sum,
   less what outside supply would earn at those prices, is a lower bound.

None of this needs the iteration to have converged.
"""

from collections.abc import Sequence

import numpy as np

from ...market.bid import Bid
from ...market.tolerances import ROUND_OFF
from ..agent import CostOf, FirmUp, PlanAt, Vector
from ..markets import MarketResult, total_of
from ..plan.results import Status
from .group import FirmGroup, Talk, topic


def certify(
    firms: FirmGroup,
    steps: Sequence[tuple[Bid, Bid]],
    signal: tuple[Vector, Vector],
    prices: Vector,
    dust: Vector,
    status: Status,
) -> Talk[MarketResult]:
    """The three rounds.

    Args:
        firms: The agents.
        steps: The quotes, as `daily_steps` gives them.
        signal: The last target and penalty.
        prices: Between 0 and the top price.
        dust: By commodity, the amount below which a trade is the solver's error.
        status: How the iteration ended.
    """
    market = firms.market
    supply = market.supply(sorted((step for _, step in steps), key=lambda step: step.id))
    wishes = yield from firms.injections(topic(FirmUp, *signal))
    offered, wanted = market.total(np.maximum(wishes, 0.0)), market.total(np.maximum(-wishes, 0.0))
    kept = np.divide(wanted, offered, out=np.ones_like(wanted), where=offered > wanted)
    injections = np.where(wishes > 0, wishes * kept[market.edges], wishes)
    shortage = np.maximum(-market.total(injections), 0.0)

    (answers,) = yield from firms.ask(topic(CostOf, injections))
    costs = [answer.cost for answer in answers]
    cost = total_of([*costs, supply.cost(shortage)])
    bound = None
    if cost is not None:
        (answers,) = yield from firms.ask(topic(PlanAt, prices[market.edges]))
        bound = total_of([*(answer.bound for answer in answers), -supply.profit(prices)])
    if cost is not None and bound is not None and bound > cost:
        # Beyond rounding, some firm's answers contradict each other and prove nothing.
        rounding = ROUND_OFF * abs(cost) + float(market.tariff.top_price @ dust)
        bound = cost if bound - cost <= rounding else None
    purchase = supply.buy(supply.rounded(shortage, dust))
    use: dict[str, dict[int, float]] = {}
    for bid, step in steps:
        if units := purchase.uptake[step.id]:
            use.setdefault(bid.id, {})[int(market.places[market.index[step.commodity]])] = units
    return MarketResult(
        status,
        cost,
        bound,
        purchase.gaps,
        prices,
        market.positions(injections, costs, dust),
        use,
        firms.rounds,
    )
