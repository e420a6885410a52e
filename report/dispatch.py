"""The dispatch list: what people must do, and when, to carry a plan out.

A plan says how much capacity each firm uses on each day. Where that capacity holds goods, only
the changes are work: goods go out when a stay rises, and come back when it falls or ends. Other
capacity, such as trucks and crews, is provided on each of its days.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import takewhile
from typing import Literal, NamedTuple, get_args

from ..market.commodity import PLAIN_CLASS, Commodity, Family, Quality, display_order
from ..market.pools import families_with_stays
from ..market.region import day_ranges
from ..market.tolerances import ROUND_OFF
from ..optim.plan.moves import is_trip
from ..optim.plan.results import Holder, Move, Party, Place, firm_party
from ..tools.state.entries import own_account
from ..tools.state.result import Result, TaskStatus, once_per_result
from .dispatch_uses import Use, Uses
from .doors import Door, door_totals
from .words.folding import undated, without_round_off
from .words.wording import party_name

Action = Literal[
    "ship", "bring_back", "stay", "move_on", "move_out", "deliver", "wait", "give_up", "provide"
]
"""In the order of a day's work: space is freed before it is filled."""
PALLETS_PER_TRUCK = 26
"""For a family that is counted in pallets and has no `per_truck`: a 53-foot trailer."""


class TaskSite(NamedTuple):
    """One end of a task.

    Attributes:
        party: Whose site it is.
        location: Its cell or lane; None if a remote firm does not say.
        quality: The class of its capacity, if that is not the class of the goods.
        bid: The quote that the space or the work comes under, in a plan that tells them apart.
    """

    party: Party
    location: str | None
    quality: Quality | None = None
    bid: str | None = None

    @property
    def door(self) -> Door:
        return Door(self.party, self.location, self.bid)


class Trip(NamedTuple):
    """The trucks that a plan has chosen for a move. Each owner's are numbered through the day."""

    trucks: int
    km: float | None
    first_truck: int = 1


@dataclass(frozen=True)
class DispatchTask:
    """One line of the dispatch list. It is done on every day from `day` to `last_day`.

    Attributes:
        action: What is done.
        firm: The firm whose goods are moved or given up, or that gets the capacity.
        commodity: The family and the class, where they are traded, and the first day.
        last_day: The last day on which the task is done.
        quantity: On each day, in the family's unit.
        origin: Where the goods are, or where the capacity comes from. None for a delivery.
        destination: Where the goods go, or the site that is short. None for goods that are
            shipped, given up or left waiting.
        firm_site: The firm's site whose goods or work these are; None if it does not say.
        until: For goods that go out, the last day on which any of the stay is left.
        relay: Whether the lender replaces this capacity with some that it borrows.
        status: `planned`, `booked`, or once its day has passed `assumed` until it is `done`.
        accounts: Those of the ledger that it belongs to.
        is_hauled: Whether the plan follows these goods by truck and through doors.
        trip: The trucks of such goods, which their owner sends.
        cost: What those trucks cost the owner, or the waiting or the loss.
    """

    action: Action
    firm: str
    commodity: Commodity
    last_day: date
    quantity: float
    origin: TaskSite | None
    destination: TaskSite | None
    firm_site: str | None
    until: date | None = None
    relay: bool = False
    status: TaskStatus = "planned"
    accounts: tuple[str, ...] = ()
    is_hauled: bool = False
    trip: Trip | None = None
    cost: float | None = None

    @property
    def day(self) -> date:
        return self.commodity.day

    @property
    def days(self) -> list[date]:
        return [self.day + timedelta(n) for n in range((self.last_day - self.day).days + 1)]

    @property
    def owner(self) -> Party:
        return firm_party(self.firm)

    @property
    def sites(self) -> list[TaskSite]:
        return [site for site in (self.origin, self.destination) if site]

    @property
    def meets_doors(self) -> bool:
        return self.action not in ("give_up", "provide") and self.day == self.last_day

    @property
    def parties(self) -> set[Party]:
        """All who take part."""
        return {self.owner, *(site.party for site in self.sites)}


