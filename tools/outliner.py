"""Works out what a policy may see of a plan. It reads the case, which a policy may not."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ..market.bid import Bid
from ..market.case import Case
from ..market.commodity import Commodity, Family, cells_of
from ..market.firms import CapacityFirm, DescribedFirm
from ..market.pools import Pool, families_with_stays, pools_of, trades_of
from ..market.vocabulary import Vocabulary
from ..optim.plan.details import PlanDetails
from ..optim.plan.results import Coordination
from .policies.outline import Outline, PlanSource, Series, WholeNeed


class _Borrower(NamedTuple):
    """A pool, and what a unit's way to some series costs it for each km: by the day, and once."""

    site: Series
    km: float
    daily_cost: float
    move_cost: float


class Outliner:
    """Outlines the plans of one case. Of a firm it uses only sites, doors, reach and move costs.

    Args:
        case: The case.
        commodities: What the positions in its plans stand for.
    """

    def __init__(self, case: Case, commodities: Sequence[Commodity]) -> None:
        self._case, self._commodities = case, commodities
        self._series = {commodity: Series.of(commodity) for commodity in commodities}
        self._traded = list(dict.fromkeys(self._series.values()))
        self._borrowers: dict[tuple[str, Series], dict[str, _Borrower]] = defaultdict(dict)
        """By firm, series and site, a pool that may borrow it."""
        self._reach: dict[Series, set[Series]] = defaultdict(set)
        for firm in case.firms:
            for pool in pools_of(firm, case.region) if isinstance(firm, DescribedFirm) else ():
                reach = self._reach[Series.of(pool.own)]
                for trade in trades_of(pool, case.region, case.price_list):
                    if trade.may_borrow:
                        reach.add(series := self._series[trade.commodity])
                        own = self._borrowers[firm.id, series]
                        if pool.own.location not in own:
                            own[pool.own.location] = self._borrower(pool, trade.km)
        self._nearest = {
            key: min(own.values(), key=lambda each: each.km) for key, own in self._borrowers.items()
        }
        if not all(isinstance(firm, DescribedFirm) for firm in case.firms):
            # A private firm does not say how far it goes, so only prices tell its cells apart.
            cells = [series for series in self._traded if len(cells_of(series.location)) == 1]
            for site in cells:
                self._reach[site] |= {site._replace(location=s.location) for s in cells}
        self._areas = self._joined_by_reach()
        self._space_for = _space_for(self._traded, case.region.vocabulary)
        self._stays = families_with_stays(case.firms, case.region)
        self._doors = _widest_doors(case, self._stays)

    def outline(self, plan: Coordination, bids: Sequence[Bid]) -> Outline:
        """The outline of a plan that was made with these bids."""
        sites, carriage = self._borrowing(plan)
        daily: dict[Series, dict[date, float]] = defaultdict(dict)
        costs: dict[Series, float] = defaultdict(float)
        bought: list[tuple[int, float, float]] = []

        def short(site: Series, k: int, quantity: float, cost: float) -> None:
            day = self._commodities[k].day
            daily[site][day] = daily[site].get(day, 0.0) + quantity
            costs[site] += cost

        for k, gap in enumerate(plan.gaps):
            if gap > 0 and (tiers := self._case.price_list.get(self._commodities[k])):
                cheap = min(gap, tiers.kink)
                bought += [(k, cheap, tiers.tier1_price), (k, gap - cheap, tiers.top_price)]
                for site, share in sites.get(k) or [(Series.of(self._commodities[k]), 1.0)]:
                    short(site, k, share * gap, share * tiers.cost(gap))
        details = PlanDetails(self._case, self._commodities, plan, bids)
        for bid in bids:
            use = {
                k: units * bid.unit_yield for k, units in (plan.use or {}).get(bid.id, {}).items()
            }
            price = details.bills[bid.id].total / (sum(use.values()) or 1.0)
            # A booking is paid for whatever follows, so to replace it saves no rent.
            bought += [
                (k, units, 0.0 if bid.conditions.booked else price) for k, units in use.items()
            ]
        lent = [0.0] * len(plan.gaps)
        for position in plan.positions.values():
            for k, injection in position.injections.items():
                lent[k] += max(injection, 0.0)
        bought += [(k, quantity, 0.0) for k, quantity in enumerate(lent)]
        reach = {
            k: set().union(*(self._reach[site] for site in dict(own))) for k, own in sites.items()
        }
        sources = [
            PlanSource(k, quantity, price, carriage[k], reach.get(k, set()))
            for k, quantity, price in bought
            if quantity > 0
        ]
        for loss in plan.losses:
            k, site = loss.commodity, Series.of(self._commodities[loss.commodity])
            sources.append(PlanSource(k, loss.quantity, plan.prices[k], 0, self._reach[site], True))
            short(site, k, loss.quantity, loss.cost)
        for _, k, quantity, cost in plan.waits:
            site = Series.of(self._commodities[k])
            sources.append(PlanSource(k, quantity, cost / quantity, 0, self._reach[site]))
            short(site, k, quantity, cost)
        needs = [
            WholeNeed(site, dict(sorted(daily[site].items())), cost, self._places_for(site))
            for site, cost in sorted(costs.items(), key=lambda item: (-round(item[1], 6), item[0]))
        ]
        most_moved = self._most_moved({site for own in sites.values() for site, _ in own})
        return Outline(needs, sources, self._areas, self._space_for, self._stays, most_moved)

    def _most_moved(self, sites: set[Series]) -> dict[tuple[Series, ...], float]:
        most: dict[tuple[Series, ...], float] = defaultdict(float)
        for site in sites & self._areas.keys():
            if limit := self._doors.get(site.location):
                most[self._areas[site]] += limit
        return most

    def _borrowing(
        self, plan: Coordination
    ) -> tuple[dict[int, list[tuple[Series, float]]], list[float]]:
        """By commodity, each borrowing site with its share, and the mean cost of the distance."""
        borrowed = list(self._borrowed(plan))
        days = {(firm, k) for firm, _, k, _ in borrowed}
        series_at = [self._series[commodity] for commodity in self._commodities]
        stay = Counter((firm, series_at[k]) for firm, k in days)
        totals = [0.0] * len(plan.gaps)
        carriage = [0.0] * len(plan.gaps)
        for _, _, k, quantity in borrowed:
            totals[k] += quantity
        sites: dict[int, list[tuple[Series, float]]] = defaultdict(list)
        for firm, site, k, quantity in borrowed:
            key = firm, series_at[k]
            borrower = self._nearest.get(key) or _Borrower(series_at[k], 0.0, 0.0, 0.0)
            if site:
                borrower = self._borrowers.get(key, {}).get(site, borrower)
            share = quantity / totals[k]
            sites[k].append((borrower.site, share))
            moving = borrower.move_cost / stay[key]
            carriage[k] += share * borrower.km * (borrower.daily_cost + moving)
        return sites, carriage

    def _borrower(self, pool: Pool, km: float) -> _Borrower:
        rules = self._case.region.vocabulary.family(pool.own.family)
        there_and_back = 2 * rules.truck_cost_km / (rules.per_truck or 1.0)
        move_cost = pool.move_cost_km + there_and_back
        return _Borrower(Series.of(pool.own), km, pool.transfer_cost, move_cost)

    def _borrowed(self, plan: Coordination) -> Iterator[tuple[str, str | None, int, float]]:
        """Each firm, site, commodity and quantity. With no site, its nearest one stands in."""
        if plan.transfers is not None and (plan.doors or plan.moves or self._space_for):
            # Doors and the work on goods belong to one site, so it matters which is short.
            for each in plan.transfers:
                yield each.taker, each.taker_site, each.commodity, each.quantity
            return
        for firm, position in plan.positions.items():
            for k, injection in position.injections.items():
                if injection < 0:
                    yield firm, None, k, -injection

    def _places_for(self, site: Series) -> tuple[str, ...]:
        region = self._case.region
        reached = {series.location for series in self._reach[site]} - {site.location}
        others = sorted(cell for cell in reached if not region.is_providers(cell))
        return site.location, *sorted(others, key=lambda cell: region.km(site.location, cell))

    def _joined_by_reach(self) -> dict[Series, tuple[Series, ...]]:
        areas = {series: (series,) for series in self._traded}
        for reached in self._reach.values():
            joined = tuple(sorted({other for series in reached for other in areas.get(series, ())}))
            areas |= dict.fromkeys(joined, joined)
        return areas


def _space_for(traded: Sequence[Series], vocabulary: Vocabulary) -> dict[Series, Series]:
    """Work goes with the space of its own class, or else with any that is traded at its place."""
    found = {}
    for work in traded:
        if followed := vocabulary.family(work.family).follows:
            spaces = [s for s in traded if (s.family, s.location) == (followed, work.location)]
            alike = [space for space in spaces if space.quality == work.quality]
            if spaces:
                found[work] = (alike or spaces)[0]
    return found


def _widest_doors(case: Case, stays: set[Family]) -> dict[str, float]:
    """By cell, what the doors of the sites there that lack room pass on their best days."""
    widest: dict[str, float] = defaultdict(float)
    for firm in case.firms:
        if isinstance(firm, CapacityFirm):
            short = (row for row in firm.rows if row.family in stays and row.load > row.capacity)
            for cell in {row.location for row in short}:
                limits = firm.door_limits.get(cell, {})
                widest[cell] += max(limits.get(day, math.inf) for day in case.region.days)
    return widest
