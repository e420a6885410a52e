"""Changes to what a run plans for: a new day, a new town or provider, or a firm's new figures."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta

from ...files.places.gazetteer import find_site
from ...files.values.typed import parse_location
from ...market.case import Case
from ...market.errors import InputError
from ...market.firms import CapacityFirm, DescribedFirm, Firm
from ...market.pools import pools_of, trades_of
from ...market.region import Cell, Region
from ...optim.plan.commitments import Commitments, Promise
from ...optim.plan.results import Party
from ...optim.plan.transfers import Holder, Leg
from ..loaded_run import LoadedRun
from ..state.events import Committed, Updated
from ..state.messages import Request
from ..state.result import Result
from .bookings import promises_of


def new_day(result: Result, today: date) -> list[Committed]:
    """The days before `today` went as the latest plan has them, and are fixed from here on."""
    if today == result.today:
        return []
    commitments = as_of(result, today)
    requests = requests_ahead(result.requests, commitments)
    return [Committed(action="new_day", commitments=commitments, requests=requests)]


def as_of(result: Result, today: date | None) -> Commitments:
    """The run's commitments, with the latest plan as the one that people have been given."""
    days, today = result.case.region.days, today or result.today
    if today and not days[0] <= today <= days[-1] + timedelta(1):
        raise InputError(
            f"{today} is outside the plan, which runs from {days[0]} to {days[-1]}. "
            "Name one of its days, or the day after."
        )
    if today and result.today and today < result.today:
        raise InputError(f"The run has reached {result.today}. To go back a day, undo that step.")
    update = {"today": today, "planned": promises_of(result)}
    return result.progress.commitments.model_copy(update=update)


def requests_ahead(requests: Iterable[Request], commitments: Commitments) -> tuple[Request, ...]:
    """The requests without their past days. One that has no other day is dropped."""
    kept = []
    for request in requests:
        ahead = [need for need in request.commodities if not commitments.is_past(need.day)]
        if ahead:
            days = tuple(need.day for need in ahead) if request.days else ()
            kept.append(request.model_copy(update={"need": ahead[0], "days": days}))
        elif request.need is None:
            kept.append(request)
    return tuple(kept)


def is_new_town(text: str, region: Region) -> bool:
    """Whether the text names a real town that belongs to none of the cells."""
    try:
        parse_location(text, region)
    except ValueError:
        return ">" not in text and " to " not in text and bool(find_site(text, region.cells))
    return False


def town_added(run: LoadedRun, town: str) -> list[Updated]:
    """A town becomes a cell, so that a quote there can be weighed."""
    case = run.case
    region = case.region
    site = find_site(town, region.cells)
    if site is None or all(cell.lat is None for cell in region.cells):
        raise InputError(
            f"{town!r} cannot be placed on the case's map. Add it to the case's cells, and plan "
            "again with --replan."
        )
    if any(cell.name == site.name for cell in region.cells):
        return []
    id = "-".join(re.findall(r"\w+", site.name.casefold()))
    aliases = tuple(dict.fromkeys((town.strip(), site.name.partition(",")[0])))
    cell = Cell(id=id, name=site.name, aliases=aliases, lat=site.lat, lon=site.lon, radius_km=0)
    wider = case.replace(region=region.replace(cells=(*region.cells, cell)))
    if case.has_remote_firms:
        raise InputError(f"A remote firm does not know {site.name}. Add it to every firm's case.")
    if not any(leg.commodity.location == id for leg in _legs(wider)):
        raise InputError(
            f"{site.name} is beyond every firm's reach_km, or has no emergency price, so a quote "
            "there cannot be used. If you meant a namesake, add its state or country. Otherwise "
            "record 'not eligible' with a note."
        )
    return [_updated(run, wider, f"{site.name} is added as a place")]


def firm_updated(run: LoadedRun, result: Result, firm: Firm) -> list[Updated]:
    """A firm's figures are replaced, from today on."""
    case = run.case
    if firm.id not in case.member_by_id:
        raise InputError(f"{firm.id!r} is not a firm of the case. Add firms with a re-plan.")
    firms = [firm if other.id == firm.id else other for other in case.firms]
    changed = continued(case.replace(firms=firms), case, result.today)
    if changed.firms == case.firms:
        return []
    event = _updated(run, changed, f"{firm.id} has new figures")
    commitments = still_possible(as_of(result, None), changed)
    return [event.model_copy(update={"commitments": commitments})]


