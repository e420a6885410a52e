"""The four kinds of firm that a case can describe. Matrices have one column per day."""

from collections.abc import Iterable

import numpy as np

from ...market.case import Case
from ...market.commodity import Quality
from ...market.firms import CapacityFirm, Crossdock, DescribedFirm, Hub, Warehouse, per_day
from ...market.pools import Pool, pools_of
from ...market.vocabulary import Vocabulary
from ..agent import Vector
from .declared import limits_of
from .lazy_cvxpy import cp
from .operations import Operations, Workload


def operations_of(firm: DescribedFirm, case: Case) -> Operations:
    region = case.region
    pools, days = pools_of(firm, region), len(region.days)
    if isinstance(firm, CapacityFirm):
        losable = {n: row.loss_cost for n, row in enumerate(firm.rows) if row.loss_cost is not None}
        loads = np.array([row.load for row in firm.rows])
        return Operations(pools, use=loads, loss_costs=losable, limits=limits_of(firm, case))
    if isinstance(firm, Warehouse):
        return _warehouse(firm, pools, days)
    if isinstance(firm, Hub):
        return _hub(firm, pools, days, region.vocabulary)
    return _crossdock(firm, pools, days)


def _warehouse(firm: Warehouse, pools: list[Pool], days: int) -> Operations:
    """Equations S2 to S5. Stock and backlog are the decisions, and the flows follow from them."""
    products = firm.products
    if not products:
        return Operations(pools, use=np.zeros(len(pools)))
    demand = _daily((product.demand for product in products), days)
    opening, space, hours_in, hours_out = _fields(
        products, "opening_stock", "space", "hours_in", "hours_out"
    )
    holding, receiving, shipping, delay = _fields(
        products, "holding_cost", "receiving_cost", "shipping_cost", "backlog_cost"
    )
    first_day, last_day = np.eye(days)[[0, -1]]

    stock, backlog = cp.Variable(demand.shape), cp.Variable(demand.shape)
    shipped = demand + backlog @ -_rise(days)
    received = stock @ _rise(days) + shipped - np.outer(opening, first_day)
    handling = hours_in @ received + hours_out @ shipped
    daily_cost = holding @ stock + receiving @ received + shipping @ shipped + delay @ backlog
    return Operations(
        pools,
        use=cp.hstack([space @ stock, handling]),
        cost=cp.sum(daily_cost) + firm.congestion * cp.sum_squares(handling),
        constraints=[
            stock >= np.outer(opening, last_day),
            backlog >= 0,
            shipped >= 0,
            received >= 0,
        ],
        workload=Workload(demand, backlog),
    )


def _hub(firm: Hub, pools: list[Pool], days: int, vocabulary: Vocabulary) -> Operations:
    """Equations S6 to S9. A class's stations form one pool, which serves any task that it may."""
    stations, tasks = firm.stations, firm.tasks
    if not tasks:
        return Operations(pools, use=np.zeros(len(pools)))
    classes: list[Quality] = [
        c for c in vocabulary.classes if any(station.quality == c for station in stations)
    ]
    in_class = np.array([[s.quality == c for s in stations] for c in classes], dtype=float)
    of_task, on_class = _routes(
        [[vocabulary.covers(c, task.quality) for c in classes] for task in tasks]
    )
    demand = _daily((task.demand for task in tasks), days)
    limit = _daily((station.overtime_hours for station in stations), days)
    hours, processing, delay = _fields(tasks, "hours", "processing_cost", "backlog_cost")
    wage, congestion = _fields(stations, "overtime_cost", "overtime_congestion")

    work = cp.Variable((of_task.shape[1], days))
    backlog, overtime = cp.Variable(demand.shape), cp.Variable(limit.shape)
    regular_hours = (on_class * (hours @ of_task)) @ work - in_class @ overtime
    daily_cost = (processing @ of_task) @ work + wage @ overtime + delay @ backlog
    return Operations(
        pools,
        use=cp.vec(regular_hours, order="C"),
        cost=cp.sum(daily_cost + congestion @ cp.square(overtime)),
        constraints=[
            of_task @ work + backlog @ _rise(days) == demand,
            work >= 0,
            backlog >= 0,
            overtime >= 0,
            overtime <= limit,
        ],
        workload=Workload(demand, backlog, overtime, float(limit.sum())),
    )


def _crossdock(firm: Crossdock, pools: list[Pool], days: int) -> Operations:
    """Equations S10 to S14. Fleet hours cost money, so a lane gets just those that it fills."""
    lanes, shipments = firm.lanes, firm.shipments
    if not shipments:
        return Operations(pools, use=np.zeros(len(pools)))
    of_shipment, on_lane = _routes(
        [[s.lanes is None or lane.lane in s.lanes for lane in lanes] for s in shipments]
    )
    arrivals = _daily((shipment.arrivals for shipment in shipments), days)
    space, dock_hours, dock_cost, waiting_cost, expedite = _fields(
        shipments, "space", "dock_hours", "dock_cost", "waiting_cost", "expedite_cost"
    )
    throughput, hourly_cost = _fields(lanes, "throughput", "hourly_cost")
    dock = dock_hours @ of_shipment
    fleet = on_lane * (space @ of_shipment) / throughput[:, None]

    flow, waiting = cp.Variable((of_shipment.shape[1], days)), cp.Variable(arrivals.shape)
    daily_cost = (hourly_cost @ fleet + dock_cost @ of_shipment) @ flow + waiting_cost @ waiting
    congestion = firm.congestion * cp.sum_squares(dock @ flow)
    return Operations(
        pools,
        use=cp.vec(np.vstack([dock, fleet]) @ flow, order="C"),
        cost=cp.sum(daily_cost) + expedite @ waiting[:, -1] + congestion,
        constraints=[
            of_shipment @ flow + waiting @ _rise(days) == arrivals,
            flow >= 0,
            waiting >= 0,
        ],
        workload=Workload(arrivals, waiting),
    )


def _fields(items: tuple[object, ...], *names: str) -> list[Vector]:
    return [np.array([getattr(item, name) for item in items], dtype=float) for name in names]


def _daily(values: Iterable[float | tuple[float, ...]], days: int) -> Vector:
    return np.array([per_day(value, days) for value in values], dtype=float)


def _rise(days: int) -> Vector:
    """`level @ _rise(days)` is each day's level less that of the day before."""
    return np.eye(days) - np.eye(days, k=1)


def _routes(allowed: list[list[bool]]) -> tuple[Vector, Vector]:
    """For each allowed pair of a job and a resource, a column that marks each of the two."""
    table = np.array(allowed, dtype=bool)
    jobs, resources = table.shape
    if not table.any():  # CVXPY has no empty variables, so give it one route that carries nothing
        return np.zeros((jobs, 1)), np.zeros((resources, 1))
    job, resource = table.nonzero()
    return np.eye(jobs)[:, job], np.eye(resources)[:, resource]
