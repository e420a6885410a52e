"""A plan, as far as a new quote could still change it."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

from ..market.commodity import Commodity
from ..market.region import Region
from ..market.tolerances import DUST
from ..optim.plan.results import Coordination, Loss, Wait
from .policies.outline import Series


def still_ahead(
    plan: Coordination, commodities: Sequence[Commodity], region: Region, today: date | None
) -> Coordination:
    """The plan without the shortages and prices that no quote can change any more.

    Those are all that lie before `today`, goods that were lost by then, and goods that wait
    because they cannot pass the doors.
    """
    first = today or date.min
    waits = tuple(_free_to_leave(plan, commodities, region, first))
    if today is None:
        return plan.model_copy(update={"waits": waits}) if plan.waits else plan
    is_ahead = [commodity.day >= today for commodity in commodities]

    def ahead(figures: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(figure * counts for figure, counts in zip(figures, is_ahead, strict=True))

    changes = {
        "gaps": ahead(plan.gaps),
        "adjusted_gaps": plan.adjusted_gaps and ahead(plan.adjusted_gaps),
        "prices": ahead(plan.prices),
        "losses": tuple(_at_risk(plan, commodities, today)),
        "waits": waits,
    }
    return plan.model_copy(update=changes)


def _at_risk(plan: Coordination, commodities: Sequence[Commodity], today: date) -> Iterator[Loss]:
    gone: dict[tuple[str, Series], float] = {}
    for loss in sorted(plan.losses, key=lambda loss: commodities[loss.commodity].day):
        pool = loss.firm, Series.of(commodities[loss.commodity])
        if commodities[loss.commodity].day < today:
            gone[pool] = loss.quantity
        elif (at_risk := loss.quantity - gone.get(pool, 0.0)) > DUST:
            yield loss.model_copy(update={"quantity": at_risk})


def _free_to_leave(
    plan: Coordination, commodities: Sequence[Commodity], region: Region, first: date
) -> Iterator[Wait]:
    """Of the goods that wait, as many as the doors could have let out by then."""
    doors = {(use.firm, use.site, use.day): use for use in plan.doors}

    def room(firm: str, goods: Commodity, day: date) -> float:
        use = doors.get((firm, goods.location, day))
        if use is None:
            return math.inf
        truckload = region.vocabulary.family(goods.family).per_truck or 0.0
        spare = use.limit - use.used
        # What is left over beside full trucks is not worth another.
        return spare if spare >= min(truckload, use.limit) else 0.0

    for wait in plan.waits:
        goods = commodities[wait.commodity]
        days = (day for day in region.days if first <= day <= goods.day)
        free = min(wait.quantity, sum(room(wait.firm, goods, day) for day in days))
        if free > 0:
            yield wait._replace(quantity=free, cost=wait.cost * free / wait.quantity)
