"""What a coordination and a settlement report. Plain data, stored with every saved run."""

from typing import Any, Literal

from ..market.model import Frozen

Method = Literal["exact", "admm", "admm-paper"]
Status = Literal["optimal", "tolerance_met", "iteration_cap"]


class Position(Frozen):
    """One firm's part of a plan. Keys are positions in `Network.commodities`."""

    injections: dict[int, float]
    """Net: lent if positive, borrowed if negative. Zeros are left out."""
    cost: float | None
    """The firm's own operating cost at these injections; None if it withholds its costs."""


class Coordination(Frozen):
    """A feasible plan with its prices. Tuples follow the order of `Network.commodities`."""

    method: Method
    status: Status
    cost: float | None
    lower_bound: float | None
    iterations: int
    seconds: float
    gaps: tuple[float, ...]
    """Emergency capacity that the plan buys. Solver dust at 0 and at a kink is cleared."""
    prices: tuple[float, ...]
    """Between 0 and the top recourse price. Meaningful to show only where `needed`."""
    positions: dict[str, Position]
    uptake: dict[str, float]
    """Units taken of each admitted bid, by bid id."""
    residuals: tuple[tuple[float, float], ...] = ()
    """Primal and dual residual by round, as multiples of their tolerance."""
    warm: dict[str, Any] | None = None
    """The exchange's own state for the next call, as plain JSON."""
    adjusted_gaps: tuple[float, ...] | None = None
    """Only from `admm-paper`: the paper's gap statistic, which need not be a plan's."""

    @property
    def search_gaps(self) -> tuple[float, ...]:
        """The gaps that direct the search for providers."""
        return self.adjusted_gaps or self.gaps

    @property
    def needed(self) -> frozenset[int]:
        """The commodities that some firm borrows. The others have no unique price."""
        return frozenset(
            commodity
            for position in self.positions.values()
            for commodity, injection in position.injections.items()
            if injection < 0
        )

    @property
    def certified_gap(self) -> float | None:
        """How far above the optimum the cost can be at most, relative to the cost."""
        if self.cost is None or self.lower_bound is None:
            return None
        return max(self.cost - self.lower_bound, 0.0) / self.cost if self.cost > 0 else 0.0


class Party(Frozen):
    """Who gives or gets capacity or money. The emergency source has the id 'emergency'."""

    kind: Literal["firm", "provider", "emergency"]
    id: str


EMERGENCY = Party(kind="emergency", id="emergency")


class Payment(Frozen):
    payer: Party
    payee: Party
    amount: float
    reason: Literal["capacity", "rebate"] = "capacity"
    """A rebate shares out what cheap emergency capacity and outside quotes have saved."""


class Account(Frozen):
    """One firm's result: `saving = alone - operating_cost - net_payment`."""

    firm: str
    alone: float | None
    operating_cost: float | None
    net_payment: float
    saving: float | None


class Settlement(Frozen):
    accounts: tuple[Account, ...]
    payments: tuple[Payment, ...]


class Transfer(Frozen):
    """Capacity that one party provides to one firm."""

    commodity: int
    giver: Party
    taker: str
    quantity: float
    bid: str | None = None
    relay: bool = False
    """The giver also borrows such capacity on that day, so it passes capacity on."""
