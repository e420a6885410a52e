"""What each pool lends and borrows, paired into transfers that people can carry out.

Every pairing of one commodity costs the same. On each day, a firm serves itself first and the
pairs of the day before go on. Then equal amounts are matched, and then the largest giver serves
the largest taker. That needs fewer transfers than there are parties.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import NamedTuple, TypeVar

from ...market.commodity import Commodity, display_order
from ...market.region import Region
from ...market.tolerances import ROUND_OFF
from ..model.days import Timeline
from .results import Holder, Party, Transfer

Giver = TypeVar("Giver")
Taker = TypeVar("Taker")


class Leg(NamedTuple):
    """One holder's side of the trade in one commodity: it lends (sign 1) or borrows (−1)."""

    holder: Holder
    commodity: Commodity
    sign: int

    @property
    def pool(self) -> tuple[Holder, str, date]:
        """The holder's capacity on that day, whichever commodity it is traded as."""
        return self.holder, self.commodity.family, self.commodity.day

    @property
    def series(self) -> tuple[object, ...]:
        """What stays the same when a leg goes on from day to day."""
        family, location, _, quality = self.commodity
        return self.holder, self.sign, family, location, quality


class Pair(NamedTuple):
    """A transfer, without its amount."""

    giver: Holder
    taker: Holder
    commodity: Commodity

    @property
    def legs(self) -> tuple[Leg, Leg]:
        return Leg(self.giver, self.commodity, 1), Leg(self.taker, self.commodity, -1)

    @property
    def taking_pool(self) -> tuple[Holder, str, date]:
        """The `pool` of the taker's leg."""
        return self.taker, self.commodity.family, self.commodity.day

    @property
    def series(self) -> tuple[object, ...]:
        """What stays the same when a transfer goes on from day to day."""
        family, location, _, quality = self.commodity
        return self.giver, self.taker, family, location, quality

    def on(self, day: date) -> "Pair":
        family, location, _, quality = self.commodity
        return Pair(self.giver, self.taker, Commodity(family, location, day, quality))


Daily = TypeVar("Daily", Leg, Pair)


def paired(
    legs: Mapping[Leg, float], first: Iterable[tuple[Pair, float]] = ()
) -> dict[Pair, float]:
    """The amount of each transfer, in the order of the commodities.

    Args:
        legs: What each holder lends and borrows.
        first: Transfers to make before all others, as far as the legs allow.
    """
    kept: dict[Commodity, list[tuple[Holder, Holder, float]]] = defaultdict(list)
    for (giver, taker, commodity), amount in first:
        kept[commodity].append((giver, taker, amount))
    sides: dict[Commodity, dict[int, dict[Holder, float]]] = defaultdict(lambda: {1: {}, -1: {}})
    for (holder, commodity, sign), amount in legs.items():
        sides[commodity][sign][holder] = amount
    pairs: dict[Pair, float] = defaultdict(float)
    latest: dict[tuple[str, ...], list[tuple[Holder, Holder, float]]] = {}
    for commodity in sorted(sides, key=display_order):
        family, location, _, quality = commodity
        givers, takers = sides[commodity][1], sides[commodity][-1]
        today = list(
            _matched(givers, takers, kept[commodity] + latest.get((family, location, quality), []))
        )
        for giver, taker, amount in today:
            pairs[Pair(giver, taker, commodity)] += amount
        latest[family, location, quality] = today
    return dict(pairs)


def _matched(
    givers: Mapping[Holder, float],
    takers: Mapping[Holder, float],
    before: list[tuple[Holder, Holder, float]],
) -> Iterator[tuple[Holder, Holder, float]]:
    left, wanted = dict(givers), dict(takers)

    def transfer(
        giver: Holder, taker: Holder, most: float
    ) -> Iterator[tuple[Holder, Holder, float]]:
        if giver in left and taker in wanted:
            amount = min(left[giver], wanted[taker], most)
            for open_, whole, holder in ((left, givers, giver), (wanted, takers, taker)):
                open_[holder] -= amount
                if open_[holder] <= ROUND_OFF * whole[holder]:
                    del open_[holder]
            yield giver, taker, amount

    for giver, taker, amount in before:
        yield from transfer(giver, taker, amount)
    takers_of: dict[Party, list[Holder]] = defaultdict(list)
    for taker in wanted:
        takers_of[taker.party].append(taker)
    own = [(giver, taker) for giver in left for taker in takers_of.get(giver.party, ())]
    for giver, taker, *_ in (*before, *own):
        yield from transfer(giver, taker, givers.get(giver, 0.0))
    by_amount = {f"{amount:.6g}": giver for giver, amount in reversed(left.items())}
    for taker, amount in list(wanted.items()):
        if giver := by_amount.get(f"{amount:.6g}"):
            yield from transfer(giver, taker, amount)
    yield from largest_first(left, wanted)


