"""Small random cases with every kind of described firm, a shortage, providers and offers."""

import random
from datetime import date

from internal.market import (
    BUILT_IN_FAMILIES,
    CapacityFirm,
    Cell,
    Crossdock,
    Hub,
    Recourse,
    Region,
    Warehouse,
    display_order,
    pools_of,
    trades_of,
)

from openpool.graph import Case, Offer, Provider

DAYS = (date(2027, 1, 11), date(2027, 1, 12))
TOWNS = {"a": "Ashford", "b": "Brayton", "c": "Corliss"}
REGION = Region(
    cells=tuple(
        Cell(id=cell, name=name, x_km=30 * i, y_km=0)
        for i, (cell, name) in enumerate(TOWNS.items())
    ),
    days=DAYS,
)
# The usual tier-1 price and tier-1 capacity.
EMERGENCY = {
    "storage": (2, 15),
    "handling": (25, 3),
    "processing": (40, 4),
    "dock": (30, 2),
    "lane": (80, 1.5),
}
SERVICES = {
    "storage": "pallet storage",
    "handling": "handling crews",
    "processing": "order processing",
    "dock": "cross-dock doors",
    "lane": "trucking",
}


def small_case(seed, providers=12):
    """Returns a case and its hidden offers. About one provider in six has no offer."""
    rng = random.Random(seed)
    firms = [
        build(rng, f"{letter}{number}", surge)
        for letter, build in (("W", _warehouse), ("H", _hub), ("X", _crossdock), ("C", _simple))
        for number, surge in ((1, rng.uniform(1.5, 2.2)), (2, rng.uniform(0.6, 1.1)))
    ]
    recourse = tuple(_recourse(rng, family) for family in BUILT_IN_FAMILIES)
    case = Case(name=f"small-{seed}", currency="USD", region=REGION, recourse=recourse, firms=firms)
    commodities = {
        trade.commodity
        for firm in firms
        for pool in pools_of(firm, REGION)
        for trade in trades_of(pool, REGION, case.price_list)
        if trade.may_borrow
    }
    commodities = sorted(commodities, key=display_order)
    directory, offers = [], []
    for number in range(1, providers + 1):
        commodity, provider = rng.choice(commodities), f"P{number:02}"
        directory.append(
            Provider(id=provider, name=f"Provider {number}", description=_card(commodity))
        )
        price, size = EMERGENCY[commodity.family]
        if rng.random() > 1 / 6:
            offer = Offer(
                provider=provider,
                commodity=commodity,
                unit_price=round(price * rng.uniform(0.2, 1.6), 2),
                quantity=round(size * rng.uniform(0.5, 3), 2),
                unit_yield=rng.choice([1, 1, 1, 0.8]),
            )
            offers.append(offer)
    return case.replace(providers=tuple(directory)), tuple(offers)


def _card(commodity):
    family, location, day, quality = commodity
    towns = [TOWNS[cell] for cell in location.split(">")]
    where = f"from {towns[0]} to {towns[1]}" if family == "lane" else f"in {towns[0]}"
    return f"We offer {quality} {SERVICES[family]} {where} on {day.day} January."


def _near(rng, value):
    return round(value * rng.uniform(0.8, 1.2), 3)


def _daily(rng, value):
    return tuple(_near(rng, value) for _ in DAYS)


def _site(rng, firm):
    transfer_cost = rng.choice([0, 0.02, 0.05, 0.1])
    return {"id": firm, "home": rng.choice("abc"), "reach_km": 35, "transfer_cost": transfer_cost}


def _recourse(rng, family):
    price, size = (_near(rng, value) for value in EMERGENCY[family])
    if rng.random() < 0.15:
        return Recourse(family=family, tier1_price=2 * price)
    return Recourse(family=family, tier1_price=price, tier1_capacity=size, tier2_price=3 * price)


def _warehouse(rng, firm, surge):
    usual = {"opening_stock": 130, "space": 1, "hours_in": 0.09, "hours_out": 0.11}
    usual |= {"holding_cost": 0.3, "receiving_cost": 0.35, "shipping_cost": 0.6, "backlog_cost": 28}
    products = [
        {"id": name, "demand": _daily(rng, 100 * surge)}
        | {k: _near(rng, v) for k, v in usual.items()}
        for name in ("p1", "p2")
    ]
    return Warehouse(
        **_site(rng, firm),
        quality=rng.choice(["ambient", "ambient", "chilled"]),
        storage=_near(rng, 300),
        handling=_daily(rng, 45),
        congestion=_near(rng, 0.03),
        products=products,
    )


def _hub(rng, firm, surge):
    classes = rng.choice([["ambient"], ["ambient", "pharma"]])
    station = {"hours": 22, "overtime_hours": 4, "overtime_cost": 16, "overtime_congestion": 0.5}
    task = {"hours": 0.1, "processing_cost": 0.7, "backlog_cost": 15}
    return Hub(
        **_site(rng, firm),
        stations=[
            {"id": c, "quality": c} | {k: _near(rng, v) for k, v in station.items()}
            for c in classes
        ],
        tasks=[
            {"id": c, "quality": c, "demand": _daily(rng, 190 * surge)}
            | {k: _near(rng, v) for k, v in task.items()}
            for c in classes
        ],
    )


def _crossdock(rng, firm, surge):
    usual = {
        "space": 1,
        "dock_hours": 0.11,
        "dock_cost": 0.5,
        "waiting_cost": 18,
        "expedite_cost": 60,
    }
    return Crossdock(
        **_site(rng, firm),
        quality="ambient",
        dock=_near(rng, 16),
        congestion=_near(rng, 0.08),
        lanes=[
            {"lane": lane, "hours": _near(rng, 6), "throughput": 11, "hourly_cost": _near(rng, 18)}
            for lane in ("a>b", rng.choice(["b>c", "b>a"]))
        ],
        shipments=[
            {"id": name, "arrivals": _daily(rng, 55 * surge), "lanes": lanes}
            | {k: _near(rng, v) for k, v in usual.items()}
            for name, lanes in (("s1", None), ("s2", ["a>b"]))
        ],
    )


def _simple(rng, firm, surge):
    rows = [
        {
            "family": "storage",
            "location": cell,
            "day": day,
            "quality": "ambient",
            "capacity": _near(rng, 60),
            "load": _near(rng, 55 * surge),
            "lend_cost": rng.choice([0, 0.5]),
            "reach_km": rng.choice([0, 35]),
            "transfer_cost": 0.02,
        }
        for cell in rng.sample("abc", rng.choice([1, 2]))
        for day in DAYS
    ]
    return CapacityFirm(id=firm, rows=rows)
