"""Who owes whom what, day by day. It rests on the ledger alone, and never on a proposal.

A day's line is what the account has come to by the end of that day, less what it had come to the
day before. So a block's rent falls on its first day, and the lines add up to the rounded bill.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain
from typing import Literal, NamedTuple

from ...market.bid import Bid
from ...market.money import from_minor_units, in_minor_units, shares_in_minor_units
from ...optim.plan.commitments import Promise
from ...optim.plan.costs import quote_lines, with_past_use
from ...optim.plan.results import EMERGENCY, Party, Payment, Settlement
from ...optim.plan.settlement import shares_of
from .entries import POOL, Charge, account_of, emergency_account
from .ledger import most_of
from .result import Result, once_per_result

LineStatus = Literal["owed", "assumed", "booked"]


class _Key(NamedTuple):
    account: str
    payer: str
    payee: Party
    day: date


class StatementLine(NamedTuple):
    """One amount.

    Attributes:
        agreement: Its id, `pool` for what evens things out at the end, or else blank.
        payer: A firm's id.
        payee: A firm, a provider or the emergency source.
        day: The day that it is for.
        amount: A whole number of the currency's minor unit. A credit is negative.
        status: `owed` once the day is confirmed, `assumed` until then, and `booked` before it.
        note: Why a line corrects or adjusts an earlier one.
    """

    agreement: str
    payer: str
    payee: Party
    day: date
    amount: float
    status: LineStatus
    note: str = ""


@once_per_result
def statement(result: Result) -> list[StatementLine]:
    """The owed lines in the order in which they were recorded, and then the others by day."""
    record = result.record

    def line(key: _Key, units: int, status: LineStatus, note: str = "") -> StatementLine:
        is_named = key.account in record.agreements or key.account == POOL
        amount = from_minor_units(units, result.case.currency)
        return StatementLine(key.account if is_named else "", *key[1:], amount, status, note)

    lines = [line(_key_of(each), each.units, "owed", each.note) for each in record.charges]
    for key, units in sorted(_accrued(result).items(), key=lambda item: item[0].day):
        if units and not _is_due(key, result):
            lines.append(line(key, units, "assumed" if result.has_passed(key.day) else "booked"))
    return lines


def charges_due(result: Result) -> list[Charge]:
    """The lines that bring what is owed into step with the confirmed days."""
    due = defaultdict(int, {k: n for k, n in _accrued(result).items() if _is_due(k, result)})
    posted = set()
    for charge in result.record.charges:
        is_known = charge.account != POOL or result.settlement is not None
        if is_known and not charge.is_adjustment:
            due[_key_of(charge)] -= charge.units
            posted.add(_key_of(charge))
    return [
        Charge(**key._asdict(), units=units, note="correction" if key in posted else "")
        for key, units in sorted(due.items(), key=lambda item: item[0].day)
        if units
    ]


def as_stated(settlement: Settlement, result: Result) -> Settlement:
    """Once the response is over, what is paid for capacity is what the statement adds up to.

    The two can differ by a few minor units, since the statement rounds each agreement by itself.
    """
    if not result.is_over:
        return settlement
    currency = result.case.currency
    due: dict[tuple[str, Party], int] = defaultdict(int)
    for key, units in _accrued(result).items():
        if key.account != POOL:
            due[key.payer, key.payee] += units
    payments = [
        Payment(
            payer=Party(kind="firm", id=payer), payee=payee, amount=from_minor_units(n, currency)
        )
        for (payer, payee), n in due.items()
        if n
    ]
    payments += [payment for payment in settlement.payments if payment.reason != "capacity"]
    accounts = []
    for account in settlement.accounts:
        firm = Party(kind="firm", id=account.firm)
        paid = sum(payment.amount for payment in payments if payment.payer == firm)
        paid -= sum(payment.amount for payment in payments if payment.payee == firm)
        saving = None if account.saving is None else account.saving + account.net_payment - paid
        accounts.append(account.model_copy(update={"net_payment": paid, "saving": saving}))
    return Settlement(accounts=tuple(accounts), payments=tuple(payments), rule=settlement.rule)


def drawn_until(day: date, bid: str, promises: Iterable[Promise]) -> dict[str, float]:
    """What each firm has drawn of a quote by the end of a day."""
    drawn: dict[str, float] = defaultdict(float)
    for promise in promises:
        if promise.pair.giver.bid == bid and promise.day <= day:
            drawn[promise.pair.taker.party.id] += promise.quantity
    return drawn


def agreed_use(result: Result) -> dict[str, dict[date, float]]:
    """The units of each quote on each day: as they were used, and from today on as booked."""
    use = with_past_use({}, result.bids, result.record.past)
    for bid in result.bids:
        most = most_of(bid)
        for day, units in bid.conditions.booked:
            if day in result.case.region.days and not result.record.is_past(day):
                use.setdefault(bid.id, {})[day] = min(units, most.get(day, units))
    return use


def _key_of(charge: Charge) -> _Key:
    return _Key(charge.account, charge.payer, charge.payee, charge.day)


def _is_due(key: _Key, result: Result) -> bool:
    return result.has_passed(key.day) and result.record.is_confirmed(key.account, key.day)


def _accrued(result: Result) -> dict[_Key, int]:
    """Each day's amount in minor units."""
    if not result.record.entries:
        return {}
    accrued: dict[_Key, int] = {}
    so_far: dict[tuple[str, str, Party], int] = defaultdict(int)
    for key, total in chain(
        _totals_of_loans(result), _emergency_totals(result), _totals_of_quotes(result)
    ):
        accrued[key] = total - so_far[key[:3]]
        so_far[key[:3]] = total
    if result.is_over and result.settlement:
        for payment in result.settlement.payments:
            if payment.reason in ("rebate", "balance", "knock_on"):
                key = _Key(POOL, payment.payer.id, payment.payee, result.case.region.days[-1])
                accrued[key] = in_minor_units(payment.amount, result.case.currency)
    return accrued


