"""A finished plan against every limit. It reads the plan as people will, and none of the models."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from ...market.commodity import Commodity
from ...market.errors import OpenpoolError
from ...market.region import day_name
from ..agent import Listing, PoolLimits
from .commitments import Commitments, given_by_quotes, pair_of
from .details import PlanDetails
from .moves import is_trip, unexplained
from .results import DoorUse, Holder, Party

Listings = Sequence[tuple[str, Listing]]
"""Each agent's firm, and what it has declared."""
PoolDay = tuple[Holder, str, date]
SOLVER_ERROR = 1e-4
"""As a share of a limit, or of one unit. The exchange's answers are no more exact than this."""


class BrokenLimitError(OpenpoolError):
    """A plan that could not be carried out. It is never shown."""


def door_use(details: PlanDetails, listings: Listings) -> list[DoorUse]:
    """Every task counts, at each of its ends."""
    limits = {
        (firm, site, day): limit
        for firm, listing in listings
        for site, day, limit in (listing.limits.doors if listing.limits else ())
    }
    used: dict[tuple[str, str | None, date], float] = defaultdict(float)
    rules = details.case.region.vocabulary.family
    for move in details.moves if limits else ():
        for place in (move.origin, move.destination):
            if place and place.holder.party.kind == "firm" and rules(move.family).per_truck:
                used[place.holder.party.id, place.holder.site, move.day] += move.quantity
    return [DoorUse(*door, used[door], limit) for door, limit in sorted(limits.items())]


def check_plan(details: PlanDetails, listings: Listings, commitments: Commitments) -> None:
    """Raises a BrokenLimitError, unless the plan's open days keep to every limit."""
    for day, fault in _Check(details, listings, commitments).faults():
        if not commitments.is_past(day):
            raise BrokenLimitError(
                f"The plan cannot be carried out: on {day_name(day)}, {fault}. This is a fault in "
                "openpool or in a remote firm's answers. Try another --method, and report it."
            )


def _exceeds(amount: float, limit: float) -> bool:
    return amount > limit + SOLVER_ERROR * max(abs(limit), 1.0)