class ContactDetails(NamedTuple):
    """How to reach a firm or a provider. What is not known is blank."""

    name: str
    phone: str = ""
    email: str = ""
    address: str = ""


@once_per_result
def dispatch_list(result: Result) -> tuple[DispatchTask, ...]:
    """The tasks of a run's latest plan, by their first day.

    Equal days in a row are one task, but for hauled goods, whose every day has its own trucks.
    """
    stay_families = families_that_hold_goods(result)
    uses = Uses(result)
    tasks = [_moved(move, uses, result) for move in uses.moves(stay_families)]
    for (taker, family, place), daily in uses.by_place.items():
        if family not in stay_families:
            tasks += (_provided(taker, family, place, day, use) for day, use in daily.items())
    tasks += _left_in_place(result)
    tasks = [_with_status(task, result) for task in tasks]
    hauled = [task for task in tasks if task.is_hauled]
    others = _folded([task for task in tasks if not task.is_hauled])
    return tuple(_numbered(sorted([*hauled, *others], key=_order_of_work)))


def _with_status(task: DispatchTask, result: Result) -> DispatchTask:
    accounts = task.accounts or (own_account(task.firm),)
    status = result.task_status(accounts, task.day, task.status == "booked")
    return task if status == task.status else replace(task, status=status)


def families_that_hold_goods(result: Result) -> set[Family]:
    """Those with a `per_truck`, a move cost or a quoted move fee, unless they are on lanes."""
    region = result.case.region
    bids = result.details.bids.values() if result.details else ()
    with_fees = {bid.commodity.family for bid in bids if bid.conditions.figures("unit fee")}
    on_sites = {name for name in with_fees if not region.vocabulary.family(name).on_lanes}
    return families_with_stays(result.case.firms, region) | on_sites


def plans_trucks(result: Result) -> bool:
    """Whether any plan of the run has chosen trucks, so that a haulier may hold a list."""
    return any(reached.plan.moves for reached in result.rounds)


def truckloads(task: DispatchTask, result: Result) -> int | None:
    """The trucks that a task fills on each day. None if it is not known what one holds."""
    if task.is_hauled:
        return task.trip.trucks if task.trip else None
    rules = result.case.region.vocabulary.family(task.commodity.family)
    per_truck = rules.per_truck or (PALLETS_PER_TRUCK if "pallet" in rules.unit.lower() else None)
    stays_on_site = len({(site.party, site.location) for site in task.sites}) == 1
    if per_truck is None or stays_on_site:
        return None
    return max(math.ceil(task.quantity / per_truck - ROUND_OFF), 1)


def contact_details(party: Party, result: Result) -> ContactDetails:
    """What the members table or the directory says about a party."""
    name = party_name(party, result)
    if party.kind == "firm" and (member := result.case.member_by_id.get(party.id)):
        return ContactDetails(name, member.phone or "", member.email or "", member.address or "")
    if party.kind == "provider" and (listed := result.case.provider_by_id.get(party.id)):
        lines = listed.address, listed.city, listed.state, listed.postcode
        address = ", ".join(filter(None, lines))
        return ContactDetails(name, listed.phone or "", listed.email or "", address)
    return ContactDetails(name)


def _site(place: Place, owner: Holder) -> TaskSite:
    holder = place.holder
    held_as = holder.quality if holder.quality != owner.quality else None
    return TaskSite(holder.party, place.cell or None, held_as, holder.bid)


def _task(
    action: Action, owner: Holder, family: Family, day: date, quantity: float, use: Use
) -> DispatchTask:
    """A task that rests on this use, with neither of its ends yet."""
    return DispatchTask(
        action=action,
        firm=owner.party.id,
        commodity=Commodity(family, use.location, day, use.quality),
        last_day=day,
        quantity=quantity,
        origin=None,
        destination=None,
        firm_site=owner.site,
        relay=use.relay,
        status="booked" if use.is_booked else "planned",
        accounts=use.accounts,
    )