def _totals_of_loans(result: Result) -> Iterator[tuple[_Key, int]]:
    """What each has come to by the end of each of its days."""
    record = result.record
    ahead = (
        p for each in record.agreements.values() for p in each.loans if not record.is_past(p.day)
    )
    totals: dict[str, float] = defaultdict(float)
    latest: dict[_Key, int] = {}
    for promise in sorted((*record.past.transfers, *record.idle, *ahead), key=lambda p: p.day):
        giver, taker, _ = promise.pair
        if giver.party.kind == "firm" and promise.amount:
            account = account_of(promise.pair)
            totals[account] += promise.amount
            key = _Key(account, taker.party.id, giver.party, promise.day)
            latest[key] = in_minor_units(totals[account], result.case.currency)
    yield from latest.items()


def _emergency_totals(result: Result) -> Iterator[tuple[_Key, int]]:
    """Each firm's share of all emergency capacity, by the end of each day on which it took some."""
    currency = result.case.currency
    bought: dict[date, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for promise in result.record.past.transfers:
        if promise.pair.giver.party == EMERGENCY and promise.amount:
            bought[promise.day][promise.pair.taker.party.id] += promise.amount
    exact: dict[str, float] = defaultdict(float)
    billed: dict[str, int] = {}
    for day, amounts in sorted(bought.items()):
        for firm, amount in amounts.items():
            exact[firm] += amount
        shares = {firm: exact[firm] for firm in amounts}
        # A firm that took nothing gets no line, so the day's largest buyer carries its rounding.
        shares[max(amounts, key=lambda firm: amounts[firm])] += sum(
            exact[firm] - from_minor_units(units, currency)
            for firm, units in billed.items()
            if firm not in amounts
        )
        billed |= shares_in_minor_units(shares, currency)
        for firm in amounts:
            yield _Key(emergency_account(firm), firm, EMERGENCY, day), billed[firm]


def _totals_of_quotes(result: Result) -> Iterator[tuple[_Key, int]]:
    """Each payer's share of each quote's bill, by the end of each day."""
    record = result.record
    region = result.case.region
    use = agreed_use(result)
    bids = [bid for bid in result.bids if bid.id in use or bid.conditions.booked]
    days = set(region.days)
    for bid in bids:
        terms = bid.conditions
        most = most_of(bid)
        days.update(day for day, _ in terms.booked)
        days.update([min(most)] if most else [])
    payers: dict[str, dict[str, int]] = defaultdict(dict)
    for day in sorted(days) if bids else ():
        until = {id: {d: n for d, n in own.items() if d <= day} for id, own in use.items()}
        bills: dict[str | None, float] = defaultdict(float)
        for line in quote_lines([_as_known_on(day, bid, result) for bid in bids], until, region):
            bills[line.bid] += line.amount
        for bid in bids:
            shares = shares_of(bid, drawn_until(day, bid.id, record.past.transfers))
            amounts = {firm: share * bills[bid.id] for firm, share in shares.items()}
            owed = shares_in_minor_units(amounts, result.case.currency)
            payers[bid.id] = dict.fromkeys(payers[bid.id], 0) | owed
            for firm, units in payers[bid.id].items():
                yield _Key(bid.id, firm, Party(kind="provider", id=bid.provider), day), units


def _as_known_on(day: date, bid: Bid, result: Result) -> Bid:
    """The quote without what is booked after that day, or is cut only from a later day on."""
    terms = bid.conditions
    limits = (limit for limit in result.record.limits if limit.account == bid.id)
    begun = [limit for limit in limits if not limit.days and limit.covers(day)]
    known = {
        "booked": tuple((on, units) for on, units in terms.booked if on <= day),
        "delivered": tuple(
            (on, units)
            for on, units in terms.delivered
            if on <= day or any(limit.covers(on) and not limit.is_paid for limit in begun)
        ),
    }
    return bid.model_copy(update={"terms": terms.model_copy(update=known)})
