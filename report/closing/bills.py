"""Each provider's bill in its parts, to hold against its invoice. It adds up to the statement."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ...market.bid import Bid
from ...market.money import from_minor_units, shares_in_minor_units
from ...market.terms import EFFECTS, RENT
from ...optim.plan.costs import CostLine, quote_lines
from ...optim.plan.results import Party
from ...tools.state.result import Result, once_per_result
from ...tools.state.statement import agreed_use
from ..words.folding import grouped
from ..words.wording import quote_text
from .agreements import amounts_text, state_of
from .statements import PartyStatement, statement_of

_PART_NAMES = {RENT: "rent", "move_fee": "in and out"} | {
    term: effect.noun for term, effect in EFFECTS.items() if term != "move_fee"
}


class BillPart(NamedTuple):
    """`what` is rent, a fee or an adjustment. `days` are those on which it is charged."""

    what: str
    days: list[date]
    amount: float
    note: str = ""


class QuoteBill(NamedTuple):
    """What one quote comes to, by what is booked and what has happened.

    Attributes:
        id: The quote's id.
        quote: Its price and terms, in words.
        state: Where it stands, in words.
        used: The units of each day, in words.
        parts: They add up to its bill.
    """

    id: str
    quote: str
    state: str
    used: str
    parts: list[BillPart]


class ProviderBill(NamedTuple):
    """`statement` says who pays which share, and how much of it is confirmed."""

    provider: str
    name: str
    quotes: list[QuoteBill]
    statement: PartyStatement


@once_per_result
def provider_bills(result: Result) -> list[ProviderBill]:
    """One for each provider that is booked, or has been used."""
    use = agreed_use(result)
    bids = [bid for bid in result.bids if bid.id in use or bid.id in result.record.agreements]
    lines = quote_lines(bids, use, result.case.region)
    bills = []
    for own in grouped(bids, lambda bid: bid.provider):
        provider = own[0].provider
        quotes = [
            QuoteBill(
                id=bid.id,
                quote=quote_text(bid, result),
                state=state_of(bid.id, result).words,
                used=amounts_text(use.get(bid.id, {})),
                parts=[*_parts(bid, lines, result), *_adjustments(bid, result)],
            )
            for bid in own
        ]
        statement = statement_of(Party(kind="provider", id=provider), result)
        bills.append(ProviderBill(provider, result.provider_name(provider), quotes, statement))
    return bills


def _parts(bid: Bid, lines: Sequence[CostLine], result: Result) -> Iterator[BillPart]:
    amounts: dict[str, float] = defaultdict(float)
    days: dict[str, list[date]] = defaultdict(list)
    for line in lines:
        if line.bid == bid.id and line.day:
            amounts[line.kind] += line.amount
            days[line.kind].append(line.day)
    currency = result.case.currency
    for kind, units in shares_in_minor_units(amounts, currency).items():
        yield BillPart(_PART_NAMES[kind], sorted(days[kind]), from_minor_units(units, currency))


def _adjustments(bid: Bid, result: Result) -> Iterator[BillPart]:
    own = (c for c in result.record.charges if c.is_adjustment and c.account == bid.id)
    for shares in grouped(own, lambda charge: (charge.day, charge.note)):
        amount = from_minor_units(sum(share.units for share in shares), result.case.currency)
        yield BillPart("adjustment", [shares[0].day], amount, shares[0].note)
