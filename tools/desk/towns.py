"""Providers' own towns, which join the run's places when somebody quotes there."""

from collections.abc import Iterator
from typing import Annotated

from ...files.tables.quote_places import quote_place
from ...market.case import Case
from ...market.commodity import Family
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.firms import DescribedFirm
from ...market.pools import pools_of, trades_of
from ...market.region import Cell
from ..state.events import Updated
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan


class AddTown(Action):
    """Make a town a place of the run, so that a quote there can be weighed."""

    verb = "add_town"

    town: Annotated[str, Field("Town", "A town that is none of the case's places.")]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        case = workspace.case
        try:
            region, place = quote_place(self.town, case.region)
        except ValueError as error:
            raise InputError([Problem(str(error), column="town")]) from None
        yield from town_added(region.cell_by_id.get(place), workspace)


def town_added(cell: Cell | None, workspace: Workspace) -> Iterator[Decision]:
    """A provider's own town joins the run's places, unless it is one of them."""
    if cell is None or cell.id in workspace.case.region.cell_by_id:
        return
    if not is_within_reach(cell, workspace.case):
        raise InputError(
            f"{cell.name} is beyond every firm's reach, so a quote there cannot be used. If you "
            "meant a namesake, add its state or country. Otherwise record 'not eligible'."
        )
    yield Updated(what=f"{cell.name} is added as a place", cells=(cell,))
    yield UpdatePlan()


def is_within_reach(cell: Cell, case: Case, family: Family | None = None) -> bool:
    """Whether some firm could use capacity there, of that family or of any."""
    case = case.with_cells([cell])
    firms = [firm for firm in case.firms if isinstance(firm, DescribedFirm)]
    if len(firms) < len(case.firms):
        return True  # The others' reach is not known here.
    pools = (pool for firm in firms for pool in pools_of(firm, case.region))
    wanted = (pool for pool in pools if family in (None, pool.own.family))
    trades = (trade for pool in wanted for trade in trades_of(pool, case.region, case.price_list))
    return any(trade.commodity.location == cell.id for trade in trades)
