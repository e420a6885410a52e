"""Net injections, paired into transfers that people can carry out.

The rule, for each commodity: the largest giver serves the largest taker until one of them is
done, then the next largest takes its place. Ties keep the order of the case. Every pairing costs
the same, and this one needs fewer transfers than there are parties.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from ..market.bid import Bid
from ..market.commodity import Commodity, covers
from .results import EMERGENCY, Coordination, Party, Transfer

CRUMB = 1e-6
"""What is left of a party's amount below this share of it is rounding, not a transfer."""

Giver = TypeVar("Giver")
Taker = TypeVar("Taker")


def pair_transfers(
    plan: Coordination, bids: Sequence[Bid], position: Mapping[Commodity, int]
) -> list[Transfer]:
    commodities = {k: commodity for commodity, k in position.items()}
    givers: dict[int, dict[tuple[Party, str | None], float]] = defaultdict(dict)
    takers: dict[int, dict[str, float]] = defaultdict(dict)
    borrows: dict[str, list[Commodity]] = defaultdict(list)
    for firm, held in plan.positions.items():
        for k, injection in held.injections.items():
            if injection > 0:
                givers[k][Party(kind="firm", id=firm), None] = injection
            else:
                takers[k][firm] = -injection
                borrows[firm].append(commodities[k])
    for bid in bids:
        supplied = plan.uptake.get(bid.id, 0.0) * bid.unit_yield
        givers[position[bid.commodity]][Party(kind="provider", id=bid.provider), bid.id] = supplied
    for k in takers:
        givers[k][EMERGENCY, None] = plan.gaps[k]
    return [
        Transfer(
            commodity=k,
            giver=giver,
            taker=taker,
            quantity=quantity,
            bid=bid,
            relay=giver.kind == "firm"
            and any(_frees(borrowed, commodities[k]) for borrowed in borrows[giver.id]),
        )
        for k in sorted(takers)
        for (giver, bid), taker, quantity in largest_first(givers[k], takers[k])
    ]


def largest_first(
    givers: Mapping[Giver, float], takers: Mapping[Taker, float]
) -> Iterator[tuple[Giver, Taker, float]]:
    waiting = sorted((t for t in takers if takers[t] > 0), key=lambda taker: -takers[taker])[::-1]
    wanted = dict(takers)
    for giver in sorted(givers, key=lambda giver: -givers[giver]):
        left = givers[giver]
        while waiting and left > CRUMB * givers[giver]:
            taker = waiting[-1]
            amount = min(left, wanted[taker])
            yield giver, taker, amount
            left -= amount
            wanted[taker] -= amount
            if wanted[taker] <= CRUMB * takers[taker]:
                waiting.pop()


def _frees(borrowed: Commodity, lent: Commodity) -> bool:
    """Whether one pool could borrow the first and lend the second."""
    if (borrowed.family, borrowed.day) != (lent.family, lent.day):
        return False
    if lent.family == "processing":
        return borrowed.quality == lent.quality
    same_lane = lent.family != "lane" or borrowed.location == lent.location
    return same_lane and covers(borrowed.quality, lent.quality)
