"""What follows from a plan and public data: its transfers, its cost lines and its bills."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property

from ...market.bid import Bid
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.firms import CapacityFirm, DescribedFirm
from ...market.pools import pools_of, trades_of
from .commitments import pair_of
from .costs import OPERATIONS, TRUCKS, Bill, CostLine, quote_lines, shortage_costs
from .moves import Loads, all_moves
from .results import EMERGENCY, Coordination, Move, Party, Transfer
from .transfers import Holder, Leg, paired, transfers_of


class PlanDetails:
    """A plan, together with what is needed to read it.

    Args:
        case: The case that it is for.
        commodities: What the positions in the plan stand for.
        plan: The plan.
        bids: The quotes that it may use.
    """

    def __init__(
        self, case: Case, commodities: Sequence[Commodity], plan: Coordination, bids: Sequence[Bid]
    ) -> None:
        self.case = case
        self.commodities = commodities
        self.plan = plan
        self.bids = {bid.id: bid for bid in bids}

    @cached_property
    def use(self) -> dict[str, dict[date, float]]:
        """For each quote that is used, the units taken on each day."""
        return {
            bid: {self.commodities[k].day: units for k, units in sorted(own.items())}
            for bid, own in self.plan.use.items()
        }

    @cached_property
    def cost_lines(self) -> list[CostLine]:
        """They add up to the plan's cost, unless a firm withholds its own."""
        plan = self.plan
        lines = quote_lines(self.bids.values(), self.use, self.case.region)
        lines += [CostLine(e.kind, e.payee, e.day, e.amount, e.bid) for e in plan.extras if e.bid]
        recourse = [self.case.price_list.for_planning(each) for each in self.commodities]
        lines += shortage_costs(plan, self.commodities, recourse)
        lines += [CostLine(TRUCKS, m.owner.party, m.day, m.cost) for m in plan.moves if m.cost]
        costs = {firm: own.cost for firm, own in plan.positions.items() if own.cost is not None}
        for line in lines:  # A firm's own cost includes the lines that it bears.
            if line.party.kind == "firm" and line.party.id in costs:
                costs[line.party.id] -= line.amount
        for firm, cost in costs.items():
            lines.append(CostLine(OPERATIONS, Party(kind="firm", id=firm), None, cost))
        return lines

    @cached_property
    def bills(self) -> dict[str, Bill]:
        """What each quote costs in the plan."""
        bills = {bid: Bill([]) for bid in self.bids}
        for line in self.cost_lines:
            if line.bid:
                bills.setdefault(line.bid, Bill([])).lines.append(line)
        return bills

    @cached_property
    def transfers(self) -> Sequence[Transfer]:
        """Who provides what to whom, in the order of the commodities."""
        if self.plan.transfers is not None:
            return self.plan.transfers
        legs: dict[Leg, float] = {}
        for firm in self.case.firms:
            holders = self._holders(firm) if isinstance(firm, DescribedFirm) else {}
            for k, injection in self.plan.positions[firm.id].injections.items():
                commodity, sign = self.commodities[k], 1 if injection > 0 else -1
                holder = holders.get((commodity, sign)) or Holder(Party(kind="firm", id=firm.id))
                legs[Leg(holder, commodity, sign)] = abs(injection)
        for id, use in self.use.items():
            bid = self.bids[id]
            holder = Holder.of(Party(kind="provider", id=bid.provider), bid.commodity, id)
            for day, units in use.items():
                legs[Leg(holder, bid.commodity._replace(day=day), 1)] = units * bid.unit_yield
        for commodity, gap in zip(self.commodities, self.plan.gaps, strict=True):
            if gap > 0:
                legs[Leg(Holder.of(EMERGENCY, commodity), commodity, 1)] = gap
        position = {commodity: k for k, commodity in enumerate(self.commodities)}
        return transfers_of(paired(legs), {}, position, self.case.region)

    @cached_property
    def moves(self) -> list[Move]:
        """Every move, delivery and shipment by day, as if goods were kept in every family."""
        held = ((pair_of(each, self.commodities), each.quantity) for each in self.transfers)
        return all_moves(held, self.plan.moves, self.loads, self.case.region)

    @cached_property
    def loads(self) -> Loads:
        parties = {firm.id: Party(kind="firm", id=firm.id) for firm in self.case.firms}
        return {
            ((Holder(parties[firm.id], row.location, row.quality), row.family), row.day): row.load
            for firm in self.case.firms
            if isinstance(firm, CapacityFirm)
            for row in firm.rows
        }

    def _holders(self, firm: DescribedFirm) -> dict[tuple[Commodity, int], Holder | None]:
        """The pool behind each of a firm's trades, or None if there could be several."""
        party, holders = Party(kind="firm", id=firm.id), {}
        for pool in pools_of(firm, self.case.region):
            for trade in trades_of(pool, self.case.region, self.case.price_list):
                for sign in trade.signs:
                    key, holder = (trade.commodity, sign), Holder.of(party, pool.own)
                    holders[key] = None if key in holders else holder
        return holders
