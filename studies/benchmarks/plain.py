"""Case format 3 as one program in whole trucks, written straight for HiGHS: the baseline.

It follows docs/case-format.md, and uses nothing of `optim`. Like `ladder`, it allows fractions of
a pallet and counts only the net change in what a host lends. Both can only lower its cost.
"""

import math
import time
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import permutations
from typing import Any, NamedTuple

import highspy

from ...market.bid import Offer
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.firms import CapacityFirm, CapacityRow
from ...market.terms import DAYS_IN

Expression = Any
"""A number, or one of highspy's variables or sums."""
GAP = 1e-4
"""HiGHS's default: it stops when its plan is proven to be this close to the best."""


class Solved(NamedTuple):
    """Seconds are CPU time, without set-up.

    Attributes:
        cost: Infinite if HiGHS found no plan.
        found: The second at which each better plan was found, and its cost.
    """

    cost: float
    bound: float
    seconds: float
    found: list[tuple[float, float]]


class PlainModel:
    """With `whole_trucks` off, its optimum is the `full_open` of `ladder`."""

    def __init__(self, case: Case, offers: Sequence[Offer], whole_trucks: bool = True) -> None:
        self._case = case.with_cells(offer.site for offer in offers)
        self._region = self._case.region
        self._whole_trucks = whole_trucks
        self._highs = highspy.Highs()
        self._highs.silent()
        self._costs: list[Expression] = []
        self._demand: dict[Commodity, list[Expression]] = defaultdict(list)
        self._used_of_group: dict[object, list[Expression]] = defaultdict(list)
        for firm in case.firms:
            if not isinstance(firm, CapacityFirm) or self._region.trade_at != "lender":
                raise InputError("The baseline needs a capacity table, and trade_at: lender.")
            self._add_firm(firm)
        for offer in offers:
            self._add_offer(offer)
        for used in self._used_of_group.values():
            self._require(sum(used) <= 1)
        for commodity, demand in self._demand.items():
            self._require(self._highs.qsum(demand) == self._emergency(commodity))
        self._highs.setObjective(self._highs.qsum(self._costs), highspy.ObjSense.kMinimize)

    def solve(self, seconds: float = math.inf, gap: float = GAP) -> Solved:
        """HiGHS's own time limit goes by the clock, which would be unfair on a shared machine."""
        highs = self._highs
        started = time.process_time()
        highs.setOptionValue("mip_rel_gap", gap)
        highs.cbMipInterrupt.subscribe(
            lambda event: event.interrupt(time.process_time() - started > seconds)
        )
        found = []
        highs.cbMipImprovingSolution.subscribe(
            lambda event: found.append(
                (time.process_time() - started, event.data_out.objective_function_value)
            )
        )
        highs.run()
        info = highs.getInfo()
        cost = info.objective_function_value
        bound = info.mip_dual_bound if info.mip_node_count >= 0 else cost
        return Solved(cost, bound, time.process_time() - started, found)

    def _amount(self, cost: float = 0.0, most: float = math.inf, whole: bool = False) -> Expression:
        add = self._highs.addIntegral if whole else self._highs.addVariable
        amount = add(lb=0, ub=most)
        self._costs.append(cost * amount)
        return amount

    def _require(self, constraint: Expression) -> None:
        if constraint is not True:  # Both sides may be plain numbers.
            self._highs.addConstr(constraint)

    def _rise(self, change: Expression, cost: float = 0.0) -> Expression:
        rise = self._amount(cost)
        self._require(rise >= change)
        return rise

    def _emergency(self, commodity: Commodity) -> Expression:
        price = self._case.price_list.get(commodity)
        if price is None:
            return 0.0
        return self._amount(price.tier1_price, price.kink) + self._amount(price.top_price)

    def _add_firm(self, firm: CapacityFirm) -> None:
        pools: dict[tuple[str, str, str], list[CapacityRow]] = defaultdict(list)
        for row in sorted(firm.rows, key=lambda row: row.day):
            pools[row.family, row.location, row.quality].append(row)
        passing: dict[tuple[str, date], list[Expression]] = defaultdict(list)
        borrowed: dict[CapacityRow, dict[str, Expression]] = {}
        for rows in pools.values():
            borrowed |= self._add_pool(firm, rows, passing)
        for (site, day), amounts in passing.items():
            if day in firm.door_limits.get(site, {}):
                self._require(sum(amounts) <= firm.door_limits[site][day])
        for row in firm.rows:
            if followed := self._region.vocabulary.family(row.family).follows:
                site = followed, row.location, row.day
                goods = [
                    each for each in firm.rows if (each.family, each.location, each.day) == site
                ]
                load = sum(each.load for each in goods)
                for cell in borrowed[row].keys() - {row.location}:
                    kept = sum(borrowed[each].get(cell, 0.0) for each in goods)
                    self._require(borrowed[row][cell] <= (row.load / load if load else 0) * kept)

    def _add_pool(
        self,
        firm: CapacityFirm,
        rows: list[CapacityRow],
        passing: dict[tuple[str, date], list[Expression]],
    ) -> dict[CapacityRow, dict[str, Expression]]:
        """Adds to what is `passing` each site's doors, and gives what it borrows at each cell."""
        family = self._region.vocabulary.family(rows[0].family)
        has_doors = rows[0].location in firm.door_limits
        is_hauled = bool(family.per_truck) and (family.has_truck_cost or has_doors)
        borrowed = {}
        lent_before: dict[str, Expression] = defaultdict(float)
        held_before: dict[str, Expression] = defaultdict(float)
        lost_before: Expression = 0.0
        load_before = rows[0].load
        for row in rows:
            lent = self._lend(row, lent_before)
            held = borrowed[row] = self._borrow(row, held_before)
            lost = self._amount(most=0 if row.loss_cost is None else row.load)
            self._rise(lost - lost_before, row.loss_cost or 0.0)
            away = sum(held.values()) + lost
            at_home = row.load - away - self._wait(row, is_hauled and has_doors)
            self._require(at_home + sum(lent.values()) <= row.capacity)
            self._require(sum(lent.values()) <= row.capacity)
            if is_hauled:
                self._require(away <= row.load)
                through = passing[row.location, row.day]
                through += self._haul(row, row.load - load_before, held, held_before)
                for quality, amount in lent.items():
                    change = amount - lent_before[quality]
                    through += [self._rise(change), self._rise(-change)]
                if row is rows[-1]:
                    for cell, amount in held.items():
                        self._trucks(row, cell, row.location, amount)
            lent_before = lent
            held_before = held
            lost_before = lost
            load_before = row.load
        return borrowed

    def _lend(self, row: CapacityRow, before: dict[str, Expression]) -> dict[str, Expression]:
        lent = defaultdict(float)
        for quality in self._region.vocabulary.lendable_as(row.family, row.quality):
            commodity = Commodity(row.family, row.location, row.day, quality)
            if self._case.price_list.get(commodity):
                lent[quality] = self._amount(row.lend_cost)
                self._rise(lent[quality] - before[quality], row.move_cost)
                self._demand[commodity].append(-lent[quality])
        return lent

    def _borrow(self, row: CapacityRow, before: dict[str, Expression]) -> dict[str, Expression]:
        region = self._region
        distances = {row.location: 0.0}
        if not region.vocabulary.family(row.family).on_lanes:
            distances = {cell.id: region.km(row.location, cell.id) for cell in region.cells}
        held = defaultdict(float)
        for cell, km in distances.items():
            if km <= row.reach_km:
                held[cell] = self._amount(row.transfer_cost * km)
                self._rise(held[cell] - before[cell], row.move_cost + row.move_cost_km * km)
                self._demand[Commodity(row.family, cell, row.day, row.quality)].append(held[cell])
        return held

    def _wait(self, row: CapacityRow, is_behind_doors: bool) -> Expression:
        cost = row.wait_cost
        price = self._case.price_list.get(Commodity(row.family, row.location, row.day, row.quality))
        if cost is None and is_behind_doors and price:
            cost = price.top_price
        return 0.0 if cost is None else self._amount(cost, max(row.load - row.capacity, 0))

    def _haul(
        self,
        row: CapacityRow,
        growth: float,
        held: dict[str, Expression],
        before: dict[str, Expression],
    ) -> list[Expression]:
        """Accounts for each change at a host, and gives the moves through the pool's own doors."""
        change = {cell: held[cell] - before[cell] for cell in held}
        direct = {cell: self._amount() for cell in held}
        self._require(sum(direct.values()) <= abs(growth))
        through = []
        for cell in held:
            out = self._trucks(row, row.location, cell, self._amount())
            back = self._trucks(row, cell, row.location, self._amount())
            change[cell] = change[cell] - out + back - math.copysign(1, growth) * direct[cell]
            through += [out, back]
        for origin, destination in permutations(held, 2):
            moved = self._trucks(row, origin, destination, self._amount())
            change[origin] = change[origin] + moved
            change[destination] = change[destination] - moved
        for unexplained in change.values():
            self._require(unexplained == 0)
        return through

    def _trucks(
        self, row: CapacityRow, origin: str, destination: str, moved: Expression
    ) -> Expression:
        """Pays for the trucks that carry what is `moved`, and gives that back."""
        family = self._region.vocabulary.family(row.family)
        trip = family.truck_cost + family.truck_cost_km * self._region.km(origin, destination)
        self._require(moved <= family.per_truck * self._amount(trip, whole=self._whole_trucks))
        return moved

    def _add_offer(self, offer: Offer) -> None:
        terms = offer.conditions
        is_used = self._amount(terms.fixed_fee or 0.0, most=1, whole=True)
        if terms.group:
            self._used_of_group[offer.provider, terms.group].append(is_used)
        length = terms.block_days or DAYS_IN[terms.per]
        billed: dict[int, Expression] = {}
        before: Expression = 0.0
        for day in self._region.days:
            use: Expression = 0.0
            if day in offer.days and (day - self._region.days[0]).days >= (terms.notice_days or 0):
                block = (day - offer.commodity.day).days // length
                if block not in billed:
                    billed[block] = self._block(offer, length, is_used)
                use = self._amount()
                self._require(use <= billed[block])
                self._demand[offer.commodity._replace(day=day)].append(-offer.unit_yield * use)
                self._rise(use - before, terms.move_fee or 0.0)
            if terms.move_limit:
                self._require(use - before <= terms.move_limit)
                self._require(before - use <= terms.move_limit)
            before = use

    def _block(self, offer: Offer, days: int, is_used: Expression) -> Expression:
        """The units that are billed for one block."""
        terms = offer.conditions
        units = terms.lot * self._amount(whole=True) if terms.lot else self._amount()
        is_billed = is_used
        if terms.minimum or terms.minimum_charge:
            is_billed = self._amount(most=1, whole=True)
            self._require(is_billed <= is_used)
        self._require(units <= offer.quantity * is_billed)
        self._require(units >= (terms.minimum or 0.0) * is_billed)
        rent = self._rise(offer.unit_price * days / DAYS_IN[terms.per] * units, 1.0)
        self._require(rent >= (terms.minimum_charge or 0.0) * is_billed)
        return units
