"""What one firm may know of a plan. An extract is made from a header and a part, and no more."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal, NamedTuple

from ...market.commodity import Commodity, display_order
from ...market.region import day_name
from ...market.text import counted
from ...optim.plan.results import Account, Party
from ...tools.state.result import Result
from ..dispatch_text import DispatchLine, dispatch_lines
from ..words.folding import grouped, undated, without_round_off
from ..words.wording import Due, dues_by_firm, kind_name, party_name, quote_text, settlement_text

Side = Literal["Borrow from", "Buy from", "Lend to", "Pass on to"]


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
        dispatch: The tasks in which it takes part.
        deals: What it gets, and then what it gives.
        dues: What it pays and receives.
        quotes: The provider's name and the words of each quote that it draws on, by id.
    """

    firm: str
    is_exempt: bool
    account: Account | None = None
    dispatch: list[DispatchLine] = field(default_factory=list)
    deals: list[Deal] = field(default_factory=list)
    dues: list[Due] = field(default_factory=list)
    quotes: dict[str, tuple[str, str]] = field(default_factory=dict)


def firm_parts(result: Result) -> list[FirmPart]:
    """Every firm's part of a run's latest plan, in the case's order."""
    members = result.case.member_by_id
    parts = {firm.id: FirmPart(firm.id, members[firm.id].exempt) for firm in result.case.firms}
    for line in dispatch_lines(result):
        for firm in line.task.firms:
            parts[firm].dispatch.append(line)
    _add_deals(parts, result)
    dues = dues_by_firm(result)
    for account in result.settlement.accounts if result.settlement else ():
        parts[account.firm].account = account
        parts[account.firm].dues = dues[account.firm]
    return list(parts.values())


def _add_deals(parts: dict[str, FirmPart], result: Result) -> None:
    """Two quotes of one provider, or two sites of one firm, make one deal for the same thing."""
    region, bids = result.case.region, result.details.bids if result.details else {}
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
            sides.append((giver.id, gives, Party(kind="firm", id=taker)))
        for side in sides:
            key = *side, result.catalogue.commodities[transfer.commodity]
            quantities[key] += transfer.quantity
            charges[key] += charge
        if transfer.bid and transfer.bid not in parts[taker].quotes:
            quote = party_name(giver, result), quote_text(bids[transfer.bid], result)
            parts[taker].quotes[transfer.bid] = quote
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


@dataclass(frozen=True)
class PageHeader:
    """What every reader is told first. It goes into every firm's extract, so it holds no cost.

    Attributes:
        case: The case's name.
        currency: Its currency.
        period: Its first and last day.
        version: Which plan this is, and when it was written.
        notices: Why it may not be final.
        settlement: The rule that set the payments, in words. Blank until the run is settled.
    """

    case: str
    currency: str
    period: str
    version: str
    notices: tuple[str, ...]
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
        notices=tuple(_notices(result)),
        settlement=settlement_text(settled, result.settings.settlement) if settled else "",
    )


def _notices(result: Result) -> list[str]:
    notices = []
    if not result.live and result.contacts:
        notices.append(
            "This is a simulation. No provider was really contacted: "
            "every answer and quote comes from a prepared table."
        )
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
