"""All that the exchange may ask of a firm, wherever the firm runs.

Every vector follows the order of the agent's own `Listing.commodities`. An injection is positive
when the firm lends. F(q) is the firm's least operating cost at the injections q: the paper's
equation 2.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..market.commodity import Commodity

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]
Marks = NDArray[np.bool_]


class PoolLimits(NamedTuple):
    """What binds one pool beyond its prices.

    Attributes:
        spare: What it can lend without moving its own goods out. It is negative if it is short.
        growth: If it is hauled, its load less that of the day before.
        is_hauled: Whether its goods pay for trucks or pass limited doors.
        wait_cost: What a unit of its shortage costs if it stays. None if it may not.
        work_per_unit: If its work follows some goods, the work that a unit of them brings.
    """

    spare: float
    growth: float
    is_hauled: bool
    wait_cost: float | None
    work_per_unit: float | None


class Limits(NamedTuple):
    """What no mix of an agent's answers would keep to, unless the coordinator is told of it.

    Attributes:
        pools: One for each of `Listing.pools`.
        doors: Each as a site, a day and the most that can pass.
    """

    pools: tuple[PoolLimits, ...]
    doors: tuple[tuple[str, date, float], ...]


@dataclass(frozen=True)
class Listing:
    """What an agent trades, and its claim to the cheap emergency tier of each commodity.

    Attributes:
        commodities: What it may lend or borrow.
        borrowers: For each commodity, how many of its pools may borrow it.
        weights: The capacity of those pools, if the firm declares it.
        pools: The place, day and class of each pool. None if the firm does not itemise its plans.
        has_fixed_loads: Whether what one pool can spare is independent of the others.
        has_whole_figures: Whether those loads, and the capacities, are whole numbers.
        has_stays: Whether it has move costs from day to day, or may give up goods.
        limits: Only if it has trucks to pay, doors, goods that may wait or work that follows them.
    """

    commodities: tuple[Commodity, ...]
    borrowers: tuple[int, ...]
    weights: tuple[float, ...] | None
    pools: tuple[Commodity, ...] | None = None
    has_fixed_loads: bool = False
    has_whole_figures: bool = False
    has_stays: bool = False
    limits: Limits | None = None


@dataclass(frozen=True)
class Tariff:
    """The emergency prices of a firm on its own, with its share of the cheap tier."""

    tier1_price: Vector
    tier1_capacity: Vector
    top_price: Vector


class Duties(NamedTuple):
    """What an agent's plans must honour. Pools and commodities are positions in its listing.

    Attributes:
        today: Its plans are for the days from this one on. Earlier days cost nothing in them.
        trades: Each as pool, commodity and injection. Before today, these are the trades that were
            made. From today on, it trades at least these.
        limits: Each as a pool and the most that it may lend.
        lost: Each as a pool of a past day, and how much of its load had been given up by then.
        deterrent: In a market with `Limits`, a floor may be missed, at this cost for a unit.
    """

    today: date | None = None
    trades: tuple[tuple[int, int, float], ...] = ()
    limits: tuple[tuple[int, float], ...] = ()
    lost: tuple[tuple[int, float], ...] = ()
    deterrent: float = 0.0


NO_DUTIES = Duties()


class Propose(NamedTuple):
    """Asks for the q that minimises F(q) + ½ Σ penalty (q − target)²: the paper's equation 8.

    Unless `fresh`, the firm may start its solver from its last answer, which can change the last
    digits of this one. No other question depends on an earlier one.
    """

    target: Vector
    penalty: Vector
    fresh: bool = True


class FirmUp(NamedTuple):
    """Asks for the proposal, less any borrowing that the firm would leave unused."""

    target: Vector
    penalty: Vector


class PlanNear(NamedTuple):
    """Asks for the proposal with its cost and its items."""

    target: Vector
    penalty: Vector
    duties: Duties = NO_DUTIES


class PlanAt(NamedTuple):
    """Asks for the least F(q) − prices · q, and for a plan that gives it, with cost and items."""

    prices: Vector
    duties: Duties = NO_DUTIES


class CostOf(NamedTuple):
    """Asks for F(q)."""

    injections: Vector


class CostAlone(NamedTuple):
    """Asks for the cost without the pool. `whole` lists the commodities bought in whole units."""

    tariff: Tariff
    whole: tuple[int, ...] = ()
    whole_trucks: bool = False


Question = Propose | FirmUp | PlanNear | PlanAt | CostOf | CostAlone


class Item(NamedTuple):
    """One line of a plan: what a pool lends, borrows or gives up on its day.

    Attributes:
        pool: Its position in `Listing.pools`.
        commodity: The position of what is traded, or None for goods that are given up.
        amount: Positive if it is lent, and otherwise negative.
        daily_cost: What that amount costs the firm on that day.
        first_cost: What it costs on top, if none of it was there on the day before.
    """

    pool: int
    commodity: int | None
    amount: float
    daily_cost: float
    first_cost: float


class FirmAnswer(NamedTuple):
    """What was not asked for, or is withheld, is None.

    Attributes:
        injections: The plan's q.
        cost: The plan's cost. With `items`, only the part that they and `Limits` leave out.
        bound: The least F(q) − prices · q. It is −∞ if the prices pay for borrowing without end.
        items: The plan's trades and lost goods.
        options: With `Limits`, one unit of each of those trades on every other day.
    """

    injections: Vector | None = None
    cost: float | None = None
    bound: float | None = None
    items: tuple[Item, ...] | None = None
    options: tuple[Item, ...] = ()

    @property
    def proposal(self) -> Vector:
        """The injections, which no firm may withhold from an answer to a target."""
        assert self.injections is not None
        return self.injections


class Agent(Protocol):
    """A firm, or a part of one that shares nothing with the rest. `id` is the firm's."""

    id: str

    def listing(self) -> Listing: ...

    def answer(self, question: Question) -> FirmAnswer: ...


QuestionRound = Sequence[tuple[Agent, Question]]
"""Questions that do not depend on each other's answers, so each firm gets them in one message."""
Asker = Callable[[QuestionRound], list[FirmAnswer]]


def ask_in_turn(questions: QuestionRound) -> list[FirmAnswer]:
    """The `Asker` for agents in this process."""
    return [agent.answer(question) for agent, question in questions]
