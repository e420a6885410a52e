"""The words for parties, quantities, quotes and payments that every page and screen shares.

The text holds users' names, so show it as text, never as markup.
"""

from collections.abc import Collection, Iterable
from datetime import date, datetime
from typing import Any, NamedTuple

from ...market.amounts import amount_of, in_units, plain_families
from ...market.bid import Offer
from ...market.commodity import Commodity, Family, cells_of
from ...market.fields import Kind
from ...market.options import SettlementRule
from ...market.region import day_name, days_name
from ...market.terms import EFFECTS, RENT, TERMS, Terms
from ...market.text import counted, money, number
from ...market.tolerances import HALF_A_CENT, ROUND_OFF
from ...optim.plan.costs import Bill
from ...optim.plan.results import EMERGENCY, Party, Settlement
from ...tools.state.messages import Request
from ...tools.state.result import Result, once_per_result

SETTLEMENT_RULES: dict[SettlementRule, str] = {
    "market": "Members pay each other the pool's price for what they borrow.",
    "cost": "A member that lends is paid what the loan costs it, and makes no profit on it.",
    "share": "Payments are set so that every member that takes part saves the same percentage.",
}
PAYMENT_REASONS = {
    "capacity": ("capacity", ""),
    "rebate": (
        "rebate",
        "Outside quotes and the first emergency units cost less than the pool's price. "
        "Rebates share that gain out among the firms.",
    ),
    "knock_on": (
        "knock-on costs",
        "Knock-on costs are what a loan costs the lender elsewhere, such as overtime or backlog.",
    ),
    "balance": ("balancing", "Balancing payments even out the members' percentage savings."),
    "adjustment": ("adjustment", "An adjustment is a charge or credit that a person has entered."),
}
"""The name of each reason for a payment, and what it means."""


class Due(NamedTuple):
    """Money that the firm pays to `name`, or with a negative `amount` receives."""

    name: str
    reason: str
    amount: float
    explanation: str


def dues_by_firm(result: Result) -> dict[str, list[Due]]:
    """What each firm pays and receives, but for amounts that round to nothing."""
    dues: dict[str, list[Due]] = {firm.id: [] for firm in result.case.firms}
    for payment in result.settlement.payments if result.settlement else ():
        reason, explanation = PAYMENT_REASONS[payment.reason]
        payer, payee, amount = payment.payer, payment.payee, payment.amount
        for own, other, signed in ((payer, payee, amount), (payee, payer, -amount)):
            if own.kind == "firm" and amount >= HALF_A_CENT:
                dues[own.id].append(Due(party_name(other, result), reason, signed, explanation))
    return dues


def party_name(party: Party, result: Result) -> str:
    """A firm's id, a provider's name, or 'Emergency supply'."""
    if party.kind == "emergency":
        return "Emergency supply"
    return result.provider_name(party.id) if party.kind == "provider" else party.id


def kind_name(commodity: Commodity, result: Result) -> str:
    """'chilled storage', or 'storage' where there is no choice of class."""
    label = result.case.region.vocabulary.label(commodity.family)
    return label if commodity.family in _plain(result) else f"{commodity.quality} {label}"


def capacity_text(quantity: float, commodity: Commodity, result: Result) -> str:
    """'40 pallets of chilled storage', '8 driver shifts' or '1 chilled truckload'."""
    quality = None if commodity.family in _plain(result) else commodity.quality
    return amount_of(quantity, commodity.family, quality, result.case.region.vocabulary)


@once_per_result
def _plain(result: Result) -> set[Family]:
    quoted = (bid.commodity for bid in result.bids)
    return plain_families((*result.catalogue.commodities, *quoted))


def daily_capacity(quantities: Collection[float], commodity: Commodity, result: Result) -> str:
    """As `capacity_text`, with 'up to' if the days differ."""
    return _up_to(quantities) + capacity_text(max(quantities), commodity, result)


def where(commodity: Commodity, result: Result) -> str:
    """'in Joliet', or 'Joliet → Aurora' for a lane."""
    place = result.case.region.place_name(commodity.location)
    return place if len(cells_of(commodity.location)) > 1 else f"in {place}"


def wanted(need: Commodity, result: Result, days: Iterable[date] = ()) -> str:
    """'chilled storage in Joliet on Mon 11 Jan'. `days` stand in for the commodity's day."""
    return f"{kind_name(need, result)} {where(need, result)} on {days_name([*days] or [need.day])}"


def request_text(request: Request, result: Result) -> str:
    return request.describe(result.case.region, _plain(result))


