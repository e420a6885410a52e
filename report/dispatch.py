"""The dispatch list: what people must do, and when, to carry a plan out.

A plan says how much capacity each firm uses on each day. Where that capacity holds goods, only
the changes are work: goods go out when a stay rises, and come back when it falls or ends. Other
capacity, such as trucks and crews, is provided on each of its days.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import takewhile
from typing import Literal, NamedTuple, get_args

from ..market.commodity import Commodity, Family, Quality, display_order
from ..market.pools import families_with_stays
from ..market.region import day_ranges
from ..market.tolerances import ROUND_OFF
from ..optim.plan.commitments import pair_of
from ..optim.plan.moves import moves_of
from ..optim.plan.results import Party, Transfer
from ..tools.state.entries import account_of, own_account
from ..tools.state.result import Result, TaskStatus, once_per_result
from .words.folding import undated, without_round_off
from .words.wording import party_name

Action = Literal["bring_back", "move_on", "move_out", "give_up", "provide"]
"""In the order of a day's work: space is freed before it is filled."""
PALLETS_PER_TRUCK = 26
"""For a family that is counted in pallets and has no `per_truck`: a 53-foot trailer."""


class TaskSite(NamedTuple):
    """One end of a task.

    Attributes:
        party: Whose site it is.
        location: Its cell or lane; None if a remote firm does not say.
        quality: The class of its capacity, if that is not the class of the goods.
    """

    party: Party
    location: str | None
    quality: Quality | None = None


@dataclass(frozen=True)
class DispatchTask:
    """One line of the dispatch list. It is done on every day from `day` to `last_day`.

    Attributes:
        action: What is done.
        firm: The firm whose goods are moved or given up, or that gets the capacity.
        commodity: The family and the class, where they are traded, and the first day.
        last_day: The last day on which the task is done.
        quantity: On each day, in the family's unit.
        origin: Where the goods are, or where the capacity comes from.
        destination: Where the goods go, or the site that is short. None for goods given up.
        until: For goods that go out, the last day on which any of the stay is left.
        relay: Whether the lender replaces this capacity with some that it borrows.
        status: `planned`, `booked`, or once its day has passed `assumed` until it is `done`.
        accounts: Those of the ledger that it belongs to.
    """

    action: Action
    firm: str
    commodity: Commodity
    last_day: date
    quantity: float
    origin: TaskSite
    destination: TaskSite | None
    until: date | None = None
    relay: bool = False
    status: TaskStatus = "planned"
    accounts: tuple[str, ...] = ()

    @property
    def day(self) -> date:
        return self.commodity.day

    @property
    def days(self) -> list[date]:
        return [self.day + timedelta(n) for n in range((self.last_day - self.day).days + 1)]

    @property
    def owner(self) -> Party:
        return Party(kind="firm", id=self.firm)

    @property
    def parties(self) -> set[Party]:
        """All who take part."""
        return {self.owner, *(site.party for site in (self.origin, self.destination) if site)}

    @property
    def firms(self) -> set[str]:
        return {party.id for party in self.parties if party.kind == "firm"}


class ContactDetails(NamedTuple):
    """How to reach a firm or a provider. What is not known is blank."""

    name: str
    phone: str = ""
    email: str = ""
    address: str = ""


@once_per_result
def dispatch_list(result: Result) -> tuple[DispatchTask, ...]:
    """The tasks of a run's latest plan, by their first day. Equal days in a row are one task."""
    stay_families, tasks = families_that_hold_goods(result), []
    for need, sources in _sources_by_need(result).items():
        if need.family in stay_families:
            tasks += _moves(need, sources, result)
            continue
        for source, uses in sources.items():
            for day, use in uses.items():
                tasks.append(_task("provide", need, day, use.quantity, source, need.home, use))
    for loss in result.losses:
        if loss.newly_lost > 0:
            lost = result.catalogue.commodities[loss.commodity]
            site = TaskSite(Party(kind="firm", id=loss.firm), lost.location)
            tasks.append(
                DispatchTask("give_up", loss.firm, lost, lost.day, loss.newly_lost, site, None)
            )
    tasks = [_with_status(task, result) for task in tasks]
    return tuple(sorted(_folded(tasks), key=_order_of_work))


