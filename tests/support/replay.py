"""Carries out a dispatch list pallet by pallet, and adds up what that costs.

Nothing here uses openpool. It follows docs/case-format.md and docs/dispatch.md, so that it can
check the product. A pool is (firm, family, site, class).
"""

import math
from collections import Counter, defaultdict
from itertools import count
from typing import NamedTuple

from haul_cases import DAYS, PRICES, STORAGE
from own_books import shifted, span
from stay_cases import SERVES, emergency_cost, figure

EARTH_KM = 6371
TRIPS = ("move_out", "move_on", "bring_back")
DAY_OF_RETURN = shifted(DAYS[-1], 1)


class Place(NamedTuple):
    kind: str
    id: str
    site: str
    quality: str
    quote: str


def end_of(task, side):
    if task[side]:
        return Place(*(task[side + part] for part in ("_kind", "", "_site", "_quality", "_quote")))
    return None


def home_of(pool):
    return Place("firm", pool[0], pool[2], pool[3], "")


def rises(amounts):
    """Each key ends with its day."""
    for (*key, day), amount in amounts.items():
        yield (*key, day), max(amount - amounts.get((*key, shifted(day, -1)), 0), 0)


class Replay:
    """`positions` are by site, `quotes` by id, and `lost` by pool and day."""

    def __init__(self, case, positions, quotes, tasks, lost):
        self._case = case
        self._positions = positions
        self._quotes = quotes
        self._lost = lost
        self._numbers = count()
        self._pallets = defaultdict(list)
        self._used = Counter()
        """By pool, place and day: what the pool has there, away from home."""
        self._waiting = Counter()
        self.costs = Counter()
        self.seen = Counter()
        """How often each kind of task, and each limit that binds, came up."""
        self._tasks = defaultdict(list)
        for task in tasks:
            assert float(task["quantity"]).is_integer()
            task["quantity"] = int(float(task["quantity"]))
            pool = task["firm"], task["family"], task["firm_site"], task["quality"]
            for day in span(task["day"], task["last_day"]):
                self._tasks[pool, day].append(task)
                self.seen[task["action"]] += 1
        for day in (*DAYS, DAY_OF_RETURN):
            for pool in dict.fromkeys(key[:4] for key in case.pools):
                self._carry_out(pool, day)
            self._check_doors(day)
        assert all(place == home_of(pool) for (pool, place), own in self._pallets.items() if own)
        self._check_room()
        self._check_work()
        self._pay_hosts()

    def _km(self, one, other):
        (a, x), (b, y) = (map(math.radians, self._positions[site]) for site in (one, other))
        chord = math.sin((a - b) / 2) ** 2 + math.cos(a) * math.cos(b) * math.sin((x - y) / 2) ** 2
        return 2 * EARTH_KM * math.asin(math.sqrt(chord))

    def _row(self, pool, day):
        return self._case.pools[*pool, min(max(day, DAYS[0]), DAYS[-1])]

    def _carry_out(self, pool, day):
        tasks = self._tasks[pool, day]
        if pool[1] == "picking":
            for task in tasks:
                assert task["action"] == "provide"
                self._used[pool, end_of(task, "from"), day] += task["quantity"]
            return
        home = self._pallets[pool, home_of(pool)]
        load = self._row(pool, day)["load"]
        growth = load - self._row(pool, shifted(day, -1))["load"]
        done = Counter()
        for task in tasks:
            done[task["action"]] += task["quantity"]
        assert done["deliver"] <= max(growth, 0), (pool, day)
        assert done["ship"] <= max(-growth, 0), (pool, day)
        arriving = load if day == DAYS[0] else max(growth, 0) - done["deliver"]
        home += (next(self._numbers) for _ in range(arriving))
        self._move([task for task in tasks if task["action"] not in ("wait", "give_up")], pool)
        for _ in range(max(-growth, 0) - done["ship"]):
            home.pop()
        if day == DAY_OF_RETURN:
            return
        for (owner, place), pallets in self._pallets.items():
            if owner == pool and pallets and place != home_of(pool):
                self._used[pool, place, day] = len(pallets)
        lost = self._lost.get((*pool, day), 0)
        assert len(home) >= lost + done["wait"], (pool, day)
        assert done["give_up"] == max(lost - self._lost.get((*pool, shifted(day, -1)), 0), 0)
        row = self._row(pool, day)
        assert done["wait"] <= max(load - row["capacity"], 0), (pool, day)
        self._waiting[pool, day] = done["wait"]
        self.costs["lost goods"] += done["give_up"] * figure(row, "loss_cost")
        wait_cost = figure(row, "wait_cost") or PRICES["storage"]["tier2_price"]
        self.costs["waiting"] += done["wait"] * wait_cost

    def _move(self, tasks, pool):
        """A truck leaves once its pallets are there. Some order of the day's tasks must work."""

        def is_ready(task):
            origin = end_of(task, "from")
            return origin is None or len(self._pallets[pool, origin]) >= task["quantity"]

        while tasks:
            task = next(filter(is_ready, tasks), None)
            assert task, f"The goods are not there: {tasks}"
            tasks.remove(task)
            origin = end_of(task, "from")
            destination = end_of(task, "to")
            for _ in range(task["quantity"]):
                pallet = self._pallets[pool, origin].pop() if origin else next(self._numbers)
                if destination:
                    self._pallets[pool, destination].append(pallet)
            if task["action"] in TRIPS:
                trucks = math.ceil(task["quantity"] / STORAGE["per_truck"])
                km = self._km(origin.site, destination.site)
                rates = self._case.trucks
                cost = trucks * (figure(rates, "truck_cost") + figure(rates, "truck_cost_km") * km)
                assert float(task["truckloads"]) == trucks
                assert math.isclose(figure(task, "cost"), cost, abs_tol=0.01), task
                self.costs["trucks"] += cost
            elif task["action"] == "stay":
                assert origin[:3] == destination[:3]

    def _check_doors(self, day):
        passing = Counter()
        tasks = [task for (_, on), own in self._tasks.items() if on == day for task in own]
        for task in (task for task in tasks if task["action"] in (*TRIPS, "deliver", "ship")):
            for place in filter(None, (end_of(task, "from"), end_of(task, "to"))):
                passing[place.id, place.site, day] += task["quantity"]
        for door, pallets in passing.items():
            assert pallets <= self._case.doors.get(door, math.inf), (door, pallets)
            self.seen["full doors"] += pallets == self._case.doors.get(door)

    def _check_room(self):
        """Each pool holds no more than it can, and pays for what it lends and borrows."""
        lent = Counter()
        borrowed = Counter()
        for (pool, place, day), amount in self._used.items():
            borrowed[pool, place.site, day] += amount
            if place.kind == "firm":
                assert pool[3] in SERVES[place.quality]
                lent[(place.id, pool[1], place.site, place.quality), pool[3], day] += amount
        for (pool, site, day), rise in rises(borrowed):
            row = self._row(pool, day)
            km = self._km(pool[2], site)
            assert km <= row["reach_km"]
            self.costs["handling"] += rise * (
                figure(row, "move_cost") + figure(row, "move_cost_km") * km
            )
        for (pool, quality, day), rise in rises(lent):
            row = self._row(pool, day)
            self.costs["handling"] += rise * figure(row, "move_cost")
            self.costs["lending"] += lent[pool, quality, day] * row["lend_cost"]
        for key, row in self._case.pools.items():
            own = key[:4], key[4]
            guests = sum(n for (pool, _, day), n in lent.items() if (pool, day) == own)
            away = sum(n for (pool, _, day), n in borrowed.items() if (pool, day) == own)
            at_home = row["load"] - away - self._lost.get(key, 0) - self._waiting[own]
            assert max(at_home, 0) + guests <= row["capacity"], key

    def _check_work(self):
        """Away from its site, a firm's orders are picked only as far as its goods are there."""
        there = Counter()
        for ((firm, family, site, _), place, day), amount in self._used.items():
            there[family, firm, site, place.site, day] += amount
        for (family, firm, site, cell, day), hours in list(there.items()):
            if family == "picking" and cell != site:
                loads = Counter()
                for row in self._case.pools.values():
                    if (row["firm"], row["location"], row["day"]) == (firm, site, day):
                        loads[row["family"]] += row["load"]
                pallets = there["storage", firm, site, cell, day]
                assert hours * loads["storage"] <= loads["picking"] * pallets, (firm, cell, day)
                self.seen["work that follows"] += 1

    def _pay_hosts(self):
        gaps = Counter()
        use = defaultdict(Counter)
        for (pool, place, day), amount in self._used.items():
            if place.kind == "emergency":
                assert place.site in {key[2] for key in self._case.pools}
                gaps[pool[1], pool[3], place.site, day] += amount
            elif place.kind == "provider":
                terms = self._quotes[place.quote].terms
                assert (terms["family"], terms["quality"]) == (pool[1], pool[3])
                use[place.quote][day] += amount
        for (family, *_), gap in gaps.items():
            self.costs["emergency"] += emergency_cost(PRICES[family], gap)
        for id, quote in self._quotes.items():
            for day in DAYS:
                assert use[id][day] <= quote.most(day), (id, day)
                change = use[id][day] - use[id][shifted(day, -1)]
                assert abs(change) <= quote.terms.get("move_limit", math.inf), (id, day)
            self.costs["quotes"] += quote.bill(use[id])
            self.seen["own towns"] += bool(use[id]) and "," in quote.terms["location"]
