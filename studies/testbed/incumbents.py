"""Draws the firms of a layout in their normal state, in which each covers its own demand."""

from collections.abc import Mapping
from random import Random
from statistics import fmean

from ...market.commodity import Quality
from ...market.firms import (
    Crossdock,
    Hub,
    HubTask,
    Product,
    Shipment,
    Station,
    TruckLane,
    Warehouse,
)
from . import parameters as p
from .draws import Range, draw, stream
from .layouts import NetworkLayout

Incumbent = Warehouse | Hub | Crossdock


def draw_incumbents(layout: NetworkLayout, seed: int, scale: int = 1) -> tuple[Incumbent, ...]:
    """With `scale` above 1 each site holds that many firms: W1, W1-2, W1-3 and so on."""
    kinds = (layout.warehouses, _warehouse), (layout.hubs, _hub), (layout.crossdocks, _crossdock)
    firms = []
    for sites, make in kinds:
        for site in sites:
            for copy in range(1, scale + 1):
                firm = site if copy == 1 else f"{site}-{copy}"
                firms.append(make(firm, layout, stream(seed, "firm", firm)))
    return tuple(firms)


def site_of(firm: str) -> str:
    return firm.partition("-")[0]


def _draw_all(random: Random, ranges: Mapping[str, Range]) -> dict[str, float]:
    return {name: draw(random, bounds) for name, bounds in ranges.items()}


def _daily(random: Random, bounds: Range, layout: NetworkLayout) -> tuple[float, ...]:
    level = random.uniform(*bounds)
    return tuple(draw(random, p.DAILY_NOISE, level) for _ in layout.region.days)


def _warehouse(firm: str, layout: NetworkLayout, random: Random) -> Warehouse:
    home, quality = layout.warehouses[site_of(firm)]
    products = []
    space = 0.0
    hours = 0.0
    for name in ("p1", "p2"):
        demand = _daily(random, p.PRODUCT_DEMAND[quality], layout)
        stock = draw(random, p.DAYS_OF_STOCK, fmean(demand))
        product = Product(
            id=name, demand=demand, opening_stock=stock, **_draw_all(random, p.PRODUCT)
        )
        products.append(product)
        space += product.space * stock
        hours += (product.hours_in + product.hours_out) * fmean(demand)
    return Warehouse(
        id=firm,
        home=home,
        quality=quality,
        reach_km=layout.reach_km,
        transfer_cost=draw(random, p.WAREHOUSE_TRANSFER),
        storage=draw(random, p.STORAGE_HEADROOM[quality], space),
        handling=draw(random, p.HANDLING_HEADROOM[quality], hours),
        congestion=draw(random, p.WAREHOUSE_CONGESTION),
        products=tuple(products),
    )


def _hub(firm: str, layout: NetworkLayout, random: Random) -> Hub:
    home, classes = layout.hubs[site_of(firm)]
    lines = [_processing_line(quality, layout, random) for quality in classes]
    return Hub(
        id=firm,
        home=home,
        reach_km=layout.reach_km,
        transfer_cost=draw(random, p.HUB_TRANSFER),
        stations=tuple(station for station, _ in lines),
        tasks=tuple(task for _, tasks in lines for task in tasks),
    )


def _processing_line(
    quality: Quality, layout: NetworkLayout, random: Random
) -> tuple[Station, list[HubTask]]:
    dearer = p.CLASS_MULTIPLIER[quality]
    tasks = []
    load = 0.0
    for number in (1, 2):
        demand = _daily(random, p.TASK_DEMAND[quality], layout)
        task = HubTask(
            id=f"{quality}{number}",
            quality=quality,
            demand=demand,
            backlog_cost=draw(random, p.TASK_BACKLOG_COST, dearer),
            **_draw_all(random, p.TASK),
        )
        tasks.append(task)
        load += task.hours * fmean(demand)
    hours = draw(random, p.STATION_HEADROOM[quality], load)
    station = Station(
        id=quality,
        quality=quality,
        hours=hours,
        overtime_hours=draw(random, p.OVERTIME_SHARE, hours),
        overtime_cost=draw(random, p.OVERTIME_COST, dearer),
        overtime_congestion=draw(random, p.OVERTIME_CONGESTION),
    )
    return station, tasks


def _crossdock(firm: str, layout: NetworkLayout, random: Random) -> Crossdock:
    home, routes = layout.crossdocks[site_of(firm)]
    shipments = []
    space = 0.0
    hours = 0.0
    for name in ("s1", "s2"):
        arrivals = _daily(random, p.SHIPMENT_ARRIVALS, layout)
        drawn = _draw_all(random, p.SHIPMENT)
        shipment = Shipment(id=name, arrivals=arrivals, lanes=None, **drawn)
        shipments.append(shipment)
        space += shipment.space * fmean(arrivals)
        hours += shipment.dock_hours * fmean(arrivals)
    lanes = []
    for route in routes:
        drawn = _draw_all(random, p.LANE)
        load = space / len(routes) / drawn["throughput"]
        lanes.append(TruckLane(lane=route, hours=draw(random, p.LANE_HEADROOM, load), **drawn))
    return Crossdock(
        id=firm,
        home=home,
        quality="ambient",
        dock=draw(random, p.DOCK_HEADROOM, hours),
        congestion=draw(random, p.DOCK_CONGESTION),
        lanes=tuple(lanes),
        shipments=tuple(shipments),
    )
