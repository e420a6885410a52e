"""A past day on which less was given than is recorded."""

import math
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.firms import DescribedFirm
from ...market.pools import pools_of
from ...market.region import Region
from ...optim.plan.commitments import Promise
from ...optim.plan.moves import implied_moves, place_of
from ...optim.plan.results import EMERGENCY, Move
from ...optim.plan.transfers import Holder, Leg, Pair, transfers_of
from ..state.entries import Correction, Rerouting, account_of
from ..state.ledger import Ledger
from ..state.result import Result


def corrections(
    account: str, days: tuple[date, ...], given: float, result: Result
) -> list[Correction | Rerouting]:
    """The entries by which the account gave no more than this on each of these days."""
    cuts = [each for day in days for each in _cut(account, day, given, result)]
    after = result.record.with_entries(cuts)
    return [*cuts, *_lenders_costs(cuts, after, result), *_trips(cuts, after, result)]


def _cut(account: str, day: date, given: float, result: Result) -> Iterator[Correction]:
    """What the account did not give was bought at emergency prices."""
    gaps: dict[Commodity, float] = defaultdict(float)
    for promise in result.record.past.transfers:
        if promise.pair.giver.party == EMERGENCY:
            gaps[promise.pair.commodity] += promise.quantity
    transfers = []
    for promise in sorted(_of(account, day, result.record), key=lambda each: -each.quantity):
        kept = min(promise.quantity, given)
        given -= kept
        if kept:
            transfers.append(promise.cut_to(kept))
        if kept < promise.quantity:
            transfers.append(_bought(promise.cut_to(promise.quantity - kept), gaps, result))
    if any(promise.pair.giver.party == EMERGENCY for promise in transfers):
        yield Correction(account=account, day=day, transfers=tuple(transfers))


def _of(account: str, day: date, ledger: Ledger) -> list[Promise]:
    return [p for p in ledger.past.transfers if p.day == day and account_of(p.pair) == account]


def _bought(missing: Promise, gaps: dict[Commodity, float], result: Result) -> Promise:
    _, taker, commodity = missing.pair
    prices = result.case.price_list
    if prices.get(commodity) is None and taker.site:  # A provider's own town has no such supply.
        commodity = commodity._replace(location=taker.site)
    if (recourse := prices.get(commodity)) is None:
        what = result.case.region.describe(commodity)
        raise InputError(f"There is no emergency price for {what}. Add one, and revise the case.")
    before = gaps[commodity]
    gaps[commodity] += missing.quantity
    charge = (recourse.cost(gaps[commodity]) - recourse.cost(before)) / missing.quantity
    pair = Pair(Holder.of(EMERGENCY, commodity), taker, commodity)
    return Promise(pair, missing.quantity, charge, charge, None, missing.taker_cost)


def _trips(cuts: list[Correction], after: Ledger, result: Result) -> Iterator[Rerouting]:
    """Hauled goods went to where they were in fact kept, and on from there the day after."""
    region = result.case.region
    day_after = dict(pairwise(region.days))
    recorded = after.past.moves
    hauled = {(move.owner, move.family) for move in recorded}
    changed = {
        (promise.pair.taker, promise.pair.commodity.family, day, place_of(promise.pair))
        for cut in cuts
        for promise in (*_of(cut.account, cut.day, result.record), *cut.transfers)
        for day in (cut.day, day_after.get(cut.day))
        if day and after.is_past(day)
        if (promise.pair.taker, promise.pair.commodity.family) in hauled
    }
    if not changed:
        return
    dropped = tuple(
        move
        for move in recorded
        if move.origin and move.destination
        if any(
            (move.owner, move.family, move.day, end) in changed
            for end in (move.origin, move.destination)
        )
    )
    kept = [move for move in recorded if move not in dropped]
    held = ((promise.pair, promise.quantity) for promise in after.past.transfers)
    owners_days = {(owner, family, day) for owner, family, day, _ in changed}
    made = tuple(
        _priced(move, region)
        for move in implied_moves(held, kept, {}, region)
        if (move.owner, move.family, move.day) in owners_days
    )
    yield Rerouting(account=cuts[0].account, dropped=dropped, made=made)


def _priced(move: Move, region: Region) -> Move:
    if not (move.trucks and move.origin and move.destination):
        return move
    cells = move.origin.cell or "", move.destination.cell or ""
    km = region.km(*cells)
    if math.isinf(km):  # The case has no road between two hosts, so the way is by the owner's site.
        km = sum(region.km(move.owner.site or "", cell) for cell in cells)
    return move._replace(cost=move.trucks * region.vocabulary.family(move.family).trip_cost(km))


def _lenders_costs(cuts: list[Correction], after: Ledger, result: Result) -> Iterator[Correction]:
    """A lender handles the goods when they do come, which may be a day later. No charge changes."""
    region = result.case.region
    day_after = dict(pairwise(region.days))
    rates = {
        leg: own
        for cut in cuts
        for promise in _of(cut.account, cut.day, result.record)
        for day in (cut.day, day_after.get(cut.day))
        if day and (own := _rates(leg := promise.pair.on(day).legs[0], result))
    }
    past = after.past.transfers
    amounts = {promise.pair: promise.quantity for promise in past}
    costs = {
        promise.pair: transfer.giver_cost
        for promise in past
        if promise.pair.legs[0] in rates
        for transfer in transfers_of(
            {promise.pair: promise.quantity}, rates, result.position, region, amounts
        )
        if transfer.giver_cost != promise.giver_cost
    }
    for account, day in dict.fromkeys((account_of(pair), pair.commodity.day) for pair in costs):
        own = _of(account, day, after)
        transfers = tuple(p._replace(giver_cost=costs.get(p.pair, p.giver_cost)) for p in own)
        yield Correction(account=account, day=day, transfers=transfers)


def _rates(leg: Leg, result: Result) -> tuple[float, float] | None:
    """What a unit costs the lender for a day, and to move in. None if its figures are at home."""
    region = result.case.region
    for firm in result.case.firms:
        if isinstance(firm, DescribedFirm) and firm.id == leg.holder.party.id:
            for pool in pools_of(firm, region):
                if (
                    Holder.of(leg.holder.party, pool.own),
                    pool.own.family,
                    pool.own.day,
                ) == leg.pool:
                    site = pool.own.location
                    place = leg.commodity.location
                    km = 0.0 if place == site else region.km(site, place)
                    rate = pool.lend_cost + pool.transfer_cost * km
                    return rate, pool.move_cost + pool.move_cost_km * km
    return None