def _provided(taker: Holder, family: Family, place: Place, day: date, use: Use) -> DispatchTask:
    task = _task("provide", taker, family, day, use.quantity, use)
    return replace(task, origin=_site(place, taker), destination=TaskSite(taker.party, taker.site))


def _moved(move: Move, uses: Uses, result: Result) -> DispatchTask:
    days = result.case.region.days
    is_hauled = (move.owner, move.family) in uses.hauled
    ahead = uses.at(move, move.destination)
    stay = list(takewhile(ahead.get, (day for day in days if day >= move.day)))
    use = ahead[move.day] if stay else _use_that_ends(move, uses)
    task = _task(_action(move), move.owner, move.family, move.day, move.quantity, use)
    return replace(
        task,
        origin=move.origin and _site(move.origin, move.owner),
        destination=move.destination and _site(move.destination, move.owner),
        until=max(stay, default=None),
        is_hauled=is_hauled,
        trip=Trip(move.trucks, _km(move, result)) if is_hauled and move.trucks else None,
        cost=move.cost if is_hauled else None,
    )


def _use_that_ends(move: Move, uses: Uses) -> Use:
    """What the goods were last kept under. Goods that only pass through a host had nothing."""
    behind = uses.at(move, move.origin)
    if last_day := max((day for day in behind if day < move.day), default=None):
        return replace(behind[last_day], relay=False)
    host = move.destination if move.origin in (None, move.home) else move.origin
    return Use((host and host.cell) or "", move.owner.quality or PLAIN_CLASS, is_booked=False)


def _action(move: Move) -> Action:
    if move.origin is None:
        return "deliver"
    if move.destination is None:
        return "ship"
    if not is_trip(move.origin, move.destination):
        return "stay"
    if move.destination == move.home:
        return "bring_back"
    return "move_out" if move.origin == move.home else "move_on"


def _km(move: Move, result: Result) -> float | None:
    region = result.case.region
    cells = [place.cell for place in (move.origin, move.destination) if place and place.cell]
    if len(cells) < 2 or not all(cell in region.cell_by_id for cell in cells):
        return None
    km = region.km(*cells)
    return km if math.isfinite(km) else None


def _left_in_place(result: Result) -> Iterator[DispatchTask]:
    def task(action: Action, firm: str, position: int, quantity: float) -> DispatchTask:
        own = result.catalogue.commodities[position]
        site = TaskSite(Party(kind="firm", id=firm), own.location)
        return DispatchTask(action, firm, own, own.day, quantity, site, None, own.location)

    for loss in result.losses:
        if loss.newly_lost > 0:
            given_up = task("give_up", loss.firm, loss.commodity, loss.newly_lost)
            yield replace(given_up, cost=without_round_off(loss.cost))
    for wait in result.waits:
        waiting = task("wait", wait.firm, wait.commodity, wait.quantity)
        is_hauled = (waiting.sites[0].door, waiting.day) in door_totals(result)
        yield replace(waiting, is_hauled=is_hauled, cost=without_round_off(wait.cost))


def _numbered(tasks: Iterable[DispatchTask]) -> Iterator[DispatchTask]:
    sent = Counter[tuple[str, date]]()
    for task in tasks:
        if task.trip is None:
            yield task
            continue
        yield replace(task, trip=task.trip._replace(first_truck=sent[task.firm, task.day] + 1))
        sent[task.firm, task.day] += task.trip.trucks


def _folded(tasks: list[DispatchTask]) -> Iterator[DispatchTask]:
    days_of: dict[DispatchTask, list[date]] = defaultdict(list)
    for task in tasks:
        what, quantity = undated(task.commodity), without_round_off(task.quantity)
        same = replace(task, commodity=what, last_day=date.min, quantity=quantity)
        days_of[same].append(task.day)
    for task, days in days_of.items():
        for first, last in day_ranges(days):
            yield replace(task, commodity=task.commodity._replace(day=first), last_day=last)


def _order_of_work(task: DispatchTask) -> tuple[object, ...]:
    family, _, day, quality = display_order(task.commodity)
    action = get_args(Action).index(task.action)
    return day, task.last_day, action, task.firm, family, quality, -task.quantity
