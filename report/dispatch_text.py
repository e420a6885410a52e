"""The dispatch list in words, for the pages, the workbooks, the summary and the terminal app."""

from collections.abc import Iterable
from typing import NamedTuple

from ..market.commodity import cells_of
from ..market.region import day_name, days_name
from ..market.text import counted
from ..tools.state.result import Result, once_per_result
from .dispatch import (
    ContactDetails,
    DispatchTask,
    TaskSite,
    contact_details,
    dispatch_list,
    truckloads,
)
from .words.wording import in_units, kind_name


class DispatchEnd(NamedTuple):
    """Where a task starts or ends: whom to ring there, and the place's name if it is known."""

    contact: ContactDetails
    place: str

    def __str__(self) -> str:
        return f"{self.contact.name} ({self.place})" if self.place else self.contact.name


class DispatchLine(NamedTuple):
    """A task in words. It holds no cost, so any firm that takes part in it may see it.

    Attributes:
        task: The task.
        when: 'Mon 13 Sep', '13–26 Sep, each day', or 'Done: Mon 13 Sep'.
        verb: 'Move out'.
        unit: What the task's quantity counts.
        what: 'frozen storage'.
        trucks: The truckloads on each day, if they are known.
        origin: Where it starts.
        destination: Where it ends; None for goods given up.
        note: What else the people who do it must know, as sentences.
    """

    task: DispatchTask
    when: str
    verb: str
    unit: str
    what: str
    trucks: int | None
    origin: DispatchEnd
    destination: DispatchEnd | None
    note: str

    @property
    def order(self) -> str:
        """'Move out 120 pallets'."""
        return f"{self.verb} {in_units(self.task.quantity, self.unit)}"

    @property
    def load(self) -> str:
        """'frozen storage, 5 truckloads'."""
        return self.what + (f", {counted(self.trucks, 'truckload')}" if self.trucks else "")

    @property
    def sentence(self) -> str:
        """The whole task but for its days."""
        way = f"from {self.origin} to {self.destination}"
        way = way if self.destination else f"at {self.origin}"
        return f"{self.order} ({self.load}) {way}. {self.note}".rstrip()


@once_per_result
def dispatch_lines(result: Result) -> tuple[DispatchLine, ...]:
    """The dispatch list of a run's latest plan. What is done already comes last."""
    tasks = sorted(dispatch_list(result), key=lambda task: task.status in ("assumed", "done"))
    return tuple(_line(task, result) for task in tasks)


def whom_to_ring(lines: Iterable[DispatchLine]) -> list[ContactDetails]:
    """Everyone in these lines who has a phone, an email or an address, by name."""
    ends = (end for line in lines for end in (line.origin, line.destination) if end)
    return sorted({end.contact for end in ends if any(end.contact[1:])})


def _line(task: DispatchTask, result: Result) -> DispatchLine:
    region = result.case.region
    location, what = task.commodity.location, kind_name(task.commodity, result)
    if is_on_a_lane := len(cells_of(location)) > 1:
        what += f" {region.place_name(location)}"

    def end(site: TaskSite) -> DispatchEnd:
        place = [] if is_on_a_lane or not site.location else [region.place_name(site.location)]
        place += [f"{site.quality} capacity"] if site.quality else []
        return DispatchEnd(contact_details(site.party, result), ", ".join(place))

    sites = [site for site in (task.origin, task.destination) if site]
    notes = []
    if task.status == "booked":
        notes.append("Booked.")
    if task.action == "move_on":
        notes.append(f"The goods belong to {task.firm}.")
    if task.until:
        notes.append(f"Stays until {day_name(task.until)} at the latest.")
    if task.day > region.days[-1]:
        notes.append("The plan ends; to stay on, ask the host.")
    if not is_on_a_lane and not all(site.location for site in sites):
        notes.append(f"It is traded in {region.place_name(location)}; ask which site.")
    if task.relay:
        notes.append("Relay: the lender borrows on that day too, so arrange both together.")
    when = days_name(task.days) + (", each day" if task.last_day > task.day else "")
    return DispatchLine(
        task=task,
        when=f"Done: {when}" if task.status in ("assumed", "done") else when,
        verb=task.action.replace("_", " ").capitalize(),
        unit=result.case.unit(task.commodity.family),
        what=what,
        trucks=truckloads(task, result),
        origin=end(task.origin),
        destination=task.destination and end(task.destination),
        note=" ".join(notes),
    )
