"""What a plan costs, line by line. Bills, payments and reports only add these lines up."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ...market.bid import Bid
from ...market.commodity import Commodity
from ...market.recourse import Recourse
from ...market.region import Region
from ..model.quoted_days import QuotedDays
from ..model.terms import add_terms
from ..solvers.least import least_completion
from .commitments import Past
from .results import EMERGENCY, Coordination, Party

BOUGHT = "emergency"
LOST = "lost goods"
WAITING = "waiting goods"
TRUCKS = "trucks"
OPERATIONS = "operations"


class CostLine(NamedTuple):
    """One amount of one kind.

    Attributes:
        kind: `RENT` or the name of a term, for a quote. Otherwise "adjustment", `BOUGHT`,
             `LOST`, `WAITING`, `TRUCKS` or `OPERATIONS`.
        party: The provider or emergency source that is paid, or the firm that bears it.
        day: None for a firm's operations, of which only the total is known.
        amount: In the case's currency.
        bid: The quote that it is for, if any.
        commodity: The position of what is short, if it is for a shortage.
    """

    kind: str
    party: Party
    day: date | None
    amount: float
    bid: str | None = None
    commodity: int | None = None


class Bill(NamedTuple):
    """The cost lines of one quote."""

    lines: list[CostLine]

    @property
    def total(self) -> float:
        return total(self.lines)

    @property
    def by_its_terms(self) -> float:
        """The total without any adjustment."""
        return total(line for line in self.lines if line.kind != "adjustment")

    @property
    def parts(self) -> dict[str, float]:
        """The amount of each kind."""
        parts: dict[str, float] = defaultdict(float)
        for line in self.lines:
            parts[line.kind] += line.amount
        return dict(parts)


def total(lines: Iterable[CostLine]) -> float:
    return sum((line.amount for line in lines), 0.0)


def quote_lines(
    bids: Iterable[Bid], use: Mapping[str, Mapping[date, float]], region: Region
) -> list[CostLine]:
    """What the quotes' equations charge for this many units on each day, by the quote's id."""
    billed: list[Bid] = []
    given: list[dict[date, float]] = []
    for bid in bids:
        daily = {day: 0.0 for day, units in bid.conditions.booked if units}
        daily |= {day: n * bid.unit_yield for day, n in use.get(bid.id, {}).items() if n}
        if daily:
            billed.append(bid)
            given.append(dict(sorted(daily.items())))
    if not billed:
        return []
    days = [list(daily) for daily in given]
    quoted = QuotedDays(billed, days, [max(daily.values()) for daily in given], region)
    add_terms(quoted)
    amounts = np.array([amount for daily in given for amount in daily.values()])
    x = least_completion(quoted.model.program, amounts, np.array(quoted.choices, dtype=np.intp))
    providers = {bid.id: Party(kind="provider", id=bid.provider) for bid in billed}
    return [
        CostLine(kind, providers[bid.id], day, amount, bid.id)
        for kind, charged in quoted.charges
        for (bid, day), amount in zip(quoted.entries, charged.at(x).tolist(), strict=True)
        if amount
    ]


def with_past_use(
    use: Mapping[str, Mapping[date, float]], bids: Iterable[Bid], past: Past
) -> dict[str, dict[date, float]]:
    """The units that are taken of these quotes on each day, past days included."""
    whole = {bid: dict(daily) for bid, daily in use.items()}
    unit_yield = {bid.id: bid.unit_yield for bid in bids}
    for (bid, day), given in past.given().items():
        if bid in unit_yield:
            whole.setdefault(bid, {})[day] = given / unit_yield[bid]
    return whole


def shortage_costs(
    plan: Coordination, commodities: Sequence[Commodity], recourse: Sequence[Recourse]
) -> list[CostLine]:
    """Emergency capacity, and goods that are lost or wait. The sequences follow the plan's."""
    lines = [
        CostLine(BOUGHT, EMERGENCY, commodities[k].day, recourse[k].cost(gap), commodity=k)
        for k, gap in enumerate(plan.gaps)
        if gap
    ]
    for loss in plan.losses:
        owner = Party(kind="firm", id=loss.firm)
        k = loss.commodity
        lines.append(CostLine(LOST, owner, commodities[k].day, loss.cost, commodity=k))
    for firm, k, _, cost in plan.waits:
        owner = Party(kind="firm", id=firm)
        lines.append(CostLine(WAITING, owner, commodities[k].day, cost, commodity=k))
    return lines


def by_commodity(lines: Iterable[CostLine], *kinds: str) -> dict[int | None, float]:
    """The total of these kinds for each commodity, which is 0 for one that has none."""
    totals: dict[int | None, float] = defaultdict(float)
    for line in lines:
        if line.kind in kinds:
            totals[line.commodity] += line.amount
    return totals
