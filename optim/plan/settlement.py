"""Who pays whom for a plan. docs/plans.md gives the three rules in full.

Under every rule, the firms that use outside capacity pay its bills in proportion to their use,
and an exempt firm pays no other firm. Between firms:

- `market`: a loan is paid at its price. What cheap outside capacity saves goes back as rebates.
- `cost`: a loan is paid at what it costs the lender.
- `share`: as `cost`, and then every firm that takes part gets the same percentage saving.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from ...market.bid import Bid
from ...market.money import from_minor_units, shares_in_minor_units
from ...market.options import SettlementRule
from ...market.tolerances import FLOAT_ERROR, ROUND_OFF
from .costs import BOUGHT, by_commodity
from .details import PlanDetails
from .lending_costs import open_costs
from .results import Account, Party, Payment, Settlement, Transfer
from .transfers import largest_first

MoneyByFirm = dict[str, float]
Claims = Sequence[tuple[str, int, float]]
"""Each a firm, a commodity and a share."""
LONGEST_RELAY = 20


def settle(
    details: PlanDetails, rule: SettlementRule, tier1: Claims, alone: Mapping[str, float | None]
) -> Settlement:
    """Settles a plan.

    Args:
        details: The plan.
        rule: The rule that was asked for. If a firm withholds its costs, `market` is used.
        tier1: The firms' claims to the cheap emergency tier.
        alone: Each firm's cost without the pool.
    """
    costs = {firm: held.cost for firm, held in details.plan.positions.items()}
    if None in (*alone.values(), *costs.values()):
        rule = "market"
    members = details.case.member_by_id

    def accounts(payments: Sequence[Payment]) -> list[Account]:
        paid = _net(payments)
        return [_account(firm, alone[firm], cost, paid[firm]) for firm, cost in costs.items()]

    def allowed(payments: Iterable[Payment]) -> list[Payment]:
        return [p for p in payments if p.payee.kind != "firm" or not members[p.payer.id].exempt]

    payments = _invoices(details, rule)
    if rule == "market":
        # A bystander gets no rebate, unless it would lose without its share of the cheap tier.
        entitled: set[str] = set()
        while True:
            rebates = _evened(_rebates(details, tier1, entitled), "rebate", payments)
            losers = {a.firm for a in accounts([*payments, *rebates]) if a.is_worse_off}
            if losers <= entitled:
                break
            entitled |= losers
        payments = allowed([*payments, *rebates])
    elif rule == "cost":
        for _ in costs:  # One firm's claim can leave another, which lends too, short in turn.
            if not (claims := _knock_on_claims(details, accounts(payments))):
                break
            payments += claims
        payments = allowed(payments)
    else:
        payments = allowed(payments)
        payments += _evened(_to_equal_savings(details, accounts(payments)), "balance", payments)
    payments = _payable(payments, details.case.currency)
    return Settlement(accounts=tuple(accounts(payments)), payments=tuple(payments), rule=rule)


def shares_of(bid: Bid, drawn: Mapping[str, float]) -> MoneyByFirm:
    """Who pays what share of a quote's bill, given what each firm has drawn of it."""
    whole = sum(drawn.values())
    if not whole:  # A booking is paid for even if nobody uses it.
        return dict(bid.conditions.booked_for)
    return {firm: amount / whole for firm, amount in drawn.items()}


def _invoices(details: PlanDetails, rule: SettlementRule) -> list[Payment]:
    drawn: dict[str, MoneyByFirm] = defaultdict(lambda: defaultdict(float))
    for transfer in details.transfers:
        drawn[transfer.bid or ""][transfer.taker] += transfer.quantity
    owed: dict[tuple[str, Party], float] = defaultdict(float)
    for transfer, charge in zip(details.transfers, _full_charges(details, rule), strict=True):
        if charge > 0 and not transfer.is_within_firm:
            owed[transfer.taker, transfer.giver] += 0.0 if transfer.bid else charge
    for id, bid in details.bids.items():
        for firm, share in shares_of(bid, drawn[id]).items():
            owed[firm, Party(kind="provider", id=bid.provider)] += (
                share * details.bills[id].by_its_terms
            )
    payments = [
        Payment(payer=_firm(taker), payee=giver, amount=amount)
        for (taker, giver), amount in owed.items()
    ]
    return payments + [
        Payment(payer=_firm(extra.payer), payee=extra.payee, amount=extra.amount, reason=extra.kind)
        for extra in details.plan.extras
    ]