def _with_status(task: DispatchTask, result: Result) -> DispatchTask:
    accounts = task.accounts or (own_account(task.firm),)
    return replace(task, status=result.task_status(accounts, task.day, task.status == "booked"))


def families_that_hold_goods(result: Result) -> set[Family]:
    """Those with a `per_truck`, a move cost or a quoted move fee, unless they are on lanes."""
    region = result.case.region
    bids = result.details.bids.values() if result.details else ()
    with_fees = {bid.commodity.family for bid in bids if bid.conditions.figures("unit fee")}
    on_sites = {name for name in with_fees if not region.vocabulary.family(name).on_lanes}
    return families_with_stays(result.case.firms, region) | on_sites


def truckloads(task: DispatchTask, result: Result) -> int | None:
    """The trucks that a task fills on each day. None if it is not known what one holds."""
    rules = result.case.region.vocabulary.family(task.commodity.family)
    per_truck = rules.per_truck or (PALLETS_PER_TRUCK if "pallet" in rules.unit.lower() else None)
    stays_on_site = task.destination is None or task.origin[:2] == task.destination[:2]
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


class _Need(NamedTuple):
    """A firm's site that uses capacity of one family and class from elsewhere."""

    home: TaskSite
    family: Family
    quality: Quality


@dataclass
class _Use:
    """What a need takes from one site on one day, and where that is traded."""

    location: str
    quantity: float = 0.0
    relay: bool = False
    is_booked: bool = False
    accounts: tuple[str, ...] = ()


_Sources = dict[TaskSite, dict[date, _Use]]


def _sources_by_need(result: Result) -> dict[_Need, _Sources]:
    found: dict[_Need, _Sources] = defaultdict(lambda: defaultdict(dict))
    for transfer in result.transfers:
        family, location, day, quality = result.catalogue.commodities[transfer.commodity]
        home = TaskSite(Party(kind="firm", id=transfer.taker), transfer.taker_site)
        held_as = transfer.giver_quality if transfer.giver_quality != quality else None
        source = TaskSite(transfer.giver, transfer.giver_site, held_as)
        if source != home:  # What a pool lends to itself is only bookkeeping.
            use = found[_Need(home, family, quality)][source].setdefault(day, _Use(location))
            use.is_booked = _is_booked(transfer, day, result) and (
                use.is_booked or not use.quantity
            )
            use.quantity += transfer.quantity
            use.accounts += (account_of(pair_of(transfer, result.catalogue.commodities)),)
            use.relay |= transfer.relay
    return found


def _is_booked(transfer: Transfer, day: date, result: Result) -> bool:
    if transfer.bid and result.details:
        booked = dict(result.details.bids[transfer.bid].conditions.booked).get(day, 0.0)
        return booked >= result.details.use[transfer.bid][day] * (1 - ROUND_OFF)
    return transfer.agreed >= transfer.quantity * (1 - ROUND_OFF)


def _moves(need: _Need, sources: _Sources, result: Result) -> Iterator[DispatchTask]:
    days = result.case.region.days
    held = {
        site: {day: use.quantity for day, use in uses.items()} for site, uses in sources.items()
    }
    for day, origin, host, quantity in moves_of(held, need.home, days):
        if host == need.home:
            last_day = max(earlier for earlier in held[origin] if earlier < day)
            left = replace(sources[origin][last_day], relay=False)
            yield _task("bring_back", need, day, quantity, origin, host, left)
        else:
            action = "move_out" if origin == need.home else "move_on"
            task = _task(action, need, day, quantity, origin, host, sources[host][day])
            stay = takewhile(held[host].get, (later for later in days if later >= day))
            yield replace(task, until=max(stay))


def _task(
    action: Action,
    need: _Need,
    day: date,
    quantity: float,
    start: TaskSite,
    end: TaskSite,
    use: _Use,
) -> DispatchTask:
    what = Commodity(need.family, use.location, day, need.quality)
    status = "booked" if use.is_booked else "planned"
    return DispatchTask(
        action,
        need.home.party.id,
        what,
        day,
        quantity,
        start,
        end,
        relay=use.relay,
        status=status,
        accounts=tuple(dict.fromkeys(use.accounts)),
    )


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
