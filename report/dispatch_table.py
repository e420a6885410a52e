"""The dispatch list for programs: dispatch.csv."""

from ..tools.state.result import Result
from .dispatch import TaskSite, contact_details, dispatch_list, truckloads
from .result_table import ResultTable, TableValue, rounded_table


def dispatch_table(result: Result) -> ResultTable:
    def end(site: TaskSite | None, goods: str) -> tuple[TableValue, ...]:
        if site is None:
            return (None,) * 6
        name, phone, _, address = contact_details(site.party, result)
        return site.party.id, name, site.location, site.quality or goods, phone, address

    rows = []
    for task in dispatch_list(result):
        family, location, day, quality = task.commodity
        when = day.isoformat(), task.last_day.isoformat()
        load = task.quantity, result.case.unit(family), truckloads(task, result)
        ends = *end(task.origin, quality), *end(task.destination, quality)
        more = location, task.until and task.until.isoformat(), "yes" if task.relay else "no"
        rows.append(
            (*when, task.action, task.firm, family, quality, *load, *ends, *more, task.status)
        )
    of_an_end = "", "_name", "_site", "_quality", "_phone", "_address"
    headings = (
        *("day", "last_day", "action", "firm", "family", "quality"),
        *("quantity", "unit", "truckloads"),
        *(side + column for side in ("from", "to") for column in of_an_end),
        *("location", "until", "relay", "status"),
    )
    return rounded_table(headings, rows)