def charges_of(details: PlanDetails, rule: SettlementRule) -> list[float]:
    """What the taker of each transfer pays its giver, before any rebate or balancing."""
    members = details.case.member_by_id
    return [
        0.0 if t.is_within_firm or (t.giver.kind == "firm" and members[t.taker].exempt) else charge
        for t, charge in zip(details.transfers, _full_charges(details, rule), strict=True)
    ]


def _full_charges(details: PlanDetails, rule: SettlementRule) -> list[float]:
    plan = details.plan
    transfers = details.transfers
    bought = by_commodity(details.cost_lines, BOUGHT)
    unspread = {bid: bill.by_its_terms for bid, bill in details.bills.items()}
    drawn: dict[str | None, float] = defaultdict(float)
    for transfer in transfers:
        drawn[transfer.bid] += transfer.quantity * transfer.open_share
        if transfer.bid:
            unspread[transfer.bid] -= _fixed_part(transfer)

    def open_part(transfer: Transfer, cost: float) -> float:
        k = transfer.commodity
        quantity = transfer.quantity * transfer.open_share
        if not quantity:
            return 0.0
        if transfer.bid:
            return max(unspread[transfer.bid], 0.0) * quantity / drawn[transfer.bid]
        if transfer.giver.kind == "emergency":
            return bought[k] * quantity / plan.gaps[k] if plan.gaps[k] else 0.0
        if rule != "market":
            return cost
        if transfer.agreed_charge is None:
            return transfer.worth(plan.prices[k])
        return quantity * plan.prices[k]

    direct = [
        _fixed_part(transfer) + open_part(transfer, cost)
        for transfer, cost in zip(transfers, open_costs(details), strict=True)
    ]
    return direct if rule == "market" else _with_relays(details, direct)


def _fixed_part(transfer: Transfer) -> float:
    return transfer.agreed * (transfer.agreed_charge or 0.0)


def _with_relays(details: PlanDetails, direct: list[float]) -> list[float]:
    """A pool that borrows in order to lend passes that part of its bill on."""
    transfers = details.transfers
    lent, borrowed = defaultdict(list), defaultdict(list)
    for n, t in enumerate(transfers):
        family, _, day, quality = details.commodities[t.commodity]
        borrowed[t.taker, t.taker_site, quality, family, day].append(n)
        if t.relay:
            lent[t.giver.id, t.giver_site, t.giver_quality, family, day].append(n)
    charges = direct
    for _ in range(LONGEST_RELAY if lent else 0):
        before, charges = charges, list(direct)
        for relay, loans in lent.items():
            amounts = (sum(transfers[n].quantity for n in own) for own in (loans, borrowed[relay]))
            bill = sum(before[n] + (transfers[n].taker_cost or 0.0) for n in borrowed[relay])
            rate = bill / max(amounts)
            for n in loans:
                charges[n] += rate * transfers[n].quantity * transfers[n].open_share
    return charges


def _rebates(details: PlanDetails, tier1: Claims, entitled: set[str]) -> MoneyByFirm:
    """What each firm must pay beyond its invoices, under `market`; negative if it is owed.

    A taker pays less than the price for outside capacity, and owes the difference. On a quote,
    that goes to the commodity's borrowers. On emergency capacity, it goes to the firms that trade
    the family on that day, and to the `entitled`, in their shares of the cheap tier.
    """
    family_and_day = [(commodity.family, commodity.day) for commodity in details.commodities]
    owed: MoneyByFirm = defaultdict(float)
    saved: dict[tuple[int, bool], float] = defaultdict(float)
    borrowed: dict[int, MoneyByFirm] = defaultdict(lambda: defaultdict(float))
    trading: dict[object, set[str]] = defaultdict(set)
    for t, charge in zip(details.transfers, _full_charges(details, "market"), strict=True):
        if t.is_within_firm:
            continue
        borrowed[t.commodity][t.taker] += t.quantity
        firms = trading[family_and_day[t.commodity]]
        firms.add(t.taker)
        if t.giver.kind == "firm":
            firms.add(t.giver.id)
        else:
            below_price = t.worth(details.plan.prices[t.commodity]) - charge
            owed[t.taker] += below_price
            saved[t.commodity, t.bid is None] += below_price

    claims: dict[int, MoneyByFirm] = defaultdict(lambda: defaultdict(float))
    for firm, k, share in tier1:
        if firm in entitled or firm in trading[family_and_day[k]]:
            claims[k][firm] += share
    for (k, is_emergency), amount in saved.items():
        among = (is_emergency and claims[k]) or borrowed[k]
        total = sum(among.values())
        for firm, claim in among.items():
            owed[firm] -= amount * claim / total
    return owed


