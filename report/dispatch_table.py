"""The dispatch list for programs: dispatch.csv."""

from ..tools.state.result import Result
from .dispatch import DispatchTask, TaskSite, contact_details, dispatch_list, truckloads
from .doors import door_totals
from .result_table import ResultTable, TableValue, rounded_table

_SIDES = "from", "to"
_OF_AN_END = "", "_name", "_site", "_quality", "_phone", "_address"
_MORE_OF_AN_END = "_kind", "_quote", "_passing", "_limit"
_HEADINGS = (
    *("day", "last_day", "action", "firm", "family", "quality", "quantity", "unit", "truckloads"),
    *(side + column for side in _SIDES for column in _OF_AN_END),
    *("location", "until", "relay", "status"),
    *("firm_site", "sent_by", "first_truck", "km", "cost"),
    *(side + column for side in _SIDES for column in _MORE_OF_AN_END),
)
"""The order that programs may rely on."""


def dispatch_table(result: Result) -> ResultTable:
    rows = (_cells(task, result) for task in dispatch_list(result))
    return rounded_table(_HEADINGS, (tuple(map(row.get, _HEADINGS)) for row in rows))


def _cells(task: DispatchTask, result: Result) -> dict[str, TableValue]:
    cells: dict[str, TableValue] = {
        **task.commodity.columns(),
        "last_day": task.last_day.isoformat(),
        "action": task.action,
        "firm": task.firm,
        "firm_site": task.firm_site,
        "quantity": task.quantity,
        "unit": result.case.unit(task.commodity.family),
        "truckloads": truckloads(task, result),
        "until": task.until and task.until.isoformat(),
        "relay": "yes" if task.relay else "no",
        "status": task.status,
        "cost": task.cost,
    }
    if task.trip:
        cells |= {"sent_by": task.firm, "first_truck": task.trip.first_truck, "km": task.trip.km}
    for side, site in zip(_SIDES, (task.origin, task.destination), strict=True):
        if site:
            cells |= {side + name: value for name, value in _end(site, task, result).items()}
    return cells


def _end(site: TaskSite, task: DispatchTask, result: Result) -> dict[str, TableValue]:
    contact = contact_details(site.party, result)
    total = door_totals(result).get((site.door, task.day)) if task.meets_doors else None
    return {
        "": site.party.id,
        "_name": contact.name,
        "_site": site.location,
        "_quality": site.quality or task.commodity.quality,
        "_phone": contact.phone,
        "_address": contact.address,
        "_kind": site.party.kind,
        "_quote": site.bid,
        "_passing": total.used if total else None,
        "_limit": total.limit if total else None,
    }
