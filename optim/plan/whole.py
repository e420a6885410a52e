"""A plan for all the days: what the solvers propose from today on, after what has happened."""

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import replace
from datetime import date

from ...market.bid import Bid
from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.recourse import Recourse
from .commitments import Commitments, GivenUp, Past, Promise, Waited, pair_of
from .details import PlanDetails
from .results import Coordination, Loss, Party, Position, Settlement, Transfer, Wait


def with_past(
    ahead: Coordination,
    commitments: Commitments,
    commodities: Sequence[Commodity],
    recourse: Sequence[Recourse],
    bids: Sequence[Bid],
) -> Coordination:
    """Adds the past as it is recorded. `ahead` has the quotes' whole bills in its cost already."""
    if commitments.today is None and not commitments.extras:
        return as_agreed(ahead, commitments, commodities)
    position = {commodity: k for k, commodity in enumerate(commodities)}
    is_past = commitments.is_past
    is_open = [not is_past(commodity.day) for commodity in commodities]
    for promise in commitments.past.transfers:
        if promise.pair.commodity not in position:
            what = " ".join(promise.pair.commodity.columns().values())
            raise InputError(
                f"{promise.pair.taker.party.id} took {what}, which the case no longer trades. "
                "Keep the places, distances and emergency prices that the past days used."
            )
    made = [_transfer(each, position) for each in commitments.past.transfers]
    lost = [
        Loss(firm=firm, commodity=position[own], quantity=quantity, newly_lost=new, cost=cost)
        for firm, own, quantity, new, cost in commitments.past.losses
    ]
    waited = [
        Wait(firm, position[own], quantity, cost)
        for firm, own, quantity, cost in commitments.past.waits
    ]
    gaps = [gap * is_open[k] for k, gap in enumerate(ahead.gaps)]
    use = {bid: _only(own, is_open) for bid, own in ahead.use.items()}
    unit_yield = {bid.id: bid.unit_yield for bid in bids}
    for transfer in made:
        k = transfer.commodity
        if transfer.giver.kind == "emergency":
            gaps[k] += transfer.quantity
        elif transfer.bid:
            own = use.setdefault(transfer.bid, {})
            own[k] = own.get(k, 0.0) + transfer.quantity / unit_yield[transfer.bid]
    spent = _spent(made, commitments.past)
    bought = sum(recourse[k].cost(gap) for k, gap in enumerate(gaps) if not is_open[k])
    extra = sum(each.amount for each in commitments.extras if each.bid)
    more = sum(spent.values()) + bought + extra
    transfers = [*made, *(each for each in ahead.transfers or () if is_open[each.commodity])]
    whole = {
        "cost": None if ahead.cost is None else ahead.cost + more,
        "lower_bound": None if ahead.lower_bound is None else ahead.lower_bound + more,
        "gaps": tuple(gaps),
        "positions": _positions(ahead, made, spent, is_open),
        "use": {bid: own for bid, own in use.items() if own},
        "uptake": {bid: max(use.get(bid, {}).values(), default=0.0) for bid in ahead.uptake},
        "transfers": tuple(sorted(transfers, key=lambda transfer: transfer.commodity)),
        "losses": (*lost, *(loss for loss in ahead.losses if is_open[loss.commodity])),
        "waits": (*waited, *(wait for wait in ahead.waits if is_open[wait.commodity])),
        "moves": (*commitments.past.moves, *(m for m in ahead.moves if not is_past(m.day))),
        "extras": commitments.extras,
    }
    return as_agreed(ahead.model_copy(update=whole), commitments, commodities)


def as_agreed(
    plan: Coordination, commitments: Commitments, commodities: Sequence[Commodity]
) -> Coordination:
    """The same plan, with the days that are past and the part of each transfer that is agreed."""
    if plan.transfers is None or not commitments.are_binding:
        return plan
    agreed = {each.pair: each for each in (*commitments.past.transfers, *commitments.loans)}

    def marked(transfer: Transfer) -> Transfer:
        promise = agreed.get(pair_of(transfer, commodities))
        if promise is None:
            return transfer
        return replace(
            transfer,
            agreed=min(promise.quantity, transfer.quantity),
            agreed_price=promise.price,
            agreed_charge=promise.charge,
        )

    is_past = [commitments.is_past(commodity.day) for commodity in commodities]
    changes = {
        "transfers": tuple(map(marked, plan.transfers)),
        "past": tuple(k for k, gone in enumerate(is_past) if gone),
        "prices": tuple(0.0 if is_past[k] else price for k, price in enumerate(plan.prices)),
    }
    return plan.model_copy(update=changes)