def daily_amount(quantities: Collection[float], unit: str) -> str:
    """'40 pallets', or 'up to 40 pallets' if the days differ."""
    return _up_to(quantities) + in_units(max(quantities), unit)


def _up_to(quantities: Collection[float]) -> str:
    return "up to " if min(quantities) < max(quantities) * (1 - ROUND_OFF) else ""


def amount(quantity: float, commodity: Commodity, result: Result, days: Iterable[date] = ()) -> str:
    """'40 pallets of chilled storage in Joliet on Mon 11 Jan'."""
    when = days_name([*days] or [commodity.day])
    return f"{capacity_text(quantity, commodity, result)} {where(commodity, result)} on {when}"


def time_name(time: datetime) -> str:
    """'Mon 11 Jan at 14:30'."""
    return f"{day_name(time)} at {time:%H:%M}"


def unit_price(price: float, result: Result) -> str:
    """'8.5 USD'."""
    return f"{number(price)} {result.case.currency}"


def quoted_price(offer: Offer, result: Result) -> str:
    """'8 USD each', or '28 USD each a week' where the period matters."""
    per = offer.conditions.per
    period = f" a {per}" if per != "day" or offer.later_days else ""
    return f"{unit_price(offer.unit_price, result)} each{period}"


def unit_worth(offer: Offer, result: Result) -> float | None:
    """What a unit is worth to the pool on the offer's best day. None if the plan has no price."""
    traded = [c for c in offer.commodities if c in result.position] if result.plan else []
    return max(map(result.price, traded)) * offer.unit_yield if traded else None


def quote_text(offer: Offer, result: Result) -> str:
    """A whole quote: how much of what, its days, its price and its terms."""
    what = amount(offer.quantity, offer.commodity, result, offer.days)
    if offer.unit_yield != 1:
        each = amount(offer.unit_yield, offer.commodity, result, offer.days)
        what = f"{number(offer.quantity)} units, each giving {each},"
    terms = terms_text(offer.conditions, result.case.currency)
    return f"{what} at {quoted_price(offer, result)}" + (f" ({terms})" if terms else "")


def terms_text(terms: Terms, currency: str) -> str:
    """'billed in blocks of 7 days; at least 120; a fixed fee of 4,000.00 USD', or blank."""
    stated = terms.in_force
    if terms.block == 1:  # Billing by the day goes without saying.
        del stated["block_days"]
    return "; ".join(
        field.phrase.format(_term_text(stated[term], field.kind, currency))
        for term, field in TERMS.items()
        if field.phrase and stated.get(term)
    )


def _term_text(value: Any, kind: Kind, currency: str) -> str:
    match kind:
        case "fee":
            return money(value, currency)
        case "price" | "unit fee":
            return f"{number(value)} {currency}"
        case "quantity":
            return number(value)
        case "day count":
            return counted(value, "day")
        case "deadline":
            return f"{day_name(value)}, {value:%H:%M %Z}".rstrip()
        case _:
            return str(value)


def bill_parts(bill: Bill) -> str:
    """'3,360 for use + 2,400 for moves + 4,000 fee'. Blank if it is all for use."""
    words = {RENT: "for use", "adjustment": "adjusted"}
    words |= {term: effect.on_bill or f"for {effect.noun}" for term, effect in EFFECTS.items()}
    parts = bill.parts
    if parts.keys() <= {RENT}:
        return ""
    return " + ".join(f"{number(amount)} {words[kind]}" for kind, amount in parts.items())


def settlement_text(settlement: Settlement, asked_for: SettlementRule) -> str:
    """Which rule set the payments, and why if that is not the one that was asked for."""
    fallback = (
        f" The {asked_for} rule was asked for, but it needs every firm's costs, and a firm "
        "keeps its costs to itself."
    )
    return (
        f"Payments follow the {settlement.rule} rule. {SETTLEMENT_RULES[settlement.rule]} "
        "Outside bills are shared among the firms that use them."
    ) + (fallback if asked_for != settlement.rule else "")


def account_name(id: str, result: Result) -> str:
    """A quote's provider, 'the loan from A to B', or 'A's emergency capacity'."""
    if bid := next((bid for bid in result.bids if bid.id == id), None):
        return result.provider_name(bid.provider)
    giver, is_between, taker = id.rsplit("#", 1)[0].partition(">")
    if not is_between:  # A quote that has been undone, or replaced.
        return result.provider_name(giver)
    if giver == taker:
        return f"{taker}’s own moves"
    if giver == EMERGENCY.id:
        return f"{taker}’s emergency capacity"
    return f"the loan from {giver} to {taker}"