class _Check:
    def __init__(self, details: PlanDetails, listings: Listings, commitments: Commitments) -> None:
        self._details = details
        self._plan = details.plan
        self._region = details.case.region
        self._commitments = commitments
        self._pools: dict[PoolDay, PoolLimits] = {
            _pool_day(firm, own): declared
            for firm, listing in listings
            if listing.limits
            for own, declared in zip(listing.pools or (), listing.limits.pools, strict=True)
        }
        transfers = details.transfers if self._pools else ()
        self._held = [(pair_of(each, details.commodities), each.quantity) for each in transfers]

    def faults(self) -> Iterator[tuple[date, str]]:
        yield from self._quotes()
        yield from self._providers_towns()
        if self._pools:
            yield from self._room()
            yield from self._work()
            yield from self._moves()
            yield from self._doors()

    def _quotes(self) -> Iterator[tuple[date, str]]:
        """A fall is not checked: what is at a provider can always get out."""
        made = given_by_quotes(self._commitments.done)
        for id, bid in self._details.bids.items():
            use = self._details.use.get(id, {})
            for day, units in use.items():
                if day not in bid.days or _exceeds(units, bid.quantity):
                    yield day, f"it takes more of quote {id} than was offered"
                rise = units - use.get(self._region.day_before.get(day, date.min), 0.0)
                is_made = not _exceeds(units * bid.unit_yield, made.get((id, day), 0.0))
                limit = bid.conditions.move_limit
                if limit and _exceeds(rise, limit) and not is_made:
                    yield day, f"more arrives for quote {id} than its move limit allows"

    def _providers_towns(self) -> Iterator[tuple[date, str]]:
        prices = self._details.case.price_list
        for commodity, gap in zip(self._details.commodities, self._plan.gaps, strict=True):
            if _exceeds(gap, 0.0) and not prices.get(commodity):
                town = self._region.place_name(commodity.location)
                yield commodity.day, f"it needs more in {town} than any quote there gives"

    def _room(self) -> Iterator[tuple[date, str]]:
        taken: dict[PoolDay, float] = defaultdict(float)
        for pair, quantity in self._held:
            for leg in pair.legs:
                taken[leg.pool] += leg.sign * quantity
        for short in (*self._plan.losses, *self._plan.waits):
            taken[_pool_day(short.firm, self._details.commodities[short.commodity])] -= (
                short.quantity
            )
        for (holder, family, day), pool in self._pools.items():
            own = Commodity(family, holder.site or "", day, holder.quality or "")
            # Where there is no emergency price, a shortage has no line in the plan.
            is_listed = pool.spare >= 0 or self._details.case.price_list.get(own)
            if is_listed and _exceeds(taken[holder, family, day], pool.spare):
                yield day, f"{self._name(holder)} has too little {family}"

    def _work(self) -> Iterator[tuple[date, str]]:
        goods: dict[tuple[object, ...], float] = defaultdict(float)
        work: dict[tuple[Holder, Commodity], float] = defaultdict(float)
        for (_, taker, commodity), quantity in self._held:
            goods[taker.party, taker.site, commodity.family, commodity.location, commodity.day] += (
                quantity
            )
            work[taker, commodity] += quantity
        for (taker, (family, cell, day, _)), quantity in work.items():
            pool = self._pools.get((taker, family, day))
            if pool and pool.work_per_unit is not None and cell != taker.site:
                followed = self._region.vocabulary.family(family).follows
                there = goods[taker.party, taker.site, followed, cell, day]
                if _exceeds(quantity, pool.work_per_unit * there):
                    yield day, f"{self._name(taker)} has {family} done away from its goods"

    def _moves(self) -> Iterator[tuple[date, str]]:
        hauled = {(pool, family) for (pool, family, _), own in self._pools.items() if own.is_hauled}
        moves = self._plan.moves
        for goods, day in unexplained(self._held, moves, self._region.days_and_next):
            if goods in hauled:
                yield day, f"goods of {self._name(goods[0])} change places without a move"
        straight: dict[PoolDay, float] = defaultdict(float)
        for move in moves:
            per_truck = self._region.vocabulary.family(move.family).per_truck or 0.0
            if is_trip(move.origin, move.destination):
                if _exceeds(move.quantity, move.trucks * per_truck):
                    yield move.day, f"a move of {self._name(move.owner)} has too few trucks"
            elif not (move.origin and move.destination):
                key = move.owner, move.family, move.day
                straight[key] += move.quantity
                growth = self._pools[key].growth if key in self._pools else 0.0
                if _exceeds(straight[key], -growth if move.origin else growth):
                    name = self._name(move.owner)
                    yield move.day, f"hosts take in or ship more than the load of {name} changes"

    def _doors(self) -> Iterator[tuple[date, str]]:
        """What past days left in another's building can always get out."""
        today = self._commitments.today
        last_past = max((day for day in self._region.days if today and day < today), default=None)
        in_place: dict[tuple[str, str | None], float] = defaultdict(float)
        for pair, quantity in self._held:
            for holder in (pair.giver, pair.taker) if pair.commodity.day == last_past else ():
                in_place[holder.party.id, holder.site] += quantity
        for firm, site, day, used, limit in self._plan.doors:
            if _exceeds(used, limit + in_place[firm, site]):
                where = f"{firm} in {self._region.place_name(site)}"
                yield day, f"{used:g} would pass the doors of {where}, which take {limit:g}"

    def _name(self, holder: Holder) -> str:
        return f"{holder.party.id} in {self._region.place_name(holder.site or '')}"


def _pool_day(firm: str, own: Commodity) -> PoolDay:
    return Holder.of(Party(kind="firm", id=firm), own), own.family, own.day
