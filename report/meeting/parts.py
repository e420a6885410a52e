"""What one firm may know of a plan. An extract is made from a header and a part, and no more."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal, NamedTuple

from ...market.commodity import Commodity, display_order
from ...market.region import day_name, days_name
from ...market.text import counted
from ...optim.plan.results import Account, Party, firm_party
from ...tools.state.entries import account_of
from ...tools.state.ledger import totals_of
from ...tools.state.result import Result
from ..closing.agreements import state_of
from ..closing.claims import ClaimLine, claim_of
from ..closing.statements import PartyStatement, statement_of
from ..dispatch_text import DispatchLine, lines_for
from ..words.folding import grouped, undated, without_round_off
from ..words.wording import (
    Due,
    daily_capacity,
    dues_by_firm,
    kind_name,
    party_name,
    quoted_price,
    settlement_text,
    terms_text,
    where,
)

Side = Literal["Borrow from", "Buy from", "Lend to", "Pass on to"]
_SIMULATION = (
    "This is a simulation. No provider was really contacted: "
    "every answer and quote comes from a prepared table."
)


class Deal(NamedTuple):
    """Capacity that a firm gets from another party or gives to it, the same on each of its days.

    Attributes:
        action: The firm's side of it.
        other: The other party.
        name: That party's name.
        commodity: What is traded, on the first of the days.
        days: The days, in order.
        what: The class and the family, in words.
        place: The name of the place or the lane.
        unit: What the quantity counts.
        quantity: On each day.
        charge: What the taker pays the giver for all the days.
    """

    action: Side
    other: Party
    name: str
    commodity: Commodity
    days: list[date]
    what: str
    place: str
    unit: str
    quantity: float
    charge: float

    @property
    def gives(self) -> bool:
        return self.action in ("Lend to", "Pass on to")

    @property
    def price(self) -> float:
        """The average for one unit on one day."""
        return self.charge / self.quantity / len(self.days)


@dataclass
class FirmPart:
    """What one firm may know of a plan.

    Attributes:
        firm: Its id.
        is_exempt: Whether it pays nothing to other members.
        account: Its costs and its saving, once the run is settled.
        dispatch: The tasks in which it takes part, in its own words.
        deals: What it gets, and then what it gives.
        dues: What it pays and receives.
        quotes: The provider's name and its own part of each quote that it draws on, by id.
        statement: What it bills and owes, if anything is agreed or has happened.
        claim: What the days that have passed have cost it.
    """

    firm: str
    is_exempt: bool
    account: Account | None = None
    dispatch: list[DispatchLine] = field(default_factory=list)
    deals: list[Deal] = field(default_factory=list)
    dues: list[Due] = field(default_factory=list)
    quotes: dict[str, tuple[str, str]] = field(default_factory=dict)
    statement: PartyStatement | None = None
    claim: list[ClaimLine] = field(default_factory=list)


def firm_parts(result: Result) -> list[FirmPart]:
    """Every firm's part of a run's latest plan, in the case's order."""
    members = result.case.member_by_id
    parts = {firm.id: FirmPart(firm.id, members[firm.id].exempt) for firm in result.case.firms}
    for firm, part in parts.items():
        part.dispatch = lines_for(Party(kind="firm", id=firm), result)
    _add_deals(parts, result)
    _add_quotes(parts, result)
    for firm, part in parts.items() if result.record.entries else ():
        part.statement = statement_of(Party(kind="firm", id=firm), result)
        part.claim = claim_of(firm, result)
    dues = dues_by_firm(result)
    for account in result.settlement.accounts if result.settlement else ():
        parts[account.firm].account = account
        parts[account.firm].dues = dues[account.firm]
    return list(parts.values())


