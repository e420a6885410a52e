"""The dispatch list in words, for the pages, the workbooks, the summary and the terminal app."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..market.commodity import cells_of
from ..market.region import days_name
from ..market.text import counted
from ..optim.plan.results import Party
from ..tools.state.result import Result, once_per_result
from .dispatch import (
    Action,
    ContactDetails,
    DispatchTask,
    TaskSite,
    contact_details,
    dispatch_list,
    truckloads,
)
from .dispatch_notes import notes_on, trucks_text
from .doors import DoorTotal, door_totals
from .words.folding import grouped
from .words.wording import in_units, kind_name

_VERBS: dict[Action, str] = {"wait": "Leave", "stay": "Keep"}
"""Where that is not the action's own name."""
_PASSED = {"assumed": "Assumed done: ", "done": "Done: "}


class DispatchEnd(NamedTuple):
    """Where a task starts or ends: whom to ring there, and the place's name if it is known."""

    contact: ContactDetails
    place: str

    def __str__(self) -> str:
        return f"{self.contact.name} ({self.place})" if self.place else self.contact.name

    @property
    def place_and_phone(self) -> str:
        return " · ".join(filter(None, (self.place, self.contact.phone)))


class DispatchLine(NamedTuple):
    """A task in words. It holds no cost, so any firm that takes part in it may see it.

    Attributes:
        task: The task.
        when: 'Mon 13 Sep', '13–26 Sep, each day', or 'Done: Mon 13 Sep'.
        verb: 'Move out'.
        unit: What the task's quantity counts.
        what: 'frozen storage'.
        trucks: The truckloads on each day, if they are known.
        origin: Where it starts; None for a delivery.
        destination: Where it ends; None for goods that are shipped, given up or left waiting.
        way: 'from Alder (Joliet) to Birch (Aurora)'.
        note: What else the people who do it must know, as sentences.
        haulage: Who sends which trucks, with their loads, if the plan has chosen them.
        doors: That day's total at each of its ends that has a limit. A party sees only its own.
    """

    task: DispatchTask
    when: str
    verb: str
    unit: str
    what: str
    trucks: int | None
    origin: DispatchEnd | None
    destination: DispatchEnd | None
    way: str
    note: str
    haulage: str
    doors: tuple[tuple[DispatchEnd, DoorTotal], ...]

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
        said = f"{self.order} ({self.load}) {self.way}.", self.haulage, self.note
        return " ".join(filter(None, said))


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


def by_when(lines: Iterable[DispatchLine]) -> list[tuple[str, list[DispatchLine]]]:
    """Each `when` with its lines, in the order in which they first come up."""
    return [(own[0].when, own) for own in grouped(lines, lambda line: line.when)]


def doors_text(lines: Iterable[DispatchLine]) -> str:
    """For the lines of one day: 'Alder (Joliet) 396 of 400; Birch (Aurora) 66 of 150'."""
    totals = dict.fromkeys(door for line in lines for door in line.doors)
    return "; ".join(f"{end} {total}" for end, total in totals)


def whom_to_ring(lines: Iterable[DispatchLine]) -> list[ContactDetails]:
    """Everyone in these lines who has a phone, an email or an address, by name."""
    ends = (end for line in lines for end in (line.origin, line.destination) if end)
    return sorted(contact for contact in {end.contact for end in ends} if any(contact[1:]))


def _line(task: DispatchTask, result: Result, reader: Party | None = None) -> DispatchLine:
    region = result.case.region
    location = task.commodity.location
    what = kind_name(task.commodity, result)
    if is_on_a_lane := len(cells_of(location)) > 1:
        what += f" {region.place_name(location)}"

    def end(site: TaskSite) -> DispatchEnd:
        place = [] if is_on_a_lane or not site.location else [region.place_name(site.location)]
        place += [f"{site.quality} capacity"] if site.quality else []
        return DispatchEnd(contact_details(site.party, result), ", ".join(place))

    doors = tuple(
        (end(site._replace(quality=None)), total)
        for site in task.sites
        if task.meets_doors
        and reader in (None, site.party)
        and (total := door_totals(result).get((site.door, task.day)))
    )
    when = days_name(task.days) + (", each day" if task.last_day > task.day else "")
    origin = task.origin and end(task.origin)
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
        note=" ".join(notes_on(task, result, reader)),
        haulage=trucks_text(task, result, reader),
        doors=doors,
    )


def _verb_and_way(
    task: DispatchTask,
    origin: DispatchEnd | None,
    destination: DispatchEnd | None,
    reader: Party | None,
) -> tuple[str, str]:
    """A reader at just one end of a task sends or receives. Others get the plan's own verb."""
    verb = _VERBS.get(task.action, task.action.replace("_", " ").capitalize())
    gives = task.origin is not None and task.origin.party == reader
    gets = task.destination is not None and task.destination.party == reader
    match task.action:
        case "wait":
            return verb, f"waiting at {origin}"
        case "give_up" | "stay":
            return verb, f"at {origin}"
        case "deliver" if gets and reader != task.owner:
            return "Receive", f"from the supplier of {task.firm}{_own_site('at', destination)}"
        case "deliver":
            return verb, f"straight to {destination}"
        case "ship" if gives and reader != task.owner:
            return verb, f"for {task.firm}{_own_site('from', origin)}"
        case "ship":
            return verb, f"straight from {origin}"
        case "provide" if gives and not gets:
            return verb, f"to {destination}{_own_site('from', origin)}"
        case "provide" if gets and not gives:
            return "Get", f"from {origin}{_own_site('for', destination)}"
        case _ if gives and not gets:
            return "Send", f"to {destination}{_own_site('from', origin)}"
        case _ if gets and not gives:
            return "Receive", f"from {origin}{_own_site('at', destination)}"
        case _:
            return verb, f"from {origin} to {destination}"


def _own_site(preposition: str, end: DispatchEnd | None) -> str:
    return f", {preposition} your site in {end.place}" if end and end.place else ""
