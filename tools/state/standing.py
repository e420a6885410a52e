"""What the ledger means for a plan, given the firms' present figures."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...market.case import Case
from ...market.firms import CapacityFirm, DescribedFirm
from ...market.money import from_minor_units
from ...market.pools import pools_of, trades_of
from ...market.tolerances import ROUND_OFF
from ...optim.plan.commitments import Commitments, PoolKey, Promise
from ...optim.plan.results import Extra, Party
from ...optim.plan.transfers import Holder, Leg
from .entries import account_of, is_loan
from .ledger import Ledger


class Standing(NamedTuple):
    """Transfers from today on, parted by what can become of them.

    Attributes:
        held: These can be made.
        idle: These the taker no longer needs.
        unmet: These the giver can no longer give.
    """

    held: list[Promise]
    idle: list[Promise]
    unmet: list[Promise]


def booked_loans(ledger: Ledger, case: Case) -> Standing:
    """The agreements stand whatever this finds. Only a person ends one."""
    loans = (each for agreement in ledger.agreements.values() for each in agreement.loans)
    return standing_of((loan for loan in loans if not ledger.is_past(loan.day)), ledger, case)


def commitments_of(ledger: Ledger, case: Case) -> Commitments:
    if not ledger.entries:
        return Commitments()
    loans = booked_loans(ledger, case)
    early = (promise for promise in ledger.made_early if not ledger.is_past(promise.day))
    done = tuple(standing_of(early, ledger, case).held)
    extras = [
        Extra(
            kind="capacity",
            payer=promise.pair.taker.party.id,
            payee=promise.pair.giver.party,
            day=promise.day,
            amount=promise.amount,
        )
        for promise in (*ledger.idle, *loans.idle)
    ]
    extras += [
        Extra(
            kind="adjustment",
            payer=charge.payer,
            payee=charge.payee,
            day=charge.day,
            amount=from_minor_units(charge.units, case.currency),
            bid=charge.account if charge.payee.kind == "provider" else None,
        )
        for charge in ledger.charges
        if charge.is_adjustment
    ]
    return Commitments.model_construct(
        today=ledger.today,
        past=ledger.past,
        loans=tuple(loans.held),
        kept=done,
        done=done,
        limits=ledger.lending_limits,
        extras=tuple(extras),
    )


def standing_of(promises: Iterable[Promise], ledger: Ledger, case: Case) -> Standing:
    """Holds each transfer against its lender's capacity and its taker's load, in turn."""
    promises = list(promises)
    room = _Room(case, ledger, {leg.holder.party.id for p in promises for leg in p.pair.legs})
    allowed: dict[object, float] = {}
    standing = Standing([], [], [])
    for promise in promises:
        lends, borrows = promise.pair.legs
        key = account_of(promise.pair), promise.day
        allowed.setdefault(key, ledger.most_lent(promise.pair))
        wanted = min(promise.quantity, room.of(borrows), allowed[key])
        if promise.day not in case.region.days:
            wanted = 0.0
        held = min(wanted, room.of(lends))
        if is_loan(promise.pair):
            allowed[key] -= held
        room.take(lends, held)
        room.take(borrows, held)
        parts = held, promise.quantity - wanted, wanted - held
        for own, quantity in zip(standing, parts, strict=True):
            if quantity > ROUND_OFF * promise.quantity:
                own.append(promise.cut_to(quantity))
    return standing


class _Room:
    """What each pool of some firms can still lend, and borrow. A model at home has no limit."""

    def __init__(self, case: Case, ledger: Ledger, firms: set[str]) -> None:
        self._possible: set[Leg] = set()
        self._described: set[str] = set()
        self._left: dict[tuple[PoolKey, int], float] = defaultdict(lambda: float("inf"))
        self._members = case.member_by_id
        for firm in case.firms:
            if firm.id in firms and isinstance(firm, DescribedFirm):
                self._add(firm, case)
        for limit in ledger.lending_limits:
            self._left[limit.pool, 1] = min(limit.amount, self._left[limit.pool, 1])

    def of(self, leg: Leg) -> float:
        party = leg.holder.party
        if party.kind == "firm":
            is_unlisted = party.id in self._described and leg not in self._possible
            if is_unlisted or party.id not in self._members:
                return 0.0
        return self._left[leg.pool, leg.sign]

    def take(self, leg: Leg, quantity: float) -> None:
        self._left[leg.pool, leg.sign] -= quantity

    def _add(self, firm: DescribedFirm, case: Case) -> None:
        self._described.add(firm.id)
        party = Party(kind="firm", id=firm.id)
        for number, pool in enumerate(pools_of(firm, case.region)):
            holder = Holder.of(party, pool.own)
            key = holder, pool.own.family, pool.own.day
            is_whole = case.region.vocabulary.family(pool.own.family).whole
            self._left[key, 1] = math.floor(pool.capacity) if is_whole else pool.capacity
            if isinstance(firm, CapacityFirm):
                load = firm.rows[number].load
                self._left[key, -1] = math.ceil(load) if is_whole else load
            for trade in trades_of(pool, case.region, case.price_list):
                self._possible.update(Leg(holder, trade.commodity, sign) for sign in trade.signs)