def promises_of(
    details: PlanDetails, charges: Sequence[float], settlement: Settlement | None
) -> list[Promise]:
    """The plan's transfers, each with its charge. A lender's knock-on claim is part of that."""
    payments = settlement.payments if settlement else ()
    claims = {(p.payee, p.payer.id): p.amount for p in payments if p.reason == "knock_on"}
    unfixed: dict[tuple[Party, str], float] = defaultdict(float)
    for transfer in details.transfers:
        unfixed[transfer.giver, transfer.taker] += transfer.quantity * transfer.open_share
    promises = []
    for transfer, charge in zip(details.transfers, charges, strict=True):
        parties = transfer.giver, transfer.taker
        if parties in claims and transfer.open_share:
            charge += claims[parties] * transfer.quantity * transfer.open_share / unfixed[parties]
        worth = transfer.worth(details.plan.prices[transfer.commodity])
        promises.append(
            Promise(
                pair_of(transfer, details.commodities),
                transfer.quantity,
                worth / transfer.quantity,
                charge / transfer.quantity,
                transfer.giver_cost,
                transfer.taker_cost,
                transfer.relay,
            )
        )
    return promises


def past_of(details: PlanDetails, promises: Sequence[Promise], days: Container[date]) -> Past:
    """These days of a plan, as they are recorded once they have passed."""
    commodities = details.commodities
    losses = (
        GivenUp(loss.firm, commodities[loss.commodity], loss.quantity, loss.newly_lost, loss.cost)
        for loss in details.plan.losses
    )
    waits = (
        Waited(firm, commodities[k], quantity, cost)
        for firm, k, quantity, cost in details.plan.waits
    )
    # The way back after the last day is never recorded: the case may yet grow.
    last_day = details.case.region.days[-1]
    moves = (move for move in details.plan.moves if move.day <= last_day)
    return Past(
        transfers=tuple(promise for promise in promises if promise.day in days),
        losses=tuple(loss for loss in losses if loss.commodity.day in days),
        waits=tuple(wait for wait in waits if wait.commodity.day in days),
        moves=tuple(move for move in moves if move.day in days),
    )


def _transfer(promise: Promise, position: dict[Commodity, int]) -> Transfer:
    giver, taker, commodity = promise.pair
    return Transfer(
        commodity=position[commodity],
        giver=giver.party,
        taker=taker.party.id,
        quantity=promise.quantity,
        bid=giver.bid,
        relay=promise.relay,
        giver_site=giver.site,
        giver_quality=giver.quality,
        taker_site=taker.site,
        giver_cost=promise.giver_cost,
        taker_cost=promise.taker_cost,
    )


def _spent(made: Sequence[Transfer], past: Past) -> dict[str, float]:
    """What the past cost each firm itself."""
    spent: dict[str, float] = defaultdict(float)
    for transfer in made:
        spent[transfer.taker] += transfer.taker_cost or 0.0
        if transfer.giver.kind == "firm":
            spent[transfer.giver.id] += transfer.giver_cost or 0.0
    for short in (*past.losses, *past.waits):
        spent[short.firm] += short.cost
    for move in past.moves:
        spent[move.owner.party.id] += move.cost
    return spent


def _positions(
    ahead: Coordination, made: Sequence[Transfer], spent: dict[str, float], is_open: list[bool]
) -> dict[str, Position]:
    injections = {firm: _only(own.injections, is_open) for firm, own in ahead.positions.items()}
    for transfer in made:
        sides = [(transfer.taker, -transfer.quantity)]
        if transfer.giver.kind == "firm":
            sides.append((transfer.giver.id, transfer.quantity))
        for firm, amount in sides:
            own = injections[firm]
            own[transfer.commodity] = own.get(transfer.commodity, 0.0) + amount
    return {
        firm: Position(
            injections={k: amount for k, amount in sorted(injections[firm].items()) if amount},
            cost=None if own.cost is None else own.cost + spent.get(firm, 0.0),
        )
        for firm, own in ahead.positions.items()
    }


def _only(amounts: dict[int, float], is_open: list[bool]) -> dict[int, float]:
    return {k: amount for k, amount in amounts.items() if is_open[k]}