def largest_first(
    givers: Mapping[Giver, float], takers: Mapping[Taker, float]
) -> Iterator[tuple[Giver, Taker, float]]:
    """The largest giver serves the largest taker until one is done, and so on."""
    waiting = sorted((t for t in takers if takers[t] > 0), key=lambda taker: -takers[taker])[::-1]
    wanted = dict(takers)
    for giver in sorted(givers, key=lambda giver: -givers[giver]):
        left = givers[giver]
        while waiting and left > ROUND_OFF * givers[giver]:
            taker = waiting[-1]
            amount = min(left, wanted[taker])
            yield giver, taker, amount
            left -= amount
            wanted[taker] -= amount
            if wanted[taker] <= ROUND_OFF * takers[taker]:
                waiting.pop()


def transfers_of(
    pairs: Mapping[Pair, float],
    rates: Mapping[Leg, tuple[float, float]],
    position: Mapping[Commodity, int],
    region: Region,
    before: Mapping[Pair, float] | None = None,
) -> list[Transfer]:
    """Describes each pair as a `Transfer`.

    Args:
        pairs: The amount of each transfer.
        rates: For the legs whose costs are known, the cost of a unit and of a rise by one unit.
        position: Each commodity's number in a plan.
        region: The case's days.
        before: The transfers of past days, whose goods are in place.
    """
    with_past = {**(before or {}), **pairs}
    if not any(move_rate for _, move_rate in rates.values()):
        with_past = {}  # Moves are free, so it does not matter which transfers rose.
    rises = rises_of(with_past, region)
    risen = _by_leg(rises.items())
    leg_rises = rises_of(_by_leg(with_past.items()), region)

    def move_cost(pair: Pair, leg: Leg) -> float:
        """A leg's move cost falls on those of its transfers that rose."""
        _, move_rate = rates.get(leg, (0.0, 0.0))
        moved = leg_rises[leg] * rises[pair] / risen[leg] if move_rate and rises[pair] else 0.0
        return move_rate * moved

    def cost(pair: Pair, leg: Leg, quantity: float) -> float | None:
        if (known := rates.get(leg)) is None:
            return None
        rate, _ = known
        return rate * quantity + move_cost(pair, leg)

    borrowing = {p.taking_pool for p in pairs if p.giver != p.taker and p.taker.site}
    return [
        Transfer(
            commodity=position[pair.commodity],
            giver=pair.giver.party,
            taker=pair.taker.party.id,
            quantity=quantity,
            bid=pair.giver.bid,
            relay=pair.giver != pair.taker and giving.pool in borrowing,
            giver_site=pair.giver.site,
            giver_quality=pair.giver.quality,
            taker_site=pair.taker.site,
            giver_cost=cost(pair, giving, quantity),
            taker_cost=cost(pair, taking, quantity),
            giver_move_cost=move_cost(pair, giving),
        )
        for pair, quantity in sorted(pairs.items(), key=lambda item: position[item[0].commodity])
        for giving, taking in [pair.legs]
    ]


def rises_of(amounts: Mapping[Daily, float], region: Region) -> dict[Daily, float]:
    """By how much each amount is above that of the day before."""
    timeline = Timeline(((each.series, each.commodity.day) for each in amounts), region.day_before)
    return dict(zip(amounts, timeline.moves(amounts.values()).moved_in.tolist(), strict=True))


def _by_leg(amounts: Iterable[tuple[Pair, float]]) -> dict[Leg, float]:
    totals: dict[Leg, float] = defaultdict(float)
    for pair, amount in amounts:
        for leg in pair.legs:
            totals[leg] += amount
    return totals
