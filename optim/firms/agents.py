"""A firm whose figures are at hand, as agents: in the coordinator's process, or in its own."""

from ...market.case import Case
from ...market.firms import CapacityFirm, CapacityRow, DescribedFirm, PythonFirm
from ...market.pools import is_hauled
from ..markets import connected
from .described import operations_of
from .local import LocalAgent
from .model import FirmModel
from .own_model import own_model


def local_agent(firm: DescribedFirm | PythonFirm, case: Case, allow_python: bool) -> LocalAgent:
    """The whole firm as one agent."""
    if isinstance(firm, PythonFirm):
        return LocalAgent(own_model(firm, case, allow_python))
    return LocalAgent(FirmModel(firm.id, operations_of(firm, case), case))


def local_agents(
    firm: DescribedFirm | PythonFirm, case: Case, allow_python: bool
) -> list[LocalAgent]:
    """An agent for each part of the firm that has no commodity and no cost in common with another.

    Capacity rows of different families trade apart. So do days that no cost links, and otherwise
    classes that cannot stand in for each other. A site's doors join its classes, and its work
    joins the goods that it follows.
    """
    if not isinstance(firm, CapacityFirm):
        return [local_agent(firm, case, allow_python)]
    region = case.region
    lendable_as = region.vocabulary.lendable_as
    rows = firm.rows
    linked = {r.family for r in rows if r.move_cost or r.move_cost_km or r.loss_cost is not None}
    linked |= {row.family for row in rows if is_hauled(row, firm, region)}
    follows = {row.family: region.vocabulary.family(row.family).follows for row in rows}
    followed = set(follows.values())

    def keys(row: CapacityRow) -> list[object]:
        shared = lendable_as(row.family, row.quality) if row.family in linked else [row.day]
        own: list[object] = [(row.family, each) for each in shared]
        if row.location in firm.door_limits and is_hauled(row, firm, region):
            own.append(row.location)
        if follows[row.family] or row.family in followed:
            own.append((follows[row.family] or row.family, row.location, row.day))
        return own

    parts = [
        CapacityFirm(id=firm.id, rows=tuple(own), doors=firm.doors) for own in connected(rows, keys)
    ]
    return [local_agent(part, case, allow_python) for part in parts or [firm]]
