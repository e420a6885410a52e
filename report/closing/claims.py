"""What the disruption has cost each firm on the days that have passed, for its insurer."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Literal, NamedTuple, get_args

from ...market.amounts import in_units
from ...market.commodity import Commodity
from ...market.money import from_minor_units, in_minor_units
from ...optim.plan.results import Party
from ...optim.plan.transfers import Pair
from ...tools.state.entries import POOL, account_of, own_account
from ...tools.state.result import Result, once_per_result
from ...tools.state.statement import statement
from ..words.folding import grouped
from ..words.wording import kind_name, party_name, where
from .statements import purpose

CostKind = Literal[
    "outside capacity",
    "loans",
    "emergency capacity",
    "own moves",
    "waiting",
    "lost goods",
    "evening out",
]
_PAID_TO: dict[str, CostKind] = {
    "provider": "outside capacity",
    "firm": "loans",
    "emergency": "emergency capacity",
}


class BorneCost(NamedTuple):
    """What one thing cost a firm on one day, in whole minor units of the currency."""

    firm: str
    kind: CostKind
    what: str
    day: date
    units: int
    is_confirmed: bool


class ClaimLine(NamedTuple):
    """One thing over all its days. The last line of a claim is its total, and has no kind."""

    kind: CostKind | None
    what: str
    days: list[date]
    confirmed: float
    assumed: float


@once_per_result
def borne_costs(result: Result) -> dict[str, list[BorneCost]]:
    """By firm, and for each by kind and day. What a firm earns by lending is not set off."""
    order = get_args(CostKind)
    sources = _paid, _moves, _trucks, _waits, _losses
    costs = (cost for source in sources for cost in source(result) if cost.units)
    in_order = sorted(costs, key=lambda cost: (order.index(cost.kind), cost.day))
    return {own[0].firm: own for own in grouped(in_order, lambda cost: cost.firm)}


def claim_of(firm: str, result: Result) -> list[ClaimLine]:
    """Empty if the firm has borne nothing."""

    def line(kind: CostKind | None, what: str, own: list[BorneCost]) -> ClaimLine:
        confirmed = _sum((cost for cost in own if cost.is_confirmed), result)
        assumed = _sum((cost for cost in own if not cost.is_confirmed), result)
        return ClaimLine(kind, what, sorted({cost.day for cost in own}), confirmed, assumed)

    costs = borne_costs(result).get(firm, [])
    things = grouped(costs, lambda cost: (cost.kind, cost.what))
    lines = [line(own[0].kind, own[0].what, own) for own in things]
    return [*lines, line(None, "In all", costs)] if costs else []


def _sum(costs: Iterable[BorneCost], result: Result) -> float:
    return from_minor_units(sum(cost.units for cost in costs), result.case.currency)


def _paid(result: Result) -> Iterator[BorneCost]:
    for line in statement(result):
        if line.status == "booked":
            continue
        units = in_minor_units(line.amount, result.case.currency)
        when = line.day, units, line.status == "owed"
        name = party_name(line.payee, result)
        if line.agreement == POOL:
            yield BorneCost(line.payer, "evening out", f"paid to {name}", *when)
        elif line.payee.kind == "emergency":
            yield BorneCost(line.payer, "emergency capacity", "at the case’s prices", *when)
        else:
            what = f"{name}, {purpose(line, result)}"
            yield BorneCost(line.payer, _PAID_TO[line.payee.kind], what, *when)


def _moves(result: Result) -> Iterator[BorneCost]:
    """Carriage and handling, at the case's rates."""
    amounts: dict[tuple[str, str, date, bool], float] = defaultdict(float)
    for promise in result.record.past.transfers:
        giver, taker, commodity = promise.pair
        is_own = giver.party == taker.party
        what = f"{kind_name(commodity, result)} at {_host(giver.party, is_own, result)}"
        is_confirmed = result.record.is_confirmed(account_of(promise.pair), promise.day)
        cost = (promise.taker_cost or 0.0) + ((promise.giver_cost or 0.0) if is_own else 0.0)
        amounts[taker.party.id, what, promise.day, is_confirmed] += cost
    for (firm, what, day, is_confirmed), amount in amounts.items():
        units = in_minor_units(amount, result.case.currency)
        yield BorneCost(firm, "own moves", what, day, units, is_confirmed)


def _host(giver: Party, is_own: bool, result: Result) -> str:
    return "another site of its own" if is_own else party_name(giver, result)


def _trucks(result: Result) -> Iterator[BorneCost]:
    """Once the response is over, the way back counts too."""
    for move in result.plan.moves if result.plan else ():
        if not result.has_passed(move.day):
            continue
        owner = move.owner
        goods = Commodity(move.family, owner.site or "", move.day, owner.quality or "")
        hosts = (end.holder for end in (move.origin, move.destination) if end and end != move.home)
        accounts = [account_of(Pair(host, owner, goods)) for host in hosts]
        is_confirmed = all(result.record.is_confirmed(each, move.day) for each in accounts)
        units = in_minor_units(move.cost, result.case.currency)
        yield BorneCost(owner.party.id, "own moves", "trucks", move.day, units, is_confirmed)


def _waits(result: Result) -> Iterator[BorneCost]:
    for wait in result.record.past.waits:
        day = wait.commodity.day
        what = f"for {kind_name(wait.commodity, result)} {where(wait.commodity, result)}"
        units = in_minor_units(wait.cost, result.case.currency)
        is_confirmed = result.record.is_confirmed(own_account(wait.firm), day)
        yield BorneCost(wait.firm, "waiting", what, day, units, is_confirmed)


def _losses(result: Result) -> Iterator[BorneCost]:
    for loss in result.record.past.losses:
        day = loss.commodity.day
        lost = in_units(loss.newly_lost, result.case.unit(loss.commodity.family))
        lack = f"{kind_name(loss.commodity, result)} {where(loss.commodity, result)}"
        what = f"{lost}, for lack of {lack}"
        units = in_minor_units(loss.cost, result.case.currency)
        is_confirmed = result.record.is_confirmed(own_account(loss.firm), day)
        yield BorneCost(loss.firm, "lost goods", what, day, units, is_confirmed)