def _add_deals(parts: dict[str, FirmPart], result: Result) -> None:
    """Two quotes of one provider, or two sites of one firm, make one deal for the same thing."""
    region = result.case.region
    quantities: dict[tuple[str, Side, Party, Commodity], float] = defaultdict(float)
    charges = quantities.copy()
    for transfer, charge in zip(result.transfers, result.charges, strict=True):
        if transfer.is_within_firm:
            continue
        giver, taker = transfer.giver, transfer.taker
        sides: list[tuple[str, Side, Party]] = [
            (taker, "Borrow from" if giver.kind == "firm" else "Buy from", giver)
        ]
        if giver.kind == "firm":
            gives = "Pass on to" if transfer.relay else "Lend to"
            sides.append((giver.id, gives, firm_party(taker)))
        for side in sides:
            key = *side, result.catalogue.commodities[transfer.commodity]
            quantities[key] += transfer.quantity
            charges[key] += charge
    for keys in grouped(
        quantities, lambda key: (*key[:3], undated(key[3]), without_round_off(quantities[key]))
    ):
        firm, action, other, commodity = keys[0]
        deal = Deal(
            action=action,
            other=other,
            name=party_name(other, result),
            commodity=commodity,
            days=sorted(key[3].day for key in keys),
            what=kind_name(commodity, result),
            place=region.place_name(commodity.location),
            unit=result.case.unit(commodity.family),
            quantity=quantities[keys[0]],
            charge=sum(charges[key] for key in keys),
        )
        parts[firm].deals.append(deal)
    for part in parts.values():
        part.deals.sort(key=lambda deal: (deal.gives, display_order(deal.commodity), deal.name))


def _add_quotes(parts: dict[str, FirmPart], result: Result) -> None:
    """The size and the fees of a quote that is shared would tell what the others take of it."""
    bids = result.details.bids if result.details else {}
    drawn = (promise for promise in result.planned if promise.pair.giver.bid)
    for promises in grouped(drawn, lambda promise: promise.pair.giver.bid):
        bid = bids[account_of(promises[0].pair)]
        users = grouped(promises, lambda promise: promise.pair.taker.party.id)
        state = state_of(bid.id, result)
        for own in users:
            daily = {day: units for (_, day), units in totals_of(own).items()}
            taken = daily_capacity(daily.values(), bid.commodity, result)
            text = f"You take {taken} {where(bid.commodity, result)} on {days_name(daily)}"
            if len(users) == 1:
                terms = terms_text(bid.conditions, result.case.currency)
                text += f", at {quoted_price(bid, result)}" + (f" ({terms})" if terms else "")
            else:
                text += ", and share the bill with its other users"
            quote = result.provider_name(bid.provider), f"{text}. {state.summary}"
            parts[own[0].pair.taker.party.id].quotes[bid.id] = quote


@dataclass(frozen=True)
class PageHeader:
    """What every reader is told first. It goes into every firm's extract, so it holds no cost.

    Attributes:
        case: The case's name.
        currency: Its currency.
        period: Its first and last day.
        version: Which plan this is, and when it was written.
        simulation: Says so, if it is one. It comes before all else.
        notices: Why it may not be final.
        is_over: Whether the last day has passed.
        settlement: The rule that set the payments, in words. Blank until the run is settled.
    """

    case: str
    currency: str
    period: str
    version: str
    simulation: str
    notices: tuple[str, ...]
    is_over: bool
    settlement: str


def page_header(result: Result, now: datetime) -> PageHeader:
    days, plans = result.case.region.days, len(result.rounds)
    settled = result.settlement
    ends = dict.fromkeys(f"{day_name(day)} {day.year}" for day in (min(days), max(days)))
    written = f"written on {now.day} {now:%b %Y at %H:%M %Z}".rstrip()
    return PageHeader(
        case=result.case.name,
        currency=result.case.currency,
        period=" to ".join(ends),
        version=f"Plan {plans}, {written}" if plans else f"No plan yet, {written}",
        simulation="" if result.live else _SIMULATION,
        notices=tuple(_notices(result)),
        is_over=result.is_over,
        settlement=settlement_text(settled, result.settings.settlement) if settled else "",
    )


def _notices(result: Result) -> list[str]:
    notices = []
    if result.status == "waiting":
        calls = counted(len(result.open_requests), "provider")
        notices.append(f"The search is still waiting for {calls} to answer. The plan may change.")
    elif result.status == "running":
        notices.append("The run has not finished. Its plan may not reflect the latest answers.")
    if result.plan and result.plan.status == "iteration_cap":
        notices.append(
            "Prices had not settled when coordination stopped, so prices and payments are rough."
        )
    return notices
