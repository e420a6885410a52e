"""Changes to what a run plans for: a new town, a firm's new figures, or an updated case."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Annotated, Literal

from ...files.places.gazetteer import find_site
from ...market.bid import Bid
from ...market.case import Case
from ...market.errors import InputError
from ...market.fields import Field
from ...market.firms import CapacityFirm, DescribedFirm, Firm
from ...market.model import NonNegative
from ...market.pools import pools_of, trades_of
from ...market.region import Cell
from ...optim.plan.commitments import Commitments, Promise
from ...optim.plan.results import Party
from ...optim.plan.transfers import Holder, Leg
from ..state.events import CarriedOver, Updated
from ..state.state import State
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan
from .days import as_of, requests_ahead


class AddTown(Action):
    """Make a town a cell of the case, so that a quote there can be weighed."""

    verb = "add_town"

    town: Annotated[str, Field("Town", "A town that is none of the case's places.")]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        case = workspace.case
        region = case.region
        site = find_site(self.town, region.cells)
        if site is None or all(cell.lat is None for cell in region.cells):
            raise InputError(
                f"{self.town!r} cannot be placed on the case's map. Add it to the case's cells, "
                "and plan again with --replan."
            )
        if any(cell.name == site.name for cell in region.cells):
            return
        id = "-".join(re.findall(r"\w+", site.name.casefold()))
        aliases = tuple(dict.fromkeys((self.town, site.name.partition(",")[0])))
        cell = Cell(id=id, name=site.name, aliases=aliases, lat=site.lat, lon=site.lon, radius_km=0)
        wider = case.replace(region=region.replace(cells=(*region.cells, cell)))
        if case.has_remote_firms:
            raise InputError(
                f"A remote firm does not know {site.name}. Add it to every firm's case."
            )
        if not any(leg.commodity.location == id for leg in _legs(wider)):
            raise InputError(
                f"{site.name} is beyond every firm's reach_km, or has no emergency price, so a "
                "quote there cannot be used. If you meant a namesake, add its state or country. "
                "Otherwise record 'not eligible' with a note."
            )
        what = f"{site.name} is added as a place"
        yield _updated(workspace, wider, what, workspace.state.commitments)
        yield UpdatePlan()


class Figures(Action):
    """Change some of a firm's capacities and loads, from today on.

    Attributes:
        firm: Its id.
        changes: New values by `row_key`. Only they are held, so two changes never collide.
    """

    verb = "figures"
    who = ("coordinator", "firm")

    firm: str
    changes: dict[str, dict[Literal["capacity", "load"], NonNegative]]

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.firm,)

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        case = workspace.case
        result = workspace.result()
        own = next((firm for firm in case.firms if firm.id == self.firm), None)
        if not isinstance(own, CapacityFirm):
            raise InputError(f"{self.firm!r} is not a firm of the capacity table. Plan again.")
        rows = (row.replace(**self.changes.get(row_key(dict(row)), {})) for row in own.rows)
        new = CapacityFirm(id=own.id, rows=tuple(rows))
        firms = [new if firm is own else firm for firm in case.firms]
        changed = continued(case.replace(firms=firms), case, result.today)
        if changed.firms == case.firms:
            return
        commitments = still_possible(as_of(result, None), changed)
        yield _updated(workspace, changed, f"{self.firm} has new figures", commitments)
        # Figures for which there is no plan must not stop the run for the others. With a remote
        # firm, a failure may only mean that it is away.
        is_own_fault = not case.has_remote_firms
        yield UpdatePlan("No plan could be made with these figures." if is_own_fault else "")


def row_key(values: Mapping[str, object]) -> str:
    """Names one pool of a firm on one day."""
    return "|".join(str(values[name]) for name in ("family", "location", "quality", "day"))


def with_towns_of(case: Case, workspace: Workspace) -> Case:
    """An updated case, with the towns that were added in the course of a run."""
    known = case.region.cell_by_id | workspace.inputs.case.region.cell_by_id
    towns = [cell for cell in workspace.case.region.cells if cell.id not in known]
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


def carried_over(state: State, workspace: Workspace, commitments: Commitments) -> CarriedOver:
    """Everything that `state` has learned that still applies to the workspace's case."""
    traded = workspace.network.position
    row = workspace.directory.row
    held = state.held.values()
    admitted = state.admitted.values()

    def stands(bid: Bid) -> bool:
        return workspace.network.trades(bid) or bool(bid.conditions.booked)

    return CarriedOver(
        commitments=still_possible(commitments, workspace.case),
        contacts=tuple(state.contacts.values()),
        requests=tuple(
            request
            for request in requests_ahead(state.requests.values(), commitments)
            if request.provider in row and workspace.viewer.contactable[row[request.provider]]
            if request.need is None or request.need in traded
        ),
        held=tuple(filter(stands, held)),
        admitted=tuple(filter(stands, admitted)),
        lapsed=(
            *state.lapsed.values(),
            *(bid for bid in (*admitted, *held) if not stands(bid)),
        ),
    )


def _updated(workspace: Workspace, case: Case, what: str, commitments: Commitments) -> Updated:
    first = {firm.id: firm for firm in workspace.inputs.case.firms}
    firms = tuple(firm for firm in case.firms if firm != first[firm.id])
    return Updated(what=what, region=case.region, firms=firms, commitments=commitments)


def _legs(case: Case) -> dict[Leg, float]:
    """Every way in which a described firm may trade, with the capacity of its pool."""
    legs = {}
    for firm in (firm for firm in case.firms if isinstance(firm, DescribedFirm)):
        for pool in pools_of(firm, case.region):
            holder = Holder.of(Party(kind="firm", id=firm.id), pool.own)
            for trade in trades_of(pool, case.region, case.price_list):
                legs |= {Leg(holder, trade.commodity, sign): pool.capacity for sign in trade.signs}
    return legs
