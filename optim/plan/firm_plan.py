"""One firm's own part of a plan: all that it needs to act, and nothing about others' trades."""

from collections.abc import Iterator
from datetime import date
from typing import Literal

from ...market.model import Frozen
from .details import PlanDetails
from .moves import is_trip
from .results import Account, Move, Party, Payment, Settlement
from .settlement import charges_of


class PlanLine(Frozen):
    """What the firm does on one day with one other party.

    Attributes:
        day: When.
        action: `use` is for another of the firm's own sites or classes. Goods that are hauled
            also have a `send` or a `receive` at each of the firm's doors that they pass, and a
            `take from` and a `take to` at the hosts of a move that passes none.
        quantity: In the family's unit.
        family: What kind of capacity.
        quality: The class of the goods or the work.
        own_site: The firm's cell or lane, if the coordinator knows it.
        other: The other firm, the provider or `emergency`. Empty for goods that are given up.
        other_site: Its cell or lane, or else that of the trade.
        amount: What the borrower pays for it, before any rebate. For a move, its trucks.
    """

    day: date
    action: Literal[
        "lend",
        "borrow",
        "use",
        "give up",
        "leave waiting",
        "send",
        "receive",
        "take from",
        "take to",
    ]
    quantity: float
    family: str
    quality: str
    own_site: str | None
    other: str = ""
    other_site: str | None = None
    amount: float = 0.0


class FirmPlan(Frozen):
    """A firm's lines by day, its payments and its result."""

    case: str
    currency: str
    lines: tuple[PlanLine, ...]
    payments: tuple[Payment, ...]
    account: Account


def firm_plan(firm: str, details: PlanDetails, settlement: Settlement) -> FirmPlan:
    """The part of a settled plan that concerns `firm`."""
    lines = []
    for transfer, amount in zip(
        details.transfers, charges_of(details, settlement.rule), strict=True
    ):
        family, place, day, quality = details.commodities[transfer.commodity]
        if transfer.taker == firm:
            action = "use" if transfer.is_within_firm else "borrow"
            own_site = transfer.taker_site
            other = transfer.giver.id
            other_site = transfer.giver_site
        elif transfer.giver.kind == "firm" and transfer.giver.id == firm:
            action = "lend"
            own_site = transfer.giver_site
            other = transfer.taker
            other_site = transfer.taker_site
        else:
            continue
        what = {"day": day, "quantity": transfer.quantity, "family": family, "quality": quality}
        who = {"own_site": own_site, "other": other, "other_site": other_site or place}
        lines.append(PlanLine(action=action, amount=amount, **what, **who))
    for loss in details.plan.losses:
        if loss.firm == firm and loss.newly_lost:
            family, place, day, quality = details.commodities[loss.commodity]
            what = {"day": day, "quantity": loss.newly_lost, "family": family, "quality": quality}
            lines.append(PlanLine(action="give up", own_site=place, **what))
    for owner, k, quantity, _ in details.plan.waits:
        if owner == firm:
            family, place, day, quality = details.commodities[k]
            what = {"day": day, "quantity": quantity, "family": family, "quality": quality}
            lines.append(PlanLine(action="leave waiting", own_site=place, **what))
    lines += (line for move in details.plan.moves for line in _move_lines(firm, move))
    return FirmPlan(
        case=details.case.name,
        currency=details.case.currency,
        lines=tuple(sorted(lines, key=lambda line: line.day)),
        payments=tuple(
            payment
            for payment in settlement.payments
            if any(p.kind == "firm" and p.id == firm for p in (payment.payer, payment.payee))
        ),
        account=next(account for account in settlement.accounts if account.firm == firm),
    )


def _move_lines(firm: str, move: Move) -> Iterator[PlanLine]:
    """A host is told whose goods they are, and nothing of the owner's other hosts."""
    us = Party(kind="firm", id=firm)
    is_owner = move.owner.party == us
    ends = move.origin, move.destination
    is_at_our_door = any(end and end.holder.party == us for end in ends)
    quality = move.owner.quality
    what = {"day": move.day, "quantity": move.quantity, "family": move.family, "quality": quality}
    unpaid = move.cost if is_owner else 0.0
    for end, far, leaves in ((*ends, True), (*ends[::-1], False)):
        if end and end.holder.party == us:
            action = "send" if leaves else "receive"
            own_site = end.holder.site
            other = far if is_owner and far else move.home
        elif end and is_owner and not is_at_our_door and (is_trip(*ends) or not far):
            action = "take from" if leaves else "take to"
            own_site = move.owner.site
            other = end
        else:
            continue
        who = {"own_site": own_site, "other": other.holder.party.id, "other_site": other.cell}
        yield PlanLine(action=action, amount=unpaid, **what, **who)
        unpaid = 0.0