def with_towns_of(case: Case, run: LoadedRun) -> Case:
    """An updated case, with the towns that were added in the course of `run`."""
    known = case.region.cell_by_id | run.inputs.case.region.cell_by_id
    towns = [cell for cell in run.case.region.cells if cell.id not in known]
    return case.replace(region=case.region.replace(cells=(*case.region.cells, *towns)))


def continued(case: Case, earlier: Case, today: date | None) -> Case:
    """An updated case, with the days before `today` as the earlier one had them."""
    past = [day for day in earlier.region.days if today and day < today]
    if not today or not past:
        return case
    days = (*past, *(day for day in case.region.days if day >= today))
    old_rows = {firm.id: firm.rows for firm in earlier.firms if isinstance(firm, CapacityFirm)}
    firms: list[Firm] = []
    for firm in case.firms:
        if isinstance(firm, CapacityFirm):
            rows = [row for row in old_rows.pop(firm.id, ()) if row.day < today]
            firm = CapacityFirm(id=firm.id, rows=(*rows, *(r for r in firm.rows if r.day >= today)))
        elif days != case.region.days:
            raise InputError(
                f"The updated case must keep the days from {past[0]} on, since firm {firm.id} "
                "has a model over all of them. Add the past days back."
            )
        firms.append(firm)
    # A firm that has left keeps its past, and has nothing from today on.
    firms += [
        CapacityFirm(id=id, rows=tuple(row for row in rows if row.day < today))
        for id, rows in old_rows.items()
    ]
    cells = {cell.id: cell for cell in (*earlier.region.cells, *case.region.cells)}
    recourse = [row for row in case.recourse if row.day is None or row.day >= today]
    recourse += [row for row in earlier.recourse if row.day and row.day < today]
    region = case.region.replace(days=days, cells=list(cells.values()))
    return case.replace(region=region, firms=firms, recourse=recourse)


def still_possible(commitments: Commitments, case: Case) -> Commitments:
    """Cuts each booked loan to what its lender still owns, and checks that the past can stand."""
    described = {firm.id for firm in case.firms if isinstance(firm, DescribedFirm)}
    others, legs = case.member_by_id.keys() - described, _legs(case)
    room: dict[object, float] = defaultdict(lambda: float("inf"))
    room |= {leg.pool: capacity for leg, capacity in legs.items()}

    def exists(promise: Promise) -> bool:
        of_firms = (leg for leg in promise.pair.legs if leg.holder.party.kind == "firm")
        return all(leg in legs or leg.holder.party.id in others for leg in of_firms)

    for promise in commitments.planned:
        if commitments.is_past(promise.pair.commodity.day) and not exists(promise):
            raise InputError(
                f"{promise.pair.taker.party.id} took {case.region.describe(promise.pair.commodity)}"
                ", which the updated case does not allow. Keep the firms, distances and "
                "emergency prices that the past days used."
            )
    loans = []
    for promise in filter(exists, commitments.loans):
        if quantity := min(promise.quantity, room[pool := promise.pair.legs[0].pool]):
            room[pool] -= quantity
            loans.append(promise._replace(quantity=quantity))
    return commitments.model_copy(update={"loans": tuple(loans)})


def _updated(run: LoadedRun, case: Case, what: str) -> Updated:
    first = {firm.id: firm for firm in run.inputs.case.firms}
    firms = tuple(firm for firm in case.firms if firm != first[firm.id])
    return Updated(what=what, region=case.region, firms=firms, commitments=run.progress.commitments)


def _legs(case: Case) -> dict[Leg, float]:
    """Every way in which a described firm may trade, with the capacity of its pool."""
    legs = {}
    for firm in (firm for firm in case.firms if isinstance(firm, DescribedFirm)):
        for pool in pools_of(firm, case.region):
            holder = Holder.of(Party(kind="firm", id=firm.id), pool.own)
            for trade in trades_of(pool, case.region, case.price_list):
                legs |= {Leg(holder, trade.commodity, sign): pool.capacity for sign in trade.signs}
    return legs
