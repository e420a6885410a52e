"""What a reader must know before acting on a plan."""

from collections.abc import Container
from datetime import UTC, datetime

from ..market.region import days_name
from ..market.text import counted, money, number
from ..market.tolerances import ROUND_OFF
from ..optim.plan.results import Settlement
from ..tools.state.result import Result
from .doors import overrun_doors
from .loose_ends import loose_ends
from .words.folding import grouped, undated
from .words.wording import daily_amount, wanted


def cautions(result: Result, now: datetime | None = None) -> list[str]:
    """One or two sentences for each. `now` is the time against which quotes expire."""
    found = [end.text for end in loose_ends(result) if end.kind == "impossible"]
    if result.plan and result.plan.status == "iteration_cap":
        found.append("Coordination hit its round limit. The plan is feasible but may not be best.")
    if result.plan and result.plan.status in ("time_limit", "node_cap"):
        gap = result.plan.certified_gap
        is_timed = result.plan.status == "time_limit"
        limit = "time limit" if is_timed else "limit of tries"
        found.append(
            f"The search for the best plan hit its {limit}. The plan can be carried out"
            + ("." if gap is None else f", and no plan is more than {gap:.2%} cheaper.")
            + (" A larger `time_limit` may find a better one." if is_timed else "")
        )
    if result.rounds and result.rounds[-1].ignores_terms:
        found.append(
            "This plan was made without the quotes' minimums and fees, which the plan's cost "
            "leaves out. The run's next plan will count them."
        )
    found += _lost_goods(result)
    found += _waiting_goods(result)
    found += overrun_doors(result)
    if result.settlement:
        members = result.case.member_by_id
        loans = (t for t in result.transfers if t.giver.kind == "firm" and not t.is_within_firm)
        unpaid = {loan.giver.id for loan in loans if members[loan.taker].exempt}
        found += worse_off(result.settlement, result.case.currency, unpaid)
    if unread := result.catalogue.unread:
        found.append(
            f"The reader failed on {counted(len(unread), 'card')}, which the search treated as "
            "blank. `openpool index` shows why, and tries them again."
        )
    used = [
        bid
        for bid in result.admitted_bids.values()
        if result.uptake(bid) > ROUND_OFF * bid.quantity and not bid.conditions.booked
    ]
    for bids in grouped(used, lambda bid: (bid.provider, bid.terms)):
        terms, name = bids[0].conditions, result.provider_name(bids[0].provider)
        if terms.expires and terms.expires.astimezone() < (now or datetime.now(UTC)).astimezone():
            found.append(
                f"The quote from {name} expired on {terms.expires:%d %b %Y at %H:%M}, "
                "but the plan uses it. Book it if it still holds, or else cancel it."
            )
    silent = [
        result.provider_name(provider)
        for provider, contact in result.contacted.items()
        if contact.answer.outcome == "no_answer" and not contact.answer.ring_back
    ]
    if silent and result.live and not result.is_over:
        found.append(
            f"No answer yet from {', '.join(silent)}. A late answer can still be recorded."
        )
    return found


def worse_off(settlement: Settlement, currency: str, unpaid: Container[str] = ()) -> list[str]:
    """Names each firm that would do better on its own. The `unpaid` lend to exempt members."""
    return [
        f"{account.firm} does worse than on its own, by {money(-(account.saving or 0), currency)}."
        + (" It lends to an exempt member, which pays nothing." if account.firm in unpaid else "")
        for account in settlement.accounts
        if account.is_worse_off
    ]


def _lost_goods(result: Result) -> list[str]:
    commodities, found = result.catalogue.commodities, []
    given_up = [loss for loss in result.losses if loss.newly_lost > 0]
    for losses in grouped(given_up, lambda loss: (loss.firm, undated(commodities[loss.commodity]))):
        first, days = losses[0], [commodities[loss.commodity].day for loss in losses]
        commodity, cost = commodities[first.commodity], sum(loss.cost for loss in losses)
        found.append(
            f"{first.firm} gives up {number(sum(loss.newly_lost for loss in losses))} "
            f"{result.case.unit(commodity.family)}, worth {money(cost, result.case.currency)}, "
            f"for lack of {wanted(commodity, result, days)}."
        )
    return found


def _waiting_goods(result: Result) -> list[str]:
    commodities = result.catalogue.commodities
    found = []
    for waits in grouped(result.waits, lambda w: (w.firm, undated(commodities[w.commodity]))):
        goods = commodities[waits[0].commodity]
        most = daily_amount([wait.quantity for wait in waits], result.case.unit(goods.family))
        days = days_name(commodities[wait.commodity].day for wait in waits)
        cost = money(sum(wait.cost for wait in waits), result.case.currency)
        found.append(
            f"{waits[0].firm} leaves {most} waiting in "
            f"{result.case.region.place_name(goods.location)} on {days}, with no proper room "
            f"for them. That is costed at {cost}."
        )
    return found
