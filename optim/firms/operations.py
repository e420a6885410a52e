"""A firm's private operations, written in CVXPY. Trading is added to them in `model`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...market.pools import Pool
from ..agent import Limits, Vector
from .lazy_cvxpy import cp


@dataclass(frozen=True)
class Operations:
    """What a firm does with its pools, at what cost. A python firm's function returns one.

    Attributes:
        pools: The capacity that the firm owns.
        use: How much of each pool the operations take up. It must be convex.
        cost: What the operations cost. It must be convex.
        constraints: The firm's own CVXPY constraints.
    """

    pools: Sequence[Pool]
    use: cp.Expression | Sequence[cp.Expression | float] | Vector
    cost: cp.Expression | float = 0.0
    constraints: Sequence[cp.Constraint] = ()
    workload: Workload | None = None
    loss_costs: dict[int, float] = field(default_factory=dict)
    """By pool, the cost of giving up a unit of a fixed `use`. Private."""
    limits: Limits | None = None
    """Those of a capacity firm. Private."""

    @property
    def uses(self) -> cp.Expression:
        return self.use if isinstance(self.use, cp.Expression) else cp.hstack(list(self.use))


@dataclass(frozen=True)
class Workload:
    """Where the measures of service are found. Rows are products or stations, columns days."""

    demand: Vector
    backlog: cp.Variable
    overtime: cp.Variable | None = None
    overtime_limit: float = 0.0
