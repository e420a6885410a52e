"""What else the people who do a task must know."""

import math
from collections.abc import Iterator

from ..market.commodity import cells_of
from ..market.region import day_name
from ..market.text import number
from ..market.tolerances import ROUND_OFF
from ..optim.plan.results import EMERGENCY, Party
from ..tools.state.result import Result
from .dispatch import DispatchTask
from .doors import door_totals

_ABOUT_ACTION = {
    "deliver": "These are new goods: have the supplier deliver them there.",
    "ship": "These goods go to their customers from there, and do not come back.",
    "stay": "They stay where they are, under another quote.",
}


def notes_on(task: DispatchTask, result: Result, reader: Party | None) -> Iterator[str]:
    """Sentences for this reader, or for the coordinator."""
    region = result.case.region
    location = task.commodity.location
    is_owner = reader in (None, task.owner)
    if task.status == "booked":
        yield "Booked."
    if task.action in ("move_on", *_ABOUT_ACTION) and reader != task.owner:
        yield f"The goods belong to {task.firm}."
    if task.action in _ABOUT_ACTION and (is_owner or task.action != "deliver"):
        yield _ABOUT_ACTION[task.action]
    if task.action == "wait":
        yield _why_waiting(task, result)
    if task.trip and task.destination and task.destination.party == EMERGENCY:
        yield "Nobody has offered this space: find it before the trucks leave."
    if task.until:
        yield f"Stays until {day_name(task.until)} at the latest."
    if task.day > region.days[-1]:
        yield "The plan ends; to stay on, ask the host." if is_owner else "The plan ends."
        if task.trip and door_totals(result):
            yield "This trip is not fitted to the doors’ limits."
    if len(cells_of(location)) == 1 and not all(site.location for site in task.sites):
        yield f"It is traded in {region.place_name(location)}; ask which site."
    if task.relay:
        yield "Relay: the lender borrows on that day too, so arrange both together."


def trucks_text(task: DispatchTask, result: Result, reader: Party | None) -> str:
    """'You send trucks 1–3 (23 km): 2 with 33 and 1 with 20.' Blank without chosen trucks."""
    trip = task.trip
    size = result.case.region.vocabulary.family(task.commodity.family).per_truck
    if trip is None or size is None:
        return ""
    sender = "You send" if reader == task.owner else f"{task.firm} sends"
    last = trip.first_truck + trip.trucks - 1
    numbers = f"trucks {trip.first_truck}–{last}" if trip.trucks > 1 else f"truck {last}"
    full = math.floor(task.quantity / size + ROUND_OFF)
    loads = [f"{full} with {number(size)}"] if full else []
    if trip.trucks > full:
        loads.append(f"1 with {number(task.quantity - full * size)}")
    distance = f" ({trip.km:,.0f} km)" if trip.km else ""
    return f"{sender} {numbers}{distance}: {' and '.join(loads)}."


def _why_waiting(task: DispatchTask, result: Result) -> str:
    door = door_totals(result).get((task.sites[0].door, task.day))
    size = result.case.region.vocabulary.family(task.commodity.family).per_truck
    if door and not door.limit:
        return "The site is closed, so they cannot leave."
    if door and door.limit - door.used < min(size or 0.0, door.limit):
        return "No more trucks can pass the doors that day."
    return "They have no proper room there, but waiting costs less than moving them."
