"""What the pages of several roles have in common."""

from collections.abc import Iterable
from datetime import date, timedelta

from ...market.region import day_name, days_name
from ...market.text import money
from ...optim.plan.results import Party
from ...report.closing.statements import Item, Totals
from ...report.dispatch import ContactDetails, contact_details
from ...report.dispatch_text import DispatchLine
from ...tools.state.result import Result
from ..visit import Json

_TASK_STATES = {
    "planned": "not booked",
    "booked": "booked",
    "assumed": "to confirm",
    "done": "done",
}


def day_of(day: date) -> Json:
    return {"date": day, "text": day_name(day)}


def days_with_work(result: Result) -> list[date]:
    """The case's days, and the one after, on which goods come back."""
    days = result.case.region.days
    return [*days, days[-1] + timedelta(1)]


def amount_of(amount: float | None, result: Result) -> Json:
    return {"amount": amount, "text": money(amount, result.case.currency)}


def contacts(details: Iterable[ContactDetails]) -> list[Json]:
    return [each._asdict() for each in details]


def contact_of(party: Party, result: Result) -> Json:
    return contact_details(party, result)._asdict()


def task_of(line: DispatchLine, reader: str = "") -> Json:
    """With how to reach those who take part, but for the `reader` itself."""
    ends = (end.contact for end in (line.origin, line.destination) if end)
    needs_no_booking = line.task.status == "planned" and len(line.task.parties) == 1
    return {
        "days": line.task.days,
        "when": days_name(line.task.days),
        "quantity": line.task.quantity,
        "order": line.order,
        "text": line.sentence.removeprefix(line.order).strip(),
        "status": line.task.status,
        "status_text": "" if needs_no_booking else _TASK_STATES[line.task.status],
        "ring": contacts(dict.fromkeys(e for e in ends if any(e[1:]) and e.name != reader)),
    }


def tasks_by_day(lines: list[DispatchLine], days: Iterable[date], reader: str = "") -> list[Json]:
    """Those of the days on which there is something to do."""
    found = []
    for day in days:
        if tasks := [task_of(line, reader) for line in lines if day in line.task.days]:
            found.append({"day": day_of(day), "tasks": tasks})
    return found


def account_of_items(items: Iterable[Item], totals: Totals, result: Result) -> Json:
    """One side of a statement."""

    def sums(own: Totals) -> Json:
        return {status: amount_of(amount, result) for status, amount in own._asdict().items()}

    def item_of(item: Item) -> Json:
        lines = [
            {
                "days": span.days,
                "when": days_name(span.days),
                "status": span.status,
                "note": span.note,
                **amount_of(span.amount, result),
            }
            for span in item.spans
        ]
        who = {"payer": item.payer, "payee": item.payee_name}
        return {"agreement": item.agreement, "what": item.what, "lines": lines, **who} | sums(
            item.totals
        )

    return {"entries": [item_of(item) for item in items], **sums(totals)}
