"""Random cases of format 2 as files, and the cost of a written plan from those files alone.

Nothing here uses openpool. It follows docs/case-format.md, so that it can check the product.
"""

import csv
import math
import random
from collections import defaultdict
from datetime import date, timedelta

import yaml

FIRST_DAY = date(2027, 9, 13)
SERVES = {"ambient": {"ambient"}, "chilled": {"chilled", "ambient"}, "frozen": {"frozen"}}
POOL = ("firm", "family", "location", "quality")
DAYS_IN = {"": 1, "day": 1, "week": 7, "month": 30}


def write_stay_case(folder, seed, *, days=5, firms=4, quotes=6):
    """Some seeds have whole data, and some have fractions with or without whole transfers."""
    rng, dates = random.Random(seed), [FIRST_DAY + timedelta(n) for n in range(days)]
    cells = {cell: (rng.randint(0, 40), rng.randint(0, 40)) for cell in ("a", "b", "c")}
    fraction, classes = (seed % 3 > 0) * 0.35, list(SERVES)
    head = {
        "format": 2,
        "name": f"stay-{seed}",
        "currency": "USD",
        "days": f"{dates[0]}..{dates[-1]}",
        "trade_at": rng.choice(["lender", "lender", "any"]),
        "families": {"storage": {"whole": seed % 3 == 1}, "drivers": {"whole": True}},
        "cells": [{"id": c, "name": c, "x_km": x, "y_km": y} for c, (x, y) in cells.items()],
    }
    pools = []
    for firm in range(firms):
        kinds = [("storage", rng.choice("abc"), quality) for quality in rng.sample(classes, 2)]
        for family, cell, quality in (*kinds, ("drivers", rng.choice("abc"), "ambient")):
            costs = {"lend_cost": rng.choice([0, 1, 2]), "reach_km": rng.choice([30, 80, 80])}
            costs["transfer_cost"] = rng.choice([0, 0.02])
            if family == "storage":
                costs |= {"move_cost": rng.choice([0, 3, 6]), "move_cost_km": rng.choice([0, 0.2])}
                costs["loss_cost"] = rng.choice(["", "", 45, 400])
            capacity, load = rng.choice([0, 20, 40, 70]), rng.randint(10, 45)
            for day in dates:
                load = max(load + rng.choice([0, 0, -9, 9]), 0)
                own = {"firm": f"Firm {firm}", "family": family, "location": cell, "day": day}
                figures = {"quality": quality, "capacity": capacity, "load": load + fraction}
                pools.append(own | figures | costs)
    offers = []
    for number in range(quotes):
        pool, first = rng.choice(pools), rng.choice(dates[:3]) - timedelta(rng.choice([0, 0, 2]))
        per = rng.choice(["day", "day", "week", "month"])
        offers.append(
            {"provider": f"P{number}", **{key: pool[key] for key in POOL[1:]}}
            | {"day": f"{first}..{max(first, rng.choice(dates[1:])) + timedelta(number % 2)}"}
            | {"unit_price": rng.randint(1, 6) * DAYS_IN[per] ** 0.7 // 1, "quantity": 24}
            | {"per": per, "block_days": rng.choice(["", "", 2]), "lot": rng.choice(["", "", 8])}
            | {"minimum": rng.choice(["", 10]), "fixed_fee": rng.choice(["", 30, 900])}
            | {"move_fee": rng.choice(["", 2]), "yield": rng.choice([1, 1, 1, 2])}
        )
    recourse = [
        {"family": "storage", "tier1_price": 9, "tier1_capacity": 6, "tier2_price": 25},
        {"family": "drivers", "tier1_price": 14},
    ]
    return write_case_files(folder, head, pools, recourse, offers)


def write_case_files(folder, head, pools, recourse, offers):
    folder.mkdir()
    (folder / "case.yaml").write_text(yaml.safe_dump(head))
    providers = [
        {"id": o["provider"], "name": o["provider"], "description": f"{o['quality']} {o['family']}"}
        for o in {offer["provider"]: offer for offer in offers}.values()
    ]
    tables = {"capacity": pools, "recourse": recourse, "offers": offers, "providers": providers}
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
            writer.writeheader()
            writer.writerows(rows)
    return folder


def rows_of(file):
    return list(csv.DictReader(file.read_text("utf-8-sig").splitlines()))


def recost(case, out):
    """Checks that the plan in `out` can be carried out, and returns what it costs."""
    head = yaml.safe_load((case / "case.yaml").read_text())
    tables = map(rows_of, (case / "capacity.csv", out / "plan.csv", out / "losses.csv"))
    cost, use, gaps = firms_cost(head, *tables)
    prices = {row["family"]: row for row in rows_of(case / "recourse.csv")}
    cost += sum(emergency_cost(prices[family], gap) for (family, *_), gap in gaps.items())
    quotes = {
        (row["provider"], *map(row.get, POOL[1:])): row for row in rows_of(case / "offers.csv")
    }
    return cost + sum(quote_cost(quotes[key], daily) for key, daily in use.items())


def firms_cost(head, capacity, plan, losses):
    """Checks each pool's day. Gives the firms' own cost, the use of quotes, and the gaps."""
    at = {cell["id"]: (cell["x_km"], cell["y_km"]) for cell in head["cells"]}
    pools = {(*map(row.get, POOL), row["day"]): row for row in capacity}
    trades, use, gaps = (
        defaultdict(float),
        defaultdict(lambda: defaultdict(float)),
        defaultdict(float),
    )
    for row in plan:
        family, cell, quality, day = (row[key] for key in (*POOL[1:], "day"))
        amount = float(row["quantity"])
        assert amount > 1e-3
        assert amount.is_integer() or not head["families"][family]["whole"]
        trades[row["to"], family, row["to_site"], quality, day, cell, quality, -1] += amount
        if row["from_kind"] == "firm":
            assert quality in SERVES[row["from_quality"]]
            assert head["trade_at"] == "any" or row["from_site"] == cell
            pool = row["from"], family, row["from_site"], row["from_quality"], day
            trades[*pool, cell, quality, 1] += amount
        elif row["from_kind"] == "provider":
            use[row["from"], family, cell, quality][day] += amount
        else:
            gaps[family, cell, quality, day] += amount

    def rise(amounts, key, day_at):
        before = str(date.fromisoformat(key[day_at]) - timedelta(1))
        return max(amounts[key] - amounts.get((*key[:day_at], before, *key[day_at + 1 :]), 0), 0)

    lost = {(*map(r.get, POOL), r["day"]): float(r["lost"]) for r in losses}
    cost = sum(float(pools[key]["loss_cost"]) * rise(lost, key, 4) for key in lost)
    net, lent = defaultdict(float), defaultdict(float)
    for key, amount in trades.items():
        pool, sign, km = pools[key[:5]], key[7], math.dist(at[key[2]], at[key[5]])
        assert km <= figure(pool, "reach_km")
        net[key[:5]] += sign * amount
        lent[key[:5]] += amount * (sign > 0)
        cost += amount * (
            figure(pool, "transfer_cost") * km + figure(pool, "lend_cost") * (sign > 0)
        )
        cost += rise(trades, key, 4) * (
            figure(pool, "move_cost") + figure(pool, "move_cost_km") * km
        )
    for key, pool in pools.items():
        held = figure(pool, "load") - lost.get(key, 0)
        assert held >= -1e-6
        assert max(held + net[key], lent[key]) <= figure(pool, "capacity") + 1e-6
    return cost, use, gaps


def emergency_cost(price, gap):
    beyond = max(gap - figure(price, "tier1_capacity"), 0) if price.get("tier2_price") else 0
    return (gap - beyond) * figure(price, "tier1_price") + beyond * figure(price, "tier2_price")


def quote_cost(quote, given):
    """`given` is the capacity that it gives on each day. Infinite if the quote cannot give that."""
    first, last = map(date.fromisoformat, quote["day"].split(".."))
    units = {
        date.fromisoformat(str(d)): n / (figure(quote, "yield") or 1) for d, n in given.items()
    }
    units = {day: n for day, n in units.items() if n}
    per = DAYS_IN[quote.get("per", "")]
    length, lot, peaks = int(figure(quote, "block_days") or per), figure(quote, "lot"), {}
    cost = figure(quote, "fixed_fee") if units else 0
    for day, n in units.items():
        if not first <= day <= last:
            return math.inf
        block = (day - first).days // length
        peaks[block] = max(peaks.get(block, 0), n, figure(quote, "minimum"))
        cost += figure(quote, "move_fee") * max(n - units.get(day - timedelta(1), 0), 0)
    for peak in peaks.values():
        billed = lot * math.ceil(peak / lot - 1e-7) if lot else peak
        if billed > figure(quote, "quantity") + 1e-6:
            return math.inf
        cost += billed * figure(quote, "unit_price") * length / per
    return cost


def figure(row, name):
    return float(row.get(name) or 0)
