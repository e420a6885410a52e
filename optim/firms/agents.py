"""A firm whose figures are at hand, as agents: in the coordinator's process, or in its own."""

from ...market.case import Case
from ...market.firms import CapacityFirm, CapacityRow, DescribedFirm, PythonFirm
from ..markets import connected
from .described import operations_of
from .local import LocalAgent
from .model import FirmModel
from .own_model import own_model


def local_agent(firm: DescribedFirm | PythonFirm, case: Case, allow_python: bool) -> LocalAgent:
    """The whole firm as one agent."""
    if isinstance(firm, PythonFirm):
        return LocalAgent(own_model(firm, case, allow_python))
    return LocalAgent(FirmModel(firm.id, operations_of(firm, case.region), case))


def local_agents(
    firm: DescribedFirm | PythonFirm, case: Case, allow_python: bool
) -> list[LocalAgent]:
    """An agent for each part of the firm that has no commodity and no cost in common with another.

    Capacity rows of different families trade apart. So do days that no cost links, and otherwise
    classes that cannot stand in for each other.
    """
    if not isinstance(firm, CapacityFirm):
        return [local_agent(firm, case, allow_python)]
    lendable_as = case.region.vocabulary.lendable_as
    rows = firm.rows
    linked = {r.family for r in rows if r.move_cost or r.move_cost_km or r.loss_cost is not None}

    def keys(row: CapacityRow) -> list[object]:
        shared = lendable_as(row.family, row.quality) if row.family in linked else [row.day]
        return [(row.family, each) for each in shared]

    parts = [CapacityFirm(id=firm.id, rows=tuple(own)) for own in connected(rows, keys)]
    return [local_agent(part, case, allow_python) for part in parts or [firm]]
