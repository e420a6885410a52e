"""Small random cases of format 3, as plain data and as files. Nothing here uses openpool."""

import csv
import random
from dataclasses import dataclass, field
from datetime import date

from own_books import Quote, span
from stay_cases import DAYS_IN, write_case_files

DAYS = span("2027-11-18", "2027-11-23")
"""Thursday to Tuesday."""
CELLS = {"venlo": (51.370, 6.172), "roermond": (51.194, 5.988), "genk": (50.965, 5.501)}
TOWNS = {"Venray, NL": (51.525, 5.975), "Weert, NL": (51.252, 5.707)}
"""Each is over 10 km from every cell."""
STORAGE = {"unit": "pallets", "whole": True, "per_truck": 10}
PICKING = {"unit": "hours", "whole": True, "follows": "storage"}
PRICES = {
    "storage": {"tier1_price": 14, "tier1_capacity": 8, "tier2_price": 40},
    "picking": {"tier1_price": 90},
}
_TERMS = {
    "minimum": 15,
    "minimum_charge": 60,
    "lot": 10,
    "fixed_fee": 80,
    "move_fee": 3,
    "move_limit": 15,
    "notice_days": 1,
}


@dataclass
class HaulCase:
    """`pools` are by firm, family, site, class and day, and `doors` by firm, site and day."""

    trucks: dict
    pools: dict = field(default_factory=dict)
    doors: dict = field(default_factory=dict)
    quotes: list = field(default_factory=list)

    def write(self, folder):
        head = {
            "format": 3,
            "name": "Hauls",
            "currency": "EUR",
            "days": f"{DAYS[0]}..{DAYS[-1]}",
            "families": {"storage": STORAGE | self.trucks, "picking": PICKING},
            "cells": [{"id": c, "name": c, "lat": y, "lon": x} for c, (y, x) in CELLS.items()],
        }
        prices = [{"family": family} | price for family, price in PRICES.items()]
        offers = [
            {"unit_price" if key == "price" else key: value for key, value in quote.terms.items()}
            for quote in self.quotes
        ]
        write_case_files(folder, head, list(self.pools.values()), prices, offers)
        with (folder / "sites.csv").open("w", newline="") as file:
            rows = ([*key, limit] for key, limit in self.doors.items())
            csv.writer(file).writerows([["firm", "location", "day", "move_limit"], *rows])
        return folder


def draw_case(seed):
    """The first firm is struck, and so may the second be. Each has doors."""
    rng = random.Random(seed)
    costs = [{"truck_cost": 20, "truck_cost_km": 0.5}, {"truck_cost": 45}, {"truck_cost_km": 1}, {}]
    case = HaulCase(rng.choice(costs))
    for number, site in enumerate([*CELLS, rng.choice(sorted(CELLS))]):
        firm = f"Firm {number}"
        outage = rng.randint(3, len(DAYS)) if number <= seed % 2 else 0
        for quality in rng.choice([["ambient"], ["ambient", "chilled"]]):
            _add_pool(case, rng, (firm, "storage", site, quality), outage)
        if seed % 3:
            _add_pool(case, rng, (firm, "picking", site, "ambient"), outage)
        limit = rng.choice([15, 25, 40])
        closed = rng.choice([(), (6,), (5, 6)])
        for day in DAYS:
            case.doors[firm, site, day] = (
                0 if date.fromisoformat(day).weekday() in closed else limit
            )
    for number in range(4):
        place = rng.choice([*CELLS, *TOWNS])
        case.quotes.append(_quote(rng, f"P{number}", "storage", place))
        if seed % 3 and rng.random() < 0.5:
            case.quotes.append(_quote(rng, f"P{number}", "picking", place))
    return case


def _add_pool(case, rng, key, outage):
    is_storage = key[1] == "storage"
    load = rng.randint(25, 60) if is_storage else rng.randint(8, 20)
    size = load + rng.choice([5, 20, 45])
    left = rng.choice([0, 0, size // 3])
    costs = {"lend_cost": rng.choice([0.5, 1, 2]), "reach_km": rng.choice([40, 90, 90])}
    if is_storage:
        costs["move_cost"] = rng.choice([0, 2])
        costs["move_cost_km"] = rng.choice([0, 0, 0.05])
        costs["wait_cost"] = rng.choice(["", "", 25])
        costs["loss_cost"] = rng.choice(["", "", "", 120])
    for number, day in enumerate(DAYS):
        load = max(load + rng.choice([0, 0, -7, -3, 6]), 1)
        names = dict(zip(("firm", "family", "location", "quality"), key, strict=True))
        figures = {"day": day, "capacity": left if number < outage else size, "load": load}
        case.pools[*key, day] = names | figures | costs


def _quote(rng, provider, family, place):
    first = rng.choice(DAYS[:2])
    last = rng.choice(DAYS[-2:])
    terms = {"provider": provider, "family": family, "location": place, "day": f"{first}..{last}"}
    if family == "picking":
        terms |= {"quality": "ambient", "price": rng.randint(20, 45), "per": "day", "quantity": 12}
    else:
        per = rng.choice(["day", "day", "week"])
        terms["quality"] = rng.choice(["ambient", "ambient", "chilled"])
        terms |= {"price": rng.randint(1, 4) * DAYS_IN[per] / 2, "per": per, "quantity": 40}
        terms |= {term: figure for term, figure in _TERMS.items() if rng.random() < 0.35}
    return Quote(terms, first, last)
