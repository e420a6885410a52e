"""Who pays whom for a plan, so that payments balance and no firm loses by joining.

Each firm is charged the price for what it borrows and paid the price for what it lends. Outside
capacity often costs less than the price, and the difference goes back to the firms:

- on the cheap emergency tier, in the shares that they would hold of it alone;
- on a provider's quote, to the commodity's borrowers in proportion to what they borrow.

Money follows the transfers: a taker pays a firm the price, a provider its quote and the emergency
source its average rate. Rebates between firms then bring each to the total that it is due.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ..market.bid import Bid
from ..market.commodity import Commodity
from ..market.recourse import Recourse
from .markets import Market
from .results import Account, Coordination, Party, Payment, Settlement, Transfer
from .transfers import CRUMB, largest_first, pair_transfers


def settle(
    plan: Coordination,
    bids: Sequence[Bid],
    markets: Sequence[Market],
    position: Mapping[Commodity, int],
    recourse: Sequence[Recourse],
    alone: Mapping[str, float | None],
) -> Settlement:
    by_id = {bid.id: bid for bid in bids}
    invoices: dict[tuple[str, Party], float] = defaultdict(float)
    for transfer in pair_transfers(plan, bids, position):
        rate = unit_payment(transfer, plan, by_id, recourse)
        invoices[transfer.taker, transfer.giver] += rate * transfer.quantity
    payments = [
        Payment(payer=_firm(taker), payee=giver, amount=amount)
        for (taker, giver), amount in invoices.items()
        if amount > 0
    ]

    paid = _net(payments)
    dues: dict[str, float] = defaultdict(float)
    for market in markets:
        for firm, due in zip(market.firms, _dues(market, plan, bids), strict=True):
            dues[firm] += due
    crumb = CRUMB * sum(invoices.values()) / len(dues)
    owing = {firm: due - paid[firm] for firm, due in dues.items() if due - paid[firm] > crumb}
    owed = {firm: paid[firm] - due for firm, due in dues.items() if paid[firm] - due > crumb}
    payments += [
        Payment(payer=_firm(payer), payee=_firm(payee), amount=amount, reason="rebate")
        for payer, payee, amount in largest_first(owing, owed)
    ]

    paid, accounts = _net(payments), []
    for firm, held in plan.positions.items():
        own, cost = alone[firm], held.cost
        saving = None if own is None or cost is None else own - cost - paid[firm]
        accounts.append(
            Account(
                firm=firm, alone=own, operating_cost=cost, net_payment=paid[firm], saving=saving
            )
        )
    return Settlement(accounts=tuple(accounts), payments=tuple(payments))


def unit_payment(
    transfer: Transfer, plan: Coordination, bids: Mapping[str, Bid], recourse: Sequence[Recourse]
) -> float:
    """What the taker pays the giver for each unit, before rebates."""
    k = transfer.commodity
    if transfer.bid is not None:
        return bids[transfer.bid].unit_price / bids[transfer.bid].unit_yield
    if transfer.giver.kind == "emergency":
        return recourse[k].cost(plan.gaps[k]) / plan.gaps[k]
    return plan.prices[k]


def _dues(market: Market, plan: Coordination, bids: Sequence[Bid]) -> list[float]:
    """What each agent should pay in all; negative if it should be paid."""
    edges = market.edges
    prices, gaps = np.array(plan.prices)[market.places], np.array(plan.gaps)[market.places]
    injections = market.injections(plan)
    rent = prices * gaps - [row.cost(gap) for row, gap in zip(market.recourse, gaps, strict=True)]
    surplus = np.zeros(len(prices))
    for bid in bids:
        if (k := market.index.get(bid.commodity)) is not None:
            surplus[k] -= bid.reduced_cost(prices[k]) * plan.uptake.get(bid.id, 0.0)
    due = (
        -prices[edges] * injections
        - rent[edges] * market.tier1_shares()
        - surplus[edges] * market.shares(np.maximum(-injections, 0.0))
    )
    return [float(due[own].sum()) for own in market.slices]


def _net(payments: Sequence[Payment]) -> dict[str, float]:
    net: dict[str, float] = defaultdict(float)
    for payment in payments:
        net[payment.payer.id] += payment.amount
        if payment.payee.kind == "firm":
            net[payment.payee.id] -= payment.amount
    return net


def _firm(firm: str) -> Party:
    return Party(kind="firm", id=firm)