def _knock_on_claims(details: PlanDetails, accounts: Sequence[Account]) -> list[Payment]:
    """A lender that is left worse off than alone claims the rest from its borrowers.

    That covers backlog, overtime and lost goods, and all the costs of a remote lender. Each
    borrower's part follows what its loans are worth. A charge that is fixed bears none,
    and what the lender loses on one, as to an exempt member, is not passed on to the others.
    """
    unpaid: dict[tuple[str, str], float] = defaultdict(float)
    worth: dict[str, MoneyByFirm] = defaultdict(lambda: defaultdict(float))
    for t, open_cost in zip(details.transfers, open_costs(details), strict=True):
        if t.giver.kind != "firm" or t.is_within_firm:
            continue
        unpaid[t.giver.id, t.taker] += (t.giver_cost or 0.0) - open_cost - _fixed_part(t)
        if t.open_share > ROUND_OFF:
            trace = FLOAT_ERROR * t.quantity  # Loans that are worth nothing go by their size.
            worth[t.giver.id][t.taker] += t.worth(details.plan.prices[t.commodity]) + trace
    borne: MoneyByFirm = defaultdict(float)
    for (lender, _), amount in unpaid.items():
        borne[lender] += max(amount, 0.0)
    accounts = [
        each.model_copy(update={"saving": (each.saving or 0.0) + borne[each.firm]})
        for each in accounts
    ]
    return [
        Payment(
            payer=_firm(taker),
            payee=_firm(account.firm),
            amount=-(account.saving or 0.0) * part / sum(worth[account.firm].values()),
            reason="knock_on",
        )
        for account in accounts
        if account.is_worse_off
        for taker, part in worth[account.firm].items()
    ]


def _to_equal_savings(details: PlanDetails, accounts: Sequence[Account]) -> MoneyByFirm:
    """What each firm that takes part must pay so that all save the same share of their cost alone.

    An exempt firm that would have to pay keeps its larger saving.
    """
    between = [t for t in details.transfers if not t.is_within_firm]
    taking_part = {t.taker for t in between} | {
        t.giver.id for t in between if t.giver.kind == "firm"
    }
    sharing = [a for a in accounts if a.firm in taking_part or a.is_worse_off]
    while alone := sum(abs(a.alone or 0.0) for a in sharing):
        rate = sum(a.saving or 0.0 for a in sharing) / alone
        owed = {a.firm: (a.saving or 0.0) - rate * abs(a.alone or 0.0) for a in sharing}
        members = details.case.member_by_id
        rest = [a for a in sharing if not (members[a.firm].exempt and owed[a.firm] > 0)]
        if len(rest) == len(sharing):
            return owed
        sharing = rest
    return {}


def _evened(
    owed: MoneyByFirm, reason: Literal["rebate", "balance"], invoices: Sequence[Payment]
) -> list[Payment]:
    """Payments between firms by which each pays what it owes, or gets what it is owed."""
    crumb = ROUND_OFF * sum(invoice.amount for invoice in invoices) / max(len(owed), 1)
    payers = {firm: amount for firm, amount in owed.items() if amount > crumb}
    payees = {firm: -amount for firm, amount in owed.items() if -amount > crumb}
    return [
        Payment(payer=_firm(payer), payee=_firm(payee), amount=amount, reason=reason)
        for payer, payee, amount in largest_first(payers, payees)
    ]


def _payable(payments: Sequence[Payment], currency: str) -> list[Payment]:
    """One for each payer, payee and reason, in minor units that add up to what the payee is due."""
    due: dict[tuple[Party, str], dict[Payment, float]] = defaultdict(lambda: defaultdict(float))
    keys = [payment.model_copy(update={"amount": 0.0}) for payment in payments]
    for key, payment in zip(keys, payments, strict=True):
        due[payment.payee, payment.reason][key] += payment.amount
    units: dict[Payment, int] = {}
    for amounts in due.values():
        units |= shares_in_minor_units(amounts, currency)
    return [
        key.model_copy(update={"amount": from_minor_units(units[key], currency)})
        for key in dict.fromkeys(keys)
        if units[key]
    ]


def _account(firm: str, alone: float | None, cost: float | None, paid: float) -> Account:
    saving = None if alone is None or cost is None else alone - cost - paid
    return Account(firm=firm, alone=alone, operating_cost=cost, net_payment=paid, saving=saving)


def _net(payments: Sequence[Payment]) -> MoneyByFirm:
    net: MoneyByFirm = defaultdict(float)
    for payment in payments:
        net[payment.payer.id] += payment.amount
        if payment.payee.kind == "firm":
            net[payment.payee.id] -= payment.amount
    return net


def _firm(firm: str) -> Party:
    return Party(kind="firm", id=firm)
