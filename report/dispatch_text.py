"""The dispatch list in words, for the pages, the workbooks, the summary and the terminal app."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..market.commodity import cells_of
from ..market.region import day_name, days_name
from ..market.text import counted
from ..optim.plan.results import Party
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

_PASSED = {"assumed": "Assumed done: ", "done": "Done: "}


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
        way: 'from Alder (Joliet) to Birch (Aurora)'.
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
    way: str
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
        return f"{self.order} ({self.load}) {self.way}. {self.note}".rstrip()


@once_per_result
def dispatch_lines(result: Result) -> tuple[DispatchLine, ...]:
    """The dispatch list of a run's latest plan. What is done already comes last."""
    tasks = sorted(dispatch_list(result), key=lambda task: task.status in ("assumed", "done"))
    return tuple(_line(task, result) for task in tasks)


def lines_for(reader: Party, result: Result, day: date | None = None) -> list[DispatchLine]:
    """The tasks of a firm or a provider, in its own words: all of them, or those of one day."""
    tasks = _tasks_by_party(result).get(reader, ())
    return [_line(task, result, reader) for task in tasks if day is None or day in task.days]


@once_per_result
def _tasks_by_party(result: Result) -> dict[Party, list[DispatchTask]]:
    tasks: dict[Party, list[DispatchTask]] = defaultdict(list)
    for line in dispatch_lines(result):
        for party in line.task.parties:
            tasks[party].append(line.task)
    return tasks


def whom_to_ring(lines: Iterable[DispatchLine]) -> list[ContactDetails]:
    """Everyone in these lines who has a phone, an email or an address, by name."""
    ends = (end for line in lines for end in (line.origin, line.destination) if end)
    return sorted({end.contact for end in ends if any(end.contact[1:])})


def _line(task: DispatchTask, result: Result, reader: Party | None = None) -> DispatchLine:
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
    if task.action == "move_on" and reader != task.owner:
        notes.append(f"The goods belong to {task.firm}.")
    if task.until:
        notes.append(f"Stays until {day_name(task.until)} at the latest.")
    if task.day > region.days[-1]:
        is_owner = reader in (None, task.owner)
        notes.append("The plan ends; to stay on, ask the host." if is_owner else "The plan ends.")
    if not is_on_a_lane and not all(site.location for site in sites):
        notes.append(f"It is traded in {region.place_name(location)}; ask which site.")
    if task.relay:
        notes.append("Relay: the lender borrows on that day too, so arrange both together.")
    when = days_name(task.days) + (", each day" if task.last_day > task.day else "")
    origin = end(task.origin)
    destination = task.destination and end(task.destination)
    verb, way = _verb_and_way(task, origin, destination, reader)
    return DispatchLine(
        task=task,
        when=_PASSED.get(task.status, "") + when,
        verb=verb,
        unit=result.case.unit(task.commodity.family),
        what=what,
        trucks=truckloads(task, result),
        origin=origin,
        destination=destination,
        way=way,
        note=" ".join(notes),
    )


def _verb_and_way(
    task: DispatchTask, origin: DispatchEnd, destination: DispatchEnd | None, reader: Party | None
) -> tuple[str, str]:
    """A reader at just one end of a task sends or receives. Others get the plan's own verb."""
    verb = task.action.replace("_", " ").capitalize()
    if task.destination is None or destination is None:
        return verb, f"at {origin}"
    gives = task.origin.party == reader
    gets = task.destination.party == reader
    is_goods = task.action != "provide"
    if gives and not gets:
        return "Send" if is_goods else verb, f"to {destination}{_own_site('from', origin)}"
    if gets and not gives:
        at = _own_site("at" if is_goods else "for", destination)
        return "Receive" if is_goods else "Get", f"from {origin}{at}"
    return verb, f"from {origin} to {destination}"


def _own_site(preposition: str, end: DispatchEnd) -> str:
    return f", {preposition} your site in {end.place}" if end.place else ""
