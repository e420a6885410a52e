from collections import Counter

import pytest
from coordination import shared, small
from internal.optim import largest_first
from pytest import approx


def test_two_firms_by_hand():
    """The price is 25. Each firm holds half of the cheap tier, whose rent is 15 × (25 − 10)."""
    network, bids = shared("two-firms")
    settlement = network.settle(network.coordinate(bids, "exact"), bids)
    payments = {(p.payer.id, p.payee.id, p.reason): p.amount for p in settlement.payments}
    assert payments == approx(
        {
            ("North", "South", "capacity"): 500,
            ("North", "P1", "capacity"): 160,
            ("North", "P2", "capacity"): 125,
            ("North", "emergency", "capacity"): 150,
            ("North", "South", "rebate"): 112.5,
        }
    )
    assert [account.saving for account in settlement.accounts] == approx([602.5, 572.5])


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize("source", [0, 1, 2, 3, "corners", "cold-chain", "regional-D5"])
def test_payments_balance_and_no_firm_loses_by_joining(source, method):
    network, bids = (small if isinstance(source, int) else shared)(source, clean=True)
    plan = network.coordinate(bids, method)
    settlement = network.settle(plan, bids)
    cent = 1e-6 * plan.cost + 0.005 * len(settlement.payments)  # Each is in whole cents.

    received, quoted = Counter(), Counter()
    for payment in settlement.payments:
        assert payment.amount > 0
        received[payment.payee.id] += payment.amount
        received[payment.payer.id] -= payment.amount
    for bid in bids:
        quoted[bid.provider] += bid.unit_price * plan.uptake[bid.id]
    assert {provider: received[provider] for provider in quoted} == approx(quoted, abs=cent)
    emergency = sum(row.cost(gap) for row, gap in zip(network.recourse, plan.gaps, strict=True))
    assert received["emergency"] == approx(emergency, abs=cent)

    for account in settlement.accounts:
        assert account.net_payment == approx(-received[account.firm], abs=1e-6)
        assert account.saving >= -cent
    saved = sum(network.independent().values()) - plan.cost
    # What each payee outside the pool is due is rounded to a cent.
    rounding = 0.005 * len({p.payee for p in settlement.payments if p.payee.kind != "firm"})
    total = sum(account.saving for account in settlement.accounts)
    assert total == approx(saved, abs=cent + rounding)


@pytest.mark.parametrize("seed", range(4))
def test_transfers_add_up_to_each_firms_injections(seed):
    network, bids = small(seed, clean=True)
    plan = network.coordinate(bids)
    net = Counter()
    for transfer in plan.transfers:
        net[transfer.taker, transfer.commodity] -= transfer.quantity
        if transfer.giver.kind == "firm":
            net[transfer.giver.id, transfer.commodity] += transfer.quantity
    held = {(f, k): q for f, own in plan.positions.items() for k, q in own.injections.items()}
    assert dict(net) == approx(held, abs=1e-4)


def test_the_largest_giver_serves_the_largest_taker():
    pairs = largest_first({"small": 2, "large": 8, "none": 0}, {"x": 3, "y": 4, "z": 3})
    assert list(pairs) == [
        ("large", "y", 4),
        ("large", "x", 3),
        ("large", "z", 1),
        ("small", "z", 2),
    ]


def test_a_relay_is_marked():
    network, _ = shared("regional-D5", clean=True)
    plan = network.coordinate(method="exact")
    transfers = plan.transfers

    def kind(transfer):
        commodity = network.commodities[transfer.commodity]
        return commodity.family, commodity.day, commodity.quality

    takes = {(t.taker, *kind(t)) for t in transfers}
    local = [t for t in transfers if kind(t)[0] == "processing" and t.giver.kind == "firm"]
    assert {t.relay for t in local} == {True, False}
    assert all(t.relay == ((t.giver.id, *kind(t)) in takes) for t in local)
